import { fail } from "../base.ts";

/** Python's `x ** y` on floats. */
export function floatPower(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (!Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x === 0 && y < 0) fail("zero cannot be raised to a negative power");
  if (x < 0 && !Number.isInteger(y)) fail("the power is a complex number, which inlay does not have");
  const result = y === 0.5 && x > 0 ? Math.sqrt(x) : x ** y;
  return Number.isFinite(result) ? result : fail("the power is too large for a float");
}
