// The filters of community.general that roles use most.
import { fail } from "../../base.ts";
import {
  compare,
  type Dict,
  dictFrom,
  dictGet,
  dictHas,
  dictSet,
  dictValues,
  isDict,
  toArray,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, filter, flag, toDict, toText } from "../params.ts";
import { entriesOf } from "../python/dict.ts";
import { combine } from "./dicts.ts";
import { looseVersion } from "./versions.ts";

export const heading = "Ansible: community.general";
export const builtins: Builtin[] = [
  filter({
    name: "counter",
    doc: "A dict of how often each item occurs.",
    example: [`{{ ["a", "b", "a"] | counter }}`, "{'a': 2, 'b': 1}"],
    run(items): Dict {
      if (isDict(items)) fail('"counter" takes a list or text, not a dict');
      const counts: Dict = new Map();
      for (const item of toArray(items)) dictSet(counts, item, Number(dictGet(counts, item) ?? 0) + 1);
      return counts;
    },
  }),
  filter({
    name: "dict",
    doc: "A dict of the pairs.",
    example: [`{{ ["a", "b"] | zip([1, 2]) | community.general.dict }}`, "{'a': 1, 'b': 2}"],
    run: (pairs) => dictFrom(entriesOf([pairs], new Map())),
  }),
  filter({
    name: "dict_kv",
    doc: "A dict with the value under `key`.",
    params: [any("key")],
    example: [`{{ ["a", "b"] | map("dict_kv", "host") | list }}`, "[{'host': 'a'}, {'host': 'b'}]"],
    run: (value, key) => dictFrom([[key, value]]),
  }),
  filter({
    name: "groupby_as_dict",
    doc: "A dict of the records, each under its own value for `attribute`, which no two may share.",
    params: [any("attribute")],
    example: [`{{ [{"id": "a"}] | groupby_as_dict("id") }}`, "{'a': {'id': 'a'}}"],
    run(records, attribute): Dict {
      const dict: Dict = new Map();
      for (const record of toArray(records)) {
        const key = dictGet(toDict(record, 'each item for "groupby_as_dict"'), attribute);
        if (key === undefined) fail('an item for "groupby_as_dict" lacks the attribute');
        if (dictHas(dict, key)) fail("two records have the same value for the attribute");
        dictSet(dict, key, record);
      }
      return dict;
    },
  }),
  filter({
    name: "lists_mergeby",
    doc:
      "Merges lists of dicts by the key that is the last argument, and sorts by it. A dict without that key is left " +
      "out. The keywords are those of `combine`.",
    rest: true,
    keywords: true,
    example: [`{{ [{"id": 1, "a": 1}] | lists_mergeby([{"id": 1, "b": 2}], "id") }}`, "[{'id': 1, 'a': 1, 'b': 2}]"],
    run(first, rest, keywords): Value[] {
      const key = toText(rest.at(-1) ?? null, 'the last argument of "lists_mergeby"');
      const merged: Dict = new Map();
      for (const item of [first, ...rest.slice(0, -1)].flatMap((list) => toArray(list).flat())) {
        const name = dictGet(toDict(item, 'each item for "lists_mergeby"'), key);
        if (name !== undefined) dictSet(merged, name, combine(dictGet(merged, name) ?? new Map(), [item], keywords));
      }
      return dictValues(merged).sort((a, b) => compare(dictGet(a as Dict, key)!, dictGet(b as Dict, key)!));
    },
  }),
  filter({
    name: "version_sort",
    doc: "The versions in order, as the test `version` compares them.",
    params: [flag("reverse", false)],
    example: [`{{ ["1.10", "1.9"] | version_sort }}`, "['1.9', '1.10']"],
    run(versions, reverse): Value[] {
      const parts = (version: Value): Value[] => looseVersion(toText(version, "each version"));
      return toArray(versions).toSorted((a, b) => compare(parts(a), parts(b)) * (reverse ? -1 : 1));
    },
  }),
];
