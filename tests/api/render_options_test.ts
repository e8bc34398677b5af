import assert from "node:assert/strict";
import { compile, parseData, render } from "../../mod.ts";

Deno.test("autoescape means HTML escaping", () => {
  assert.equal(render("{{ a }}", { a: "<" }, { autoescape: true }), "&lt;");
  assert.equal(render("{{ a }}", { a: "<" }, { autoescape: false, escape: "json" }), '"<"');
  assert.throws(() => render("", {}, { autoescape: true, escape: "yaml" }), { kind: "usage" });
});

Deno.test("timeout ends a render, undoes its changes, and starts anew for the next", () => {
  const loops = "{% for a in range(n) %}{% for b in range(n) %}{% endfor %}{% endfor %}";
  const template = compile(`{% do list.append(1) %}${loops}{{ list }}`, { timeout: 0.2 });
  const list = [];
  assert.throws(() => template.render({ n: 9e6, list }), {
    kind: "limit",
    message: "rendering takes longer than the limit of 0.2 s",
  });
  assert.deepEqual(list, []);
  assert.equal(compile("{{ n }}", { timeout: 60 }).render({ n: 1 }), "1");
  assert.throws(() => render("", {}, { timeout: -1 }), { kind: "usage" });
});

Deno.test("a wider object of options may hold common words for its own ends", () => {
  const wider = {
    timeout: 0,
    autoescape: null,
    schema: null,
    onWarning: null,
    include: "*",
    includes: [],
    schemas: [],
  };
  assert.equal(render("{% if a %}x{% endif %}", { a: "no" }, wider), "x");
  assert.throws(() => render("", {}, { autoEscape: true }), { hint: 'did you mean "autoescape"?' });
});

Deno.test("two readings of a text with !unsafe are equal", () => {
  assert.deepEqual(parseData('a: !unsafe "$b"', "yaml"), parseData('a: !unsafe "$b"', "yaml"));
});

Deno.test("onWarning gets the fields of --message-format json, once for each place", () => {
  const warnings = [];
  render("\n{% for a in [1, 2] %}{{ v | int }}{% endfor %}", { v: "x" }, {
    name: "t",
    onWarning: (each) => warnings.push(each),
  });
  parseData("a: 2.10\nb: 0x1F\nc:", "yaml", { onWarning: (each) => warnings.push(each) });
  assert.deepEqual(warnings.map(({ hint, ...rest }) => ({ ...rest, hint: typeof hint })), [
    {
      severity: "warning",
      name: "not-a-number",
      message: '"v | int" gives 0, as the text is not a number',
      file: "t",
      line: 2,
      column: 25,
      hint: "string",
    },
    {
      severity: "warning",
      name: "number-spelling",
      message: 'the number in "a" does not print as it is written',
      file: "<yaml>",
      line: 1,
      column: 4,
      hint: "string",
    },
  ]);
});

Deno.test("a compiled template warns again in each render, and onWarning can fail it", () => {
  const onWarning = ({ name }) => {
    throw new Error(name);
  };
  for (const [source, message] of [["{% if v %}{% endif %}", "looks-false"], ["{{ v == 0 }}", "text-and-number"]]) {
    const template = compile(source, { onWarning });
    for (let round = 0; round < 2; round++) assert.throws(() => template.render({ v: "0" }), { message });
  }
});

Deno.test("a filter that returns nothing warns where its None is printed", () => {
  const names = [];
  const options = {
    filters: { none: () => null, forgets() {} },
    onWarning: ({ name, column }) => names.push([name, column]),
  };
  assert.equal(render("{{ 1 | forgets }} {{ 1 | none }}{% do 1 | forgets %}", {}, options), "None None");
  assert.deepEqual(names, [["printed-none", 4]]);
});

Deno.test("include and imacros run templates first", () => {
  const templates = { a: "A{% set n = 1 %}", b: "B{% macro m() %}m{% endmacro %}" };
  assert.equal(render("{{ n }}{{ m() }}", {}, { templates, includeFirst: ["a"], imacros: ["b"] }), "A1m");
});
