// What Python's `str` does differently from a JavaScript string, shared by filters and methods.
import { checkItems, checkSize, countPieces, fail } from "../../base.ts";
import {
  append,
  isSpace,
  joinText,
  Literal,
  Markup,
  MIB,
  PIECES_A_MATCH,
  str,
  textOf,
  toIndex,
  typeFault,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { integer, toText, typed } from "../params.ts";

/** A `str`, safe or not. */
export type Str = string | Markup;

/** Python's white space, for use inside a character class. JavaScript's `\s` differs by six characters. */
export const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

/** `text`, made as safe as `original` is. */
export function like(original: Value, text: string): Str {
  return original instanceof Markup ? original.with(text) : text;
}

export function strip(text: string, chars: string | null, side: "both" | "start" | "end" = "both"): string {
  let start = 0;
  let end = text.length;
  if (chars === null) {
    if (side !== "end") { while (start < end && isSpace(text.charCodeAt(start))) start++; }
    if (side !== "start") { while (end > start && isSpace(text.charCodeAt(end - 1))) end--; }
    return text.slice(start, end);
  }
  const unwanted = new Set(chars);
  while (side !== "end" && start < end) {
    const char = String.fromCodePoint(text.codePointAt(start)!);
    if (!unwanted.has(char)) break;
    start += char.length;
  }
  while (side !== "start" && end > start) {
    const width = text.codePointAt(end - 2)! > 0xffff ? 2 : 1;
    if (!unwanted.has(text.slice(end - width, end))) break;
    end -= width;
  }
  return text.slice(start, end);
}

export function toSeparator(value: Value): string {
  return toText(value, '"sep"') || fail("the separator cannot be empty");
}

/** The parameters of `split` and its kin. */
export const SPLITTING = [typed(toSeparator)("sep", null), integer("maxsplit", -1)] as const;

/** Python's `split`. A negative `limit` is no limit. */
export function split(text: string, mark: string | null, limit = -1): string[] {
  const parts: string[] = [];
  let start = 0;
  if (mark === null) {
    for (;;) {
      while (isSpace(text.charCodeAt(start))) start++;
      if (start === text.length) return parts;
      let end = parts.length === limit ? text.length : start;
      while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
      checkItems(parts.push(text.slice(start, end)));
      start = end;
    }
  }
  if (limit < 0 && text.length < MIB) return text.split(mark);
  for (let end; parts.length !== limit && (end = text.indexOf(mark, start)) >= 0; start = end + mark.length) {
    checkItems(parts.push(text.slice(start, end)) + 1);
  }
  parts.push(text.slice(start));
  return parts;
}

export function splitLines(text: string, keepEnds = false): string[] {
  const lineEnd = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g;
  const lines: string[] = [];
  let start = 0;
  for (let found; (found = lineEnd.exec(text)); start = lineEnd.lastIndex) {
    checkItems(lines.push(text.slice(start, keepEnds ? lineEnd.lastIndex : found.index)));
  }
  if (start < text.length) lines.push(text.slice(start));
  return lines;
}

/** How often `part` occurs without overlapping. The empty string occurs around every character. */
export function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = nextOccurrence(text, part, at)) count++;
  return count;
}

function nextOccurrence(text: string, part: string, previous: number): number {
  if (part !== "") return text.indexOf(part, previous + part.length);
  return previous === text.length ? -1 : previous + (text.codePointAt(previous)! > 0xffff ? 2 : 1);
}

/** Matches this far into a text count against the render's pieces. */
const LONG = 128 * 1024;

/** Python's `replace`. In safe text the replacement is escaped. */
export function replace(subject: Str, from: string, replacement: Value, count: number): Str {
  // With a part replaced, a literal may be one no longer.
  if (subject instanceof Literal) subject = subject.text;
  const text = str(subject);
  const to = subject instanceof Markup ? subject.absorb(replacement) : toText(replacement, '"new"');
  let left = count < 0 ? Infinity : count;
  if (count < 0 && from !== "" && text.length > 64) return like(subject, replaceAll(text, from, to));
  let result = "";
  let start = 0;
  for (let at = text.indexOf(from); at >= 0 && left-- > 0; at = nextOccurrence(text, from, at)) {
    if (at > LONG) countPieces(PIECES_A_MATCH);
    result = append(result, text.slice(start, at) + to);
    start = at + from.length;
  }
  return like(subject, append(result, text.slice(start)));
}

/** The runtime's `split` is fastest on all but short text. It holds every part at once, so it gets a window at a time. */
function replaceAll(text: string, from: string, to: string): string {
  const width = 2 * from.length + 64 * 1024;
  let result = "";
  for (let start = 0;;) {
    const window = text.slice(start, start + width);
    const parts = window.split(from);
    const growth = (parts.length - 1) * (to.length - from.length);
    if (start > LONG) countPieces(parts.length);
    if (growth > 0) checkSize(result.length + growth + text.length - start);
    if (start + width >= text.length) return result + parts.join(to);
    // A match may start in what follows the last one, and end in the next window.
    const last = parts.pop()!;
    const undecided = Math.min(last.length, from.length - 1);
    parts.push(last.slice(0, last.length - undecided));
    result += parts.join(to);
    start += width - undecided;
  }
}

/** Python's `separator.join(items)`. A safe separator escapes the items. */
export function join(separator: Str, items: readonly Value[]): Str {
  if (separator instanceof Markup) {
    return separator.with(joinText(items, separator.text, (item) => separator.absorb(item)));
  }
  return joinText(items, separator, (item) =>
    textOf(item) ??
      typeFault(`str.join needs items of type str, not ${typeName(item)}`, [item], 'the "join" filter takes any item'));
}

/** Python's `chr`. */
export function character(value: Value): string {
  const code = toIndex(value, "a character code");
  return code >= 0 && code <= 0x10ffff
    ? String.fromCodePoint(code)
    : fail("a character code must be from 0 to 0x10ffff");
}
