// Reading a time by one of Go's layouts.
import { DAYS, MONTHS } from "../../builtins/time/strftime.ts";
import { countSteps } from "../../base.ts";
import { Scanner } from "../../text/scanner.ts";
import type { Offset, TimeZone } from "../../zones/zone.ts";
import { SECOND } from "./duration.ts";
import { clockOf, fixedZone, type Instant, instantAt, UTC } from "./instant.ts";
import { type NumberField, NUMBERS, PIECE } from "./layout.ts";

const MOST: Record<NumberField, number> = {
  month: 12,
  day: 31,
  yearDay: 366,
  hour: 23,
  hour12: 12,
  minute: 59,
  second: 59,
};
const ZONE_NAME =
  /UTC|ChST|MeST|GMT(?:[+-](?:2[0-3]|[01]?\d)(?!\d))?|[+-]0*(?:2[0-3]|1?\d)(?!\d)|(?:WITA|[A-Z]{3,4}T|[A-Z]{3})(?![A-Z])/y;

/** What a text says of its time. */
class Reading extends Scanner {
  readonly numbers: Partial<Record<NumberField, number>> = {};
  year = 0;
  nanosecond = 0;
  isAfternoon: boolean | undefined;
  east: number | undefined;
  zoneName: string | undefined;

  /** Spaces in a layout stand for any number of them. */
  literal(written: string): boolean {
    return written.split(/( +)/).every((part) => {
      if (part[0] === " ") return this.pass(/ +|$/y);
      this.at += part.length;
      return this.text.startsWith(part, this.at - part.length);
    });
  }

  /** The position in `names` of the one that comes next, in full or as its first three letters, or else -1. */
  name(names: string[], piece: string): number {
    const forms = names.map((name) => name.slice(0, piece.length === 3 ? 3 : undefined).toLowerCase());
    return forms.indexOf(this.match(new RegExp(forms.join("|"), "iy"))?.toLowerCase() ?? "");
  }

  fraction(pattern: RegExp): boolean {
    const found = this.match(pattern);
    if (found) this.nanosecond = Number(found.slice(1, 10).padEnd(9, "0"));
    return found !== undefined;
  }

  number(piece: string, field: NumberField, next: string): boolean {
    const width = Math.max(2, piece.length);
    const spaces = piece[0] === "_" ? ` {0,${width - 1}}` : "";
    const value = Number(this.match(new RegExp(`${spaces}\\d{${piece[0] === "0" ? width : 1},${width}}`, "y")));
    this.numbers[field] = value;
    // Seconds may have a fraction that the layout does not show.
    if (field === "second" && !/^[.,]/.test(next)) this.fraction(/[.,]\d+/y);
    return value <= MOST[field] && (value > 0 || field !== "month");
  }

  offset(piece: string): boolean {
    if (piece[0] === "Z" && this.match(/Z/y)) return this.named("UTC");
    const found = this.match(new RegExp(`[+-]${piece.slice(1).replace(/\d/g, "\\d")}`, "y"));
    if (!found) return false;
    const [hours, minutes = 0, seconds = 0] = found.match(/\d\d/g)!.map(Number);
    this.east = (found[0] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
    return hours <= 24 && minutes <= 60 && seconds <= 60;
  }

  named(zoneName: string | undefined): boolean {
    if (this.zoneName !== "UTC") this.zoneName = zoneName;
    return zoneName !== undefined;
  }

  /** Reads what `piece` stands for, and tells whether it is there. `next` is the piece after it. */
  piece(piece: string, next = ""): boolean {
    const field = NUMBERS[piece];
    if (field) return this.number(piece, field, next);
    if (piece === "2006" || piece === "06") {
      const year = Number(this.match(piece === "06" ? /\d\d/y : /\d{4}/y));
      this.year = piece === "06" ? year + (year >= 69 ? 1900 : 2000) : year;
      return !Number.isNaN(year);
    }
    if (piece.startsWith("Jan")) return (this.numbers.month = this.name(MONTHS, piece) + 1) > 0;
    if (piece.startsWith("Mon")) return this.name(DAYS, piece) >= 0;
    if (piece === "PM" || piece === "pm") {
      const half = this.match(piece === "PM" ? /[AP]M/y : /[ap]m/y);
      this.isAfternoon ||= half === piece;
      return half !== undefined;
    }
    if (piece === "MST") return this.named(this.match(ZONE_NAME));
    if (piece[0] === "-" || piece[0] === "Z") return this.offset(piece);
    return this.fraction(piece[1] === "0" ? new RegExp(`[.,]\\d{${piece.length - 1}}`, "y") : /(?:[.,]\d+)?/y);
  }

  /** The fields of the clock, unless there is no such day. */
  fields(): number[] | undefined {
    const { year, isAfternoon, numbers: { month, day, yearDay, hour12 = 0, minute = 0, second = 0 } } = this;
    let { hour = hour12 } = this.numbers;
    if (isAfternoon !== undefined && hour <= 12) hour = hour % 12 + (isAfternoon ? 12 : 0);
    const date = yearDay === undefined ? [month ?? 1, day ?? 1] : [1, yearDay];
    const found = clockOf(instantAt([year, ...date, 0, 0, 0, 0], UTC));
    if (found.year !== year || found.month !== (month ?? found.month) || found.day !== (day ?? found.day)) {
      return undefined;
    }
    return [year, found.month, found.day, hour, minute, second, this.nanosecond];
  }
}

const MONTH = 30 * 86_400;

/** The offset with this abbreviation that `zone` has within a year of one of `times`. */
function offsetNamed(zone: TimeZone, abbreviation: string, times: number[]): Offset | undefined {
  const near = times.flatMap((time) => [0, 3, -3, 6, -6, 9, -9, 12, -12].map((months) => zone(time + months * MONTH)));
  return near.find(({ name }) => name === abbreviation);
}

/**
 * The time in `text`, unless it does not fit the layout. It is in `usual` if it names no zone, and in `known` if it names
 * an offset or an abbreviation of that zone. As in Go, any other abbreviation counts as UTC under another name.
 */
export function parseTime(layout: string, text: string, usual: TimeZone, known: TimeZone): Instant | undefined {
  countSteps(layout.length);
  const reading = new Reading(text);
  const parts = layout.split(new RegExp(`(${PIECE.source})`));
  const fits = parts.every((part, i) => i % 2 === 0 ? reading.literal(part) : reading.piece(part, parts[i + 2]));
  const fields = fits && reading.at === text.length && reading.fields();
  if (!fields) return undefined;
  const { east, zoneName } = reading;
  if (zoneName === "UTC") return instantAt(fields, UTC);
  if (east === undefined && zoneName === undefined) return instantAt(fields, usual);
  const { nanos: wall } = instantAt(fields, UTC);
  const seconds = Number(wall / SECOND);
  if (east !== undefined) {
    const there = known(seconds - east);
    const isKnown = there.east === east && (zoneName === undefined || zoneName === there.name);
    return { nanos: wall - BigInt(east) * SECOND, zone: isKnown ? known : fixedZone(zoneName ?? "", east) };
  }
  const named = offsetNamed(known, zoneName!, [seconds, Date.now() / 1000]);
  if (named) return { nanos: wall - BigInt(named.east) * SECOND, zone: known };
  return { nanos: wall, zone: fixedZone(zoneName!, Number(/^GMT(.+)/.exec(zoneName!)?.[1] ?? 0) * 3600) };
}
