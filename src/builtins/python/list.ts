import { checkItems, fail } from "../../base.ts";
import { equals, toArray, type Value } from "../../value/mod.ts";
import { any, type Builtin, type Caller, integer, intFlag, iterable, method, optional } from "../params.ts";
import { sorted } from "./sort.ts";

function indexOf(self: Value, wanted: Value, start = 0, stop = Infinity): number {
  const items = toArray(self);
  const resolve = (index: number): number => index < 0 ? Math.max(0, index + items.length) : index;
  const end = Math.min(resolve(stop), items.length);
  for (let i = resolve(start); i < end; i++) if (items[i] === wanted || equals(items[i], wanted)) return i;
  return fail("the item was not found", 'check first with "in"');
}

/** The methods that every sequence has. `sample` is one that holds 5 and then 6. */
function searches(type: string, sample: string): Builtin[] {
  return [
    method({
      name: `${type}.index`,
      doc: "The position of the first item equal to `value`, which must be there.",
      example: [`{{ ${sample}.index(6) }}`, "1"],
      params: type === "range" ? [any("value")] : [any("value"), integer("start", 0), optional(integer("stop"))],
      run: indexOf,
    }),
    method({
      name: `${type}.count`,
      doc: "How many items equal `value`.",
      example: [`{{ ${sample}.count(5) }}`, "1"],
      params: [any("value")],
      run: (self: Value, wanted) => toArray(self).filter((item) => item === wanted || equals(item, wanted)).length,
    }),
  ];
}

/** A method that changes its list and returns none. With `adds`, its last argument is what it adds. */
function changing<A extends unknown[]>(change: (this: Caller, self: Value[], ...args: A) => unknown, adds = false) {
  return function (this: Caller, self: Value[], ...args: A): null {
    this.willChange(self, adds ? args.slice(-1) as Value[] : undefined);
    change.call(this, self, ...args);
    return null;
  };
}

function example(call: string, result: string): [string, string] {
  return [`{% set ports = [443, 80] %}{% do ports.${call} %}{{ ports }}`, result];
}

export const heading = "Methods of list, tuple and range";
export const builtins: Builtin[] = [
  method({
    name: "list.append",
    doc: "Adds an item at the end.",
    example: example("append(22)", "[443, 80, 22]"),
    params: [any("object")],
    run: changing((self, item: Value) => {
      checkItems(self.length + 1);
      self.push(item);
    }, true),
  }),
  method({
    name: "list.extend",
    doc: "Adds several items at the end.",
    example: example("extend([22, 25])", "[443, 80, 22, 25]"),
    params: [iterable("iterable")],
    run: changing((self, items: readonly Value[]) => {
      // Read once: the list may be extending itself.
      const count = items.length;
      checkItems(self.length + count);
      for (let i = 0; i < count; i++) self.push(items[i]);
    }, true),
  }),
  method({
    name: "list.insert",
    doc: "Adds an item before position `index`.",
    example: example("insert(0, 22)", "[22, 443, 80]"),
    params: [integer("index"), any("object")],
    run: changing((self, index: number, item: Value) => {
      checkItems(self.length + 1);
      self.splice(index, 0, item);
    }, true),
  }),
  method({
    name: "list.remove",
    doc: "Removes the first item equal to `value`, which must be there.",
    example: example("remove(80)", "[443]"),
    params: [any("value")],
    run: changing((self, item: Value) => self.splice(indexOf(self, item), 1)),
  }),
  method({
    name: "list.pop",
    doc: "Removes and returns the last item, or the one at `index`.",
    example: [`{{ [443, 80].pop() }}`, "80"],
    params: [integer("index", -1)],
    run(self: Value[], at): Value {
      if (self.length === 0) fail("cannot pop from an empty list");
      if (at >= self.length || at < -self.length) fail("the index to pop is outside the list");
      this.willChange(self);
      return self.splice(at, 1)[0];
    },
  }),
  method({
    name: "list.clear",
    doc: "Removes every item.",
    example: example("clear()", "[]"),
    run: changing((self) => self.length = 0),
  }),
  method({
    name: "list.reverse",
    doc: "Reverses the list in place.",
    example: example("reverse()", "[80, 443]"),
    run: changing((self) => self.reverse()),
  }),
  method({
    name: "list.sort",
    doc: "Sorts the list in place, by what the function `key` returns if one is given.",
    example: example("sort()", "[80, 443]"),
    params: [any("key", null), intFlag("reverse", false)],
    run: changing(function (self, key: Value, reverse: boolean): void {
      const items = sorted(self, (item) => key === null ? item : this.call(key, [item]), reverse);
      items.forEach((item, i) => self[i] = item);
    }),
  }),
  method({
    name: "list.copy",
    doc: "A new list of the same items.",
    example: [`{{ [443, 80].copy() }}`, "[443, 80]"],
    run: (self: Value[]) => self.slice(),
  }),
  ...searches("list", "[5, 6]"),
  ...searches("tuple", "(5, 6)"),
  ...searches("range", "range(5, 7)"),
];
