import { type Builtin, type Caller, filter, REQUIRED } from "../../engine/builtin.ts";
import {
  add,
  compare,
  DictView,
  equals,
  isDict,
  isHashable,
  iterate,
  slice,
  Stream,
  textOf,
  toArray,
  truthy,
  type Tuple,
  tuple,
  typeFault,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { sorted } from "../python/sort.ts";
import { ValueSet } from "../python/value_set.ts";
import { attributeGetter } from "./attribute.ts";
import { reversible } from "./core.ts";

type Key = (item: Value) => Value;

/** `read`, with text in lower case unless case counts. */
function folding(read: Key, caseSensitive: Value): Key {
  if (truthy(caseSensitive)) return read;
  return (item) => {
    const key = read(item);
    return textOf(key)?.toLowerCase() ?? key;
  };
}

function sort(this: Caller, value: Value, reverse: Value, caseSensitive: Value, attribute: Value): Value[] {
  const keys = (textOf(attribute)?.split(",") ?? [attribute])
    .map((one) => folding(attributeGetter(this, one), caseSensitive));
  // The key is a list even for one attribute, so that equal values need no order of their own.
  return sorted(toArray(value), (item) => keys.map((key) => key(item)), reverse);
}

function dictSort(value: Value, caseSensitive: Value, by: Value, reverse: Value): Value[] {
  const position = ["key", "value"].indexOf(textOf(by) ?? "");
  if (position < 0) typeFault('"by" must be "key" or "value"', [by]);
  if (!isDict(value)) return typeFault(`filter "dictsort" needs a dict, not ${typeName(value)}`, [value]);
  const key = folding((entry) => (entry as Tuple)[position], caseSensitive);
  return sorted(new DictView(value, "items").iterate(), key, reverse);
}

function groupBy(this: Caller, value: Value, attribute: Value, fallback: Value, caseSensitive: Value): Value[] {
  const read = attributeGetter(this, attribute, fallback);
  const key = folding(read, caseSensitive);
  const groups: Value[][] = [];
  let current: Value = null;
  for (const item of sorted(toArray(value), key)) {
    const next = key(item);
    if (groups.length > 0 && (current === next || equals(current, next))) groups.at(-1)!.push(item);
    else {
      groups.push([item]);
      current = next;
    }
  }
  return groups.map((group) => tuple([read(group[0]), group], ["grouper", "list"]));
}

/** Jinja2's, with Ansible's two changes: it gives a list, and compares items exactly if one has no hash. */
function unique(this: Caller, value: Value, caseSensitive: Value, attribute: Value): Value[] {
  const items = toArray(value);
  const seen = new ValueSet();
  const read = attributeGetter(this, attribute);
  const key = items.every((item) => isHashable(read(item))) ? folding(read, caseSensitive) : read;
  return items.filter((item) => seen.add(key(item)));
}

function extreme(direction: 1 | -1): Builtin["run"] {
  return function (value: Value, caseSensitive: Value, attribute: Value): Value {
    const items = toArray(value);
    if (items.length === 0) {
      return this.undefined(`there is no ${direction > 0 ? "largest" : "smallest"} item: the sequence is empty`);
    }
    const keys = items.map(folding(attributeGetter(this, attribute), caseSensitive));
    let best = 0;
    for (let i = 1; i < keys.length; i++) if (compare(keys[i], keys[best]) * direction > 0) best = i;
    return items[best];
  };
}

const BY_KEY = { case_sensitive: false, attribute: null };

export const heading = "Sorting and summarising";
export const builtins: Builtin[] = [
  filter({
    name: "sort",
    doc: "The items in order, or in the order of `attribute`, which may name several with commas.",
    example: [`{{ ["b", "C", "a"] | sort }}`, "['a', 'b', 'C']"],
    params: { reverse: false, ...BY_KEY },
    run: sort,
  }),
  filter({
    name: "dictsort",
    doc: "The entries of a dict as pairs, in the order of their `key` or `value`.",
    example: [`{{ {"web": 80, "ssh": 22} | dictsort }}`, "[('ssh', 22), ('web', 80)]"],
    params: { case_sensitive: false, by: "key", reverse: false },
    run: dictSort,
  }),
  filter({
    name: "groupby",
    doc: "Sorted pairs of `grouper`, a value of `attribute`, and `list`, the items that have it.",
    example: [`{{ ["b1", "a1", "b2"] | groupby(0) }}`, "[('a', ['a1']), ('b', ['b1', 'b2'])]"],
    params: { attribute: REQUIRED, default: null, case_sensitive: false },
    run: groupBy,
  }),
  filter({
    name: "unique",
    doc: "A list of the items without repeats, in their first order.",
    example: [`{{ ["a", "b", "A"] | unique | list }}`, "['a', 'b']"],
    params: BY_KEY,
    run: unique,
  }),
  filter({
    name: "reverse",
    doc: "The characters or items from last to first.",
    example: [`{{ "10.0.0.1".split(".") | reverse | join(".") }}`, "1.0.0.10"],
    run(value: Value): Value {
      if (textOf(value) !== undefined) return slice(value, null, null, -1);
      const items = reversible(value);
      return items ? new Stream(items.slice().reverse(), "reversed") : toArray(value).slice().reverse();
    },
  }),
  filter({
    name: "min",
    doc: "The smallest item, or undefined if there is none.",
    example: [`{{ [443, 80] | min }}`, "80"],
    params: BY_KEY,
    run: extreme(-1),
  }),
  filter({
    name: "max",
    doc: "The largest item, or undefined if there is none.",
    example: [`{{ [443, 80] | max }}`, "443"],
    params: BY_KEY,
    run: extreme(1),
  }),
  filter({
    name: "sum",
    doc: "Adds the items, or one `attribute` of each, to `start`.",
    example: [`{{ [1, 2, 3] | sum }}`, "6"],
    params: { attribute: null, start: 0 },
    run(value: Value, attribute: Value, start: Value): Value {
      if (textOf(start) !== undefined) typeFault('filter "sum" cannot add text', [], 'use "| join"');
      const read = attributeGetter(this, attribute);
      let total = start;
      for (const item of iterate(value)) total = add(total, read(item));
      return total;
    },
  }),
];
