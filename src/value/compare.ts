import { countSteps } from "../base.ts";
import { dictEntries, dictGet, dictHas, dictSize } from "./dict.ts";
import { numberOf } from "./number.ts";
import { DictView } from "./objects.ts";
import { tryIterate } from "./sequence.ts";
import { type Dict, isDict, Obj, textOf, Tuple, typeFault, typeName, type Value } from "./types.ts";

export function truthy(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object" || value === null) return !!value;
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Obj ? value.truthy() : dictSize(value) > 0 || value instanceof Date;
}

/** Python's `==`. */
export function equals(a: Value, b: Value): boolean {
  return typeof a === typeof b && typeof a !== "object" ? a === b : equalsWithin(undefined, a, b);
}

/** The state of one deep comparison. A value may hold one list many times, so costly equal pairs are cached. */
interface Comparison {
  items: number;
  equal: Map<Value, Set<Value>> | undefined;
}

function equalsWithin(outer: Comparison | undefined, a: Value, b: Value): boolean {
  const x = numberOf(a);
  const y = numberOf(b);
  // Loose equality compares a bigint with a number exactly.
  if (x !== undefined && y !== undefined) return x == y;
  const text = textOf(a);
  if (text !== undefined && textOf(b) !== undefined) return text === textOf(b);
  if (isSetLike(a) && isSetLike(b)) return a.size() === b.size() && isSubset(a, b);
  if (a instanceof Obj && a.equals(b)) return true;
  if (b instanceof Obj) return b.equals(a);
  if (a === b) return true;
  if (Array.isArray(a) ? !Array.isArray(b) || a instanceof Tuple !== b instanceof Tuple : !isDict(a) || !isDict(b)) {
    return false;
  }
  const comparison = outer ?? { items: 0, equal: undefined };
  if (comparison.equal?.get(a)?.has(b)) return true;
  const before = comparison.items;
  const equal = Array.isArray(a)
    ? a.length === (b as Value[]).length && a.every((item, i) => same(item, (b as Value[])[i], comparison))
    : dictSize(a as Dict) === dictSize(b as Dict) && dictEntries(a as Dict).every(([key, item]) => {
      const other = dictGet(b as Dict, key);
      return other !== undefined && same(item, other, comparison);
    });
  if (equal && outer && outer.items - before > 256) {
    outer.equal ??= new Map();
    outer.equal.set(a, (outer.equal.get(a) ?? new Set()).add(b));
  }
  return equal;
}

/** Compares two items of containers as Python does: by identity first, and then by `==`. */
function same(a: Value, b: Value, comparison?: Comparison): boolean {
  if (comparison) comparison.items++;
  countSteps(typeof a === "string" ? 1 + (a.length >> 5) : 1);
  return a === b || ((typeof a !== typeof b || typeof a === "object") && equalsWithin(comparison, a, b));
}

function isSetLike(value: Value): value is DictView {
  return value instanceof DictView && value.part !== "values";
}

function isSubset(a: DictView, b: DictView): boolean {
  return a.iterate().every((item) => contains(b, item));
}

/** Python's order: negative, zero or positive, or NaN where neither is less. Fails on unlike types. */
export function compare(a: Value, b: Value): number {
  const x = numberOf(a);
  const y = numberOf(b);
  if (x !== undefined && y !== undefined) return x < y ? -1 : x > y ? 1 : x == y ? 0 : NaN;
  const left = textOf(a);
  const right = textOf(b);
  if (left !== undefined && right !== undefined) return compareText(left, right);
  if (Array.isArray(a) && Array.isArray(b) && a instanceof Tuple === b instanceof Tuple) {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) if (!same(a[i], b[i])) return compare(a[i], b[i]);
    return a.length - b.length;
  }
  if (isSetLike(a) && isSetLike(b)) {
    // An items view looks up a pair by its key alone, so searching in that view avoids hashing an unhashable value.
    const forward = a.size() < b.size() || (a.size() === b.size() && b.part === "items");
    return (forward ? isSubset(a, b) : isSubset(b, a)) ? a.size() - b.size() : NaN;
  }
  const own = a instanceof Obj ? a.order(b) : undefined;
  return own ?? typeFault(`cannot order ${typeName(a)} and ${typeName(b)}`, [a, b], numberHint(a, b));
}

/** The advice for text met where a number is needed, as every `-D` and environment value is text. */
export function numberHint(a: Value, b: Value): string | undefined {
  const mixed = (text: Value, number: Value): boolean => typeof text === "string" && numberOf(number) !== undefined;
  return mixed(a, b) || mixed(b, a) ? 'convert text with "| int" or "| float", or join text with "~"' : undefined;
}

/** Orders by code point, where JavaScript's `<` orders by UTF-16 unit. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  countSteps(shared >> 5);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** Python's `item in container`. */
export function contains(container: Value, item: Value): boolean {
  const text = textOf(container);
  if (text !== undefined) {
    const part = textOf(item) ?? typeFault(`"in" a str needs a str on its left, not ${typeName(item)}`, [item]);
    return text.includes(part);
  }
  if (isDict(container)) return dictHas(container, item);
  if (container instanceof DictView && container.part === "keys") return dictHas(container.dict, item);
  if (container instanceof DictView && container.part === "items") {
    if (!(item instanceof Tuple) || item.length !== 2) return false;
    const value = dictGet(container.dict, item[0]);
    return value !== undefined && same(value, item[1]);
  }
  const found = container instanceof Obj ? container.contains(item) : undefined;
  if (found !== undefined) return found;
  const items = tryIterate(container) ?? typeFault(`cannot look "in" a value of type ${typeName(container)}`, []);
  for (const candidate of items) if (same(candidate, item)) return true;
  return false;
}
