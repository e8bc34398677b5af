import assert from "node:assert/strict";
import { render } from "../../mod.ts";

const page = Deno.readTextFileSync(new URL("../../docs/differences.md", import.meta.url));
const rows = [...page.matchAll(/^\| (.+?) \| `(.+?)` \| .+? \| (?:error|`(.+)`) \|$/gm)];

Deno.test("every row of the page of differences is tried", () => {
  assert.equal(rows.length, page.match(/^\| (?!Difference |Missing |--- )/gm)!.length);
});

for (const [, name, cell, output] of rows) {
  Deno.test(`difference from Jinja2: ${name}`, () => {
    const run = () => render(cell.replaceAll("\\|", "|"), { n: 2 });
    if (output === undefined) assert.throws(run, { name: "InlayError" });
    else assert.equal(run(), output);
  });
}
