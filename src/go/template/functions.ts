// The functions of text/template, and those of gomplate 0.5 that need no files or network.
import { type Caller, isCallable, type Reach } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import {
  compareText,
  type Dict,
  dictGet,
  dictKeys,
  dictSize,
  escapeHtml,
  isDict,
  isFloat,
  isInt,
  joinText,
  Obj,
  replaceEach,
  type Value,
} from "../../value/mod.ts";
import { jsonOfKind } from "../stdlib/json.ts";
import { goPrint, printFloatInFull } from "../stdlib/print.ts";
import type { FixedTexts, Functions } from "../stdlib/signature.ts";
import { escapeQuery, hex, isPrintable, SPACE, toBytes, toLower, toUpper } from "../stdlib/strings.ts";
import { compareNumbers, describe, double, isNumber, kindOf } from "../stdlib/values.ts";
import { doubt } from "./calls.ts";
import { printf } from "./printf.ts";
import { Root, StringMap } from "./root.ts";
import { NamedInt, underlying } from "./structs.ts";

export function isTrue(value: Value): boolean {
  if (Array.isArray(value)) return value.length > 0;
  if (isDict(value)) return dictSize(value) > 0 || value instanceof Date;
  return value instanceof Obj ? value.truthy() : isNumber(value) ? double(value) !== 0 : Boolean(value);
}

/** How an action prints its result. */
export function printResult(value: Value): string {
  return value === null ? "<no value>" : goPrint(value);
}

function print(args: Value[], show = goPrint): string {
  let afterText = true;
  return joinText(args, "", (value) => {
    const isText = typeof value === "string" || (value === null && show === printResult);
    const space = afterText || isText ? "" : " ";
    afterText = isText;
    return space + show(value);
  });
}

function incomparable(a: Value, b: Value): never {
  const hint = isNumber(a) && isNumber(b)
    ? "write both as ints or both as floats, as in 8080.0"
    : [a, b].some(isNumber) && [a, b].some((value) => typeof value === "string")
    ? "put the number in quotes, or give the text a type, as in -D name:=1"
    : undefined;
  return fail(`cannot compare ${describe(a)} with ${describe(b)}`, hint);
}

function equal(a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b;
  if (a instanceof NamedInt || b instanceof NamedInt) return equal(underlying(a), underlying(b));
  if (kindOf(a) !== kindOf(b) || Array.isArray(a) || isDict(a)) incomparable(a, b);
  return isNumber(a) ? compareNumbers(a, b) === 0 : a instanceof Obj ? a.equals(b) : a === b;
}

export function less(a: Value, b: Value): boolean {
  if (a instanceof NamedInt || b instanceof NamedInt) return less(underlying(a), underlying(b));
  if (typeof a === "string" && typeof b === "string") return compareText(toBytes(a), toBytes(b)) < 0;
  return isNumber(a) && kindOf(a) === kindOf(b) ? compareNumbers(a, b) < 0 : incomparable(a, b);
}

export function index(owner: Value, key: Value): Value {
  if (owner instanceof Root && owner.hasData && typeof key === "string") return owner.attr(key) ?? null;
  if (isDict(owner)) {
    const found = Array.isArray(key) || isDict(key) || isFloat(key) ? undefined : dictGet(owner, key);
    if (found !== undefined) return found;
    // YAML has maps with other keys than strings, and Go would give those a key type that takes anything.
    if (typeof key !== "string" && dictKeys(owner).every((known) => typeof known === "string")) {
      fail(`the key of a map must be a string, not ${describe(key)}`);
    }
    return owner instanceof StringMap ? "" : null;
  }
  const items = typeof owner === "string" ? toBytes(owner) : owner;
  if (typeof items !== "string" && !Array.isArray(items)) return fail(`cannot index ${describe(owner)}`);
  if (!isInt(key)) fail(`the index of ${describe(owner)} must be an int, not ${describe(key)}`);
  const at = Number(key);
  if (at < 0 || at >= items.length) fail(`the index is out of range for a length of ${items.length}`);
  return typeof items === "string" ? items.charCodeAt(at) : items[at] ?? null;
}

function escapeScript(text: string): string {
  return replaceEach(text, /[\\'"<>&=]|[^ -\x7f]/gu, (char) => {
    if ("\\'\"".includes(char)) return `\\${char}`;
    if (char > "\x7f" && (isPrintable(char) || !char.isWellFormed())) return char;
    return `\\u${hex(char.codePointAt(0)!, 4).toUpperCase()}`;
  });
}

