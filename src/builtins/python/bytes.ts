import { checkItems, checkSize, fail, InlayError } from "../../base.ts";
import { decodeRaw, decodeTemplate, encodeText, type Encoding, encodingNamed } from "../../text/encoding.ts";
import { escapeCodePoint, intOf, Obj, replaceEach, str, typeFault, type Value } from "../../value/mod.ts";
import { type Builtin, method, text, toText, typed } from "../params.ts";
import type { Str } from "./text.ts";

/** Python's `bytes`. */
export class Bytes extends Obj {
  constructor(readonly bytes: Uint8Array) {
    super();
  }

  get type(): string {
    return "bytes";
  }

  override item(key: Value): Value | undefined {
    const index = intOf(key);
    return typeof index === "number" ? this.bytes.at(index) : undefined;
  }

  override iterate(): Value[] {
    checkItems(this.bytes.length);
    return Array.from(this.bytes);
  }

  override size(): number {
    return this.bytes.length;
  }

  override equals(other: Value): boolean {
    return other instanceof Bytes && other.size() === this.size() &&
      this.bytes.every((byte, i) => byte === other.bytes[i]);
  }

  override hash(): string {
    return fromLatin1(this.bytes);
  }

  override contains(item: Value): boolean {
    if (item instanceof Bytes) return fromLatin1(this.bytes).includes(fromLatin1(item.bytes));
    const byte = intOf(item);
    if (typeof byte === "number" && byte >= 0 && byte < 256) return this.bytes.includes(byte);
    return typeFault('"in" bytes needs bytes, or an int below 256, on its left', [item]);
  }

  override repr(show: (part: Value) => string): string {
    return `b${
      replaceEach(show(fromLatin1(this.bytes)), /[\x80-\xff]/g, (char) => escapeCodePoint(char.charCodeAt(0)))
    }`;
  }
}

/** One character for each byte. */
export function fromLatin1(bytes: Uint8Array): string {
  return fromSingleBytes(bytes, "latin1");
}

function fromSingleBytes(bytes: Uint8Array, encoding: Encoding): string {
  // The space keeps the reader from taking the first bytes for a byte-order mark.
  const padded = new Uint8Array(bytes.length + 1).fill(0x20, 0, 1);
  padded.set(bytes, 1);
  return decodeTemplate(padded, "the value", encoding).slice(1);
}

function toEncoding(name: Value, what: string): Encoding {
  try {
    return encodingNamed(toText(name, what));
  } catch (error) {
    // The fault is the template's, not the command line's, and the name may be data.
    if (error instanceof InlayError && error.kind === "usage") fail("the encoding is not known", error.hint);
    throw error;
  }
}

/** Bytes as text. Where the encoding allows it, a byte that is not text becomes a lone surrogate, and is written back. */
export function textOfBytes(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding.startsWith("utf-16")) return fromUnicode(bytes, encoding, "strict");
  return encoding === "utf-8" ? decodeRaw(bytes) : fromSingleBytes(bytes, encoding);
}

/** What stands in, under the `errors` argument, for a character or byte that does not fit the encoding. */
function standIn(errors: string, code: number, encoding: Encoding, mark: string): string {
  if (errors === "ignore") return "";
  if (errors === "replace") return mark;
  if (errors === "backslashreplace") return escapeCodePoint(code);
  if (errors === "xmlcharrefreplace" && mark === "?") return `&#${code};`;
  return fail(`the value does not fit the encoding ${encoding}`, 'errors="replace" or "ignore" would let it through');
}

/** Matches each character that the encoding lacks. */
function misfitsOf(encoding: Encoding): RegExp {
  if (encoding.startsWith("utf")) return /[\ud800-\udfff]/gu;
  const upperHalf = Uint8Array.from({ length: encoding === "ascii" ? 0 : 0x80 }, (_, i) => 0x80 + i);
  return new RegExp(`[^\\0-\\x7f${fromSingleBytes(upperHalf, encoding)}]`, "gu");
}

function encode(self: Str, encoding: Encoding, policy: string): Bytes {
  const text = replaceEach(
    str(self),
    misfitsOf(encoding),
    (char) => standIn(policy, char.codePointAt(0)!, encoding, "?"),
  );
  if (encoding.startsWith("utf-16")) checkSize(text.length * 2);
  return new Bytes(encoding === "utf-16" ? encodeText(`\ufeff${text}`, "utf-16le") : encodeText(text, encoding));
}

function decode({ bytes }: Bytes, encoding: Encoding, policy: string): string {
  if (encoding.startsWith("utf")) return fromUnicode(bytes, encoding, policy);
  const mend = (char: string): string => standIn(policy, char.charCodeAt(0) & 0xff, encoding, "\ufffd");
  return replaceEach(fromSingleBytes(bytes, encoding), /[\udc80-\udcff]/g, mend);
}

function fromUnicode(bytes: Uint8Array, encoding: Encoding, policy: string): string {
  const ignoreBOM = encoding !== "utf-16";
  if (!ignoreBOM) encoding = bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-16le";
  const lenient = policy === "replace" || policy === "ignore";
  try {
    const text = new TextDecoder(encoding, { fatal: !lenient, ignoreBOM }).decode(bytes);
    return policy === "ignore" ? replaceEach(text, /\ufffd/g, "") : text;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return standIn("strict", 0, encoding, "");
  }
}

export const ENCODING = typed(toEncoding)("encoding", "utf-8");
const CODEC = [ENCODING, text("errors", "strict")] as const;

export const heading = "Bytes";
export const builtins: Builtin[] = [
  method({
    name: "str.encode",
    doc: "The text as bytes in UTF-8, UTF-16, ASCII, Latin-1 or Windows-1252.",
    example: [`{{ "né".encode() }}`, "b'n\\xc3\\xa9'"],
    params: CODEC,
    run: encode,
  }),
  method({
    name: "bytes.decode",
    doc: "The bytes as text.",
    example: [`{{ "né".encode("ascii", "ignore").decode() }}`, "n"],
    params: CODEC,
    run: decode,
  }),
  method({
    name: "bytes.hex",
    doc: "The bytes as pairs of hexadecimal digits.",
    example: [`{{ "db".encode().hex() }}`, "6462"],
    run({ bytes }: Bytes): string {
      checkSize(bytes.length * 2);
      return bytes.reduce((text, byte) => text + byte.toString(16).padStart(2, "0"), "");
    },
  }),
];
