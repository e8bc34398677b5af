import { checkSize, fail } from "../../base.ts";
import { byParts, compare, dictEntries, joinText, replaceEach, str, type Value } from "../../value/mod.ts";
import { isCollection, type Scalar, toData, writeTree } from "./walk.ts";

/** The options of Python's `json.dumps`, with its defaults. */
export interface JsonOptions {
  indent?: number | string | null;
  sortKeys?: boolean;
  ensureAscii?: boolean;
  /** What follows an item, and what follows a key. */
  separators?: readonly [string, string];
  allowNan?: boolean;
}

/** Python's `json.dumps`. Generators, ranges and dict views, which Python refuses, are written as lists. */
export function writeJson(value: Value, options: JsonOptions = {}): string {
  const { indent = null, sortKeys = false, ensureAscii = true, allowNan = true } = options;
  if (typeof indent === "number") checkSize(indent);
  const step = typeof indent === "number" ? " ".repeat(Math.max(0, indent)) : indent;
  const [comma, colon] = options.separators ?? [step === null ? ", " : ",", ": "];

  const scalar = (data: Scalar): string => {
    if (typeof data === "string") return quoteJson(data, ensureAscii);
    if (data === null || typeof data === "boolean") return `${data}`;
    if (typeof data !== "number" || Number.isFinite(data)) return str(data);
    return allowNan ? `${data}` : fail("JSON has no way to write inf or nan");
  };
  const key = (given: Value): string => {
    const data = toData(given, "JSON");
    if (isCollection(data)) fail("a JSON key must be a str, a number, a bool or None");
    return typeof data === "string" ? scalar(data) : `"${scalar(data)}"`;
  };
  const enclose = <T>(brackets: string, parts: readonly T[], show: (part: T) => string, depth: number): string => {
    if (parts.length === 0) return brackets;
    if (step === null) return brackets[0] + joinText(parts, comma, show) + brackets[1];
    checkSize(step.length * (depth + 1));
    const outer = `\n${step.repeat(depth)}`;
    return brackets[0] + outer + step + joinText(parts, comma + outer + step, show) + outer + brackets[1];
  };

  return writeTree(value, {
    format: "JSON",
    scalar,
    collection(data, write, depth): string {
      if (Array.isArray(data)) return enclose("[]", data, write, depth);
      const entries = dictEntries(data);
      if (sortKeys) entries.sort(([a], [b]) => compare(a, b));
      return enclose("{}", entries, ([name, item]) => key(name) + colon + write(item), depth);
    },
  });
}

const NAMED_ESCAPES: Record<string, string> = {
  '"': '\\"',
  "\\": "\\\\",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** One UTF-16 unit as JSON escapes it, which YAML and TOML read too. */
export function escapeUnit(char: string): string {
  return NAMED_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function quoteJson(text: string, ensureAscii: boolean): string {
  if (!/[^ !#-[\]-~]/.test(text)) return `"${text}"`;
  const quoted = `"${byParts(text, (part) => JSON.stringify(part).slice(1, -1))}"`;
  return ensureAscii ? replaceEach(quoted, /[^ -~]/g, escapeUnit) : quoted;
}
