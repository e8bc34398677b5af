import { templatestr } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "the four kinds of tag",
  { syntax: templatestr },
  String.raw`
    ＄{m.＄{key}} ＄{none} ＄{l[2]} ＄{ints[＄{m.a}]} ＄{a-b} ＄{ n } ＄{l[0].b} ＄{x ＄{n}} ==> 1 none <nil> 1 dash ＄{ n } ＄{l[0].b} ＄{x 7}
    @{uppercase; s} @{swapcase; u} @{uppercaseFirst; m.nil} [@{uppercaseFirst; e}] ==> A B BLÅ😀 None []
    #{n == i/7; y | n}#{n == f/7; y | n}#{u == '#; '; y | n}#{u <= i/4; y | n}#{X == ''; y | n}#{ints == (i/3, i/1 i/2); y | n} ==> ynnyyy
    #{i/＄{n} > i/-1_0; a | b; c | d} #{t == b/True; ＄{e} | n}. #{n==n; y | n} #{n == n; y | } ==> a | b; c . #{n==n; y | n} #{n == n; y | }
    ?{key; a::1, a::x::y, z, b::2, _::d} ?{n; 7::a, 8::b, _::c, d} ?{int/n; x::a, 7::b, _::c} ?{float/w; 2::a, 3::b, _::c} ?{key; a::1, _::d} ==> x::y, z c, d b a ?{key; a::1, _::d}
    #{n == n; y | ＄{X}} ==> undefined 1:15: "X" is undefined (NotFoundVariableError)
    ＄{l[3]} ==> render 1:1: the index in "l[3]" is past the end of the list (IndexError)
    ＄{n[0]} ==> render 1:1: "n[0]" indexes something that is not a list (NotAArrayError)
    @{uppercase; 'a'} ==> render 1:1: "uppercase" takes one variable (NotFoundVariableError)
    @{shout; n} ==> render 1:1: unknown function "shout" (NotFoundFunctionError)
  `,
);
