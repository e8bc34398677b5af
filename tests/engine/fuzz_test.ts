// `deno test FILE -- RUNS` makes a long campaign of it.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { outcome, outcomeAt } from "./support.ts";

const runs = { seed: 7, numRuns: Number(Deno.args[0] ?? 1500) };
const data = { a: [1, [2, 3]], b: { c: "d", items: 1 }, s: "é😀", n: 2 };
const templates = { t: "{{ x }}{% macro m() %}{% endmacro %}{% block k %}{% endblock %}" };

const WORDS =
  ("{{ }} {% %} {# #} {%- -%} +%} ( ) [ ] { } , : . | ~ + - * ** / // % = == < ' \" \\ # ## \n \r \t \ufeff \udc80 " +
    "a b s n x 0 1.5 1e 0x 1_ 't' if elif else endif for in endfor set endset macro endmacro call endcall raw endraw block " +
    "endblock with endwith filter endfilter include import from as extends is not and or loop recursive break upper #jinja2:")
    .split(" ");

Deno.test("any soup of tokens gives text or an InlayError", async () => {
  const soup = fc.array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom("", " ", " ")), {
    maxLength: 24,
    size: "max",
  });
  const options = fc.record({
    trimBlocks: fc.boolean(),
    lstripBlocks: fc.boolean(),
    lineStatementPrefix: fc.constantFrom(undefined, "#", " #", "  "),
    lineCommentPrefix: fc.constantFrom(undefined, "##"),
  });
  await fc.assert(
    fc.property(
      fc.constantFrom("", "{{ ", "{% "),
      soup,
      fc.constantFrom("", " }}", " %}"),
      options,
      (open, words, close, options) => {
        const text = open + words.flat().join("") + close;
        assert.equal(
          typeof outcomeAt(Infinity, text, data, { ...options, templates, limits: { steps: 1e5 } }),
          "string",
        );
      },
    ),
    runs,
  );
});

const fill = (forms: string[], expr: fc.Arbitrary<string>, body: fc.Arbitrary<string>) =>
  fc.tuple(fc.constantFrom(...forms), expr, expr, expr, body, body)
    .map(([form, ...parts]) => form.replace(/\$(\d)/g, (_, i) => parts[i]));

const { body } = fc.letrec<{ expr: string; body: string }>((tie) => ({
  expr: fc.oneof(
    { maxDepth: 2, depthIdentifier: "expr" },
    fc.constantFrom(..."a b s n x y n a 0 1.0 -0.0 none true '<' loop b.c b.nope a[1] m".split(" ")),
    fill(
      ("($0 + $1)|($0 ~ $1)|($0 % $1)|($0 == $1)|($0 < $1)|($0 in $1)|($0 and $1)|(not $0)|($0 if $1 else $2)|($0 if $1)|[$0, $1]|" +
        "($0).c|($0).index|($0)[$1]|($0).items()|($0).count($1)|($0 is defined)|m($0)|m(x=$0)").split("|")
        .concat(
          "($0 | d($1))",
          "($0 | length)",
          "($0 | join(d=$1))",
          "($0 | map('upper'))",
          "($0 | upper($1))",
          "($0 | safe)",
        ),
      tie("expr"),
      fc.constant(""),
    ),
  ),
  body: fc.oneof(
    { maxDepth: 3, depthIdentifier: "body" },
    fill(
      ["{{ $0 }}", "{{ $0 }}.", "{% set x = $0 %}", "{% set x, y = $0 %}", "{% include 't' %}"],
      tie("expr"),
      fc.constant(""),
    ),
    fill(
      [
        "$3$4",
        "{% if $0 %}$3{% else %}$4{% endif %}",
        "{% for x in a %}$3{% endfor %}$4",
        "{% for x, y in $0 %}$3{% endfor %}",
        "{% for x, y in ($0).items() %}$3{% endfor %}",
        "{% for y in $0 %}$3{% if $1 %}{% break %}{% endif %}$4{% endfor %}",
        "{% for y in a if $0 %}$3{% else %}$4{% endfor %}",
        "{% macro m(x) %}{{ x }}{{ y }}{% endmacro %}$3$4",
        "{% with y = $0 %}$3{% endwith %}",
        "{% set y %}$3{% endset %}$4",
        "{% autoescape $0 %}$3{% endautoescape %}",
      ],
      tie("expr"),
      tie("body"),
    ),
  ),
}));

Deno.test("closures and generated code give the same text and the same reports", async () => {
  await fc.assert(
    fc.property(body, fc.constantFrom("error", "empty", "chain", "keep"), (text, mode) => {
      // `outcome` compares the two.
      outcome(`{% for _ in [1, 2] %}${text}{% endfor %}`, data, { templates, undefined: mode });
    }),
    runs,
  );
});
