// Records where the trees that the library makes came from. A schema must know whether a string was read from CSV or
// from JSON, which a plain string does not show. So each tree is registered with a function that computes its origins.
import { isMapping } from "../data/mapping.ts";
import { valueAt } from "../data/path.ts";
import { MAX_DEPTH, type Source, tooDeep } from "../base.ts";
import { mergeAll } from "../data/merge.ts";
import { originsIn } from "../schema/origins.ts";
import { type Dict, dictEntries, dictFrom, type Value } from "../value/mod.ts";

const noted = new WeakMap<object, () => Value>();

export function withOrigins<T>(tree: T, origins: () => Value): T {
  if (typeof tree === "object" && tree !== null) noted.set(tree, origins);
  return tree;
}

const sources = new WeakMap<object, Source>();

/** Records the text that `tree` was read from, so that an error in a template among its values points at its key. */
export function withSource<T extends object>(tree: T, source: Source): T {
  sources.set(tree, source);
  return tree;
}

export const sourceOf = (tree: object): Source | undefined => sources.get(tree);

/** `value` with an `Origin` for each leaf that has one, and null for each that the caller wrote. */
export function originsOf(value: Value, done = new Map<Value, Value>(), depth = 0): Value {
  if (!Array.isArray(value) && !isMapping(value)) return null;
  if (done.has(value)) return done.get(value)!;
  if (depth > MAX_DEPTH) throw tooDeep("the data");
  // Guards against cycles: a container's reference to itself has no origin.
  done.set(value, null);
  const of = (item: Value): Value => originsOf(item, done, depth + 1);
  const origins = noted.get(value)?.() ??
    (Array.isArray(value) ? value.map(of) : dictFrom(dictEntries(value).map(([key, item]) => [key, of(item)])));
  done.set(value, origins);
  return origins;
}

/** Records the origins of `tree`, merged from `layers`. They are computed now, so that the layers can be freed. */
export function withMergedOrigins<T>(tree: T, layers: readonly Dict[]): T {
  const origins = mergeAll(layers.map((layer) => originsOf(layer) as Dict));
  return originsIn(origins).length > 0 ? withOrigins(tree, () => origins) : tree;
}

/** The origins of the top-level names of `data`, each computed on demand. */
export function originsByName(data: Value): (name: string) => Value | undefined {
  let whole: Value | undefined;
  return (name) => {
    if (noted.has(data as object)) return valueAt(whole ??= originsOf(data), [name]);
    return originsOf(valueAt(data, [name]) ?? null);
  };
}
