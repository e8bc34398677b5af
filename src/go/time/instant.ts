// A point in time with its zone, and the clock that shows it.
import { split } from "../../builtins/time/duration.ts";
import { dayOfYear } from "../../builtins/time/strftime.ts";
import { fail } from "../../base.ts";
import { localOffset, zoneNamed } from "../../zones/local.ts";
import type { TimeZone } from "../../zones/zone.ts";
import { SECOND } from "./duration.ts";

export interface Instant {
  /** Since the start of 1970 in UTC. */
  readonly nanos: bigint;
  readonly zone: TimeZone;
}

export function fixedZone(name: string, east: number): TimeZone {
  return () => ({ name, east, isSummer: false });
}

export const UTC: TimeZone = fixedZone("UTC", 0);
export const LOCAL: TimeZone = localOffset;

/** Go's `LoadLocation`. */
export function loadZone(name: string): TimeZone {
  if (name === "" || name === "UTC") return UTC;
  return name === "Local" ? LOCAL : zoneNamed(name) ??
    fail("cannot find a time zone of that name", "give a name from the package tzdata, such as Asia/Tokyo");
}

/** `Date` ends at 8.64e12 seconds, and a zone's rule looks at the years around. */
const MOST_SECONDS = 8e12;

function checked(seconds: number): number {
  return Math.abs(seconds) <= MOST_SECONDS ? seconds : fail("the time is more than 250,000 years from 1970");
}

export function clockOf({ nanos, zone }: Instant) {
  const [whole, nanosecond] = split(nanos, SECOND).map(Number);
  const offset = zone(checked(whole));
  const wall = new Date((whole + offset.east) * 1000);
  return {
    unix: whole,
    offset,
    year: wall.getUTCFullYear(),
    month: wall.getUTCMonth() + 1,
    day: wall.getUTCDate(),
    yearDay: dayOfYear(wall) + 1,
    weekday: wall.getUTCDay(),
    hour: wall.getUTCHours(),
    minute: wall.getUTCMinutes(),
    second: wall.getUTCSeconds(),
    nanosecond,
  };
}

export type Clock = ReturnType<typeof clockOf>;

/**
 * The instant at which the clocks of `zone` show these fields. Where they do so twice or never, it is Go's choice.
 * A field that is too large carries over.
 */
export function instantAt(
  [year, month, day, hour, minute, second, nanosecond]: readonly number[],
  zone: TimeZone,
): Instant {
  const wall = checked(new Date(0).setUTCFullYear(year, month - 1, day) / 1000 + (hour * 60 + minute) * 60 + second);
  return { nanos: BigInt(wall - zone(wall - zone(wall).east).east) * SECOND + BigInt(nanosecond), zone };
}

/** Go's zero time, from which it rounds. */
export const YEAR_ONE: Instant = instantAt([1, 1, 1, 0, 0, 0, 0], UTC);
