// The variables as Ansible's templates see them: each is rendered whole, and is a new copy at each look-up.
import { countSteps, MAX_DEPTH, tooDeep } from "../../base.ts";
import type { Variables } from "../../engine/settings.ts";
import {
  Deferred,
  DeferredDict,
  deferredIn,
  dictEntries,
  dictFrom,
  force,
  isList,
  mapLeaves,
  resolvedOnRead,
  Tuple,
  tuple,
  Undefined,
  type Value,
  withDeferred,
} from "../../value/mod.ts";

const shared = new WeakSet<object>();

/** Marks a large value without templates, such as `groups`, so that it is not copied again for each host. */
export function uncopied<T extends object>(value: T): T {
  shared.add(value);
  return value;
}

/** Wraps `data` with those rules, and adds `vars`. `unrendered` gives a variable with its templates left as text. */
export function variablesOver(data: Variables, unrendered: (name: string) => Value): Variables {
  const copiers = new Map<string, () => Value>();
  const open = new Set<string>();
  return {
    keys: () => data.keys(),
    get(name): Value | undefined {
      const copier = copiers.get(name);
      if (copier) return copier();
      const value = data.get(name);
      if (value === undefined && name === "vars") {
        const all = new DeferredDict(Array.from(data.keys(), (key) => [key, new Deferred(() => unrendered(key))]));
        return copiers.set(name, () => all).get(name)!();
      }
      if (typeof value !== "object" || value === null || shared.has(value)) return value;
      // `hostvars` is rendered one variable at a time. So is a dict while one of its values reads another of its keys.
      if (name === "hostvars" || open.has(name)) return value;
      open.add(name);
      try {
        return copiers.set(name, copierOf(whole(value))).get(name)!();
      } finally {
        open.delete(name);
      }
    },
  };
}

/** `value` with every template in it rendered, or the first part of it that is undefined. */
export function whole(value: Value): Value {
  let missing: Undefined | undefined;
  const rendered = (part: Value): Value =>
    mapLeaves(part, (leaf) => {
      if (leaf instanceof Undefined) missing ??= leaf;
      // Only templates are rendered now. Any other `Deferred` warns or fails on use, so it must wait until then.
      return leaf instanceof Deferred && leaf.mayBeContainer && !missing ? rendered(force(leaf)) : leaf;
    }, { resolveOnRead: true });
  const result = rendered(value);
  return missing ?? result;
}

/**
 * A function that makes deep copies of `value`, with each YAML alias as a copy of its own. A change to one part is then
 * seen nowhere else, and `to_yaml` writes no anchors.
 */
function copierOf(value: Value): () => Value {
  if (deferredIn(value).length === 0) return () => copy(value, 0);
  const original = withDeferred(value);
  return () => resolvedOnRead(copy(original, 0));
}

function copy(value: Value, depth: number): Value {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) throw tooDeep("the data");
  countSteps(1);
  if (isList(value)) return (value as Value[]).map((item) => copy(item, depth + 1));
  if (value instanceof Tuple) return tuple(value.map((item) => copy(item, depth + 1)), value.fields);
  if (!(value instanceof Map) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  return dictFrom(dictEntries(value as Map<Value, Value>).map(([key, item]) => [key, copy(item, depth + 1)]));
}
