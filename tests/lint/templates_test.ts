// The checks that need no data.
import assert from "node:assert/strict";
import { lint } from "../../mod.ts";
import { ALL_BUILTINS } from "../../src/builtins/all.ts";
import { bash, expr, go, handlebars, templatestr } from "../../syntaxes.ts";
import { testRows } from "../support/rows.ts";
import { findings, messages } from "./support.ts";

const templates = {
  "macros": `{% macro port(n, proto="tcp") %}{{ n }}/{{ proto }}{% endmacro %}{% set version = 1 %}{% set _own = 1 %}
    {% if new %}{% macro later() %}{% endmacro %}{% endif %}{% for x in xs %}{% set inner = 1 %}{% endfor %}
    {% import "plain" as plain %}`,
  "plain": "text",
  "faulty": "{{ a | uper }}",
  "broken": "{% if %}",
  "optional": "{{ a | shout if a }}",
  "base": `{% import "macros" as m %}{% block head %}{% block title %}{% endblock %}{% endblock %}`,
  "middle": `{% extends "base" %}{% block head %}{% block style %}{% endblock %}{% endblock %}`,
  "calling": "{{ self.extra() }}",
  "ring": `{% extends "ring" %}{% include "ring" %}{% from "ring" import a %}{% block b %}{{ a() }}{% endblock %}`,
  "heir": `{% extends "macros" %}`,
  "query": "{{ now(1, 2, 3, 4) }}",
};

const check = ([source, ...expected]) => assert.deepEqual(messages(source, undefined, { templates }), expected);

testRows("a misspelt filter is found", [
  "{% if a %}{% elif b %}{% else %}{{ a | uper }}{% endif %}",
  "{% for a in b if a | uper %}{% endfor %}",
  "{% for a in b %}{% else %}{{ a | uper }}{% endfor %}",
  "{% macro m(a=b | uper) %}{% endmacro %}",
  "{% call(a) m() %}{{ a | uper }}{% endcall %}",
  "{% filter trim | uper %}{% endfilter %}",
  "{% set a | uper %}{% endset %}",
  "{% set ns.a = {b | uper: 1} %}",
  "{% with a = b[c | uper:] %}{% endwith %}",
  "{% block b %}{% do f(*(a | uper)) %}{% endblock %}",
  "{% autoescape a | uper %}{% endautoescape %}",
  "{% include a | uper %}",
  "{{ 1 if true else f(k=a | uper) }}",
  `{{ a${" | trim".repeat(20)} | uper${" | trim".repeat(20)} }}`,
  "{{ a | map('uper') }}",
  "{{ a | map('map', 'uper') }}",
  "{{ a | map('lower' if b else 'uper') }}",
  "{{ a | ansible.builtin.map('uper') }}",
  "{% if 'other' is filter %}{{ a | uper }}{% endif %}",
  "{% if 'uper' is test %}{{ a | uper }}{% endif %}",
  "{% if 'uper' is filter %}{% else %}{{ a | uper }}{% endif %}",
  "{% if 'uper' is filter %}{% endif %}{{ a | uper }}",
  // Jinja2 refuses this one as it compiles.
  "{% if 'uper' is filter %}{% for a in b %}{{ a | uper }}{% endfor %}{% endif %}",
  "{% if false %}{% include ['gone', 'faulty'] %}{% endif %}",
  "{% include 'plain' if a else 'faulty' %}",
  "{% include 'faulty' %}{% import 'faulty' as f %}",
], (source) => check([source, 'unknown filter "uper"']));

