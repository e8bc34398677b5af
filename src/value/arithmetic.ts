import { checkIntBits, checkItems, checkSize, countSteps, fail, MAX_INT_BITS } from "../base.ts";
import { numberHint } from "./compare.ts";
import { float, int, intOf, isFloat, numberOf, toDouble } from "./number.ts";
import { bitLength } from "./decimal.ts";
import { floatPower } from "./power.ts";
import { listHint } from "./sequence.ts";
import { append } from "./text.ts";
import { Markup, Obj, textOf, Tuple, tuple, typeFault, typeName, type Value } from "./types.ts";

/** Applies a numeric operator: on exact integers if both sides are ints, else on doubles. */
function numeric(
  symbol: string,
  a: Value,
  b: Value,
  onInts: (x: bigint, y: bigint) => Value,
  onFloats: (x: number, y: number) => number,
): Value {
  const x = numberOf(a);
  const y = numberOf(b);
  if (x === undefined || y === undefined) {
    for (const operand of [a, b]) {
      const result = operand instanceof Obj ? operand.operate(symbol, a, b) : undefined;
      if (result !== undefined) return result;
    }
    const hint = numberHint(a, b) ?? listHint(a) ?? listHint(b);
    return typeFault(`cannot apply "${symbol}" to ${typeName(a)} and ${typeName(b)}`, [a, b], hint);
  }
  return isFloat(a) || isFloat(b) ? float(onFloats(toDouble(x), toDouble(y))) : onInts(BigInt(x), BigInt(y));
}

function isSmall(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

/** Checks the size of a sum or difference. It is at most one bit longer than its operands, so a late check is safe. */
function bounded(value: bigint): Value {
  const result = int(value);
  if (typeof result === "bigint" && BigInt.asIntN(MAX_INT_BITS, value) !== value) checkIntBits(bitLength(value));
  return result;
}

function divisor<T extends number | bigint>(value: T): T {
  return value == 0 ? fail("division by zero") : value;
}

export function add(a: Value, b: Value): Value {
  if (isSmall(a) && isSmall(b) && isSmall(a + b)) return a + b;
  if ((typeof a === "string" || a instanceof Markup) && (typeof b === "string" || b instanceof Markup)) {
    const safe = a instanceof Markup ? a : b instanceof Markup ? b : undefined;
    return safe ? safe.concat([a, b]) : append(a as string, b as string);
  }
  if (Array.isArray(a) && Array.isArray(b) && a instanceof Tuple === b instanceof Tuple) {
    checkItems(a.length + b.length);
    countSteps((a.length + b.length) >> 5);
    return a instanceof Tuple ? tuple([...a, ...b]) : a.concat(b);
  }
  return numeric("+", a, b, (x, y) => bounded(x + y), (x, y) => x + y);
}

export function subtract(a: Value, b: Value): Value {
  if (isSmall(a) && isSmall(b) && isSmall(a - b)) return a - b;
  return numeric("-", a, b, (x, y) => bounded(x - y), (x, y) => x - y);
}

export function multiply(a: Value, b: Value): Value {
  // Adding zero turns JavaScript's -0, which no int has, into 0.
  if (isSmall(a) && isSmall(b) && isSmall(a * b)) return a * b + 0;
  return repeat(a, b) ?? repeat(b, a) ?? numeric("*", a, b, (x, y) => {
    checkIntBits(bitLength(x) + bitLength(y));
    return int(x * y);
  }, (x, y) => x * y);
}

function repeat(sequence: Value, times: Value): Value | undefined {
  const given = intOf(times);
  if (given === undefined) return undefined;
  const count = Math.max(0, Math.min(Number(given), Number.MAX_SAFE_INTEGER));
  const text = textOf(sequence);
  if (text !== undefined) {
    checkSize(text.length * count);
    return sequence instanceof Markup ? sequence.with(text.repeat(count)) : text.repeat(count);
  }
  if (!Array.isArray(sequence)) return undefined;
  const total = sequence.length * count;
  checkItems(total);
  const items: Value[] = [];
  for (let i = 0; i < total; i++) items.push(sequence[i % sequence.length]);
  return sequence instanceof Tuple ? tuple(items) : items;
}

export function divide(a: Value, b: Value): Value {
  if (isSmall(a) && isSmall(b)) return float(a / divisor(b));
  return numeric("/", a, b, (x, y) => float(ratio(x, divisor(y))), (x, y) => x / divisor(y));
}

/** `x / y` rounded once. Converting each side to a double first would round three times. */
function ratio(x: bigint, y: bigint): number {
  const shift = 66 - bitLength(x) + bitLength(y);
  const [top, bottom] = shift > 0 ? [x << BigInt(shift), y] : [x, y << BigInt(-shift)];
  const quotient = top / bottom;
  const sticky = top % bottom === 0n ? 0n : quotient < 0n ? -1n : 1n;
  const half = Math.trunc(shift / 2);
  const result = x === 0n ? 0 / Number(y) : Number(quotient * 2n + sticky) / 2 * 2 ** -half * 2 ** (half - shift);
  return Number.isFinite(result) ? result : fail("the quotient is too large for a float");
}

export function floorDivide(a: Value, b: Value): Value {
  if (isSmall(a) && isSmall(b) && Math.abs(a) < 2 ** 32) return Math.floor(a / divisor(b)) + 0;
  return numeric("//", a, b, (x, y) => int((x - intModulo(x, y)) / y), (x, y) => {
    const rest = x % divisor(y);
    const quotient = (x - rest) / y - (rest !== 0 && rest < 0 !== y < 0 ? 1 : 0);
    if (quotient === 0) return x / y < 0 || Object.is(x / y, -0) ? -0 : 0;
    const floor = Math.floor(quotient);
    return quotient - floor > 0.5 ? floor + 1 : floor;
  });
}

/** The remainder of numbers, which has the divisor's sign. `%` on text is formatting, a built-in. */
export function modulo(a: Value, b: Value): Value {
  if (isSmall(a) && isSmall(b) && a >= 0 && b > 0) return a % b;
  return numeric("%", a, b, (x, y) => int(intModulo(x, y)), (x, y) => {
    const rest = x % divisor(y);
    return rest === 0 ? (y < 0 ? -0 : 0) : rest < 0 !== y < 0 ? rest + y : rest;
  });
}

function intModulo(x: bigint, y: bigint): bigint {
  const rest = x % divisor(y);
  return rest !== 0n && rest < 0n !== y < 0n ? rest + y : rest;
}

export function power(a: Value, b: Value): Value {
  return numeric("**", a, b, (x, y) => {
    if (y < 0n) return float(floatPower(toDouble(x), toDouble(y)));
    if (x >= -1n && x <= 1n) return int(y === 0n ? 1n : y % 2n === 0n ? x * x : x);
    checkIntBits(Math.min(Math.log2(Math.abs(Number(x))), bitLength(x)) * Number(y));
    return int(x ** y);
  }, floatPower);
}

export function negate(value: Value): Value {
  const opposite = value instanceof Obj ? value.operate("*", value, -1) : undefined;
  if (opposite !== undefined) return opposite;
  const number = numberOf(value) ?? typeFault(`cannot apply "-" to ${typeName(value)}`, [value]);
  if (typeof number === "bigint") return int(-number);
  return isFloat(value) ? float(-number) : 0 - number;
}

export function plus(value: Value): Value {
  const number = numberOf(value) ?? typeFault(`cannot apply "+" to ${typeName(value)}`, [value]);
  return typeof value === "boolean" ? number : value;
}
