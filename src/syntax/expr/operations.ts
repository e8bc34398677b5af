// What expr's operators do. Nothing is converted: a value of the wrong kind is an error.
import { checkItems, checkSize, fail } from "../../base.ts";
import {
  compareText,
  type Dict,
  dictGet,
  float,
  type Int,
  isDict,
  isInt,
  slice,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import * as go from "../../go/stdlib/values.ts";
import { pow } from "../../value/power.ts";

export type Binary = (a: Value, b: Value) => Value;

function mismatch(operator: string, a: Value, b: Value): never {
  const mixed = [a, b].some(go.isNumber) && [a, b].some((value) => typeof value === "string");
  const hint = mixed ? "convert one side with int(), float() or string()" : undefined;
  return fail(`cannot use "${operator}" on ${go.describe(a)} and ${go.describe(b)}`, hint);
}

export function isTrue(value: Value): boolean {
  if (typeof value === "boolean") return value;
  return value instanceof Undefined ? value.or(false) : fail(`expected a bool, found ${go.describe(value)}`);
}

export function isNil(value: Value): boolean {
  return value === null || value instanceof Undefined;
}

export function number(value: Value): Value {
  return go.isNumber(value) ? value : fail(`expected a number, found ${go.describe(value)}`);
}

export function onNumbers(operator: string, operate: Binary): Binary {
  return (a, b) => go.isNumber(a) && go.isNumber(b) ? operate(a, b) : mismatch(operator, a, b);
}

export function onInts(operator: string, operate: (a: bigint, b: bigint) => Value): Binary {
  return (a, b) => isInt(a) && isInt(b) ? operate(BigInt(a as Int), BigInt(b as Int)) : mismatch(operator, a, b);
}

export function onText(operator: string, test: (a: string, b: string) => boolean): Binary {
  return (a, b) =>
    a !== null && b !== null &&
    (typeof a === "string" && typeof b === "string" ? test(a, b) : mismatch(operator, a, b));
}

export function add(a: Value, b: Value): Value {
  if (go.isNumber(a) && go.isNumber(b)) return go.add(a, b);
  if (typeof a !== "string" || typeof b !== "string") return mismatch("+", a, b);
  checkSize(a.length + b.length);
  return a + b;
}

export function power(a: Value, b: Value): Value {
  return float(pow(go.double(a), go.double(b)));
}

export function range(from: bigint, to: bigint): Value[] {
  const length = Math.max(0, Number(to - from) + 1);
  checkItems(length, "the range");
  const first = go.wrap(from);
  return Array.from({ length }, (_, i) => go.add(first, i));
}

export function equal(a: Value, b: Value): boolean {
  return go.deepEqual(a, b, true);
}

export function order(operator: string, a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  return go.isNumber(a) && go.isNumber(b) ? go.compareNumbers(a, b) : mismatch(operator, a, b);
}

export function entry(map: Dict, key: Value): Value | undefined {
  return Array.isArray(key) || isDict(key) ? fail(`${go.describe(key)} cannot be a key`) : dictGet(map, key);
}

export function isIn(item: Value, container: Value): boolean {
  if (Array.isArray(container)) return container.some((other) => equal(item, other));
  return isDict(container)
    ? entry(container, item) !== undefined
    : container !== null && mismatch("in", item, container);
}

/** `owner[key]`; `undefined` if it is a map without the key. */
export function member(owner: Value, key: Value): Value | undefined {
  if (isDict(owner)) return entry(owner, key);
  if (!Array.isArray(owner)) {
    return fail(
      `${go.describe(owner)} has no members`,
      owner === null ? 'use "?." where a value may be nil' : undefined,
    );
  }
  if (!isInt(key)) fail(`the index of a list must be an int, not ${go.describe(key)}`);
  const index = Number(key);
  if (index >= owner.length || index < -owner.length) fail(`the index is out of range for a length of ${owner.length}`);
  return owner.at(index) ?? null;
}

export function part(whole: Value, from: Value, to: Value): Value {
  if (typeof whole !== "string" && !Array.isArray(whole)) fail(`cannot slice ${go.describe(whole)}`);
  for (const bound of [from, to]) {
    if (!isInt(bound)) fail(`the bound of a slice must be an int, not ${go.describe(bound)}`);
  }
  return slice(whole, from, to, null);
}
