import type { Caller } from "../../engine/builtin.ts";
import { int, textOf, Undefined, type Value } from "../../value/mod.ts";

/**
 * Reads what a filter's `attribute` argument names: a dotted path in which digits are indexes, any other key, or
 * with none the item itself. Unless it is none, `fallback` stands in at each step that finds nothing.
 */
export function attributeGetter(caller: Caller, attribute: Value, fallback: Value = null): (item: Value) => Value {
  if (attribute === null) return (item) => item;
  const path = textOf(attribute)?.split(".").map((part) => /^\d+$/.test(part) ? int(BigInt(part)) : part) ??
    [attribute];
  return (item) => {
    for (const key of path) {
      item = caller.getItem(item, key);
      if (fallback !== null && item instanceof Undefined) item = fallback;
    }
    return item;
  };
}
