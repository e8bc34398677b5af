import { fail } from "../../base.ts";
import { numberOf, textOf, type Value } from "../../value/mod.ts";
import { localOffset } from "../../zones/local.ts";
import type { Offset } from "../../zones/zone.ts";
import { any, type Builtin, type Caller, filter, flag, func, text, toText, wrongType } from "../params.ts";
import { SECOND } from "./duration.ts";
import { Moment, Zone } from "./moment.ts";
import { strftime } from "./strftime.ts";
import { strptime } from "./strptime.ts";

const EPOCH = "SOURCE_DATE_EPOCH";

function offsetAt(instant: Date, utc: boolean): Offset {
  return utc ? { east: 0, name: "GMT" } : localOffset(instant.getTime() / 1000);
}

function formatInstant(format: string, instant: Date, utc: boolean): string {
  const offset = offsetAt(instant, utc);
  const z = new Zone(BigInt(offset.east) * SECOND).offset("").slice(0, 5);
  const extras = { z, Z: () => offset.name, s: () => `${instant.getTime() / 1000}` };
  return strftime(format, new Date(instant.getTime() + offset.east * 1000), extras);
}

function instantOf(seconds: Value): Date {
  const text = textOf(seconds);
  const number = seconds === null ? Date.now() / 1000 : text === undefined ? numberOf(seconds) : text.trim() || NaN;
  const instant = new Date(Math.floor(Number(number ?? wrongType('"second"', "a number", seconds))) * 1000);
  return Number.isNaN(instant.getTime()) ? fail('"second" is not a time in seconds since 1970') : instant;
}

/** The time that counts as now. */
export function present(caller: Caller): Date {
  const fixed = caller.fixedTime;
  if (fixed && !/^-?\d{1,12}$/.test(fixed)) fail(`${EPOCH} is not a whole number of seconds since 1970`);
  return fixed ? instantOf(fixed) : new Date();
}

function now(this: Caller, utc: boolean, format: string | null): Value {
  const instant = present(this);
  const moment = new Moment(BigInt(instant.getTime() + offsetAt(instant, utc).east * 1000) * 1000n);
  return format ? moment.format(format) : moment;
}

export const heading = "Ansible: time";
export const builtins: Builtin[] = [
  filter({
    name: "strftime",
    doc: "Fills a C `strftime` format with the time `second` seconds after 1970, or now; local time unless `utc`.",
    params: [any("second", null), flag("utc", false)],
    example: [`{{ "%Y-%m-%d %H:%M" | strftime(1700000000, utc=true) }}`, "2023-11-14 22:13"],
    run: (format, seconds, utc) => formatInstant(toText(format, "the format"), instantOf(seconds), utc),
  }),
  filter({
    name: "to_datetime",
    doc: "The datetime that the text holds, by a `strptime` format. Datetimes can be compared, and their difference " +
      "is a timedelta, with `days`, `seconds` and `microseconds`.",
    params: [text("format", "%Y-%m-%d %H:%M:%S")],
    example: [`{{ "2031-03-01 12:00:00" | to_datetime - "27.2.2031" | to_datetime("%d.%m.%Y") }}`, "2 days, 12:00:00"],
    run: (value, format) => strptime(toText(value, "a date"), format),
  }),
  func({
    name: "now",
    doc: "The present as a datetime, or as text in the `strftime` format `fmt`; local time unless `utc`. " +
      "If `SOURCE_DATE_EPOCH` is set, that is the present.",
    params: [flag("utc", false), text("fmt", null)],
    callOnly: true,
    example: [`{{ now(utc=true).year > 1970 }}`, "True"],
    reaches: () => ({ env: (name) => name === EPOCH }),
    run: now,
  }),
];
