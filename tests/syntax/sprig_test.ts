// The results in the first tables are those of Go 1.19 with Sprig 3.2.3, under missingkey=zero.
import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { main } from "../../src/cli/main.ts";
import { denoSystem } from "../../src/host/deno.ts";
import { createHost } from "../../src/host/host.ts";
import { go } from "../../syntaxes.ts";
import { table } from "./table.ts";

const LENIENT = { syntax: go, env: { A: "1" }, undefined: "empty" } as const;

table(
  "Sprig: defaults and the environment",
  LENIENT,
  String.raw`
    {{.Env.NO | default "d"}} {{.Env.A | default "d"}} {{default 1 0}} {{default 1 .el}} {{default 1}} {{.absent | default 2}} ==> d 1 1 1 1 2
    [{{.Env.NO}}] {{eq .Env.NO ""}} {{ne .Env.NO "x"}} {{quote .Env.NO}} [{{quote .absent}}] {{toJson .absent}} ==> [] true true "" [] null
    {{$e := .Env}}{{range .ints}}{{$e.NO | default .}}{{$.Env.A}}{{end}} ==> 311121
    {{coalesce "" 0 "b"}} {{empty .m}} {{all 1 ""}} {{any 1 ""}} {{ternary "y" "n" (empty .Env.NO)}} ==> b false false true y
    {{env "A"}}[{{env "NO"}}] {{expandenv "$A-＄{A}x $NO$ ＄{}"}} ==> 1[] 1-1x $ 
    {{kindOf .l}} {{kindOf .none}} {{kindIs "map" .m}} {{typeOf .w}} {{typeIs "string" .s}} {{deepEqual .m .m}} {{deepEqual 2 .w}} ==> slice invalid true float64 true true false
  `,
);

table(
  "Sprig: text",
  LENIENT,
  String.raw`
    {{"a b" | upper | quote}} {{squote 1 nil "x"}} {{cat "a" nil 2}} {{lower "É"}} [{{trim " \ta\n"}}] {{trimAll "-_" "-_a-"}} ==> "A B" '1' 'x' a 2 é [a] a
    {{"https://h/" | trimPrefix "https://" | trimSuffix "/"}} {{contains "b" "abc"}} {{hasPrefix "b" "abc"}} {{hasSuffix "c" "abc"}} ==> h true false true
    {{replace "" "-" "åb"}} {{repeat 2 "ab"}} {{trunc 2 "abc"}} {{trunc -2 "abc"}} {{substr 1 9 "abc"}} {{plural "a" "b" 2}} ==> -å-b- abab ab bc bc b
    {{"a\n\nb" | indent 2 | quote}} {{"a" | nindent 1 | quote}} ==> "  a\n  \n  b" "\n a"
    {{$s := splitn ":" 2 "h"}}{{$s._0}}:{{$s._1 | default 80}} {{split "." "a.b"}} {{splitList "," "a,,b" | compact}} {{splitList "," "" | len}} ==> h:80 map[_0:a _1:b] [a b] 1
    {{join "," .l}} {{.ints | join "-"}} {{join "," "a"}} [{{join "," .none}}] {{toStrings .l}} {{toString .f}} ==> 1,b 3-1-2 a [] [1 b] 2.5
    {{snakecase "HTTPServer http2xx Bld4Floor3rd"}} {{kebabcase "fooBar_x"}} {{camelcase "_http__server-id"}} {{swapcase "aB"}} ==> http_server_http_2xx_bld4_floor_3rd foo-bar-x _Http_ServerId Ab
    {{untitle "Ab Cd"}} {{initials "ab cd"}} {{nospace " a b"}} {{abbrev 5 "abcdefg"}} {{abbrevboth 5 10 "1234 5678 9123 4"}} ==> ab cd ac ab ab... ...5678...
    {{wrap 4 "ab cd efghij k" | quote}} {{wrapWith 4 "|" "ab cd efghij k"}} ==> "ab\ncd\nefghij\nk" ab|cd|efgh|ij k
  `,
);

