import assert from "node:assert/strict";
import { parseDefine, parseUndefine } from "../../src/data/defines.ts";
import { parsePath } from "../../src/data/path.ts";
import { explain } from "../../src/job/modes/explain.ts";

/** The lines for `path`, over one file that holds `a`. A flag that starts with "-" is a -U. */
function linesOf(path, a, flags) {
  const edits = flags.map((text) => text[0] === "-" ? parseUndefine(text.slice(1)) : parseDefine(text));
  const text = explain(parsePath(path), { layers: [{ label: "file", value: { a } }], edits });
  return text.trimEnd().split("\n").map((line) => line.trim().replace(/ +/g, " "));
}

Deno.test("each flag shows what it gave, and whether that replaced or added", () => {
  const cases = [
    ["a", "s", ["a=1", "a=2"], ['a = ["1", "2"]', 'loses file "s"', 'merges -D a "1"', 'merges -D a "2"']],
    ["a", "s", ["a.b=1"], ['a = {"b": "1"}', 'loses file "s"', 'wins -D a.b "1"']],
    ["a", [1], ["a[]:=2"], ["a = [1, 2]", "merges file [1]", "merges -D a[] 2"]],
    ["a", { b: 1 }, ["-a.b"], ["a = {}", 'merges file {"b": 1}', "merges -U a.b (removed)"]],
    ["a", 1, ["a:=2", "-a", "a:=3"], ["a = 3", "loses file 1", "loses -D a 2", "loses -U a (removed)", "wins -D a 3"]],
    ["a.b", { b: 1 }, ['a:={"b": 2}', "a.c=3"], ["a.b = 2", "loses file 1", "wins -D a 2"]],
    ["a.b", {}, ['a:={"b": 2}', "-a"], ["a.b is undefined", "loses -D a 2", "wins -U a (removed)"]],
    ["a[1]", [0], ["a[]:=1", "a[]:=2"], ["a[1] = 1", "wins -D a[] 1"]],
    ["a[0]", [0, 1], ["-a[0]"], ["a[0] = 1", "loses file 0", "wins -U a[0] 1"]],
  ];
  for (const [path, a, flags, lines] of cases) assert.deepEqual(linesOf(path, a, flags), lines, `${path} ${flags}`);
});

Deno.test("ten thousand flags give a short line each", () => {
  const numbers = Array.from({ length: 10_000 }, (_, i) => i);
  assert.deepEqual(
    linesOf("a", {}, numbers.map((i) => `a.k${i}:=${i}`)).slice(2),
    numbers.map((i) => `merges -D a.k${i} ${i}`),
  );
  assert.deepEqual(linesOf("a[9000]", [], numbers.map((i) => `a[]:=${i}`)), ["a[9000] = 9000", "wins -D a[] 9000"]);
});
