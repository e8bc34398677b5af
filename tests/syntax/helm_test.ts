// The outputs of toYaml and fromYaml are those of Helm 3.19.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { go } from "../../syntaxes.ts";
import { testRows } from "../support/rows.ts";
import { outcome, table } from "./table.ts";

table(
  "Helm: YAML",
  { syntax: go },
  String.raw`
    {{toYaml .m}} ==> a: 1⏎nil: null⏎z:⏎- 2
    {{toYaml (list .m.z .m.z dict list .w 1e20 1234567.5)}} ==> - - 2⏎- - 2⏎- {}⏎- []⏎- 2⏎- 1e+20⏎- 1.2345675e+06
    {{toYaml (list "y" "1_000" "0o7" "0:30" "2001-1-2" "" "=" "a: b" .u)}} ==> - "y"⏎- "1_000"⏎- "0o7"⏎- "0:30"⏎- "2001-1-2"⏎- ""⏎- =⏎- 'a: b'⏎- "blå\U0001F600"
    {{toYaml (dict "a10" 1 "a2" 1 "a1b" 1 "A" 1 "_" 1)}} ==> _: 1⏎A: 1⏎a2: 1⏎a10: 1⏎a1b: 1
    {{toYaml (dict "k" .lines "t" "a\n\tb")}} ==> k: |-⏎  1⏎  2⏎t: "a\n\tb"
    {{toYaml (dict "k" (print (repeat 80 "x") " y"))}} ==> k: ${"x".repeat(80)}⏎  y
    {{toYaml .none}} {{toYaml "a"}} ==> null a
    {{fromYaml "{a: y, b: 010, c: 1:30, d: 1e3, e: 2001-01-02, f: 2000000, 1: Off}"}} ==> map[1:false a:true b:8 c:1:30 d:1000 e:2001-01-02 f:2e+06]
    {{fromYaml "a: &x {k: 1}\nb: {<<: *x}\n---\nc: 1"}} {{fromYaml ""}} ==> map[a:map[k:1] b:map[k:1]] map[]
    {{fromYamlArray "- a"}} {{fromJsonArray "[1]"}} ==> [a] [1]
    {{fromYaml "- a"}} ==> data 1:3: the argument of "fromYaml" holds a list, not a map
  `,
);

table(
  "Helm: include and tpl",
  { syntax: go, env: { A: "1" } },
  String.raw`
    {{include (print "t" 1) .m | upper}}{{define "t1"}}a{{.a}}{{end}} ==> A1
    {{define "t"}}{{if .}}{{.}}{{include "t" (sub . 1)}}{{end}}{{end}}{{include "t" 3}} ==> 321
    {{include "t" .}} ==> render 1:3: the template "t" is not defined
    {{tpl "{{.n}} {{$.Env.A}} [{{.none}}]" .}} ==> 7 1 []
    {{define "t"}}<{{.}}>{{end}}{{tpl "{{template \"t\" 1}}{{include \"t\" 2}}" .}} ==> <1><2>
    {{define "t"}}a{{end}}{{tpl "{{define \"t\"}}b{{end}}{{template \"t\"}}" .}}{{template "t"}} ==> ba
    {{tpl "{{tpl \"\" .}}{{tpl .t 1}}{{.t}}" (dict "t" "{{.}}")}} ==> 1{{.}}
    {{range until 3}}{{tpl "{{.}}" .}}{{end}}[{{tpl " " .}}] ==> 012[ ]
    {{tpl "x{{.nope}}" .}} ==> undefined 1:4: ".nope" is undefined
    {{$t := "{{tpl . .}}"}}{{tpl $t $t}} ==> limit 1:1: includes and macros are nested deeper than the limit of 200 levels
  `,
);

Deno.test("go: the text of tpl counts against the render's steps", () => {
  assert.throws(() => render('{{tpl "{{range 100000}}x{{end}}" .}}', {}, { syntax: go, limits: { steps: 1000 } }), {
    kind: "limit",
  });
});

const DEFINED = '{{define "labels"}}app: {{.a}}\nn: {{.m.k}}{{end}}';

testRows("go: Helm's functions under --escape yaml", [
  ['l:{{include "labels" . | nindent 2}}\n', 'l:\n  app: "x: y"\n  n: [1, "no"]\n'],
  ['u: "{{tpl "/{{.q}}/" . | trim}}"\n', 'u: "/\\"/"\n'],
  [
    "m:\n  {{- toYaml .m | nindent 2}}\no:\n{{toYaml .m | indent 2}}\n",
    'm:\n  k:\n  - 1\n  - "no"\no:\n  k:\n  - 1\n  - "no"\n',
  ],
  ["m:\n  {{toYaml .m}}\n", "render 3:5: the later lines of this YAML are not indented to suit its place"],
  ['q: {{include "labels" . | quote}}\nu: {{tpl "{{.a}}" . | upper}}', 'q: "app: x: y\\nn: [1 no]"\nu: "X: Y"'],
  [
    '{{define "y"}}m:{{toYaml .m | nindent 2}}{{end}}o:{{include "y" . | nindent 2}}\n',
    'o:\n  m:\n    k:\n    - 1\n    - "no"\n',
  ],
], ([template, expected]) => {
  const data = { a: "x: y", q: '"', m: { k: [1, "no"] } };
  assert.equal(outcome(DEFINED + template, { syntax: go, escape: "yaml" }, data), expected);
});

table(
  "Helm under --escape html",
  { syntax: go, escape: "html" },
  String.raw`
    {{tpl "<b>{{.h}}</b>" . | indent 1}} ==>  <b>&lt;&#39;&amp;&gt;</b>
    {{tpl "{{.h}}" . | upper}} ==> render 1:20: "upper" cannot take the output of a template, which is escaped already
  `,
);
