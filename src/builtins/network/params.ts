// Ansible's network filters convert their arguments: a number serves as text, and text as a number.
import { intOf, str, textOf, Undefined, type Value } from "../../value/mod.ts";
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
