import { InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import { type Dict, dictGet, type Int, int, type Value } from "../value/mod.ts";
import { isMapping, mappingOf } from "./mapping.ts";

/** A string key; digits, which are an index or a key as the data decides; or `null` for `[]`, the end of a list. */
export type PathStep = string | Int | null;

/** A way into the data tree, such as `net.ip[lo]`. The first step is a top-level name. */
export type KeyPath = readonly [string, ...PathStep[]];

export function parsePath(text: string): KeyPath {
  return scanPath(text, false).path;
}

/** Reads a path from the start of `text`. With `valued`, it ends at the first `=` or `:=` outside brackets. */
export function scanPath(text: string, valued: boolean): { path: KeyPath; end: number } {
  const steps: PathStep[] = [];
  let at = 0;
  const ended = (): boolean => at === text.length || (valued && (text[at] === "=" || text.startsWith(":=", at)));
  const refuse = (problem: string, hint = 'write keys as in a.b, a[0] or a["x.y"]'): never => {
    // What follows "=" may be a secret.
    throw new InlayError("usage", `the key path "${valued ? text.split("=", 1)[0] : text}" ${problem}`, { hint });
  };

  const bare = (): PathStep => {
    const start = at;
    while (!ended() && !".[]".includes(text[at])) at++;
    const key = text.slice(start, at);
    if (key === "") refuse("has an empty key");
    if (key !== key.trim()) refuse("has a space around a key", 'remove it, or quote the key as in a[" b"]');
    return stepOf(key);
  };

  const bracketed = (): PathStep => {
    const quote = text[++at];
    if (quote !== '"' && quote !== "'") {
      const close = text.indexOf("]", at);
      const key = text.slice(at, close);
      if (close < 0 || key.includes("[")) refuse('has a "[" that is never closed');
      at = close + 1;
      return key === "" ? null : stepOf(key);
    }
    let key = "";
    for (at++; text[at] !== quote; key += text[at++]) {
      if (at >= text.length) refuse("has a quote that is never closed");
      if (text[at] === "\\" && (text[at + 1] === quote || text[at + 1] === "\\")) at++;
    }
    if (text[at + 1] !== "]") refuse('needs "]" after the closing quote');
    at += 2;
    return key;
  };

  const first = text[0] === "[" ? bracketed() : bare();
  if (first === null) refuse("must start with a name");
  while (!ended()) {
    if (text[at] === "[") steps.push(bracketed());
    else if (text[at++] === ".") steps.push(bare());
    else refuse(text[at - 1] === "]" ? 'has a "]" without a "["' : 'needs "." or "[" after "]"');
    if (steps.length >= MAX_DEPTH) throw tooDeep("the key path");
  }
  return { path: [`${first}`, ...steps], end: at };
}

/** Digits count as a number only where that loses nothing: `007` is a string. */
function stepOf(key: string): PathStep {
  return /^(?:0|[1-9]\d{0,99})$/.test(key) ? int(BigInt(key)) : key;
}

/** The path as `parsePath` reads it. */
export function formatPath(path: readonly PathStep[]): string {
  return path.map((step, i) => {
    if (typeof step !== "string") return `[${step ?? ""}]`;
    if (/^[^\s.[\]=:"']+$/.test(step) && (i === 0 || stepOf(step) === step)) return i === 0 ? step : `.${step}`;
    return `["${step.replace(/["\\]/g, "\\$&")}"]`;
  }).join("");
}

/** What `path` leads to, or `undefined`. */
export function valueAt(tree: Value, path: readonly PathStep[]): Value | undefined {
  let value: Value | undefined = tree;
  for (const step of path) {
    if (step === null) return undefined;
    if (Array.isArray(value)) value = typeof step === "number" ? value[step] : undefined;
    else if (!isMapping(value)) return undefined;
    else {
      const underText: Value | undefined = dictGet(value, `${step}`);
      value = underText === undefined ? dictGet(value, step) : underText;
    }
  }
  return value;
}

/** Whether `step` starts a list where there is nothing yet. */
export function startsList(step: PathStep): boolean {
  return step === null || step === 0;
}

/** A tree that holds only `value`, at `path`. */
export function nest(path: KeyPath, value: Value): Dict {
  return path.reduceRight<Value>(
    (inner, step) => startsList(step) ? [inner] : mappingOf([[step, inner]]),
    value,
  ) as Dict;
}
