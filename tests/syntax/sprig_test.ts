// The results in the first tables are those of Go 1.19 with Sprig 3.2.3, under missingkey=zero.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { go } from "../../syntaxes.ts";
import { runInlay } from "../compat/in_process.ts";
import { table } from "./table.ts";

const LENIENT = { syntax: go, env: { A: "1" }, undefined: "empty" } as const;

table(
  "Sprig: defaults and the environment",
  LENIENT,
  String.raw`
    {{.Env.NO | default "d"}} ==> d
    {{.Env.A | default "d"}} ==> 1
    {{default 1 0}} ==> 1
    {{default 1 .el}} ==> 1
    {{default 1}} ==> 1
    {{.absent | default 2}} ==> 2
    [{{.Env.NO}}] ==> []
    {{eq .Env.NO ""}} ==> true
    {{ne .Env.NO "x"}} ==> true
    {{quote .Env.NO}} ==> ""
    [{{quote .absent}}] ==> []
    {{toJson .absent}} ==> null
    {{$e := .Env}}{{range .ints}}{{$e.NO | default .}}{{$.Env.A}}{{end}} ==> 311121
    {{coalesce "" 0 "b"}} ==> b
    {{empty .m}} ==> false
    {{all 1 ""}} ==> false
    {{any 1 ""}} ==> true
    {{ternary "y" "n" (empty .Env.NO)}} ==> y
    {{env "A"}} ==> 1
    [{{env "NO"}}] ==> []
    [{{expandenv "$A-＄{A}x $NO$ ＄{}"}}] ==> [1-1x $ ]
    {{kindOf .l}} ==> slice
    {{kindOf .none}} ==> invalid
    {{kindIs "map" .m}} ==> true
    {{typeOf .w}} ==> float64
    {{typeIs "string" .s}} ==> true
    {{deepEqual .m .m}} ==> true
    {{deepEqual 2 .w}} ==> false
  `,
);

table(
  "Sprig: text",
  LENIENT,
  String.raw`
    {{"a b" | upper | quote}} ==> "A B"
    {{squote 1 nil "x"}} ==> '1' 'x'
    {{cat "a" nil 2}} ==> a 2
    {{lower "É"}} ==> é
    [{{trim " \ta\n"}}] ==> [a]
    {{trimAll "-_" "-_a-"}} ==> a
    {{"https://h/" | trimPrefix "https://" | trimSuffix "/"}} ==> h
    {{contains "b" "abc"}} ==> true
    {{hasPrefix "b" "abc"}} ==> false
    {{hasSuffix "c" "abc"}} ==> true
    {{replace "" "-" "åb"}} ==> -å-b-
    {{repeat 2 "ab"}} ==> abab
    {{trunc 2 "abc"}} ==> ab
    {{trunc -2 "abc"}} ==> bc
    {{substr 1 9 "abc"}} ==> bc
    {{plural "a" "b" 2}} ==> b
    {{"a\n\nb" | indent 2 | quote}} ==> "  a\n  \n  b"
    {{"a" | nindent 1 | quote}} ==> "\n a"
    {{$s := splitn ":" 2 "h"}}{{$s._0}}:{{$s._1 | default 80}} ==> h:80
    {{split "." "a.b"}} ==> map[_0:a _1:b]
    {{splitList "," "a,,b" | compact}} ==> [a b]
    {{splitList "," "" | len}} ==> 1
    {{join "," .l}} ==> 1,b
    {{.ints | join "-"}} ==> 3-1-2
    {{join "," "a"}} ==> a
    [{{join "," .none}}] ==> []
    {{toStrings .l}} ==> [1 b]
    {{toString .f}} ==> 2.5
    {{snakecase "HTTPServer http2xx Bld4Floor3rd"}} ==> http_server_http_2xx_bld4_floor_3rd
    {{kebabcase "fooBar_x"}} ==> foo-bar-x
    {{camelcase "_http__server-id"}} ==> _Http_ServerId
    {{swapcase "aB"}} ==> Ab
    {{untitle "Ab Cd"}} ==> ab cd
    {{initials "ab cd"}} ==> ac
    {{nospace " a b"}} ==> ab
    {{abbrev 5 "abcdefg"}} ==> ab...
    {{abbrevboth 5 10 "1234 5678 9123 4"}} ==> ...5678...
    {{wrap 4 "ab cd efghij k" | quote}} ==> "ab\ncd\nefghij\nk"
    {{wrapWith 4 "|" "ab cd efghij k"}} ==> ab|cd|efgh|ij k
  `,
);