testRows("nothing is said of", [
  "{% if 'shout' is filter %}{{ a | shout }}{{ a | map('shout') }}{% endif %}",
  "{% if 'shout' is not filter %}{% elif b %}{{ a | shout }}{% endif %}",
  "{{ a | shout if b and 'shout' is filter else a }}",
  "{% if 'loud' is test and a is loud %}{% endif %}",
  "{% set can = 'shout' is filter %}{% if can %}{{ a | shout }}{% endif %}",
  "{% if 'shout' is filter %}{% include 'optional' %}{% endif %}",
  "{{ a | map(name) }}{{ a | select }}{{ a | selectattr('uper') }}{{ a | map(attribute='uper', default=1) }}",
  "{{ a | replace(*pair) }}{{ a | replace('x', **rest) }}{{ a | map(*args) }}",
  "{% raw %}{{ a | uper }}{% endraw %}{# {{ a | uper }} #}",
  "{% include 'gone' ignore missing %}{% include ['gone', 'plain'] %}{% include [name, 'gone'] %}{% include name %}",
  "{% from 'macros' import port, version, later %}{% from name import anything %}",
  "{% from 'heir' import port %}{{ port(1) }}",
  "{% from 'macros' import extra %}{% if extra is defined %}{{ extra() }}{% endif %}",
  "{% import 'macros' as m %}{% if m.extra is defined %}{{ m.extra() }}{% endif %}",
  "{% macro m() %}{{ varargs }}{{ kwargs }}{{ caller() }}{% endmacro %}{% call m(1, a=2) %}{% endcall %}",
  "{% macro m(a) %}{{ kwargs }}{% endmacro %}{% call m(1, a=2) %}{% endcall %}",
  "{% macro m(caller=none) %}{% endmacro %}{% call m() %}{% endcall %}",
  "{% macro m(a, b) %}{{ a | default(1) }}{% if b is defined %}{{ b }}{% endif %}{% endmacro %}{{ m() }}",
  "{% macro m(a, b) %}{% if a %}{{ b }}{% endif %}{% endmacro %}{{ m(false) }}",
  "{% macro m(a) %}{% set a = a | default(1) %}{{ a }}{% endmacro %}{{ m() }}",
  "{% macro m() %}{% endmacro %}{% for m in ms %}{{ m(1) }}{% endfor %}{% with m = f %}{{ m(1) }}{% endwith %}",
  "{% macro m() %}{% endmacro %}{% macro n(m) %}{{ m(1) }}{% endmacro %}",
  "{% macro m() %}{% endmacro %}{% set m = other %}{{ m(1) }}",
  "{% if a %}{% macro m() %}{% endmacro %}{% else %}{% macro m(a) %}{% endmacro %}{% endif %}{{ m(1) }}",
  "{% macro now(a, b, c, d) %}{% endmacro %}{% include 'query' %}",
  "{{ text.split(1, 2, 3) }}{{ unknown(1) }}{{ 1 / 0 }}",
  "{% include 'ring' %}",
], (source) => check([source]));

testRows("errors", [
  ["{{ a is nmber }}{{ a | select('od') }}", 'unknown test "nmber"', 'unknown test "od"'],
  ["{{ a | rejectattr('defined', 'defind') }}", 'unknown test "defind"'],
  ["{{ a | replace('x') }}", 'filter "replace" needs the argument "new"'],
  ["{{ a | replace('x', nwe='y') }}", 'filter "replace" has no parameter "nwe"'],
  ["{{ a | replace(*b, cuont=1) }}", 'filter "replace" has no parameter "cuont"'],
  ["{{ a | upper(1) }}", 'filter "upper" got too many arguments'],
  ["{{ a | map('replace', 'x') }}", 'filter "replace" needs the argument "new"'],
  ["{{ a | map(atribute='x') }}", 'filter "map" has no parameter "atribute"'],
  ["{{ a is divisibleby }}", 'test "divisibleby" needs the argument "num"'],
  ["{{ range() }}{{ range(*a) }}{{ range(1, 2, 3) }}", 'function "range" takes one to three arguments'],
  ["{{ range(1, 2, 3, 4) }}", 'function "range" takes one to three arguments'],
  ["{{ cycler() }}{{ cycler(1, 2, 3, 4) }}", 'function "cycler" takes at least one argument'],
  ["{{ dict(a, b) }}{{ dict(a, b=1) }}", 'function "dict" takes at most one argument without a name'],
  ["{{ namespace(a, b) }}{{ namespace() }}", 'function "namespace" takes at most one argument without a name'],
  ["{{ a | selectattr }}{{ a | selectattr('b') }}", 'filter "selectattr" takes at least one argument'],
  ["{{ a | map('rejectattr') }}", 'filter "rejectattr" takes at least one argument'],
  ["{{ env() }}", 'function "env" needs the argument "name"'],
  ["{{ 'a'.upper(1) }}", 'method "str.upper" got too many arguments'],
  ["{% macro m(a) %}{% endmacro %}{{ m(1, 2) }}", 'macro "m" got too many arguments'],
  ["{% macro m(a) %}{% endmacro %}{{ m(1, a=2) }}", 'macro "m" got two values for "a"'],
  ["{% macro m(a) %}{{ a.b | upper }}{% endmacro %}{{ m() }}", 'macro "m" needs the argument "a"'],
  ["{% macro m() %}{{ m(1) }}{% endmacro %}", 'macro "m" got too many arguments'],
  ["{% macro m() %}{% endmacro %}{% block b %}{{ m(1) }}{% endblock %}", 'macro "m" got too many arguments'],
  [
    "{% macro m() %}{% endmacro %}{% call m() %}{% endcall %}",
    'macro "m" never uses caller(), so it cannot take a call block',
  ],
  ["{% from 'macros' import port as p %}{{ p(1, prot=2) }}", 'macro "port" has no parameter "prot"'],
  ["{% import 'macros' as m %}{{ m.port(1, 2, 3) }}", 'macro "port" got too many arguments'],
  ["{% import 'macros' as m %}{{ m.prot(1) }}", '"macros" does not export "prot"'],
  ["{% import 'macros' as m %}{{ m._own() }}", '"macros" does not export "_own"'],
  ["{% extends 'base' %}{% block head %}{{ m.port() }}{% endblock %}", 'macro "port" needs the argument "n"'],
  ["{% from 'macros' import inner, plain %}", '"macros" does not export "inner"', '"macros" does not export "plain"'],
  ["{% include ['a', 'b'] %}{% import 'c' as c %}", 'cannot find "a" or "b"', 'cannot find "c"'],
  ["{% extends 'gone' %}{% block a %}{% endblock %}", 'cannot find "gone"'],
  ["{% from 'broken' import a %}{{ a(1) }}", "expected an expression, found the end of the tag"],
  ["{% block a %}{% endblock %}{% block a %}{% endblock %}", 'block "a" is defined twice'],
  ["{% for a in b %}{% extends 'base' %}{% endfor %}", '"extends" must stand at the top level of a template'],
], check);

