import assert from "node:assert/strict";
import { compile, render } from "../../mod.ts";
import { bash, shell } from "../../syntaxes.ts";
import { outcome } from "./table.ts";

const CASES = [
  ["an assignment lasts", "${X:=a} $X ${X:=b} ${e=c}|${e:=d} $e", "a a a |d d"],
  ["an assignment that is not reached", "${n:-${X:=a}}[$X]", "7[]"],
  ["paths", "${m.z[0]:-x} ${rows[0].k^} ${#rows[0].k}", "2 P 1"],
  ["characters, not bytes", "${#u} ${u: -1} ${u^^} ${u%?}", "4 😀 BLÅ😀 blå"],
  ["dollar signs", "$$n $${n} \\$n \\\\$n a\\\\b $ $$$n ${X:-$$n}", "$n ${n} $n \\7 a\\\\b $ $7 $n"],
  ["what only a shell can fill in", "$(POD_NAME) $(id) $1 `id`", "$(POD_NAME) $(id) $1 `id`"],
  ["indirection", "${!n}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["a transformation", "${n@Q}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["all items", "${l[@]}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["an argument", "${1}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["a change of case that is not there", "${s~}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["no offset", "${s:}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["arithmetic", "$((i + $n))", "$((i + 7))"],
  [
    "a command in a word",
    "${X:-$(id)}",
    "syntax 1:6: the bash syntax cannot expand a command, arithmetic or a script's argument",
  ],
  ["a home folder", "${s/#~/x}", "syntax 1:5: bash would put a home folder in place of this ~"],
  ["an open brace", "${s#a", 'syntax 1:1: "${" is never closed with "}"'],
  ["an open quote", "${X:-it's}", "syntax 1:6: a quote or brace in this word is never closed"],
  ["assigning to a path", "${m.q:=1}", "syntax 1:3: only a name can be assigned, not a path"],
  ["an offset that is text", "${u:s}", "render 1:1: the offset or length of the slice is not a whole number"],
  ["an operator that offsets lack", "${u:1<<1}", "syntax 1:1: the bash syntax does not have this form of ${...}"],
  ["division by zero", "${u:1/0}", "render 1:5: the slice divides by zero, or has a number that is too large"],
  ["a slice that ends too early", "${s:2:-2}", "render 1:1: the slice ends before it starts"],
  ["an unknown class", "${s#[[:x:]]}", "render 1:1: the pattern has a class that is not known"],
];
for (const [name, source, expected] of CASES) {
  Deno.test(`bash: ${name}`, () => assert.equal(outcome(source, { syntax: bash }), expected));
}

Deno.test("bash: an assignment ends with its render", () => {
  const template = compile("${X:=$a}", { syntax: bash });
  assert.deepEqual([template.render({ a: 1 }), template.render({ a: 2 })], ["1", "2"]);
});

Deno.test("bash: the names in words and offsets are among its variables", () => {
  assert.deepEqual(compile("${a/$b/${c.x}} ${d:e:${#f}}", { syntax: bash }).variables, ["a", "b", "c", "d", "e", "f"]);
});

Deno.test("bash: an operator on an undefined name follows the mode", () => {
  const source = "${X^^} ${#X} ${s:Y} ${Z:=a}$Z";
  assert.equal(outcome(source, { syntax: bash, undefined: "keep" }), "${X^^} ${#X} ${s:Y} aa");
  assert.equal(outcome("${X%a}", { syntax: bash, undefined: "error" }), 'undefined 1:3: "X" is undefined');
});

Deno.test("bash: a pattern of many stars does not backtrack", () => {
  const v = "a".repeat(50_000);
  assert.equal(render("${v//*a*a*a*a*b/x}", { v }, { syntax: bash }), v);
});

const WARNINGS = [
  [shell, "${a:=1} ${a%.*} ${#a} ${a:1:2} ${a: -1} ${a/b/c} ${a^^}", 7],
  [shell, "${a:-1} ${1} ${a b} ${l[@]} ${env:HOME} $(id) ${a#", 0],
  [bash, "$(id) /$1 $((1)) $$(id) \\$1 $(POD_NAME) ^a$", 0],
] as const;
for (const [syntax, text, count] of WARNINGS) {
  Deno.test(`${syntax.name}: ${count} warnings for ${text}`, () => {
    const places = [];
    syntax.parse({ name: "t", text }, { syntax, warn: ({ span }) => places.push(span.start) });
    assert.deepEqual([places.length, new Set(places).size], [count, count]);
  });
}
