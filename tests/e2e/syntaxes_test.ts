import assert from "node:assert/strict";
import { failed, printed, Scratch } from "../support/command.ts";

const TEMPLATES = {
  shell: "${db.host}",
  go: "{{ .db.host }}",
  handlebars: "{{db.host}}",
  replvar: "{{ db.host }}",
  expr: "${ db.host }",
  interpolate: "${db.host}",
  templatestr: "${db.host}",
};

for (const [syntax, template] of Object.entries(TEMPLATES)) {
  Deno.test(`--syntax ${syntax} renders a folder, and fetches only the tags that it uses`, async () => {
    using scratch = new Scratch({ "in/a.conf.tpl": `${template}\n`, "host.txt": "pg1" });
    const defines = ["--tags", "-Ddb.host=file:host.txt", "-Dunused=file:missing.txt"];
    assert.deepEqual(await scratch.inlay(["--syntax", syntax, ...defines, "in", "-o", "out"]), printed(""));
    assert.equal(scratch.read("out/a.conf"), "pg1\n");
  });
}

Deno.test("Handlebars partials are found as includes are, and their names are listed", async () => {
  using scratch = new Scratch({ "main.hbs": "{{> head}}{{b}}\n", "parts/head.hbs": "{{a}}" });
  const args = ["--syntax", "handlebars", "-I", "parts", "main.hbs"];
  assert.deepEqual(await scratch.inlay([...args, "-Da=<", "-Db=2"]), printed("&lt;2\n"));
  assert.deepEqual(await scratch.inlay([...args, "-Da=<", "--escape", "none"]), printed("<\n"));
  assert.deepEqual(await scratch.inlay([...args, "--list-vars"]), printed("a\nb\n"));
});

Deno.test("an error in a Go template has its place and a hint", async () => {
  using scratch = new Scratch({ "a.tpl": "{{ .db.hots }}\n" });
  const report = 'error: ".db.hots" is undefined\n  --> a.tpl:1:4\n   |\n 1 | {{ .db.hots }}\n   |    ^^^^^^^^\n' +
    '   = did you mean ".db.host"?\n';
  assert.deepEqual(await scratch.inlay(["--syntax", "go", "-Ddb.host=x", "a.tpl"]), failed(1, report));
});
