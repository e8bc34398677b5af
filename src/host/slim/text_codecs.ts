// TextEncoder and TextDecoder, for UTF-8 and UTF-16.
import { fromUnits } from "../../text/encoding.ts";
import { bytesOf, native } from "./native.ts";

const LABELS: Record<string, string | undefined> = {
  "utf-8": "utf-8",
  "utf8": "utf-8",
  "utf-16": "utf-16le",
  "utf-16le": "utf-16le",
  "utf-16be": "utf-16be",
};

export class TextEncoder {
  readonly encoding = "utf-8";

  encode(text = ""): Uint8Array {
    return native.encodeUtf8(String(text).toWellFormed());
  }

  encodeInto(text: string, into: Uint8Array): { read: number; written: number } {
    const bytes = this.encode(text);
    let written = Math.min(bytes.length, into.length);
    // Only whole characters are written.
    while ((bytes[written] & 0xc0) === 0x80) written--;
    const part = bytes.subarray(0, written);
    into.set(part);
    return { read: written === bytes.length ? text.length : native.decodeUtf8(part, true)!.length, written };
  }
}

export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  /** In a stream: the start of a character whose rest is still to come, and whether any text has been given. */
  #pending: Uint8Array = new Uint8Array();
  #hasBegun = false;

  constructor(label = "utf-8", { fatal = false, ignoreBOM = false } = {}) {
    const encoding = LABELS[label.toLowerCase()];
    if (!encoding) throw new RangeError(`the slim executable cannot decode "${label}"`);
    this.encoding = encoding;
    this.fatal = fatal;
    this.ignoreBOM = ignoreBOM;
  }

  decode(input: ArrayBufferView | ArrayBuffer = new Uint8Array(), options?: { stream?: boolean }): string {
    const given = ArrayBuffer.isView(input) ? bytesOf(input) : new Uint8Array(input);
    let bytes = this.#pending.length > 0 ? new Uint8Array([...this.#pending, ...given]) : given;
    const stream = options?.stream ?? false;
    if (stream && this.encoding !== "utf-8") throw new RangeError("the slim executable decodes only UTF-8 as a stream");
    const end = stream ? endOfWholeCharacters(bytes) : bytes.length;
    [bytes, this.#pending] = [bytes.subarray(0, end), bytes.slice(end)];
    const text = this.encoding === "utf-8"
      ? native.decodeUtf8(bytes, this.fatal)
      : decodeUtf16(bytes, this.encoding === "utf-16le", this.fatal);
    if (text === undefined) throw new TypeError(`the bytes are not valid ${this.encoding}`);
    const dropsMark = !this.ignoreBOM && !this.#hasBegun && text[0] === "\ufeff";
    this.#hasBegun = stream && (this.#hasBegun || text !== "");
    return dropsMark ? text.slice(1) : text;
  }
}

/** Where a last UTF-8 character that is still too short begins, or else the length of `bytes`. */
function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    // The leading one bits of a first byte count the bytes of its character. A later byte has just one.
    const length = Math.clz32(~byte << 24);
    if (length !== 1) return bytes.length - (length > back && byte >= 0xc2 && byte <= 0xf4 ? back : 0);
  }
  return bytes.length;
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean, strict: boolean): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = fromUnits(new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, littleEndian)));
  const hasOddByte = bytes.length % 2 === 1;
  if (strict) return !hasOddByte && text.isWellFormed() ? text : undefined;
  // The first half of a pair and an odd byte after it are one broken character.
  return text.toWellFormed() + (hasOddByte && !/[\ud800-\udbff]$/.test(text) ? "\ufffd" : "");
}
