// Lazy values, which are computed only when a template reads them, however deep in the data they lie.
import { dictEntries, dictSet } from "./dict.ts";
import { jsObjectText } from "./print.ts";
import { type Dict, isDict, isList, Obj, type Value } from "./types.ts";

/** A lazy value in data that is being read and merged. `resolvedOnRead` hides it before a template sees the data. */
export class Deferred extends Obj {
  #value: Value | undefined;

  /**
   * `compute` returns a value that is ready for templates. With `mayBeContainer`, a later layer or flag that sets a key
   * inside this value merges with the computed value instead of replacing it.
   */
  constructor(readonly compute: () => Value, readonly mayBeContainer = false) {
    super();
  }

  get type(): string {
    return "deferred";
  }

  get value(): Value {
    if (this.#value === undefined) this.#value = this.compute();
    return this.#value;
  }
}

export function force<T>(value: T): T | Value {
  return value instanceof Deferred ? value.value : value;
}

/** A dict that computes each `Deferred` value when it is read. Reading the keys or the size computes nothing. */
export class DeferredDict extends Map<Value, Value> {
  override get(key: Value): Value | undefined {
    return force(super.get(key));
  }

  override values(): MapIterator<Value> {
    return Array.from(super.values(), force).values();
  }

  override entries(): MapIterator<[Value, Value]> {
    return Array.from(super.entries(), ([key, value]): [Value, Value] => [key, force(value)]).values();
  }

  override [Symbol.iterator](): MapIterator<[Value, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: Value, map: Map<Value, Value>) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }
}

/** For each list that `resolvedOnRead` made, its items with their `Deferred`s still in place. */
const deferredLists = new WeakMap<Value[], Value[]>();

function deferredList(items: Value[]): Value[] {
  const list = items.slice();
  const open = { enumerable: true, configurable: true };
  items.forEach((item, i) => {
    if (!(item instanceof Deferred)) return;
    const set = (value: Value): unknown => Object.defineProperty(list, i, { ...open, value, writable: true });
    Object.defineProperty(list, i, { ...open, get: () => item.value, set });
  });
  deferredLists.set(list, items);
  return list;
}

/** Whether reading all of a container may compute a deferred value. */
export function hasDeferred(value: Value): boolean {
  return value instanceof DeferredDict || (Array.isArray(value) && deferredLists.has(value));
}

/** The entries of a list or dict, without computing any `Deferred`. `undefined` for any other value. */
function partsOf(value: Value): [Value, Value][] | undefined {
  if (value instanceof DeferredDict) return [...Map.prototype.entries.call(value)];
  if (!isList(value)) return isDict(value) && jsObjectText(value) === undefined ? dictEntries(value) : undefined;
  const list = value as Value[];
  const deferred = deferredLists.get(list);
  return Array.from(list.keys(), (i) => [i, deferred && isGetter(list, i) ? deferred[i] : list[i]]);
}

function isGetter(list: Value[], index: number): boolean {
  return Object.getOwnPropertyDescriptor(list, index)?.get !== undefined;
}

/**
 * `value` with `change` applied to each leaf, a `Deferred` included. An unchanged container is shared, unless `copy` is
 * set. A container that is reached by several paths is mapped once, under the first path. Calls that share `done` share
 * the mapped containers too.
 */
export function mapLeaves(
  value: Value,
  change: (leaf: Value, path: readonly Value[]) => Value,
  { copy = false, resolveOnRead = false, done = new Map<Value, Value>() } = {},
): Value {
  const path: Value[] = [];
  function visit(node: Value): Value {
    if (done.has(node)) return done.get(node)!;
    const parts = typeof node === "object" ? partsOf(node) : undefined;
    if (!parts) return change(node, path);
    // Guards against cycles: a container's reference to itself stays unchanged.
    done.set(node, node);
    const items = parts.map(([key, part]) => {
      path.push(key);
      const item = visit(part);
      path.pop();
      return item;
    });
    const hides = resolveOnRead && items.some((item) => item instanceof Deferred);
    const isSame = !copy && hides === hasDeferred(node) && items.every((item, i) => Object.is(item, parts[i][1]));
    done.set(
      node,
      isSame ? node : Array.isArray(node) ? (hides ? deferredList(items) : items) : dictOf(parts, items, hides),
    );
    return done.get(node)!;
  }
  return visit(value);
}

function dictOf(parts: [Value, Value][], items: Value[], isDeferred: boolean): Dict {
  const dict = isDeferred ? new DeferredDict() : new Map<Value, Value>();
  parts.forEach(([key], i) => dictSet(dict, key, items[i]));
  return dict;
}

/** `value` as a template may see it: each `Deferred` within it is computed when its own key or item is read. */
export function resolvedOnRead(value: Value, done?: Map<Value, Value>): Value {
  return typeof value === "object" ? force(mapLeaves(value, (leaf) => leaf, { resolveOnRead: true, done })) : value;
}

/** Lists each `Deferred` within `value`, without computing any. */
export function deferredIn(value: Value): Deferred[] {
  const found: Deferred[] = [];
  mapLeaves(value, (leaf) => {
    if (leaf instanceof Deferred) found.push(leaf);
    return leaf;
  });
  return found;
}

/** The opposite of `resolvedOnRead`: `value` with each `Deferred` back in its place, to be merged or edited. */
export function withDeferred(value: Value): Value {
  return mapLeaves(value, (leaf) => leaf);
}
