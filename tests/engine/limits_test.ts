import assert from "node:assert/strict";
import { outcome, outcomeAt } from "./support.ts";

const firstLine = (report: string) => report.split("\n")[0];
const NESTED = "error: the template is nested deeper than the limit of 200 levels";
const CALLS = "error: includes and macros are nested deeper than the limit of 200 levels";

Deno.test("nesting works up to its limit and is refused beyond it", () => {
  const shapes: [(depth: number) => string, string][] = [
    [(n) => `{{ ${"(".repeat(n)}1${")".repeat(n)} }}`, "1"],
    [(n) => `{{ ${"[".repeat(n)}1${"][0]".repeat(n)} }}`, "1"],
    [(n) => `{{ ${"not ".repeat(n)}1 }}`, "True"],
    [(n) => `{{ ${"- ".repeat(n)}n }}`, "1"],
    [(n) => `{{ 1${" if n".repeat(n)} }}`, "1"],
    [(n) => `${"{% if n %}".repeat(n)}1${"{% endif %}".repeat(n)}`, "1"],
    [(n) => `${"{% for x in [1] %}".repeat(n)}1${"{% endfor %}".repeat(n)}`, "1"],
    [(n) => `{% set ${"(".repeat(n)}a${")".repeat(n)} = 1 %}{{ a }}`, "1"],
  ];
  for (const [shape, expected] of shapes) {
    assert.equal(outcome(shape(198), { n: 1 }), expected, shape(2));
    for (const depth of [202, 50_000]) assert.equal(firstLine(outcome(shape(depth), { n: 1 })), NESTED, shape(2));
  }
});

Deno.test("a long flat chain is not nesting", () => {
  const many = (part: string) => part.repeat(20_000);
  const cases = [
    [`{{ 0${many(" + 1")} }}`, "20000"],
    [`{{ (''${many(" ~ 'a'")}) | length }}`, "20000"],
    [`{{ 0${many(" or 0")} or 7 }}`, "7"],
    [`{% if 1${many(" and 1")} %}y{% endif %}`, "y"],
    [`{{ 'a'${many(" | upper")} }}`, "A"],
    [`{{ 'ab'${many(".strip()[:]")} }}`, "ab"],
    [`{{ 1${many(" <= 1")} }}`, "True"],
    [`{{ ${many("1 if 0 else ")}2 }}`, "2"],
    [`{% if 0 %}${many("{% elif 0 %}")}{% else %}last{% endif %}`, "last"],
    [`{% filter trim${many(" | trim")} %} a {% endfilter %}`, "a"],
    [`{{ [${many("1, ")}] | length }}`, "20000"],
  ];
  for (const [template, expected] of cases) assert.equal(outcomeAt(0, template), expected, template.slice(0, 40));
});

Deno.test("runaway recursion ends at the limit", () => {
  const templates = {
    again: "{% include 'again' %}",
    circle: "{% extends 'circle' %}",
    own: "{% import 'own' as m %}",
  };
  for (
    const template of [
      "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}",
      "{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}",
      "{% block b %}{{ self.b() }}{% endblock %}",
      ...Object.values(templates),
    ]
  ) assert.equal(firstLine(outcome(template, {}, { templates })), CALLS, template);
  assert.equal(outcome("{% macro m(n) %}{{ m(n - 1) if n else 'end' }}{% endmacro %}{{ m(199) }}"), "end");
});

Deno.test("sizes are refused before they are built", () => {
  const STRING = "error: the string is larger than the limit of 256 MiB";
  const LIST = "error: the list is longer than the limit of 10 million items";
  const INTEGER = "error: the integer is larger than the limit of a million bits";
  const grow = (start: string, step: string) =>
    `{% set ns = namespace(v=${start}) %}{% for _ in range(64) %}{% set ns.v = ${step} %}{% endfor %}{{ ns.v }}`;
  const cases = [
    ["{{ 'x' * 10 ** 10 }}", STRING],
    [grow("'x'", "ns.v ~ ns.v"), STRING],
    [grow("'x'", "ns.v + ns.v"), STRING],
    [grow("'x'", "[ns.v, ns.v]"), STRING],
    ["{{ [0] * 10 ** 8 }}", LIST],
    ["{{ range(10 ** 12) }}", "error: the range is longer than the limit of 10 million items"],
    ["{{ 9 ** (9 ** 9) }}", INTEGER],
    [grow("3", "ns.v * ns.v"), INTEGER],
  ];
  for (const [template, expected] of cases) assert.equal(firstLine(outcomeAt(Infinity, template)), expected, template);
});

Deno.test("a value that holds itself prints as in Python, and comparing two ends in an error", () => {
  const cyclic = "{% set a, b = [], [] %}{% do a.append(a) %}{% do b.append(b) %}";
  assert.equal(outcome(`${cyclic}{{ a }}`), "[[...]]");
  assert.equal(firstLine(outcome(`${cyclic}{{ a == b }}`)), "error: calls or values are nested too deeply");
});

Deno.test("limits.steps bounds loops, calls and work inside filters", () => {
  const limits = { steps: 10_000 };
  for (
    const template of [
      "{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}",
      "{% macro m(n) %}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{ m(60) }}",
      "{{ range(10 ** 6) | sum }}",
      "{% set s = 'x' * 100000 %}{% for _ in range(10) %}{{ s | upper | length }}{% endfor %}",
    ]
  ) {
    assert.equal(
      firstLine(outcome(template, {}, { limits })),
      "error: the template needs more than the limit of 10000 steps",
    );
  }
  assert.equal(
    outcome("{% for i in range(100) %}{{ rows[i] }}{% endfor %}", { rows: Array(5000).fill("") }, { limits }),
    "",
  );
});
