import { fail } from "../../base.ts";
import { countCodePoints, type Int, joinText, type Markup, type Value } from "../../value/mod.ts";
import { joinList } from "../template/functions.ts";
import { StringMap } from "../template/root.ts";
import { goPrint } from "../stdlib/print.ts";
import type { Functions, Typed } from "../stdlib/signature.ts";
import { fromBytes, quote, toBytes, toLower, toUpper } from "../stdlib/strings.ts";
import { repeatText, replaceText, splitText, trimAll, trimPrefix, trimSpace, trimSuffix } from "../stdlib/text.ts";
import { describe } from "../stdlib/values.ts";

/** The parts under the keys `_0`, `_1` and so on. */
function numbered(parts: string[]): StringMap {
  return new StringMap(parts.map((part, i) => [`_${i}`, part]));
}

/** The items as text, less the nil ones. What is no list counts as a list of itself. */
export function toStrings(value: Value): string[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => item !== null).map(goPrint);
}

/** Takes the list first, as gomplate does, or the separator first, as Sprig does. */
function join(first: Value, second: Value): string {
  if (typeof first === "string") return joinText(toStrings(second), first, String);
  if ((first === null || Array.isArray(first)) && (second === null || typeof second === "string")) {
    return joinList(first, second ?? "");
  }
  return fail(`"join" takes a string and a list, not ${describe(first)} and ${describe(second)}`);
}

function indent(width: Int, text: string): string {
  const margin = repeatText(width, " ");
  return margin + replaceText("\n", `\n${margin}`, text);
}

function nindent(width: Int, text: string): string {
  return `\n${indent(width, text)}`;
}

function indenting(run: (width: Int, text: string) => string): Typed {
  const onEscaped = (width: Int, output: Markup): Value =>
    output.laidOut((text) => run(width, text), repeatText(width, " "));
  return ["int string", run, { onEscaped }];
}

/** The first `count` bytes, or the last if it is negative. */
export function truncate(count: Int, text: string): string {
  const bytes = toBytes(text);
  return fromBytes(count < 0 ? bytes.slice(Number(count)) : bytes.slice(0, Number(count)));
}

function substring(start: Int, end: Int, text: string): string {
  const bytes = toBytes(text);
  const to = start >= 0 && (end < 0 || end > bytes.length) ? bytes.length : Number(end);
  const from = Math.max(0, Number(start));
  if (from > to || to > bytes.length) fail(`the bounds are out of range for a length of ${bytes.length}`);
  return fromBytes(bytes.slice(from, to));
}

export const TEXT: Functions = {
  upper: ["string", toUpper],
  lower: ["string", toLower],
  trim: ["string", trimSpace, { onEscaped: (output: Markup) => output.laidOut(trimSpace) }],
  "trimAll trimall": ["string string", trimAll],
  trimPrefix: ["string string", trimPrefix],
  trimSuffix: ["string string", trimSuffix],
  contains: ["string string", (part: string, text: string) => text.includes(part)],
  hasPrefix: ["string string", (prefix: string, text: string) => text.startsWith(prefix)],
  hasSuffix: ["string string", (suffix: string, text: string) => text.endsWith(suffix)],
  replace: ["string string string", replaceText],
  repeat: ["int string", repeatText],
  trunc: ["int string", truncate],
  substr: ["int int string", substring],
  indent: indenting(indent),
  nindent: indenting(nindent),
  quote: ["any...", (...values: Value[]) => joinText(toStrings(values), " ", (text) => quote(text, '"', false))],
  squote: ["any...", (...values: Value[]) => joinText(toStrings(values), " ", (text) => `'${text}'`)],
  cat: ["any...", (...values: Value[]) => joinText(toStrings(values), " ", String)],
  countRune: ["string", (text: string) => countCodePoints(text)],
  plural: ["string string int", (one: string, many: string, count: Int) => count === 1 ? one : many],
  toString: ["any", goPrint] as const,
  toStrings: ["any", toStrings],
  join: ["any any", join],
  splitList: ["string string", (separator: string, text: string) => splitText(separator, -1, text)],
  split: ["string string", (separator: string, text: string) => numbered(splitText(separator, -1, text))],
  splitn: [
    "string int string",
    (separator: string, most: Int, text: string) => numbered(splitText(separator, most, text)),
  ],
};
