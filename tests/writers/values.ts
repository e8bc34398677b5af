import * as fc from "npm:fast-check@5.0.1";
import { float, int } from "../../src/value/number.ts";
import { Float, type Value } from "../../src/value/types.ts";

export const SEEDED = { seed: 7, numRuns: 400 };

const AWKWARD = [
  ..."'\"\\$`#:,-?[]{}!&*|>%@= \n\r\t\x01\x7f\x85\xa0\u2028\ufeff\uffffé😀",
  ...["${HOME}", "$(id)", "---", "yes", "n", "null", "~", "1e3", "0o7", "010", "1:30", "2031-05-06", "<<", "word "],
];

export const texts = fc.oneof(
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((parts) => parts.join("")),
  fc.array(fc.constantFrom("some words ", " ", "\n", "x"), { maxLength: 60, size: "max" }).map((parts) =>
    parts.join("")
  ),
  fc.string({ unit: "binary" }),
);

/** Trees of lists and dicts whose leaves are text, numbers, booleans and `more`. */
export function trees(...more: Value[]) {
  return fc.letrec<{ tree: Value; dict: Map<Value, Value> }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      texts,
      fc.constantFrom<Value>(true, false, 1e20, 1e-7, ...more),
      fc.bigInt(-(2n ** 62n), 2n ** 62n).map(int),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(float),
      fc.array(tie("tree"), { maxLength: 4 }),
      tie("dict"),
    ),
    dict: fc.array(fc.tuple(texts, tie("tree")), { maxLength: 4 }).map((entries) => new Map<Value, Value>(entries)),
  }));
}

/** A value as `JSON.parse` would give it. */
export function plain(value: Value): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]));
  return value instanceof Float ? value.value : typeof value === "bigint" ? Number(value) : value;
}
