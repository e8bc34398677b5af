import { interpolate, shell } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "references and their operators",
  { syntax: shell },
  String.raw`
    $n＄{n}$ $1 ＄{} ＄{ n } $$n \$n [$X] ＄{n ==> 77$ $1 ＄{} ＄{ n } $7 \7 [] ＄{n
    ＄{e:-d}|＄{e-d}|＄{X-d}|＄{n:+y}|＄{e:+y}|＄{e+y}|＄{X+y}|＄{none:-d} ==> d||d|y||y||d
    ＄{X:-＄{Y:-$n}!} ＄{n:-＄{1}} ＄{X:-＄{1}} ＄{X:-$n ==> 7! 7 ＄{1} ＄{X:-7
    ＄{m.z[0]} ＄{rows[1].k} ＄{m["a"]} $m.a ＄{m.q.r-d} ==> 2 q 1 {"z":[2],"a":1,"nil":null}.a d
    $t $w $l [$range$constructor] ＄{n:=1} ＄{l[@]} ==> true 2.0 [1,"b",null] [] ＄{n:=1} ＄{l[@]}
    ＄{n:?no}＄{e?no} ＄{e:?set it} ==> undefined 1:17: "e" is unset or empty: set it
    ＄{X?} ==> undefined 1:1: "X" is unset
  `,
);

table(
  "names, defaults and escapes",
  { syntax: interpolate },
  String.raw`
    ＄{a-b} ＄{x.y} ＄{m.z} ＄{w} [＄{e:d}] ＄{none:d} ＄{m.nil:d} ＄{n.x:d} ==> dash flat [2] 2 [] d d d
    ＄{X:-1}＄{Y:}＄{Z:a:\b ＄{n}} ==> -1a:\b ＄{n}
    \$\\\n $x $＄{n} $$＄{n} $\ $ ==> $\n $x $＄{n} $$7 $\ $
    ＄{X:x}＄{Y} ==> undefined 1:9: "Y" is undefined
    ＄{a--b} ==> syntax 1:4: expected ":" or "}", found "-"
    ＄{1a} ==> syntax 1:3: expected a name, found "1"
    ＄{a:b ==> syntax 1:1: "＄{" is never closed with "}"
    a\ ==> syntax 1:2: the template ends in a backslash
  `,
);
