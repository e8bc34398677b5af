// gomplate's `time`.
import type { Caller } from "../../../engine/builtin.ts";
import { fail } from "../../../base.ts";
import { parseInteger } from "../../../go/stdlib/numbers.ts";
import { duration, DURATION_HINT, parseDuration as lengthIn, UNITS } from "../../../go/time/duration.ts";
import { clockOf, loadZone, LOCAL, UTC } from "../../../go/time/instant.ts";
import { parseTime } from "../../../go/time/parse.ts";
import { afterEpoch, instantOf, later, now, Time } from "../../../go/time/time.ts";
import { isFloat, type Value } from "../../../value/mod.ts";
import type { TimeZone } from "../../../zones/zone.ts";
import { toInt, toText } from "./conv.ts";

function parseIn(layout: string, text: Value, usual: TimeZone, known = usual): Time {
  return new Time(parseTime(layout, toText(text), usual, known) ?? fail("the text does not fit the layout"));
}

export const parse = (layout: string, text: Value): Time => parseIn(layout, text, UTC, LOCAL);
export const parseLocal = (layout: string, text: Value): Time => parseIn(layout, text, LOCAL);
export const parseInLocation = (layout: string, zone: string, text: Value): Time =>
  parseIn(layout, text, loadZone(zone));

export function parseDuration(text: Value): Value {
  return duration(lengthIn(toText(text)) ?? fail("the text is not a duration", DURATION_HINT));
}

export function durationIn(unit: keyof typeof UNITS, count: Value): Value {
  return duration(BigInt(toInt(count)) * UNITS[unit]);
}

export function unix(seconds: Value): Time {
  if (isFloat(seconds)) fail('"time.Unix" takes no float', "give an int, or a fraction as a string");
  const [, whole = "", fraction = ""] = /^([^.]*)(?:\.(\d*))?$/.exec(toText(seconds)) ?? [];
  const count = parseInteger(whole) ?? fail("the value is not a number of seconds");
  return later(afterEpoch(count), BigInt(fraction.slice(0, 9).padEnd(9, "0")));
}

export function present(this: Caller): Time {
  return new Time(now(this));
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
