import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { readEnv } from "../../src/data/formats/env.ts";
import { parseStrictJson } from "../../src/data/formats/json.ts";
import { readToml } from "../../src/data/formats/toml.ts";
import { readYaml } from "../../src/data/formats/yaml.ts";
import { writeEnv } from "../../src/data/writers/env.ts";
import { writeJson } from "../../src/data/writers/json.ts";
import { writeToml } from "../../src/data/writers/toml.ts";
import { writeYaml } from "../../src/data/writers/yaml.ts";
import { equals } from "../../src/value/compare.ts";
import { float } from "../../src/value/number.ts";
import { repr } from "../../src/value/print.ts";
import { tuple, Undefined, type Value } from "../../src/value/types.ts";
import { testRows } from "../support/rows.ts";
import { SEEDED, texts, trees } from "./values.ts";

const source = (text: string) => ({ name: "t", text });

testRows("writeJson follows json.dumps", [
  [new Map<Value, Value>([[2, 0], [null, 0], [false, 0], [1.5, 0]]), '{"2": 0, "null": 0, "false": 0, "1.5": 0}'],
  [[float(2), 1e20, NaN, 10n ** 20n], "[2.0, 1e+20, NaN, 100000000000000000000]"],
  ["é😀\x7f\n", '"\\u00e9\\ud83d\\ude00\\u007f\\n"'],
  ["é😀\x7f\ud800", '"é😀\x7f\\ud800"', { ensureAscii: false }],
  [{ b: [], a: [1] }, '{\n\t"a": [\n\t\t1\n\t],\n\t"b": []\n}', { indent: "\t", sortKeys: true }],
  [[1, 2], "[\n1,\n2\n]", { indent: 0 }],
  [{ a: [1, 2] }, '{"a":[1,2]}', { separators: [",", ":"] }],
], ([value, expected, options]) => assert.equal(writeJson(value, options), expected));

Deno.test("writeJson refuses a key that JSON cannot hold", () => {
  assert.throws(() => writeJson(new Map([[tuple([1]), 1]])), {
    message: "a JSON key must be a str, a number, a bool or None",
  });
});

Deno.test("JSON reads back with its types and order", async () => {
  await fc.assert(
    fc.property(trees(null).tree, (value) => {
      assert.equal(repr(parseStrictJson(source(writeJson(value, { indent: 1 })))), repr(value));
    }),
    SEEDED,
  );
});

Deno.test("YAML reads back as 1.1 and as 1.2, in every layout", async () => {
  const options = fc.record({
    indent: fc.constantFrom(2, 4),
    width: fc.constantFrom(20, 80),
    flow: fc.constantFrom("none" as const, "leaves" as const, "all" as const),
  });
  await fc.assert(
    fc.property(trees(null, Infinity, NaN).dict, options, (value, options) => {
      for (const yaml of ["1.1", "1.2"] as const) {
        assert.equal(repr(readYaml(source(writeYaml(value, options)), { yaml })!), repr(value));
      }
    }),
    { ...SEEDED, examples: [[new Map([["a", "x\u2028y"]]), { indent: 2, width: 80, flow: "none" }]] },
  );
});

Deno.test("TOML reads back", async () => {
  await fc.assert(
    fc.property(trees(Infinity).dict, (value) => assert(equals(readToml(source(writeToml(value))) ?? {}, value))),
    SEEDED,
  );
});

Deno.test("TOML puts values before tables, and leaves out implied headers", () => {
  const value: Value = { a: { b: { c: float(1) } }, rows: [{ n: 1 }, {}], "x y": [1, { k: "v" }], none: {} };
  assert.equal(
    writeToml(value),
    '"x y" = [1, { k = "v" }]\n\n[a.b]\nc = 1.0\n\n[[rows]]\nn = 1\n\n[[rows]]\n\n[none]\n',
  );
  assert.throws(() => writeToml({ db: { port: null } }), { message: "TOML has no way to write the None in db.port" });
  assert.throws(() => writeToml([]), { message: "a TOML document must be a dict, not list" });
  assert.throws(() => writeToml(new Map<Value, Value>([[1, 1], ["1", 2]])), {
    message: "two keys would both be written as 1 in TOML",
  });
});

Deno.test("an env file reads back", async () => {
  await fc.assert(
    fc.property(texts.filter((text) => !text.includes("\0")), (text) => {
      const value = { A: text, export: text };
      assert.equal(repr(readEnv(source(writeEnv(value)))!), repr(value));
    }),
    SEEDED,
  );
});

Deno.test("an env file holds other values as JSON", () => {
  assert.equal(writeEnv({ A: 1, B: true, C: null, D: { k: ["é"] } }), `A=1\nB=true\nC=\nD='{"k": ["é"]}'\n`);
  assert.throws(() => writeEnv({ "a b": 1 }), { message: 'the key "a b" cannot be a name in an env file' });
});

for (const write of [writeJson, writeYaml, writeToml, writeEnv]) {
  Deno.test(`${write.name} refuses cycles, undefined values, depth and size`, () => {
    const cycle: Value[] = [];
    cycle.push(cycle);
    assert.throws(() => write({ a: cycle }), { message: /^cannot write a list that holds itself as [A-Z]+$/ });
    assert.throws(() => write({ a: [new Undefined("empty", { key: "x" })] }), { message: '"x" is undefined' });

    let deep: Value = [];
    for (let i = 0; i < 10_000; i++) deep = [deep];
    assert.throws(() => write({ a: deep }), { message: "the value is nested deeper than the limit of 200 levels" });

    let wide: Value = ["x"];
    for (let i = 0; i < 60; i++) wide = [wide, wide];
    // Anchors keep the YAML small.
    if (write === writeYaml) assert.match(write(wide), /\*id060\n$/);
    else assert.throws(() => write({ a: wide }), { message: "the string is larger than the limit of 256 MiB" });
  });
}
