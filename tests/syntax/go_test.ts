import { go } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "actions",
  { syntax: go, env: { A: "1" } },
  String.raw`
    {{.n}} ==> 7
    {{.w}} ==> 2
    {{.none}} ==> <no value>
    {{.l}} ==> [1 b <nil>]
    {{.m}} ==> map[a:1 nil:<nil> z:[2]]
    {{1e6}} ==> 1e+06
    {{'a'}} ==> 97
    {{0x1F}} ==> 31
    {{"\xc3\xa5"}} ==> å
    a {{- /* c */ -}} b {{-3}} ==> ab -3
    {{.Env.A}} ==> 1
    [{{index .Env "B"}}] ==> []
    {{getenv "B" "d"}} ==> d
    {{$v := 1}}{{if true}}{{$v := 2}}{{end}}{{$v}}{{range .ints}}{{$v = .}}{{end}}{{$v}} ==> 12
    {{print ($w := 5)}}{{$w}} ==> 55
    {{range $k, $v := .m}}{{$k}}{{break}}{{else}}no{{end}} ==> a
    {{range $v := .none}}{{else}}{{$v}}{{end}} ==> <no value>
    {{with .e}}a{{else}}b{{end}} ==> b
    {{with $x := .m}}{{.a}}{{$x.a}}{{$.n}}{{end}} ==> 117
    {{if 0}}a{{else if $y := 2}}{{$y}}{{end}} ==> 2
    {{template "t" .}}{{define "t"}}<{{.n}}>{{end}} ==> <7>
    {{block "b" 1}}{{$}}{{end}} ==> 1
    {{and 0 .X}} ==> 0
    {{or .e "d"}} ==> d
    {{1 | and 2}} ==> 1
    {{len .u}} ==> 8
    {{index . "a-b"}} ==> dash
    {{eq .none nil}} ==> true
    {{lt "a" "b"}} ==> true
    {{html .h}} ==> &lt;&#39;&amp;&gt;
    {{js .h}} ==> \u003C\'\u0026\u003E
    {{urlquery .u}} ==> bl%C3%A5%F0%9F%98%80
    {{title "x-ray a_b"}} ==> X-Ray A_b
    {{toUpper "ßé"}} ==> ßÉ
    {{join (jsonArray "[12500000, null, [1]]") "-"}} ==> 12500000-nil-[%!s(float64=1)]
    {{(json "{\"a\": 2500000}").a}} ==> 2.5e+06
    {{bool "T"}} ==> true
  `,
);

table(
  "printf",
  { syntax: go },
  String.raw`
    [{{printf "%5s" "é"}}] ==> [    é]
    [{{printf "%-5d" 3}}] ==> [3    ]
    {{printf "%05.1f" -2.25}} ==> -02.2
    {{printf "%+q" "é"}} ==> "\u00e9"
    {{printf "%#x" 255}} ==> 0xff
    {{printf "% X" "ab"}} ==> 61 62
    {{printf "%e" 1.0}} ==> 1.000000e+00
    {{printf "%.0f" 2.5}} ==> 2
    {{printf "%U" 233}} ==> U+00E9
    {{printf "%c" 233}} ==> é
    {{printf "%[2]*[1]d %T %#v %x" 1 3 .l 1.5}} ==>   1 int []interface {}{1, "b", interface {}(nil)} 0x1.8p+00
    {{printf "%d %s %s" .w nil}} ==> %!d(float64=2) %!s(<nil>) %!s(MISSING)
    {{printf "%" 1}} ==> %!(NOVERB)%!(EXTRA int=1)
    {{printf "%[9]d"}} ==> %!d(BADINDEX)
  `,
);

table(
  "the kind of an error tells parsing, bad JSON and running apart",
  { syntax: go },
  String.raw`
    {{if 1}} ==> syntax 1:3: "if" is never closed with "end"
    {{shout 1}} ==> syntax 1:3: unknown function "shout"
    {{$x}} ==> syntax 1:3: the variable "$x" is not declared
    {{define"a"}}{{end}} ==> syntax 1:9: unexpected "\"" after a name
    {{define "a"}}x{{end}}{{define "a"}}y{{end}} ==> syntax 1:25: the template "a" is defined twice
    {{json "[1]"}} ==> data 1:3: the argument of "json" holds a list, not a map
    {{$x = 1}} ==> render 1:3: the variable "$x" is not declared
    {{$x := $x}} ==> render 1:9: the variable "$x" is not declared
    {{if 1}}{{else if$}}{{end}} ==> syntax 1:18: unexpected "$" after a name
    {{eq .w 2}} ==> render 1:3: cannot compare a float with an int
    {{toUpper 1}} ==> render 1:3: argument 1 of "toUpper" must be a string, not an int
    {{template "x"}} ==> render 1:1: the template "x" is not defined
    {{if .m.q}}{{end}}{{$x := .X}} ==> undefined 1:6: ".m.q" is undefined⏎undefined 1:27: ".X" is undefined
    {{define "a"}}{{template "a"}}{{end}}{{template "a"}} ==> limit 1:15: includes and macros are nested deeper than the limit of 200 levels
  `,
);
