// The data as the package sees it: JavaScript objects whose values are looked up only when they are used.
import type { Caller } from "../../engine/builtin.ts";
import { toJs } from "../../engine/js_values.ts";
import { dictGet, dictKeys, str, type Value } from "../../value/mod.ts";

export function lazyRoot(caller: Caller): object {
  const known = new Map<string, unknown>();
  const copies = new Map<Value, unknown>();
  let listed: Set<unknown> | undefined;
  const convert = (value: Value): unknown => {
    if (copies.has(value) || !(value instanceof Map || Array.isArray(value))) return toJs(value, caller, copies);
    const copy = Array.isArray(value) ? [] as unknown[] : {};
    copies.set(value, copy);
    if (Array.isArray(value)) value.forEach((item) => (copy as unknown[]).push(convert(item)));
    else for (const key of dictKeys(value)) addGetter(copy, str(key), () => convert(dictGet(value, key)!));
    return copy;
  };
  const find = (key: string | symbol): unknown => {
    if (typeof key === "symbol") return undefined;
    if (!known.has(key)) {
      const value = caller.lookup(key);
      known.set(key, value === undefined ? undefined : convert(value));
    }
    return known.get(key);
  };
  return new Proxy({}, {
    get: (plain, key) => find(key) === undefined ? Reflect.get(plain, key) : find(key),
    ownKeys: () => [...listed = caller.names()] as string[],
    getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
      if (!listed?.has(key) && find(key) === undefined) return undefined;
      return { get: () => find(key), enumerable: true, configurable: true };
    },
  });
}

/** The keys of all `sources` in one object, where a later one wins. The package's own merge reads every value. */
export function lazyMerge(...sources: Record<string, unknown>[]): object {
  const merged = {};
  for (const source of sources) for (const key of Object.keys(source ?? {})) addGetter(merged, key, () => source[key]);
  return merged;
}

function addGetter(object: object, key: string, get: () => unknown): void {
  Object.defineProperty(object, key, { get, enumerable: true, configurable: true });
}
