// The short cuts for long templates and long outputs must change no byte and no report.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { compile } from "../../mod.ts";
import { settingsOf } from "../../src/api/options.ts";
import { jinja, jinjaWith } from "../../src/syntax/jinja/jinja.ts";
import { STATEMENTS } from "../../src/syntax/jinja/statements.ts";
import { drained, outcome } from "./support.ts";

const data = { a: "<A>", n: 1, no: null, d: { k: "v\nw", l: [1] } };
const row = (tag: string) => `${tag},`.repeat(20);

Deno.test("a long row of plain tags is one node", () => {
  const { body } = jinja.parse({ name: "main", text: row("{{ a }}{{d.k}}") }, settingsOf({}));
  assert.deepEqual(body.filter(({ type }) => type === "stretch").map(({ values }) => values.length), [2]);
  assert.deepEqual(compile(`${row("{{ a }}")}{{ z.y }}`).variables, ["a", "z"]);
});

Deno.test("a stretch gives what its tags give one by one", async () => {
  const plain = fc.constantFrom("{{ a }}", "{{n}}", "{{ no}}", "{{ f }}", "{{ d.k }}", " x\r\n  ", "}", "");
  const odd = fc.constantFrom(
    ...["{{ d.l }}", "{{ g }}", "{{ u }}", "{{ u.v }}", "{{ d.u }}", "{{ d.items }}", "{{ true }}", "{{- a }}"],
    ...[
      "{{ a -}} ",
      "{# {{ a }} #}",
      " {%- set a = 2 %}\n",
      "\n# set n = 3\n",
      "  ## {{ a }}\n",
      "{{{",
      "{{ loop.index }}",
      "{{__proto__}}",
    ],
  );
  const rows = fc.array(fc.oneof({ arbitrary: plain, weight: 30 }, odd), { minLength: 30, maxLength: 90, size: "max" });
  const frames = [
    "$",
    "{% for _ in [1, 2] %}$\n{% endfor %}",
    "{% set t %}$\n{% endset %}{{ t }}",
    "{% extends 'p' %}$",
  ];
  const options = fc.constantFrom(
    {},
    {},
    ...["empty", "chain", "keep"].map((mode) => ({ undefined: mode })),
    { escape: "html" },
    { autoIndent: true },
    { newline: "lf" },
    { trimBlocks: true, lstripBlocks: true },
    { lineStatementPrefix: "#", lineCommentPrefix: "##" },
  );
  await fc.assert(
    fc.property(rows, fc.constantFrom(...frames), options, (tags, frame, chosen) => {
      const text = `{% set f, g = 2.0, [1] | map('string') %}${frame.replace("$", tags.join(""))}`;
      const options = { ...chosen, templates: { p: "parent" } };
      const expected = drained(text, data, options, { syntax: jinjaWith(STATEMENTS) });
      assert.equal(outcome(text, data, options), expected);
      // As in the command, whose data has no getters.
      assert.equal(drained(text, data, options, { callHost: undefined }), expected);
    }),
    { seed: 7, numRuns: 500 },
  );
});

Deno.test("a getter runs once for each tag of a row", () => {
  let calls = 0;
  const counter = {
    get next() {
      return ++calls;
    },
  };
  const counted = Array.from({ length: 20 }, (_, i) => `${i + 1},`).join("");
  assert.equal(compile(row("{{ counter.next }}")).render({ counter }), counted);
});

Deno.test("long text reaches a drain in its order, wherever it is made", () => {
  const loop = "{% for i in range(9000) %}{{ i }},{% endfor %}";
  const numbers = Array.from({ length: 9000 }, (_, i) => `${i},`).join("");
  const templates = { part: `<${loop}>`, base: `<${loop}{% block b %}{% endblock %}>` };
  for (
    const [text, expected] of [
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
    ]
  ) {
    const result = drained(text, { ...data, all: numbers }, { templates });
    assert.equal(result.replaceAll(numbers, "#"), expected, text);
  }
});
