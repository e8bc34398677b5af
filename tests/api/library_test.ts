import assert from "node:assert/strict";
import * as library from "../../mod.ts";
import { Scratch } from "../support/command.ts";
import { stepRows, testRows } from "../support/rows.ts";

const { compile, InlayError, merge, parseData, parseDefines, render, renderFile } = library;

Deno.test("the exports are these and no more", () => {
  assert.deepEqual(Object.keys(library), [
    "InlayError",
    "compile",
    "lint",
    "merge",
    "parseData",
    "parseDefines",
    "render",
    "renderFile",
  ]);
});

Deno.test("JavaScript's values are read in place", async (test) => {
  class Server {
    host = "a";
  }
  const data = {
    when: new Date(0),
    big: 10n ** 20n,
    table: new Map<unknown, unknown>([[80, "web"]]),
    server: new Server(),
    bare: Object.assign(Object.create(null), { k: 1 }),
    gaps: { a: undefined, b: [undefined] },
    twice: (n: number) => n * 2,
  };
  await stepRows(test, [
    ["{{ when }}", "1970-01-01T00:00:00.000Z"],
    ["{{ big + 1 }}", "100000000000000000001"],
    ["{{ table[80] }}", "web"],
    ["{{ server }}", "{'host': 'a'}"],
    ["{{ bare.k }}", "1"],
    ["{{ gaps }}", "{'b': [None]}"],
    ["{{ twice(2) }}", "4"],
  ], ([template, expected]) => assert.equal(render(template, data), expected));
  assert.throws(() => render("{{ s | list }}", { s: new Set([1]) }), {
    message: "a Set or other iterable is not data",
  });
  assert.throws(() => render("{% do xs.append(1) %}", { xs: Object.freeze([]) }), {
    message: "cannot change data that is frozen",
  });
});

Deno.test("a function as the data is asked only for names that are reached", () => {
  const asked: string[] = [];
  const data = (name: string) => (asked.push(name), name === "a" ? 1 : undefined);
  assert.equal(render("{{ a }}{% if not a %}{{ b }}{% endif %}{{ c | d('-') }}", data), "1-");
  assert.deepEqual(asked, ["a", "c"]);
});

Deno.test("filters, tests and globals get and give ordinary values", async (test) => {
  const options = {
    filters: { show: (...args: unknown[]) => JSON.stringify(args), upper: () => "mine" },
    tests: { big: (n: number) => n > 2 },
    globals: { pair: () => ({ n: new Set([1]) }), unit: "s" },
    templates: { lib: "{% macro m() %}{{ unit }}{% endmacro %}" },
  };
  await stepRows(test, [
    ["{{ {1: (2.0,)} | show('a' | safe, k=none) }}", `[{"1":[2]},"a",{"k":null}]`],
    ["{{ 'x' | upper }}", "mine"],
    ["{{ [1, 3] | select('big') | list }}", "[3]"],
    ["{{ pair() }}", "{'n': [1]}"],
    ["{% from 'lib' import m %}{{ m() }}", "s"],
  ], ([template, expected]) => assert.equal(render(template, {}, options), expected));
});

Deno.test("what a filter throws becomes an error at its place", () => {
  const cause = new Error("no luck");
  const boom = () => {
    throw cause;
  };
  assert.throws(() => render("\n{{ 1 | boom }}", {}, { name: "t.j2", filters: { boom } }), (error) => {
    assert(error instanceof InlayError);
    assert.deepEqual(
      [error.kind, error.message, error.file, error.line, error.column, error.cause],
      ["render", 'filter "boom" failed: no luck', "t.j2", 2, 8, cause],
    );
    return true;
  });
});

Deno.test("templates come before the loader, and render reads nothing else", () => {
  const loader = (name: string, from: string) => name === "b" ? `b from ${from}` : undefined;
  assert.equal(render("{% include 'a' %}", {}, { templates: { a: "{% include 'b' %}" }, loader }), "b from a");
  assert.throws(() => render("{% include 'README.md' %}"), {
    kind: "not-found",
    hint: 'pass "templates" or a "loader"',
  });
  assert.throws(() => render("{% include 'constructor' %}", {}, { templates: {} }), { kind: "not-found" });
  assert.equal(render("{{ PATH is defined }} {{ env('PATH', 'hidden') }}"), "False hidden");
});

Deno.test("a compiled template lists its parts, and starts afresh each time", () => {
  const template = compile("a{{ x }}{# c #}{% set l = [] %}{% do l.append(x) %}{{ l }}");
  assert.deepEqual(template.parts.slice(0, 4), [
    { kind: "text", text: "a" },
    { kind: "expression", text: " x " },
    { kind: "comment", text: " c " },
    { kind: "statement", text: " set l = [] " },
  ]);
  assert.deepEqual([template.render({ x: 1 }), template.render({ x: 2 })], ["a1[1]", "a2[2]"]);
  assert.deepEqual([template.isStatic, compile("{{ 1 + 2 }}").isStatic], [false, true]);
});

