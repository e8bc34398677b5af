import assert from "node:assert/strict";
import { stepRows } from "../support/rows.ts";
import { emitted } from "./support.ts";

Deno.test("long text is emitted in its order, wherever it is made", async (test) => {
  const loop = "{% for i in range(9000) %}{{ i }},{% endfor %}";
  const numbers = Array.from({ length: 9000 }, (_, i) => `${i},`).join("");
  const templates = { part: `<${loop}>`, base: `<${loop}{% block b %}{% endblock %}>` };
  await stepRows(test, [
    [`a{{ n }}${loop}b${loop}c`, "a1#b#c"],
    [`a{% if n %}b{% with %}c${loop}d{% endwith %}e{% endif %}f`, "abc#def"],
    [`a{% for _ in [1, 2] %}b${loop}{% endfor %}c`, "ab#b#c"],
    [`a{% set t %}${loop}{% endset %}b{{ t }}`, "ab#"],
    [`a{% macro m() %}${loop}{% endmacro %}b{{ "c" ~ m() }}`, "abc#"],
    ["a{% include 'part' %}b{% include 'part' %}", "a<#>b<#>"],
    ["{% include 'part' without context %}".repeat(2), "<#><#>"],
    ["a{% import 'part' as p with context %}b{{ p }}", "ab<#>"],
    [`{% extends 'base' %}{% block b %}b${loop}{% endblock %}`, "<#b#>"],
    ["a{% extends 'base' %}", "a<#>"],
    [`a${"{{ n }}".repeat(20)}${"{{ all }}".repeat(3)}b`, `a${"1".repeat(20)}###b`],
  ], ([text, expected]) => {
    const result = emitted(text, { n: 1, all: numbers }, { templates });
    assert.equal(result.replaceAll(numbers, "#"), expected);
  });
});
