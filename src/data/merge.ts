import { MAX_DEPTH, tooDeep } from "../base.ts";
import { type Dict, dictEntries, dictGet, dictSet, dictSize, type Value } from "../value/mod.ts";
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
  const idOf = (dict: Dict): number => ids.get(dict) ?? ids.set(dict, ids.size).size - 1;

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
        if (run && isMapping(run[0]) && isMapping(value)) run.push(value);
        else dictSet(runs, key, [value]);
      }
    }
    result = mappingOf(
      Array.from(runs, ([key, run]) => [key, run.length === 1 ? run[0] : combine(run as Dict[], depth + 1)]),
    );
    done.set(id, result);
    return result;
  };
  return combine(layers, 1);
}
