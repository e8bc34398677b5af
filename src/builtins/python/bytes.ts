// Bytes
import { type Builtin, method } from "../../engine/builtin.ts";
import { fail } from "../../errors.ts";
import { checkItems, checkSize } from "../../limits.ts";
import { intOf } from "../../value/number.ts";
import { escapeCodePoint, str } from "../../value/print.ts";
import { Obj, typeFault, type Value } from "../../value/types.ts";
import { type Str, toText } from "./text.ts";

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
    return `b${show(fromLatin1(this.bytes)).replace(/[\x80-\xff]/g, (char) => escapeCodePoint(char.charCodeAt(0)))}`;
  }
}

function fromLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return text;
}

type Encoding = "utf-8" | "ascii" | "latin-1" | "utf-16" | "utf-16le" | "utf-16be";

function encodingOf(name: Value): Encoding {
  const plain = toText(name, '"encoding"').toLowerCase().replace(/[-_ ]/g, "");
  if (/^utf(8|16(le|be)?)$/.test(plain)) return `utf-${plain.slice(3)}` as Encoding;
  if (/^(us)?ascii$/.test(plain)) return "ascii";
  if (/^(latin1?|iso88591)$/.test(plain)) return "latin-1";
  return fail("the encoding is not known", "it may be utf-8, utf-16, utf-16le, utf-16be, ascii or latin-1");
}

/** What stands in, under the `errors` argument, for a character or byte that does not fit the encoding. */
function standIn(errors: string, code: number, encoding: Encoding, mark: string): string {
  if (errors === "ignore") return "";
  if (errors === "replace") return mark;
  if (errors === "backslashreplace") return escapeCodePoint(code);
  if (errors === "xmlcharrefreplace" && mark === "?") return `&#${code};`;
  return fail(`the value does not fit the encoding ${encoding}`, 'errors="replace" or "ignore" would let it through');
}

function encode(self: Str, name: Value, errors: Value): Bytes {
  const encoding = encodingOf(name);
  const policy = toText(errors, '"errors"');
  const misfits = encoding === "ascii"
    ? /[^\x00-\x7f]/gu
    : encoding === "latin-1"
    ? /[^\x00-\xff]/gu
    : /[\ud800-\udfff]/gu;
  let text = str(self).replace(misfits, (char) => standIn(policy, char.codePointAt(0)!, encoding, "?"));
  if (encoding === "latin-1") return new Bytes(Uint8Array.from(text, (char) => char.charCodeAt(0)));
  if (!encoding.startsWith("utf-16")) return new Bytes(new TextEncoder().encode(text));
  if (encoding === "utf-16") text = "\ufeff" + text;
  checkSize(text.length * 2);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), encoding !== "utf-16be");
  return new Bytes(new Uint8Array(view.buffer));
}

function decode({ bytes }: Bytes, name: Value, errors: Value): string {
  let encoding = encodingOf(name);
  const policy = toText(errors, '"errors"');
  if (encoding === "latin-1") return fromLatin1(bytes);
  if (encoding === "ascii") {
    return fromLatin1(bytes).replace(/[\x80-\xff]/g, (char) => standIn(policy, char.charCodeAt(0), "ascii", "\ufffd"));
  }
  const ignoreBOM = encoding !== "utf-16";
  if (!ignoreBOM) encoding = bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-16le";
  const lenient = policy === "replace" || policy === "ignore";
  try {
    const text = new TextDecoder(encoding, { fatal: !lenient, ignoreBOM }).decode(bytes);
    return policy === "ignore" ? text.replaceAll("\ufffd", "") : text;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return standIn("strict", 0, encoding, "");
  }
}

const CODEC = { encoding: "utf-8", errors: "strict" };

export const builtins: Builtin[] = [
  method({
    name: "str.encode",
    doc: "The text as bytes in UTF-8, UTF-16, ASCII or Latin-1.",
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
