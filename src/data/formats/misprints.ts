// Values that print otherwise than their file spells them. They are sound to compute with, so they warn only if printed.
import type { Source, Warning } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { dataSpan } from "./reading.ts";

/** `0x1F` and the like are written so on purpose, and are mostly formatted again. */
export function hasRadix(text: string): boolean {
  return /^[-+]?0[xob]/.test(text);
}

/** The warning for printing `value`, a number that is spelt `text` at `offset`, or the None of an empty value. */
export function misprint(value: Value, text: string, key: string | undefined, source: Source, offset: number): Warning {
  const span = dataSpan(source, offset);
  if (value === null) {
    const hint = `give it a value or "", or print it with "| default('', true)"`;
    return { name: "printed-none", message: `the empty value${key ? ` of "${key}"` : ""} prints as None`, span, hint };
  }
  const radix = /[xob]/.exec(text)?.[0];
  const format = `0${radix}{:${/[A-F]/.test(text) ? "X" : radix}}`;
  return {
    name: "number-spelling",
    message: `the number${key ? ` in "${key}"` : ""} does not print as it is written`,
    span,
    hint: hasRadix(text)
      ? `print it with "${format}".format(VALUE), or add "| int" if decimal is meant`
      : "put it in quotes to keep its text, or write it as it should print",
  };
}
