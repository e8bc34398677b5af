// The parameters of built-ins. Each checks and converts its argument before `run` is called, so use `any` wherever
// Python takes every type, or looks at the argument only sometimes.
import { type Param, REQUIRED } from "../engine/builtin.ts";
import { type Dict, isDict, textOf, toArray, toIndex, truthy, typeFault, typeName, type Value } from "../value/mod.ts";

export { type Builtin, type Caller, filter, func, type Keywords, method, test } from "../engine/builtin.ts";

/** Makes a parameter. It is required unless it has a default, and it takes None if None is the default. */
interface Maker<T> {
  (name: string, fallback?: T & Value): Param<T>;
  (name: string, fallback: null): Param<T | null>;
}

/** The maker of parameters that `convert` checks. `what` is the name in quotes, for its errors. */
export function typed<T>(convert?: (value: Value, what: string) => T): Maker<T> {
  return (name: string, fallback: Param["fallback"] = REQUIRED) => {
    const what = `"${name}"`;
    const checked = (value: Value) => (value === null && fallback === null ? null : convert!(value, what)) as T;
    return { name, fallback, convert: convert && checked };
  };
}

export const any = typed<Value>();
export const text = typed(toText);
export const integer = typed(toIndex);
export const iterable = typed(toArray);
/** Any value, taken for its truth. */
export const flag = typed(truthy);
/** A flag of Python's own functions, which must be a boolean or an int. */
export const intFlag = typed((value, what) => toIndex(value, what) !== 0);

export function choice<const T extends string>(name: string, choices: readonly T[], fallback: NoInfer<T>): Param<T> {
  return typed((value, what) => toChoice(value, choices, what))(name, fallback);
}

/** A parameter without a default that may be left out all the same. */
export function optional<T>(param: Param<T>): Param<T | undefined> {
  return { ...param, fallback: undefined };
}

/** Fails because `what` is not of the `wanted` type. An undefined value is reported by its own name instead. */
export function wrongType(what: string, wanted: string, value: Value): never {
  return typeFault(`${what} must be ${wanted}, not ${typeName(value)}`, [value]);
}

export function toText(value: Value, what: string): string {
  return textOf(value) ?? wrongType(what, "a str", value);
}

export function toDict(value: Value, what: string): Dict {
  return isDict(value) ? value : wrongType(what, "a dict", value);
}

export function toChoice<T extends string>(value: Value, choices: readonly T[], what: string): T {
  return choices.find((choice) => choice === textOf(value)) ??
    typeFault(`${what} must be one of: ${choices.join(", ")}`, [value]);
}

/** The entry of `table` that `value` names. */
export function pick<T>(table: Readonly<Record<string, T>>, value: Value, what: string): T {
  return table[toChoice(value, Object.keys(table), what)];
}
