import assert from "node:assert/strict";
import { setupOf } from "../../src/api/setup.ts";
import { CHUNK } from "../../src/engine/compile/loop_text.ts";
import { Engine } from "../../src/engine/engine.ts";
import { specialise } from "../../src/engine/hot/body.ts";
import { stepRows } from "../support/rows.ts";
import { emitted, table } from "./support.ts";

Deno.test("long text is emitted in its order, wherever it is made", async (test) => {
  const loop = "{% for i in range(9000) %}{{ i }},{% endfor %}";
  const numbers = Array.from({ length: 9000 }, (_, i) => `${i},`).join("");
  const templates = { part: `<${loop}>`, base: `<${loop}{% block b %}{% endblock %}>` };
  await stepRows(test, [
    [`a{{ n }}${loop}b${loop}c`, "a1#b#c"],
    [`a{% if n %}b{% with %}c${loop}d{% endwith %}e{% endif %}f`, "abc#def"],
    [`a{% for _ in [1, 2] %}b${loop}{% endfor %}c`, "ab#b#c"],
    [`{% for _ in "xy" %}a{% for _ in "z" %}b${loop}c{% endfor %}d{% else %}e{% endfor %}f`, "ab#cdab#cdf"],
    [`{% for i in [1, 2, 3] %}a{% if i == 2 %}b{% break %}{% endif %}${loop}{% endfor %}c`, "a#abc"],
    ["{% for _ in [1, 2] %}a{% include 'part' %}b{% endfor %}", "a<#>ba<#>b"],
    [`{% for i in range(1500) %}{% if i % 999 < 2 %}{{ i }}${loop};{% endif %}{% endfor %}`, "0#;1#;999#;1000#;"],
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

Deno.test("an inner loop's text is emitted as it is made", () => {
  const { settings, variablesIn } = setupOf({});
  const engine = new Engine(settings, specialise);
  const text = "{% for i in [1, 2] %}{% for j in range(50000) %}line{% endfor %}{% endfor %}";
  const sizes = [];
  engine.render(engine.compile({ name: "main", text }), variablesIn({}), (piece) => sizes.push(piece.length));
  assert.equal(Math.max(...sizes), CHUNK + "line".length);
});

table("a loop over a long range", {}, {}, [
  [
    "{% for i in range(5, 9000, 2) %}{% if loop.last %}{{ i, loop.previtem, loop.length }}{% endif %}{% endfor %}",
    "(8999, 8997, 4498)",
  ],
  [
    "{% for i in range(9000, 0, -1) %}{{ i, loop.nextitem, loop.revindex }}{% break %}{% endfor %}",
    "(9000, 8999, 9000)",
  ],
  ["{% for i in range(9000) if i % 4000 == 0 %}{{ i }}/{{ loop.length }} {% endfor %}", "0/3 4000/3 8000/3 "],
  ["{% for i in range(2**60, 2**60 + 2000) %}{{ i if loop.last }}{% endfor %}", "1152921504606848975"],
]);
