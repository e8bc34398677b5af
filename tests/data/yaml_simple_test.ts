import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { loadReader } from "../../src/data/formats/table.ts";
import { readYaml } from "../../src/data/formats/yaml.ts";
import { indentFlowLines } from "../../src/data/formats/yaml_indent.ts";
import { simpleYamlReader } from "../../src/data/formats/yaml_simple.ts";
import { testRows } from "../support/rows.ts";
import { mutated, outcome, RUNS, soup } from "./support.ts";

const SCALARS = [
  ..."a|b|c|key|x y|1|-1|1.0|010|~|no|é|😀|a:b|a#b|http://h/?q|it's|'q'|'a''b'|\"d: #\"|''|<<|-x|2031-05-06".split("|"),
  '"a\\n\\u00e9\\""',
];
/** Values that cannot be keys, and what may stand before a value. */
const VALUES = ["*p", "*q", "&p 1", "&q {k: 1}", "!unsafe a", "!!str 1", "'a \n\n b'", '"a\n b "', "[\n a,\n]"];
const LONG_VALUES = [
  "a\n b\n\n c",
  "|\n a\n\n  b\n",
  "|-\n # a",
  "|+\n a\n",
  ">\n a\n b\n\n c\n  d\n e",
  ">- # a\n b\tc",
];
const PROPERTIES = ["", "", "", "", " &p", " &q", " !unsafe", " &p !Ref"];
const PIECES = [
  ..."\n\n\n   :-#,[]{}'\"&*!|>?%\\\ta1\xa0",
  ": ",
  "- ",
  " #",
  "\n  ",
  "---",
  "\n---\n",
  "\n...\n",
  "\r\n",
];

const scalar = fc.constantFrom(...SCALARS);
const flow = fc.letrec<{ node: string }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 2 },
    scalar,
    scalar,
    fc.constantFrom(...VALUES),
    fc.array(tie("node"), { maxLength: 3 }).map((items) => `[${items.join(", ")}]`),
    fc.array(fc.tuple(scalar, tie("node")), { maxLength: 2 }).map((all) =>
      `{${all.map((e) => e.join(": ")).join(",")}}`
    ),
  ),
})).node;
const indent = (text: string, by: number): string => text.replaceAll("\n", "\n" + " ".repeat(by));
const block = fc.letrec<{ node: string; parent: string }>((tie) => ({
  node: fc.oneof({ maxDepth: 3 }, flow, fc.constantFrom("", "# note", "a # note", ...LONG_VALUES), tie("parent")),
  parent: fc.oneof(
    fc.array(tie("node"), { minLength: 1, maxLength: 3 }).map((all) => all.map((x) => `- ${indent(x, 2)}`).join("\n")),
    fc.array(fc.tuple(scalar, tie("node"), fc.nat(3), fc.constantFrom(...PROPERTIES)), { minLength: 1, maxLength: 3 })
      .map((all) =>
        all.map(([key, x, by, before]) =>
          /^- |^[^{\n]*:\s/.test(x) ? `${key}:${before}${indent("\n" + x, by)}` : `${key}: ${indent(x, by)}`
        ).join("\n")
      ),
  ),
})).parent;
const anchored = block.map((text) => `p: &p {x: 1}\nq: &q [*p]\nr:${indent(`\n${text}`, 1)}`);
const texts = fc.oneof(
  block,
  anchored,
  mutated(block, PIECES),
  mutated(anchored, PIECES),
  soup([...PIECES, ...SCALARS]),
);

Deno.test("whatever the simple reader accepts, js-yaml reads the same", async () => {
  let accepted = 0;
  await fc.assert(
    fc.property(texts, fc.constantFrom("1.1" as const, "1.2" as const), (text, yaml) => {
      const source = { name: "d.yaml", text };
      const full = outcome(() => readYaml(source, { yaml }));
      const read = simpleYamlReader(text);
      if (!read) return;
      accepted++;
      assert.equal(outcome(() => read(source, { yaml })), full);
    }),
    RUNS,
  );
  assert(accepted > RUNS.numRuns / 5, `only ${accepted} were accepted`);
});

Deno.test("indenting the lines of brackets and quotes never changes a value", async () => {
  const pieces = [...PIECES, "[\n", "\n]", ": |\n  ", ",\n"];
  await fc.assert(
    fc.property(mutated(block, pieces), (text) => {
      const source = { name: "d.yaml", text: text.replace(/\r\n?/g, "\n") };
      const before = outcome(() => readYaml(source));
      const after = outcome(() => readYaml(indentFlowLines(source)));
      assert(/^data /.test(before) || after === before, `${before} became ${after}`);
    }),
    RUNS,
  );
});

testRows("what is no everyday config gets js-yaml", [
  "? a",
  "a: |2\n  x",
  "%YAML 1.2\n---",
  "a: [",
  "- ".repeat(9999),
  undefined,
], async (other) => {
  assert.equal(await loadReader("yaml", other), readYaml);
});

Deno.test("an everyday config does without js-yaml", async () => {
  const text =
    "---\n# site\nsite:\n  on: yes\n  names: [a.example, 'b']\n  pool:\n  - {host: x, port: 1}\n  - host: y # z\n";
  const read = await loadReader("yaml", text);
  assert.notEqual(read, readYaml);
  assert.equal(
    outcome(() => read({ name: "d", text }, { yaml: "1.1" })),
    "{'site': {True: True, 'names': ['a.example', 'b'], 'pool': [{'host': 'x', 'port': 1}, {'host': 'y'}]}}",
  );
});