table(
  "Sprig: lists and dicts",
  LENIENT,
  String.raw`
    {{first .l}} ==> 1
    {{last .ints}} ==> 2
    {{rest .ints}} {{.ints}} ==> [1 2] [3 1 2]
    {{initial .ints}} ==> [3 1]
    {{first list}} ==> <no value>
    {{rest list | toJson}} ==> null
    {{list | toJson}} ==> []
    {{append .ints 4}} {{.ints}} ==> [3 1 2 4] [3 1 2]
    {{prepend .ints 0}} {{.ints}} ==> [0 3 1 2] [3 1 2]
    {{concat .ints (list .ints)}} {{.ints}} ==> [3 1 2 [3 1 2]] [3 1 2]
    {{reverse .ints}} {{.ints}} ==> [2 1 3] [3 1 2]
    {{chunk 2 .ints}} ==> [[3 1] [2]]
    {{uniq (list 1 1.0 "1" 1 (list) (list))}} ==> [1 1 1 []]
    {{without .ints 1 2}} {{.ints}} ==> [3] [3 1 2]
    {{has 1 .ints}} ==> true
    {{has "1" .ints}} ==> false
    {{mustSlice .ints 1 2}} ==> [1]
    {{sortAlpha (list 10 9 "a")}} ==> [10 9 a]
    {{$d := dict "a" 1 "b"}}{{$_ := set $d "c" 3}}{{$_ := unset $d "a"}}{{$d}} {{hasKey $d "b"}} [{{get $d "x"}}] {{keys $d | sortAlpha}} ==> map[b: c:3] true [] [b c]
    {{pick .m "a" "q"}} {{.m.z}} ==> map[a:1] [2]
    {{omit .m "a"}} {{.m.a}} ==> map[nil:<nil> z:[2]] 1
    {{pluck "a" .m dict .m}} ==> [1 1]
    {{dig "m" "a" 0 .}} ==> 1
    {{dig "m" "q" "r" 0 .}} ==> 0
    {{values (dict "a" 1)}} ==> [1]
    {{merge (dict "a" 0 "b" 1 "m" (dict "x" 1)) (dict "a" 2 "b" 2 "m" (dict "x" 2 "y" 2))}} ==> map[a:2 b:1 m:map[x:1 y:2]]
    {{mergeOverwrite (dict "a" 1 "m" (dict "x" 1 "z" 1)) (dict "a" "" "m" (dict "x" 2))}} ==> map[a: m:map[x:2 z:1]]
    {{$c := deepCopy .m}}{{$_ := set $c "a" 2}}{{.m.a}}{{$_ := set .m "a" 3}}{{.m.a}}{{$c.a}} ==> 132
    {{$_ := set . "new" 1}}{{$_ := set $ "n" 2}}{{$_ := unset . "s"}}{{.new}}{{$.n}}{{index . "n"}}{{.s | default "-"}} ==> 122-
    {{define "t"}}{{.root.Env.A}}{{.root.n}}{{.x}}{{end}}{{template "t" (dict "root" $ "x" 0)}} ==> 170
  `,
);

table(
  "Sprig: numbers",
  LENIENT,
  String.raw`
    {{add 1 "2" 2.9 true}} ==> 6
    {{add1 .Env.A}} ==> 2
    {{sub 1 3}} ==> -2
    {{mul 2 "0x10"}} ==> 32
    {{div -7 2}} ==> -3
    {{mod -7 2}} ==> -1
    {{max 1 "5"}} ==> 5
    {{min 1 5}} ==> 1
    {{atoi "010"}} ==> 10
    {{int "010"}} ==> 8
    {{int "2.0"}} ==> 2
    {{int .Env.NO}} ==> 0
    {{float64 "1e3"}} ==> 1000
    {{toDecimal "755"}} ==> 493
    {{add 9223372036854775807 1}} ==> -9223372036854775808
    {{addf 0.1 0.2}} ==> 0.3
    {{subf 1 0.9}} ==> 0.1
    {{mulf 1.1 3}} ==> 3.3
    {{divf 2 3}} ==> 0.6666666666666667
    {{add1f 0.5}} ==> 1.5
    {{maxf 1 2.5}} ==> 2.5
    {{minf 1 2.5}} ==> 1
    {{floor -1.5}} ==> -2
    {{ceil "1.2"}} ==> 2
    {{round 1.255 1}} ==> 1.3
    {{until 3}} ==> [0 1 2]
    {{until -2}} ==> [0 -1]
    {{untilStep 0 5 2}} ==> [0 2 4]
    {{untilStep 0 5 0}} ==> []
    {{seq 3}} ==> 1 2 3
    {{seq 2 0}} ==> 2 1 0
    {{seq 0 2 5}} ==> 0 2 4
  `,
);