table(
  "Sprig: lists and dicts",
  LENIENT,
  String.raw`
    {{first .l}} {{last .ints}} {{rest .ints}} {{initial .ints}} {{first list}} {{rest list | toJson}} {{list | toJson}} ==> 1 2 [1 2] [3 1] <no value> null []
    {{append .ints 4}} {{prepend .ints 0}} {{.ints}} {{concat .ints (list .ints)}} {{reverse .ints}} {{chunk 2 .ints}} ==> [3 1 2 4] [0 3 1 2] [3 1 2] [3 1 2 [3 1 2]] [2 1 3] [[3 1] [2]]
    {{uniq (list 1 1.0 "1" 1 (list) (list))}} {{without .ints 1 2}} {{has 1 .ints}} {{has "1" .ints}} {{mustSlice .ints 1 2}} {{sortAlpha (list 10 9 "a")}} ==> [1 1 1 []] [3] true false [1] [10 9 a]
    {{$d := dict "a" 1 "b"}}{{$_ := set $d "c" 3}}{{$_ := unset $d "a"}}{{$d}} {{hasKey $d "b"}} [{{get $d "x"}}] {{keys $d | sortAlpha}} ==> map[b: c:3] true [] [b c]
    {{pick .m "a" "q"}} {{omit .m "a"}} {{pluck "a" .m dict .m}} {{dig "m" "a" 0 .}} {{dig "m" "q" "r" 0 .}} {{values (dict "a" 1)}} ==> map[a:1] map[nil:<nil> z:[2]] [1 1] 1 0 [1]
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
    {{add 1 "2" 2.9 true}} {{add1 .Env.A}} {{sub 1 3}} {{mul 2 "0x10"}} {{div -7 2}} {{mod -7 2}} {{max 1 "5"}} {{min 1 5}} ==> 6 2 -2 32 -3 -1 5 1
    {{atoi "010"}} {{int "010"}} {{int "2.0"}} {{int .Env.NO}} {{float64 "1e3"}} {{toDecimal "755"}} {{add 9223372036854775807 1}} ==> 10 8 2 0 1000 493 -9223372036854775808
    {{addf 0.1 0.2}} {{subf 1 0.9}} {{mulf 1.1 3}} {{divf 2 3}} {{add1f 0.5}} {{maxf 1 2.5}} {{minf 1 2.5}} {{floor -1.5}} {{ceil "1.2"}} {{round 1.255 1}} ==> 0.3 0.1 3.3 0.6666666666666667 1.5 2.5 1 -2 2 1.3
    {{until 3}} {{until -2}} {{untilStep 0 5 2}} {{untilStep 0 5 0}} {{seq 3}} {{seq 2 0}} {{seq 0 2 5}} ==> [0 1 2] [0 -1] [0 2 4] [] 1 2 3 2 1 0 0 2 4
  `,
);

table(
  "Sprig: regular expressions, encodings, paths and versions",
  LENIENT,
  String.raw`
    {{regexMatch "^\\d+$" "12"}} {{regexFind "[a-c]+" "xbcx"}} {{regexFindAll "a*" "baac" -1 | toJson}} {{regexSplit ",\\s*" "a, b,c" 2}} ==> true bc ["","aa",""] [a b,c]
    {{regexReplaceAll "(?P<k>\\w)=(\\w)" "a=b" "$2＄{k}$1x$$"}} {{regexReplaceAllLiteral "x*" "axb" "$1"}} {{regexQuoteMeta "a.b-c"}} ==> ba$ $1a$1b$1 a\.b-c
    {{b64enc "å"}} {{b64dec "w6U=\n"}} {{b32enc "abc"}} {{b32dec "MFRGG==="}} {{sha1sum "a" | trunc 8}} {{sha256sum "a" | trunc 8}} {{adler32sum "a"}} ==> w6U= å MFRGG=== abc 86f7e437 ca978112 6422626
    {{toJson .m}} {{toJson .h}} {{toRawJson .h}} {{toPrettyJson (list 1 dict) | quote}} {{(fromJson "{\"a\": 2500000}").a}} ==> {"a":1,"nil":null,"z":[2]} "\u003c'\u0026\u003e" "<'&>" "[\n  1,\n  {}\n]" 2.5e+06
    {{base "a/b/"}} {{dir "/a/b.c"}} {{clean "a/../../b/."}} {{ext "a.b/c.tar.gz"}} {{isAbs "a"}} ==> b /a ../b .gz false
    {{semverCompare ">=1.2, <2" "v1.10.0"}} {{semverCompare ">=1.2" "1.3.0-gke.1"}} {{semverCompare ">=1.2-0" "1.3.0-gke.1"}} ==> true false true
    {{semverCompare "^0.2" "0.3.0"}} {{semverCompare "~1.2.3" "1.2.9"}} {{semverCompare "1 - 2.1 || 4.x" "2.1.7"}} {{semverCompare ">1" "1.5"}} ==> false true true false
    {{$v := semver "v1.2-rc.1+b"}}{{$v}} {{$v.Minor}} {{$v.Prerelease}} {{$v.Original}} {{semver "1.2" | $v.Compare}} ==> 1.2.0-rc.1+b 2 rc.1 v1.2-rc.1+b -1
  `,
);

