// Go's view of the engine's values, which all the syntaxes that come from Go share.
import { fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  compareText,
  type Dict,
  dictEntries,
  dictGet,
  dictSize,
  Float,
  float,
  type Int,
  int,
  isDict,
  isFloat,
  isInt,
  numberOf,
  Obj,
  str,
  type Value,
} from "../../value/mod.ts";
import { isCallable } from "../../engine/builtin.ts";

export type Kind = "nil" | "bool" | "int" | "float" | "string" | "list" | "map" | "function" | "object";

export function kindOf(value: Value): Kind {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "bool";
  if (value === null || value === undefined) return "nil";
  if (isInt(value)) return "int";
  if (isFloat(value)) return "float";
  return Array.isArray(value) ? "list" : isDict(value) ? "map" : isCallable(value) ? "function" : "object";
}

/** The kind of `value` in a sentence: "an int". */
export function describe(value: Value): string {
  return withArticle(kindOf(value));
}

export function withArticle(kind: string): string {
  return kind === "nil" ? kind : `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`;
}

export function isNumber(value: Value): boolean {
  return typeof value === "number" || typeof value === "bigint" || value instanceof Float;
}

/** A number as a double. */
export function double(value: Value): number {
  return Number(numberOf(value));
}

/** The signed 64-bit int that `value` wraps round to. */
export function wrap(value: bigint): Int {
  return int(BigInt.asIntN(64, value));
}

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** A number without its fraction. A float out of range gives the least int, as Go does on x86. */
export function truncated(value: Value): Int {
  if (isInt(value)) return value as Int;
  const size = double(value);
  return int(Math.abs(size) < 2 ** 63 ? BigInt(Math.trunc(size)) : -(2n ** 63n));
}

/** An operation that JavaScript spells alike for numbers and bigints. */
type Arithmetic = (a: number, b: number) => number;

/** Two ints give an int, which wraps round; anything with a float gives a float. */
function arithmetic(operate: Arithmetic, a: Value, b: Value): Value {
  if (!isInt(a) || !isInt(b)) return float(operate(double(a), double(b)));
  const near = operate(Number(a), Number(b));
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(near)) return near + 0;
  return wrap((operate as unknown as (a: bigint, b: bigint) => bigint)(BigInt(a as Int), BigInt(b as Int)));
}

export const add = (a: Value, b: Value): Value => arithmetic((x, y) => x + y, a, b);
export const subtract = (a: Value, b: Value): Value => arithmetic((x, y) => x - y, a, b);
export const multiply = (a: Value, b: Value): Value => arithmetic((x, y) => x * y, a, b);
export const negate = (a: Value): Value => multiply(a, -1);

export function divisor(value: bigint): bigint {
  return value === 0n ? fail("cannot divide an int by zero") : value;
}

/** The order of two numbers: negative, zero or positive, or NaN. */
export function compareNumbers(a: Value, b: Value): number {
  const [x, y] = isInt(a) && isInt(b) ? [a as Int, b as Int] : [double(a), double(b)];
  return x < y ? -1 : x > y ? 1 : x == y ? 0 : NaN;
}

/** What each ordering operator asks of an order. */
export const ORDERINGS: Readonly<Record<string, (order: number) => boolean>> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** Values of different kinds are unequal, but for an int and a float where `mixNumbers` is set. */
export function deepEqual(a: Value, b: Value, mixNumbers: boolean, depth = 0): boolean {
  if (isNumber(a) && isNumber(b)) return (mixNumbers || isInt(a) === isInt(b)) && compareNumbers(a, b) === 0;
  if (a === b || (a instanceof Obj && kindOf(a) === "object" && a.equals(b))) return true;
  if (depth > MAX_DEPTH) throw tooDeep("the value");
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length &&
      a.every((item, i) => deepEqual(item, b[i], mixNumbers, depth + 1));
  }
  return isDict(a) && isDict(b) && dictSize(a) === dictSize(b) && dictEntries(a).every(([key, item]) => {
    const other = dictGet(b, key);
    return other !== undefined && deepEqual(item, other, mixNumbers, depth + 1);
  });
}

/** The entries by key: numbers first, and text by code point. */
export function sortedEntries(dict: Dict): [Value, Value][] {
  return dictEntries(dict).sort(([a], [b]) => {
    if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
    return Number(isNumber(b)) - Number(isNumber(a)) || compareText(str(a), str(b));
  });
}
