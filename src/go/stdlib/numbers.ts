// Numbers in text, as Go's strconv reads them.
import { fitsInt } from "./values.ts";

/** An underscore may stand only between digits, or after the prefix of a base. */
function withoutUnderscores(text: string): string | undefined {
  const misplaced = /^[+-]?0x/i.test(text) ? /(?<![\da-fx])_|_(?![\da-f])/i : /(?<!\d|^[+-]?0[bo])_|_(?!\d)/i;
  return misplaced.test(text) ? undefined : text.replaceAll("_", "");
}

/** A signed integer in any of Go's bases, where a leading zero means octal. One far beyond 64 bits is `undefined`. */
export function parseInteger(text: string): bigint | undefined {
  const parts = /^([+-]?)(?:(0x)([\da-f]+)|(0b)([01]+)|(0o?)([0-7]+)|(0|[1-9]\d*))$/i.exec(
    withoutUnderscores(text) ?? "",
  );
  if (!parts) return undefined;
  const digits = (parts[3] ?? parts[5] ?? parts[7] ?? parts[8]).replace(/^0+(?=.)/, "");
  if (digits.length > 64) return undefined;
  const size = BigInt((parts[2] ?? parts[4] ?? (parts[6] ? "0o" : "")) + digits);
  return parts[1] === "-" ? -size : size;
}

/** A signed decimal integer of 64 bits. */
export function parseDecimal(text: string): bigint | undefined {
  const value = /^[+-]?\d+$/.test(text) ? parseInteger(text.replace(/^([+-]?)0+(?=.)/, "$1")) : undefined;
  return value !== undefined && fitsInt(value) ? value : undefined;
}

/** A number as go-yaml reads it: an integer or a decimal float, with underscores anywhere. */
export function parseYamlNumber(text: string): bigint | number | undefined {
  const digits = text.replaceAll("_", "");
  return parseInteger(digits) ?? (/^[-+.\de]+$/i.test(digits) ? parseDouble(digits) : undefined);
}

/** A decimal or hexadecimal float, `inf` or `nan`. One that is out of range is `undefined`. */
export function parseDouble(text: string): number | undefined {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  if (/^nan$/i.test(text)) return NaN;
  const plain = withoutUnderscores(text) ?? "";
  let value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  const parts = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i.exec(plain);
  if (parts) {
    const [, sign, whole, fraction = "", power] = parts;
    value = Number(`0x${whole}${fraction}`) * 2 ** (Number(power) - 4 * fraction.length) * (sign === "-" ? -1 : 1);
  }
  return Number.isFinite(value) ? value : undefined;
}
