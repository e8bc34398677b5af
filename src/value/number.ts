import { fail } from "../base.ts";
import { Float, typeFault, typeName, type Value } from "./types.ts";

export type Int = number | bigint;

/** The float with this value. */
export function float(value: number): number | Float {
  return Number.isSafeInteger(value) ? new Float(value) : value;
}

/** The int with this value: a `number` wherever one is exact. */
export function int(value: bigint): Int {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

/** Whether `value` is an int. Booleans do not count. */
export function isInt(value: unknown): boolean {
  return Number.isSafeInteger(value) || typeof value === "bigint";
}

export function isFloat(value: unknown): boolean {
  return typeof value === "number" ? !Number.isSafeInteger(value) : value instanceof Float;
}

/** The numeric value of an int, float or boolean; `undefined` for any other value. */
export function numberOf(value: Value): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof Float ? value.value : undefined;
}

/** The value of an int or boolean; `undefined` for any other value. */
export function intOf(value: Value): Int | undefined {
  return isFloat(value) ? undefined : numberOf(value);
}

/** A count or position: an int or boolean, else an error that names `what`. Huge ints lose precision. */
export function toIndex(value: Value, what: string): number {
  return Number(intOf(value) ?? typeFault(`${what} must be an int, not ${typeName(value)}`, [value]));
}

/** Converts to a double. Fails for an int that is too large. */
export function toDouble(magnitude: number | bigint): number {
  if (typeof magnitude === "number") return magnitude;
  const double = Number(magnitude);
  return Number.isFinite(double) ? double : fail("the int is too large to convert to a float");
}

/** Python's `repr` of a float. The digits are JavaScript's; the two differ in where the exponent starts. */
export function floatRepr(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "nan";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size >= 1e16 || size < 1e-4) return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  return Number.isInteger(value) ? `${value}.0` : `${value}`;
}
