// Values that are worked out only when a template reaches them, however deep in the tree they lie.
import { isMapping } from "../../data/mapping.ts";
import { dictEntries, Obj, type Value } from "../../value/mod.ts";

/** Holds a place in the tree. No template ever sees one. */
export class Deferred extends Obj {
  #value: Value | undefined;

  constructor(readonly compute: () => Value) {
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

/** To the engine this is a dict like any other. Its keys and its size cost nothing. */
class LazyDict extends Map<Value, Value> {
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

/**
 * `value`, with each container that holds a `Deferred` within `reach` levels made to force it on demand: a dict key by
 * key, and a list as a whole. `place` may swap each one, knowing how deep it lies.
 */
export function lazily(value: Value, reach: number, place: (found: Deferred, depth: number) => Deferred): Value {
  function visit(node: Value, depth: number): Value {
    if (node instanceof Deferred) return place(node, depth);
    if (depth >= reach || !(Array.isArray(node) || isMapping(node))) return node;
    const entries = Array.isArray(node) ? [...node.entries()] : dictEntries(node);
    const items = entries.map(([, item]) => visit(item, depth + 1));
    if (items.every((item, i) => !(item instanceof Deferred) && Object.is(item, entries[i][1]))) return node;
    if (Array.isArray(node)) return new Deferred(() => items.map(force));
    return new LazyDict(entries.map(([key], i) => [key, items[i]]));
  }
  return visit(value, 0);
}
