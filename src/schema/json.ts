// inlay's values as the JSON that a validator reads.
import { MAX_DEPTH, tooDeep } from "../base.ts";
import { isMapping } from "../data/mapping.ts";
import { dictGet, dictKeys, Float, hasDeferred, str, Undefined, type Value } from "../value/mod.ts";

export type Json = null | boolean | number | string | Json[] | JsonObject;

export interface JsonObject {
  [key: string]: Json;
}

export function isObject(json: unknown): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** JSON Schema's name for the type of `json`. */
export function typeOf(json: Json): string {
  if (typeof json === "number") return Number.isInteger(json) ? "integer" : "number";
  return json === null ? "null" : Array.isArray(json) ? "array" : typeof json;
}

/** Converts each list and mapping once. A deferred value is worked out only if the validator reads it. */
export class JsonCopies {
  readonly #copies = new WeakMap<object, Json>();
  /** For each copy, the list or mapping that it came from. */
  readonly originals = new WeakMap<object, Value>();

  of(value: Value, depth = 0): Json {
    if (typeof value === "bigint") return Number(value);
    if (value === null || value === undefined) return null;
    if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
    if (value instanceof Float) return value.value;
    if (value instanceof Undefined) return value.fail();
    const isList = Array.isArray(value);
    if (!isList && !isMapping(value)) return str(value);
    const known = this.#copies.get(value);
    if (known) return known;
    if (depth > MAX_DEPTH) throw tooDeep("the data");
    // Without a prototype, `__proto__` is an ordinary key.
    const copy = isList ? [] : Object.create(null);
    const isLazy = hasDeferred(value);
    for (const key of isList ? value.keys() : dictKeys(value)) {
      const get = (): Json => this.of(isList ? value[key as number] : dictGet(value, key)!, depth + 1);
      if (isLazy) Object.defineProperty(copy, keyText(key), { get, enumerable: true, configurable: true });
      else copy[keyText(key)] = get();
    }
    this.#copies.set(value, copy);
    this.originals.set(copy, value);
    return copy;
  }
}

/** A key as JSON would spell it. The validator puts keys into URIs, which take only well-formed text. */
export function keyText(key: Value): string {
  return typeof key === "string" ? key.toWellFormed() : typeof key === "object" && key ? str(key) : `${key}`;
}
