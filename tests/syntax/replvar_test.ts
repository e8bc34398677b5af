import { replvar } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "text, operators and filters",
  { syntax: replvar },
  String.raw`
    \\ \{{n}} }} ==> \ \7 }}
    {{}} ==> <nil>
    {{X}} ==> <nil>
    {{m.q}} ==> <nil>
    {{t}} ==> 1
    {{017}} ==> 15
    {{5.}} ==> 5
    {{l}} ==> [1 b <nil>]
    {{'\n\'{{n}}'}} ==> \n'7
    {{"a\tb" == 'a\tb'}} ==> 0
    {{'{{f}}' * 2}} ==> 5
    {{'{{'{{n}}'}}!'}} ==> 7!
    {{-n / 2}} ==> -3
    {{-n % 4}} ==> -3
    {{n / w}} ==> 3.5
    {{f % 2}} ==> NaN
    {{1.0 / 0}} ==> +Inf
    {{'a' + 'b'}} ==> 2
    {{l + 1}} ==> 0
    {{'0x10' + '1e2'}} ==> 116
    {{9223372036854775807 + 1}} ==> -9223372036854775808
    {{1 << 64}} ==> 0
    {{-8 >> 99}} ==> -1
    {{~f}} ==> -3
    {{1 | 2 ^ 3 & 6}} ==> 1
    {{(1 + 2) * 3}} ==> 9
    {{'9' < '10'}} ==> 1
    {{'b' < 'ab'}} ==> 0
    {{8 == '8'}} ==> 1
    {{X == 0}} ==> 1
    {{'1' == '1.0'}} ==> 0
    {{X == e}} ==> 0
    {{7 == '7.5'}} ==> 1
    {{t == 2}} ==> 1
    {{2 == t}} ==> 0
    {{l == l}} ==> 1
    {{!e && e}} ==> 0
    {{!'0'}} ==> 1
    {{!'00'}} ==> 0
    {{s|upper|url}} ==> A+B
    {{h | html}} ==> &lt;&#39;&amp;&gt;
    {{m|json}} ==> {"a":1,"nil":null,"z":[2]}
    {{n|f}} ==> NaN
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
    {{h}} ==> "\u003c'\u0026\u003e"
    {{w}} ==> 2
    {{X}} ==> null
    {{t}} ==> true
    {{'{{t}}{{s}}'}} ==> "1a b"
    {{0.0000001}} ==> 1e-7
    {{1.0 / 0}} ==> render 1:3: JSON has no way to write Inf or NaN
  `,
);