testRows("a set in a loop is lost", [
  "{% set n = 0 %}{% for a in b %}{% set n = n + 1 %}{% endfor %}{{ n }}{{ n }}",
  "{% for a in b %}{% if a %}{% set n = true %}{% endif %}{% endfor %}{% if n is defined %}{% endif %}",
  "{% for a in b %}{% for c in a %}{% set n = c %}{% endfor %}{{ n }}{% endfor %}",
  "{% for a in b %}{% for c in a %}{% set n = c %}{% endfor %}{% endfor %}{{ n }}",
  "{% if b %}{% for a in b %}{% set n %}x{% endset %}{% endfor %}{% endif %}{% for c in n %}{% endfor %}",
  "{% macro m() %}{% for a in b %}{% set m, n = a %}{% endfor %}{{ n }}{% endmacro %}",
], (source) => {
  const [{ name, hint }, ...others] = lint(source);
  assert.deepEqual([name, others], ["set-in-loop", []]);
  const first = source.startsWith("{% set n = 0") ? "0" : "none";
  assert.equal(hint, `write {% set ns = namespace(n=${first}) %} before the loop, and then set and read ns.n`);
});

testRows("a set in a loop is sound", [
  "{% for a in b %}{% set n = a %}{{ n }}{% endfor %}{% for a in c %}{% set n = a %}{{ n }}{% endfor %}",
  "{% for a in b %}{% set n = a %}{% endfor %}{% for a in c %}{% if a %}{% set n = 1 %}{% endif %}{{ n }}{% endfor %}",
  "{% for a in b %}{% set n = a %}{% endfor %}{% set n = 1 %}{{ n }}",
  "{% for a in b %}{% set n = a %}{% endfor %}{% for n in c %}{{ n }}{% endfor %}{% with n = 1 %}{{ n }}{% endwith %}",
  "{% for a in b %}{% set n = a %}{% endfor %}{% macro m(n) %}{{ n }}{% endmacro %}",
  "{% if c %}{% for a in b %}{% set n = a %}{% endfor %}{% else %}{{ n }}{% endif %}",
  "{% for a in b %}{% set a = a | trim %}{% set _ = f() %}{% endfor %}{{ a }}{{ _('text') }}",
  "{% set ns = namespace(n=0) %}{% for a in b %}{% set ns.n = a %}{% endfor %}{{ ns.n }}",
], (source) => check([source]));

