import { go } from "../../syntaxes.ts";
import { table } from "./table.ts";

table(
  "actions",
  { syntax: go, env: { A: "1" } },
  String.raw`
    {{.n}} {{.w}} {{.none}} {{.l}} {{.m}} {{1e6}} {{'a'}} {{0x1F}} {{"\xc3\xa5"}} ==> 7 2 <no value> [1 b <nil>] map[a:1 nil:<nil> z:[2]] 1e+06 97 31 å
    a {{- /* c */ -}} b {{-3}} {{.Env.A}}[{{index .Env "B"}}]{{getenv "B" "d"}} ==> ab -3 1[]d
    {{$v := 1}}{{if true}}{{$v := 2}}{{end}}{{$v}}{{range .ints}}{{$v = .}}{{end}}{{$v}}{{print ($w := 5)}}{{$w}} ==> 1255
    {{range $k, $v := .m}}{{$k}}{{break}}{{else}}no{{end}}{{range $v := .none}}{{else}}{{$v}}{{end}} ==> a<no value>
    {{with .e}}a{{else}}b{{end}}{{with $x := .m}}{{.a}}{{$x.a}}{{$.n}}{{end}}{{if 0}}a{{else if $y := 2}}{{$y}}{{end}} ==> b1172
    {{template "t" .}}{{define "t"}}<{{.n}}>{{end}}{{block "b" 1}}{{$}}{{end}} ==> <7>1
    {{and 0 .X}} {{or .e "d"}} {{1 | and 2}} {{len .u}} {{index . "a-b"}} {{eq .none nil}} {{lt "a" "b"}} ==> 0 d 1 8 dash true true
    {{html .h}} {{js .h}} {{urlquery .u}} {{title "x-ray a_b"}} {{toUpper "ßé"}} ==> &lt;&#39;&amp;&gt; \u003C\'\u0026\u003E bl%C3%A5%F0%9F%98%80 X-Ray A_b ßÉ
    {{join (jsonArray "[12500000, null, [1]]") "-"}} {{(json "{\"a\": 2500000}").a}} {{bool "T"}} ==> 12500000-nil-[%!s(float64=1)] 2.5e+06 true
  `,
);

table(
  "printf",
  { syntax: go },
  String.raw`
    {{printf "%5s|%-5d|%05.1f|%+q|%#x|% X|%e|%.0f|%U|%c" "é" 3 -2.25 "é" 255 "ab" 1.0 2.5 233 233}} ==>     é|3    |-02.2|"\u00e9"|0xff|61 62|1.000000e+00|2|U+00E9|é
    {{printf "%[2]*[1]d %T %#v %x" 1 3 .l 1.5}} ==>   1 int []interface {}{1, "b", interface {}(nil)} 0x1.8p+00
    {{printf "%d %s %s" .w nil}}{{printf "%" 1}}{{printf "%[9]d"}} ==> %!d(float64=2) %!s(<nil>) %!s(MISSING)%!(NOVERB)%!(EXTRA int=1)%!d(BADINDEX)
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
