import { equals } from "../../value/compare.ts";
import { dictEntries, dictSize, hashOf, isHashable } from "../../value/dict.ts";
import { isDict, type Value } from "../../value/types.ts";

/** A set under Python's `==`. Unlike Python's own it holds lists and dicts too. */
export class ValueSet {
  readonly #buckets = new Map<string, Value[]>();

  constructor(items: Iterable<Value> = []) {
    for (const item of items) this.add(item);
  }

  has(item: Value): boolean {
    return this.#buckets.get(sketch(item, 2))?.some((other) => equals(other, item)) ?? false;
  }

  /** Returns whether `item` was new. */
  add(item: Value): boolean {
    const key = sketch(item, 2);
    const bucket = this.#buckets.get(key);
    if (bucket?.some((other) => equals(other, item))) return false;
    if (bucket) bucket.push(item);
    else this.#buckets.set(key, [item]);
    return true;
  }
}

/** Text that is the same for equal values, and seldom for others, from their top `levels`. */
function sketch(value: Value, levels: number): string {
  if (Array.isArray(value)) return levels === 0 ? `[${value.length}` : value.map((v) => sketch(v, levels - 1)).join();
  if (!isDict(value)) return isHashable(value) ? hashOf(value) : "";
  if (levels === 0) return `{${dictSize(value)}`;
  return dictEntries(value).map(([key, item]) => hashOf(key) + sketch(item, levels - 1)).sort().join();
}
