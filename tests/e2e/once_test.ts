// A template renders once, with all that it needs loaded beforehand.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";

const FILES = {
  "count.js": "let n = 0;\nexport const globals = { ids: { next: () => ++n } };\n",
  "try.js": "export function data(tree) { try { return { pw: tree.S }; } catch { return { pw: 'fallback' }; } }\n",
  "part.j2": "{{ 'a b' | wordcount }} {{ '%03d' % 7 }} {{ S }}",
};

const CASES = [
  ["a plug-in's object counts once", "{{ ids.next() }} {{ env('S') }} {{ '%s' % 1 }}", "1 real 1", "--plugin=count.js"],
  ["a plug-in's try does not hide a tag", "{{ pw }}", "real", "--plugin=try.js"],
  ["a computed include", "{% include 'pa' ~ 'rt.j2' %}", "2 007 real"],
  ["a computed filter", "{{ ['a'] | map('b64' ~ 'encode') | join }}", "YQ=="],
  ["a computed filter that reads the environment", "{{ ['S'] | map('e' ~ 'nv') | join }}", "real"],
  [
    "a filter named to a filter that is named",
    "{{ [['a']] | map('map', 'md5') | map('first') | map('length') | list }}",
    "[32]",
  ],
  ["a test named to selectattr", "{{ [{'v': '1.2'}] | selectattr('v', 'version', '1.1', '>') | list | length }}", "1"],
  ["a computed method", "{{ '7'['z' ~ 'fill'](3) }}", "007"],
  ["a method kept in a variable", "{% set pad = '7' | attr('z' ~ 'fill') %}{{ pad(2) }}", "07"],
  ["a method handed to a macro", "{% macro m(f) %}{{ f() }}{% endmacro %}{{ m('a'['ti' ~ 'tle']) }}", "A"],
  ["a function kept in a variable", "{% set j = joiner %}{{ j('-')() }}.", "."],
  ["a method of a dict that holds tags", "{{ db.items() | list }}", "[('a', 1)]", "-Ddb.a=yaml:1"],
  ["a list that holds tags", "{{ l[-1] }}", "2", "-Dl[0]=yaml:1", "-Dl[1]=yaml:2"],
  ["a computed variable", "{{ env('s' | upper) }}", "real"],
  ["a faulty include that is not reached", "{% if 0 %}{% include '../out' %}{% endif %}{{ S }}", "real"],
];

for (const [name, template, expected, ...flags] of CASES) {
  Deno.test(`loaded beforehand: ${name}`, async () => {
    using scratch = new Scratch(FILES);
    const outcome = await scratch.inlay(["--tags", "-t", template, ...flags], { env: { S: "yaml:real" } });
    assert.deepEqual(outcome, printed(expected));
  });
}

Deno.test("loaded beforehand: a variable of Ansible's that is reached by its other name", async () => {
  using scratch = new Scratch({ "v.yml": `ansible_ssh_user: "{{ 'a' | b64encode }}"\n` });
  assert.deepEqual(await scratch.inlay(["--ansible", "v.yml", "-t", "{{ ansible_user }}"]), printed("YQ=="));
});