table(
  "Sprig: regular expressions, encodings, paths and versions",
  LENIENT,
  String.raw`
    {{regexMatch "^\\d+$" "12"}} ==> true
    {{regexFind "[a-c]+" "xbcx"}} ==> bc
    {{regexFindAll "a*" "baac" -1 | toJson}} ==> ["","aa",""]
    {{regexSplit ",\\s*" "a, b,c" 2}} ==> [a b,c]
    {{regexReplaceAll "(?P<k>\\w)=(\\w)" "a=b" "$2＄{k}$1x$$"}} ==> ba$
    {{regexReplaceAllLiteral "x*" "axb" "$1"}} ==> $1a$1b$1
    {{regexQuoteMeta "a.b-c"}} ==> a\.b-c
    {{b64enc "å"}} ==> w6U=
    {{b64dec "w6U=\n"}} ==> å
    {{b32enc "abc"}} ==> MFRGG===
    {{b32dec "MFRGG==="}} ==> abc
    {{sha1sum "a" | trunc 8}} ==> 86f7e437
    {{sha256sum "a" | trunc 8}} ==> ca978112
    {{adler32sum "a"}} ==> 6422626
    {{toJson .m}} ==> {"a":1,"nil":null,"z":[2]}
    {{toJson .h}} ==> "\u003c'\u0026\u003e"
    {{toRawJson .h}} ==> "<'&>"
    {{toPrettyJson (list 1 dict) | quote}} ==> "[\n  1,\n  {}\n]"
    {{(fromJson "{\"a\": 2500000}").a}} ==> 2.5e+06
    {{base "a/b/"}} ==> b
    {{dir "/a/b.c"}} ==> /a
    {{clean "a/../../b/."}} ==> ../b
    {{ext "a.b/c.tar.gz"}} ==> .gz
    {{isAbs "a"}} ==> false
    {{semverCompare ">=1.2, <2" "v1.10.0"}} ==> true
    {{semverCompare ">=1.2" "1.3.0-gke.1"}} ==> false
    {{semverCompare ">=1.2-0" "1.3.0-gke.1"}} ==> true
    {{semverCompare "^0.2" "0.3.0"}} ==> false
    {{semverCompare "~1.2.3" "1.2.9"}} ==> true
    {{semverCompare "1 - 2.1 || 4.x" "2.1.7"}} ==> true
    {{semverCompare ">1" "1.5"}} ==> false
    {{$v := semver "v1.2-rc.1+b"}}{{$v}} {{$v.Minor}} {{$v.Prerelease}} {{$v.Original}} {{semver "1.2" | $v.Compare}} ==> 1.2.0-rc.1+b 2 rc.1 v1.2-rc.1+b -1
  `,
);