table(
  "Sprig: what inlay adds, and the names that were taken",
  LENIENT,
  String.raw`
    {{range list "1" "TRUE" "yes" "'true'" 2 true}}{{toBool .}} {{end}}{{range list "0" "False" "off" "" nil}}{{toBool .}}{{end}} ==> true true true true true true falsefalsefalsefalsefalse
    {{join .l "-"}} {{join (list 1e7) ""}} {{slice 1 2}} {{print .absent}}{{required "m" 0}} ==> 1-b-nil 10000000 [1 2] 0
    {{with .e}}a{{else with $x := .n}}{{.}}{{$x}}{{else}}c{{end}}{{with .e}}a{{else with .no}}b{{else}}{{.n}}{{end}} ==> 777
    {{range $i := 3}}{{$i}}{{end}}{{range 0}}a{{else}}b{{end}} {{until (add 1 1)}} {{hasKey .Env "A"}} {{keys .m}} ==> 012b [0 1] true [a nil z]
    {{$_ := set .Env "A" "2"}}{{.Env.A}} {{sha512sum "a" | trunc 8}} ==> 2 1f40fc92
  `,
);

table(
  "Sprig: errors",
  { syntax: go },
  String.raw`
    {{.Env.NO | default "d"}} ==> undefined 1:3: ".Env.NO" is undefined
    {{(split ":" "a")._1}} ==> undefined 1:3: "(split ":" "a")._1" is undefined
    {{now}} ==> syntax 1:3: inlay does not have Sprig's function "now"
    {{toYaml .}} ==> syntax 1:3: inlay does not have Helm's function "toYaml"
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
  ['{{toBool "maybe"}}', "false", 'the text is neither true nor false, so "toBool" gives false'],
  ['{{default .Env.A "d"}}', "d", '"default" takes the value last, as in Sprig, and not first, as in dockerize'],
  ["{{slice (list 1 2) 1}}", "[[1 2] 1]", '"slice" makes a list of its arguments here, and does not cut the first'],
  ['{{mergeOverwrite (dict "a" 1) (dict "a" dict)}}', "map[a:1]", "a map does not overwrite another kind of value"],
  ['{{int ""}}{{fromJson ""}}{{default "d" .Env.A}}{{"" | default .Env.A}}', "0<no value>11"],
];

for (const [template, output, warning] of DOUBTS) {
  Deno.test(`go: warnings of ${template}`, async () => {
    let [stdout, stderr] = ["", ""];
    const code = await main({
      ...createHost(denoSystem()),
      args: ["--syntax", "go", "-t", template],
      noColor: true,
      env: () => new Map([["A", "1"]]),
      writeStdout: (bytes) => void (stdout += new TextDecoder().decode(bytes)),
      writeStderr: (text) => void (stderr += text),
    });
    const warnings = Array.from(stderr.matchAll(/warning: (.*)/g), ([, message]) => message);
    assert.deepEqual([code, stdout, warnings], [0, output, warning ? [warning] : []]);
  });
}
