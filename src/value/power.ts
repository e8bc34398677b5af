// Powers and logarithms of floats. The runtimes' `Math` functions differ in the last digit, so results are computed in
// big integers and rounded once, to the nearest float. Python's C library nearly always gives that float too.
import { fail } from "../base.ts";
import { bitLength, divideRounding, toFraction } from "./decimal.ts";

/** The binary places of the fixed-point numbers here. An exponent can magnify an error by 2 ** 63. */
const PLACES = 192n;
const ONE = 1n << PLACES;
/** How many of the `PLACES` are sure to be right in a power. */
const SURE_PLACES = 110n;
/** Up to this size, a whole exponent is quicker to work out exactly. */
const SMALL_EXPONENT = 64;

/** The float nearest to `top / bottom`, which is positive. */
function nearest(top: bigint, bottom: bigint): number {
  // The quotient is scaled to 53 bits, or to fewer where it is too small for a float to have that many.
  const scaled = (shift: number): [bigint, bigint] =>
    shift < 0 ? [top, bottom << BigInt(-shift)] : [top << BigInt(shift), bottom];
  const guess = 53 - bitLength(top) + bitLength(bottom);
  const [a, b] = scaled(guess);
  const shift = Math.min(a >> 53n >= b ? guess - 1 : guess, 1074);
  return Number(divideRounding(...scaled(shift))) * 2 ** -shift;
}

/** ln(top / bottom) in fixed point, for a quotient from 1/2 to 2. It is 2 (z + z³/3 + z⁵/5 + …). */
function lnNearOne(top: bigint, bottom: bigint): bigint {
  if (top < bottom) return -lnNearOne(bottom, top);
  const z = (top - bottom << PLACES) / (top + bottom);
  const square = z * z >> PLACES;
  let sum = 0n;
  for (let term = z, n = 1n; term > 0n; term = term * square >> PLACES, n += 2n) sum += term / n;
  return 2n * sum;
}

let knownLn2: bigint | undefined;
const ln2 = (): bigint => knownLn2 ??= lnNearOne(2n, 1n);

/** A positive, finite float as `top / bottom * 2 ** twos`, where the quotient is at least 1 and below 2. */
function normalized(x: number): { top: bigint; bottom: bigint; twos: number } {
  const [top, denominator] = toFraction(x);
  return { top, bottom: 1n << BigInt(bitLength(top) - 1), twos: bitLength(top) - bitLength(denominator) };
}

function fixedLn(x: number): bigint {
  const { top, bottom, twos } = normalized(x);
  return lnNearOne(top, bottom) + BigInt(twos) * ln2();
}

/** The float nearest to e to the power of the fixed-point number `t`. */
function exp(t: bigint): number {
  const twos = t / ln2();
  if (twos > 1100n || twos < -1100n) return twos > 0n ? Infinity : 0;
  const rest = t - twos * ln2();
  let sum = 0n;
  for (let term = ONE, n = 1n; term !== 0n; term = (term * rest >> PLACES) / n++) sum += term;
  // Rounds off the uncertain places, so that a result halfway between two floats is an exact tie.
  const [top, bottom] = [divideRounding(sum, ONE >> SURE_PLACES), 1n << SURE_PLACES];
  return twos < 0n ? nearest(top, bottom << -twos) : nearest(top << twos, bottom);
}

/** C's `pow`, which never fails: its result may be infinite or NaN. */
export function pow(x: number, y: number): number {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (x === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x < 0) return Number.isInteger(y) ? pow(-x, y) * (y % 2 === 0 ? 1 : -1) : NaN;
  // Every runtime rounds a square and a square root correctly.
  if (y === 2) return x * x;
  if (y === 0.5) return Math.sqrt(x);
  if (Number.isInteger(y) && Math.abs(y) <= SMALL_EXPONENT) {
    const [top, bottom] = toFraction(x).map((part) => part ** BigInt(Math.abs(y)));
    return y < 0 ? nearest(bottom, top) : nearest(top, bottom);
  }
  const [top, bottom] = toFraction(y);
  return exp(fixedLn(x) * top / bottom);
}

/** Python's `x ** y` on floats. */
export function floatPower(x: number, y: number): number {
  const result = pow(x, y);
  if (Number.isFinite(result) || !Number.isFinite(x) || !Number.isFinite(y)) return result;
  if (x === 0) fail("zero cannot be raised to a negative power");
  if (Number.isNaN(result)) fail("the power is a complex number, which inlay does not have");
  return fail("the power is too large for a float");
}

/** The natural logarithm of a positive number. */
export function ln(x: number): number {
  return Number.isFinite(x) ? Number(fixedLn(x)) / Number(ONE) : x;
}

/** log10(2) as a sum. The first part has so few bits that multiplying it by an exponent is exact. */
const LOG10_2 = [0.30102999566361177, 3.694239077158931e-13];

/** The logarithm to base 10 of a positive number. It is rounded at each step, as Python's is on Linux. */
export function log10(x: number): number {
  if (!Number.isFinite(x)) return x;
  const twos = normalized(x).twos + (x < 1 ? 1 : 0);
  return twos * LOG10_2[1] + Math.LOG10E * ln(x / 2 ** twos) + twos * LOG10_2[0];
}
