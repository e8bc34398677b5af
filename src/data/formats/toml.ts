import { parse, TomlError } from "npm:smol-toml@1.9.1";
import { checkIntBits, InlayError, MAX_DEPTH, type Source, tooDeep } from "../../base.ts";
import { type Dict, float, int, isIntegerLike, repr, type Value } from "../../value/mod.ts";
import { put } from "../mapping.ts";
import { endOfMatch } from "../../text/scanner.ts";
import { hasRadix, misprint } from "./misprints.ts";
import { cleanSource, isDay, malformed, readInt, type ReadOptions, refuseDepth, refuseEscape } from "./reading.ts";

const DATE_OR_TIME = /(?:(\d{4})-(\d\d)-(\d\d)(?:[Tt ](?=\d\d:))?|(?=\d\d:))[\d:.+\-Zz]*/y;
/** An escape, with the quotes that follow a line-ending one and end the string. */
const ESCAPE = /\\(?:[ \t]*\n[ \t\n]*("{1,2})(?="""$)|[^])/g;
/** A file without any of these has only numbers that print as they are written. */
const MAY_PRINT_UNLIKE = /[=,[]\s*[-+]?(?:\d+\.\d+0\b|[\d.]+[_eE]|0[xob])|[=,[]\s*\+\d/;
const WORD = /[\w+\-:]+/y;

/**
 * smol-toml returns plain objects, which reorder keys such as `80`, and `Date`s, which keep only milliseconds, and it
 * drops a string's last quotes after a line-ending backslash. Such a file is parsed once more, with those parts disguised.
 */
export function readToml(given: Source, { whenPrinted }: ReadOptions = {}): Value | undefined {
  const source = cleanSource(given);
  let lossy = source.text.includes('""""');

  const convert = (value: unknown, disguised: boolean, depth: number): Value => {
    if (typeof value === "number") return float(value);
    if (typeof value === "bigint") {
      checkIntBits(value.toString(16).length * 4);
      return int(value);
    }
    if (typeof value !== "object") return value as Value;
    if (value instanceof Date) return lossy = true;
    if (depth > MAX_DEPTH) throw new InlayError("limit", tooDeep("the data").message, { file: source.name });
    if (Array.isArray(value)) return value.map((item) => convert(item, disguised, depth + 1));
    let dict: Dict = {};
    for (const [i, key] of Object.keys(value!).entries()) {
      lossy ||= isIntegerLike(key);
      const item = (value as Record<string, unknown>)[key];
      dict = put(dict, disguised ? key.slice(1) : key, convert(item, disguised, depth + 1), i);
    }
    return dict;
  };

  const table = parseTable(source);
  if (Object.keys(table).length === 0) return undefined;
  const value = convert(table, false, 1);
  if (whenPrinted && MAY_PRINT_UNLIKE.test(source.text)) findMisprints(source, whenPrinted);
  return lossy ? convert(parseTable({ name: source.name, text: disguise(source) }), true, 1) : value;
}

/** Tells of each number in a valid file that prints otherwise than it is written. */
function findMisprints(source: Source, whenPrinted: NonNullable<ReadOptions["whenPrinted"]>): void {
  const { text } = source;
  const tokens = /#.*|^[ \t]*\[.*\][ \t]*$(?<!,.*)|["']|[\w+.:-]+/gm;
  let key: string | undefined;
  for (let token; (token = tokens.exec(text));) {
    const { 0: word, index } = token;
    const isString = word === '"' || word === "'";
    const end = tokens.lastIndex = isString ? stringEnd(text, index) : tokens.lastIndex;
    if (endOfMatch(/[ \t]*=/y, text, end) >= 0) {
      key = isString ? text.slice(index + 1, end - 1) : word.split(".").at(-1);
    } else if (/^[-+]?(?:\d[\d_]*(?:\.[\d_]+)?(?:e[-+]?[\d_]+)?|0[xob]\w+)$/i.test(word)) {
      const digits = word.replaceAll("_", "");
      const value = hasRadix(word) || !/[.e]/i.test(word) ? readInt(digits) : float(Number(digits));
      const name = key;
      if (repr(value) !== word) whenPrinted(value, word, name, () => misprint(value, word, name, source, index));
    }
  }
}

function parseTable(source: Source): object {
  try {
    return parse(source.text, { integersAsBigInt: true, maxDepth: MAX_DEPTH });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    let at = 0;
    for (let line = 1; line < error.line; line++) at = source.text.indexOf("\n", at) + 1;
    at += error.column - 1;
    // Only the first line: the rest quotes the file.
    const problem = error.message.split("\n", 1)[0].replace("Invalid TOML document: ", "");
    if (problem.includes("excessively nested")) refuseDepth(source, at);
    if (problem.includes("escape")) refuseEscape("TOML", source, at);
    const hint = problem === "invalid value" ? "text must be in quotes" : undefined;
    return malformed("TOML", source, at, `${problem}`, hint);
  }
}

/** Valid TOML with "_" before every key, and with dates and times as strings of their ISO text. */
function disguise(source: Source): string {
  const { text } = source;
  const parts: string[] = [];
  const open: string[] = [];
  let inKey = true;
  let copied = 0;
  const replace = (start: number, end: number, replacement: string): void => {
    parts.push(text.slice(copied, start), replacement);
    copied = end;
  };

  for (let at = 0; at < text.length;) {
    const char = text[at];
    WORD.lastIndex = DATE_OR_TIME.lastIndex = at;
    const date = inKey ? null : DATE_OR_TIME.exec(text);
    if (date) {
      if (date[1] && !isDay(+date[1], +date[2], +date[3])) malformed("TOML", source, at, "invalid date");
      replace(at, at += date[0].length, `"${date[0].toUpperCase().replace(" ", "T")}"`);
    } else if (WORD.test(text)) {
      if (inKey) replace(at, at, "_");
      at = WORD.lastIndex;
    } else if (char === '"' || char === "'") {
      if (inKey) replace(at + 1, at + 1, "_");
      const end = stringEnd(text, at);
      if (text.startsWith('"""', at)) replace(at, end, text.slice(at, end).replace(ESCAPE, escapeLastQuotes));
      at = end;
    } else if (char === "#") {
      while (at < text.length && text[at] !== "\n") at++;
    } else {
      if (char === "{" || char === "[") open.push(char);
      else if (char === "}" || char === "]") open.pop();
      if (char === "=" || char === "}") inKey = false;
      else if (char === "{" || char === ",") inKey = open.at(-1) === "{";
      else if (char === "\n" && open.length === 0) inKey = true;
      at++;
    }
  }
  return parts.join("") + text.slice(copied);
}

function escapeLastQuotes(escape: string, quotes: string | undefined): string {
  return quotes ? '\\"'.repeat(quotes.length) : escape;
}

function stringEnd(text: string, start: number): number {
  const quote = text[start];
  const fence = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  let at = start + fence.length;
  while (at < text.length && !text.startsWith(fence, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
  at += fence.length;
  // A multi-line string may end in one or two quotes of its own.
  while (fence.length === 3 && text[at] === quote) at++;
  return at;
}
