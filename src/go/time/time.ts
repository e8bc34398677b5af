// Go's `time.Time` as a template sees it.
import { present } from "../../builtins/time/clock.ts";
import { split } from "../../builtins/time/duration.ts";
import { DAYS, MONTHS } from "../../builtins/time/strftime.ts";
import type { Caller } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { type Int, int, type Value } from "../../value/mod.ts";
import type { TimeZone } from "../../zones/zone.ts";
import type { Typed } from "../stdlib/signature.ts";
import { describe } from "../stdlib/values.ts";
import { type Fields, methods, NamedInt, Struct, ValueStruct } from "../template/structs.ts";
import { duration, lengthOf, multipleOf, SECOND, UNITS } from "./duration.ts";
import { clockOf, type Instant, instantAt, LOCAL, UTC, YEAR_ONE } from "./instant.ts";
import { formatTime } from "./layout.ts";
import { parseTime } from "./parse.ts";

export class Time extends ValueStruct {
  constructor(readonly instant: Instant) {
    super("time.Time", () => formatTime("2006-01-02 15:04:05.999999999 -0700 MST", instant), fieldsOf(instant));
  }

  override isoText(): string {
    return formatTime("2006-01-02T15:04:05.999999999Z07:00", this.instant);
  }
}

/** The zone of a time, as `Location` gives it and `In` takes it. */
class Location extends Struct {
  constructor(readonly zone: TimeZone) {
    super("time.Location", () => fail("inlay cannot print a location", 'for a time\'s zone, use .Format "MST"'), {});
  }
}

/** Whether `value` is one of Go's times, or a `Date` in the library's data. */
export function isTime(value: Value): boolean {
  return value instanceof Time || value instanceof Date;
}

export function instantOf(value: Value): Instant {
  if (value instanceof Time) return value.instant;
  if (!(value instanceof Date)) fail(`a time is needed here, not ${describe(value)}`);
  if (Number.isNaN(value.getTime())) fail("the Date is invalid");
  return { nanos: BigInt(value.getTime()) * UNITS.ms, zone: LOCAL };
}

/** Go's `Parse`, with the zones as `parseTime` takes them. */
export function mustParseTime(layout: string, text: string, usual: TimeZone, known = usual): Time {
  return new Time(parseTime(layout, text, usual, known) ?? fail("the text does not fit the layout"));
}

export function now(caller: Caller): Instant {
  return { nanos: BigInt(present(caller).getTime()) * UNITS.ms, zone: LOCAL };
}

export function afterEpoch(seconds: Int): Instant {
  return { nanos: BigInt(seconds) * SECOND, zone: LOCAL };
}

export function later({ nanos, zone }: Instant, length: bigint): Time {
  return new Time({ nanos: nanos + length, zone });
}

function fieldsOf(instant: Instant): Fields {
  const { nanos, zone } = instant;
  const { unix, offset, year, month, day, yearDay, weekday, hour, minute, second, nanosecond } = clockOf(instant);
  const sinceYearOne = nanos - YEAR_ONE.nanos;
  const rounding = (toNearest: boolean): Typed => ["any", (given: Value) => {
    const step = lengthOf(given);
    const over = step > 0n ? split(sinceYearOne, step)[1] : 0n;
    return later(instant, multipleOf(over, step, toNearest) - over);
  }];
  const comparing = (
    result: (ahead: bigint) => Value,
  ): Typed => ["any", (other: Value) => result(nanos - instantOf(other).nanos)];
  return {
    Year: year,
    Month: new NamedInt("time.Month", month, MONTHS[month - 1]),
    Day: day,
    YearDay: yearDay,
    Weekday: new NamedInt("time.Weekday", weekday, DAYS[weekday]),
    Hour: hour,
    Minute: minute,
    Second: second,
    Nanosecond: nanosecond,
    Unix: unix,
    UnixMilli: int(split(nanos, UNITS.ms)[0]),
    UnixMicro: int(split(nanos, UNITS.us)[0]),
    UnixNano: int(BigInt.asIntN(64, nanos)),
    IsZero: sinceYearOne === 0n,
    IsDST: () =>
      offset.isSummer ?? fail('"IsDST" needs the files of the package tzdata', "install it, and let inlay read them"),
    UTC: () => new Time({ nanos, zone: UTC }),
    Local: () => new Time({ nanos, zone: LOCAL }),
    Location: () => new Location(zone),
    ...methods({
      In: ["any", (place: Value) => {
        if (!(place instanceof Location)) fail('"In" takes the Location of another time');
        return new Time({ nanos, zone: place.zone });
      }],
      Format: ["string", (layout: string) => formatTime(layout, instant)],
      Add: ["any", (length: Value) => later(instant, lengthOf(length))],
      AddDate: ["int int int", (...added: Int[]) => {
        const date = [year, month, day].map((field, i) => field + Number(added[i]));
        return new Time(instantAt([...date, hour, minute, second, nanosecond], zone));
      }],
      Round: rounding(true),
      Truncate: rounding(false),
      Sub: comparing(duration),
      After: comparing((ahead) => ahead > 0n),
      Before: comparing((ahead) => ahead < 0n),
      Equal: comparing((ahead) => ahead === 0n),
      Compare: comparing((ahead) => Math.sign(Number(ahead))),
    }),
  };
}
