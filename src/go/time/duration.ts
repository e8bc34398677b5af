// Go's `time.Duration`: a number of nanoseconds that fits 64 bits.
import { fail } from "../../base.ts";
import { float, type Int, int, isInt, type Value } from "../../value/mod.ts";
import { describe, fitsInt } from "../stdlib/values.ts";
import { methods, NamedInt } from "../template/structs.ts";

export const SECOND = 1_000_000_000n;
export const UNITS = { ns: 1n, us: 1000n, ms: 1_000_000n, s: SECOND, m: 60n * SECOND, h: 3600n * SECOND };
const TYPE = "time.Duration";

export const magnitude = (nanos: bigint): bigint => nanos < 0n ? -nanos : nanos;

/** `size` in `unit`s, which is a power of ten, with as few places as it needs. */
function inUnits(size: bigint, unit: bigint): string {
  return `${size / unit}.${`${unit + size % unit}`.slice(1)}`.replace(/\.?0*$/, "");
}

/** Such as `1h0m2.5s` or `300ms`. */
function textOf(nanos: bigint): string {
  const { us, ms, m, h } = UNITS;
  const [sign, size] = [nanos < 0n ? "-" : "", magnitude(nanos)];
  if (size > 0n && size < SECOND) {
    return sign + (size < us ? `${size}ns` : size < ms ? `${inUnits(size, us)}µs` : `${inUnits(size, ms)}ms`);
  }
  return `${sign}${size >= h ? `${size / h}h` : ""}${size >= m ? `${size % h / m}m` : ""}${inUnits(size % m, SECOND)}s`;
}

/** The nanoseconds of a duration. As in Go, an int serves as one. */
export function lengthOf(value: Value): bigint {
  if (value instanceof NamedInt && value.type === TYPE) return BigInt(value.number);
  return isInt(value) ? BigInt(value as Int) : fail(`a duration is needed here, not ${describe(value)}`);
}

/** `nanos` as a multiple of `step`: the nearest, with halves away from zero, or the next towards zero. */
export function multipleOf(nanos: bigint, step: bigint, toNearest: boolean): bigint {
  if (step <= 0n) return nanos;
  const half = toNearest ? step / 2n : 0n;
  return (nanos + (nanos < 0n ? -half : half)) / step * step;
}

export function duration(nanos: bigint): NamedInt {
  // Go would give a wrong length here without an error.
  if (!fitsInt(nanos)) fail("a duration can be at most 292 years");
  const fractional = (unit: bigint): Value => float(Number(nanos / unit) + Number(nanos % unit) / Number(unit));
  return new NamedInt(TYPE, int(nanos), textOf(nanos), {
    Hours: fractional(UNITS.h),
    Minutes: fractional(UNITS.m),
    Seconds: fractional(SECOND),
    Milliseconds: int(nanos / UNITS.ms),
    Microseconds: int(nanos / UNITS.us),
    Nanoseconds: int(nanos),
    Abs: () => duration(magnitude(nanos)),
    ...methods({
      Round: ["any", (step: Value) => duration(multipleOf(nanos, lengthOf(step), true))],
      Truncate: ["any", (step: Value) => duration(multipleOf(nanos, lengthOf(step), false))],
    }),
  });
}

export const DURATION_HINT = "write one such as 90s or -1h30m; the largest unit is h";

export function mustParseDuration(text: string): bigint {
  return parseDuration(text) ?? fail("the text is not a duration", DURATION_HINT);
}

/** The nanoseconds that text such as `-1.5h30m` spells, if it does. */
export function parseDuration(text: string): bigint | undefined {
  if (/^[+-]?0$/.test(text)) return 0n;
  const term = /(?=\.?\d)(\d{0,40})(?:\.(\d*))?(ns|[uµμ]s|ms|s|m|h)/y;
  let sum = 0n;
  term.lastIndex = Number(/^[+-]/.test(text));
  do {
    const [, whole, fraction = "", name] = term.exec(text) ?? [];
    if (name === undefined) return undefined;
    const unit = UNITS[name.replace(/[µμ]/, "u") as keyof typeof UNITS];
    const places = fraction.slice(0, 18);
    sum += BigInt(whole) * unit + BigInt(Math.trunc(Number(places) * (Number(unit) / 10 ** places.length)));
  } while (term.lastIndex < text.length);
  if (text[0] === "-") sum = -sum;
  return fitsInt(sum) ? sum : undefined;
}
