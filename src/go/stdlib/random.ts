// Random text and numbers for Sprig and gomplate, all from the system's secure source.
import { randomText, secureDraw, shuffled } from "../../builtins/crypto/chance.ts";
import { checkItems, countSteps, fail } from "../../base.ts";
import { type Int, int } from "../../value/mod.ts";

/** The characters from the code `first` to the code `last`. */
export function charsBetween(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
}

const ASCII = charsBetween(0x20, 0x7e).join("");
export const ALPHANUMERIC = ASCII.replace(/[\W_]/g, "");

export function textOf(count: Int, chars: ArrayLike<string>): string {
  if (count < 0) fail("the count cannot be negative");
  checkItems(Number(count), "the random text");
  countSteps(Number(count));
  return randomText(Number(count), chars);
}

export const ascii = (count: Int): string => textOf(count, ASCII);
export const alphanumeric = (count: Int): string => textOf(count, ALPHANUMERIC);
export const letters = (count: Int): string => textOf(count, ALPHANUMERIC.slice(10));
export const digits = (count: Int): string => textOf(count, ALPHANUMERIC.slice(0, 10));
export const base64 = (count: Int): string => btoa(textOf(count, charsBetween(0, 0xff)));

/** From `least` up to but not including `end`. */
export function integer(least: Int, end: Int): Int {
  const count = BigInt(end) - BigInt(least);
  return count > 0n ? int(BigInt(least) + secureDraw(count)) : fail("there is no number to choose: the range is empty");
}

export function shuffle(text: string): string {
  checkItems(text.length, "the text");
  return shuffled([...text], secureDraw).join("");
}

/** 32 hexadecimal digits in the groups of a UUID. */
export function grouped(hex: string): string {
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function uuidV4(): string {
  const hex = (count: number): string => randomText(count, "0123456789abcdef");
  return grouped(`${hex(12)}4${hex(3)}${randomText(1, "89ab")}${hex(15)}`);
}
