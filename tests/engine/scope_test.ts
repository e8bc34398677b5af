import assert from "node:assert/strict";
import { compile } from "../../mod.ts";
import { setupOf } from "../../src/api/setup.ts";
import { analyse } from "../../src/engine/scope.ts";
import { jinja } from "../../src/syntax/jinja/jinja.ts";
import { stepRows } from "../support/rows.ts";

/** Each scope's bindings as `name@level.slot<fallback`, the root first. */
function scopesOf(text: string): string[] {
  const { root, scopes } = analyse(jinja.parse({ name: "main", text }, setupOf({}).settings));
  return [root, ...scopes.values()].map(({ bindings }) =>
    Array.from(bindings.values(), ({ name, layout, slot, fallback }) => {
      return `${name}@${layout.level}.${slot}${fallback ? `<${fallback === "data" ? fallback : fallback.slot}` : ""}`;
    }).join(" ")
  ).filter((scope) => scope !== "");
}

Deno.test("a name falls back on the data if it is read first or written only perhaps", () => {
  assert.deepEqual(scopesOf("{{ a }}{% set a, b = 1, 2 %}{% if a %}{% set c = 3 %}{% endif %}"), [
    "a@0.0<data b@0.1 c@0.2<data",
  ]);
});

Deno.test("an inner write gets its own slot, over the outer one", () => {
  assert.deepEqual(scopesOf("{% for x in xs %}{% set n = x %}{% endfor %}{% set n = 0 %}"), [
    "xs@0.0<data n@0.1",
    "x@0.2 n@0.3<1",
  ]);
});

Deno.test("a macro has its own frame, with its parameters first", () => {
  assert.deepEqual(scopesOf("{% macro m(a, b=c) %}{{ kwargs }}{{ m }}{% endmacro %}"), [
    "m@0.0",
    "a@1.0 b@1.1 kwargs@1.2 c@1.3<data",
  ]);
});

Deno.test("loop exists only where it is read, and a block sees no enclosing scope", () => {
  assert.deepEqual(scopesOf("{% for x in [] %}{% block b %}{{ x }}{{ loop }}{% endblock %}{% endfor %}"), [
    "x@0.0",
    "x@0.0<data loop@0.1<data",
  ]);
  assert.deepEqual(scopesOf("{% for x in [] %}{{ loop }}{% endfor %}"), ["x@0.0 loop@0.1"]);
});

Deno.test("variables are the names that the data must give", async (test) => {
  const templates = { row: "{{ h }}{{ zone }}{% include 'row' %}", lib: "{{ unseen }}", base: "{{ title }}{{ lang }}" };
  await stepRows(test, [
    ["{% set x = y %}{{ x }}{{ range(2) }}{{ env('A') }}{{ z.a[k] }}", ["k", "y", "z"]],
    ["{{ env }}{{ x }}{% set x = 1 %}", ["env", "x"]],
    ["{% if a %}{% set b, c = 1, 2 %}{% else %}{% set b = 2 %}{% endif %}{{ b }}{{ c }}", ["a", "c"]],
    ["{% for h in hosts if h.up %}{{ loop.index }}{% include 'row' %}{% endfor %}", ["hosts", "zone"]],
    ["{% macro m(a) %}{{ a }}{{ late }}{{ caller() }}{{ free }}{{ m() }}{% endmacro %}{% set late = 1 %}", ["free"]],
    ["{% import 'lib' as lib %}{{ lib.f() }}{% include name %}{% include 'gone' ignore missing %}", ["name"]],
    ["{% extends 'base' %}{% set title = 1 %}{% block b %}{{ super() }}{{ self.b() }}{{ title }}{% endblock %}", [
      "lang",
    ]],
    ["{% with a = b %}{{ a }}{% endwith %}{% set ns.v = 1 %}", ["b", "ns"]],
  ], ([text, names]) => {
    assert.deepEqual(compile(text, { templates }).variables, names);
  });
});
