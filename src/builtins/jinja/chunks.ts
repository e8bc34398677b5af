import { checkItems, fail } from "../../base.ts";
import { compare, equals, iterate, type Stream, toArray, toIndex, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter } from "../params.ts";

function* batch(value: Value, size: Value, fill: Value): Generator<Value> {
  let row: Value[] = [];
  for (const item of iterate(value)) {
    if (equals(row.length, size)) {
      yield row;
      row = [];
    }
    row.push(item);
  }
  if (row.length === 0) return;
  if (fill !== null && compare(row.length, size) < 0) {
    const full = toIndex(size, '"linecount"');
    checkItems(full);
    while (row.length < full) row.push(fill);
  }
  yield row;
}

function* columns(value: Value, slices: Value, fill: Value): Generator<Value> {
  const items = toArray(value);
  const count = toIndex(slices, '"slices"') || fail('"slices" cannot be zero');
  checkItems(count);
  const shortest = Math.floor(items.length / count);
  for (let i = 0, start = 0; i < count; i++) {
    const long = i < items.length % count;
    const column = items.slice(start, start += long ? shortest + 1 : shortest);
    if (!long && fill !== null) column.push(fill);
    yield column;
  }
}

export const heading = "Rows and columns";
export const builtins: Builtin[] = [
  filter({
    name: "batch",
    doc: "The items in lists of `linecount`, the last made up with `fill_with` if that is given.",
    example: [`{{ [1, 2, 3] | batch(2, 0) | list }}`, "[[1, 2], [3, 0]]"],
    params: [any("linecount"), any("fill_with", null)],
    run(value, size, fill): Stream {
      return this.stream(batch(value, size, fill));
    },
  }),
  filter({
    name: "slice",
    doc: "The items in `slices` lists, with `fill_with`, if given, added to each that got no extra item.",
    example: [`{{ [1, 2, 3, 4, 5] | slice(2) | list }}`, "[[1, 2, 3], [4, 5]]"],
    params: [any("slices"), any("fill_with", null)],
    run(value, slices, fill): Stream {
      return this.stream(columns(value, slices, fill));
    },
  }),
];
