// The functions of JMESPath.
import { didYouMean, fail } from "../../base.ts";
import { writeJson } from "../../data/writers/json.ts";
import {
  add,
  compare,
  contains,
  type Dict,
  dictEntries,
  dictFrom,
  dictKeys,
  dictValues,
  divide,
  float,
  int,
  isDict,
  isFloat,
  isList,
  joinText,
  length,
  numberOf,
  slice,
  str,
  subtract,
  textOf,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { parseDouble, parseInteger } from "../python/parse_number.ts";
import { sorted } from "../python/sort.ts";

/** A query, or a part of one. */
export type Search = (value: Value) => Value;

/** JMESPath's name for the type of a value, or None for one that JSON does not have. */
export function kindOf(value: Value): string | null {
  if (value instanceof Undefined) value.fail();
  if (value === null) return "null";
  if (typeof value === "boolean") return "boolean";
  if (numberOf(value) !== undefined) return "number";
  return textOf(value) !== undefined ? "string" : isList(value) ? "array" : isDict(value) ? "object" : null;
}

/** `type` is as in {@linkcode FUNCTIONS}. */
function hasType(value: Value, type: string): boolean {
  if (type.includes("|")) return type.split("|").some((each) => hasType(value, each));
  if (!type.endsWith("[]")) return kindOf(value) === type || type === "any";
  return isList(value) && (value as Value[]).every((item) => kindOf(item) === type.slice(0, -2));
}

const SORTABLE = "number[]|string[]";
const itself: Search = (value) => value;
const sum = (items: Value[]): Value => items.reduce((total, item) => add(total, item), 0);

function sortBy(items: Value[], key: Search): Value[] {
  if (!hasType(items.map((item) => key(item)), SORTABLE)) {
    fail("the keys to order by must be all numbers or all strings");
  }
  return sorted(items, key);
}

function least(items: Value[], key = itself): Value {
  return sortBy(items, key)[0] ?? null;
}

/** The first of the greatest. */
function greatest(items: Value[], key = itself): Value {
  return sortBy(items.toReversed(), key).at(-1) ?? null;
}

function rounding(round: (number: number) => number): Search {
  return (value) => {
    if (!isFloat(value)) return value;
    const whole = round(Number(numberOf(value)));
    return Number.isFinite(whole) ? int(BigInt(whole)) : fail("inf and nan cannot be rounded");
  };
}

function toNumber(value: Value): Value {
  const text = textOf(value);
  if (text === undefined) return kindOf(value) === "number" ? value : null;
  const double = parseDouble(text);
  return parseInteger(text) ?? (double === undefined ? null : float(double));
}

/**
 * Each function with the types of its parameters. `a|b` is either type, `a[]` an array of one, `&` an expression, and
 * `...` lets the last one repeat.
 */
const FUNCTIONS: Record<string, [types: string, run: (...args: never[]) => Value]> = {
  abs: ["number", (value: Value) => compare(value, 0) <= 0 ? subtract(0, value) : value],
  avg: ["number[]", (items: Value[]) => items.length > 0 ? divide(sum(items), items.length) : null],
  ceil: ["number", rounding(Math.ceil)],
  contains: ["array|string any", contains],
  ends_with: ["string string", (text: Value, end: Value) => str(text).endsWith(str(end))],
  floor: ["number", rounding(Math.floor)],
  join: ["string string[]", (glue: Value, items: Value[]) => joinText(items, str(glue), str)],
  keys: ["object", dictKeys],
  length: ["string|array|object", length],
  map: ["& array", (search: Search, items: Value[]) => items.map((item) => search(item))],
  max: [SORTABLE, greatest],
  max_by: ["array &", greatest],
  merge: ["object ...", (...dicts: Dict[]) => dictFrom(dicts.flatMap((dict) => dictEntries(dict)))],
  min: [SORTABLE, least],
  min_by: ["array &", least],
  not_null: ["any ...", (...values: Value[]) => values.find((value) => value !== null) ?? null],
  reverse: ["array|string", (value: Value) => slice(value, null, null, -1)],
  sort: [SORTABLE, (items: Value[]) => sorted(items, itself)],
  sort_by: ["array &", sortBy],
  starts_with: ["string string", (text: Value, start: Value) => str(text).startsWith(str(start))],
  sum: ["number[]", sum],
  to_array: ["any", (value: Value) => isList(value) ? value : [value]],
  to_number: ["any", toNumber],
  to_string: ["any", (value: Value) => textOf(value) ?? writeJson(value, { separators: [",", ":"] })],
  type: ["any", kindOf],
  values: ["object", dictValues],
};

/** The search that calls a function with what its arguments find. */
export function functionCall(name: string, args: readonly { isExpression: boolean; search: Search }[]): Search {
  if (!Object.hasOwn(FUNCTIONS, name)) {
    fail(`JMESPath has no function "${name}"`, didYouMean(name, Object.keys(FUNCTIONS)));
  }
  const [signature, run] = FUNCTIONS[name];
  const [first, second] = signature.split(" ");
  const types = second === "..." ? [first, ...args.slice(1).map(() => first)] : signature.split(" ");
  if (args.length !== types.length) fail(`JMESPath's ${name}() has the wrong number of arguments`);
  return (value) => {
    const found = args.map(({ isExpression, search }, i) => {
      const arg = isExpression ? search : search(value);
      if (typeof arg === "function" ? types[i] === "&" : hasType(arg, types[i])) return arg;
      const wanted = types[i].replace("&", "an expression that starts with &").replaceAll("|", " or ");
      return fail(`argument ${i + 1} of JMESPath's ${name}() must be ${wanted}`);
    });
    return run(...found as never[]);
  };
}
