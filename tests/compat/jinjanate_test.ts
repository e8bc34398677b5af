// The drop-in for jinjanator, and the flags that j2 takes from it.
import assert from "node:assert/strict";
import { readDotenv } from "../../src/compat/j2cli/dotenv.ts";
import { repr } from "../../src/value/print.ts";
import { printed, Scratch } from "../support/command.ts";
import { outcome, runTool, type Setting } from "./in_process.ts";

const FILES = {
  "t": "{{ K | default('-') }}",
  "link": "{{ 'tcp://a:1' | docker_link }}",
  "d.env": 'export K="${OUT} y" # c\n',
  "list.json": "[1]",
  "list.yml": "- on",
  "map.json": "{}",
  "empty.yaml": "",
};

async function run(args: string, setting: Setting = {}) {
  using scratch = new Scratch(FILES);
  return await runTool(args.split(" "), { env: { K: "outer", OUT: "x" }, folder: scratch.path, ...setting });
}

for (
  const [args, stdin, expected] of [
    ["jinjanate --quiet t", "", "outer"],
    ["jinjanate t d.env", "", "x y"],
    ["jinjanate t -", "K='a'", "a"],
    ["jinjanate -f json t", '{"K": 1}', "1"],
    ["jinjanate t d.env -e=", "", "outer"],
    ["jinjanate t list.json --format-option array-name=A --format-option=array-name=K", "", "[1]"],
    ["jinjanate t list.yml --format-option sequence-name=K", "", "[True]"],
    ["jinjanate t list.json", "", '3 error: "list.json" holds a list at the top, not a mapping'],
    [
      "jinjanate t map.json --format-option array-name=K",
      "",
      '3 error: array-name names a list, but "map.json" holds a mapping',
    ],
    ["jinjanate t list.yml --format-option array-name=K", "", '2 error: the format yaml has no option "array-name"'],
    ["jinjanate t --format-option a", "", '2 error: the format env has no option "a"'],
    ["jinjanate t list.json --format-option array-name=a-b", "", "4 error: array-name needs the name of a variable"],
    ["jinjanate t list.json --format-option array-name=for", "", "4 error: array-name needs the name of a variable"],
    ["jinjanate t list.json --format-option array-name", "", "4 error: array-name needs the name of a variable"],
    ["jinjanate t empty.yaml", "", '1 error: "empty.yaml" holds no data'],
    ["jinjanate link", "", '1 error: unknown filter "docker_link"'],
    ["jinjanate --filters f.py t", "", '1 error: cannot load "f.py": inlay runs JavaScript and TypeScript, not Python'],
    ["jinjanate", "", "2 error: name a template"],
    ["jinjanate -v", "", "jinjanate 26.1.0, Jinja2 3.1.6\n"],
    ["j2 --quiet link", "", "a:1"],
    ["j2 t - --quiet", "K='a'", "'a'"],
    ["j2 t list.json --format-option array-name=K", "", "[1]"],
    ["j2 t --format-option a", "", '1 error: the format env has no option "a"'],
    ["j2 --form json t", '{"K": 1}', "1"],
    ["j2 --fo=json t", '{"K": 1}', "1"],
  ]
) Deno.test(args, async () => assert.equal(outcome(await run(args, { stdin })), expected));

for (const tool of ["j2", "jinjanate"]) {
  Deno.test(`${tool} takes --output-file`, async () => {
    using scratch = new Scratch(FILES);
    const result = await runTool([tool, "--output-file", "o", "t", "map.json"], { folder: scratch.path });
    assert.deepEqual([result, scratch.read("o")], [printed(""), "-"]);
  });
}

const UNREAD = "warning: stdin is a pipe or a file, but the data is the environment";
for (
  const [args, kind, warning] of [
    ["jinjanate t", "data", UNREAD],
    ["jinjanate t", "null", ""],
    ["jinjanate t", "terminal", ""],
    ["jinjanate t --quiet", "data", ""],
    ["j2 -f env t", "data", UNREAD],
    ["j2 t", "data", ""],
  ] as const
) {
  Deno.test(`${args} ${warning ? "warns" : "is silent"} when stdin is ${kind}`, async () => {
    const { code, stdout, stderr } = await run(args, { stdin: "K=piped", host: { stdinKind: () => kind } });
    assert.deepEqual([code, stdout, stderr.split("\n")[0]], [0, "outer", warning]);
  });
}

for (
  const [name, text, expected, skipped = 0] of [
    [
      "bare values",
      "A = a b # c\nB=a#b\nC= #d\nD\nexport  E=\n",
      "{'A': 'a b', 'B': 'a#b', 'C': '#d', 'D': '', 'E': ''}",
    ],
    ["double quotes", 'A="a\n\\t\\"\\$\\x41"#c', `{'A': 'a\\n\\t"\\\\$\\\\x41'}`],
    ["single quotes", "'a b'='\\'\\n\\\\x'", `{'a b': "'\\\\n\\\\x"}`],
    ["a last backslash in quotes", 'A="a\\"\nB=1', "{'A': 'a\\\\', 'B': '1'}"],
    ["references", "A=${OUT}\nOUT=\nB='${A}${OUT:-d}${N:-e}${N}'", "{'A': 'x', 'OUT': '', 'B': 'xe'}"],
    ["what is no reference", "A=$OUT ${OUT:+a} ${OUT", "{'A': '$OUT ${OUT:+a} ${OUT'}"],
    ["bad lines", 'A="a"b\nB C=1\n=1\nD=1\nE="\n', "{'D': '1'}", 4],
  ] as const
) {
  Deno.test(`python-dotenv's ${name}`, () => {
    let warnings = 0;
    const values = readDotenv({ name: "d", text }, { env: new Map([["OUT", "x"]]), warn: () => warnings++ });
    assert.deepEqual([repr(values), warnings], [expected, skipped]);
  });
}

Deno.test("jinjanate names a line that it skips, without its text", async () => {
  assert.deepEqual(await run("jinjanate --quiet t -", { stdin: 'A=1\nK="secret' }), {
    ...printed("-"),
    stderr: "warning: this line is skipped, as it cannot be read\n  --> <stdin>:2:1\n" +
      "   = write NAME=value, with any quotes around the whole value\n",
  });
});
