// What every syntax gets from the engine and the library.
import assert from "node:assert/strict";
import { compile, type Options, render } from "../../mod.ts";
import { goWith } from "../../src/syntax/go/syntax.ts";
import { handlebarsWith } from "../../src/syntax/handlebars/handlebars.ts";
import {
  bash,
  expr,
  go,
  handlebars,
  interpolate,
  replvar,
  shell,
  templatestr,
  templatestrOnly,
} from "../../syntaxes.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { DATA, outcome } from "./table.ts";

/** Each syntax, its tag for a path, and what opens and closes one level of nesting. */
const SYNTAXES = [
  [shell, "${P}", "", "${a:-", "", "}", ""],
  [bash, "${P}", "", "${a:-", "", "}", ""],
  [go, "{{.P}}", "", "{{if 1}}", "", "{{end}}", ""],
  [handlebars, "{{P}}", "", "{{#if n}}", "", "{{/if}}", ""],
  [replvar, "{{P}}", "{{", "(", "e", ")", "}}"],
  [expr, "${P}", "${", "(", "e", ")", "}"],
  [interpolate, "${P}"],
  [templatestr, "${P}", "", "#{n == n; ", "${e}", " | x}", ""],
] as const;

for (const [syntax, tag, before, opener, middle, closer, after] of SYNTAXES) {
  const fill = (text: string) => text.replace(/<([\w.]+)>/g, (_, path) => tag.replace("P", path));
  const run = (text: string, options: Options) => outcome(fill(text), { syntax, ...options });

  Deno.test(`${syntax.name}: the modes for undefined names`, () => {
    assert.equal(run("<n>[<range>|<m.q>]", { undefined: "empty" }), "7[|]");
    assert.equal(run("<n>[<X.y>]", { undefined: "chain" }), "7[]");
    assert.equal(run("<n>[<range>|<m.q>]", { undefined: "keep" }), fill("7[<range>|<m.q>]"));
    const reported = run("<range>\n<m.q>", { undefined: "error" }).split("\n");
    assert.deepEqual(reported.map((line) => /^undefined (\d):\d: "\.?(.*)" is undefined/.exec(line)?.slice(1)), [[
      "1",
      "range",
    ], ["2", "m.q"]]);
  });

  testRows(`${syntax.name}: escaping, indentation and line ends`, [
    ["<s> <t>", { escape: "shell" }, `'a b' ${syntax === replvar ? 1 : true}`],
    ["<h>", { escape: "html" }, syntax === handlebars ? "&lt;&#x27;&amp;&gt;" : "&lt;&#39;&amp;&gt;"],
    ["<h>", { escape: "none" }, "<'&>"],
    ["<s> <m.z> <n>", { escape: "json" }, '"a b" [2] 7'],
    ["<ints>", { escape: "yaml" }, "[3, 1, 2]"],
    ["\0\n  - <lines>\n", { autoIndent: true, newline: "crlf" }, "\0\r\n  - 1\n  2\r\n"],
  ], ([text, options, expected]) => assert.equal(run(text, options), expected));

  Deno.test(`${syntax.name}: only the names that are used are listed and asked for`, () => {
    const template = compile(fill("<n> <m.a>"), { syntax });
    assert.deepEqual([template.variables, template.isStatic, compile("text", { syntax }).isStatic], [
      ["m", "n"],
      false,
      true,
    ]);
    const asked = new Set<string>();
    assert.equal(template.render((name) => (asked.add(name), DATA[name])), "7 1");
    assert.deepEqual([...asked], syntax === interpolate ? ["n", "m.a", "m"] : ["n", "m"]);
  });

  if (!opener) continue;
  Deno.test(`${syntax.name}: nesting ends at 200 levels`, () => {
    const nested = (depth: number) => before + opener.repeat(depth) + middle + closer.repeat(depth) + after;
    assert.equal(outcome(nested(199), { syntax }), "");
    assert.match(
      outcome(nested(5000), { syntax }),
      /^limit 1:\d+: the template is nested deeper than the limit of 200 levels$/,
    );
  });
}

Deno.test("a flat chain may have any length", () => {
  assert.equal(outcome(`{{0${"+1".repeat(5000)}}}`, { syntax: replvar }), "5000");
  assert.equal(outcome(`\${nil${"??nil".repeat(5000)}??m${"?.nil".repeat(5000)}}`, { syntax: expr }), "<nil>");
  assert.equal(outcome(`{{or${" 0".repeat(5000)} 1${"|print".repeat(5000)}}}`, { syntax: go }), "1");
});

testRows("evaluate gives the value of a lone tag or a bare expression, and else the text", [
  ["{{ m.z + [w] }}", {}, [2, 2]],
  ["{{ n }}\n", {}, "7\n"],
  ["{{ X }}", { undefined: "keep" }, "{{ X }}"],
  ["{{n > 1}}", { syntax: replvar }, true],
  ["{{n > 1}}", { escape: "json", syntax: replvar }, "true"],
  ["${{a: n}}", { syntax: expr }, { a: 7 }],
  [" n * 2 ", { syntax: undefined, expression: true }, 14],
  ["n << 1", { syntax: replvar, expression: true }, 14],
  ["n + n", { syntax: expr, expression: true }, 14],
  ["or .e 14", { syntax: go, expression: true }, 14],
], ([source, options, expected]) => assert.deepEqual(compile(source, options).evaluate(DATA), expected));

