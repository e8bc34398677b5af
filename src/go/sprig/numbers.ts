import { fail } from "../../base.ts";
import { float, type Int, int, Range, type Value } from "../../value/mod.ts";
import { doubt } from "../template/calls.ts";
import { NamedInt } from "../template/structs.ts";
import { parseDecimal, parseDouble, parseInteger } from "../stdlib/numbers.ts";
import { goPrint, printFloatInFull } from "../stdlib/print.ts";
import type { Functions, Typed } from "../stdlib/signature.ts";
import { add, divisor, double, fitsInt, isNumber, multiply, subtract, truncated, wrap } from "../stdlib/values.ts";

/** Sprig takes what it cannot read for 0. That is usually meant for what is unset, and seldom for anything else. */
function zeroFor(value: Value, wanted: string): 0 {
  if (value !== "" && value !== null) {
    doubt(`the value is not ${wanted}, so it counts as 0`, "correct the value, or test it before this call");
  }
  return 0;
}

/** Sprig takes these for their numbers, though not a duration. */
function isMonthOrWeekday(value: Value): value is NamedInt {
  return value instanceof NamedInt && value.type !== "time.Duration";
}

export function toInteger(value: Value): Int {
  if (isNumber(value)) return truncated(value);
  if (isMonthOrWeekday(value)) return value.number;
  if (typeof value === "boolean") return Number(value);
  const whole = typeof value === "string" ? parseInteger(value.replace(/\.0+$/, "")) : undefined;
  return whole !== undefined && fitsInt(whole) ? int(whole) : zeroFor(value, "an integer");
}

function toDouble(value: Value): number {
  if (isMonthOrWeekday(value)) return Number(value.number);
  if (isNumber(value) || typeof value === "boolean") return double(value);
  return (typeof value === "string" ? parseDouble(value) : undefined) ?? zeroFor(value, "a number");
}

function fromOctal(value: Value): Int {
  const text = goPrint(value);
  return /^[+-]?[0-7]+$/.test(text) ? toInteger(text.replace(/(?=\d)/, "0")) : zeroFor(value, "an octal number");
}

export function quotient(a: Int, b: Int): Int {
  return wrap(BigInt(a) / divisor(BigInt(b)));
}

export function remainder(a: Int, b: Int): Int {
  return wrap(BigInt(a) % divisor(BigInt(b)));
}

/** A function that makes ints of its arguments and combines them from the left. */
function onInts(parameters: string, combine: (a: Int, b: Int) => Value): Typed {
  return [parameters, (first: Value = 0, ...rest: Value[]) => {
    return rest.map(toInteger).reduce((a, b) => combine(a, b) as Int, toInteger(first));
  }];
}

/** Sprig's float arithmetic is decimal, so that 0.1 and 0.2 make 0.3. This is `digits` over ten to the `scale`. */
type Decimal = readonly [digits: bigint, scale: number];

/** The places after the point that a division keeps. */
const DIVISION_SCALE = 16;

function toDecimal(value: Value): Decimal {
  const number = toDouble(value);
  if (!Number.isFinite(number)) fail("cannot calculate with Inf or NaN");
  const [whole, fraction = ""] = printFloatInFull(number).split(".");
  return [BigInt(whole + fraction), fraction.length];
}

const tenTo = (power: number): bigint => 10n ** BigInt(power);

function sum([a, m]: Decimal, [b, n]: Decimal): Decimal {
  const scale = Math.max(m, n);
  return [a * tenTo(scale - m) + b * tenTo(scale - n), scale];
}

function divide([a, m]: Decimal, [b, n]: Decimal): Decimal {
  if (b === 0n) fail("cannot divide by zero");
  // A half is rounded away from zero.
  const halves = 2n * a * tenTo(n + DIVISION_SCALE) / (b * tenTo(m));
  return [(halves + (halves < 0n ? -1n : 1n)) / 2n, DIVISION_SCALE];
}

function calculate(combine: (a: Decimal, b: Decimal) => Decimal, values: Value[]): Value {
  const [digits, scale] = values.map(toDecimal).reduce(combine);
  return float(Number(`${digits}e-${scale}`));
}

function onDecimals(combine: (a: Decimal, b: Decimal) => Decimal): Typed {
  return ["any any...", (...values: Value[]) => calculate(combine, values)];
}

/** Rounds up from the fraction `threshold`. As in Sprig, a negative number always goes down. */
function round(value: Value, places: Int, threshold: Value = 0.5): Value {
  const unit = Number(`1e${places}`);
  const scaled = toDouble(value) * unit;
  return float((scaled % 1 >= double(threshold) ? Math.ceil(scaled) : Math.floor(scaled)) / unit);
}

export function steps(start: Int, stop: Int, step: Int): Value[] {
  return step === 0 ? [] : new Range(start, stop, step).iterate();
}

/** The shell's `seq`: `[FIRST [STEP]] LAST`, as text. */
function seq(...args: Int[]): string {
  if (args.length === 0) return "";
  const [first, last] = [args.length > 1 ? args[0] : 1, args.at(-1)!];
  const direction = last < first ? -1 : 1;
  return steps(first, add(last, direction) as Int, args.length === 3 ? args[1] : direction).join(" ");
}

export const NUMBERS: Functions = {
  "int int64": ["any", toInteger],
  float64: ["any", (value: Value) => float(toDouble(value))],
  atoi: ["string", (text: string) => int(parseDecimal(text) ?? BigInt(zeroFor(text, "an integer")))],
  toDecimal: ["any", fromOctal],
  add: onInts("any...", add),
  add1: ["any", (value: Value) => add(toInteger(value), 1)],
  sub: onInts("any any", subtract),
  mul: onInts("any any...", multiply),
  div: onInts("any any", quotient),
  mod: onInts("any any", remainder),
  "max biggest": onInts("any any...", (a, b) => a > b ? a : b),
  min: onInts("any any...", (a, b) => a < b ? a : b),
  addf: ["any...", (...values: Value[]) => calculate(sum, [0, ...values])],
  add1f: ["any", (value: Value) => calculate(sum, [value, 1])],
  subf: onDecimals((a, [digits, scale]) => sum(a, [-digits, scale])),
  mulf: onDecimals(([a, m], [b, n]) => [a * b, m + n]),
  divf: onDecimals(divide),
  maxf: ["any any...", (...values: Value[]) => float(Math.max(...values.map(toDouble)))],
  minf: ["any any...", (...values: Value[]) => float(Math.min(...values.map(toDouble)))],
  floor: ["any", (value: Value) => float(Math.floor(toDouble(value)))],
  ceil: ["any", (value: Value) => float(Math.ceil(toDouble(value)))],
  round: ["any int number?", round],
  until: ["int", (count: Int) => steps(0, count, count < 0 ? -1 : 1)],
  untilStep: ["int int int", steps],
  seq: ["int? int? int?", seq],
};
