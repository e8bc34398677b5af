import { divide, int, type Value } from "../../value/mod.ts";
import { type Builtin, choice, integer, method, optional, text, typed, wrongType } from "../params.ts";
import { DAY, type Duration, SECOND, split } from "./duration.ts";
import { FIELDS, Moment, Zone } from "./moment.ts";

/** How many characters of `HH:MM:SS.ffffff` each choice keeps. */
const DIGITS = { auto: undefined, hours: 2, minutes: 5, seconds: 8, milliseconds: 12, microseconds: 15 };
const TIMESPECS = Object.keys(DIGITS) as (keyof typeof DIGITS)[];
/** The number of 1 January 1970, where the first day of the year 1 has the number 1. */
const ORDINAL_OF_1970 = 719_163;

const zone = typed((value, what) =>
  value === null || value instanceof Zone ? value : wrongType(what, "a timezone", value)
);
const inSeconds = (length: bigint): Value => divide(int(length), int(SECOND));
const weekday = (self: Moment): number => (self.clock.getUTCDay() + 6) % 7;

function example(call: string, result: string): [string, string] {
  return [`{{ ("2031-03-01 12:30:00" | to_datetime).${call} }}`, result];
}

/** A method that a date has too. */
function named(name: string): Pick<Builtin, "name" | "aliases"> {
  return { name: `datetime.${name}`, aliases: [`date.${name}`] };
}

export const heading = "Methods of datetime, date and timedelta";
export const builtins: Builtin[] = [
  method({
    ...named("strftime"),
    doc: "Fills a C `strftime` format, in which `%f` is the microseconds.",
    params: [text("format")],
    example: example(`strftime("%d.%m.%Y")`, "01.03.2031"),
    run: (self: Moment, format) => self.format(format),
  }),
  method({
    ...named("isoformat"),
    doc: "The ISO 8601 text. `timespec` is `auto` or the smallest unit, from `hours` to `microseconds`.",
    params: [text("sep", "T"), choice("timespec", TIMESPECS, "auto")],
    example: example("isoformat()", "2031-03-01T12:30:00"),
    run: (self: Moment, separator, unit) => self.isoText(separator, DIGITS[unit]),
  }),
  method({
    ...named("replace"),
    doc: "A copy with other values for the given fields, each of which is an attribute too.",
    params: [...FIELDS.map((name) => optional(integer(name))), optional(zone("tzinfo"))],
    example: example("replace(day=15, minute=0)", "2031-03-15 12:00:00"),
    run(self: Moment, ...given): Value {
      const tzinfo = given.at(-1) as Zone | null | undefined;
      const fields = self.fields.map((field, i) => given[i] as number | undefined ?? field);
      return Moment.of(fields, tzinfo === undefined ? self.zone : tzinfo);
    },
  }),
  method({
    ...named("weekday"),
    doc: "The day of the week, from 0 for Monday.",
    example: example("weekday()", "5"),
    run: weekday,
  }),
  method({
    ...named("isoweekday"),
    doc: "The day of the week, from 1 for Monday.",
    example: example("isoweekday()", "6"),
    run: (self: Moment) => weekday(self) + 1,
  }),
  method({
    ...named("toordinal"),
    doc: "The number of the day, from 1 for the first day of the year 1.",
    example: example("toordinal()", "741502"),
    run: (self: Moment) => Number(split(self.wall, DAY)[0]) + ORDINAL_OF_1970,
  }),
  method({
    name: "datetime.date",
    doc: "The date without the time.",
    example: example("date()", "2031-03-01"),
    run: (self: Moment) => Moment.of(self.fields.slice(0, 3), null),
  }),
  method({
    name: "datetime.timestamp",
    doc: "The seconds since 1970, as a float. A datetime without a zone is taken for local time.",
    example: [`{{ ("2001Z" | to_datetime("%Y%z")).timestamp() }}`, "978307200.0"],
    run: (self: Moment) =>
      inSeconds(self.zone ? self.point : BigInt(self.localSeconds) * SECOND + BigInt(self.fields[6])),
  }),
  method({
    name: "timedelta.total_seconds",
    doc: "The length in seconds, as a float.",
    example: [`{{ ("3" | to_datetime("%H") - "1" | to_datetime("%H")).total_seconds() }}`, "7200.0"],
    run: (self: Duration) => inSeconds(self.length),
  }),
];
