import { checkItems, countSteps, fail } from "../../base.ts";
import { compareText, type Int, type Value } from "../../value/mod.ts";
import { isTrue } from "../template/functions.ts";
import { nilList } from "../stdlib/json.ts";
import { goPrint } from "../stdlib/print.ts";
import type { Functions } from "../stdlib/signature.ts";
import { deepEqual } from "../stdlib/values.ts";
import { toInteger } from "./numbers.ts";
import { toStrings } from "./text.ts";

export function holds(items: readonly Value[], wanted: Value): boolean {
  countSteps(items.length);
  return items.some((item) => deepEqual(item, wanted, false));
}

export function unique(items: Value[]): Value[] {
  const plain = new Set<Value>();
  const boxed: Value[] = [];
  return items.filter((item) => {
    return typeof item === "object" ? !holds(boxed, item) && boxed.push(item) : !plain.has(item) && plain.add(item);
  });
}

export function concat(...lists: Value[][]): Value[] {
  checkItems(lists.reduce((count, { length }) => count + length, 0));
  return lists.flat();
}

/** The part of a list, or of a string's bytes, between two positions that must lie within it. */
export function cut<T extends string | Value[]>(items: T, start: Int = 0, end: Int = items.length): T {
  if (start < 0 || start > end || end > items.length) {
    fail(`the bounds are out of range for a length of ${items.length}`);
  }
  return items.slice(Number(start), Number(end)) as T;
}

function chunk(size: Int, items: Value[]): Value[] {
  if (size < 1) fail("the size of a chunk must be at least 1");
  const step = Number(size);
  return Array.from({ length: Math.ceil(items.length / step) }, (_, i) => items.slice(i * step, (i + 1) * step));
}

export const LISTS: Functions = {
  "list tuple": ["any...", (...items: Value[]) => items],
  "first mustFirst": ["list", (items: Value[]) => items[0] ?? null],
  "last mustLast": ["list", (items: Value[]) => items.at(-1) ?? null],
  "rest mustRest": ["list", (items: Value[]) => items.length > 0 ? items.slice(1) : nilList()],
  "initial mustInitial": ["list", (items: Value[]) => items.length > 0 ? items.slice(0, -1) : nilList()],
  "append push mustAppend mustPush": ["list any", (items: Value[], item: Value) => concat(items, [item])],
  "prepend mustPrepend": ["list any", (items: Value[], item: Value) => concat([item], items)],
  concat: ["list...", (...lists: Value[][]) => lists.some(isTrue) ? concat(...lists) : nilList()],
  "reverse mustReverse": ["list", (items: Value[]) => items.toReversed()],
  "uniq mustUniq": ["list", unique],
  "compact mustCompact": ["list", (items: Value[]) => items.filter(isTrue)],
  "without mustWithout": [
    "list any...",
    (items: Value[], ...unwanted: Value[]) => items.filter((item) => !holds(unwanted, item)),
  ],
  "has mustHas": ["any list|nil", (item: Value, items: Value[] | null) => holds(items ?? [], item)],
  mustSlice: [
    "list any? any?",
    (items: Value[], ...bounds: Value[]) => items.length > 0 ? cut(items, ...bounds.map(toInteger)) : null,
  ],
  "chunk mustChunk": ["int list", chunk],
  sortAlpha: ["any", (value: Value) => Array.isArray(value) ? toStrings(value).sort(compareText) : [goPrint(value)]],
};
