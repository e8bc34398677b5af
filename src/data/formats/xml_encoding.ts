import { InlayError } from "../../base.ts";
import { type DataEncoding, decodeData, decodeRaw, fromUnits } from "../../text/encoding.ts";
import { dataSpan, type ReadOptions } from "./reading.ts";

const DECLARATION = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

/** The text of an XML file: by its byte-order mark, else by its declaration, else in the encoding that was asked for. */
export function decodeXml(bytes: Uint8Array, name: string, asked?: DataEncoding, warn?: ReadOptions["warn"]): string {
  const head = String.fromCharCode(...bytes.subarray(0, 256));
  if (head.startsWith("<\0") || head.startsWith("\0<")) return decodeData(bytes, name, "utf-16");
  const declared = DECLARATION.exec(head)?.[1];
  if (declared === undefined) return decodeData(bytes, name, asked, warn);

  const raw = decodeRaw(bytes);
  // A declaration that could be read a byte at a time is not in UTF-16, though .NET often writes so.
  if (/^(?:utf-?(?:8|16)|(?:us-)?ascii)/i.test(declared)) {
    return decodeData(bytes, name, raw.isWellFormed() ? "utf-8" : asked);
  }
  if (!/[^\0-\x7f]|\x1b/.test(raw)) return decodeData(bytes, name);
  const text = decodeAs(declared, bytes, name);
  if (raw.isWellFormed() && raw.length < bytes.length) {
    warn?.({
      name: "xml-encoding",
      message: `the file is read as ${declared}, which it declares, but it looks like UTF-8`,
      span: dataSpan({ name, text }, head.indexOf("encoding")),
      hint: 'save it as UTF-8, and declare encoding="UTF-8"',
    });
  }
  return text;
}

function decodeAs(declared: string, bytes: Uint8Array, name: string): string {
  // TextDecoder takes ISO-8859-1 for Windows-1252, and in some runtimes the reverse.
  if (/^(?:iso[-_]?8859[-_]1|latin-?1)$/i.test(declared)) return fromUnits(Uint16Array.from(bytes));
  if (/^(?:windows-|cp)1252$/i.test(declared) && !decodeRaw(bytes).isWellFormed()) {
    return decodeData(bytes, name, "windows-1252");
  }
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch (error) {
    const problem = error instanceof RangeError ? "which inlay cannot read here" : "but is not valid in it";
    throw new InlayError("data", `${name} declares the encoding ${declared}, ${problem}`, {
      file: name,
      hint: 'save it as UTF-8, and declare encoding="UTF-8"',
    });
  }
}
