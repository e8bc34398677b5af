import { checkItems } from "../../base.ts";
import { contains, textOf, toArray, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, test } from "../params.ts";
import { ValueSet } from "../python/value_set.ts";

function distinct(items: readonly Value[]): Value[] {
  const seen = new ValueSet();
  return items.filter((item) => seen.add(item));
}

/** The distinct items of `a` that are in `b`, or that are not. Text holds its substrings, as for `in`. */
function sift(a: Value, b: Value, inside: boolean): Value[] {
  const others = textOf(b) === undefined ? new ValueSet(toArray(b)) : undefined;
  return distinct(toArray(a).filter((item) => (others ? others.has(item) : contains(b, item)) === inside));
}

function joined(a: readonly Value[], b: readonly Value[]): Value[] {
  checkItems(a.length + b.length);
  return [...a, ...b];
}

function isSubset(a: Value, b: Value): boolean {
  return sift(a, [...toArray(b)], false).length === 0;
}

export const heading = "Ansible: sets";
export const builtins: Builtin[] = [
  filter({
    name: "union",
    doc: "The distinct items of both lists, in the order they first appear.",
    params: [any("b")],
    example: [`{{ [3, 1] | union([1, 2]) }}`, "[3, 1, 2]"],
    run: (a, b) => distinct(joined(toArray(a), toArray(b))),
  }),
  filter({
    name: "intersect",
    doc: "The distinct items that are also in `b`.",
    params: [any("b")],
    example: [`{{ [3, 1, 2] | intersect([2, 3]) }}`, "[3, 2]"],
    run: (a, b) => sift(a, b, true),
  }),
  filter({
    name: "difference",
    doc: "The distinct items that are not in `b`.",
    params: [any("b")],
    example: [`{{ [3, 1, 2] | difference([1]) }}`, "[3, 2]"],
    run: (a, b) => sift(a, b, false),
  }),
  filter({
    name: "symmetric_difference",
    doc: "The distinct items that are in only one of the two lists.",
    params: [any("b")],
    example: [`{{ [3, 1] | symmetric_difference([1, 2]) }}`, "[3, 2]"],
    run(a, b): Value[] {
      const [left, right] = [[...toArray(a)], [...toArray(b)]];
      return joined(sift(left, right, false), sift(right, left, false));
    },
  }),
  test({
    name: "subset",
    aliases: ["issubset"],
    doc: "Whether every item is also in `b`.",
    params: [any("b")],
    example: [`{{ [2] is subset([1, 2]) }}`, "True"],
    run: isSubset,
  }),
  test({
    name: "superset",
    aliases: ["issuperset"],
    doc: "Whether it has every item of `b`.",
    params: [any("b")],
    example: [`{{ [2] is superset([1, 2]) }}`, "False"],
    run: (a, b) => isSubset(b, a),
  }),
  test({
    name: "contains",
    doc: "Whether `value` is in it: `in` the other way round, for `select` and `selectattr`.",
    params: [any("value")],
    example: [`{{ [[1, 2], [3]] | select("contains", 3) | list }}`, "[[3]]"],
    run: contains,
  }),
];
