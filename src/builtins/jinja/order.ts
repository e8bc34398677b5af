import {
  add,
  compare,
  DictView,
  equals,
  isHashable,
  iterate,
  slice,
  textOf,
  toArray,
  truthy,
  type Tuple,
  tuple,
  typeFault,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, type Caller, choice, filter, flag, intFlag, toDict } from "../params.ts";
import { sorted } from "../python/sort.ts";
import { ValueSet } from "../python/value_set.ts";
import { asList } from "../doubts.ts";
import { attributeGetter } from "./attribute.ts";
import { reversible } from "./core.ts";

type Key = (item: Value) => Value;

/** `read`, with text in lower case unless case counts. */
function folding(read: Key, caseSensitive: boolean): Key {
  if (caseSensitive) return read;
  return (item) => {
    const key = read(item);
    return textOf(key)?.toLowerCase() ?? key;
  };
}

function sort(this: Caller, value: Value, reverse: boolean, caseSensitive: boolean, attribute: Value): Value[] {
  const keys = (textOf(attribute)?.split(",") ?? [attribute])
    .map((one) => folding(attributeGetter(this, one), caseSensitive));
  // The key is a list even for one attribute, so that equal values need no order of their own.
  return sorted(toArray(asList(this, value)), (item) => keys.map((key) => key(item)), reverse);
}

function dictSort(value: Value, caseSensitive: boolean, by: "key" | "value", reverse: boolean): Value[] {
  const key = folding((entry) => (entry as Tuple)[by === "key" ? 0 : 1], caseSensitive);
  return sorted(new DictView(toDict(value, 'the subject of "dictsort"'), "items").iterate(), key, reverse);
}

function groupBy(this: Caller, value: Value, attribute: Value, fallback: Value, caseSensitive: boolean): Value[] {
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
function unique(this: Caller, value: Value, caseSensitive: boolean, attribute: Value): Value[] {
  const items = toArray(asList(this, value));
  const seen = new ValueSet();
  const read = attributeGetter(this, attribute);
  const key = items.every((item) => isHashable(read(item))) ? folding(read, caseSensitive) : read;
  return items.filter((item) => seen.add(key(item)));
}

function extreme(name: string, word: string, direction: 1 | -1, result: string): Builtin {
  return filter({
    name,
    doc: `The ${word} item, or undefined if there is none.`,
    example: [`{{ [443, 80] | ${name} }}`, result],
    params: [any("case_sensitive", false), any("attribute", null)],
    run(value, caseSensitive, attribute): Value {
      const items = toArray(value);
      if (items.length === 0) return this.undefined(`there is no ${word} item: the sequence is empty`);
      const keys = items.map(folding(attributeGetter(this, attribute), truthy(caseSensitive)));
      let best = 0;
      for (let i = 1; i < keys.length; i++) if (compare(keys[i], keys[best]) * direction > 0) best = i;
      return items[best];
    },
  });
}

export const heading = "Sorting and summarising";
export const builtins: Builtin[] = [
  filter({
    name: "sort",
    doc: "The items in order, or in the order of `attribute`, which may name several with commas.",
    example: [`{{ ["b", "C", "a"] | sort }}`, "['a', 'b', 'C']"],
    params: [intFlag("reverse", false), flag("case_sensitive", false), any("attribute", null)],
    run: sort,
  }),
  filter({
    name: "dictsort",
    doc: "The entries of a dict as pairs, in the order of their `key` or `value`.",
    example: [`{{ {"web": 80, "ssh": 22} | dictsort }}`, "[('ssh', 22), ('web', 80)]"],
    params: [flag("case_sensitive", false), choice("by", ["key", "value"], "key"), intFlag("reverse", false)],
    run: dictSort,
  }),
  filter({
    name: "groupby",
    doc: "Sorted pairs of `grouper`, a value of `attribute`, and `list`, the items that have it.",
    example: [`{{ ["b1", "a1", "b2"] | groupby(0) }}`, "[('a', ['a1']), ('b', ['b1', 'b2'])]"],
    params: [any("attribute"), any("default", null), flag("case_sensitive", false)],
    run: groupBy,
  }),
  filter({
    name: "unique",
    doc: "A list of the items without repeats, in their first order.",
    example: [`{{ ["a", "b", "A"] | unique | list }}`, "['a', 'b']"],
    params: [flag("case_sensitive", false), any("attribute", null)],
    run: unique,
  }),
  filter({
    name: "reverse",
    doc: "The characters or items from last to first.",
    example: [`{{ "10.0.0.1".split(".") | reverse | join(".") }}`, "1.0.0.10"],
    run(value): Value {
      if (textOf(value) !== undefined) return slice(value, null, null, -1);
      const items = reversible(value);
      return items ? this.stream(items.slice().reverse(), "reversed") : toArray(value).slice().reverse();
    },
  }),
  extreme("min", "smallest", -1, "80"),
  extreme("max", "largest", 1, "443"),
  filter({
    name: "sum",
    doc: "Adds the items, or one `attribute` of each, to `start`.",
    example: [`{{ [1, 2, 3] | sum }}`, "6"],
    params: [any("attribute", null), any("start", 0)],
    run(value, attribute, start): Value {
      if (textOf(start) !== undefined) typeFault('filter "sum" cannot add text', [], 'use "| join"');
      const read = attributeGetter(this, attribute);
      let total = start;
      for (const item of iterate(value)) total = add(total, read(item));
      return total;
    },
  }),
];
