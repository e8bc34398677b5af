// expr's functions of lists and maps.
import type { Caller } from "../../engine/builtin.ts";
import { checkItems, fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  type Dict,
  dictEntries,
  dictFrom,
  dictSet,
  float,
  type Int,
  isDict,
  isInt,
  type Value,
} from "../../value/mod.ts";
import type { Functions, Typed } from "../../go/stdlib/signature.ts";
import { add, describe, double, isNumber, sortedEntries } from "../../go/stdlib/values.ts";
import { defined } from "../../engine/operands.ts";
import { entry, equal, isTrue, number, order } from "./operations.ts";

/** The functions whose second argument is a predicate, and what it sees besides `#`. */
export const PREDICATES: ReadonlyMap<string, readonly string[]> = new Map([
  ..."all any one none count filter find findLast findIndex findLastIndex sum sortBy groupBy".split(" ")
    .map((name): [string, string[]] => [name, []]),
  ["map", ["#index"]],
  ["reduce", ["#index", "#acc"]],
]);

type Predicate = (item: Value, index?: number, sofar?: Value) => Value;

/** A function of a list and a predicate. One that may be left out gives each item as it is. */
function each(parameters: string, run: (items: Value[], predicate: Predicate, ...rest: never[]) => Value): Typed {
  return [parameters, function (this: Caller, items: Value[], lambda?: Value, ...rest: never[]): Value {
    const predicate: Predicate = (item, index = 0, sofar = null) => {
      return lambda ? defined([this.call(lambda, [item, index, sofar])], null)[0] : item;
    };
    return run(items, predicate, ...rest);
  }];
}

function testing(
  run: (items: Value[], test: (item: Value) => boolean) => Value | undefined,
  parameters = "list function",
): Typed {
  return each(parameters, (items, predicate) => run(items, (item) => isTrue(predicate(item))) ?? null);
}

function flatten(items: Value[], into: Value[] = [], depth = 0): Value[] {
  if (depth > MAX_DEPTH) throw tooDeep("the list");
  for (const item of items) {
    if (Array.isArray(item)) flatten(item, into, depth + 1);
    else checkItems(into.push(item));
  }
  return into;
}

function ofNumbers(run: (numbers: Value[]) => Value): Typed {
  return ["number|list number|list...", (...args: Value[]) => run(flatten(args).map(number))];
}

function extreme(sign: number): Typed {
  return ofNumbers((all) =>
    all.reduce((best, item) => order("<", item, best) * sign > 0 ? item : best, all[0] ?? null)
  );
}

function mean(numbers: Value[]): Value {
  return float(numbers.reduce<number>((total, item) => total + double(item), 0) / (numbers.length || 1));
}

function median(numbers: Value[]): Value {
  const sorted = numbers.map(double).sort((a, b) => a - b);
  return mean(sorted.slice(Math.max(0, sorted.length - 1) >> 1, (sorted.length >> 1) + 1));
}

function sortBy(items: Value[], keyOf: Predicate, direction = "asc"): Value[] {
  if (direction !== "asc" && direction !== "desc") fail('the order must be "asc" or "desc"');
  const sign = direction === "asc" ? 1 : -1;
  return items.map((item) => [keyOf(item), item]).sort(([a], [b]) => sign * order("<", a, b) || 0).map(([, item]) =>
    item
  );
}

/** Equal values have the same digest, so each is compared with few others. */
function digest(value: Value, depth: number): string {
  if (isNumber(value)) return `${double(value)}`;
  if (typeof value !== "object" || value === null) return `${value}`;
  if (depth === 0) return "";
  if (Array.isArray(value)) return value.map((item) => digest(item, depth - 1)).join();
  return isDict(value) ? dictEntries(value).map((pair) => digest(pair, depth)).sort().join() : "";
}

function uniq(items: Value[]): Value[] {
  const seen = new Map<string, Value[]>();
  return items.filter((item) => {
    const key = digest(item, 4);
    if (!seen.has(key)) seen.set(key, []);
    const alike = seen.get(key)!;
    return !alike.some((other) => equal(item, other)) && alike.push(item);
  });
}

function groupBy(items: Value[], keyOf: Predicate): Dict {
  const groups = new Map<Value, Value>();
  for (const item of items) {
    const key = keyOf(item);
    const group = entry(groups, key) as Value[] | undefined;
    if (group) group.push(item);
    else dictSet(groups, key, [item]);
  }
  return groups;
}

function reduce(items: Value[], predicate: Predicate, start?: Value): Value {
  if (start !== undefined) return items.reduce((sofar, item, i) => predicate(item, i, sofar), start);
  if (items.length === 0) fail('"reduce" needs a start value for an empty list');
  return items.reduce((sofar, item, i) => predicate(item, i, sofar));
}

function get(owner: Value, key: Value): Value {
  if (!Array.isArray(owner)) return (isDict(owner) ? entry(owner, key) : null) ?? null;
  return isInt(key) ? owner.at(Number(key)) ?? null : fail(`the index of a list must be an int, not ${describe(key)}`);
}

function toPair(pair: Value): [Value, Value] {
  if (!Array.isArray(pair) || pair.length !== 2) fail('each item given to "fromPairs" must be a list of two');
  return pair as [Value, Value];
}

const found = (index: number): Value => index < 0 ? null : index;

export const LIST_FUNCTIONS: Functions = {
  min: extreme(-1),
  max: extreme(1),
  mean: ofNumbers(mean),
  median: ofNumbers(median),
  sum: each("list function?", (items, of) => items.reduce((total, item) => add(total, number(of(item))), 0)),

  first: ["list|nil", (items: Value) => get(items, 0)],
  last: ["list|nil", (items: Value) => get(items, -1)],
  get: ["any any", get],
  take: [
    "list int",
    (items: Value[], count: Int) => count < 0 ? fail("cannot take a negative count") : items.slice(0, Number(count)),
  ],
  reverse: ["list", (items: Value[]) => items.toReversed()],
  sort: ["list string?", (items: Value[], direction?: string) => sortBy(items, (item) => item, direction)],
  uniq: ["list", uniq],
  concat: ["list list...", (...lists: Value[][]) => {
    checkItems(lists.reduce((total, { length }) => total + length, 0));
    return ([] as Value[]).concat(...lists);
  }],
  flatten: ["list", (items: Value[]) => flatten(items)],

  keys: ["map", (map: Dict) => sortedEntries(map).map(([key]) => key)],
  values: ["map", (map: Dict) => sortedEntries(map).map(([, value]) => value)],
  toPairs: ["map", sortedEntries],
  fromPairs: ["list", (pairs: Value[]) => dictFrom(pairs.map(toPair))],

  all: testing((items, test) => items.every(test)),
  any: testing((items, test) => items.some(test)),
  one: testing((items, test) => items.filter(test).length === 1),
  none: testing((items, test) => !items.some(test)),
  count: testing((items, test) => items.filter(test).length, "list function?"),
  filter: testing((items, test) => items.filter(test)),
  find: testing((items, test) => items.find(test)),
  findLast: testing((items, test) => items.findLast(test)),
  findIndex: testing((items, test) => found(items.findIndex(test))),
  findLastIndex: testing((items, test) => found(items.findLastIndex(test))),
  map: each("list function", (items, predicate) => items.map((item, i) => predicate(item, i))),
  sortBy: each("list function string?", sortBy),
  groupBy: each("list function", groupBy),
  reduce: each("list function any?", reduce),
};
