import { MAX_DEPTH } from "../../base.ts";
import { isIntegerLike, type PlainDict, type Value } from "../../value/mod.ts";

/**
 * The end of any float that may have a whole value, and so pass for an int: its fraction is zeros or is small enough
 * to be rounded away, or it has an exponent.
 */
const ROUND_ENDING = /(?:\.(?:0|00|(?:000|999)\d*|(?<=\d{13}\.)\d+)|[eE][-+]?\d+)[\s,\]}]/g;

/** A list or mapping by `JSON.parse`; `undefined` if that fails or would lose a float, a big int or the key order. */
export function parseNatively(text: string): Value | undefined {
  if (hasWholeFloat(text)) return undefined;
  let value: Value;
  try {
    value = JSON.parse(text);
  } catch {
    // Its messages quote the data and differ between runtimes. Our parser finds the same fault.
    return undefined;
  }
  return typeof value === "object" && isFaithful(value, 1, text.includes("\\")) ? value : undefined;
}

function hasWholeFloat(text: string): boolean {
  for (const { index, 0: ending } of text.matchAll(ROUND_ENDING)) {
    let start = index;
    while (start > 0 && "0123456789.-".includes(text[start - 1])) start--;
    const standsAlone = /[\s:,[]/.test(text.charAt(start - 1));
    if (standsAlone && Number.isSafeInteger(Number(text.slice(start, index + ending.length - 1)))) return true;
  }
  return false;
}

/**
 * V8 can take a key that is written with an escape for a key with a backslash that it has met before, in any text:
 * after `"\\"`, it reads `"\n"` as a backslash too. So where the text `hasEscapes`, no key with a backslash is trusted.
 */
function isFaithful(value: Value, depth: number, hasEscapes: boolean): boolean {
  if (typeof value === "number") return value === 0 ? 1 / value > 0 : Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return true;
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      if (typeof value[i] !== "string" && !isFaithful(value[i], depth + 1, hasEscapes)) return false;
    }
    return true;
  }
  for (const key in value) {
    const item = (value as PlainDict)[key];
    if (isIntegerLike(key) || (hasEscapes && key.includes("\\"))) return false;
    if (typeof item !== "string" && !isFaithful(item, depth + 1, hasEscapes)) return false;
  }
  return true;
}
