// POSIX's way to spell out a zone, such as `CET-1CEST,M3.5.0,M10.5.0/3`. It is a value of TZ, and ends a zone's file.
import type { TimeZone } from "./zone.ts";

const [HOUR, DAY] = [3600, 86_400];

const NAME = "([A-Za-z]{3,}|<[A-Za-z\\d+-]{3,}>)";
const CLOCK = "([+-]?\\d{1,3}(?::[0-5]?\\d){0,2})";
const CHANGE = `,(M(?:0?[1-9]|1[0-2])\\.[1-5]\\.[0-6]|J?\\d{1,3})(?:/${CLOCK})?`;
const RULE = new RegExp(`^${NAME}${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?$`);

/** The seconds in `[+-]HOURS[:MINUTES[:SECONDS]]`. */
export function secondsIn(clock: string): number {
  const [hours, minutes = 0, seconds = 0] = clock.split(":").map((part) => Math.abs(Number(part)));
  return (clock[0] === "-" ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** The days from 1970 to a date. Unlike `Date.UTC`, it does not take the year 50 for 1950. */
function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / 1000 / DAY;
}

/** The days from 1970 to the day that `date` names in `year`. */
function dayOf(date: string, year: number): number {
  // `N` counts from 0. `JN` counts from 1, and never counts 29 February.
  if (/^\d/.test(date)) return dayNumber(year, 1, Number(date) + 1);
  const [number, week, weekday] = date.slice(1).split(".").map(Number);
  if (date[0] === "J") return number < 60 ? dayNumber(year, 1, number) : dayNumber(year, 3, number - 59);
  // `Mm.w.d` is weekday d in week w of month m, where week 5 is the last.
  const first = dayNumber(year, number, 1);
  const day = first + (weekday - new Date(first * DAY * 1000).getUTCDay() + 7) % 7 + (week - 1) * 7;
  return day < dayNumber(year, number + 1, 1) ? day : day - 7;
}

function isDate(date: string): boolean {
  return date[0] === "M" || (date !== "J0" && Number(date.replace("J", "")) <= 365);
}

/** The zone that `text` spells out, or `undefined` if it is no rule. */
export function zoneOfRule(text: string): TimeZone | undefined {
  const parts = RULE.exec(text);
  if (!parts) return undefined;
  // Without dates, C libraries take those of the United States.
  const [, name, west, summerName, summerWest, start = "M3.2.0", startTime = "2", end = "M11.1.0", endTime = "2"] =
    parts;
  const standard = { east: 0 - secondsIn(west), name: name.replace(/[<>]/g, ""), isSummer: false };
  const summer = {
    east: summerWest ? 0 - secondsIn(summerWest) : standard.east + HOUR,
    name: summerName?.replace(/[<>]/g, ""),
    isSummer: true,
  };
  if ([standard, summer].some(({ east }) => Math.abs(east) > 25 * HOUR) || ![start, end].every(isDate)) {
    return undefined;
  }
  if (!summerName) return () => standard;
  return (seconds) => {
    const thisYear = new Date(seconds * 1000).getUTCFullYear();
    // A change near New Year may fall in another year in UTC.
    const changes = [thisYear - 1, thisYear, thisYear + 1].flatMap((year) => [
      { at: dayOf(start, year) * DAY + secondsIn(startTime) - standard.east, to: summer },
      { at: dayOf(end, year) * DAY + secondsIn(endTime) - summer.east, to: standard },
    ]);
    return changes.sort((a, b) => a.at - b.at).findLast(({ at }) => at <= seconds)?.to ?? standard;
  };
}
