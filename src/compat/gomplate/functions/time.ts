// gomplate's `time`.
import type { Caller } from "../../../engine/builtin.ts";
import { fail } from "../../../base.ts";
import { parseInteger } from "../../../go/stdlib/numbers.ts";
import { duration, mustParseDuration, UNITS } from "../../../go/time/duration.ts";
import { clockOf, loadZone, LOCAL, UTC } from "../../../go/time/instant.ts";
import { afterEpoch, instantOf, later, mustParseTime, now, type Time } from "../../../go/time/time.ts";
import { isFloat, type Value } from "../../../value/mod.ts";
import { toInt, toText } from "./conv.ts";

export const parse = (layout: string, text: Value): Time => mustParseTime(layout, toText(text), UTC, LOCAL);
export const parseLocal = (layout: string, text: Value): Time => mustParseTime(layout, toText(text), LOCAL);
export const parseInLocation = (layout: string, zone: string, text: Value): Time =>
  mustParseTime(layout, toText(text), loadZone(zone));
export const parseDuration = (text: Value): Value => duration(mustParseDuration(toText(text)));

export function durationIn(unit: keyof typeof UNITS, count: Value): Value {
  return duration(BigInt(toInt(count)) * UNITS[unit]);
}

export function unix(seconds: Value): Time {
  if (isFloat(seconds)) fail('"time.Unix" takes no float', "give an int, or a fraction as a string");
  const [, whole = "", fraction = ""] = /^([^.]*)(?:\.(\d*))?$/.exec(toText(seconds)) ?? [];
  const count = parseInteger(whole) ?? fail("the value is not a number of seconds");
  return later(afterEpoch(count), BigInt(fraction.slice(0, 9).padEnd(9, "0")));
}

export function since(this: Caller, time: Value): Value {
  return duration(now(this).nanos - instantOf(time).nanos);
}

export function until(this: Caller, time: Value): Value {
  return duration(instantOf(time).nanos - now(this).nanos);
}

export function zoneName(this: Caller): string {
  return clockOf(now(this)).offset.name;
}

export function zoneOffset(this: Caller): number {
  return clockOf(now(this)).offset.east;
}
