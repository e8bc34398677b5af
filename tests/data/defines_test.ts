import assert from "node:assert/strict";
import { applyEdits, parseDefine, parseUndefine } from "../../src/data/defines.ts";
import { merge } from "../../src/data/merge.ts";
import { nest, parsePath, valueAt } from "../../src/data/path.ts";
import { float } from "../../src/value/number.ts";
import type { Dict, PlainDict } from "../../src/value/types.ts";
import { testRows } from "../support/rows.ts";
import { outcome } from "./support.ts";

/** Applies flags, split at spaces. One that starts with "!" is a `-U`. */
function edit(flags: string, tree: Dict = {}): string {
  const before = outcome(() => tree);
  const result = outcome(() =>
    applyEdits(
      tree,
      flags.split(" ").map((flag) => flag[0] === "!" ? parseUndefine(flag.slice(1)) : parseDefine(flag)),
    )
  );
  assert.equal(outcome(() => tree), before);
  return result;
}

testRows("defines build a tree", [
  ["a.b[c]=1=2 d e= f:=2.0", "{'a': {'b': {'c': '1=2'}}, 'd': 1, 'e': '', 'f': 2.0}"],
  ["a=1 a=2 a[]=3 a=4", "{'a': ['1', '2', '3', '4']}"],
  ["a=1 a[]=2 b:=[1] b[]=2 c:=[1] c:=[2]", "{'a': ['1', '2'], 'b': [1, '2'], 'c': [[1], [2]]}"],
  ['a[x.y]=1 a["]\\""]=2 a[k=v]=3', "{'a': {'x.y': '1', ']\"': '2', 'k=v': '3'}}"],
  ["s[0].a=1 s[0].b=2 s[1]=3 s[].c=4", "{'s': [{'a': '1', 'b': '2'}, '3', {'c': '4'}]}"],
  ["p[80]=a p['81']=b p[007]=c p[0]=d", "{'p': {80: 'a', '81': 'b', '007': 'c', 0: 'd'}}"],
  ["a=1 !a a.b=2 !x.y", "{'a': {'b': '2'}}"],
  ["__proto__.x=1 constructor.y=2", "{'__proto__': {'x': '1'}, 'constructor': {'y': '2'}}"],
  ["a=1 a.b=2", 'usage: -D a.b conflicts with -D a: they give "a" different shapes'],
  ["a.b=2 a=1", 'usage: -D a conflicts with -D a.b: they give "a" different shapes'],
  ["a[]=2 a.b=1", 'usage: -D a.b conflicts with -D a[]: they give "a" different shapes'],
  ["s[0]=a s[2]=b", 'usage: -D s[2] is outside the list "s", whose length is 1'],
  ["a[b=hunter2", 'usage: the key path "a[b" has a "[" that is never closed'],
  ["a..b=1", 'usage: the key path "a..b" has an empty key'],
  ["a[b]c=1", 'usage: the key path "a[b]c" needs "." or "[" after "]"'],
  ["a:=hunter2", "usage: -D a has invalid JSON: expected a value"],
  ["!a=1", "usage: -U a takes no value"],
  ["!a[]", "usage: -U a[] names no item"],
  ["a.".repeat(200) + "a", "limit: the key path is nested deeper than the limit of 200 levels"],
], ([flags, expected]) => {
  assert.equal(edit(flags), expected);
});

testRows("defines edit what a file gave", [
  [["x"], "a=1 a=2", "['1', '2']"],
  [["x", "y"], "a[]=1 a[0]=2 !a[1]", "['2', '1']"],
  [{ 80: "x" }, "a[80]=1 a[81]=2", "{'80': '1', 81: '2'}"],
  [{ b: { c: 1 }, d: 2 }, 'a:={"b":{"e":3}} !a.d', "{'b': {'c': 1, 'e': 3}}"],
  [{ b: 1 }, 'a:={"c":2} a:={"d":3}', "[{'c': 2}, {'d': 3}]"],
  ["x", "a.b=1", "{'b': '1'}"],
  [float(1), "a[]=1", "['1']"],
], ([value, flags, expected]) => {
  assert.equal(edit(flags, { a: value }), `{'a': ${expected}}`);
});

Deno.test("a define cannot count from the end of a list", () => {
  assert.equal(edit("a[-1]=1", { a: [1] }), 'usage: -D a[-1] is outside the list "a", whose length is 1');
});

Deno.test("an edit tells its flag and whether it is plain text", () => {
  assert.deepEqual(parseDefine("a[0]=x"), {
    flag: "-D a[0]",
    path: ["a", 0],
    value: "x",
    plain: true,
  });
  assert.deepEqual(parseDefine('a:="x"'), { flag: "-D a", path: ["a"], value: "x", plain: false });
});

Deno.test("ten thousand flags fill one list and one mapping", () => {
  const edits = Array.from({ length: 10_000 }, (_, i) => [`a[]=${i}`, `b.k${i}=${i}`]).flat().map((text) =>
    parseDefine(text)
  );
  const tree = applyEdits({}, edits);
  assert.deepEqual([valueAt(tree, ["a", 9999]), valueAt(tree, ["b", "k9999"])], ["9999", "9999"]);
});

Deno.test("nest and valueAt agree", () => {
  const path = parsePath("a[0].b[80]");
  assert.equal(outcome(() => nest(path, null)), "{'a': [{'b': {80: None}}]}");
  assert.equal(valueAt(nest(path, null), path), null);
  assert.equal(valueAt({ a: [] }, parsePath("a.length")), undefined);
});

Deno.test("mappings merge, anything else replaces, and the rest is shared", () => {
  const first = { a: { b: 1, c: [1] }, d: { e: 1 }, f: { g: 1 }, h: { i: 1 } };
  const merged = merge(first, { a: { c: [2] }, d: null, f: false }, new Map([["f", { j: 2 }]]));
  assert.deepEqual(merged, { a: { b: 1, c: [2] }, d: null, f: { j: 2 }, h: { i: 1 } });
  assert.deepEqual(first.a, { b: 1, c: [1] });
  assert.equal(valueAt(merged, ["h"]), first.h);
  assert.equal(merge({}, first), first);
  const later = new Date(1);
  assert.equal(valueAt(merge({ at: new Date(0) as never }, { at: later as never }), ["at"]), later);
});

Deno.test("merging survives cycles and mappings that are held many times", () => {
  const [a, b]: PlainDict[] = [{}, {}];
  [a.x, b.x] = [a, b];
  assert.equal(outcome(() => merge(a, b)), "limit: the data is nested deeper than the limit of 200 levels");
  const doubled = (n: number, leaf: Dict): Dict => n === 0 ? leaf : doubled(n - 1, { l: leaf, r: leaf });
  assert.deepEqual(valueAt(merge(doubled(60, { a: 1 }), doubled(60, { b: 2 })), Array(60).fill("r")), { a: 1, b: 2 });
});
