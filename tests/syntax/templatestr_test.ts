import { templatestr } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "the four kinds of tag",
  { syntax: templatestr },
  String.raw`
    ＄{m.＄{key}} ==> 1
    ＄{none} ==> none
    ＄{l[2]} ==> <nil>
    ＄{ints[＄{m.a}]} ==> 1
    ＄{a-b} ==> dash
    ＄{ n } ＄{l[0].b} ＄{x ＄{n}} ==> ＄{ n } ＄{l[0].b} ＄{x 7}
    @{uppercase; s} ==> A B
    @{swapcase; u} ==> BLÅ😀
    @{uppercaseFirst; m.nil} ==> None
    [@{uppercaseFirst; e}] ==> []
    #{n == i/7; y | n} ==> y
    #{n == f/7; y | n} ==> n
    #{u == '#; '; y | n} ==> n
    #{u <= i/4; y | n} ==> y
    #{X == ''; y | n} ==> y
    #{ints == (i/3, i/1 i/2); y | n} ==> y
    #{i/＄{n} > i/-1_0; a | b; c | d} ==> a | b; c
    #{t == b/True; ＄{e} | n}. ==> .
    #{n==n; y | n} ==> #{n==n; y | n}
    #{n == n; y | } ==> #{n == n; y | }
    ?{key; a::1, a::x::y, z, b::2, _::d} ==> x::y, z
    ?{n; 7::a, 8::b, _::c, d} ==> c, d
    ?{int/n; x::a, 7::b, _::c} ==> b
    ?{float/w; 2::a, 3::b, _::c} ==> a
    ?{key; a::1, _::d} ==> ?{key; a::1, _::d}
    #{n == n; y | ＄{X}} ==> undefined 1:15: "X" is undefined (NotFoundVariableError)
    ＄{l[3]} ==> render 1:1: the index in "l[3]" is past the end of the list (IndexError)
    ＄{n[0]} ==> render 1:1: "n[0]" indexes something that is not a list (NotAArrayError)
    @{uppercase; 'a'} ==> render 1:1: "uppercase" takes one variable (NotFoundVariableError)
    @{shout; n} ==> render 1:1: unknown function "shout" (NotFoundFunctionError)
  `,
);
