// gomplate's `conv` and `test`.
import { fail, InlayError } from "../../../base.ts";
import { methods, NamedInt, Struct } from "../../../go/template/structs.ts";
import { parseDecimal, parseDouble, parseInteger } from "../../../go/stdlib/numbers.ts";
import { goPrint } from "../../../go/stdlib/print.ts";
import type { Functions, Typed } from "../../../go/stdlib/signature.ts";
import { URLS } from "../../../go/sprig/on_demand.ts";
import { describe, double, fitsInt, isNumber, truncated } from "../../../go/stdlib/values.ts";
import { isUnset, orDefault, reflectedKind } from "../../../go/sprig/defaults.ts";
import { float, type Int, int, joinText, type Value } from "../../../value/mod.ts";

export function toText(value: Value): string {
  return value === null ? "nil" : goPrint(value);
}

/** `typed` for arguments of any kind, which become text where it takes text. */
export function onText([parameters, run, traits]: Typed): Typed {
  const kinds = parameters.split(" ");
  return [parameters.replaceAll("string", "any"), function (...args: Value[]): Value {
    return run.apply(this, args.map((arg, i) => kinds[i] === "string" ? toText(arg) : arg) as never[]);
  }, traits];
}

/** The number that a value is or spells, if any. Text may have commas between its digits. */
export function numberIn(value: Value): Value | undefined {
  if (value instanceof NamedInt) return value.number;
  if (typeof value !== "string") {
    return isNumber(value) ? value : typeof value === "boolean" ? Number(value) : undefined;
  }
  const text = value.replaceAll(",", "");
  const whole = parseInteger(text);
  if (whole !== undefined && fitsInt(whole)) return int(whole);
  const size = parseDouble(text);
  return size === undefined ? undefined : float(size);
}

export function toNumber(value: Value): Value {
  return numberIn(value) ?? fail(`cannot make a number of ${typeof value === "string" ? "the text" : describe(value)}`);
}

export const toInt = (value: Value): Int => truncated(toNumber(value));
export const toDouble = (value: Value): number => double(toNumber(value));
const toFloat = (value: Value): Value => float(toDouble(value));

function toBool(value: Value): boolean {
  return (typeof value === "string" && /^(?:t|true|yes)$/i.test(value)) || double(numberIn(value) ?? 0) === 1;
}

/** Go's `ParseInt` or `ParseUint`. The base 0 is told by a prefix, and the size 0 is 64 bits. */
function parserOfInts(fit: (bits: number, value: bigint) => bigint): Typed {
  return onText(["string int int", (text: string, base: number, bits: number) => {
    const digits = Array.from(text.replace(/^[+-]/, ""), (digit) => parseInt(digit, base));
    const isValid = digits.length > 0 && digits.length <= 100 && !digits.some(Number.isNaN);
    const size = isValid ? digits.reduce((sum, digit) => sum * BigInt(base) + BigInt(digit), 0n) : undefined;
    const value = base === 0 ? parseInteger(text) : size && (text[0] === "-" ? -size : size);
    if (value !== undefined && bits >= 0 && bits <= 64 && fit(bits || 64, value) === value) return int(value);
    return fail("the text is not an integer of that base and size");
  }]);
}

function parseFloatOfSize(text: string, bits: number): Value {
  const value = parseDouble(text) ?? fail("the text is not a number");
  return float(bits === 32 ? Math.fround(value) : value);
}

function urlOf(text: string): Struct {
  const { parseUrl, unescapeUrl } = URLS.code;
  const { scheme, userinfo, hasUser, host, hostname, opaque, path, rawPath, query, fragment } = parseUrl(text);
  const get = (key: Value): string => new URLSearchParams(query).get(toText(key)) ?? "";
  return new Struct("URL", text, {
    Scheme: scheme,
    User: hasUser ? new Struct("user", userinfo, { Username: unescapeUrl(userinfo.split(":")[0]) }) : null,
    Host: host,
    Hostname: hostname,
    Port: /:(\d*)$/.exec(host)?.[1] ?? "",
    Opaque: opaque,
    Path: path,
    RawQuery: query,
    Query: new Struct("query", query, methods({ Get: ["any", get] })),
    Fragment: fragment,
    RequestURI: (opaque || rawPath || "/") + (query && `?${query}`),
    IsAbs: scheme !== "",
  });
}

const each = (convert: (value: Value) => Value): Typed => ["any...", (...values: Value[]) => values.map(convert)];

export const CONV: Functions = {
  "conv.Default default": ["any any", orDefault],
  "conv.Join join": ["list string", (items: Value[], separator: string) => joinText(items, separator, toText)],
  "conv.ToString": ["any", toText],
  "conv.ToStrings": each(toText),
  "conv.Bool bool": ["any", (value: Value) => /^(?:1|t|T|true|True|TRUE)$/.test(toText(value))],
  "conv.ToBool": ["any", toBool],
  "conv.ToBools": each(toBool),
  "conv.ToInt conv.ToInt64": ["any", toInt],
  "conv.ToInts conv.ToInt64s": each(toInt),
  "conv.ToFloat64": ["any", toFloat],
  "conv.ToFloat64s": each(toFloat),
  "conv.Atoi": ["any", (value: Value) => int(parseDecimal(toText(value)) ?? fail("the text is not an integer"))],
  "conv.ParseInt": parserOfInts(BigInt.asIntN),
  "conv.ParseUint": parserOfInts(BigInt.asUintN),
  "conv.ParseFloat": onText(["string int", parseFloatOfSize]),
  "conv.URL urlParse": onText(["string", urlOf, URLS.traits]),
};

/** Ends the render at the template's own wish. An error of this kind exits 1 in every call. */
function refuse(usual: string, message: Value | undefined): never {
  throw new InlayError("data", message === undefined || message === "" ? usual : toText(message));
}

export const TEST: Functions = {
  "test.Assert assert": ["any any?", (...args: Value[]) => {
    return toBool(args.at(-1)!) ? "" : refuse("the assertion failed", args.at(-2));
  }],
  "test.Fail fail": ["any?", (message?: Value) => refuse("the template failed", message)],
  "test.Required required": ["any any?", (...args: Value[]) => {
    return isUnset(args.at(-1)!) ? refuse("a required value is not set", args.at(-2)) : args.at(-1)!;
  }],
  "test.Ternary ternary": ["any any any", (yes: Value, no: Value, test: Value) => toBool(test) ? yes : no],
  "test.Kind kind": ["any", reflectedKind],
  "test.IsKind isKind": ["string any", (kind: string, value: Value) => {
    return kind === "number" ? isNumber(value) : reflectedKind(value) === kind;
  }],
};
