// One test for each kind of fault that a comparison with Jinja2 has found. The expected output is Jinja2's.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { fails, gives, prints, renders } from "../support/expressions.ts";

renders("a key given as safe text stays safe until it is removed", [
  [
    `{% set d = {"<" | e: 1, "b": 2} %}{% do d.update({"&lt;": 3, "b" | safe: 4}) %}{{ d }} {{ d["&lt;"] }} {{ d | list }}`,
    "{Markup('&lt;'): 3, 'b': 4} 3 [Markup('&lt;'), 'b']",
  ],
  [`{% set d = {"a" | safe: 1} %}{% do d.pop("a") %}{% do d.update(a=2) %}{{ d }}`, "{'a': 2}"],
]);

renders("the arguments of a filter block see the data that a later set hides", [
  [`{% filter replace("x", range is defined) %}x{% endfilter %}{% set range = 1 %}`, "True"],
]);

fails("a safe format takes no star", [
  [`"%*d" | safe | format(3, 1)`, `"*" cannot be used in a format that is safe text`],
]);

prints("partition hands back the separator it was given", [
  [`"a,b".partition("," | safe)`, "('a', Markup(','), 'b')"],
]);

gives("only a pair can be among a dict's items", [
  [`nope in {"a": 1}.items()`, "False"],
  [`["a", 1] in {"a": 1}.items()`, "False"],
  [`("a", 1.0) in {"a": 1}.items()`, "True"],
]);

gives("bytes and ranges go by value", [
  [`"b".encode() in "ab".encode()`, "True"],
  [`97 in "a".encode()`, "True"],
  [`"12".encode() | int`, "12"],
  [`["a".encode(), "a".encode(), "a"] | unique | list`, "[b'a', 'a']"],
]);

prints("bytes and ranges go by value", [
  [
    "[range(0), range(3, 3), range(1), range(0, 1, 5), range(2)] | unique | list",
    "[range(0, 0), range(0, 1), range(0, 2)]",
  ],
]);

fails("bytes and ranges go by value", [
  [`"a" in "a".encode()`, `"in" bytes needs bytes, or an int below 256, on its left`],
]);

Deno.test("a child's macro does not see what a parent sets after the child has read the name", () => {
  const templates = { base: "{% set c = 1 %}{% block x %}{% endblock %}" };
  const child = `{% extends "base" %}{% macro m() %}[{{ c }}]{% endmacro %}{% block x %}{{ m() }}{% endblock %}`;
  assert.equal(render(child, {}, { templates }), "[1]");
  assert.equal(render(`${child}{% set b = c %}`, {}, { templates, undefined: "empty" }), "[]");
});

Deno.test("a chainable undefined counts as safe text", () => {
  const template = `{% autoescape true %}{{ ["<", nope] | join is escaped }}{% endautoescape %}`;
  assert.equal(render(template, {}, { undefined: "chain" }), "True");
  assert.equal(render(template, {}, { undefined: "empty" }), "False");
});

renders("a loop that filters and unpacks shows its items as tuples", [
  ["{% for a, (b, c) in [[1, 'xy'], [2, [3, 4]]] if a %}{{ loop.previtem | default }}{% endfor %}", "(1, ('x', 'y'))"],
]);

prints("popping from an empty dict does not look at the key", [
  ["{}.pop([], 1)", "1"],
]);

prints("tojson does not look at the indent for a lone str", [
  [`"a" | tojson([])`, '"a"'],
]);

fails("tojson does not look at the indent for a lone str", [
  ["1 | tojson([])", '"indent" must be an int, not list'],
]);
