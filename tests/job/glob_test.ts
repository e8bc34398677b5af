import assert from "node:assert/strict";
import { globTest } from "../../src/job/render/glob.ts";

Deno.test("globs match within a part unless they say **", () => {
  const paths = ["a.md", ".b.md", "d", "d/a.md", "d/e/a.txt", "x+(1)", "é.md"];
  const cases: [string, string[]][] = [
    ["*.md", ["a.md", ".b.md", "é.md"]],
    ["**/a.*", ["a.md", "d/a.md", "d/e/a.txt"]],
    ["d/**", ["d", "d/a.md", "d/e/a.txt"]],
    ["./d/", ["d"]],
    ["d/**/*.{txt,md}", ["d/a.md", "d/e/a.txt"]],
    ["{**/a.md,d/e/**}", ["a.md", "d/a.md", "d/e/a.txt"]],
    ["?.md", ["a.md", "é.md"]],
    ["[!b-z].md", ["a.md", "é.md"]],
    ["d[!x]a.md", []],
    ["x+\\(1)", ["x+(1)"]],
  ];
  for (const [glob, matches] of cases) assert.deepEqual(paths.filter(globTest(glob)), matches, glob);
  assert.throws(() => globTest("{a"), { kind: "usage", message: 'cannot read the glob "{a"' });
});
