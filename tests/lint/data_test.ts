// The names and keys that the data lacks.
import assert from "node:assert/strict";
import { lint } from "../../mod.ts";
import { testRows } from "../support/rows.ts";
import { findings, messages } from "./support.ts";

const DATA = {
  on: false,
  name: "shop",
  db: { host: "pg1", "max-conns": 9 },
  hosts: [{ name: "a", tls: false, ports: [{ number: 80 }] }, { name: "b", tls: true, cert: "b.pem", ports: [] }],
  users: { ann: { shell: "sh" }, bob: { shell: "sh", home: "/b" } },
  tree: [{ label: "root", children: [{ leaf: 1 }] }],
  none_yet: [],
  off: null,
  blank: {},
};

const templates = {
  "row": "{{ h.nmae }}",
  "sound": "{{ h.name }}{{ local }}",
  "macros": "{% macro show(h) %}{{ h.nmae }}{% endmacro %}",
  "needs_data": "{% macro title() %}{{ name }}{% endmacro %}",
  "base":
    "{% set site = db %}{% block a %}{{ replaced }}{% endblock %}{% for h in hosts %}{% block b scoped %}{% endblock %}{% endfor %}",
  "itself":
    "{{ node.label if node.label is defined else node.leaf }}{% for node in node.children %}{% include 'itself' %}{% endfor %}",
};

testRows("missing", [
  ["{% if on %}{{ nope }}{% endif %}", "nope"],
  ["{{ nope.a.b }}{{ db['hots'] }}{{ db.host.name }}", "nope", "db['hots']", "db.host.name"],
  ["{% if nope %}{{ db.user }}{% endif %}", "nope", "db.user"],
  ["{{ nope() }}", "nope"],
  ["{{ hosts.name }}{{ hosts[0].nmae }}{{ users[name].shel }}", "hosts.name", "hosts[0].nmae", "users[name].shel"],
  ["{{ blank.key }}", "blank.key"],
  ["{% for h in hosts %}{% for p in h.ports %}{{ p.numbr }}{% endfor %}{% endfor %}", "p.numbr"],
  ["{% for h in hosts | default([]) | selectattr('tls') | sort(attribute='name') %}{{ h.ip }}{% endfor %}", "h.ip"],
  ["{% for h in hosts[1:] if h.tls %}{{ h.ip }}{% endfor %}{{ (hosts | first).ip }}", "h.ip", "(hosts | first).ip"],
  ["{% for k, u in users.items() %}{{ u.uid }}{% endfor %}", "u.uid"],
  ["{% for k, u in users | dictsort %}{{ u.uid }}{% endfor %}", "u.uid"],
  ["{% for u in users.values() %}{{ u.uid }}{% endfor %}", "u.uid"],
  ["{% for u in users | dict2items %}{{ u.key }}{{ u.value.uid }}{% endfor %}", "u.value.uid"],
  ["{% for u in users %}{{ u.shell }}{% endfor %}", "u.shell"],
  ["{% set d = db %}{% with e = d %}{{ e.user }}{% endwith %}", "e.user"],
  ["{% set a = nope %}{{ a }}{{ [1, other] }}", "nope", "other"],
  ["{% for h in hosts %}{% endfor %}{{ h }}", "h"],
  ["{% macro m(x) %}{{ x.user }}{% endmacro %}{{ m(db) }}", "x.user"],
  ["{% macro m(x) %}{{ x }}{% endmacro %}{{ m(x=nope) }}", "nope"],
  ["{% macro m() %}{{ caller() }}{% endmacro %}{% call m() %}{{ nope }}{% endcall %}", "nope"],
  ["{% from 'macros' import show %}{{ show(hosts[0]) }}", "h.nmae"],
  ["{% import 'needs_data' as m %}{{ m.title() }}", "name"],
  ["{% for h in hosts %}{% include 'row' %}{% endfor %}", "h.nmae"],
  [
    "{% extends 'base' %}{% block a %}{{ site.user }}{% endblock %}{% block b %}{{ h.ip }}{% endblock %}",
    "site.user",
    "h.ip",
  ],
  ["{{ port | default(80) }}{{ port }}", "port"],
  ["{{ port | default(other) }}", "other"],
  ["{{ port | int | default(80) }}{{ other or 1 }}", "port", "other"],
  ["{% if cert is defined %}{% else %}{{ cert }}{% endif %}", "cert"],
  ["{% if cert is defined %}{% endif %}{{ cert }}", "cert"],
  ["{% if db is defined and 'host' in db %}{{ db.user }}{% endif %}", "db.user"],
  ["{% if cert is defined %}{{ db.hots }}{{ crt }}{% endif %}", "db.hots", "crt"],
  ["{% macro unused() %}{{ db.hots }}{% endmacro %}", "db.hots"],
], ([source, ...paths]) => {
  assert.deepEqual(messages(source, DATA, { templates }), paths.map((path) => `"${path}" is not in the data`));
});

