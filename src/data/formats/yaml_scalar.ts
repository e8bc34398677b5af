import { checkIntBits } from "../../base.ts";
import { float, int, repr, type Value } from "../../value/mod.ts";
import { isDay, readInt } from "./reading.ts";
import { pow } from "../../value/power.ts";

/** Reads text as one type: `undefined` if it is not of that type, `INVALID` if it only looks so. */
type ScalarType = (text: string) => Value | undefined | typeof INVALID;

export const INVALID = Symbol("invalid");

/** The types of one YAML version, by their tags. */
export type Schema = Record<"null" | "bool" | "int" | "float" | "timestamp", ScalarType>;

function readNull(text: string): null | undefined {
  return /^(?:|~|null|Null|NULL)$/.test(text) ? null : undefined;
}

function readSpecialFloat(text: string): number | undefined {
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^\.(?:nan|NaN|NAN)$/.test(text) ? NaN : undefined;
}

/** YAML 1.2's core schema. */
export const CORE: Schema = {
  null: readNull,
  bool: (text) => /^(?:true|True|TRUE|false|False|FALSE)$/.test(text) ? text.length === 4 : undefined,
  int: (text) => /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text) ? readInt(text) : undefined,
  float: (text) =>
    /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text) ? float(Number(text)) : readSpecialFloat(text),
  timestamp: () => undefined,
};

/** YAML 1.1 as PyYAML has it: `y` and `n` are text, and an exponent needs a dot before it and a sign. */
export const LEGACY: Schema = {
  null: readNull,
  bool(text) {
    if (/^(?:[Yy]es|YES|[Tt]rue|TRUE|[Oo]n|ON)$/.test(text)) return true;
    return /^(?:[Nn]o|NO|[Ff]alse|FALSE|[Oo]ff|OFF)$/.test(text) ? false : undefined;
  },
  int(text) {
    if (/^[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|0[0-7_]*|[1-9][\d_]*)$/.test(text)) {
      const digits = text.replaceAll("_", "").replace(/^([-+]?)0(?=\d)/, "$10o");
      return /0[bx]$/.test(digits) && !/0x./.test(digits) ? INVALID : readInt(digits);
    }
    const places = /^[-+]?[1-9][\d_]*:[\d:]+$/.test(text) && sixties(text);
    if (!places) return undefined;
    // Summing is quadratic, so a place counts for far more than its six bits.
    checkIntBits(places.length * 100);
    const size = places.reduce((sum, place) => sum * 60n + BigInt(readInt(place)), 0n);
    return int(text[0] === "-" ? -size : size);
  },
  float(text) {
    if (/^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$/.test(text)) {
      return float(Number(text.replaceAll("_", "")));
    }
    const places = /^[-+]?\d[\d_]*:[\d:]+\.[\d_]*$/.test(text) && sixties(text);
    if (!places) return readSpecialFloat(text);
    const size = places.reverse().reduce((sum, place, i) => sum + Number(place) * pow(60, i), 0);
    return float(text[0] === "-" ? -size : size);
  },
  timestamp: readTimestamp,
};

/** The places of a base-60 number such as `1:30:05.5`, without its sign, if they are all below 60. */
function sixties(text: string): string[] | undefined {
  const places = text.replace(/[-+_]/g, "").split(":");
  return places.every((place, i) => i === 0 || /^[0-5]?\d(?:\.|$)/.test(place)) ? places : undefined;
}

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(Z|[-+]\d\d?)(?::(\d\d))?)?)?$/;

/** A date or a time as Python prints it. */
function readTimestamp(text: string): string | undefined | typeof INVALID {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction = "", zone, zoneMinute] = match;
  if ((!hour && text.length < 10) || (zone === "Z" && zoneMinute)) return undefined;
  const offset = zone && zone !== "Z" ? Math.abs(+zone) * 60 + +(zoneMinute ?? 0) : 0;
  if (+year === 0 || !isDay(+year, +month, +day) || +hour > 23 || +minute > 59 || +second > 59 || offset >= 1440) {
    return INVALID;
  }
  if (!hour) return text;
  const two = (part: string | number): string => `${part}`.padStart(2, "0");
  const micro = fraction.slice(0, 6).padEnd(6, "0");
  const shift = zone ? `${offset > 0 ? zone[0] : "+"}${two(Math.floor(offset / 60))}:${two(offset % 60)}` : "";
  return `${year}-${two(month)}-${two(day)} ${two(hour)}:${minute}:${second}${+micro ? `.${micro}` : ""}${shift}`;
}

/** The value of a scalar that has neither quotes nor a tag. */
export function resolvePlain(text: string, schema: Schema): Value | typeof INVALID {
  const code = text.charCodeAt(0);
  if (code <= 57) {
    const value = schema.int(text) ?? schema.float(text) ?? schema.timestamp(text) ?? text;
    // No float is as large as `12e4567`, but a commit hash may look so.
    return schema === CORE && (value === Infinity || value === -Infinity) && /\d/.test(text) ? text : value;
  }
  if (text.length > 5) return text;
  return schema.null(text) === null ? null : schema.bool(text) ?? text;
}

/** Whether a plain scalar is a number that prints unlike its text. `.inf` and `.nan` pass: no spelling prints alike. */
export function printsUnlike(value: Value, text: string): boolean {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return false;
  return repr(value) !== text && readSpecialFloat(text) === undefined;
}
