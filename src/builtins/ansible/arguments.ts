import { fail } from "../../base.ts";
import { type Dict, isDict, textOf, toIndex, typeFault, typeName, Undefined, type Value } from "../../value/mod.ts";

/** Fails because `what` is not of the `wanted` type. */
export function wrongType(what: string, wanted: string, value: Value): never {
  return typeFault(`${what} must be ${wanted}, not ${typeName(value)}`, [value]);
}

export function needDict(value: Value, what: string): Dict {
  return isDict(value) ? value : wrongType(what, "a dict", value);
}

/** An int, or `undefined` for None. */
export function optionalInt(value: Value, what: string): number | undefined {
  return value === null ? undefined : toIndex(value, what);
}

export function needChoice<T extends string>(value: Value, choices: readonly T[], what: string): T {
  if (value instanceof Undefined) value.fail();
  const text = textOf(value);
  return choices.find((choice) => choice === text) ?? fail(`${what} must be one of: ${choices.join(", ")}`);
}

/** The entry of `table` that `value` names. */
export function pick<T>(table: Readonly<Record<string, T>>, value: Value, what: string): T {
  return table[needChoice(value, Object.keys(table), what)];
}
