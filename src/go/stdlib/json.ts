import { parseStrictJson } from "../../data/formats/json.ts";
import { escapeUnit } from "../../data/writers/json.ts";
import { type Scalar, writeTree } from "../../data/writers/walk.ts";
import { fail, InlayError } from "../../base.ts";
import {
  compareText,
  dictEntries,
  float,
  isDict,
  isInt,
  joinText,
  replaceEach,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { goPrint } from "./print.ts";
import { describe, double, isNumber, kindOf, withArticle } from "./values.ts";

const nilLists = new WeakSet<Value[]>();

/** Go's nil slice: an empty list that JSON writes as `null`. */
export function nilList(): Value[] {
  const list: Value[] = [];
  nilLists.add(list);
  return list;
}

/**
 * JSON as Go writes it: sorted keys, and HTML's special characters escaped unless it is `raw`. It is compact unless
 * `indent` is given.
 */
export function goJson(value: Value, indent = "", raw = false): string {
  const scalar = (data: Scalar): string => writeScalar(data, raw);
  return writeTree(value instanceof Undefined ? value.str() : value, {
    format: "JSON",
    scalar,
    collection(data, write, depth): string {
      const outer = indent && `\n${indent.repeat(depth)}`;
      const enclose = <T>(brackets: string, parts: T[], show: (part: T) => string): string => {
        if (parts.length === 0) return brackets;
        return brackets[0] + outer + indent + joinText(parts, `,${outer}${indent}`, show) + outer + brackets[1];
      };
      if (Array.isArray(data)) return nilLists.has(data) ? "null" : enclose("[]", data, write);
      const entries = dictEntries(data).map(([key, item]) => [goPrint(key), item] as const);
      entries.sort(([a], [b]) => compareText(a, b));
      return enclose("{}", entries, ([key, item]) => `${scalar(key)}:${indent && " "}${write(item)}`);
    },
  });
}

function writeScalar(data: Scalar, raw: boolean): string {
  if (typeof data === "string") {
    // Go writes a lone surrogate as the escape of U+FFFD.
    const escape = (char: string): string => raw && "<>&".includes(char) ? char : escapeUnit(char.toWellFormed());
    return `"${replaceEach(data, /["\\\0-\x1f<>&\u2028\u2029\ud800-\udfff]/gu, escape)}"`;
  }
  if (!isNumber(data) || isInt(data)) return `${data}`;
  const value = double(data);
  if (!Number.isFinite(value)) fail("JSON has no way to write Inf or NaN");
  return Object.is(value, -0) ? "-0" : `${value}`;
}

/** Reads JSON as Go does, where every number is a float. Bad JSON is an error of the kind `data` that names `what`. */
export function parseGoJson(text: string, what: string): Value {
  try {
    return withFloats(parseStrictJson({ name: what, text, secret: true }));
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    const place = error.span ? ` (line ${error.line}, column ${error.column})` : "";
    throw new InlayError("data", `${what} is not valid JSON: ${error.reason}${place}`);
  }
}

/** The object or array that `text` holds; `null` gives an empty one. Anything else is an error of the kind `data`. */
export function jsonOfKind(kind: "map" | "list", text: string, what: string): Value {
  const value = parseGoJson(text, what) ?? (kind === "map" ? new Map() : []);
  if (kindOf(value) === kind) return value;
  throw new InlayError("data", `${what} holds ${describe(value)}, not ${withArticle(kind)}`);
}

function withFloats(value: Value): Value {
  if (Array.isArray(value)) return value.map(withFloats);
  if (isDict(value)) return new Map(dictEntries(value).map(([key, item]) => [key, withFloats(item)]));
  if (!isNumber(value)) return value;
  return Number.isFinite(double(value)) ? float(double(value)) : fail("a number is too large");
}
