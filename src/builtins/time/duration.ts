import { fail } from "../../base.ts";
import { divideRounding, toFraction } from "../../value/decimal.ts";
import { divide, floorDivide, int, modulo, numberOf, Obj, type Value } from "../../value/mod.ts";

/** Lengths of time are counted in microseconds. */
export const SECOND = 1_000_000n;
export const DAY = 86_400n * SECOND;

const MAX_DAYS = 999_999_999n;

export function pad(number: number | bigint, width = 2): string {
  return `${number}`.padStart(width, "0");
}

/** How many whole `unit`s lie below `amount`, and what is left over. */
export function split(amount: bigint, unit: bigint): [whole: bigint, rest: bigint] {
  const rest = (amount % unit + unit) % unit;
  return [(amount - rest) / unit, rest];
}

/** Fails for an attribute that Python has and we lack, which must not pass for one that is undefined. */
export function refuseLacking(type: string, names: string, name: string): undefined {
  return names.split(" ").includes(name) ? fail(`"${name}" of a ${type} is not supported`) : undefined;
}

/** `top / bottom` to the nearest whole number, with ties to even. */
function rounded(top: bigint, bottom: bigint): bigint {
  if (bottom === 0n) fail("division by zero");
  if (bottom < 0n) return rounded(-top, -bottom);
  return top < 0n ? -divideRounding(-top, bottom) : divideRounding(top, bottom);
}

function fractionOf(value: Value): readonly [top: bigint, bottom: bigint] | undefined {
  const number = numberOf(value);
  if (typeof number === "bigint") return [number, 1n];
  return number !== undefined && Number.isFinite(number) ? toFraction(number) : undefined;
}

/** Python's `timedelta`. */
export class Duration extends Obj {
  readonly days: bigint;
  readonly seconds: bigint;
  readonly microseconds: bigint;

  constructor(readonly length: bigint) {
    super();
    const [days, rest] = split(length, DAY);
    if (days > MAX_DAYS || days < -MAX_DAYS) fail("a timedelta must be shorter than a billion days");
    this.days = days;
    [this.seconds, this.microseconds] = split(rest, SECOND);
  }

  get type(): string {
    return "timedelta";
  }

  override attr(name: string): Value | undefined {
    if (name === "days" || name === "seconds" || name === "microseconds") return int(this[name]);
    return refuseLacking(this.type, "min max resolution", name);
  }

  override truthy(): boolean {
    return this.length !== 0n;
  }

  override equals(other: Value): boolean {
    return this.order(other) === 0;
  }

  override order(other: Value): number | undefined {
    return other instanceof Duration ? Number(this.length - other.length) : undefined;
  }

  override hash(): string {
    return `${this.length}`;
  }

  override operate(symbol: string, left: Value, right: Value): Value | undefined {
    if (left instanceof Duration && right instanceof Duration) return between(symbol, left.length, right.length);
    const fraction = fractionOf(left === this ? right : left);
    if (!fraction) return undefined;
    const [top, bottom] = fraction;
    if (symbol === "*") return new Duration(rounded(this.length * top, bottom));
    if (left !== this) return undefined;
    if (symbol === "/") return new Duration(rounded(this.length * bottom, top));
    if (symbol !== "//" || bottom !== 1n) return undefined;
    return new Duration(BigInt(floorDivide(int(this.length), int(top)) as bigint));
  }

  override str(): string {
    const { days, seconds, microseconds } = this;
    return (days ? `${days} day${days === 1n || days === -1n ? "" : "s"}, ` : "") +
      `${seconds / 3600n}:${pad(seconds / 60n % 60n)}:${pad(seconds % 60n)}` +
      (microseconds ? `.${pad(microseconds, 6)}` : "");
  }

  override repr(): string {
    const parts = (["days", "seconds", "microseconds"] as const).filter((name) => this[name]);
    return `datetime.timedelta(${parts.map((name) => `${name}=${this[name]}`).join(", ") || 0})`;
  }
}

function between(symbol: string, a: bigint, b: bigint): Value | undefined {
  switch (symbol) {
    case "+":
      return new Duration(a + b);
    case "-":
      return new Duration(a - b);
    case "%":
      return new Duration(BigInt(modulo(int(a), int(b)) as bigint));
    case "/":
      return divide(int(a), int(b));
    case "//":
      return floorDivide(int(a), int(b));
  }
  return undefined;
}
