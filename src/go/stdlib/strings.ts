// Go's strings are bytes. Here they are text, in which a byte that is not UTF-8 is half a surrogate pair.
import { decodeTemplate, encodeText } from "../../text/encoding.ts";
import { replaceEach } from "../../value/mod.ts";

/** The UTF-8 of `text`, one character for each byte. */
export function toBytes(text: string): string {
  return text.replace(/[^\0-\x7f]{1,4096}/gu, (run) => String.fromCharCode(...encodeText(run, "utf-8", "the string")));
}

export function fromBytes(bytes: string): string {
  // The space keeps the decoder from taking the first bytes for a byte-order mark.
  const decode = (run: string): string =>
    decodeTemplate(Uint8Array.from(` ${run}`, (char) => char.charCodeAt(0)), "the string");
  return bytes.replace(/[\x80-\xff]+/g, (run) => decode(run).slice(1));
}

export function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, "0");
}

/** Go changes case one character to one, so `ß` stays. */
export function toUpper(text: string): string {
  return text.replace(/[\0-\x7f]+|./gsu, (run) => {
    const upper = run.toUpperCase();
    if (upper.length === run.length) return upper;
    // Greek letters with an iota below have a capital of one character too.
    const code = run.charCodeAt(0);
    if (code >= 0x1f80 && code <= 0x1faf) return String.fromCharCode(code | 8);
    return "\u1fb3\u1fc3\u1ff3".includes(run) ? String.fromCharCode(code + 9) : run;
  });
}

export function toLower(text: string): string {
  return text.replace(/[\0-\x7f]+|./gsu, (run) => run === "\u0130" ? "i" : run.toLowerCase());
}

/** What Go counts as white space, for use inside a character class. */
export const SPACE = "\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

/** `text` with a % escape for each byte that `escaped` matches. */
export function escapePercent(text: string, escaped: RegExp): string {
  return replaceEach(toBytes(text), escaped, (byte) => `%${hex(byte.charCodeAt(0), 2).toUpperCase()}`);
}

export function escapeQuery(text: string): string {
  return escapePercent(text, /[^\w.~ -]/g).replaceAll(" ", "+");
}

let printable: RegExp | undefined;

export function isPrintable(char: string): boolean {
  if (char < "\x80") return char >= " " && char !== "\x7f";
  return (printable ??= new RegExp("[\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}]", "u")).test(char);
}

const ESCAPE_LETTERS = "abfnrtv";
const ESCAPED = "\x07\b\f\n\r\t\v";

/** `text` as a Go literal between two of `mark`. */
export function quote(text: string, mark: string, asciiOnly: boolean): string {
  return mark + replaceEach(text, /[^ !#-&(-[\]-~]/gu, (char) => {
    const code = char.codePointAt(0)!;
    if (char === mark || char === "\\") return `\\${char}`;
    if (isPrintable(char) && (code < 0x80 || !asciiOnly)) return char;
    if (ESCAPED.includes(char)) return `\\${ESCAPE_LETTERS[ESCAPED.indexOf(char)]}`;
    if (code < 0x80 || !char.isWellFormed()) return `\\x${hex(code & 0xff, 2)}`;
    return code < 0x10000 ? `\\u${hex(code, 4)}` : `\\U${hex(code, 8)}`;
  }) + mark;
}

const ESCAPE = /\\(?:x[\da-fA-F]{2}|[0-3][0-7]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)/g;

/**
 * What the inside of a literal between two of `mark` stands for, or `undefined` if it has a bad escape.
 * `\xe9` and `\351` are a byte, or with `asCodePoints` the character of that number.
 */
export function unquote(inside: string, mark: string, asCodePoints: boolean): string | undefined {
  if (!inside.includes("\\")) return inside;
  let valid = true;
  const text = (asCodePoints ? inside : toBytes(inside)).replace(ESCAPE, (escape) => {
    const letter = escape[1];
    if (escape.length > 2) {
      const code = letter <= "3" ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
      if (escape.length === 4) return String.fromCharCode(code);
      if (code <= 0x10ffff && code >> 11 !== 0x1b) {
        return asCodePoints ? String.fromCodePoint(code) : toBytes(String.fromCodePoint(code));
      }
    } else if (letter === mark || letter === "\\") return letter;
    else if (letter && ESCAPE_LETTERS.includes(letter)) return ESCAPED[ESCAPE_LETTERS.indexOf(letter)];
    valid = false;
    return "";
  });
  return !valid ? undefined : asCodePoints ? text : fromBytes(text);
}
