// Ansible's network filters convert their arguments: a number serves as text, and text as a number.
import { intOf, str, textOf, Undefined, type Value } from "../../value/mod.ts";
import type { Doubt } from "../../engine/checks/text.ts";
import { typed, wrongType } from "../params.ts";
import { parseInteger } from "../python/parse_number.ts";

export function toWord(value: Value, what: string): string {
  if (value instanceof Undefined) value.fail();
  return value === null ? wrongType(what, "a str", value) : str(value);
}

function toWhole(value: Value, what: string): bigint {
  const text = textOf(value);
  return BigInt((text === undefined ? intOf(value) : parseInteger(text)) ?? wrongType(what, "an int", value));
}

export const word = typed(toWord);
export const whole = typed(toWhole);

/** The `ifPrinted` of a filter that gives False for what it cannot use. */
export function failure(result: Value): Doubt | undefined {
  if (result !== false) return undefined;
  return [
    "printed-false",
    "fails for this address, and its False is printed",
    "mend the address, or test the result first",
  ];
}
