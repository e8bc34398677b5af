import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { asLimit } from "../../src/engine/site.ts";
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
    ["{{ ('x' * 2 ** 27 ~ 'y').replace('y', 'z' * (2 ** 27 + 5), 1) | length }}", STRING],
    ["{{ {'k' * 2 ** 27: 'v' * 2 ** 27} | to_toml | length }}", STRING],
    ["{{ [0] * 10 ** 8 }}", LIST],
    ["{{ range(10 ** 12) }}", "error: the range is longer than the limit of 10 million items"],
    ["{{ 9 ** (9 ** 9) }}", INTEGER],
    [grow("3", "ns.v * ns.v"), INTEGER],
    [grow("2 ** 999990", "ns.v + ns.v"), INTEGER],
    ["{% set s = 'x' * 2 ** 28 %}{% set t %}{{ s }}!{% endset %}", STRING],
    ["{{ ('x' * 10 ** 8)[::-1] }}", "error: the slice is longer than the limit of 10 million items"],
    [
      grow("1", "(ns.v, ns.v)").replace("{{ ns.v }}", "{{ {ns.v: 1} }}"),
      "error: the key is longer than the limit of 10 million items",
    ],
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
  const wide = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`k${i}`, i]));
  const data = { wide, long: "😀".repeat(5000) };
  for (
    const template of [
      "{% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %}",
      "{% macro m(n) %}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{ m(60) }}",
      "{{ range(10 ** 6) | sum }}",
      "{{ ([[[[]] * 99] * 99] * 99) | flatten }}",
      "{{ [0] * 499 + [2] in [[0] * 499 + [1]] * 500 }}",
      "{{ ([[0] * 100] * 500) | sum(start=[]) is none }}",
      "{{ (['x' * 10000] * 500) | select('lower') is none }}",
      "{% set l = [[0] * 200] * 200 %}{% for _ in range(200) %}{{ l }}{% endfor %}",
      "{% for _ in range(100) %}{{ wide | length }}{% endfor %}",
      "{% for _ in range(100) %}{{ long[5] }}{% endfor %}",
      "{% set s = 'x' * 100000 %}{% for _ in range(10) %}{{ s | upper | length }}{% endfor %}",
    ]
  ) {
    assert.equal(
      firstLine(outcome(template, data, { limits })),
      "error: the template needs more than the limit of 10000 steps",
    );
  }
  assert.equal(
    outcome("{% for i in range(100) %}{{ rows[i] }}{% endfor %}", { rows: Array(5000).fill("") }, { limits }),
    "",
  );
});

Deno.test("a full stack is an error of ours, wherever it fills up", () => {
  const call = "{{ m(n - 1) if n else 'end' }}";
  const template = `{% macro m(n) %}${"{% for _ in [1] %}".repeat(190)}${call}${
    "{% endfor %}".repeat(190)
  }{% endmacro %}`;
  const DEEP = "calls or values are nested too deeply";
  assert.equal(firstLine(outcomeAt(Infinity, `${template}{{ m(199) }}`)), `error: ${DEEP}`);
  assert.equal(asLimit(new SyntaxError("Invalid regular expression: /a/: Stack overflow"))?.message, DEEP);
  assert.equal(asLimit(new SyntaxError("Invalid regular expression: /stack size(/: Unterminated group")), undefined);
});

// Each of these would take hours if it were done the plain way.
Deno.test("what can be answered without the work is", () => {
  const twins = "{% set ns = namespace(a=1, b=1, c=2) %}{% for _ in range(64) %}" +
    "{% set ns.a, ns.b, ns.c = [ns.a, {1: ns.a}], [ns.b, {1: ns.b}], [ns.b, {1: ns.c}] %}{% endfor %}";
  assert.equal(outcome(`${twins}{{ ns.a == ns.b }} {{ ns.a == ns.c }}`), "True False");
  const often = (body) => `{% for _ in range(20000) %}${body}{% endfor %}`;
  assert.equal(outcome(often("{{ '?' if 9999999 not in range(10 ** 7) }}")), "");
  assert.equal(outcome(often("{% for i in range(10 ** 7) %}{% break %}{% endfor %}")), "");
  assert.equal(firstLine(outcomeAt(0, often(often("{{ u }}")))), 'error: "u" is undefined');
  const spaces = `a${" ".repeat(1e6)}`;
  assert.equal(outcomeAt(Infinity, spaces, {}, { lineStatementPrefix: "  " }), spaces);
});

Deno.test("the short cuts for long ranges and long text give the same answers", () => {
  assert.equal(
    outcome("{% for n in [-4, -3, -2, 0, 3, 5, 6, true, 3.0, 'a'] if n in range(5, -4, -2) %}{{ n }} {% endfor %}"),
    "-3 3 5 True 3.0 ",
  );
  assert.equal(
    outcome(
      "{% for i in range(5, 5000, 2) %}{{ i }}/{{ loop.length }} {% if i > 6 %}{% break %}{% endif %}{% endfor %}",
    ),
    "5/2498 7/2498 ",
  );
  assert.equal(
    outcome("{{ s[1] }} {{ s[-1] }} {{ s[1:-1] }} {{ s[3:1] }} {{ s[::-2] }}", { s: "a😀b𝄞" }),
    "😀 𝄞 😀b  𝄞😀",
  );
  const s = `<${"😀".repeat(600_000)}`;
  assert(outcomeAt(Infinity, "{{ [s] }}{{ s | e }}", { s }) === `['${s}']&lt;${s.slice(1)}`);
});

const forever = (start, step) =>
  `{% set ns = namespace(v=${start}) %}{% for _ in range(99) %}{% set ns.v = ${step} %}{% endfor %}`;

const RUNAWAYS = {
  "endless output": "{% for a in range(9999) %}{% for b in range(9999) %}x{% endfor %}{% endfor %}",
  "a list that appends to itself": "{% set l = [1] %}{% for x in l %}{% do l.append([x] * 99) %}{% endfor %}",
  "a dict that grows": "{% set d = {} %}{% for i in range(9999999) %}{% do d.update({i: 'x' * 9999}) %}{% endfor %}",
  "a doubling macro": "{% macro m(n) %}{{ m(n - 1) ~ m(n - 1) if n }}{% endmacro %}{{ m(60) }}",
  "repeated replace": forever("'a'", "ns.v | replace('a', 'aa')"),
  "repeated pprint": forever("'a'", "ns.v | pprint"),
};

for (const [name, template] of Object.entries(RUNAWAYS)) {
  Deno.test(`a runaway is refused: ${name}`, () => {
    assert.throws(() => render(template), {
      kind: "limit",
      message: "the template builds more than the limit of 40 million pieces",
    });
  });
}

Deno.test("rounds that write nothing are no pieces", () => {
  const idle = "{% for a in range(7000) %}{% for b in range(6000) %}{% endfor %}{% endfor %}";
  assert.equal(render(`${idle}{% for _ in range(20000) %}x{% endfor %}`), "x".repeat(20000));
});

Deno.test("one long list that is put in many places counts once", () => {
  const source = "{% set peers = {} %}{% for host in hosts %}{% do peers.update({host: hosts}) %}{% endfor %}";
  assert.equal(render(`${source}{{ peers[7] | length }}`, { hosts: [...Array(10_000).keys()] }), "10000");
});
