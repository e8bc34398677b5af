import { type Builtin, type Caller, method, REQUIRED } from "../../engine/builtin.ts";
import { checkItems, fail } from "../../base.ts";
import { equals, toArray, toIndex, type Value } from "../../value/mod.ts";
import { sorted } from "./sort.ts";

function indexOf(self: Value, wanted: Value, start: Value = 0, stop?: Value): number {
  const items = toArray(self);
  const resolve = (bound: Value): number => {
    const index = toIndex(bound, "a position");
    return index < 0 ? Math.max(0, index + items.length) : Math.min(index, items.length);
  };
  const end = stop === undefined ? items.length : resolve(stop);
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
      params: type === "range" ? { value: REQUIRED } : { value: REQUIRED, start: 0, stop: undefined },
      run: indexOf,
    }),
    method({
      name: `${type}.count`,
      doc: "How many items equal `value`.",
      example: [`{{ ${sample}.count(5) }}`, "1"],
      params: { value: REQUIRED },
      run: (self: Value, wanted: Value) =>
        toArray(self).filter((item) => item === wanted || equals(item, wanted)).length,
    }),
  ];
}

/** A method that changes its list and returns none. */
function changing(change: (this: Caller, self: Value[], first: Value, second: Value) => unknown): Builtin["run"] {
  return function (self: Value[], first: Value, second: Value): null {
    this.willChange(self);
    change.call(this, self, first, second);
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
    params: { object: REQUIRED },
    run: changing((self, item) => {
      checkItems(self.length + 1);
      self.push(item);
    }),
  }),
  method({
    name: "list.extend",
    doc: "Adds several items at the end.",
    example: example("extend([22, 25])", "[443, 80, 22, 25]"),
    params: { iterable: REQUIRED },
    run: changing((self, iterable) => {
      const items = toArray(iterable);
      // Read once: the list may be extending itself.
      const count = items.length;
      checkItems(self.length + count);
      for (let i = 0; i < count; i++) self.push(items[i]);
    }),
  }),
  method({
    name: "list.insert",
    doc: "Adds an item before position `index`.",
    example: example("insert(0, 22)", "[22, 443, 80]"),
    params: { index: REQUIRED, object: REQUIRED },
    run: changing((self, index, item) => {
      checkItems(self.length + 1);
      self.splice(toIndex(index, '"index"'), 0, item);
    }),
  }),
  method({
    name: "list.remove",
    doc: "Removes the first item equal to `value`, which must be there.",
    example: example("remove(80)", "[443]"),
    params: { value: REQUIRED },
    run: changing((self, item) => self.splice(indexOf(self, item), 1)),
  }),
  method({
    name: "list.pop",
    doc: "Removes and returns the last item, or the one at `index`.",
    example: [`{{ [443, 80].pop() }}`, "80"],
    params: { index: -1 },
    run(self: Value[], index: Value): Value {
      const at = toIndex(index, '"index"');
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
    params: { key: null, reverse: false },
    run: changing(function (self, key, reverse): void {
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
