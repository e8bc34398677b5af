import { InlayError, MAX_SIZE, positionOf, tooLarge, type Warning } from "../base.ts";

export type Encoding = "utf-8" | "latin1" | "windows-1252" | "ascii" | "utf-16" | "utf-16le" | "utf-16be";

/** What data may be read in: an `Encoding`, or the name of a code page as the runtime's `TextDecoder` gives it. */
export type DataEncoding = string;

/** Each encoding's spellings, in lower case and without punctuation. */
const SPELLINGS: Record<Encoding, string> = {
  "utf-8": "utf8 cp65001",
  "latin1": "latin1 l1 iso88591 cp819",
  "windows-1252": "windows1252 win1252 cp1252",
  "ascii": "ascii usascii",
  "utf-16": "utf16",
  "utf-16le": "utf16le",
  "utf-16be": "utf16be",
};

/** The names that Windows, Java and Python have for code pages that `TextDecoder` knows by another. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  874: "windows-874",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};
const COMMON_CODE_PAGES = "windows-1252 (Western), windows-1250 (Central European), windows-1251 (Cyrillic),\n" +
  "gbk or big5 (Chinese), shift_jis (Japanese), euc-kr (Korean)";
/** A file with so few characters beyond ASCII may be valid UTF-8 by chance. */
const MOST_BY_CHANCE = 3;

