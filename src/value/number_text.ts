// The digits of a number, for both `%` and `str.format`. The caller adds signs and padding.
import { floatRepr, type Int } from "./number.ts";
import { toDigits, toFixed } from "./decimal.ts";

/** The bases, by conversion letter. With a leading zero the letter is also the base's prefix. */
export const BASES: Record<string, number | undefined> = { b: 2, o: 8, x: 16, X: 16 };

export function intDigits(value: Int, type: string): string {
  const digits = (value < 0 ? -value : value).toString(BASES[type] ?? 10);
  return type === "X" ? digits.toUpperCase() : digits;
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/**
 * A float without its sign, in the style `e`, `f` or `g` (or their capitals), or in that of `str` for "".
 * `alternate` keeps the point, and the zeros that `g` drops.
 */
export function floatDigits(value: number, type: string, precision: number | undefined, alternate: boolean): string {
  const style = type.toLowerCase();
  const size = Math.abs(value);
  let text = floatRepr(size);
  if (Number.isFinite(size)) {
    if (style === "f") text = toFixed(size, precision ?? 6);
    else if (style === "e") text = scientific(toDigits(size, (precision ?? 6) + 1));
    else if (style === "g" || precision !== undefined) text = general(size, precision ?? 6, style === "", alternate);
    if (alternate && !text.includes(".")) text = text.replace(/e|$/, ".$&");
  }
  return style === type ? text : text.toUpperCase();
}

function scientific({ digits, exponent }: { digits: string; exponent: number }): string {
  const power = `${Math.abs(exponent)}`.padStart(2, "0");
  return `${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${exponent < 0 ? "-" : "+"}${power}`;
}

/** The `g` style. `asStr` shows a whole number with ".0", which counts as one of its digits. */
function general(size: number, precision: number, asStr: boolean, keepZeros: boolean): string {
  const count = Math.max(1, precision);
  const { digits: all, exponent } = toDigits(size, count);
  let end = count;
  while (!keepZeros && end > 1 && all[end - 1] === "0") end--;
  const digits = all.slice(0, end);
  if (exponent < -4 || exponent >= count - (asStr ? 1 : 0)) return scientific({ digits, exponent });
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const fraction = digits.slice(exponent + 1) || (asStr ? "0" : "");
  return all.slice(0, exponent + 1) + (fraction && `.${fraction}`);
}
