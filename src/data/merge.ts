import { MAX_DEPTH, tooDeep } from "../base.ts";
import {
  Deferred,
  type Dict,
  dictEntries,
  dictGet,
  dictSet,
  dictSize,
  force,
  resolvedOnRead,
  type Value,
  withDeferred,
} from "../value/mod.ts";
import { isMapping, mappingOf } from "./mapping.ts";

/** Later layers win. Mappings merge deeply and anything else replaces. What only one layer gives is shared. */
export function merge(...layers: Dict[]): Dict {
  return mergeAll(layers);
}

/** `merge`, for more layers than a call can take as arguments. */
export function mergeAll(layers: readonly Dict[]): Dict {
  // Layers that hold one mapping many times over (YAML aliases) would otherwise be merged once for each way to it.
  const ids = new Map<Dict, number>();
  const done = new Map<string, Dict>();
  const idOf = (dict: Dict): number => {
    if (!ids.has(dict)) ids.set(dict, ids.size);
    return ids.get(dict)!;
  };

  const combine = (given: readonly Dict[], depth: number): Dict => {
    if (given.length === 1) return given[0];
    const dicts = given.filter((dict, i) => dict !== given[i - 1] && dictSize(dict) > 0);
    if (dicts.length < 2) return dicts[0] ?? given[0] ?? {};
    if (depth > MAX_DEPTH) throw tooDeep("the data");
    const id = dicts.map(idOf).join();
    let result = done.get(id);
    if (result) return result;
    // For each key, its last value, or all the mappings since the last value that was not one.
    const runs = new Map<Value, Value[]>();
    for (const dict of dicts) {
      for (const [key, value] of dictEntries(dict)) {
        const run = dictGet(runs, key) as Value[] | undefined;
        if (run && mayMerge(run[0]) && mayMerge(value)) run.push(value);
        else dictSet(runs, key, [value]);
      }
    }
    result = mappingOf(
      Array.from(runs, ([key, run]) => [key, mergeRun(run, depth + 1)]),
    );
    done.set(id, result);
    return result;
  };
  const mergeRun = (run: Value[], depth: number): Value => {
    if (run.length === 1) return run[0];
    return run.every(isMapping) ? combine(run, depth) : run.reduce(mergeLater);
  };
  return combine(layers, 1);
}

function mayMerge(value: Value): boolean {
  return isMapping(value) || (value instanceof Deferred && value.mayBeContainer);
}

/** `later` over `earlier`, where only their use will tell whether both are mappings. */
export function mergeLater(earlier: Value, later: Value): Deferred {
  return new Deferred(() => {
    const top = force(later);
    const below = isMapping(top) && force(earlier);
    return isMapping(below) ? resolvedOnRead(merge(withDeferred(below) as Dict, withDeferred(top) as Dict)) : top;
  }, true);
}