testRows("blocks", [
  ["{% extends 'middle' %}{% block titel %}{% endblock %}", 'no parent has a block "titel", so its text is left out'],
  ["{% extends 'middle' %}{% block title %}{% block own %}{% endblock %}{% endblock %}{% block style %}{% endblock %}"],
  ["{% block before %}{% endblock %}{% extends 'base' %}"],
  ["{% extends 'base' %}{% block own %}{% endblock %}{% block head %}{{ self.own() }}{% endblock %}"],
  ["{% extends 'calling' %}{% block extra %}{% endblock %}"],
  ["{% extends layout %}{% block any %}{% endblock %}"],
  ["{% if a %}{% extends 'base' %}{% endif %}{% block any %}{% endblock %}"],
], check);

testRows("other syntaxes", [
  [go, '{{ if false }}{{ uppr .a }}{{ lowr .a }}{{ template "t" }}{{ end }}', [
    '1:18 syntax: unknown function "uppr"',
    '1:31 syntax: unknown function "lowr"',
    '1:41 render: the template "t" is not defined',
  ]],
  [go, '{{ define "t" }}{{ upper . }}{{ end }}{{ template "t" .a }}', []],
  [expr, "${ false ? uppr(a) : upper(a) }", ['1:12 syntax: unknown function "uppr"']],
  [templatestr, "@{nope; a}", ['1:1 syntax: unknown function "nope"']],
  [handlebars, "{{#if a}}{{shout a}}{{> gone}}{{/if}}{{name}}", [
    '1:12 syntax: unknown helper "shout"',
    '1:25 not-found: cannot find the partial "gone"',
  ]],
  [handlebars, '{{#*inline "p"}}{{/inline}}{{> p}}{{#> gone}}instead{{/gone}}{{lookup a "b"}}', []],
  [bash, "${a:-", ['1:1 syntax: "${" is never closed with "}"']],
], ([syntax, source, expected]) => assert.deepEqual(findings(source, undefined, { syntax, templates }), expected));

testRows("under Ansible's rules", [
  ["{{ a | ansible.builtin.uper }}", '1:8 syntax: unknown filter "ansible.builtin.uper"'],
  ["{{ a | ansible.buitin.upper }}", '1:8 syntax: unknown filter "ansible.buitin.upper"'],
  ["{{ a is comunity.general.match('b') }}", '1:9 syntax: unknown test "comunity.general.match"'],
  ["{{ a | ansible.utils.ipadr }}", '1:8 syntax: unknown filter "ansible.utils.ipadr"'],
  [
    "{{ a | acme.tools.shout(1) }}",
    '1:8 ansible-only: inlay has no filter "acme.tools.shout", so a render that gets here fails',
  ],
  ["{{ a | ansible.utils.ipaddr }}{{ lookup('pipe', 'date') }}"],
], ([source, ...expected]) => assert.deepEqual(findings(source, undefined, { ansible: true }), expected));

Deno.test("a finding is a plain record", () => {
  assert.deepEqual(lint("\n{% from 'macros' import port, prot %}", undefined, { name: "t.j2", templates }), [{
    severity: "error",
    name: "undefined",
    message: '"macros" does not export "prot"',
    file: "t.j2",
    line: 2,
    column: 31,
    hint: 'did you mean "port"?',
  }]);
});

Deno.test("a caller's functions are known, and are never called", () => {
  const refuse = () => assert.fail("called");
  const options = { filters: { shout: refuse, upper: refuse }, tests: { loud: refuse }, globals: { env: refuse } };
  assert.deepEqual(lint("{{ 1 | shout | upper(2) is loud }}{{ env() }}{{ raise() }}", { raise: refuse }, options), []);
  assert.deepEqual(lint("${ f(1) }", { f: refuse }, { syntax: expr }), []);
});

Deno.test("the options for reading a template hold", () => {
  const options = { variableStart: "[[", variableEnd: "]]" };
  assert.deepEqual(messages("{{ .Go }} [[ a | uper ]]", undefined, options), ['unknown filter "uper"']);
  assert.deepEqual(messages("a | uper", undefined, { expression: true }), ['unknown filter "uper"']);
  assert.deepEqual(messages("{% macro m(a) %}{{ a }}{% endmacro %}{{ m() }}", undefined, { undefined: "empty" }), []);
});

Deno.test("the example of every built-in passes", () => {
  assert.deepEqual(ALL_BUILTINS.flatMap(({ example }) => findings(example[0], {})), []);
});
