import type { Caller } from "../../engine/builtin.ts";
import { checkItems, fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  type Dict,
  dictDelete,
  dictEntries,
  dictGet,
  dictHas,
  dictSet,
  force,
  isDict,
  mapLeaves,
  type Value,
} from "../../value/mod.ts";
import { doubt } from "../template/calls.ts";
import { isTrue } from "../template/functions.ts";
import { goPrint } from "../stdlib/print.ts";
import type { Functions } from "../stdlib/signature.ts";
import { describe, sortedEntries } from "../stdlib/values.ts";

/** A map of keys and values by turns. A last key on its own gets the empty string. */
export function dictOf(...parts: Value[]): Dict {
  const dict = new Map<Value, Value>();
  for (let i = 0; i < parts.length; i += 2) dict.set(goPrint(parts[i]), i + 1 < parts.length ? parts[i + 1] : "");
  return dict;
}

export function setKey(this: Caller, dict: Dict, key: Value, value: Value): Dict {
  this.willChange(dict, [value]);
  dictSet(dict, key, value);
  return dict;
}

export function unsetKey(this: Caller, dict: Dict, key: string): Dict {
  this.willChange(dict);
  dictDelete(dict, key);
  return dict;
}

/** The keys (0) or values (1) of each map in turn, in the order of its keys. Sprig's own order is random. */
export function partsOf(side: 0 | 1): (...dicts: Dict[]) => Value[] {
  return (...dicts) => {
    const parts = dicts.flatMap((dict) => sortedEntries(dict).map((entry) => entry[side]));
    checkItems(parts.length);
    return parts;
  };
}

export function pick(dict: Dict, ...keys: Value[]): Dict {
  return new Map(keys.filter((key) => dictHas(dict, key)).map((key) => [key, dictGet(dict, key)!]));
}

export function omit(dict: Dict, ...keys: Value[]): Dict {
  return new Map(dictEntries(dict).filter(([key]) => !keys.includes(key)));
}

/** Merges maps deeply into the first, in place. Unless it `overwrites`, only a missing or empty value gives way. */
function merger(overwrites: boolean): (this: Caller, target: Dict, ...sources: Dict[]) => Dict {
  function mergeInto(caller: Caller, target: Dict, source: Dict, depth: number): void {
    if (depth > MAX_DEPTH) throw tooDeep("the value");
    for (const [key, value] of dictEntries(source)) {
      const old = dictGet(target, key) ?? null;
      if (isDict(old) && isDict(value)) mergeInto(caller, old, value, depth + 1);
      if (isDict(value) && isTrue(old)) {
        if (overwrites && !isDict(old)) {
          doubt("a map does not overwrite another kind of value", 'remove the key first, with "unset"');
        }
      } else if (overwrites || (value !== null && !isTrue(old))) setKey.call(caller, target, key, value);
    }
  }
  return function (target, ...sources): Dict {
    for (const source of sources) mergeInto(this, target, source, 0);
    return target;
  };
}

/** Takes some keys, then the default, then the map. */
function dig(...args: Value[]): Value {
  let value: Value | undefined = args.at(-1)!;
  const keys = args.slice(0, -2);
  if (keys.some((key) => typeof key !== "string")) fail('the keys of "dig" must be strings');
  for (const key of keys) {
    if (!isDict(value)) fail(`"dig" needs a map to look into, not ${describe(value)}`);
    value = dictGet(value, key);
    if (value === undefined) return args.at(-2)!;
  }
  return value;
}

export const DICTS: Functions = {
  dict: ["any...", dictOf],
  get: ["map|nil string", (dict: Dict | null, key: string) => dict && dictHas(dict, key) ? dictGet(dict, key)! : ""],
  hasKey: ["map|nil string", (dict: Dict | null, key: string) => dict !== null && dictHas(dict, key)],
  set: ["map string any", setKey],
  unset: ["map string", unsetKey],
  keys: ["map...", partsOf(0)],
  values: ["map", partsOf(1)],
  pluck: ["string map...", (key: string, ...dicts: Dict[]) => {
    return dicts.map((dict) => dictGet(dict, key)).filter((value) => value !== undefined);
  }],
  pick: ["map string...", pick],
  omit: ["map string...", omit],
  dig: ["string any any any...", dig],
  "merge mustMerge": ["map map...", merger(false)],
  "mergeOverwrite mustMergeOverwrite": ["map map...", merger(true)],
  "deepCopy mustDeepCopy": ["any", (value: Value) => mapLeaves(value, force, { copy: true })],
};
