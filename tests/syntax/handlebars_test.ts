import { handlebars } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "the language",
  { syntax: handlebars, templates: { "p.hbs": "({{a}})", self: "{{> self}}" } },
  String.raw`
    {{h}} ==> &lt;&#x27;&amp;&gt;
    {{{h}}} ==> <'&>
    {{w}} ==> 2
    {{l}} ==> 1,b,
    [{{X.y}}] ==> []
    [{{constructor}}] ==> []
    [{{s.constructor}}] ==> []
    {{s.length}} ==> 3
    \{{n}} ==> {{n}}
    {{#each ints as |v|}}{{@index}}{{v}}{{../n}} {{/each}}. ==> 037 117 227 .
    {{#if e}}a{{else if n}}b{{/if}} ==> b
    {{lookup this "a-b"}} ==> dash
    {{> p m}} ==> (1)
    {{#> X}}d{{/X}} ==> d
    {{#*inline "i"}}<{{> @partial-block}}>{{/inline}}{{#> i}}{{n}}{{/i}} ==> <7>
    a⏎{{#nope 1}}{{/nope}} ==> render 2:4: unknown helper "nope"
    {{> X}} ==> not-found 1:5: cannot find the partial "X"
    {{> self}} ==> limit 1:5: the partial is nested deeper than the limit of 200 levels
    {{#a}}{{/b}} ==> syntax 1:4: the block "a" is closed as "b"
    ⏎{{a b=}} ==> syntax 2:7: unexpected "}}"
  `,
);
