// How built-ins use the engine's checks for text that is taken for something else.
import type { Caller } from "../engine/builtin.ts";
import { type Doubt, doubtOfList, LOOKS_FALSE, looksFalse } from "../engine/checks/text.ts";
import { truthy, type Value } from "../value/mod.ts";

/** Warns of `doubt`, if there is one. Gives false, for a test that has failed. */
export function warnOf(caller: Caller, doubt: Doubt | undefined): false {
  if (doubt) caller.warn(...doubt);
  return false;
}

/** The truth of a value that decides what a built-in does. */
export function decides(caller: Caller, value: Value): boolean {
  if (looksFalse(value)) {
    caller.warn(LOOKS_FALSE[0], "goes by text that looks false, but any text counts as true", LOOKS_FALSE[2]);
  }
  return truthy(value);
}

/** `value`, which the built-in is about to go through as a list. Text that the template spells out is meant as letters. */
export function asList(caller: Caller, value: Value): Value {
  const doubt = Array.isArray(value) ? undefined : doubtOfList(value);
  if (!doubt) return value;
  const { source, start, end } = caller.at;
  const call = source.text.slice(start, end);
  const isSpelledOut = typeof value === "string" && (call.includes(`"${value}"`) || call.includes(`'${value}'`));
  const earlierInTag = source.text.slice(Math.max(0, start - 200), start).replace(/^[^]*\{[{%]/, "");
  // `ternary` works out both of its arguments, so `(v is string) | ternary(v, v | join)` joins text that it then drops.
  const isTested = /\bis +(not +)?(string|iterable)/.test(earlierInTag);
  if (!isSpelledOut && !isTested) caller.warn(...doubt);
  return value;
}
