import type { Caller, Environment } from "../../engine/builtin.ts";
import { Obj, type Value } from "../../value/mod.ts";
import { type Kind, kindOf } from "../go_stdlib/values.ts";

/**
 * The value of `.Env`: a map of strings, in which `index` finds an empty one for a missing key. It reads a variable
 * only when asked, since that may resolve a tag.
 */
export class EnvMap extends Map<Value, Value> {
  constructor(readonly env: Environment) {
    super(Array.from(env.keys(), (name) => [name, null]));
  }

  override get(name: Value): Value | undefined {
    return this.has(name) ? this.env.get(name as string) : undefined;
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

  constructor(readonly caller: Caller, readonly hasData: boolean) {
    super();
  }

  get type(): string {
    return "root";
  }

  override attr(name: string): Value | undefined {
    const value = this.hasData ? this.caller.lookup(name) : undefined;
    if (value !== undefined || name !== "Env") return value;
    return this.#env ??= new EnvMap(this.caller.env);
  }

  override str(): string {
    return "{}";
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
  return new Map(Array.from(value.caller.names(), (name) => [name, value.attr(name) ?? null]));
}

const TYPE_NAMES: Partial<Record<Kind, string>> = {
  nil: "<nil>",
  float: "float64",
  list: "[]interface {}",
  map: "map[string]interface {}",
};

/** Go's name for the type of `value`. */
export function goType(value: Value): string {
  return value instanceof EnvMap ? "map[string]string" : TYPE_NAMES[kindOf(value)] ?? kindOf(value);
}
