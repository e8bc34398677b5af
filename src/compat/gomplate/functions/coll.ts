// gomplate's `coll`. Most of these are Sprig's with the collection last.
import type { Caller } from "../../../engine/builtin.ts";
import { checkItems, fail, MAX_DEPTH, tooDeep } from "../../../base.ts";
import { mergeAll } from "../../../data/merge.ts";
import { doubt } from "../../../go/template/calls.ts";
import { index, less } from "../../../go/template/functions.ts";
import type { Functions } from "../../../go/stdlib/signature.ts";
import { fromBytes, toBytes } from "../../../go/stdlib/strings.ts";
import { describe, kindOf } from "../../../go/stdlib/values.ts";
import { dictOf, omit, partsOf, pick, setKey, unsetKey } from "../../../go/sprig/dicts.ts";
import { concat, cut, holds, LISTS, unique } from "../../../go/sprig/lists.ts";
import { underlying } from "../../../go/template/structs.ts";
import { type Dict, dictEntries, dictGet, dictHas, type Int, isDict, type Value } from "../../../value/mod.ts";
import { toInt, toText } from "./conv.ts";

function has(collection: Value, wanted: Value): boolean {
  return isDict(collection) ? dictHas(collection, wanted) : Array.isArray(collection) && holds(collection, wanted);
}

function lastList(name: string, args: Value[]): Value[] {
  const last = args.at(-1)!;
  return Array.isArray(last) ? last : fail(`the last argument of "${name}" must be a list, not ${describe(last)}`);
}

/** Takes `[KEY] LIST`. */
function sort(...args: Value[]): Value[] {
  const items = args.at(-1) === null ? [] : lastList("sort", args);
  const keyOf = (item: Value): Value =>
    underlying(isDict(item) ? dictGet(item, toText(args.at(-2) ?? "")) ?? null : item);
  const kinds = new Set(items.map((item) => kindOf(keyOf(item))));
  if (kinds.size === 1 && ["string", "int", "float"].some((kind) => kinds.has(kind as "int"))) {
    return items.toSorted((a, b) => Number(less(keyOf(b), keyOf(a))) - Number(less(keyOf(a), keyOf(b))));
  }
  if (items.length > 1) doubt("the items have no order, so they are not sorted", "give values or keys of one kind");
  return items;
}

function flatten(items: Value[], levels: Int, depth = 0): Value[] {
  if (depth > MAX_DEPTH) throw tooDeep("the value");
  if (depth === levels) return items;
  const flat: Value[] = [];
  for (const item of items) {
    for (const part of Array.isArray(item) ? flatten(item, levels, depth + 1) : [item]) checkItems(flat.push(part));
  }
  return flat;
}

/** Takes keys, or one list of them, and then a map. */
function byKeys(name: string, run: (dict: Dict, ...keys: Value[]) => Dict): (...args: Value[]) => Value {
  return (...args) => {
    const dict = args.pop()!;
    if (!isDict(dict)) fail(`the last argument of "${name}" must be a map, not ${describe(dict)}`);
    return run(dict, ...args.flat());
  };
}

/** Takes keys and then the collection. Unlike `index`, it fails at a missing key. */
function strictIndex(...args: Value[]): Value {
  return args.slice(0, -1).reduce((owner, key) => {
    return isDict(owner) && !dictHas(owner, key) ? fail("the map has no such key") : index(owner, key);
  }, args.at(-1)!);
}

export const COLL: Functions = {
  "coll.Slice conv.Slice": ["any...", (...items: Value[]) => items],
  "coll.GoSlice": ["list|string int? int?", (items: Value[] | string, start?: Int, end?: Int) => {
    return Array.isArray(items) ? cut(items, start, end) : fromBytes(cut(toBytes(items), start, end));
  }],
  "coll.Dict conv.Dict dict": ["any...", dictOf],
  "coll.Has conv.Has has": ["any any", has],
  "coll.Index": ["any any any...", strictIndex],
  "coll.Keys keys": ["map map...", partsOf(0)],
  "coll.Values values": ["map map...", partsOf(1)],
  "coll.Append append": ["any list", (item: Value, items: Value[]) => concat(items, [item])],
  "coll.Prepend prepend": ["any list", (item: Value, items: Value[]) => concat([item], items)],
  "coll.Uniq uniq": ["list", unique],
  "coll.Reverse reverse": LISTS["reverse mustReverse"],
  "coll.Sort sort": ["any any?", sort],
  "coll.Flatten flatten": [
    "any any?",
    (...args: Value[]) => flatten(lastList("flatten", args), toInt(args.at(-2) ?? -1)),
  ],
  "coll.Merge merge": ["map map...", (...dicts: Dict[]) => new Map(dictEntries(mergeAll(dicts.toReversed())))],
  "coll.Pick": ["any any any...", byKeys("coll.Pick", pick)],
  "coll.Omit": ["any any any...", byKeys("coll.Omit", omit)],
  "coll.Set set": ["string any map", function (this: Caller, key: string, value: Value, dict: Dict): Value {
    return setKey.call(this, dict, key, value);
  }],
  "coll.Unset unset": ["string map", function (this: Caller, key: string, dict: Dict): Value {
    return unsetKey.call(this, dict, key);
  }],
};
