// Under --tags, a template gets every tag that it uses, and reading one key reads no other.
import assert from "node:assert/strict";
import { main } from "../../src/cli/main.ts";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost } from "../../src/host/host.ts";
import { Scratch } from "../support/command.ts";

const PARTIALS = { "a.hbs": "{{a}}", "root.hbs": "{{@root.A}}", "nested.hbs": "{{> a db}}", "faulty.hbs": "{{#if" };

/** The syntax, the template, its output, and the tags that are read. Without those, it may read any. */
const CASES = [
  ["shell", "$A", "x", "A"],
  ["shell", "${db.a}", "p", "db.a"],
  ["shell", "${no:-${db[a]}}", "p", "db.a"],
  ["shell", "${db}", '{"a":"p","b":"q"}', "db.a db.b"],
  ["bash", "${db.a^^}", "P", "db.a"],
  ["bash", "${A/x/${db.b}}", "q", "A db.b"],
  ["bash", "${no:=${db.a}}$no", "pp", "db.a"],
  ["interpolate", "${A}", "x", "A"],
  ["interpolate", "${db.a}", "p", "db.a"],
  ["interpolate", "${db}", "map[a:p b:q]", "db.a db.b"],
  ["replvar", "{{db.a}}", "p", "db.a"],
  ["replvar", "{{'{{A}}'}}", "x", "A"],
  ["replvar", "{{db|json}}", '{"a":"p","b":"q"}', "db.a db.b"],
  ["templatestr", "${db.a}", "p", "db.a"],
  ["templatestr", "@{uppercase; db.a}", "P", "db.a"],
  ["templatestr", "${db.${key}}", "p", "db.a db.b"],
  ["templatestr", "${${name}}", "x"],
  ["expr", "${db.a}", "p", "db.a"],
  ["expr", "${db['a']}", "p", "db.a"],
  ["expr", "${db?.a}", "p", "db.a"],
  ["expr", "${$env.A}", "x", "A"],
  ["expr", "${$env.db.a}", "p", "db.a"],
  ["expr", "${db[key]}", "p", "db.a db.b"],
  ["expr", "${let d = db; d.b}", "q", "db.a db.b"],
  ["expr", "${$env[name]}", "x"],
  ["go", "{{ .A }}", "x", "A"],
  ["go", "{{ .db.a }}", "p", "db.a"],
  ["go", "{{ $.db.a }}", "p", "db.a"],
  ["go", "{{ .Env.A }}", "x", "A"],
  ["go", '{{ index .Env "A" }}', "x", "A"],
  ["go", '{{ "A" | index .Env }}', "x", "A"],
  ["go", '{{ index . "db" "a" }}', "p", "db.a"],
  ["go", '{{ getenv "A" }}', "x", "A"],
  ["go", '{{ "A" | getenv }}', "x", "A"],
  ["go", '{{ env "A" }}', "x", "A"],
  ["go", '{{ expandenv "$A" }}', "x", "A"],
  ["go", "{{ env .name }}", "x", "A B"],
  ["go", '{{ get .db "a" }}', "p", "db.a db.b"],
  ["go", '{{ (dict "r" $).r.Env.A }}', "x"],
  ["go", "{{ with .db }}{{ .a }}{{ end }}", "p", "db.a"],
  ["go", "{{ if .db }}yes{{ end }}", "yes", ""],
  ["go", "{{ $r := . }}{{ $r.Env.A }}{{ $r.db.a }}", "xp", "A db.a"],
  ["go", '{{ define "t" }}{{ .db.a }}{{ .Env.A }}{{ end }}{{ template "t" . }}', "px", "A db.a"],
  ["go", '{{ block "t" .db }}{{ .a }}{{ if false }}{{ template "t" . }}{{ end }}{{ end }}', "p", "db.a"],
  ["go", '{{ index . "db" .key }}', "p", "db.a db.b"],
  ["go", "{{ range .db }}{{ . }}{{ end }}", "pq", "db.a db.b"],
  ["go", "{{ getenv .name }}", "x", "A B"],
  ["go", "{{ .Env }}", "map[A:x B:y]", "A B"],
  ["go", "{{ range .Env }}{{ . }}{{ end }}", "xy", "A B"],
  ["go", "{{ index . .name }}", "x"],
  ["go", "{{ . }}", "map[A:x B:y db:map[a:p b:q] key:a name:A]"],
  ["go", "{{ range . }}{{ . }}{{ end }}", "xymap[a:p b:q]aA"],
  ["handlebars", "{{A}}", "x", "A"],
  ["handlebars", "{{db.a}}", "p", "db.a"],
  ["handlebars", "{{@root.db.a}}", "p", "db.a"],
  ["handlebars", '{{lookup db "a"}}', "p", "db.a"],
  ["handlebars", "{{#if db}}{{A}}{{/if}}", "x", "A"],
  ["handlebars", "{{#with db}}{{a}}{{../A}}{{/with}}", "px", "A db.a"],
  ["handlebars", "{{#with db as |d|}}{{d.a}}{{/with}}", "p", "db.a db.b"],
  ["handlebars", "{{#db}}{{a}}{{/db}}", "p", "db.a db.b"],
  ["handlebars", "{{#each db}}{{this}}{{/each}}", "pq", "db.a db.b"],
  ["handlebars", "{{lookup db key}}", "p", "db.a db.b"],
  ["handlebars", "{{> a db}}", "p", "db.a"],
  ["handlebars", "{{> a a=A}}", "x", "A"],
  ["handlebars", "{{> a db z=1}}", "p", "db.a"],
  ["handlebars", "{{> nested}}", "p", "db.a"],
  ["handlebars", "{{> root db}}", "x", "A"],
  ["handlebars", "{{#if no}}{{> faulty}}{{/if}}{{A}}", "x", "A"],
  ["handlebars", "{{#> missing db}}{{b}}{{/missing}}", "q", "db.b"],
  ["handlebars", '{{#*inline "i"}}{{b}}{{@root.A}}{{/inline}}{{> i db}}', "qx", "A db.b"],
  ["handlebars", '{{> (lookup this "key") db}}', "p"],
  ["handlebars", "{{lookup this name}}", "x"],
  ["handlebars", "{{#each this}}{{this}}{{/each}}", "xy[object Object]aA"],
];

