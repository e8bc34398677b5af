// One value under one verb of printf.
import { fail } from "../../base.ts";
import { floatDigits, isNegative } from "../../value/number_text.ts";
import { type Scalar, writeTree } from "../../data/writers/walk.ts";
import { countCodePoints, Float, type Int, isInt, joinText, Obj, str, type Value } from "../../value/mod.ts";
import { printFloat, printTree } from "../stdlib/print.ts";
import { hex, isPrintable, quote, toBytes } from "../stdlib/strings.ts";
import { double, sortedEntries } from "../stdlib/values.ts";
import { goType } from "./root.ts";
import { NamedInt, Struct } from "./structs.ts";

export interface Style {
  left: boolean;
  zero: boolean;
  plus: boolean;
  space: boolean;
  sharp: boolean;
  width?: number;
  precision?: number;
}

export function formatValue(value: Value, verb: string, style: Style): string {
  if (verb === "T") return value === null ? pad("<nil>", style) : formatText(goType(value), "s", style)!;
  if (value === null) return verb === "v" ? pad("<nil>", style) : `%!${verb}(<nil>)`;
  if (value instanceof Struct) return formatValue(printable(value, verb), verb, style);
  if (value instanceof Obj && !(value instanceof Float)) return str(value);
  if (verb === "p" || verb === "w") return wrongVerb(value, verb, style);
  if (verb === "v") {
    const plain = { ...style, plus: false, sharp: false };
    if (style.sharp) return asSource(value, plain);
    style = plain;
  }
  return printTree(value, (data) => data === null ? "<nil>" : formatScalar(data, verb, style));
}

/** What a verb formats in place of a struct: its text, or the number that it is. Its inner fields are not known. */
function printable(value: Struct, verb: string): Value {
  if ("vsqxX".includes(verb)) return value.str();
  return value instanceof NamedInt ? value.number : fail(`"printf" cannot write a ${value.type} with %${verb}`);
}

/** `%#v`. */
function asSource(value: Value, style: Style): string {
  return writeTree(value, {
    format: "text",
    scalar: (data) =>
      data === null ? "interface {}(nil)" : formatScalar(data, typeof data === "string" ? "q" : "v", style),
    collection(data, write): string {
      const entry = ([key, item]: [Value, Value]): string => `${write(key)}:${write(item)}`;
      return `${goType(data)}{${
        Array.isArray(data) ? joinText(data, ", ", write) : joinText(sortedEntries(data), ", ", entry)
      }}`;
    },
  });
}

function formatScalar(data: Scalar, verb: string, style: Style): string {
  let text: string | undefined;
  if (typeof data === "string") text = formatText(data, verb, style);
  else if (typeof data === "boolean") text = "tv".includes(verb) ? pad(`${data}`, style) : undefined;
  else text = isInt(data) ? formatInt(BigInt(data as Int), verb, style) : formatFloat(double(data), verb, style);
  return text ?? wrongVerb(data, verb, style);
}

function wrongVerb(value: Value, verb: string, style: Style): string {
  return `%!${verb}(${goType(value)}=${
    printTree(value, (data) => data === null ? "<nil>" : formatScalar(data, "v", style))
  })`;
}

function pad(text: string, { width, left, zero }: Style, mayUseZeros = true): string {
  if (!width) return text;
  const padding = (zero && mayUseZeros ? "0" : " ").repeat(Math.max(0, width - countCodePoints(text)));
  return left ? text + padding : padding + text;
}

function signOf(negative: boolean, { plus, space }: Style): string {
  return negative ? "-" : plus ? "+" : space ? " " : "";
}

function formatText(text: string, verb: string, style: Style): string | undefined {
  const { precision, sharp, space } = style;
  if (verb === "x" || verb === "X") {
    const prefix = sharp ? "0x" : "";
    const bytes = [...toBytes(text).slice(0, precision)];
    const digits = joinText(bytes, space ? ` ${prefix}` : "", (byte) => hex(byte.charCodeAt(0), 2));
    return pad(inCaseOf(verb, digits && prefix + digits), style);
  }
  if (precision !== undefined) text = [...text.slice(0, 2 * precision)].slice(0, precision).join("");
  if (verb !== "q") return "sv".includes(verb) ? pad(text, style) : undefined;
  const raw = sharp && text.isWellFormed() && !/[\0-\x08\n-\x1f`\x7f\ufeff]/.test(text);
  return pad(raw ? `\`${text}\`` : quote(text, '"', style.plus), style);
}

