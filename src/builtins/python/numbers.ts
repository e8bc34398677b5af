import { type Builtin, method } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { int, intOf, numberOf, tuple, type Value } from "../../value/mod.ts";
import { toFraction } from "../../value/decimal.ts";
import { intDigits, isNegative } from "../../value/number_text.ts";

function bits(self: Value): string {
  return intDigits(intOf(self)!, "b");
}

function hexFloat(self: Value): string {
  const value = numberOf(self) as number;
  const sign = isNegative(value) ? "-" : "";
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : `${sign}inf`;
  if (value === 0) return `${sign}0x0.0p+0`;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(value));
  const digits = view.getBigUint64(0).toString(16).padStart(16, "0");
  const biased = parseInt(digits.slice(0, 3), 16);
  const exponent = Math.max(biased, 1) - 1023;
  return `${sign}0x${biased === 0 ? 0 : 1}.${digits.slice(3)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

export const heading = "Methods of int and float";
export const builtins: Builtin[] = [
  method({
    name: "int.bit_length",
    doc: "The number of binary digits, without sign or leading zeros.",
    example: [`{{ (255).bit_length() }}`, "8"],
    run: (self: Value) => intOf(self) === 0 ? 0 : bits(self).length,
  }),
  method({
    name: "int.bit_count",
    doc: "The number of ones among the binary digits.",
    example: [`{{ (240).bit_count() }}`, "4"],
    run: (self: Value) => bits(self).replaceAll("0", "").length,
  }),
  method({
    name: "int.as_integer_ratio",
    doc: "The int and 1.",
    example: [`{{ (3).as_integer_ratio() }}`, "(3, 1)"],
    run: (self: Value) => tuple([intOf(self)!, 1]),
  }),
  method({
    name: "float.as_integer_ratio",
    doc: "The float as an exact fraction in lowest terms.",
    example: [`{{ (0.75).as_integer_ratio() }}`, "(3, 4)"],
    run(self: Value): Value {
      const value = numberOf(self) as number;
      return Number.isFinite(value)
        ? tuple(toFraction(value).map(int))
        : fail("an infinite or NaN float is no fraction");
    },
  }),
  method({
    name: "float.is_integer",
    doc: "Whether the float is a whole number.",
    example: [`{{ (2.0).is_integer() }}`, "True"],
    run: (self: Value) => Number.isInteger(numberOf(self)),
  }),
  method({
    name: "float.hex",
    doc: "The float exactly, in hexadecimal.",
    example: [`{{ (1.5).hex() }}`, "0x1.8000000000000p+0"],
    run: hexFloat,
  }),
];
