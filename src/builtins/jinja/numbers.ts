import { fail } from "../../base.ts";
import {
  divide,
  float,
  type Int,
  int,
  intOf,
  isFloat,
  multiply,
  numberOf,
  power,
  textOf,
  toArray,
  toDouble,
  toIndex,
  typeFault,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { divideRounding, roundDouble, toFixed, truncate } from "../../value/decimal.ts";
import { any, type Builtin, type Caller, choice, filter, flag, optional } from "../params.ts";
import { parseDouble, parseInteger } from "../python/parse_number.ts";

/** The text of a str, or of bytes, which Python reads numbers from too. */
function spelling(value: Value): string | undefined {
  if (typeName(value) !== "bytes") return textOf(value);
  return toArray(value).map((byte) => String.fromCharCode(byte as number)).join("");
}

/** Python's `float(value)`, or `undefined` where that would raise over the type or the text. */
function tryDouble(value: Value): number | undefined {
  if (value instanceof Undefined) value.fail();
  const text = spelling(value);
  if (text !== undefined) return parseDouble(text);
  const number = numberOf(value);
  return number === undefined ? undefined : toDouble(number);
}

/** What `int` and `float` give for a value that is no number. Zero for real text is seldom meant. */
function otherwise(caller: Caller, value: Value, fallback: Value | undefined, zero: Value): Value {
  if (fallback !== undefined) return fallback;
  if (textOf(value)?.trim()) {
    caller.warn(
      "not-a-number",
      "gives 0, as the text is not a number",
      "check the value; if 0 is meant, pass it as the default: (0)",
    );
  }
  return zero;
}

function toInt(this: Caller, value: Value, fallback: Value | undefined, base: Value): Value {
  if (Number.isSafeInteger(value)) return value;
  const number = numberOf(value);
  if (number !== undefined) return Number.isNaN(number) ? otherwise(this, value, fallback, 0) : truncate(number);
  const text = spelling(value);
  const radix = intOf(base);
  const parsed = text === undefined || radix === undefined ? undefined : parseInteger(text, Number(radix));
  if (parsed !== undefined) return parsed;
  const double = tryDouble(value);
  return double !== undefined && Number.isFinite(double) ? truncate(double) : otherwise(this, value, fallback, 0);
}

function magnitude(value: Value, name: string): number | bigint {
  const hint = textOf(value) === undefined ? undefined : 'convert text with "| int" or "| float"';
  return numberOf(value) ?? typeFault(`filter "${name}" needs a number, not ${typeName(value)}`, [value], hint);
}

function roundInt(value: Int, places: number): Int {
  if (places >= 0) return value;
  if (-places > `${value}`.length) return 0;
  const unit = 10n ** BigInt(-places);
  const sign = value < 0 ? -1n : 1n;
  return int(divideRounding(BigInt(value) * sign, unit) * unit * sign);
}

function round(value: Value, precision: Value, how: "common" | "ceil" | "floor"): Value {
  const number = magnitude(value, "round");
  if (how !== "common") {
    const scale = power(10, precision);
    const scaled = numberOf(multiply(value, scale))!;
    return divide(typeof scaled === "bigint" ? scaled : truncate(Math[how](scaled)), scale);
  }
  const places = precision === null ? 0 : toIndex(precision, '"precision"');
  if (!isFloat(value)) return roundInt(number, places);
  const rounded = roundDouble(number as number, places);
  return precision === null ? truncate(rounded) : float(rounded);
}

function fileSize(value: Value, binary: boolean): string {
  const size = tryDouble(value) ?? fail(`filter "filesizeformat" needs a number, or text that spells one`);
  const base = binary ? 1024 : 1000;
  if (size < base) return size === 1 ? "1 Byte" : `${truncate(size)} Bytes`;
  let step = 0;
  let limit = BigInt(base * base);
  for (; step < 7 && !(size < limit); step++) limit *= BigInt(base);
  const amount = base * size / Number(limit);
  const digits = Number.isFinite(amount) ? toFixed(amount, 1) : amount > 0 ? "inf" : "nan";
  return `${digits} ${base === 1024 ? "KMGTPEZY"[step] + "i" : "kMGTPEZY"[step]}B`;
}

export const heading = "Numbers";
export const builtins: Builtin[] = [
  filter({
    name: "int",
    doc: "The value as an int, reading text in `base`; `default`, or else 0, if it is not a number.",
    example: [`{{ "42" | int + 1 }} {{ "ff" | int(base=16) }} {{ "n/a" | int }}`, "43 255 0"],
    params: [optional(any("default")), any("base", 10)],
    run: toInt,
  }),
  filter({
    name: "float",
    doc: "The value as a float; `default`, or else 0.0, if it is not a number.",
    example: [`{{ "2" | float }}`, "2.0"],
    params: [optional(any("default"))],
    run(value, fallback): Value {
      const double = tryDouble(value);
      return double === undefined ? otherwise(this, value, fallback, float(0)) : float(double);
    },
  }),
  filter({
    name: "abs",
    doc: "The number without its sign.",
    example: [`{{ -3 | abs }}`, "3"],
    run(value): Value {
      const number = magnitude(value, "abs");
      if (typeof number === "bigint") return number < 0n ? -number : number;
      return isFloat(value) ? float(Math.abs(number)) : Math.abs(number);
    },
  }),
  filter({
    name: "round",
    doc: "Rounds to `precision` places: to the nearest with ties to even (`common`), up (`ceil`) or down (`floor`).",
    example: [`{{ 2.5 | round }} {{ 2.71 | round(1, "ceil") }}`, "2.0 2.8"],
    params: [any("precision", 0), choice("method", ["common", "ceil", "floor"], "common")],
    run: round,
  }),
  filter({
    name: "filesizeformat",
    doc: "A count of bytes in kB, MB and so on, or with `binary` in KiB and MiB.",
    example: [`{{ 1500000 | filesizeformat }}`, "1.5 MB"],
    params: [flag("binary", false)],
    run: fileSize,
  }),
];
