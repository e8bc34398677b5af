// Warnings for text that is mistaken for another type. CSV, XML, INI, the environment and -D give only text, which
// Jinja silently accepts as a number, a boolean or a list. Operators, loops and built-ins share these checks.
import type { Span, Warning } from "../../base.ts";
import {
  contains,
  DictView,
  isDict,
  isSpace,
  numberOf,
  Range,
  singleElements,
  toArray,
  type Value,
} from "../../value/mod.ts";

/** A warning, as the arguments of `Caller.warn`. The message is the text of the expression and then `problem`. */
export type Doubt = [name: Warning["name"], problem: string, hint: string];

/** The warning about the expression at `span`. */
export function warningOf([name, problem, hint]: Doubt, span: Span): Warning {
  return { name, message: `"${span.source.text.slice(span.start, span.end)}" ${problem}`, span, hint };
}

export const LOOKS_FALSE: Doubt = [
  "looks-false",
  "is text that looks false, but any text counts as true",
  'test it with "| bool", or give it a type, as in -D name:=false',
];

/** Whether `value` is text that a person would take for false. */
export function looksFalse(value: unknown): boolean {
  return typeof value === "string" && value.length <= 5 && /^(false|no|off|0)$/i.test(value);
}

const SPELLS_NUMBER: Doubt = [
  "text-and-number",
  "compares a number with text that spells it, and the two are never equal",
  'convert the text with "| int" or "| float", compare it with text in quotes, or type the data with --schema',
];
const SPELLS_BOOLEAN: Doubt = [
  "text-and-boolean",
  "compares a boolean with text that spells it, and the two are never equal",
  'convert the text with "| bool", or type the data with --schema',
];
const STRAY_SPACE: Doubt = [
  "stray-space",
  "compares texts that differ only by white space at an end",
  'remove the space from the data, or use "| trim"',
];

/** The warning for two unequal values, if they look alike. */
export function doubtOfUnequal(a: Value, b: Value): Doubt | undefined {
  if (typeof a !== "string") return typeof b === "string" ? doubtOfUnequal(b, a) : undefined;
  if (typeof b === "boolean") return a.length <= 5 && a.toLowerCase() === `${b}` ? SPELLS_BOOLEAN : undefined;
  if (typeof b !== "string") return spells(a, b) ? SPELLS_NUMBER : undefined;
  const longer = a.length > b.length ? a : b;
  if (!isSpace(longer.charCodeAt(0)) && !isSpace(longer.charCodeAt(longer.length - 1))) return undefined;
  return a.trim() === b.trim() && a.trim() !== "" ? STRAY_SPACE : undefined;
}

function spells(text: string, value: Value): boolean {
  if (text.length > 40) return false;
  const number = numberOf(value);
  return number !== undefined && Number(text) == number && /^\s*[-+]?\d+(\.\d+)?\s*$/.test(text);
}

/** The most items that `doubtOfAbsent` checks. More would slow a template that tests a long list in a loop. */
const MOST_ITEMS = 256;

/** The warning for a value that `in` has not found, if the list or dict holds an item that looks like it. */
export function doubtOfAbsent(value: Value, container: Value): Doubt | undefined {
  if (typeof value === "object" && numberOf(value) === undefined) return undefined;
  if (container instanceof Range) {
    const number = Number(value);
    return typeof value === "string" && spells(value, number) && contains(container, number)
      ? SPELLS_NUMBER
      : undefined;
  }
  const view = container instanceof Map ? new DictView(container, "keys") : container;
  const items = Array.isArray(view) ? view : view instanceof DictView && view.size() <= MOST_ITEMS ? toArray(view) : [];
  for (let i = Math.min(items.length, MOST_ITEMS); i-- > 0;) {
    const doubt = doubtOfUnequal(value, items[i] ?? null);
    if (doubt) return doubt;
  }
}

const LETTERS: Doubt = [
  "not-a-list",
  "takes text letter by letter",
  'for a list of one, write [VALUE]; split it with .split(","); or, if letters are meant, add "| list"',
];
const ONE_ELEMENT: Doubt = [
  "not-a-list",
  "takes the keys of an XML element that occurs once, and so is no list",
  'write "[VALUE] | flatten" for one element or many, or type it as an array with --schema; for keys, add ".keys()"',
];

/** The warning for a value that is iterated like a list, if it is text or a single XML element. */
export function doubtOfList(value: Value): Doubt | undefined {
  if (typeof value === "string") return value.length > 1 ? LETTERS : undefined;
  return isDict(value) && singleElements.has(value) ? ONE_ELEMENT : undefined;
}