table(
  "Sprig: what inlay adds, and the names that were taken",
  LENIENT,
  String.raw`
    {{toBool "1"}} ==> true
    {{toBool "TRUE"}} ==> true
    {{toBool "yes"}} ==> true
    {{toBool "'true'"}} ==> true
    {{toBool 2}} ==> true
    {{toBool true}} ==> true
    {{toBool "0"}} ==> false
    {{toBool "False"}} ==> false
    {{toBool "off"}} ==> false
    {{toBool ""}} ==> false
    {{toBool nil}} ==> false
    {{countRune "aé😀"}} ==> 3
    {{"a-b" | reReplaceAll "(a)-" "$1$1"}} ==> aab
    {{"a-b" | reReplaceAllLiteral "(a)-" "$1"}} ==> $1b
    {{"a,b;c" | reSplit "[,;]" 2}} ==> [a b;c]
    {{join .l "-"}} ==> 1-b-nil
    {{join (list 1e7) ""}} ==> 10000000
    {{slice 1 2}} ==> [1 2]
    {{print .absent}}{{required "m" 0}} ==> 0
    {{with .e}}a{{else with $x := .n}}{{.}}{{$x}}{{else}}c{{end}} ==> 77
    {{with .e}}a{{else with .no}}b{{else}}{{.n}}{{end}} ==> 7
    {{range $i := 3}}{{$i}}{{end}} ==> 012
    {{range 0}}a{{else}}b{{end}} ==> b
    {{until (add 1 1)}} ==> [0 1]
    {{hasKey .Env "A"}} ==> true
    {{keys .m}} ==> [a nil z]
    {{$_ := set .Env "A" "2"}}{{.Env.A}} ==> 2
    {{sha512sum "a" | trunc 8}} ==> 1f40fc92
  `,
);

table(
  "Sprig: errors",
  { syntax: go },
  String.raw`
    {{.Env.NO | default "d"}} ==> undefined 1:3: ".Env.NO" is undefined
    {{(split ":" "a")._1}} ==> undefined 1:3: "(split ":" "a")._1" is undefined
    {{genCA}} ==> syntax 1:3: inlay does not have Sprig's function "genCA"
    {{lookup .}} ==> syntax 1:3: inlay does not have Helm's function "lookup"
    {{fail "stop"}} ==> render 1:3: stop
    {{required "set it" .e}} ==> render 1:3: set it
    {{div 1 0}} ==> render 1:3: cannot divide an int by zero
    {{join 1 2}} ==> render 1:3: "join" takes a string and a list, not an int and an int
    {{b64dec "a b="}} ==> render 1:3: the text is not Base64
    {{regexMatch "(" ""}} ==> render 1:3: the regular expression is not valid: missing closing )
    {{semverCompare ">=1" "latest"}} ==> render 1:3: the text is not a semantic version
    {{semverCompare "" "1"}} ==> render 1:3: the text is not a constraint on versions
    {{(semver "1").Next}} ==> render 1:3: the version has no field "Next"
    {{substr 2 1 "abc"}} ==> render 1:3: the bounds are out of range for a length of 3
    {{until 99999999}} ==> limit 1:3: the range is longer than the limit of 10 million items
    {{repeat 999999999 "a"}} ==> limit 1:3: the string is larger than the limit of 256 MiB
    {{$d := dict}}{{$_ := set $d "d" $d}}{{toJson $d}} ==> render 1:40: cannot write a dict that holds itself as JSON
  `,
);

table(
  "a name that cannot be listed is still found once dot has been used whole",
  { syntax: go, globals: { g: 1 } },
  "{{$_ := toJson .}}{{index . `g`}}{{hasKey . `nope`}} ==> 1false",
);

Deno.test("go: an unset variable in front of default names the cure", () => {
  assert.throws(() => render('{{.Env.NO | default "d"}}', {}, { syntax: go }), {
    hint: "if it may be unset, pass --undefined empty",
  });
});

/** The template, its output, and its warning if it has one. */
const DOUBTS = [
  ['{{range until 2}}{{int "1x"}}{{end}}', "00", "the value is not an integer, so it counts as 0"],
  ['{{toBool "https://board"}}', "true"],
  ["{{slice (list 1 2) 1}}", "[[1 2] 1]", '"slice" makes a list of its arguments here, and does not cut the first'],
  ['{{mergeOverwrite (dict "a" 1) (dict "a" dict)}}', "map[a:1]", "a map does not overwrite another kind of value"],
  ['{{int ""}}{{fromJson ""}}{{default "d" .Env.A}}{{"" | default .Env.A}}', "0<no value>11"],
];

for (const [template, output, warning] of DOUBTS) {
  Deno.test(`go: warnings of ${template}`, async () => {
    const { code, stdout, stderr } = await runInlay(["--syntax", "go", "-t", template], { env: { A: "1" } });
    const warnings = Array.from(stderr.matchAll(/warning: (.*) \[-W/g), ([, message]) => message);
    assert.deepEqual([code, stdout, warnings], [0, output, warning ? [warning] : []]);
  });
}
