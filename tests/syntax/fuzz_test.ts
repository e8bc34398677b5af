// Any input gives text or an InlayError. For a long campaign, pass a count: `deno test tests/syntax/fuzz_test.ts -- 100000`.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { bash, expr, go, handlebars, interpolate, replvar, shell, templatestr } from "../../syntaxes.ts";
import { mutated, RUNS, soup } from "../data/support.ts";
import { outcome } from "./table.ts";

const COMMON = [
  " ",
  " ",
  "\n",
  "\\",
  "\0",
  "😀",
  ..."n s l m none X 0 1 2.5 . , ( ) [ ] { } ' \" ` - | : constructor __proto__".split(" "),
];

/** Each syntax, its tokens, and valid templates to damage. */
const CASES = [
  [bash, "$ ${ := # % / // ^ , : [ ] * \\ ' $' ${n ${s", ["${X:=${s/[a-b]/'&'}} ${s:n-6:(1)} ${#u} $$"]],
  [shell, "$ ${ :- :+ ? ${n ${m.z[0]", ["${X:-${m.z[0]:+a}b} $n"]],
  [interpolate, "$ ${ ${n", ["${m.a:d} \\$ $$"]],
  [go, "{{ }} {{- -}} if else end range with $x := = define template /* */ printf index eq .m nil", [
    '{{range $k, $v := .m}}{{printf "%5.2v %[1]q" $v | len}}{{else}}{{end}}',
    '{{define "t"}}{{index . "l" 1}}{{end}}{{if $x := and .n .s}}{{template "t" .}}{{end}}',
  ]],
  [handlebars, "{{ }} {{# {{/ {{> {{! {{{ }}} else each if ../ @ ~ = as * ^", [
    '{{#each l as |v|}}{{lookup ../m "a"}}{{else}}x{{/each}}{{#*inline "p"}}{{n}}{{/inline}}{{> p a=1}}',
  ]],
  [replvar, "{{ }} + * / % << >> == < && ! ~ ^ json", ["{{(n + m.a) << '{{f}}' == !s|json}}"]],
  [expr, "${ + ** / % .. ?? ?. ? < == not in # let = ; if else map reduce sort matches $env", [
    "${ let k = m?.z[0:1]; reduce(map(ints, # ** 2), #acc + #index, 0) < n ? {a: k} : nil ?? 1 }",
    "${ s matches '(?i)[[:alpha:]\\\\d]+\\\\pL{1,2}' } ${ rows | sortBy(.v) | groupBy(.k) | toJSON() | split('', 2) }",
  ]],
  [templatestr, "${ @{ #{ ?{ ; == :: _:: i/ int/ uppercase", [
    '#{(i/1, "${s}") == l[0]; @{uppercase; m.${key}} | ?{int/n; 1::a, 7::b, _::c}}',
  ]],
] as const;

for (const [syntax, words, samples] of CASES) {
  Deno.test(`${syntax.name}: any input gives text or an error with a position`, async () => {
    const pieces = [...COMMON, ...words.split(" ")];
    const sources = fc.oneof(soup(pieces), mutated(fc.constantFrom<string>(...samples), pieces));
    const modes = fc.constantFrom(undefined, "error" as const, "empty" as const, "keep" as const);
    await fc.assert(
      fc.property(sources, modes, (source, mode) => {
        assert.doesNotMatch(outcome(source, { syntax, undefined: mode }), /^\w+ undefined:undefined/);
      }),
      RUNS,
    );
  });
}
