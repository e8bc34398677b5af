import { checkItems, countSteps, fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import { iterate, Range, Stream, textOf, toArray, toIndex, truthy, tuple, type Value } from "../../value/mod.ts";
import { type Builtin, filter, flag, integer, type Keywords, typed } from "../params.ts";

/** Ansible makes a list of every generator that a filter returns, so these count as lists. */
export function isSequence(value: Value): boolean {
  return Array.isArray(value) || value instanceof Range || value instanceof Stream;
}

/** When Ansible flattens a list, it takes the texts "None" and "null" for None too. */
export function countsAsNull(value: Value): boolean {
  return value === null || textOf(value) === "None" || textOf(value) === "null";
}

export function flatten(list: Value, levels: number, skipNulls: boolean): Value[] {
  const flat: Value[] = [];
  let seen = 0;
  const add = (items: Value, depth: number): void => {
    if (depth > MAX_DEPTH) throw tooDeep("the list");
    for (const item of iterate(items)) {
      checkItems(++seen);
      countSteps(1);
      if (depth < levels && isSequence(item)) add(item, depth + 1);
      else if (!skipNulls || !countsAsNull(item)) flat.push(item);
    }
  };
  add(list, 0);
  return flat;
}

/** The one keyword that a filter with `*args` takes. */
function onlyKeyword(keywords: Keywords, name: string, otherwise: Value): Value {
  for (const given of keywords.keys()) if (given !== name) fail(`the only keyword here is "${name}", not "${given}"`);
  return keywords.get(name) ?? otherwise;
}

function zip(lists: Value[], size: (lengths: number[]) => number, fill: Value): Value[] {
  const columns = lists.map(toArray);
  const length = size(columns.map((column) => column.length));
  checkItems(length * columns.length);
  return Array.from({ length }, (_, i) => tuple(columns.map((column) => i < column.length ? column[i] : fill)));
}

function product(first: Value, others: Value[], keywords: Keywords): Value[] {
  const repeat = count(onlyKeyword(keywords, "repeat", 1), '"repeat"');
  const lists = [first, ...others].map(toArray);
  const width = lists.length * repeat;
  const length = lists.reduce((size, list) => size * list.length, 1) ** repeat;
  checkItems(length * width);
  return Array.from({ length }, (_, index) => {
    const row: Value[] = [];
    for (let i = width - 1; i >= 0; i--) {
      const list = lists[i % lists.length];
      row.push(list[index % list.length]);
      index = Math.floor(index / list.length);
    }
    return tuple(row.reverse());
  });
}

function count(value: Value, what: string): number {
  const number = toIndex(value, what);
  return number >= 0 ? number : fail(`${what} cannot be negative`);
}

/** Every choice of `size` items, in each order or only in the order they have. */
function choose(items: readonly Value[], size: number, anyOrder: boolean): Value[] {
  if (size > items.length) return [];
  let total = 1;
  for (let i = 0; i < (anyOrder ? size : Math.min(size, items.length - size)); i++) {
    checkItems((total = total * (items.length - i) / (anyOrder ? 1 : i + 1)) * size);
  }
  const rows: Value[] = [];
  const chosen: number[] = [];
  for (let next = 0;;) {
    while (anyOrder && chosen.includes(next)) next++;
    const last = items.length - (anyOrder ? 1 : size - chosen.length);
    if (chosen.length < size && next <= last) {
      chosen.push(next);
      next = anyOrder ? 0 : next + 1;
    } else {
      if (chosen.length === size) rows.push(tuple(chosen.map((index) => items[index])));
      if (chosen.length === 0) return rows;
      next = chosen.pop()! + 1;
    }
  }
}

export const heading = "Ansible: lists";
export const builtins: Builtin[] = [
  filter({
    name: "flatten",
    doc: "The items of nested lists, to any depth or to `levels`. None, `'None'` and `'null'` are skipped by default.",
    params: [integer("levels", null), flag("skip_nulls", true)],
    example: [`{{ [1, [2, [3]], none] | flatten(1) }}`, "[1, 2, [3]]"],
    run: (list, levels, skipNulls) => flatten(list, levels ?? Infinity, skipNulls),
  }),
  filter({
    name: "zip",
    doc: "Tuples of the first items of each list, the second, and so on to the end of the shortest.",
    rest: true,
    keywords: true,
    example: [`{{ ["a", "b"] | zip([1, 2, 3]) }}`, "[('a', 1), ('b', 2)]"],
    run(first, others, keywords): Value[] {
      const strict = truthy(onlyKeyword(keywords, "strict", false));
      return zip([first, ...others], (lengths) => {
        if (strict && new Set(lengths).size > 1) fail('the lists of a strict "zip" differ in length');
        return lengths.reduce((a, b) => Math.min(a, b));
      }, null);
    },
  }),
  filter({
    name: "zip_longest",
    doc: "As `zip`, but to the end of the longest list, with the keyword `fillvalue` for missing items.",
    rest: true,
    keywords: true,
    example: [`{{ ["a"] | zip_longest([1, 2], fillvalue="-") }}`, "[('a', 1), ('-', 2)]"],
    run(first, others, keywords): Value[] {
      const fill = onlyKeyword(keywords, "fillvalue", null);
      return zip([first, ...others], (lengths) => lengths.reduce((a, b) => Math.max(a, b)), fill);
    },
  }),
  filter({
    name: "product",
    doc: "Every tuple of one item from each list. The keyword `repeat` uses the lists that many times.",
    rest: true,
    keywords: true,
    example: [`{{ ["a", "b"] | product([1]) }}`, "[('a', 1), ('b', 1)]"],
    run: product,
  }),
  filter({
    name: "permutations",
    doc: "Every ordering of `r` of the items, or of all.",
    params: [typed(count)("r", null)],
    example: [`{{ [1, 2] | permutations }}`, "[(1, 2), (2, 1)]"],
    run(list, size): Value[] {
      const items = toArray(list);
      return choose(items, size ?? items.length, true);
    },
  }),
  filter({
    name: "combinations",
    doc: "Every choice of `r` of the items.",
    params: [typed(count)("r")],
    example: [`{{ [1, 2, 3] | combinations(2) }}`, "[(1, 2), (1, 3), (2, 3)]"],
    run: (list, size) => choose(toArray(list), size, false),
  }),
];
