import { fail } from "../../base.ts";
import { countCodePoints, float, type Int, int, isInt, joinText, length, type Value } from "../../value/mod.ts";
import { goJson, parseGoJson } from "../../go/stdlib/json.ts";
import { parseDecimal, parseDouble } from "../../go/stdlib/numbers.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import type { Functions, Typed } from "../../go/stdlib/signature.ts";
import { toLower, toUpper } from "../../go/stdlib/strings.ts";
import {
  fromBase64,
  repeatText,
  replaceText,
  splitText,
  toBase64,
  trimAll,
  trimPrefix,
  trimSpace,
  trimSuffix,
} from "../../go/stdlib/text.ts";
import { describe, double, kindOf, negate, truncated, wrap } from "../../go/stdlib/values.ts";
import { LIST_FUNCTIONS } from "./lists.ts";

/** As `split`, but each piece keeps the separator that ends it. */
function splitAfter(text: string, separator: string, most: Int = -1): string[] {
  return splitText(separator, most, text).map((piece, i, all) => i < all.length - 1 ? piece + separator : piece);
}

/** An offset in `text`, counted in code points. */
function position(text: string, offset: number): number {
  return offset < 0 ? -1 : countCodePoints(text.slice(0, offset));
}

function join(items: Value[], separator = ""): string {
  return joinText(items, separator, (item) => {
    return typeof item === "string"
      ? item
      : fail(`"join" takes strings, not ${describe(item)}`, "convert them with map(…, string(#))");
  });
}

function rounding(round: (value: number) => number): Typed {
  return ["number", (value: Value) => float(round(double(value)))];
}

function bitwise(operate: (a: bigint, b: bigint) => bigint): Typed {
  return ["int int", (a: Int, b: Int) => wrap(operate(BigInt(a), BigInt(b)))];
}

function shift(operate: (a: bigint, count: bigint) => bigint): Typed {
  return bitwise((a, count) =>
    count < 0n ? fail("cannot shift by a negative count") : operate(a, count > 64n ? 64n : count)
  );
}

export const FUNCTIONS: Functions = {
  ...LIST_FUNCTIONS,
  upper: ["string", toUpper],
  lower: ["string", toLower],
  trim: [
    "string string?",
    (text: string, chars?: string) => chars === undefined ? trimSpace(text) : trimAll(chars, text),
  ],
  trimPrefix: ["string string?", (text: string, end: string = " ") => trimPrefix(end, text)],
  trimSuffix: ["string string?", (text: string, end: string = " ") => trimSuffix(end, text)],
  hasPrefix: ["string string", (text: string, end: string) => text.startsWith(end)],
  hasSuffix: ["string string", (text: string, end: string) => text.endsWith(end)],
  repeat: ["string int", (text: string, count: Int) => repeatText(count, text)],
  replace: [
    "string string string int?",
    (text: string, from: string, to: string, most?: Int) => replaceText(from, to, text, most),
  ],
  indexOf: ["string string", (text: string, part: string) => position(text, text.indexOf(part))],
  lastIndexOf: ["string string", (text: string, part: string) => position(text, text.lastIndexOf(part))],
  split: ["string string int?", (text: string, at: string, most: Int = -1) => splitText(at, most, text)],
  splitAfter: ["string string int?", splitAfter],
  join: ["list string?", join],
  len: ["string|list|map", length],

  abs: [
    "number",
    (value: Value) => !isInt(value) ? float(Math.abs(double(value))) : double(value) < 0 ? negate(value) : value,
  ],
  ceil: rounding(Math.ceil),
  floor: rounding(Math.floor),
  round: rounding((value) => Math.sign(value) * Math.round(Math.abs(value))),

  int: ["number|string", (value: Value) => {
    return typeof value === "string"
      ? int(parseDecimal(value) ?? fail("the text does not spell an int"))
      : truncated(value);
  }],
  float: ["number|string", (value: Value) => {
    return float(
      typeof value === "string" ? parseDouble(value) ?? fail("the text does not spell a number") : double(value),
    );
  }],
  string: ["any", goPrint],
  type: ["any", (value: Value) => Array.isArray(value) ? "array" : kindOf(value).replace("function", "func")],
  toJSON: ["any", (value: Value) => goJson(value, "  ")],
  fromJSON: ["string", (text: string) => parseGoJson(text, 'the argument of "fromJSON"')],
  toBase64: ["string", toBase64],
  fromBase64: ["string", fromBase64],

  bitand: bitwise((a, b) => a & b),
  bitor: bitwise((a, b) => a | b),
  bitxor: bitwise((a, b) => a ^ b),
  bitnand: bitwise((a, b) => a & ~b),
  bitnot: ["int", (value: Int) => wrap(~BigInt(value))],
  bitshl: shift((a, count) => a << count),
  bitshr: shift((a, count) => a >> count),
  bitushr: shift((a, count) => BigInt.asUintN(64, a) >> count),
};
