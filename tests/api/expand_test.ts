import assert from "node:assert/strict";
import { compile, merge, parseData, render } from "../../mod.ts";

const CASES = [
  ["a value reads the data", "{{ logs }}", { base: "/opt", logs: "{{ base }}/logs" }, { expand: true }, "/opt/logs"],
  ["one expression keeps its type", "{{ n + 1 }}", { n: "{{ 1 + 1 }}" }, { expand: true }, "3"],
  ["the environment is no template", "{{ a }}", { a: "{{ E }}" }, { expand: true, env: { E: "{{ 1 }}" } }, "{{ 1 }}"],
  ["an expression reads values", "n * 2", { n: "{{ 2 }}" }, { expand: true, expression: true }, "4"],
  ["without the option text is text", "{{ a }}", { a: "{{ 1 }}" }, {}, "{{ 1 }}"],
  ["Ansible's white space", "{% if 1 %}\r\nx{% endif %}\r\n", {}, { ansible: true }, "x\n"],
  ["Ansible's types", "{{ [n, l] }}{{ none }}", { n: "{{ 1 + 1 }}", l: "[{{ 1 }}]" }, { ansible: true }, "['2', [1]]"],
  [
    "Ansible's environment",
    "{{ E is defined }} {{ lookup('env', 'E') }}",
    {},
    { ansible: true, env: { E: "e" } },
    "False e",
  ],
  ["Ansible's includes", "{% include 'p' %}|", {}, { ansible: true, templates: { p: "a\n" } }, "a|"],
  ["a seeded password", "{{ lookup('password', '/dev/null length=4', seed='a') }}", {}, { ansible: true }, "I:iw"],
];

for (const [name, template, data, options, expected] of CASES) {
  Deno.test(`expand and ansible: ${name}`, () => assert.equal(render(template, data, options), expected));
}

Deno.test("expand leaves the caller's data alone, and reads it anew in each render", () => {
  const template = compile("{% do db.list.append(1) %}{{ db }}", { expand: true });
  const data = { n: 1, db: { url: "{{ n }}", list: [] } };
  assert.equal(template.render(data), "{'url': 1, 'list': [1]}");
  data.n = 2;
  assert.equal(template.render(data), "{'url': 2, 'list': [1]}");
  assert.deepEqual(data, { n: 2, db: { url: "{{ n }}", list: [] } });
});

Deno.test("values count against the steps of the render that uses them", () => {
  const data = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`v${i}`, "{{ range(100) | sum }}"]));
  const options = { expand: true, limits: { steps: 1000 } };
  assert.equal(render("{{ v1 }}", data, options), "4950");
  assert.throws(() => render("{{ vars.values() | sum }}", data, options), { kind: "limit" });
});

Deno.test("a chain of values ends at the limit of nesting", () => {
  const data = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`v${i}`, `{{ v${i + 1} }}`]));
  assert.throws(() => render("{{ v0 }}", data, { expand: true }), { kind: "limit" });
});

Deno.test("!unsafe marks a place, and not a text", () => {
  const read = (text) => parseData(text, "yaml");
  const expanded = (source, data) => render(source, data, { expand: true });
  assert.equal(expanded("{{ s.pw }}", { s: read('pw: !unsafe "{{ 6*7 }}"') }), "{{ 6*7 }}");
  assert.equal(expanded("{{ a }} {{ b }}", read('a: !unsafe "{{ 1 }}"\nb: "{{ 1 }}"')), "{{ 1 }} 1");
  assert.equal(expanded("{{ a }}", merge(read('a: !unsafe "{{ 1 }}"'), read('a: "{{ 1 }}"'))), "1");
  assert.equal(expanded("{{ a }}", { ...read('a: !unsafe "{{ 1 }}"'), a: "{{ 2 }}" }), "2");
  const list = read('[!unsafe "{{ 1 }}", "{{ 1 }}", "{{ 2 }}"]');
  assert.equal(expanded("{{ list }}", { list }), "['{{ 1 }}', 1, 2]");
  list.reverse();
  assert.equal(expanded("{{ list[0] }} {{ list[2] }}", { list }), "2 {{ 1 }}");
});

Deno.test("with ansible, the names that Ansible gives outrank the data, as in the command", () => {
  const data = { ansible_managed: "mine", environment: "prod", ansible_check_mode: true };
  const warnings = [];
  const options = { ansible: true, onWarning: ({ name }) => warnings.push(name) };
  assert.equal(
    render("{{ ansible_managed }} {{ environment }} {{ ansible_check_mode }}", data, options),
    "Ansible managed [] True",
  );
  assert.deepEqual(warnings, ["reserved-name"]);
});

const UNSAFE = parseData("a: !unsafe '{{ n }}'\nb: '<{{ a }}>'\nn: 1", "yaml");

for (const [name, data] of Object.entries({ read: UNSAFE, merged: merge({}, UNSAFE), spread: { ...UNSAFE } })) {
  Deno.test(`!unsafe text is never expanded in a tree that was ${name}`, () => {
    assert.equal(render("{{ a }} {{ b }}", data, { expand: true }), "{{ n }} <{{ n }}>");
  });
}
