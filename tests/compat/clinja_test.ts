import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { typedValue } from "../../src/builtins/python/literal.ts";
import { repr } from "../../src/value/print.ts";
import { failed, printed, Scratch } from "../support/command.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { runTool } from "./in_process.ts";

const STORE = "clinja/static.json";
const linux = { ignore: Deno.build.os !== "linux" };

function clinja(scratch: Scratch, args: string[], stdin = "") {
  const host = { terminal: () => Promise.resolve(() => undefined) };
  return runTool(["clinja", ...args], { env: { XDG_CONFIG_HOME: scratch.path }, folder: scratch.path, stdin, host });
}

testRows("a typed value is a Python literal", [
  ["- 5", "-5"],
  ["+(0x1f)", "31"],
  ["1_000, 1.10, 1e3, 00, .5, -0.0", "(1000, 1.1, 1000.0, 0, 0.5, -0.0)"],
  ["\n[True, None, (), (1), (1,),\n] # c", "[True, None, (), 1, (1,)]"],
  [`'a' r"\\n" u'\\x41\\101\\q' '''b\n'c'''`, `"a\\\\nAA\\\\qb\\n'c"`],
  ["{(1,): {'k': 12345678901234567890}}", "{(1,): {'k': 12345678901234567890}}"],
], ([text, expected]) => {
  assert.equal(repr(typedValue(text)), expected);
});

testRows("what is no Python literal stays text", [
  "",
  "true",
  "007",
  "1.2.3",
  "1+2",
  "--1",
  "1__0",
  "a b",
  "#fff",
  "{1, 2}",
  "b'x'",
  "1j",
  "{[]: 1}",
  "'open",
  "'\\x4'",
  "Truely",
  "...",
  "[".repeat(1e5),
], (text) => assert.equal(typedValue(text), text));

Deno.test("any text is read back from its repr", async () => {
  await fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => typedValue(repr(text)) === text), {
    seed: 1,
    numRuns: Number(Deno.args[0] ?? 100),
  });
});

Deno.test("the store keeps its format, whatever is added", linux, async (test) => {
  using scratch = new Scratch({ [STORE]: '{"z": {"b": 1.0, "a": []}}' });
  await stepRows(test, [
    ["\u00e9", "1,", "'\u{1f600}'"],
    ["m", "{1: 1, 'a': 2}"],
    ["t", "{(1,): 2}"],
    [" n ", "--", "-1e999"],
  ], async (args) => {
    assert.deepEqual(await clinja(scratch, ["add", ...args]), printed(""));
  });
  assert.equal(
    scratch.read(STORE),
    `{
    "m": "{1: 1, 'a': 2}",
    "n": -Infinity,
    "t": "{(1,): 2}",
    "z": {
        "a": [],
        "b": 1.0
    },
    "\\u00e9": [
        1,
        "\\ud83d\\ude00"
    ]
}`,
  );
  assert.deepEqual(await clinja(scratch, ["ls", "^[nz]\\Z"]), printed("n: -inf\nz: {'a': [], 'b': 1.0}\n"));
  assert.deepEqual(
    await clinja(scratch, ["rm", "m", "n", "x", "t", "z", "\u00e9"]),
    failed(1, 'Error: "x" is not in the store\n'),
  );
  assert.deepEqual([scratch.read(STORE), scratch.list()], ["{}", ["clinja/dynamic.ts", STORE]]);
  await stepRows(test, [198, 199, 200, 201], async (depth) => {
    await clinja(scratch, ["add", "-f", "deep", "[".repeat(depth) + "]".repeat(depth)]);
    assert.deepEqual(await clinja(scratch, ["list"]), printed(`deep: ${"[".repeat(depth) + "]".repeat(depth)}\n`));
  });
});

Deno.test("a store that cannot be read is never written over", linux, async () => {
  for (const text of ['{"a": 1,', "[1]"]) {
    using scratch = new Scratch({ [STORE]: text });
    for (const args of [["add", "-f", "b", "2"], ["remove", "a"]]) {
      const { code, stderr } = await clinja(scratch, args);
      assert.deepEqual([code, stderr.includes("the store was left as it is"), scratch.read(STORE)], [1, true, text]);
    }
  }
});

Deno.test("add asks again after a bad answer, and reads a literal once", linux, async () => {
  using scratch = new Scratch({ [STORE]: '{"k": 1}' });
  const confirm = "Do you want to overwrite 1 with 12? [Y/n]: ";
  assert.deepEqual(
    await clinja(scratch, ["add"], '\n2x\nk\n\n"12"\nperhaps\nYES'),
    printed(
      'variable name: variable name: Error: "2x" is not a valid variable name\nvariable name: value: value: ' +
        `${confirm}Error: answer y or n\n${confirm}`,
    ),
  );
  assert.equal(scratch.read(STORE), '{\n    "k": "12"\n}');
  assert.deepEqual(await clinja(scratch, ["add", "k", "'12'"]), printed(""));
  assert.deepEqual(await clinja(scratch, ["add", "k"]), { code: 1, stdout: "value: ", stderr: "Aborted!\n" });
});

Deno.test("run needs the names that Jinja2 would look up", linux, async (test) => {
  using scratch = new Scratch();
  await stepRows(test, [
    ["{{ b | default(1) }}{% if 0 %}{{ a is defined }}{% endif %}{{ env }}{{ range }}", "'a', 'b', 'env'"],
    ["{% if 1 %}{% set a = 1 %}{% else %}{% set a = 2 %}{% endif %}", "'a'"],
    ["{% set a = b %}{% for c in a %}{{ loop }}{{ c }}{% set d = 1 %}{% endfor %}{{ d }}", "'b', 'd'"],
    ["{% macro m(a=b) %}{{ a }}{{ caller() }}{% endmacro %}{% with c = c %}{{ m }}{% endwith %}", "'b', 'c'"],
    ["{% filter trim(a) %}{% set a = 1 %}{% endfilter %}", "'a'"],
  ], async ([template, names]) => {
    assert.deepEqual(await clinja(scratch, [], template), failed(1, `Error: Missing ${names}.\n`));
  });
});

Deno.test("run asks on stderr, and stores nothing", linux, async () => {
  using scratch = new Scratch({ [STORE]: '{"a": [1], "b": "x"}', "t": "{{ [d, c, b, a] }}\n" });
  assert.deepEqual(await clinja(scratch, ["run", "t"], "\n1, 2\n\n2.0\n"), {
    ...printed("[2.0, '', (1, 2), [1]]"),
    stderr: "a [[1]]: b [x]: c: d: ",
  });
  assert.deepEqual(await clinja(scratch, ["run", "--prompt=missing", "t", "o"], "1\n"), failed(1, "c: d: Aborted!\n"));
  assert.deepEqual(scratch.list(), ["clinja/dynamic.ts", STORE, "t"]);
  assert.equal(scratch.read(STORE), '{"a": [1], "b": "x"}');
  assert.deepEqual(await clinja(scratch, ["r"]), failed(2, 'Error: "r" could be any of: remove, run\n'));
});
