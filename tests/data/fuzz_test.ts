import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { applyEdits, parseDefine, parseUndefine } from "../../src/data/defines.ts";
import { READERS } from "../../src/data/formats/all.ts";
import { parseStrictJson } from "../../src/data/formats/json.ts";
import type { FormatName } from "../../src/data/formats/table.ts";
import { formatPath, parsePath } from "../../src/data/path.ts";
import { mutated, outcome, RUNS, soup } from "./support.ts";

// `outcome` lets any failure through that is not an InlayError.
const read = (format: FormatName, text: string): string => outcome(() => READERS[format]({ name: "d", text }, {}));

Deno.test("any key path is refused or survives being written out", async () => {
  await fc.assert(
    fc.property(soup([..."aab..[]\"'\\=: 01", "[0]", "[]", '["', '"]']), (text) => {
      if (outcome(() => [...parsePath(text)]).startsWith("usage")) return;
      assert.deepEqual(parsePath(formatPath(parsePath(text))), parsePath(text));
    }),
    RUNS,
  );
});

Deno.test("any flags give a tree or a usage error, and leave the input alone", async () => {
  const path = fc.array(fc.constantFrom(".a", ".b", "[0]", "[1]", "[]"), { maxLength: 3 }).map((p) => `a${p.join("")}`);
  const value = fc.constantFrom("!", "", "=x", ":=[1]", ':={"a":{"b":1}}', ":=null");
  await fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.oneof(path, path, mutated(path, [...'.[]="'])), value), { maxLength: 5 }),
      (flags) => {
        const tree = { a: { a: [{ b: 1 }], b: "x" } };
        const edits = () =>
          flags.map(([path, value]) =>
            value === "!" ? parseUndefine(path) : parseDefine(path + value, parseStrictJson)
          );
        assert.match(outcome(() => applyEdits(tree, edits())), /^\{|^usage: /);
        assert.deepEqual(tree, { a: { a: [{ b: 1 }], b: "x" } });
      },
    ),
    RUNS,
  );
});

for (const format of ["ini", "env", "toml"] as const) {
  Deno.test(`any ${format} text gives data or an error that does not quote it`, async () => {
    const pieces = [
      ..."\n\n =:#;[]{}\"'\\$.,1é\r",
      "hunter",
      "a=",
      "\nb=",
      "${",
      ":-",
      "export ",
      "[DEFAULT]",
      "2031-05-06",
    ];
    await fc.assert(
      fc.property(soup(pieces), (text) => assert.match(read(format, text), /^\{|^empty$|^data \d+:\d+: (?!.*hunter)/)),
      RUNS,
    );
  });
}

Deno.test("our JSON parser accepts what JSON.parse does, and the fast path changes nothing", async () => {
  const pieces = [...'{}[]",:\\ \n019.e-+', ".0", "e2", "99999999999999999", ".00000000000000000", '"1":', "\\u0031"];
  const numbers = soup([..."0019", "999999", "000000", "."]).map((digits) => `[1${digits}]`);
  await fc.assert(
    fc.property(mutated(fc.oneof(fc.json({ maxDepth: 3 }), numbers), pieces), (text) => {
      const strict = outcome(() => parseStrictJson({ name: "d", text }));
      try {
        JSON.parse(text);
      } catch {
        return assert.match(strict, /^data /);
      }
      // The comment keeps the text from JSON.parse.
      assert.equal(read("json", `${text}//`), strict);
    }),
    RUNS,
  );
});
