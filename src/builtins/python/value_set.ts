import { dictEntries, dictSize, equals, hashOf, isDict, isHashable, joinText, type Value } from "../../value/mod.ts";

/** A set under Python's `==`. Unlike Python's own it holds lists and dicts too. */
export class ValueSet {
  readonly #buckets = new Map<string, Value[]>();

  constructor(items: Iterable<Value> = []) {
    for (const item of items) this.add(item);
  }

  has(item: Value): boolean {
    return this.#buckets.get(sketch(item))?.some((other) => equals(other, item)) ?? false;
  }

  /** Returns whether `item` was new. */
  add(item: Value): boolean {
    const key = sketch(item);
    const bucket = this.#buckets.get(key);
    if (bucket?.some((other) => equals(other, item))) return false;
    if (bucket) bucket.push(item);
    else this.#buckets.set(key, [item]);
    return true;
  }
}

/** A longer list or dict inside another goes by its size alone, as it may stand there very many times. */
const WIDEST_PART = 100;

/** Text that is the same for equal values, and seldom for others, from their top levels. */
function sketch(value: Value, depth = 0): string {
  const opens = (size: number): boolean => depth === 0 || (depth === 1 && size <= WIDEST_PART);
  if (Array.isArray(value)) {
    return opens(value.length) ? joinText(value, ",", (item) => sketch(item, depth + 1)) : `[${value.length}`;
  }
  if (!isDict(value)) return isHashable(value) ? hashOf(value) : "";
  if (!opens(dictSize(value))) return `{${dictSize(value)}`;
  const entries = dictEntries(value).map(([key, item]) => [hashOf(key), item] as const);
  entries.sort(([a], [b]) => a < b ? -1 : 1);
  return joinText(entries, ",", ([key, item]) => key + sketch(item, depth + 1));
}
