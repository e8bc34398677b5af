import { checkIntBits, InlayError, type Source } from "../../base.ts";
import type { Located } from "../../engine/ast.ts";
import { matchAt } from "../../text/scanner.ts";
import { escapeCodePoint, float, int, type Value } from "../../value/mod.ts";

export interface Token extends Located {
  /** `end` closes a tag. */
  readonly type: "name" | "number" | "string" | "operator" | "end";
  /** A name or operator as written; empty for the others, so that comparing it alone finds a keyword. */
  readonly text: string;
  readonly value: Value;
}

export function syntaxError(source: Source, { start, end }: Located, message: string, hint?: string): InlayError {
  return new InlayError("syntax", message, { span: { source, start, end }, hint });
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

const OPERATOR = /\*\*|\/\/|[=!<>]=|[-+*\/%~[\](){}<>=.:|,;]/y;
// Digits are matched loosely and underscores checked afterwards: a repeated group would use stack for each digit.
const FLOAT = /\d[\d_]*(?:(?:\.\d[\d_]*)?e[+-]?\d[\d_]*|\.\d[\d_]*)/iy;
const INTEGER = /0b_?[01][01_]*|0o_?[0-7][0-7_]*|0x_?[\da-f][\da-f_]*|[1-9][\d_]*|0[0_]*/iy;
/** What to write in place of the characters that other languages, or a word processor, put into an expression. */
const CHARACTER_HINTS = [
  ["&", 'write "a | bitwise_and(b)"; there are bitwise_or and bitwise_xor too'],
  ["^", 'write "a | bitwise_xor(b)", or "a ** b" for a power'],
  ["!", 'write "not"'],
  ["?", 'write "a if test else b"'],
  ["“”„‟‘’‚‛«»″′´`", `write a straight quote: " or '`],
];
let unicodeName: RegExp | undefined;

/** Reads the token that starts at `start`. A line end inside a string becomes `newline`. */
export function readToken(source: Source, start: number, newline: string): Token {
  const { text } = source;
  const code = text.charCodeAt(start);
  if (isLetter(code) || code > 127) {
    let end = start;
    while (isLetter(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
    if (text.charCodeAt(end) > 127) {
      unicodeName ??= new RegExp("[\\p{XID_Start}_]\\p{XID_Continue}*", "uy");
      end = start + (matchAt(unicodeName, text, start)?.length ?? 0);
    }
    if (end > start) return { type: "name", text: text.slice(start, end), value: null, start, end };
  }
  if (isDigit(code)) return readNumber(source, start);
  if (code === 34 || code === 39) return readString(source, start, newline);
  const operator = matchAt(OPERATOR, text, start);
  if (operator) return { type: "operator", text: operator, value: null, start, end: start + operator.length };
  const char = String.fromCodePoint(text.codePointAt(start)!);
  const hint = text.startsWith("&&", start)
    ? 'write "and"'
    : CHARACTER_HINTS.find(([chars]) => chars.includes(char))?.[1];
  const shown = code > 32 && code !== 127 && code < 0xd800 ? char : escapeCodePoint(char.codePointAt(0)!);
  throw syntaxError(source, { start, end: start + char.length }, `unexpected character "${shown}"`, hint);
}

function readNumber(source: Source, start: number): Token {
  // After a dot, `a.0.1` is two indexes.
  const real = source.text[start - 1] === "." ? undefined : matchAt(FLOAT, source.text, start);
  const written = real ?? matchAt(INTEGER, source.text, start)!;
  const at = { start, end: start + written.length };
  if ((real ? /_(?!\d)/ : /_(?![\da-f])/i).test(written)) {
    throw syntaxError(source, at, "misplaced underscore in a number");
  }
  const digits = written.replaceAll("_", "");
  try {
    if (!real) checkIntBits(digits.length * 3);
  } catch (error) {
    throw Object.assign(error as InlayError, { span: { source, ...at } });
  }
  return { type: "number", text: "", value: real ? float(Number(digits)) : int(BigInt(digits)), start, end: at.end };
}

const ESCAPES: Record<string, string> = {
  "\\": "\\",
  "'": "'",
  '"': '"',
  "\n": "",
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function readString(source: Source, start: number, newline: string): Token {
  const { text } = source;
  let end = start + 1;
  while (end < text.length && text[end] !== text[start]) end += text[end] === "\\" ? 2 : 1;
  if (end >= text.length) throw syntaxError(source, { start, end: start + 1 }, "this string is never closed");
  const at = { start, end: end + 1 };
  let value = text.slice(start + 1, end);
  if (/[\\\r\n]/.test(value)) {
    const escape = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/gu;
    value = value.replace(/\r\n?|\n/g, newline).replace(escape, (whole, body: string) => {
      if (Object.hasOwn(ESCAPES, body)) return ESCAPES[body];
      // Jinja2 escapes a non-ASCII character first, and the backslash before it then escapes that escape.
      if (body > "\x7f") return escapeCodePoint(body.codePointAt(0)!);
      if (!/^[0-7xuUN]/.test(body)) return whole;
      const code = isDigit(body.charCodeAt(0)) ? parseInt(body, 8) : parseInt(body.slice(1), 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      throw syntaxError(source, at, `bad escape "\\${body[0]}" in a string`, "write a backslash as \\\\");
    });
  }
  return { type: "string", text: "", value, start, end: at.end };
}
