import { compare, type Value } from "../../value/mod.ts";

/** Python's `sorted`: a new list, in which equal items keep their order even when reversed. */
export function sorted<T extends Value>(items: readonly T[], keyOf: (item: T) => Value, backwards = false): T[] {
  const keys = items.map((item) => keyOf(item));
  const order = keys.map((_, i) => i);
  if (backwards) order.reverse();
  order.sort((a, b) => compare(keys[a], keys[b]));
  if (backwards) order.reverse();
  return order.map((i) => items[i]);
}
