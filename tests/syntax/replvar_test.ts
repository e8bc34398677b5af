import { replvar } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "text, operators and filters",
  { syntax: replvar },
  String.raw`
    \\ \{{n}} }} {{}} {{X}} {{m.q}} {{t}} {{017}} {{5.}} {{l}} ==> \ \7 }} <nil> <nil> <nil> 1 15 5 [1 b <nil>]
    {{'\n\'{{n}}'}} {{"a\tb" == 'a\tb'}} {{'{{f}}' * 2}} {{'{{'{{n}}'}}!'}} ==> \n'7 0 5 7!
    {{-n / 2}} {{-n % 4}} {{n / w}} {{f % 2}} {{1.0 / 0}} {{'a' + 'b'}} {{l + 1}} {{'0x10' + '1e2'}} ==> -3 -3 3.5 NaN +Inf 2 0 116
    {{9223372036854775807 + 1}} {{1 << 64}} {{-8 >> 99}} {{~f}} {{1 | 2 ^ 3 & 6}} {{(1 + 2) * 3}} ==> -9223372036854775808 0 -1 -3 1 9
    {{'9' < '10'}}{{'b' < 'ab'}}{{8 == '8'}}{{X == 0}}{{'1' == '1.0'}}{{X == e}}{{7 == '7.5'}}{{t == 2}}{{2 == t}}{{l == l}} ==> 1011001101
    {{!e && e}}{{!'0'}}{{!'00'}} {{s|upper|url}} {{h | html}} {{m|json}} {{n|f}} ==> 010 A+B &lt;&#39;&amp;&gt; {"a":1,"nil":null,"z":[2]} NaN
    {{1 || X.y}} ==> render 1:8: nil has no member "y"
    {{n % 0}} ==> render 1:3: cannot divide an int by zero
    {{s << 1}} ==> render 1:3: "<<" needs a number, not other text
    {{n n}} ==> syntax 1:5: expected an operator or "}}", found "n"
    {{n ==> syntax 1:1: "{{" is never closed with "}}"
  `,
);

table(
  "JSON mode",
  { syntax: replvar, escape: "json" },
  String.raw`
    {{h}} {{w}} {{X}} {{t}} {{'{{t}}{{s}}'}} {{0.0000001}} ==> "\u003c'\u0026\u003e" 2 null true "1a b" 1e-7
    {{1.0 / 0}} ==> render 1:3: JSON has no way to write Inf or NaN
  `,
);
