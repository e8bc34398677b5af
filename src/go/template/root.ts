import type { Caller, Environment } from "../../engine/builtin.ts";
import { Deferred, DeferredDict, Obj, type Value } from "../../value/mod.ts";
import { type Kind, kindOf } from "../stdlib/values.ts";
import { NamedInt, ValueStruct } from "./structs.ts";

/** A map of strings, in which `index` finds an empty one for a missing key. */
export class StringMap extends Map<Value, Value> {}

/** The value of `.Env`. It reads a variable only when asked, since that may resolve a tag. */
export class EnvMap extends StringMap {
  constructor(readonly env: Environment) {
    super(Array.from(env.keys(), (name) => [name, null]));
  }

  override get(name: Value): Value | undefined {
    return this.has(name) ? super.get(name) ?? this.env.get(name as string) : undefined;
  }

  override values(): MapIterator<Value> {
    return Array.from(this.keys(), (name) => this.get(name)!).values();
  }

  override entries(): MapIterator<[Value, Value]> {
    return Array.from(this.keys(), (name): [Value, Value] => [name, this.get(name)!]).values();
  }

  override [Symbol.iterator](): MapIterator<[Value, Value]> {
    return this.entries();
  }
}

/** What dot is at first. It looks a name up only when asked, so that unused data is never fetched. */
export class Root extends Obj {
  #env: EnvMap | undefined;
  /** The data as one map, once something has needed that. From then on it is what counts, since `set` may change it. */
  whole: Map<Value, Value> | undefined;

  constructor(readonly caller: Caller, readonly hasData: boolean) {
    super();
  }

  get type(): string {
    return "root";
  }

  override attr(name: string): Value | undefined {
    return this.whole ? this.whole.get(name) : this.given(name);
  }

  /** The value of `name` before any change. */
  given(name: string): Value | undefined {
    const value = this.hasData ? this.caller.lookup(name) : undefined;
    if (value !== undefined || name !== "Env") return value;
    return this.#env ??= new EnvMap(this.caller.env);
  }

  override str(): string {
    return "{}";
  }
}

/** The root as a map. `.Env`, globals and other names that cannot be listed are found in it, but are not its keys. */
class RootMap extends DeferredDict {
  readonly #removed = new Set<Value>();

  constructor(readonly root: Root) {
    super(Array.from(root.caller.names(), (name) => [name, new Deferred(() => root.given(name) ?? null)]));
  }

  override get(key: Value): Value | undefined {
    return this.has(key) || typeof key !== "string" || this.#removed.has(key) ? super.get(key) : this.root.given(key);
  }

  override delete(key: Value): boolean {
    this.#removed.add(key);
    return super.delete(key);
  }
}

const roots = new WeakMap<Caller, Root>();

export function rootOf(caller: Caller, hasData: boolean): Root {
  if (!roots.has(caller)) roots.set(caller, new Root(caller, hasData));
  return roots.get(caller)!;
}

/** `value`, or the whole data tree if it is the root. */
export function unfolded(value: Value): Value {
  if (!(value instanceof Root) || !value.hasData) return value;
  return value.whole ??= new RootMap(value);
}

/** The root of this render as a map, if it has been unfolded. */
export function unfoldedRoot(caller: Caller): Map<Value, Value> | undefined {
  return roots.get(caller)?.whole;
}

const TYPE_NAMES: Partial<Record<Kind, string>> = {
  nil: "<nil>",
  float: "float64",
  list: "[]interface {}",
  map: "map[string]interface {}",
};

/** Go's name for the type of `value`. */
export function goType(value: Value): string {
  if (value instanceof ValueStruct || value instanceof NamedInt) return value.type;
  return value instanceof StringMap ? "map[string]string" : TYPE_NAMES[kindOf(value)] ?? kindOf(value);
}