/** The output, and the names of the tags that were read. `spell` gives the tag for a value. */
async function run(syntax: string, template: string, spell: (value: string) => string) {
  using scratch = new Scratch({ ...PARTIALS, main: template, x: "x", y: "y", p: "p", q: "q" });
  const tag = (value: string) => spell(value).replace("file:", `file:${scratch.path}/`);
  const env = new Map([["A", tag("x")], ["B", tag("y")]]);
  const data = [`-Ddb.a=${tag("p")}`, `-Ddb.b=${tag("q")}`, "-Dkey=a", "-Dname=A"];
  const written: Record<string, string> = { stdout: "", stderr: "" };
  const host = createHost({
    ...denoSystem(),
    env: () => env,
    variable: (name) => env.get(name),
    stream: (name) => ({
      read: () => 0,
      write: (bytes) => (written[name] += new TextDecoder().decode(bytes), bytes.length),
    }),
  });
  const code = await main({ ...host, args: ["--tags", "-v", `--syntax=${syntax}`, scratch.at("main"), ...data] });
  assert.equal(code, 0, written.stderr);
  const read = Array.from(written.stderr.matchAll(/reading .* for .*?(A|B|db\.[ab])/g), ([, name]) => name);
  return { output: written.stdout, read: read.sort() };
}

for (const [syntax, template, output, tags] of CASES) {
  Deno.test(`${syntax}: the tags that ${template} reads`, async () => {
    const slow = await run(syntax, template, (value) => `yaml:${value}`);
    assert.equal(slow.output, output);
    if (tags !== undefined) assert.equal(slow.read.join(" "), tags);
    const local = await run(syntax, template, (value) => `file:${value}`);
    assert.equal(local.output, output);
    assert.deepEqual(local.read.filter((name) => !slow.read.includes(name)), []);
  });
}
