// C's `strftime`, as the GNU C library has it in the C locale.
import { checkSize } from "../../base.ts";
import { replaceEach } from "../../value/mod.ts";

export const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const DAY = 86_400_000;

/** The directives that stand for others, in the C locale. */
export const SHORTHANDS: Record<string, string> = {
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

export function dayOfYear(date: Date): number {
  return Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY);
}

/** What a format may ask of a moment besides its date and time. Each is a directive. */
export type Extras = { z: string; Z: string | (() => string); s: () => string; f?: string };

function fieldsOf(wall: Date): Record<string, Field> {
  const [year, weekday, hour, day] = [wall.getUTCFullYear(), wall.getUTCDay(), wall.getUTCHours(), dayOfYear(wall)];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(wall.getTime() + (3 - sinceMonday) * DAY);
  const [dayName, monthName] = [DAYS[weekday], MONTHS[wall.getUTCMonth()]];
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
    S: [wall.getUTCSeconds(), 2],
    t: "\t",
    u: [sinceMonday + 1, 1],
    U: [Math.floor((day + 7 - weekday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: [weekday, 1],
    W: [Math.floor((day + 7 - sinceMonday) / 7), 2],
    y: [year % 100, 2],
    Y: [year, 1],
    "%": "%",
  };
}

/** Fills `format`. The UTC fields of `wall` read as the clock on the wall. */
export function strftime(format: string, wall: Date, extras: Extras): string {
  const fields: Record<string, Field | (() => string)> = { ...fieldsOf(wall), ...extras };
  let size = format.length;
  return replaceEach(format, /%([-_0^]*)([1-9]\d*)?[EO]?([a-zA-Z%])/g, (whole, flags: string, digits = "0", letter) => {
    const found = letter in SHORTHANDS ? strftime(SHORTHANDS[letter], wall, extras) : fields[letter] ?? whole;
    const field = typeof found === "function" ? found() : found;
    const [value, usual, usualPad = "0"] = typeof field === "string" ? [field, 0, " "] : field;
    const flag = flags.replaceAll("^", "").at(-1);
    const width = Math.max(Number(digits), flag === "-" ? 0 : usual);
    checkSize(size += width + `${value}`.length);
    const text = `${value}`.padStart(width, flag === undefined ? usualPad : flag === "0" ? "0" : " ");
    return flags.includes("^") && letter !== "P" ? text.toUpperCase() : text;
  });
}
