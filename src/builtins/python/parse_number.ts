// Python's `int(text, base)` and `float(text)`. Each gives `undefined` for text that is no such number.
import { checkIntBits } from "../../base.ts";
import { type Int, int, replaceEach } from "../../value/mod.ts";
import { strip } from "./text.ts";

let decimalDigit: RegExp | undefined;

/** The text less surrounding white space, with the digits of every script in ASCII. */
function normalize(text: string): string {
  // Numbers are the one place where Python does not take these four for white space.
  if (/[\x1c-\x1f]/.test(text)) return "";
  return replaceEach(strip(text, null), /[^\x00-\x7f]/gu, (char) => {
    decimalDigit ??= new RegExp("\\p{Nd}", "u");
    // Unicode lays out digits in runs of ten that start at zero.
    let position = 0;
    while (decimalDigit.test(String.fromCodePoint(char.codePointAt(0)! - position))) position++;
    return position === 0 ? char : `${(position - 1) % 10}`;
  });
}

const PREFIXES: Record<string, number | undefined> = { "0b": 2, "0o": 8, "0x": 16 };

export function parseInteger(text: string, base = 10): Int | undefined {
  if (base === 10 && /^-?\d{1,15}$/.test(text)) return Number(text) + 0;
  if (base !== 0 && (base < 2 || base > 36)) return undefined;
  const parts = /^([+-]?)(\w+)$/.exec(normalize(text));
  if (!parts) return undefined;
  let digits = parts[2].toLowerCase();
  const named = PREFIXES[digits.slice(0, 2)];
  if (named && (base === 0 || base === named)) [base, digits] = [named, digits.slice(digits[2] === "_" ? 3 : 2)];
  else if (base === 0 && digits[0] === "0" && /[^0_]/.test(digits)) return undefined;
  base ||= 10;
  if (/^$|^_|__|_$/.test(digits)) return undefined;
  digits = replaceEach(digits, /_/g, "");
  for (const digit of digits) if (parseInt(digit, 36) >= base) return undefined;
  checkIntBits(digits.length * Math.log2(base));
  const magnitude = fromDigits(digits, base);
  return int(parts[1] === "-" ? -magnitude : magnitude);
}

/** Halving keeps a long number from taking quadratic time. */
function fromDigits(digits: string, base: number): bigint {
  if (digits.length <= 10) return BigInt(parseInt(digits, base));
  const low = digits.length >> 1;
  return fromDigits(digits.slice(0, -low), base) * BigInt(base) ** BigInt(low) + fromDigits(digits.slice(-low), base);
}

export function parseDouble(text: string): number | undefined {
  const plain = replaceEach(normalize(text), /(?<=\d)_(?=\d)/g, "");
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return Number(plain);
  if (/^[+-]?inf(inity)?$/i.test(plain)) return plain[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(plain) ? NaN : undefined;
}
