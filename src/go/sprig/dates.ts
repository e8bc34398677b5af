// Sprig's dates. Sprig silently replaces a value that it cannot use. These functions do so too, but warn.
import type { Caller } from "../../engine/builtin.ts";
import { type Int, isInt, type Value } from "../../value/mod.ts";
import { parseDecimal } from "../stdlib/numbers.ts";
import { describe } from "../stdlib/values.ts";
import { doubt } from "../template/calls.ts";
import {
  duration as durationOf,
  DURATION_HINT,
  magnitude,
  multipleOf,
  mustParseDuration,
  parseDuration,
  SECOND,
  UNITS,
} from "../time/duration.ts";
import { clockOf, type Instant, loadZone, LOCAL, YEAR_ONE } from "../time/instant.ts";
import { formatTime } from "../time/layout.ts";
import { parseTime } from "../time/parse.ts";
import { afterEpoch, instantOf, isTime, later, mustParseTime, now as present, Time } from "../time/time.ts";

/** A time, or an int of seconds since 1970. */
function timeIn(caller: Caller, value: Value): Instant {
  if (isTime(value)) return instantOf(value);
  if (isInt(value)) return afterEpoch(value as Int);
  if (value !== null && value !== "") {
    doubt(`${describe(value)} is no time, so it counts as now`, 'read a date with "toDate", or seconds with "int"');
  }
  return present(caller);
}

export function now(this: Caller): Time {
  return new Time(present(this));
}

export function dateInZone(this: Caller, layout: string, value: Value, zone = "Local"): string {
  return formatTime(layout, { nanos: timeIn(this, value).nanos, zone: loadZone(zone) });
}

export function htmlDateInZone(this: Caller, value: Value, zone?: string): string {
  return dateInZone.call(this, "2006-01-02", value, zone);
}

export function ago(this: Caller, value: Value): string {
  const { nanos } = timeIn(this, value);
  return durationOf(multipleOf(present(this).nanos - nanos, SECOND, true)).str();
}

export function unixEpoch(value: Value): string {
  return `${clockOf(instantOf(value)).unix}`;
}

/** `length`, which was read from `value`. If none could be read, it is 0, with a warning unless `value` is empty. */
function orZero(length: bigint | undefined, value: Value, hint = DURATION_HINT): bigint {
  if (length === undefined && value !== null && value !== "") {
    doubt("the value is not a duration, so it counts as 0", hint);
  }
  return length ?? 0n;
}

export function dateModify(text: string, time: Value): Time {
  return later(instantOf(time), orZero(parseDuration(text), text));
}

export function mustDateModify(text: string, time: Value): Time {
  return later(instantOf(time), mustParseDuration(text));
}

export function toDate(layout: string, text: string): Time {
  const instant = parseTime(layout, text, LOCAL, LOCAL);
  if (!instant && text !== "") {
    doubt(
      "the text does not fit the layout, so it counts as the year 1",
      'correct it; "mustToDate" makes this an error',
    );
  }
  return new Time(instant ?? YEAR_ONE);
}

export function mustToDate(layout: string, text: string): Time {
  return mustParseTime(layout, text, LOCAL);
}

export function duration(seconds: Value): string {
  const count = isInt(seconds)
    ? BigInt(seconds as Int)
    : typeof seconds === "string"
    ? parseDecimal(seconds)
    : undefined;
  return durationOf(orZero(count, seconds, "give a whole number of seconds") * SECOND).str();
}

const DAY = 24n * UNITS.h;
const ROUND_UNITS = Object.entries({ y: 365n * DAY, mo: 30n * DAY, d: DAY, h: UNITS.h, m: UNITS.m, s: SECOND });

/** Takes text such as `2h10m`, an int of nanoseconds, or a time, whose age counts. */
export function durationRound(this: Caller, value: Value): string {
  const length = isTime(value)
    ? present(this).nanos - instantOf(value).nanos
    : isInt(value)
    ? BigInt(value as Int)
    : orZero(typeof value === "string" ? parseDuration(value) : undefined, value);
  const size = magnitude(length);
  const found = ROUND_UNITS.find(([, unit]) => size > unit);
  return found ? `${size / found[1]}${found[0]}` : "0s";
}
