import { handlebars } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "the language",
  { syntax: handlebars, templates: { "p.hbs": "({{a}})", self: "{{> self}}" } },
  String.raw`
    {{h}} {{{h}}} {{w}} {{l}} [{{X.y}}{{constructor}}{{s.constructor}}] {{s.length}} \{{n}} ==> &lt;&#x27;&amp;&gt; <'&> 2 1,b, [] 3 {{n}}
    {{#each ints as |v|}}{{@index}}{{v}}{{../n}} {{/each}}{{#if e}}a{{else if n}}b{{/if}}{{lookup this "a-b"}} ==> 037 117 227 bdash
    {{> p m}}{{#> X}}d{{/X}}{{#*inline "i"}}<{{> @partial-block}}>{{/inline}}{{#> i}}{{n}}{{/i}} ==> (1)d<7>
    a⏎{{#nope 1}}{{/nope}} ==> render 2:4: unknown helper "nope"
    {{> X}} ==> not-found 1:5: cannot find the partial "X"
    {{> self}} ==> limit 1:5: the partial is nested deeper than the limit of 200 levels
    {{#a}}{{/b}} ==> syntax 1:4: the block "a" is closed as "b"
    ⏎{{a b=}} ==> syntax 2:7: unexpected "}}"
  `,
);