testRows("guarded or unknown", [
  "{{ a | default(1) }}{{ a.b.c | d(1) }}{{ db.user | default(db.host) }}{{ a | default(b) | default(1) }}",
  "{{ db.host | default(other) }}{{ db.get('user', 'x') }}{{ a | items | list }}",
  "{% if a is defined %}{{ a.b }}{{ goes_with_a }}{% endif %}",
  "{% if a is undefined %}{% elif on %}{{ a }}{% else %}{{ a }}{% endif %}",
  "{% if not (a is not defined or b is not defined) %}{{ a }}{{ b }}{% endif %}",
  "{{ a is defined and a.b }}{{ a is undefined or a.b }}{{ a if a is defined else 1 }}",
  "{% if name is defined %}{{ name }}{% else %}{{ first }} {{ last }}{% endif %}",
  "{% if 'user' in db %}{{ db.user }}{% endif %}{% if 'user' not in db.keys() %}{% else %}{{ db['user'] }}{% endif %}",
  "{% if db.get('user') %}{{ db.user }}{% endif %}{% if db.has_key('user') %}{{ db.user }}{% endif %}",
  "{% if 'a' in vars %}{{ a }}{% endif %}{{ vars['log-level'] }}",
  "{% if a | default('') | length > 0 %}{{ a }}{% endif %}{% if tls | default(false) | bool %}{{ key }}{% endif %}",
  "{% if names is defined %}{{ names }}{% endif %}",
  "{% if a is string %}{{ a }}{% endif %}{% if name is mapping %}{{ name.first }}{% endif %}",
  "{{ (a is defined) | ternary(a, 1) }}{{ [a, b] | select('defined') | first }}",
  "{% set has = a is defined %}{% if has %}{{ a }}{% endif %}",
  "{% set has = false %}{% if a is defined %}{% set has = true %}{% endif %}{% if has %}{{ a }}{% endif %}",
  "{% set b = a %}{{ b | default(1) }}",
  "{% if a is not defined %}{% set a = 1 %}{% endif %}{{ a }}",
  "{% if on %}{% set a = 1 %}{% endif %}{{ a }}",
  "{% if a is not defined %}{{ raise('set a') }}{% endif %}{{ a }}",
  "{% for h in hosts %}{% if h.ip is not defined %}{% continue %}{% endif %}{{ h.ip }}{% endfor %}",
  "{% for h in hosts if h.ip is defined %}{{ h.ip }}{% endfor %}",
  "{% for h in hosts | selectattr('ip', 'defined') | list %}{{ h.ip }}{% endfor %}",
  "{{ hosts | map(attribute='ip') | select('defined') | list }}{{ hosts | map(attribute='ip', default=1) | list }}",
  "{% for h in hosts %}{% if h.tls %}{{ h.cert }}{% endif %}{{ loop.index }}{{ h.name.upper() }}{% endfor %}",
  "{% for a in list | default([]) %}{{ a.b }}{{ goes_with_list }}{% endfor %}",
  "{% for a in none_yet %}{{ a.b }}{% endfor %}{{ hosts[7].name }}",
  "{% if off %}{{ off.a }}{% endif %}{% if blank %}{{ blank.a }}{% endif %}{% if on %}{{ on.a }}{% endif %}",
  "{% set _ = db.update({'user': 'x'}) %}{{ db.user }}",
  "{% set all = [] %}{% do all.append(db) %}{% for a in all %}{{ a.any }}{% endfor %}",
  "{{ (db | combine({'user': 'x'})).user }}{{ (name | from_json).any }}{{ db.items }}",
  "{% set ns = namespace(a=nope) %}{% set ns.b = 1 %}{{ ns.b }}{{ range(2) }}",
  "{% macro m(a) %}{{ a | default(1) }}{% endmacro %}{{ m(nope) }}",
  "{% macro m(a) %}{{ a.host if on else a.name }}{% endmacro %}{{ m(db) }}{{ m(hosts[0]) }}",
  "{% macro m(n) %}{{ n.leaf if on }}{% for c in n.children %}{{ m(c) }}{% endfor %}{% endmacro %}{{ m(tree[0]) }}",
  "{% macro m() %}{% block b %}{{ name }}{% endblock %}{% endmacro %}",
  "{% macro m() %}{{ later }}{% endmacro %}{% set later = 1 %}{{ m() }}",
  "{% macro m() %}{{ caller(db) }}{% endmacro %}{% call(d) m() %}{{ d.any }}{% endcall %}",
  "{% for n in tree recursive %}{{ n.leaf if on }}{{ loop(n.children) }}{% endfor %}",
  "{% for node in tree %}{% include 'itself' %}{% endfor %}",
  "{% set local = 1 %}{% for h in hosts %}{% include 'sound' %}{% endfor %}",
  "{% import 'needs_data' as m with context %}{{ m.title() }}",
  "{% extends name %}{% block a %}{{ from_the_parent }}{% endblock %}",
  "{% include [theme, 'macros'] ignore missing %}",
], (source) => assert.deepEqual(findings(source, DATA, { templates }), []));

