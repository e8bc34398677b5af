import { fail } from "../../base.ts";
import { float, int, numberOf, str, toDouble, type Value } from "../../value/mod.ts";
import { floatPower, ln, log10 } from "../../value/power.ts";
import { toFixed } from "../../value/decimal.ts";
import { any, type Builtin, filter, flag, test, text, toText, typed, wrongType } from "../params.ts";

/** The letter at index N stands for 1024 to the power of N. */
const UNITS = "BKMGTPEZY";

function toNumber(value: Value, what: string): number {
  return toDouble(numberOf(value) ?? wrongType(what, "a number", value));
}

const number = typed(toNumber);

function humanReadable(value: Value, bits: boolean, unit: string | null): string {
  const size = toNumber(value, 'the subject of "human_readable"');
  const fits = (letter: string, i: number): boolean =>
    unit === null ? size >= 1024 ** i : letter === unit.toUpperCase();
  const power = Math.max(0, [...UNITS].findLastIndex(fits));
  const name = power === 0 ? (bits ? "bits" : "Bytes") : UNITS[power] + (bits ? "b" : "B");
  const scaled = Math.abs(size) / 1024 ** power;
  return `${size < 0 ? "-" : ""}${Number.isFinite(scaled) ? toFixed(scaled, 2) : str(scaled)} ${name}`;
}

function humanToBytes(value: Value, defaultUnit: Value, bits: boolean): Value {
  const [, digits, written] = /^(\d+(?:\.\d*)?|\.\d+)\s*([a-z]+)?$/i.exec(str(value).trim()) ??
    fail('"human_to_bytes" needs a number and an optional unit, such as "1.5 GB"');
  const unit = written ?? (defaultUnit === null ? "B" : toText(defaultUnit, '"default_unit"'));
  const power = UNITS.indexOf(unit[0]?.toUpperCase());
  if (power < 0) fail(`the unit of a size must start with one of: ${[...UNITS].join(", ")}`);
  const [letter, word] = bits ? ["b", "bit"] : ["B", "byte"];
  if (unit.length > 1 && unit[1] !== letter && !unit.toLowerCase().includes(word)) {
    fail(`the unit is not one of ${word}s`, `write it like "M" or "M${letter}"; "isbits" chooses bits or bytes`);
  }
  const size = Number(digits) * 1024 ** power;
  if (size === Infinity) fail("the size is too large");
  // A half goes to the even neighbour.
  return int(BigInt(size % 2 === 0.5 ? Math.floor(size) : Math.round(size)));
}

function logarithm(value: Value, b: number): Value {
  const x = toNumber(value, 'the subject of "log"');
  if (x <= 0 || b <= 0 || b === 1) fail("a logarithm needs a positive number, and a positive base other than 1");
  return float(b === 10 ? log10(x) : ln(x) / ln(b));
}

export const heading = "Ansible: numbers and sizes";
export const builtins: Builtin[] = [
  filter({
    name: "human_readable",
    doc: "A number of bytes or bits in the largest unit that fits, or in `unit`. A step is 1024.",
    params: [flag("isbits", false), text("unit", null)],
    example: [`{{ 1536 | human_readable }}`, "1.50 KB"],
    run: humanReadable,
  }),
  filter({
    name: "human_to_bytes",
    doc: "The number of bytes or bits in a size such as `1.5 GB`. A step is 1024.",
    params: [any("default_unit", null), flag("isbits", false)],
    example: [`{{ "1.5M" | human_to_bytes }}`, "1572864"],
    run: humanToBytes,
  }),
  filter({
    name: "log",
    doc: "The logarithm, natural unless `base` is given.",
    params: [number("base", Math.E)],
    example: [`{{ 1000 | log(10) }}`, "3.0"],
    run: logarithm,
  }),
  filter({
    name: "pow",
    doc: "The number to the power of `y`, as a float.",
    params: [number("y")],
    example: [`{{ 2 | pow(10) }}`, "1024.0"],
    run: (x, y) => float(floatPower(toNumber(x, 'the subject of "pow"'), y)),
  }),
  filter({
    name: "root",
    doc: "The square root, or the root of degree `base`.",
    params: [number("base", 2)],
    example: [`{{ 81 | root }}`, "9.0"],
    run(x, degree): Value {
      return degree === 0
        ? fail("there is no root of degree 0")
        : float(floatPower(toNumber(x, 'the subject of "root"'), 1 / degree));
    },
  }),
  test({
    name: "nan",
    aliases: ["isnan"],
    doc: "Whether the value is the float that is not a number.",
    example: [`{{ "nan" | float is nan }}`, "True"],
    run: (value) => Number.isNaN(value),
  }),
];
