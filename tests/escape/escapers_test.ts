import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { readYaml } from "../../src/data/formats/yaml.ts";
import { escapeJson, escapeShell, escapeYaml } from "../../src/escape/escapers.ts";
import { repr, str } from "../../src/value/print.ts";
import { Undefined } from "../../src/value/types.ts";
import { testRows } from "../support/rows.ts";
import { plain, SEEDED, texts, trees } from "../writers/values.ts";

Deno.test("JSON.parse reads back what escapeJson writes", async () => {
  await fc.assert(
    fc.property(trees(null).tree, (value) => assert.deepEqual(JSON.parse(escapeJson(value)), plain(value))),
    SEEDED,
  );
});

Deno.test("YAML 1.1 and 1.2 read back what escapeYaml writes, in block and flow context", async () => {
  const longKey = new Map([["k".repeat(2000), 1]]);
  await fc.assert(
    fc.property(trees(null, Infinity, -Infinity, NaN, longKey).tree, (value) => {
      const literal = escapeYaml(value);
      assert.doesNotMatch(literal, /[\n\r\x85\u2028\u2029]/);
      const text = `- ${literal}\n- key: ${literal}\n- [${literal}, {key: ${literal}}]\n`;
      for (const yaml of ["1.1", "1.2"] as const) {
        const expected = [value, { key: value }, [value, { key: value }]];
        assert.equal(repr(readYaml({ name: "t", text }, { yaml })!), repr(expected));
      }
    }),
    SEEDED,
  );
});

Deno.test("sh reads back what escapeShell writes, as one word", { ignore: Deno.build.os === "windows" }, async () => {
  const values = (await fc.sample(fc.oneof(texts, trees(null).tree), SEEDED)).filter((value) =>
    !str(value).includes("\0")
  );
  const script = `printf '%s\\000' ${values.map(escapeShell).join(" ")}`;
  const { stdout } = await new Deno.Command("sh", { args: ["-c", script] }).output();
  const words = new TextDecoder("utf-8", { ignoreBOM: true }).decode(stdout).split("\0");
  assert.deepEqual(words, [...values.map(str), ""]);
});

testRows("the escapers write the shortest usual form", [
  [escapeJson, { é: [1, null] }, '{"é": [1, null]}'],
  [escapeYaml, ["no", 1e20, -Infinity, NaN], '["no", 1.0e+20, -.inf, .nan]'],
  [escapeShell, "a/b.c", "a/b.c"],
  [escapeShell, "", "''"],
  [escapeShell, "it's", `'it'"'"'s'`],
  [escapeShell, true, "True"],
], ([escape, value, expected]) => assert.equal(escape(value), expected));

Deno.test("the escapers refuse what the target cannot hold", () => {
  assert.throws(() => escapeShell("a\0"), { message: "a shell word cannot hold a NUL character" });
  assert.throws(() => escapeJson([NaN]), { message: "JSON has no way to write inf or nan" });
});

testRows("an undefined value is empty text where that is allowed, else an error", [
  [escapeJson, '""'],
  [escapeYaml, '""'],
  [escapeShell, "''"],
], ([escape, empty]) => {
  assert.equal(escape(new Undefined("empty", { key: "x" })), empty);
  assert.throws(() => escape(new Undefined("error", { key: "x" })), { message: '"x" is undefined' });
});