function inCaseOf(verb: string, text: string): string {
  return "XEG".includes(verb) ? text.toUpperCase() : text;
}

const BASES: Readonly<Record<string, number>> = { v: 10, d: 10, b: 2, o: 8, O: 8, x: 16, X: 16 };

function formatInt(value: bigint, verb: string, style: Style): string | undefined {
  const { precision, sharp, width, zero } = style;
  if ("cqU".includes(verb)) {
    const isChar = value >= 0n && value <= 0x10ffffn && value >> 11n !== 0x1bn;
    const char = isChar ? String.fromCodePoint(Number(value)) : "\ufffd";
    if (verb !== "U") return pad(verb === "c" ? char : quote(char, "'", style.plus), style);
    const digits = BigInt.asUintN(64, value).toString(16).toUpperCase().padStart(Math.max(4, precision ?? 0), "0");
    return pad(`U+${digits}${sharp && isChar && isPrintable(char) ? ` '${char}'` : ""}`, style, false);
  }
  const base = BASES[verb];
  if (!base) return undefined;
  if (precision === 0 && value === 0n) return pad("", style, false);
  const sign = signOf(value < 0n, style);
  let digits = (value < 0n ? -value : value).toString(base).padStart(
    precision ?? (zero && width ? width - sign.length : 0),
    "0",
  );
  if (sharp && base !== 10) digits = base === 8 ? digits.replace(/^0?/, "0") : `0${verb}${digits}`;
  return pad(sign + (verb === "O" ? "0o" : "") + inCaseOf(verb, digits), style, false);
}

function formatFloat(value: number, verb: string, style: Style): string | undefined {
  if (!"vbeEfFgGxX".includes(verb)) return undefined;
  const { precision, sharp, width, zero } = style;
  const sign = signOf(isNegative(value), style);
  if (!Number.isFinite(value)) return pad(Number.isNaN(value) ? `${sign}NaN` : `${sign || "+"}Inf`, style, false);
  const size = Math.abs(value);
  const form = verb === "v" ? "g" : verb.toLowerCase();
  let digits: string;
  if (form === "b" || form === "x") digits = binaryDigits(size, form, precision);
  else digits = form === "g" && precision === undefined ? printFloat(size) : floatDigits(size, form, precision, false);
  if (sharp && form !== "b") digits = withPoint(digits, form === "g" || verb === "x" ? precision ?? 6 : 0);
  digits = inCaseOf(verb, digits);
  return zero && width ? sign + digits.padStart(width - sign.length, "0") : pad(sign + digits, style);
}

/** The `#` flag: always a point, and zeros until there are `count` significant digits. */
function withPoint(text: string, count: number): string {
  const cut = text.search(text.startsWith("0x") ? /p/ : /e|$/);
  const number = text.slice(0, cut);
  const significant = number === "0" ? 1 : number.replace(".", "").replace(/^0+/, "").length;
  return number + (number.includes(".") ? "" : ".") + "0".repeat(Math.max(0, count - significant)) + text.slice(cut);
}

/** A magnitude with a power of two: `%b` gives its whole mantissa in decimal, and `%x` gives it in hexadecimal. */
function binaryDigits(size: number, form: string, precision: number | undefined): string {
  const [bits] = new BigUint64Array(Float64Array.of(size).buffer);
  const biased = Number(bits >> 52n);
  let mantissa = BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n);
  let exponent = Math.max(biased, 1) - 1023;
  if (form === "b") return `${mantissa}p${exponent >= 52 ? "+" : ""}${exponent - 52}`;
  if (size === 0) exponent = 0;
  for (; size > 0 && mantissa >> 52n === 0n; exponent--) mantissa <<= 1n;
  if (precision !== undefined && precision < 13) {
    const dropped = BigInt(52 - 4 * precision);
    // Just under a half, or a half for an odd digit, so that ties go to even.
    mantissa = (mantissa + (1n << dropped - 1n) - 1n + (mantissa >> dropped & 1n)) >> dropped << dropped;
    if (mantissa >> 53n) [mantissa, exponent] = [mantissa >> 1n, exponent + 1];
  }
  const digits = mantissa.toString(16);
  const fraction = digits.slice(1).replace(/0+$/, "").padEnd(precision ?? 0, "0");
  return `0x${digits[0]}${fraction && `.${fraction}`}p${exponent < 0 ? "-" : "+"}${
    `${Math.abs(exponent)}`.padStart(2, "0")
  }`;
}