Deno.test("an error carries the run's other undefined names, and does not print the data file", () => {
  assert.throws(() => render("{{ a }}{{ b }}"), (error: library.InlayError) => {
    assert.deepEqual([error, ...error.others].map(({ message }) => message), ['"a" is undefined', '"b" is undefined']);
    return true;
  });
  assert.throws(
    () => parseData('{"pw": "hunter2", ?}', "json"),
    (error) => !(Deno.inspect(error) + JSON.stringify(error)).includes("hunter2"),
  );
});

testRows("wrong arguments are usage errors", [
  () => render(1 as never),
  () => render("", [] as never),
  () => render("", {}, { undefined: "strict" as never }),
  () => render("", {}, { syntax: "go" as never }),
  () => render("", {}, { variableStart: "{%" }),
  () => render("", {}, { filters: { f: 1 as never } }),
  () => parseData("", "hcl" as never),
  () => parseDefines(["a=1", "a.b=2"]),
  () => merge({}, []),
], (call) => {
  assert.throws(call, { name: "InlayError", kind: "usage" });
});

testRows("an argument of the wrong type is named, and so is a misspelt option", [
  [() => render("", {}, null), "the options must be an object of names and values"],
  [() => render("", {}, { trim_blocks: true }), 'there is no option "trim_blocks"', 'did you mean "trimBlocks"?'],
  [() => render("", {}, { variableStart: 1 }), 'the option "variableStart" must be a string'],
  [() => render("", {}, { env: new Map() }), 'the option "env" must be an object of names and values'],
  [() => render("", {}, { loader: "dir" }), 'the option "loader" must be a function'],
  [
    () => render("", {}, { limits: { steps: NaN } }),
    'the option "limits" must be an object such as { steps: 100000 }',
  ],
  [() => render("", Promise.resolve({})), "the data is a promise", "await it first"],
  [() => parseData("", "yaml", { yaml: 1.1 }), 'the option "yaml" must be one of: "1.1", "1.2"'],
  [() => parseDefines("a=1"), "the defines must be an array of strings"],
  [() => renderFile(new URL("file:///t")), "the template's path must be a string"],
  [() => renderFile("t", {}, { includeDirs: "dir" }), 'the option "includeDirs" must be an array of strings'],
], async ([call, message, hint]) => {
  await assert.rejects(async () => await call(), { kind: "usage", message, hint });
});

Deno.test("an option that is undefined, or far from any name, is let be", () => {
  assert.equal(render("a", {}, { verbose: true, name: undefined }), "a");
});

Deno.test("trees are plain objects unless that would lose something", () => {
  const tree = merge(
    parseData("p: {80: a, 1: b}\nr: 2.0\n__proto__x: [{k: v}]", "yaml"),
    parseDefines(["q.__proto__.x=1"]),
  );
  assert.deepEqual([tree.p, tree.__proto__x, Number(tree.r)], [new Map([[80, "a"], [1, "b"]]), [{ k: "v" }], 2]);
  assert.equal(render("{{ p }} {{ r }} {{ q }}", tree), "{80: 'a', 1: 'b'} 2.0 {'__proto__': {'x': '1'}}");
  assert.equal(({} as Record<string, unknown>).x, undefined);
});

Deno.test("renderFile finds includes as the command does", async () => {
  using scratch = new Scratch({
    "t/main.j2": "{% include 'a' %}{% include 'b' %}",
    "t/a": "own ",
    "more/a": "x",
    "more/b": "{{ v }}",
  });
  assert.equal(await renderFile(scratch.at("t/main.j2"), { v: 1 }, { includeDirs: [scratch.at("more")] }), "own 1");
  await assert.rejects(renderFile(scratch.at("t/main.j2")), { kind: "not-found", line: 1, column: 29 });
  await assert.rejects(renderFile(scratch.at("gone")), { kind: "io" });
});

for (const name of ['"a"', '["a"]']) {
  Deno.test(`a compiled template asks its loader anew in each render: include ${name}`, () => {
    let version = 1;
    const template = compile(`{% include ${name} %}`, { loader: () => `v${version}` });
    assert.equal(template.render(), "v1");
    version = 2;
    assert.equal(template.render(), "v2");
  });
}

Deno.test("a name that is no option does not reach the engine", () => {
  assert.equal(render("{{ 1 if on }}", { on: "no" }, { warn: true, hotAfter: "x", library: null }), "1");
});

for (const text of ["{{ (2 | f) ~ nope }}", "{{ [[2] | map('f') | list, nope] }}"]) {
  Deno.test(`looking for more undefined names calls no function again: ${text}`, () => {
    let calls = 0;
    assert.throws(() => render(text, {}, { filters: { f: () => ++calls } }), { kind: "undefined" });
    assert.equal(calls, 1);
  });
}

for (
  const [text, expected] of [
    ["{% block b %}{{ p }}{% endblock %}{% set p = 1 %}", ["p"]],
    ["{% set p = 1 %}{% block b %}{{ p }}{% endblock %}", []],
    ["{% for p in [1] %}{% block b %}{{ p }}{% endblock %}{% endfor %}", ["p"]],
    ["{% for _ in [1] %}{{ p }}{% endfor %}{% set p = 1 %}", []],
  ]
) {
  Deno.test(`the variables follow the engine's scopes: ${text}`, () => {
    assert.deepEqual(compile(text).variables, expected);
  });
}
