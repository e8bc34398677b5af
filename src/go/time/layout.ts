// Go's layouts, which show a format by how it writes one time: Mon Jan 2 15:04:05 MST 2006, seven hours west of UTC.
import { pad } from "../../builtins/time/duration.ts";
import { DAYS, MONTHS } from "../../builtins/time/strftime.ts";
import { replaceEach } from "../../value/mod.ts";
import { type Clock, clockOf, type Instant } from "./instant.ts";

/** The pieces of a layout that stand for a part of the time. `_2006` is an underscore and the year. */
export const PIECE =
  /January|Monday|(?:Jan|Mon)(?![a-z])|MST|PM|pm|2006|002|__2|_2(?!006)|0[1-6]|15|[1-5]|[-Z]07(?:0000|:00:00|00|:00)?|[.,](?:0+|9+)(?!\d)/g;

export type NumberField = "month" | "day" | "yearDay" | "hour" | "hour12" | "minute" | "second";

/** The pieces that are plain numbers. Each is as wide as it is written, and padded with spaces if it starts with `_`. */
export const NUMBERS: Readonly<Record<string, NumberField | undefined>> = {
  "1": "month",
  "01": "month",
  "2": "day",
  "02": "day",
  "_2": "day",
  "002": "yearDay",
  "__2": "yearDay",
  "15": "hour",
  "3": "hour12",
  "03": "hour12",
  "4": "minute",
  "04": "minute",
  "5": "second",
  "05": "second",
};

/** An offset in the form of `piece`, such as `-07:00`. */
function offsetText(piece: string, east: number): string {
  if (piece[0] === "Z" && east === 0) return "Z";
  const size = Math.abs(east);
  const parts = [size / 3600, size / 60 % 60, size % 60];
  return (east <= -60 ? "-" : "+") + piece.slice(1).replace(/\d\d/g, () => pad(Math.floor(parts.shift()!)));
}

function pieceText(piece: string, clock: Clock): string {
  const { year, month, weekday, hour, nanosecond, offset } = clock;
  const field = NUMBERS[piece];
  if (field) {
    return `${field === "hour12" ? hour % 12 || 12 : clock[field]}`.padStart(
      piece.length,
      piece[0] === "_" ? " " : "0",
    );
  }
  switch (piece) {
    case "2006":
      return (year < 0 ? "-" : "") + pad(Math.abs(year), 4);
    case "06":
      return pad(Math.max(0, year) % 100);
    case "January":
    case "Jan":
      return MONTHS[month - 1].slice(0, piece === "Jan" ? 3 : undefined);
    case "Monday":
    case "Mon":
      return DAYS[weekday].slice(0, piece === "Mon" ? 3 : undefined);
    case "PM":
      return hour < 12 ? "AM" : "PM";
    case "pm":
      return hour < 12 ? "am" : "pm";
    case "MST":
      return offset.name || offsetText("-0700", offset.east);
  }
  if (piece[0] === "-" || piece[0] === "Z") return offsetText(piece, offset.east);
  const fraction = piece[0] + pad(nanosecond, 9).slice(0, piece.length - 1);
  return piece[1] === "0" ? fraction : fraction.replace(/[.,]?0*$/, "");
}

export function formatTime(layout: string, instant: Instant): string {
  const clock = clockOf(instant);
  return replaceEach(layout, PIECE, (piece) => pieceText(piece, clock));
}
