// Python's `datetime.strptime`, in the C locale.
import { fail } from "../../base.ts";
import { replaceEach } from "../../value/mod.ts";
import { DAY, SECOND } from "./duration.ts";
import { Moment, Zone } from "./moment.ts";
import { DAYS, MONTHS, SHORTHANDS } from "./strftime.ts";

const short = (name: string): string => name.slice(0, 3);
const ONE_TO_TWELVE = "1[0-2]|0?[1-9]";
const SIXTY = "[0-5]?\\d";

/** What each directive matches. The longest choice comes first, as fields need not have anything between them. */
const PATTERNS: Record<string, string | undefined> = {
  Y: "\\d{4}",
  y: "\\d\\d",
  m: ONE_TO_TWELVE,
  b: MONTHS.map(short).join("|"),
  B: MONTHS.join("|"),
  d: "3[01]|[12]\\d|[0 ]?[1-9]",
  j: "36[0-6]|3[0-5]\\d|[12]\\d\\d|0?[1-9]\\d|0{0,2}[1-9]",
  a: DAYS.map(short).join("|"),
  A: DAYS.join("|"),
  w: "[0-6]",
  u: "[1-7]",
  H: "2[0-3]|[01]?\\d",
  I: ONE_TO_TWELVE,
  p: "am|pm",
  M: SIXTY,
  S: `6[01]|${SIXTY}`,
  f: "\\d{1,6}",
  z: "[+-]\\d\\d:?[0-5]\\d(?::?[0-5]\\d)?|Z",
  Z: "utc|gmt",
};

/** The text that each directive took, by its letter, in the order of the format. */
type Found = Record<string, string | undefined>;

function find(text: string, format: string): Found {
  const letters = new Set<string>();
  const translate = (part: string): string =>
    replaceEach(part, /%(.?)|\s+|[^\w]/gs, (whole, letter?: string) => {
      if (letter === undefined) return /\s/.test(whole) ? "\\s+" : `\\${whole}`;
      if (letter === "%") return letter;
      if (/[cxX]/.test(letter)) return translate(SHORTHANDS[letter].replace("%e", "%d"));
      if (letters.has(letter)) fail(`the format has "%${letter}" twice`);
      letters.add(letter);
      return `(?<${letter}>${PATTERNS[letter] ?? fail(`to_datetime does not support "%${letter}"`)})`;
    });
  const match = new RegExp(`^${translate(format)}`, "i").exec(text);
  if (match?.[0] !== text) {
    fail("the text does not fit the format of the date", 'give its format: to_datetime("%Y-%m-%d")');
  }
  return Object.fromEntries([...letters].map((letter) => [letter, match.groups![letter]]));
}

function zoneOf({ z, Z }: Found): Zone | null {
  if (z === undefined) return null;
  const [hours = 0, minutes = 0, seconds = 0] = (z.match(/\d\d/g) ?? []).map(Number);
  if (hours > 23) fail("a time zone must be less than a day from UTC");
  return new Zone(BigInt((hours * 60 + minutes) * 60 + seconds) * (z[0] === "-" ? -SECOND : SECOND), Z);
}

export function strptime(text: string, format: string): Moment {
  const found = find(text, format);
  const fields = [1900, 1, 1, 0, 0, 0, 0];
  for (const [letter, part = ""] of Object.entries(found)) {
    const number = Number(part);
    if ("YmdHMS".includes(letter)) fields["YmdHMS".indexOf(letter)] = number;
    else if (letter === "y") fields[0] = number + (number < 69 ? 2000 : 1900);
    else if (letter === "I") fields[3] = number % 12 + (found.p?.toLowerCase() === "pm" ? 12 : 0);
    else if (letter === "f") fields[6] = Number(part.padEnd(6, "0"));
    else if (letter === "b" || letter === "B") {
      fields[1] = MONTHS.findIndex((month) => month.toLowerCase().startsWith(part.toLowerCase())) + 1;
    }
  }
  if (found.j === undefined) return Moment.of(fields, zoneOf(found));
  const { wall, zone } = Moment.of(fields.fill(1, 1, 3), zoneOf(found));
  return new Moment(wall + BigInt(Number(found.j) - 1) * DAY, zone);
}
