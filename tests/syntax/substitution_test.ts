import { interpolate, shell } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "references and their operators",
  { syntax: shell },
  String.raw`
    $n＄{n}$ ==> 77$
    $ $1 ＄{} ＄{ n } $n ==> $ $1 ＄{} ＄{ n } 7
    $$n ==> $7
    \$n ==> \7
    [$X] ==> []
    ＄{n ==> ＄{n
    ＄{e:-d} ==> d
    [＄{e-d}] ==> []
    ＄{X-d} ==> d
    ＄{n:+y} ==> y
    [＄{e:+y}] ==> []
    ＄{e+y} ==> y
    [＄{X+y}] ==> []
    ＄{none:-d} ==> d
    ＄{X:-＄{Y:-$n}!} ==> 7!
    ＄{n:-＄{1}} ==> 7
    ＄{X:-＄{1}} ==> ＄{1}
    ＄{X:-$n ==> ＄{X:-7
    ＄{m.z[0]} ==> 2
    ＄{rows[1].k} ==> q
    ＄{m["a"]} ==> 1
    $m.a ==> {"z":[2],"a":1,"nil":null}.a
    ＄{m.q.r-d} ==> d
    $t ==> true
    $w ==> 2.0
    $l ==> [1,"b",null]
    [$range] ==> []
    [$constructor] ==> []
    ＄{n:=1} ==> ＄{n:=1}
    ＄{l[@]} ==> ＄{l[@]}
    ＄{n:?no}＄{e?no} ＄{e:?set it} ==> undefined 1:17: "e" is unset or empty: set it
    ＄{X?} ==> undefined 1:1: "X" is unset
  `,
);

table(
  "names, defaults and escapes",
  { syntax: interpolate },
  String.raw`
    ＄{a-b} ==> dash
    ＄{x.y} ==> flat
    ＄{m.z} ==> [2]
    ＄{w} ==> 2
    [＄{e:d}] ==> []
    ＄{none:d} ==> d
    ＄{m.nil:d} ==> d
    ＄{n.x:d} ==> d
    ＄{X:-1} ==> -1
    [＄{Y:}] ==> []
    ＄{Z:a:\b ＄{n}} ==> a:\b ＄{n}
    \$\\\n $x $＄{n} $$＄{n} $\ $ ==> $\n $x $＄{n} $$7 $\ $
    ＄{X:x}＄{Y} ==> undefined 1:9: "Y" is undefined
    ＄{a--b} ==> syntax 1:4: expected ":" or "}", found "-"
    ＄{1a} ==> syntax 1:3: expected a name, found "1"
    ＄{a:b ==> syntax 1:1: "＄{" is never closed with "}"
    a\ ==> syntax 1:2: the template ends in a backslash
  `,
);
