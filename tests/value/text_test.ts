// Long text takes ways of our own, which must give what the runtime's give.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { render } from "../../mod.ts";
import { replace } from "../../src/builtins/python/text.ts";
import { writeJson } from "../../src/data/writers/json.ts";
import { joinText, matchesOf, replaceEach, splitAt } from "../../src/value/mod.ts";

const unit = fc.array(fc.constantFrom("a", "a", "b", "-", " ", "\n", '"', "é", "😀"), { minLength: 1, maxLength: 9 });
const long = unit.map((parts) => parts.join("").repeat(Math.ceil(140_000 / parts.length)));
const PATTERNS = [/a/g, /(a)(b)?/g, /[^a]*/gu, /(?<=-)(?=a)/g, /^a|\n$/g, /./gsu];

Deno.test("replacing, splitting and matching long text", async () => {
  await fc.assert(
    fc.property(long, fc.constantFrom(...PATTERNS), (text, pattern) => {
      const twice = (match: string) => `<${match}${match}>`;
      assert(replaceEach(text, pattern, twice) === text.replace(pattern, twice));
      assert(replaceEach(text, pattern, "<>") === text.replace(pattern, "<>"));
      assert(JSON.stringify(splitAt(text, pattern)) === JSON.stringify(text.split(pattern)));
      assert(JSON.stringify(matchesOf(text, pattern)) === JSON.stringify(text.match(pattern) ?? []));
    }),
    { seed: 3, numRuns: 24 },
  );
});

Deno.test("str.replace finds a match that straddles two windows", async () => {
  await fc.assert(
    fc.property(
      long,
      fc.nat(6),
      fc.integer({ min: 1, max: 12 }),
      fc.constantFrom("", "a", "$&"),
      (text, at, size, to) => {
        const from = text.slice(at, at + size);
        assert(replace(text, from, to, -1) === text.replaceAll(from, () => to));
      },
    ),
    { seed: 3, numRuns: 100 },
  );
});

Deno.test("long lists are joined, and long text is quoted, in batches", () => {
  const numbers = Array.from({ length: 8193 }, (_, i) => i);
  assert.equal(joinText(numbers, ", ", String), numbers.join(", "));
  assert(writeJson('"😀\x7f'.repeat(300_000)) === `"${'\\"\\ud83d\\ude00\\u007f'.repeat(300_000)}"`);
});

Deno.test("the limit on lists does not apply to text", () => {
  const text = `😀<!-- c -->${"a".repeat(10_000_001)}`;
  assert.equal(render("{{ text.find('a', 1) }} {{ text | striptags | length }}", { text }), "11 10000002");
});
