import { checkSize, fail } from "../../base.ts";
import {
  append,
  dictFrom,
  dictGet,
  escapeCodePoint,
  intOf,
  isDict,
  isList,
  length,
  Markup,
  numberOf,
  Range,
  repeat,
  replaceEach,
  repr,
  slice,
  str,
  textOf,
  toDouble,
  toIndex,
  Tuple,
  tuple,
  typeFault,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { truncate } from "../../value/decimal.ts";
import { BASES, floatDigits, intDigits, isNegative } from "../../value/number_text.ts";
import { any, type Builtin, filter, method } from "../params.ts";
import { parseDouble, parseInteger } from "./parse_number.ts";
import { character, like, type Str } from "./text.ts";

interface Conversion {
  flags: string;
  width: number;
  precision: number | undefined;
  type: string;
}

/** Python's `ascii`. */
export function ascii(value: Value): string {
  return replaceEach(repr(value), /[^\x00-\x7f]/gu, (char) => escapeCodePoint(char.codePointAt(0)!));
}

function wrongType(type: string, wanted: string, value: Value): never {
  const hint = textOf(value) !== undefined && type !== "c" ? 'convert text with "| int" or "| float"' : undefined;
  return typeFault(`"%${type}" needs ${wanted}, not ${typeName(value)}`, [value], hint);
}

function pad(text: string, { flags, width }: Conversion): string {
  if (width === 0) return text;
  const spaces = repeat(" ", width - length(text));
  return flags.includes("-") ? text + spaces : spaces + text;
}

function padNumber(negative: boolean, prefix: string, digits: string, conversion: Conversion): string {
  const { flags, width } = conversion;
  const lead = (negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "") + prefix;
  const zeros = flags.includes("0") && !flags.includes("-") ? repeat("0", width - lead.length - digits.length) : "";
  return pad(lead + zeros + digits, conversion);
}

/** A safe template escapes what it is given, and in passing reads numbers out of text. */
function convert(value: Value, conversion: Conversion, safe: Markup | undefined): string {
  const { flags, precision, type } = conversion;
  if ("sra".includes(type)) {
    const shown = type === "s" ? value : type === "r" ? repr(value) : ascii(value);
    const shape = (text: string): string =>
      pad(precision === undefined ? text : slice(text, 0, precision, null) as string, conversion);
    return safe ? safe.absorb(shown, shape) : shape(str(shown));
  }
  if (safe && "coxX".includes(type)) fail(`"%${type}" cannot be used in safe text`);
  if (type === "c") {
    const text = intOf(value) === undefined ? textOf(value) : character(value);
    return text && length(text) === 1 ? pad(text, conversion) : wrongType(type, "an int or one character", value);
  }
  const spelled = safe && textOf(value);
  if ("diuoxX".includes(type)) {
    const number = spelled ? parseInteger(spelled) : BASES[type] ? intOf(value) : numberOf(value);
    const whole = truncate(number ?? wrongType(type, BASES[type] ? "an int" : "a number", value));
    const digits = intDigits(whole, type);
    const prefix = BASES[type] && flags.includes("#") ? `0${type}` : "";
    return padNumber(whole < 0, prefix, repeat("0", (precision ?? 0) - digits.length) + digits, conversion);
  }
  if (!"eEfFgG".includes(type)) fail('the format has an unknown letter after "%"', 'write "%%" for a percent sign');
  const double = toDouble((spelled ? parseDouble(spelled) : numberOf(value)) ?? wrongType(type, "a number", value));
  return padNumber(isNegative(double), "", floatDigits(double, type, precision, flags.includes("#")), conversion);
}

/** The offset of the parenthesis that closes the one at `open`. */
function closing(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return fail('the format has a "%(" that is never closed');
}

/** Python lets a value go unused if it could have been indexed by a key. */
function isIndexed(values: Value): boolean {
  return isDict(values) || isList(values) || values instanceof Range || values instanceof Undefined ||
    typeName(values) === "bytes";
}

const CONVERSION = /([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/sy;

/** Python's `template % values`. */
export function percentFormat(template: Str, values: Value): Str {
  const text = str(template);
  const safe = template instanceof Markup ? template : undefined;
  let queue: readonly Value[] = values instanceof Tuple ? values : [values];
  let used = 0;
  const next = (): Value =>
    used < queue.length ? queue[used++] : fail("the format needs more values than it was given");
  const count = (written: string): number => written === "*" ? toIndex(next(), 'the value for "*"') : Number(written);

  let result = "";
  let start = 0;
  for (let at; (at = text.indexOf("%", start)) >= 0;) {
    result = append(result, text.slice(start, at++));
    if (text[at] === "%") {
      result = append(result, "%");
      start = at + 1;
      continue;
    }
    if (text[at] === "(") {
      const key = text.slice(at + 1, at = closing(text, at));
      if (!isDict(values)) return typeFault(`"%(name)s" needs a dict, not ${typeName(values)}`, [values]);
      const found = dictGet(values, key);
      [queue, used] = [[found === undefined ? fail(`the format needs a value for "${key}"`) : found], 0];
      at++;
    }
    CONVERSION.lastIndex = at;
    const [whole, flags, widthText, precisionText, type] = CONVERSION.exec(text)!;
    if (type === "") fail('the format ends in the middle of a "%"', 'write "%%" for a percent sign');
    if (safe && (widthText === "*" || precisionText === "*")) fail('"*" cannot be used in a format that is safe text');
    const width = count(widthText);
    const precision = precisionText === undefined ? undefined : Math.max(0, count(precisionText));
    const conversion = { flags: width < 0 ? flags + "-" : flags, width: Math.abs(width), precision, type };
    result += convert(next(), conversion, safe);
    checkSize(result.length);
    start = at + whole.length;
  }
  if (used < queue.length && !isIndexed(values)) {
    const hint = start === 0 ? 'for a remainder, convert text with "| int"; for "{}", use "...".format()' : undefined;
    fail('the format was given more values than it has places for, such as "%s"', hint);
  }
  return like(template, result + text.slice(start));
}

export const heading = "Formatting with %";
export const builtins: Builtin[] = [
  filter({
    name: "format",
    doc: "Fills the `%` places of the text with the arguments, or with the keyword arguments.",
    example: [`{{ "%s:%05.1f" | format("load", 2.25) }}`, "load:002.2"],
    rest: true,
    keywords: true,
    run(value, args, keywords): Str {
      if (args.length > 0 && keywords.size > 0) fail('filter "format" takes arguments or keyword arguments, not both');
      return percentFormat(like(value, str(value)), keywords.size > 0 ? dictFrom(keywords) : tuple(args));
    },
  }),
  method({
    name: "str.__mod__",
    doc: "What `text % values` does: fills the `%` places from one value, a tuple or a dict.",
    example: [`{{ "%s:%d" % ("db", 5432) }}`, "db:5432"],
    params: [any("values")],
    run: percentFormat,
  }),
];