Deno.test("a bare expression has no delimiters, and needs a syntax that has expressions", () => {
  assert.equal(outcome("n }} x", { expression: true }), 'syntax 1:3: expected the end of the tag, found "}"');
  assert.throws(() => compile("a", { syntax: shell, expression: true }), {
    message: "the shell syntax has no expressions",
  });
});

Deno.test("custom functions come from globals, filters and the data", async (test) => {
  const twice = (n: number) => n * 2;
  await stepRows(test, [
    [go, "{{twice .n}}"],
    [handlebars, "{{twice n}}"],
    [replvar, "{{n|twice}}"],
    [expr, "${n | twice()}"],
    [templatestr, "@{twice; n}"],
  ], ([syntax, source]) => {
    for (const options of [{ globals: { twice } }, { filters: { twice } }]) {
      const template = compile(source, { syntax, ...options });
      assert.deepEqual([template.render(DATA), template.variables], ["14", ["n"]]);
    }
    if (syntax !== replvar) {
      assert.equal(render(source.replace("twice .", "call .twice ."), { n: 7, twice }, { syntax }), "14");
    }
  });
});

Deno.test("interpolate asks a callback once for each occurrence, and lists its terms", () => {
  const template = compile("${a}\\$-${b:x}${a}", { syntax: interpolate });
  let count = 0;
  assert.equal(template.render(() => ++count), "1$-23");
  assert.deepEqual(template.parts.slice(1, 3), [{ kind: "text", text: "$-" }, {
    kind: "variable",
    text: "b:x",
    name: "b",
    default: "x",
  }]);
});

Deno.test("parts give each tag's kind and source", () => {
  const parts = (source: string, syntax: Options["syntax"]) =>
    compile(source, { syntax }).parts.map(({ kind, text }) => `${kind}:${text}`);
  assert.deepEqual(parts("${ a }${b}c", expr), ["expression: a ", "expression:b", "text:c"]);
  assert.deepEqual(parts("{{if .a}}x{{/* c */}}{{end}}", go), [
    "statement:if .a",
    "text:x",
    "comment:/* c */",
    "statement:end",
  ]);
  assert.deepEqual(parts("{{#a}}x{{b}}{{/a}}", handlebars), ["statement:#a", "text:x", "expression:b", "statement:/a"]);
  assert.deepEqual(compile("@{f; ${a}}", { syntax: templatestr }).parts, [{
    kind: "function",
    text: "f; ${a}",
    inner: [{ kind: "variable", text: "a" }],
  }]);
});

Deno.test("templatestr renders one kind of tag, and tells the time", () => {
  assert.equal(render("#{n == n; ${n} | x}", DATA, { syntax: templatestrOnly("variable") }), "#{n == n; 7 | x}");
  assert.match(
    render("@{dateTime} @{time; x}", {}, { syntax: templatestr }),
    /^\d\d\/\d\d\/\d{4}( \d\d:\d\d:\d\d){2}$/,
  );
});

Deno.test("go lists the names that are read through the root", () => {
  const source = '{{define "t"}}{{.a}}{{end}}{{template "t" .}}{{index . "b-c"}}{{range .l}}{{.item}}{{$.loop}}{{end}}';
  assert.deepEqual(compile(source, { syntax: go }).variables, ["a", "b-c", "l", "loop"]);
  assert.equal(compile("{{ . }}", { syntax: go }).isStatic, false);
  assert.equal(render("{{$x := 1}}{{ . }}", { a: 1 }, { syntax: go }), "map[a:1]");
  assert.equal(
    outcome('{{block "t" .h}}<{{.}}>{{html .}}{{end}}', { syntax: go, escape: "html" }),
    "<&lt;&#39;&amp;&gt;>&lt;&#39;&amp;&gt;",
  );
});

Deno.test("the factories take more functions, a root with only .Env, and a log", () => {
  const syntax = goWith({ hasData: false, functions: { shout: ["string", (text: string) => `${text}!`] } });
  assert.equal(outcome("{{.}} {{shout .Env.A}}", { syntax, env: { A: "a" } }), "{} a!");
  assert.equal(outcome("{{.n}}", { syntax }), 'undefined 1:3: ".n" is undefined');
  const lines: string[] = [];
  assert.equal(
    outcome('{{log s n}}{{log n level="debug"}}', { syntax: handlebarsWith((line) => lines.push(line)) }),
    "",
  );
  assert.deepEqual(lines, ["a b 7"]);
});

Deno.test("a kind of templatestr tag that does not exist is refused", () => {
  assert.throws(() => templatestrOnly("nope" as "variable"), { kind: "usage", message: /^the kind of tag must be / });
});

Deno.test("a function that is given bad JSON says so once", () => {
  assert.throws(() => render('{{ mustFromJson "[1" }}', {}, { syntax: go }), {
    kind: "data",
    message:
      'the argument of "mustFromJson" is not valid JSON: expected "," or "]", but the text ends (line 1, column 3)',
  });
});