testRows("hints", [
  ["{{ nmae }}", 'did you mean "name"?'],
  ["{% for h in hosts %}{{ h.crt }}{% endfor %}", 'did you mean "h.cert"?'],
  ["{{ db.max-conns }}", 'a "-" subtracts; for the key, write db["max-conns"]'],
  ["{{ hosts.first }}", '"hosts" is of type list'],
  ["{{ hosts | join(',', attribute='nmae') }}", 'did you mean "name"?'],
  ["{{ hosts | max(attribute='nmae') }}", 'did you mean "name"?'],
  ["{{ hosts | groupby('nmae') }}", 'did you mean "name"?'],
  ["{{ hosts | map(attribute='nmae') | join }}", 'did you mean "name"?'],
  ["{{ unheard_of }}", 'give it a value, or guard it with "is defined" or "default"'],
  [
    "{% import 'needs_data' as m %}{{ m.title() }}",
    'an imported template sees the data only if it is imported "with context"',
  ],
], ([source, hint]) => assert.equal(lint(source, DATA, { templates })[0].hint, hint));

Deno.test("without data, no name is checked; with empty data, each is", () => {
  assert.deepEqual([findings("{{ a }}"), findings("{{ a }}", {})], [[], ['1:4 missing-key: "a" is not in the data']]);
});

Deno.test("globals, the environment and a function give names too", () => {
  const data = (name) => name === "db" ? DATA.db : undefined;
  const options = { globals: { a: 1 }, env: { B: "1" } };
  assert.deepEqual(messages("{{ a }}{{ B }}{{ db.host }}{{ db.user }}", data, options), [
    '"db.user" is not in the data',
  ]);
});

Deno.test("where undefined is allowed, a condition is a guard, and under keep nothing is missing", () => {
  const source = "{% if a %}{{ a }}{% endif %}{{ b or 1 }}{% for c in cs %}{% endfor %}{{ d }}";
  assert.deepEqual(messages(source, {}, { undefined: "empty" }), ['"d" is not in the data']);
  assert.deepEqual(messages(source, {}, { undefined: "keep" }), []);
});

Deno.test("the templates in the data are checked if they may be read, and are not rendered", () => {
  const data = { a: "{{ b.c }}", b: { c: "{{ 1 | uper }}", d: "{{ .Go }}" }, e: "{{ raise('ran') }}" };
  assert.deepEqual(messages("{{ a }}{{ e.any }}", data, { expand: true }), [
    'unknown filter "uper", in the value of "b.c"',
  ]);
});

Deno.test("Ansible's own names are not missing", () => {
  const source = "{{ inventory_hostname }}{{ ansible_os_family }}{{ item.a }}{{ ansible_managed }}{{ nope }}";
  assert.deepEqual(messages(source, {}, { ansible: true }), ['"nope" is not in the data']);
});

Deno.test("macros that call each other many times over are followed in bounded time", () => {
  const macros = Array.from(
    { length: 60 },
    (_, i) => `{% macro m${i}(a) %}{{ m${i + 1}(a) }}{{ m${i + 1}(a) }}{% endmacro %}`,
  );
  const source = `${macros.join("")}{% macro m60(a) %}{{ nope }}{% endmacro %}{{ m0(db) }}`;
  assert.deepEqual(messages(source, DATA), ['"nope" is not in the data']);
});

Deno.test("a schema's defaults count as data, and its violations are findings", () => {
  const schema = { properties: { db: { properties: { port: { default: 5432 }, host: { type: "integer" } } } } };
  assert.deepEqual(lint("{{ db.port }}{{ db.user }}", DATA, { schema }).map(({ name }) => name), [
    "data",
    "missing-key",
  ]);
});

for (const option of ["imacros", "includeFirst"]) {
  Deno.test(`lint sees what a template named by ${option} defines`, () => {
    const options = { templates: { first: "{% macro f() %}x{% endmacro %}{% set port = 1 %}" }, [option]: ["first"] };
    assert.deepEqual(messages("{{ f() }}{{ port }}", {}, options), []);
    assert.deepEqual(messages("{{ f(1) }}", {}, options), ['macro "f" got too many arguments']);
  });
}