/** Bytes 0x80 to 0x9F in Windows-1252. The five that it leaves open stay control characters, as on Windows. */
const WINDOWS_ROW = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** Added to a byte that is not text, it gives a lone surrogate, which no real text holds. */
const RAW = 0xdc00;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
/** ASCII text or the start of a tag, as it looks when UTF-16 or UTF-32 is read a byte at a time. */
const WIDE_TEXT = /(?:[\t-~]\0){4}|(?:[\t-~]\0\0\0){2}|\{\0[{%#]\0|\0\{\0[{%#]/;

function findEncoding(name: string): Encoding | undefined {
  const wanted = name.toLowerCase().replace(/[-_ ]/g, "");
  return (Object.keys(SPELLINGS) as Encoding[]).find((encoding) => SPELLINGS[encoding].split(" ").includes(wanted));
}

export function encodingNamed(name: string): Encoding {
  const found = findEncoding(name);
  if (found) return found;
  throw new InlayError("usage", `unknown encoding "${name}"`, {
    hint: `use one of ${Object.keys(SPELLINGS).join(", ")}`,
  });
}

export function dataEncodingNamed(name: string): DataEncoding {
  const own = findEncoding(name.replace(/[-_]sig$/i, ""));
  if (own) return own;
  const number = /^(?:cp|ms|win|windows)[-_]?(\d+)$/i.exec(name)?.[1] ?? "";
  let complaint = "";
  for (const label of [name, name.replaceAll("_", "-"), CODE_PAGES[number] ?? `cp${number}`]) {
    try {
      return new TextDecoder(label).encoding;
    } catch (error) {
      complaint = (error as Error).message;
    }
  }
  throw complaint.includes("slim")
    ? new InlayError("usage", `the slim executable cannot read the encoding "${name}"`, {
      hint: `use the full executable, or one of ${Object.keys(SPELLINGS).join(", ")}`,
    })
    : new InlayError("usage", `unknown encoding "${name}"`, { hint: `common ones are ${COMMON_CODE_PAGES}` });
}

/**
 * Whether a file is not text. Text has no zero bytes. If it is not UTF-8 either, it has no odd control characters, and
 * does not start as JPEG or UTF-16 does. UTF-16 with its mark is text only if that is the `encoding`, or it holds a tag,
 * since rendering would change its encoding for nothing.
 */
export function isBinary(bytes: Uint8Array, encoding: Encoding = "utf-8"): boolean {
  const startsTag = (byte: number, i: number): boolean =>
    byte === 0x7b && bytes[i + 1] === 0 && [0x7b, 0x25].includes(bytes[i + 2]);
  if (bytes[0] >= 0xfe && bytes[0] + bytes[1] === 0xff + 0xfe) {
    return !encoding.startsWith("utf-16") && !bytes.some(startsTag);
  }
  if (bytes.includes(0)) return true;
  if (strictly(bytes, "utf-8") !== undefined) return false;
  return bytes[0] >= 0xfe || bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32 && byte !== 27));
}

/** `text` less a byte-order mark at its start. */
export function withoutMark(text: string): string {
  return text[0] === "\ufeff" ? text.slice(1) : text;
}

/** Whether `bytes` are UTF-8 beyond ASCII, though an older encoding was named. Its real text hardly ever is. */
export function isUtf8InDisguise(bytes: Uint8Array, encoding: DataEncoding = "utf-8"): boolean {
  if (encoding.startsWith("utf-") || bytes.length > MAX_SIZE) return false;
  return (strictly(bytes, "utf-8")?.length ?? bytes.length) < bytes.length;
}

/** The text of a data file, without its byte-order mark. Every byte must be valid. */
export function decodeData(
  bytes: Uint8Array,
  name: string,
  encoding: DataEncoding = "utf-8",
  warn?: (warning: Warning) => void,
): string {
  const isUtf8 = isUtf8InDisguise(bytes, encoding);
  const isInDoubt = isUtf8 && mayBeUtf8ByChance(bytes, encoding);
  if (isInDoubt) {
    warn?.({
      name: "data-encoding",
      message: `"${name}" is read as ${encoding}, but is valid UTF-8 too`,
      hint: "if it is UTF-8, save it with a byte-order mark",
    });
  }
  const used = encodingOf(bytes, name, isUtf8 && !isInDoubt ? "utf-8" : encoding);
  const text = withoutMark(decode(bytes, name, used));
  if (text.includes("\0")) throw unmarked(name, "--data-encoding");
  if (!text.isWellFormed()) throw invalid(text, name, used);
  return text;
}

/** One Chinese character, or two Cyrillic letters, can have the bytes of a UTF-8 letter beyond the Western ones. */
function mayBeUtf8ByChance(bytes: Uint8Array, encoding: DataEncoding): boolean {
  if (encoding in SPELLINGS) return false;
  const beyond = decodeRaw(bytes).replace(/[\0-\x7f]+/g, "");
  return beyond.length <= MOST_BY_CHANCE && beyond[0] !== "\ufeff" && /[\u0100-\u07ff]/.test(beyond) &&
    strictly(bytes, encoding) !== undefined;
}

/** The text of a template. A UTF-8 mark and bytes that are not text are kept, for `encodeText` to give back. */
export function decodeTemplate(bytes: Uint8Array, name: string, encoding: Encoding = "utf-8"): string {
  const used = encodingOf(bytes, name, encoding);
  const text = decode(bytes, name, used);
  if (used === "utf-8" && text.includes("\0") && WIDE_TEXT.test(text)) throw unmarked(name, "--encoding");
  return used.startsWith("utf-16") ? withoutMark(text) : text;
}

/** Any bytes at all, taken for UTF-8 without a look at marks or zeros. `encodeText` gives the same ones back. */
export function decodeRaw(bytes: Uint8Array): string {
  return strictly(bytes, "utf-8") ?? fromRawUtf8(bytes);
}

/** The bytes of `text`. `utf-16` is little-endian and starts with a mark. `name` is the output, for errors. */
export function encodeText(text: string, encoding: Encoding = "utf-8", name = "the output"): Uint8Array {
  const lacks = (start: number): never => {
    const { line, column } = positionOf({ source: { name, text }, start, end: start });
    const code = text.codePointAt(start)!.toString(16).toUpperCase().padStart(4, "0");
    throw new InlayError(
      "io",
      `cannot write ${name} as ${encoding}: it lacks U+${code} (line ${line}, column ${column})`,
      {
        hint: /^D[89A-F]..$/.test(code)
          ? "a template is not valid UTF-8, or a value holds half of a surrogate pair"
          : "replace the character, or use --encoding utf-8",
      },
    );
  };
  if (encoding === "utf-8") return text.isWellFormed() ? new TextEncoder().encode(text) : toRawUtf8(text, lacks);
  if (!encoding.startsWith("utf-16")) return toSingleBytes(text, encoding, lacks);
  if (!text.isWellFormed()) lacks(text.search(LONE_SURROGATE));
  const marked = encoding === "utf-16" && text[0] !== "\ufeff" ? `\ufeff${text}` : text;
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  const little = encoding !== "utf-16be";
  for (let i = 0; i < marked.length; i++) view.setUint16(i * 2, marked.charCodeAt(i), little);
  return new Uint8Array(view.buffer);
}

/** The encoding to read `bytes` in: that of their mark, else the one asked for. */
function encodingOf(bytes: Uint8Array, name: string, asked: DataEncoding): DataEncoding {
  if (bytes.length > MAX_SIZE) throw tooLarge(name);
  const starts = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff)) {
    throw new InlayError("data", `${name} is in UTF-32, which inlay does not read`, {
      file: name,
      hint: "save it as UTF-8",
    });
  }
  if (starts(0xef, 0xbb, 0xbf)) return "utf-8";
  if (starts(0xff, 0xfe)) return "utf-16le";
  if (starts(0xfe, 0xff)) return "utf-16be";
  if (!asked.startsWith("utf-16") || bytes.length === 0) return asked;
  // Nearly any bytes pass for UTF-16, but one space, newline or ASCII letter in the real thing has a zero byte.
  let lean = 0;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) lean += i % 2 ? 1 : -1;
  const seen = lean > 0 ? "utf-16le" : lean < 0 ? "utf-16be" : undefined;
  if (seen && (asked === "utf-16" || asked === seen)) return seen;
  throw new InlayError("data", `${name} does not look like ${asked}`, {
    file: name,
    hint: "the named encoding applies to every such file that has no byte-order mark: save this one with a mark",
  });
}