function joinItem(item: Value): string {
  if (Array.isArray(item) || isDict(item)) return printf("%s", [item]);
  return item === null ? "nil" : isFloat(item) ? printFloatInFull(double(item)) : goPrint(item);
}

let wordStart: RegExp | undefined;

function title(text: string): string {
  wordStart ??= new RegExp(`(?<=^|[${SPACE}\\0-/:-@[-^\`{-\\x7f]).`, "gsu");
  return text.replace(wordStart, (char) => {
    const code = char.charCodeAt(0);
    // Digraphs such as "ǆ" have a form of their own for the start of a word, and Georgian letters have none.
    if (code >= 0x1c4 && code <= 0x1cc) return String.fromCharCode(code - (code - 0x1c4) % 3 + 1);
    return code >= 0x1f1 && code <= 0x1f3 ? "\u01f2" : code >= 0x10d0 && code <= 0x10ff ? char : toUpper(char);
  });
}

/** gomplate's `join`, which takes the list first. */
export function joinList(items: Value[] | null, separator: string): string {
  return joinText(items ?? [], separator, joinItem);
}

function listOf(...items: Value[]): Value[] {
  const [first, ...bounds] = items;
  if (Array.isArray(first) && bounds.length > 0 && bounds.length <= 2 && bounds.every(isInt)) {
    doubt(
      '"slice" makes a list of its arguments here, and does not cut the first',
      'to cut a list, use "mustSlice", or in gomplate "coll.GoSlice"',
    );
  }
  return items;
}

/** The reach of a function whose first argument names an environment variable. */
export function namedVariable([name]: FixedTexts): Reach {
  return { env: (variable) => variable === (name ?? variable) };
}

/** All but `and` and `or`, which stop early and so are the parser's. */
const TABLE: Functions = {
  not: ["any", (value: Value) => !isTrue(value)],
  eq: ["any any any...", (first: Value, ...others: Value[]) => others.some((other) => equal(first, other))],
  ne: ["any any", (a: Value, b: Value) => !equal(a, b)],
  lt: ["any any", less],
  le: ["any any", (a: Value, b: Value) => less(a, b) || equal(a, b)],
  gt: ["any any", (a: Value, b: Value) => !less(a, b) && !equal(a, b)],
  ge: ["any any", (a: Value, b: Value) => !less(a, b)],
  len: ["string|list|map", (value: string | Value[] | Dict) => {
    return isDict(value) ? dictSize(value) : (typeof value === "string" ? toBytes(value) : value).length;
  }],
  index: [
    "any any...",
    (owner: Value, ...keys: Value[]) => owner === null ? fail("cannot index nil") : keys.reduce(index, owner),
  ],
  print: ["any...", (...args: Value[]) => print(args)],
  println: ["any...", (...args: Value[]) => `${joinText(args, " ", goPrint)}\n`],
  printf: ["string any...", (format: string, ...args: Value[]) => printf(format, args)],
  html: ["any...", (...args: Value[]) => escapeHtml(print(args, printResult)).replaceAll("\0", "\ufffd")],
  js: ["any...", (...args: Value[]) => escapeScript(print(args, printResult))],
  urlquery: ["any...", (...args: Value[]) => escapeQuery(print(args, printResult))],
  call: ["any any...", function (this: Caller, callee: Value, ...args: Value[]): Value {
    return isCallable(callee) ? this.call(callee, args) : fail(`cannot call ${describe(callee)}`);
  }],

  getenv: ["string string...", function (this: Caller, name: string, fallback: string = ""): string {
    return this.env.get(name) || fallback;
  }, { reach: namedVariable }],
  bool: ["string", (text: string) => /^(1|t|T|true|True|TRUE)$/.test(text)],
  json: ["string", (text: string) => jsonOfKind("map", text, 'the argument of "json"')],
  jsonArray: ["string", (text: string) => jsonOfKind("list", text, 'the argument of "jsonArray"')],
  slice: ["any...", listOf],
  join: ["list|nil string", joinList],
  toUpper: ["string", toUpper],
  toLower: ["string", toLower],
  title: ["string", title],
};

export const FUNCTIONS: Functions = Object.fromEntries(
  Object.entries(TABLE).map(([name, [parameters, run, traits]]) => {
    return [name, [parameters, run, { ...traits, missingIsText: name !== "eq" && name !== "ne" }]];
  }),
);
