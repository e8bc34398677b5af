// TextEncoder and TextDecoder, for UTF-8 and UTF-16. Like the rest of inlay, they take a text whole, not as a stream.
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

  constructor(label = "utf-8", { fatal = false, ignoreBOM = false } = {}) {
    const encoding = LABELS[label.toLowerCase()];
    if (!encoding) throw new RangeError(`the slim executable cannot decode "${label}"`);
    this.encoding = encoding;
    this.fatal = fatal;
    this.ignoreBOM = ignoreBOM;
  }

  decode(input: ArrayBufferView | ArrayBuffer = new Uint8Array(), options?: { stream?: boolean }): string {
    if (options?.stream) throw new RangeError("the slim executable cannot decode a stream");
    const bytes = ArrayBuffer.isView(input) ? bytesOf(input) : new Uint8Array(input);
    const text = this.encoding === "utf-8"
      ? native.decodeUtf8(bytes, this.fatal)
      : decodeUtf16(bytes, this.encoding === "utf-16le", this.fatal);
    if (text === undefined) throw new TypeError(`the bytes are not valid ${this.encoding}`);
    return !this.ignoreBOM && text[0] === "\ufeff" ? text.slice(1) : text;
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean, strict: boolean): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = fromUnits(new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, littleEndian)));
  const hasOddByte = bytes.length % 2 === 1;
  if (strict) return !hasOddByte && text.isWellFormed() ? text : undefined;
  // The first half of a pair and an odd byte after it are one broken character.
  return text.toWellFormed() + (hasOddByte && !/[\ud800-\udbff]$/.test(text) ? "\ufffd" : "");
}