function decode(bytes: Uint8Array, name: string, encoding: DataEncoding): string {
  if (encoding === "utf-8") return decodeRaw(bytes);
  if (encoding.startsWith("utf-16") || !(encoding in SPELLINGS)) {
    const text = strictly(bytes, encoding);
    if (text !== undefined) return text;
    throw invalid(new TextDecoder(encoding).decode(bytes).replace("\ufffd", "\udc00"), name, encoding);
  }
  // TextDecoder will not do: its "latin1" is Windows-1252, and in some runtimes the reverse.
  const table = unitsOf(encoding as Encoding);
  const units = new Uint16Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) units[i] = table[bytes[i]];
  return fromUnits(units);
}

function strictly(bytes: Uint8Array, encoding: DataEncoding): string | undefined {
  // Deno's lenient decoder is several times faster, and leaves a trace wherever it was lenient.
  const lenient = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (!lenient.includes("\ufffd")) return lenient;
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** The UTF-16 unit of each byte. */
function unitsOf(encoding: Encoding): Uint16Array {
  return new Uint16Array(256).map((_, byte) => {
    if (byte < 0x80) return byte;
    if (encoding === "ascii") return RAW + byte;
    return encoding === "windows-1252" && byte < 0xa0 ? WINDOWS_ROW.charCodeAt(byte - 0x80) : byte;
  });
}

export function fromUnits(units: Uint16Array): string {
  const parts: string[] = [];
  for (let i = 0; i < units.length; i += 8192) {
    parts.push(Reflect.apply(String.fromCharCode, null, units.subarray(i, i + 8192)));
  }
  return parts.join("");
}

function fromRawUtf8(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i++];
    if (lead < 0x80) {
      units[count++] = lead;
      continue;
    }
    const more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    let code = lead >= 0xc0 && lead <= 0xf4 ? lead & (0x3f >> more) : -1;
    for (let k = i; k < i + more; k++) code = (bytes[k] & 0xc0) === 0x80 ? code << 6 | bytes[k] & 0x3f : -1;
    const least = more === 1 ? 0x80 : more === 2 ? 0x800 : 0x10000;
    if (code < least || code > 0x10ffff || code >> 11 === 0x1b) {
      units[count++] = RAW + lead;
      continue;
    }
    i += more;
    if (more === 3) units[count++] = 0xd7c0 + (code >> 10);
    units[count++] = more === 3 ? 0xdc00 + (code & 0x3ff) : code;
  }
  return fromUnits(units.subarray(0, count));
}

function isRaw(code: number): boolean {
  return code >= RAW + 0x80 && code <= RAW + 0xff;
}

function toRawUtf8(text: string, lacks: (at: number) => never): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i)!;
    if (code < 0x80 || isRaw(code)) bytes[count++] = code & 0xff;
    else if (code >> 11 === 0x1b) lacks(i);
    else {
      const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      bytes[count++] = 0xff80 >> more | code >> 6 * more;
      for (let k = more - 1; k >= 0; k--) bytes[count++] = 0x80 | code >> 6 * k & 0x3f;
      if (more === 3) i++;
    }
  }
  return bytes.subarray(0, count);
}

function toSingleBytes(text: string, encoding: Encoding, lacks: (at: number) => never): Uint8Array {
  const table = new Uint8Array(0x10000);
  unitsOf(encoding).forEach((unit, byte) => table[unit] = byte);
  const bytes = new Uint8Array(text.length);
  // A template's mark says "UTF-8", which this output is not.
  const first = text[0] === "\ufeff" ? 1 : 0;
  for (let i = first; i < text.length; i++) {
    const code = text.charCodeAt(i);
    bytes[i] = code < 0x80 ? code : table[code] || (isRaw(code) ? code - RAW : lacks(i));
  }
  return bytes.subarray(first);
}

/** The error for the first lone surrogate in `text`, which stands for bytes that could not be read. */
function invalid(text: string, name: string, encoding: DataEncoding): InlayError {
  const start = text.search(LONE_SURROGATE);
  return new InlayError("data", `the text is not valid ${encoding.toUpperCase()}`, {
    span: { source: { name, text, secret: true }, start, end: start + 1 },
    hint: encoding.startsWith("utf-16")
      ? "save the file as UTF-8"
      : `save the file as UTF-8, or name its encoding with --data-encoding, such as\n${COMMON_CODE_PAGES}\n` +
        "--encoding would change the templates and the output too",
  });
}

function unmarked(name: string, flag: string): InlayError {
  return new InlayError("data", `${name} has zero bytes, like UTF-16 or UTF-32 without a byte-order mark`, {
    file: name,
    hint: `save it as UTF-8, or pass ${flag} utf-16 if it is UTF-16`,
  });
}
