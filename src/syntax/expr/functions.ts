import { checkItems, checkSize, fail } from "../../base.ts";
import { countCodePoints, float, type Int, int, isInt, joinText, length, type Value } from "../../value/mod.ts";
import { goJson, parseGoJson } from "../../go/stdlib/json.ts";
import { parseDecimal, parseDouble } from "../../go/stdlib/numbers.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import type { Functions, Typed } from "../../go/stdlib/signature.ts";
import { fromBytes, SPACE, toBytes, toLower, toUpper } from "../../go/stdlib/strings.ts";
import { describe, double, kindOf, negate, truncated, wrap } from "../../go/stdlib/values.ts";
import { LIST_FUNCTIONS } from "./lists.ts";

const IS_SPACE = new RegExp(`[${SPACE}]`);

function trim(text: string, chars?: string): string {
  const set = chars === undefined ? undefined : new Set(chars);
  const isKept = (char: string): boolean => !(set ? set.has(char) : IS_SPACE.test(char));
  const all = [...text];
  return all.slice(Math.max(0, all.findIndex(isKept)), all.findLastIndex(isKept) + 1).join("");
}

/** At most `most` pieces, or all if that is negative. The last holds the rest. */
function split(text: string, separator: string, most: Int, keepSeparator: boolean): string[] {
  if (most === 0) return [];
  if (separator === "") checkItems(text.length);
  const all = separator === "" ? [...text] : text.split(separator);
  checkItems(all.length);
  if (most > 0 && all.length > most) all.push(all.splice(Number(most) - 1).join(separator));
  return keepSeparator ? all.map((piece, i) => i < all.length - 1 ? piece + separator : piece) : all;
}

function replace(text: string, old: string, replacement: string, count: Int = -1): string {
  const pieces = old === "" ? ["", ...text, ""] : text.split(old);
  if (count >= 0 && pieces.length > count) pieces.push(pieces.splice(Number(count)).join(old));
  return joinText(pieces, replacement, (piece) => piece);
}

function repeat(text: string, count: Int): string {
  if (count < 0) fail('the count of "repeat" cannot be negative');
  checkSize(text.length * Number(count));
  return text && text.repeat(Number(count));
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

function fromBase64(text: string): string {
  const digits = text.replace(/[\r\n]/g, "");
  if (digits.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(digits)) fail("the text is not Base64");
  return fromBytes(atob(digits));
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
  trim: ["string string?", trim],
  trimPrefix: [
    "string string?",
    (text: string, end: string = " ") => text.startsWith(end) ? text.slice(end.length) : text,
  ],
  trimSuffix: [
    "string string?",
    (text: string, end: string = " ") => text.endsWith(end) ? text.slice(0, text.length - end.length) : text,
  ],
  hasPrefix: ["string string", (text: string, end: string) => text.startsWith(end)],
  hasSuffix: ["string string", (text: string, end: string) => text.endsWith(end)],
  repeat: ["string int", repeat],
  replace: ["string string string int?", replace],
  indexOf: ["string string", (text: string, part: string) => position(text, text.indexOf(part))],
  lastIndexOf: ["string string", (text: string, part: string) => position(text, text.lastIndexOf(part))],
  split: ["string string int?", (text: string, at: string, most: Int = -1) => split(text, at, most, false)],
  splitAfter: ["string string int?", (text: string, at: string, most: Int = -1) => split(text, at, most, true)],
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
  toBase64: ["string", (text: string) => (checkSize(text.length / 3 * 4), btoa(toBytes(text)))],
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
