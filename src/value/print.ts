import { checkItems, countSteps, fail } from "../base.ts";
import { dictEntries } from "./dict.ts";
import { floatRepr } from "./number.ts";
import { flatten, joinText, MIB, replaceEach } from "./text.ts";
import { Markup, Obj, Tuple, type Value } from "./types.ts";

/** Python's `str`. */
export function str(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? `${value}` : floatRepr(value);
  if (typeof value !== "object" || value === null) return scalarRepr(value);
  if (value instanceof Obj) return value.str() ?? repr(value);
  return jsObjectText(value) ?? repr(value);
}

/** The text of a `Date` or `URL` in a library caller's data, which would otherwise print as an empty dict. */
export function jsObjectText(value: unknown): string | undefined {
  const text = (value as Date | null)?.toJSON;
  const json: unknown = typeof text === "function" ? text.call(value) : undefined;
  return typeof json === "string" ? json : undefined;
}

/** Python's `repr`. */
export function repr(value: Value): string {
  if (typeof value !== "object" || value === null) return scalarRepr(value);
  const open = new Set<Value>();
  // Caches long texts, so that a value that holds one list many times over reaches the size limit quickly.
  const done = new Map<Value, string>();
  let cycles = 0;

  const show = (part: Value): string => {
    if (typeof part !== "object" || part === null) return scalarRepr(part);
    if (open.has(part)) {
      // Counts cycles: the text of a value with a cycle depends on the path to it, and so cannot be cached.
      checkItems(++cycles, "the value");
      return part instanceof Tuple ? "(...)" : Array.isArray(part) ? "[...]" : part instanceof Obj ? "..." : "{...}";
    }
    let text = done.get(part);
    if (text !== undefined) return text;
    const cyclesBefore = cycles;
    open.add(part);
    if (part instanceof Obj) text = part.repr(show);
    else if (part instanceof Tuple) text = `(${joinParts(part, show)}${part.length === 1 ? "," : ""})`;
    else if (Array.isArray(part)) text = `[${joinParts(part, show)}]`;
    else if ((text = jsObjectText(part)) !== undefined) text = textRepr(text);
    else text = `{${joinParts(dictEntries(part), ([key, item]) => `${show(key)}: ${show(item)}`)}}`;
    open.delete(part);
    if (text.length > 1000) {
      countSteps(text.length >> 5);
      if (cycles === cyclesBefore) done.set(part, text);
      else if (text.length < MIB) flatten(text);
    }
    return text;
  };
  return show(value);
}

function joinParts<T>(parts: readonly T[], show: (part: T) => string): string {
  return joinText(parts, ", ", show);
}

function scalarRepr(value: Value): string {
  switch (typeof value) {
    case "string":
      return textRepr(value);
    case "boolean":
      return value ? "True" : "False";
    case "number":
      return str(value);
    case "bigint":
      return `${value}`;
    case "function":
      return fail("a function is not data", "call it, with ()");
    default:
      return "None";
  }
}

const NAMED_ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
let unprintable: RegExp | undefined;

function textRepr(text: string): string {
  if (!/[^ -&(-[\]-~]/.test(text)) return `'${text}'`;
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  // Built on first use: Unicode classes are slow to compile, even in a literal that never runs.
  unprintable ??= new RegExp("[\\\\'\\p{C}\\p{Z}]", "gu");
  return quote + replaceEach(text, unprintable, (char) => {
    if (char === "'") return quote === "'" ? "\\'" : char;
    return char === " " ? char : NAMED_ESCAPES[char] ?? escapeCodePoint(char.codePointAt(0)!);
  }) + quote;
}

/** A code point as Python writes it in a literal: `\xe9`, `\u20ac` or `\U0001f600`. */
export function escapeCodePoint(code: number): string {
  const [letter, digits] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(digits, "0")}`;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };

/** The escaper for HTML. It always escapes: `escapeWith` is what lets safe text through. */
export function escapeHtml(value: Value): string {
  const text = str(value);
  return /[&<>"']/.test(text) ? replaceEach(text, /[&<>"']/g, (char) => ENTITIES[char]) : text;
}

/** Marks `text` as safe HTML. */
export function html(text: string): Markup {
  return new Markup(text, escapeHtml);
}
