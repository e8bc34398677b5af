import { fail } from "../../base.ts";
import { escapeCodePoint, replaceEach, splitAt } from "../../value/mod.ts";
import type { Page } from "./yaml_page.ts";

/** Plain, or the character that opens the scalar. */
export type ScalarStyle = "" | "'" | '"' | "|" | ">";

/** Where a scalar stands. A `key` is one without `?`, which must stay on its line. */
export interface Place {
  readonly indent: number;
  readonly flow: boolean;
  readonly key: boolean;
}

export const LINE_BREAK = /[\n\r\x85\u2028\u2029]/;
const UNPRINTABLE = /[^\n -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const NOT_PLAIN = /^(?:$|---|\.\.\.|[ #,[\]{}&*!|>'"%@`]|[-?](?: |$))|:(?: |$)| #| $/;

const TYPED_IN_1_1 = [
  "[Yy]es|YES|[Nn]o|NO|[Tt]rue|TRUE|[Ff]alse|FALSE|[Oo]n|ON|[Oo]ff|OFF|~|[Nn]ull|NULL|<<|=",
  "[-+]?(?:0b[01_]+|0x[\\da-fA-F_]+|0[0-7_]*|[1-9][\\d_]*(?::[0-5]?\\d)*)",
  "(?:[-+]?\\d[\\d_]*\\.|\\.\\d)[\\d_]*(?:[eE][-+]\\d+)?|[-+]?\\d[\\d_]*(?::[0-5]?\\d)+\\.[\\d_]*",
  "[-+]?\\.(?:inf|Inf|INF)|\\.(?:nan|NaN|NAN)|\\d{4}-\\d\\d-\\d\\d",
  "\\d{4}-\\d\\d?-\\d\\d?(?:[Tt]| +)\\d\\d?:\\d\\d:\\d\\d(?:\\.\\d*)?(?: *(?:Z|[-+]\\d\\d?(?::\\d\\d)?))?",
];
let typedIn11: RegExp | undefined;

/** Whether a reader would take `text` for something other than a string, if it stood without quotes. */
export function looksTyped(text: string, pyyamlOnly: boolean): boolean {
  typedIn11 ??= new RegExp(`^(?:${TYPED_IN_1_1.join("|")})$`);
  if (typedIn11.test(text)) return true;
  return !pyyamlOnly && /^(?:[ynYN]|[-+]?(?:0o[0-7]+|(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?))$/.test(text);
}

/** `wanted`, or the next style that can hold `text` at `place`. */
export function chooseStyle(text: string, wanted: ScalarStyle, place: Place): ScalarStyle {
  if (UNPRINTABLE.test(text) || / [\n\u2028\u2029]/.test(text)) return '"';
  if (wanted === "|" || wanted === ">") return place.flow || place.key || /^$| $/.test(text) ? '"' : wanted;
  if (wanted === '"' || /[\n\u2028\u2029] /.test(text)) return '"';
  const plain = wanted === "" && !LINE_BREAK.test(text) && !NOT_PLAIN.test(text);
  return plain && !(place.flow && /[,?[\]{}:]/.test(text)) ? "" : "'";
}

export function writeScalar(page: Page, text: string, style: ScalarStyle, place: Place): void {
  if (style === "|" || style === ">") return writeBlock(page, text, style, place.indent);
  page.token(style);
  if (style === '"') writeEscaped(page, text, place);
  else {
    const lines = splitLines(replaceEach(text, /'/g, (quote) => quote + style));
    lines.forEach((part, i) => {
      if (i % 2 === 0) return writeWords(page, part, place.key ? undefined : /(?<=[^ ]) (?=[^ ])/, place.indent);
      // A reader folds the first newline of a run away.
      page.breaks(part[0] === "\n" ? `\n${part}` : part);
      page.moveTo(place.indent);
    });
  }
  page.put(style);
}

/** The lines at even indexes, and the runs of line breaks between them at odd ones. */
function splitLines(text: string): string[] {
  return splitAt(text, /([\n\u2028\u2029]+)/);
}

/** Writes one line of text. Once the page is full, a space that `gap` matches becomes a line break. */
function writeWords(page: Page, line: string, gap: RegExp | undefined, indent: number, guard = ""): void {
  (gap ? splitAt(line, gap) : [line]).forEach((word, i) => {
    if (i === 0) return page.put(word);
    if (!page.isFull) return page.put(` ${word}`);
    page.moveTo(indent);
    page.put(word[0] === " " || word === "" ? guard + word : word);
  });
}

const NAMED_ESCAPES: Record<string, string> = {
  "\0": "0",
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
  "\x1b": "e",
  '"': '"',
  "\\": "\\",
  "\x85": "N",
  "\u2028": "L",
  "\u2029": "P",
};

function writeEscaped(page: Page, text: string, { key, indent }: Place): void {
  const escaped = replaceEach(text, /["\\\u2028\u2029]|[^ -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/gu, (char) => {
    if (char in NAMED_ESCAPES) return `\\${NAMED_ESCAPES[char]}`;
    const code = char.codePointAt(0)!;
    if (code >= 0xd800 && code <= 0xdfff) fail("cannot write half of a surrogate pair as YAML");
    return escapeCodePoint(code).replace(/[a-f]/g, (digit) => digit.toUpperCase());
  });
  // A backslash keeps a space at the start of a folded line.
  writeWords(page, escaped, key ? undefined : /(?<=[^ ]) (?!$)/, indent, "\\");
}

/** Whether a block scalar must keep the line breaks at its end with `+`. */
export function keepsBreaks(text: string): boolean {
  return /^[\n\u2028\u2029]+$/.test(text.slice(-2));
}

function writeBlock(page: Page, text: string, style: "|" | ">", indent: number): void {
  const depth = /^[ \n\u2028\u2029]/.test(text) ? page.step : "";
  const chomp = keepsBreaks(text) ? "+" : LINE_BREAK.test(text.at(-1)!) ? "" : "-";
  page.token(`${style}${depth}${chomp}`);
  page.breaks("\n");
  const lines = splitLines(text);
  const folds = (line: string): boolean => style === ">" && /^[^ ]/.test(line);
  lines.forEach((part, i) => {
    if (i % 2 === 1) page.breaks(part[0] === "\n" && folds(lines[i - 1]) && folds(lines[i + 1]) ? `\n${part}` : part);
    else if (part !== "") {
      page.moveTo(indent);
      writeWords(page, part, style === ">" ? /(?<!^) (?! )/ : undefined, indent);
    }
  });
}
