import { checkSize, fail } from "../../base.ts";
import { numberOf, replaceEach, textOf, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, flag, toText, wrongType } from "../params.ts";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS = "January February March April May June July August September October November December";
const DAY = 86_400_000;

/** The directives that stand for others, in the C locale. */
const SHORTHANDS: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

/** Text, or a number with its usual width and padding. */
type Field = string | readonly [value: number, width: number, pad?: string];

function dayOfYear(date: Date): number {
  return Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY);
}

/** The abbreviation of the local zone. Each locale knows only those of its own part of the world. */
function zoneName(instant: Date, offset: string): string {
  for (const locale of ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "ja-JP"]) {
    const { value } = new Intl.DateTimeFormat(locale, { timeZoneName: "short" }).formatToParts(instant).at(-1)!;
    if (/^[A-Z]+$/.test(value)) return value;
  }
  return offset.replace(/00$/, "");
}

function fieldsOf(instant: Date, utc: boolean): Record<string, Field | (() => string)> {
  const east = utc ? 0 : -instant.getTimezoneOffset();
  const offset = (east < 0 ? "-" : "+") +
    `${Math.abs(Math.trunc(east / 60) * 100 + Math.trunc(east % 60))}`.padStart(4, "0");
  // Its UTC fields read as the clock on the wall.
  const wall = new Date(instant.getTime() + Math.round(east * 60) * 1000);
  const [year, weekday, hour, day] = [wall.getUTCFullYear(), wall.getUTCDay(), wall.getUTCHours(), dayOfYear(wall)];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(wall.getTime() + (3 - sinceMonday) * DAY);
  const [dayName, monthName] = [DAYS.split(" ")[weekday], MONTHS.split(" ")[wall.getUTCMonth()]];
  return {
    a: dayName.slice(0, 3),
    A: dayName,
    b: monthName.slice(0, 3),
    B: monthName,
    C: [Math.floor(year / 100), 1],
    d: [wall.getUTCDate(), 2],
    e: [wall.getUTCDate(), 2, " "],
    g: [thursday.getUTCFullYear() % 100, 2],
    G: [thursday.getUTCFullYear(), 1],
    h: monthName.slice(0, 3),
    H: [hour, 2],
    I: [hour % 12 || 12, 2],
    j: [day + 1, 3],
    k: [hour, 2, " "],
    l: [hour % 12 || 12, 2, " "],
    m: [wall.getUTCMonth() + 1, 2],
    M: [wall.getUTCMinutes(), 2],
    n: "\n",
    p: hour < 12 ? "AM" : "PM",
    P: hour < 12 ? "am" : "pm",
    s: [instant.getTime() / 1000, 1, " "],
    S: [wall.getUTCSeconds(), 2],
    t: "\t",
    u: [sinceMonday + 1, 1],
    U: [Math.floor((day + 7 - weekday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: [weekday, 1],
    W: [Math.floor((day + 7 - sinceMonday) / 7), 2],
    y: [year % 100, 2],
    Y: [year, 1],
    z: offset,
    Z: () => utc ? "GMT" : zoneName(instant, offset),
    "%": "%",
  };
}

function strftime(format: string, fields: ReturnType<typeof fieldsOf>): string {
  let size = format.length;
  return replaceEach(format, /%([-_0^]*)([1-9]\d*)?[EO]?([a-zA-Z%])/g, (whole, flags: string, digits = "0", letter) => {
    const found = letter in SHORTHANDS ? strftime(SHORTHANDS[letter], fields) : fields[letter] ?? whole;
    const field = typeof found === "function" ? found() : found;
    const [value, usual, usualPad = "0"] = typeof field === "string" ? [field, 0, " "] : field;
    const flag = flags.replaceAll("^", "").at(-1);
    const width = Math.max(Number(digits), flag === "-" ? 0 : usual);
    checkSize(size += width + `${value}`.length);
    const text = `${value}`.padStart(width, flag === undefined ? usualPad : flag === "0" ? "0" : " ");
    return flags.includes("^") && letter !== "P" ? text.toUpperCase() : text;
  });
}

function instantOf(seconds: Value): Date {
  const text = textOf(seconds);
  const number = seconds === null ? Date.now() / 1000 : text === undefined ? numberOf(seconds) : text.trim() || NaN;
  const instant = new Date(Math.floor(Number(number ?? wrongType('"second"', "a number", seconds))) * 1000);
  return Number.isNaN(instant.getTime()) ? fail('"second" is not a time in seconds since 1970') : instant;
}

export const heading = "Ansible: time";
export const builtins: Builtin[] = [
  filter({
    name: "strftime",
    doc: "Fills a C `strftime` format with the time `second` seconds after 1970, or now; local time unless `utc`.",
    params: [any("second", null), flag("utc", false)],
    example: [`{{ "%Y-%m-%d %H:%M" | strftime(1700000000, utc=true) }}`, "2023-11-14 22:13"],
    run: (format, seconds, utc) => strftime(toText(format, "the format"), fieldsOf(instantOf(seconds), utc)),
  }),
];
