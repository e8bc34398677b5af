// Decimal digits of a double, rounded as Python does: on the exact binary value, with ties to even.
// JavaScript's `toFixed` sends ties away from zero and stops at 100 digits.
import { fail } from "../base.ts";
import { type Int, int } from "./number.ts";
import { repeat } from "./text.ts";

/** No double has more decimal places than this, so further ones are zeros. */
const MAX_PLACES = 1074;

export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** A finite double as a fraction in lowest terms. */
export function toFraction(value: number): [bigint, bigint] {
  let doublings = 0n;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return [BigInt(value), 1n << doublings];
}

/** `top / bottom` to the nearest integer, ties to even. Neither is negative. */
export function divideRounding(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const excess = top % bottom * 2n - bottom;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** `size * 10 ** places` as a fraction. */
function shifted(size: number, places: number): [bigint, bigint] {
  const [top, bottom] = toFraction(size);
  const scale = 10n ** BigInt(Math.abs(places));
  return places < 0 ? [top, bottom * scale] : [top * scale, bottom];
}

/** The digits of `size * 10 ** places`, rounded to an integer. */
function scaledDigits(size: number, places: number): string {
  return divideRounding(...shifted(size, Math.min(places, MAX_PLACES))) + repeat("0", places - MAX_PLACES);
}

/** A finite magnitude with `places` digits after the point. */
export function toFixed(size: number, places: number): string {
  // Only a value with exactly one more binary place than `places` can be a tie.
  if (size < 1e21 && places <= 20 && size * 2 ** (places + 1) % 2 !== 1) return size.toFixed(places);
  const digits = scaledDigits(size, places).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` significant digits of a finite magnitude, and the power of ten of the first. */
export function toDigits(size: number, count: number): { digits: string; exponent: number } {
  if (size === 0) return { digits: repeat("0", count), exponent: 0 };
  let exponent = Number(size.toExponential().split("e")[1]);
  // The shortest form of a value just below a power of ten is that power.
  const [top, bottom] = shifted(size, -exponent);
  if (top < bottom) exponent--;
  const digits = scaledDigits(size, count - 1 - exponent);
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

/** Python's `round(value, places)` for a float. */
export function roundDouble(value: number, places: number): number {
  if (!Number.isFinite(value) || value === 0 || places > MAX_PLACES) return value;
  if (places < -309) return value * 0;
  const size = Math.abs(value);
  const rounded = Number(places >= 0 ? toFixed(size, places) : `${scaledDigits(size, places)}e${-places}`);
  return Number.isFinite(rounded) ? Math.sign(value) * rounded : fail("the rounded value is too large for a float");
}

/** Python's `int` of a number: drops the fraction. */
export function truncate(value: number | bigint): Int {
  if (typeof value === "bigint") return value;
  if (!Number.isFinite(value)) fail("an infinite or NaN float cannot become an int");
  return Math.abs(value) < 2 ** 53 ? Math.trunc(value) + 0 : int(BigInt(value));
}
