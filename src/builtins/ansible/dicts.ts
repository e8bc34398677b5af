import { checkItems, fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  type Dict,
  dictEntries,
  dictFrom,
  dictGet,
  dictHas,
  dictSet,
  dictSize,
  dictValues,
  equals,
  isDict,
  isList,
  textOf,
  toArray,
  truthy,
  tuple,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, choice, filter, type Keywords, pick, toChoice, toDict, wrongType } from "../params.ts";
import { flatten, isSequence } from "./lists.ts";
import { ValueSet } from "../python/value_set.ts";

type ListMerge = (low: Value[], high: Value[]) => Value[];

function without(items: Value[], unwanted: Value[]): Value[] {
  const set = new ValueSet(unwanted);
  return items.filter((item) => !set.has(item));
}

function concat(first: Value[], second: Value[]): Value[] {
  checkItems(first.length + second.length);
  return first.concat(second);
}

const LIST_MERGES: Record<string, ListMerge> = {
  replace: (_, high) => high,
  keep: (low) => low,
  append: concat,
  prepend: (low, high) => concat(high, low),
  append_rp: (low, high) => concat(without(low, high), high),
  prepend_rp: (low, high) => concat(high, without(low, high)),
};

/** Entries read. Below this each result is a dict of its own, as in Ansible, where `to_yaml` would show the sharing. */
const COSTLY = 10_000;

export function combine(first: Value, others: Value[], keywords: Keywords): Value {
  for (const name of keywords.keys()) toChoice(name, ["recursive", "list_merge"], 'a keyword of "combine"');
  const recursive = truthy(keywords.get("recursive") ?? false);
  const mergeLists = pick(LIST_MERGES, keywords.get("list_merge") ?? "replace", '"list_merge"');

  // Dicts that stand in many places could take for ever, so the result of a costly merge is used again.
  const costly = new Map<Dict, Map<Dict, Dict>>();
  let work = 0;
  const merge = (low: Dict, high: Dict, depth: number): Dict => {
    if (depth > MAX_DEPTH) throw tooDeep("the dict");
    const known = costly.get(low)?.get(high);
    if (known) return known;
    const before = work;
    work += dictSize(low) + dictSize(high);
    // As in Ansible, equal dicts give one of them: their lists are not joined, and the later order of keys wins.
    if (equals(low, high)) return dictFrom(dictEntries(high));
    const merged = dictFrom(dictEntries(low));
    for (const [key, value] of dictEntries(high)) {
      const old = dictGet(merged, key);
      if (recursive && isDict(old) && isDict(value)) dictSet(merged, key, merge(old, value, depth + 1));
      else dictSet(merged, key, isList(old) && isList(value) ? mergeLists(old as Value[], value as Value[]) : value);
    }
    if (depth > 0 && work - before > COSTLY) costly.set(low, (costly.get(low) ?? new Map()).set(high, merged));
    return merged;
  };
  const dicts = flatten([first, ...others], 1, true).map((item) => toDict(item, 'each part of "combine"'));
  return dicts.length === 0 ? new Map() : dicts.reduceRight((high, low) => merge(low, high, 0));
}

function needList(value: Value, what: string): readonly Value[] {
  return isSequence(value) ? toArray(value) : wrongType(what, "a list", value);
}

/** The items of a list, or the values of a dict. */
function records(value: Value, what: string): readonly Value[] {
  return isDict(value) ? dictValues(value) : needList(value, what);
}

function member(record: Value, key: Value, what: string): Value {
  const value = dictGet(toDict(record, `each item for "${what}"`), key);
  return value === undefined ? fail(`an item for "${what}" lacks a key that it needs`) : value;
}

function subelements(value: Value, path: Value, skipMissing: Value): Value[] {
  const keys = textOf(path)?.split(".") ?? needList(path, 'the path for "subelements"');
  const pairs: Value[] = [];
  for (const record of records(value, 'the subject of "subelements"')) {
    let found = record;
    for (const key of keys) {
      if (truthy(skipMissing) && isDict(found) && !dictHas(found, key)) {
        found = [];
        break;
      }
      found = member(found, key, "subelements");
    }
    for (const item of needList(found, 'what the path for "subelements" leads to')) {
      checkItems(pairs.push(tuple([record, item])));
    }
  }
  return pairs;
}

export const heading = "Ansible: dicts";
export const builtins: Builtin[] = [
  filter({
    name: "combine",
    doc: "Merges dicts, later ones winning. The keyword `recursive` merges nested dicts too, and `list_merge` is " +
      "`replace`, `keep`, `append`, `prepend`, `append_rp` or `prepend_rp`.",
    rest: true,
    keywords: true,
    example: [`{{ {"a": [1], "b": 1} | combine({"a": [2]}, list_merge="append") }}`, "{'a': [1, 2], 'b': 1}"],
    run: combine,
  }),
  filter({
    name: "dict2items",
    doc: "A list with one dict for each key and its value.",
    params: [any("key_name", "key"), any("value_name", "value")],
    example: [`{{ {"http": 80} | dict2items("name", "port") }}`, "[{'name': 'http', 'port': 80}]"],
    run: (dict, keyName, valueName) =>
      dictEntries(toDict(dict, 'the subject of "dict2items"'))
        .map(([key, value]) => dictFrom([[keyName, key], [valueName, value]])),
  }),
  filter({
    name: "items2dict",
    doc: "The reverse of `dict2items`.",
    params: [any("key_name", "key"), any("value_name", "value")],
    example: [`{{ [{"name": "http", "port": 80}] | items2dict("name", "port") }}`, "{'http': 80}"],
    run: (list, keyName, valueName) =>
      dictFrom(
        needList(list, 'the subject of "items2dict"')
          .map((item) => [member(item, keyName, "items2dict"), member(item, valueName, "items2dict")]),
      ),
  }),
  filter({
    name: "extract",
    doc: "Looks the value up in `container`, and then each of `morekeys` in the result. Made for `map`.",
    params: [any("container"), any("morekeys", null)],
    example: [`{{ ["a"] | map("extract", {"a": {"ip": "10.0.0.1"} }, "ip") | list }}`, "['10.0.0.1']"],
    run(key, container, more): Value {
      if (key instanceof Undefined) return key;
      const keys = more === null ? [] : isList(more) ? more as Value[] : [more];
      return [key, ...keys].reduce((found, next) => this.getItem(found, next), container);
    },
  }),
  filter({
    name: "subelements",
    doc: "Pairs each record with each item of the list that it holds at a dotted path.",
    params: [any("subelements"), any("skip_missing", false)],
    example: [`{{ [{"ips": [1, 2]}] | subelements("ips") }}`, "[({'ips': [1, 2]}, 1), ({'ips': [1, 2]}, 2)]"],
    run: subelements,
  }),
  filter({
    name: "rekey_on_member",
    doc: "A dict of the records, each under its own value for `key`. `duplicates` is `error` or `overwrite`.",
    params: [any("key"), choice("duplicates", ["error", "overwrite"], "error")],
    example: [`{{ [{"id": "a"}] | rekey_on_member("id") }}`, "{'a': {'id': 'a'}}"],
    run(value, key, duplicates): Dict {
      const dict: Dict = new Map();
      for (const record of records(value, 'the subject of "rekey_on_member"')) {
        const name = member(record, key, "rekey_on_member");
        const clashes = duplicates === "error" && dictHas(dict, name);
        if (clashes) fail("two records have the same key", 'pass duplicates="overwrite"');
        dictSet(dict, name, record);
      }
      return dict;
    },
  }),
];
