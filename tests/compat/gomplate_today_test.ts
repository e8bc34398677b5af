// gomplate's flags and functions since 0.5. The expected results come from its manual and source.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";
import { runTool, utf8 } from "./in_process.ts";

const FILES = {
  "a.t": "a{{ .Env.A }}\n",
  "b.t": "b",
  "d.yaml": "name: shop\nports: {80: web}\nbig: 2000000",
  "doubt.yaml": "a: 1\nm: {v: 1.10, k: x}\nv: 1.10",
  "list.json": "[1, 2]",
  "d.toml": "[t]\nk = 1",
  "d.env": "K=v",
  "d.ini": "[s]\nk = v",
  "d.xml": "<r><k>v</k></r>",
  "d.csv": 'a,b\r\n\r\n,\n"x,""y""",2',
  "ragged.csv": "a,b\n1",
  "note.txt": "k: v\n",
  "secret": " s3cret\n",
  "parts/greet.t": 'hi {{ . }}{{ define "inner" }}<{{ template "main" }}>{{ end }}',
  "parts/bad.t": "\n{{ .nope }}",
};
const ENV = { A: "1", BLANK: "", PW_FILE: "secret", A_FILE: "secret", LOST_FILE: "lost", J: '{"k": 1}' };

async function gomplate(args: string[], stdin = "", env = {}) {
  using scratch = new Scratch(FILES);
  return await runTool(["gomplate", ...args], { env: { ...ENV, ...env }, stdin, folder: scratch.path });
}

/** Each row is a template and its output, with ` ==> ` between. `⏎` is a line end, and `＄` a dollar sign. */
const FUNCTIONS = String.raw`
  {{getenv "PW" "d"}} ==> s3cret
  {{getenv "A"}} ==> 1
  {{env.Getenv "BLANK" "d"}} ==> d
  {{env.ExpandEnv "$A ＄{PW}"}} ==> 1 s3cret
  {{env.HasEnv "BLANK"}} ==> true
  {{env.Env.A}} ==> 1
  {{"" | default "d"}} ==> d
  {{join (coll.Slice 1 nil (coll.Slice 2)) "-"}} ==> 1-nil-[2]
  {{conv.ToBools "Yes" "0x1" 2 "on"}} ==> [true true false false]
  {{bool true}} ==> true
  {{conv.ToInts "1,000" "0x10" 2.9 "3.5" true}} ==> [1000 16 2 3 1]
  {{conv.ToFloat64 "2"}} ==> 2
  {{conv.Atoi "010"}} ==> 10
  {{conv.ParseInt "-ff" 16 16}} ==> -255
  {{conv.ParseInt "0" 10 0}} ==> 0
  {{$u := conv.URL "PG://me:pw@[::1]:5432/a%20b?x=1#f"}}{{$u.Scheme}} {{$u.User.Username}} {{$u.Host}} {{$u.Hostname}} {{$u.Port}} {{$u.Path}} {{$u.Query.Get "x"}} ==> pg me [::1]:5432 ::1 5432 /a b 1
  {{assert "m" true}}{{required 0}} ==> 0
  {{ternary 1 2 "yes"}} ==> 1
  {{kind 1.5}} ==> float64
  {{isKind "number" 1}} ==> true
  {{test.IsKind "slice" "a"}} ==> false
  {{toUpper "ß"}} ==> SS
  {{strings.ToLower 1}} ==> 1
  {{title "it's a-b c_d"}} ==> It's A-B C_d
  {{strings.CamelCase "hello, big World"}} ==> helloBigWorld
  {{strings.SnakeCase "Hello, World!"}} ==> Hello_world
  {{strings.KebabCase "a b"}} ==> a-b
  {{"abc" | strings.Contains "b"}} ==> true
  {{contains "abc" "b"}} ==> true
  {{split "a,b" ","}} ==> [a b]
  {{"a,b,c" | strings.SplitN "," 2}} ==> [a b,c]
  {{trim "-a-" "-"}} ==> a
  {{strings.TrimLeft "-" "-a-"}} ==> a-
  {{replaceAll "." "-" 1.5}} ==> 1-5
  {{strings.Repeat 2 1}} ==> 11
  {{strings.Trunc -1 "ab"}} ==> ab
  {{strings.Abbrev 5 "abcdefg"}} ==> ab...
  {{strings.RuneCount "å" 1}} ==> 2
  {{strings.SkipLines 1 "a\nb"}} ==> b
  {{indent 2 "a\n\nb\n"}} ==>   a⏎⏎  b⏎
  {{indent "> " "c"}} ==> > c
  {{indent 2 "-" "d"}} ==> --d
  {{indent "e"}} ==>  e
  {{strings.WordWrap 3 "/" "ab cd"}} ==> ab/cd
  {{quote 1}} ==> "1"
  {{squote "it's"}} ==> 'it''s'
  {{shellQuote (coll.Slice "a b" "'")}} ==> 'a b' ''"'"''
  {{base64.Encode 1}} ==> MQ==
  {{base64.Decode "Pz8_"}} ==> ???
  {{filepath.Join "a" "" "../b"}} ==> b
  {{path.Base "/a/b"}} ==> b
  {{filepath.Split "a/b"}} ==> [a/ b]
  {{filepath.Rel "/a" "/a/b/c"}} ==> b/c
  {{filepath.Match "*.c" "a.c"}} ==> true
  {{path.Match "**" "a/b"}} ==> false
  {{strings.Slug " Café & Bo's -- a_b! "}} ==> cafe-and-bos-a_b
  {{strings.Sort (coll.Slice 9 10 "a")}} ==> [10 9 a]
  {{$d := dict "b" 1 "a" 2}}{{keys $d}} {{values $d}} {{has $d "a"}} {{coll.Pick "a" $d}} {{coll.Omit (coll.Slice "a") $d}} {{$d | set "c" 3 | unset "a"}} ==> [a b] [2 1] true map[a:2] map[b:1] map[b:1 c:3]
  {{$l := coll.Slice 3 1 3}}{{append 4 $l}} {{prepend 0 $l}} {{uniq $l}} {{sort $l | reverse}} {{has $l 1}} {{coll.GoSlice $l 1}} {{coll.Index 1 $l}} ==> [3 1 3 4] [0 3 1 3] [3 1] [3 3 1] true [1 3] 1
  {{sort "k" (coll.Slice (dict "k" "b") (dict "k" "a"))}} {{$n := jsonArray "[1, [2, [3]]]"}}{{flatten $n}} {{flatten 1 $n}} ==> [map[k:a] map[k:b]] [1 2 3] [1 2 [3]]
  {{merge (dict "a" 0 "m" (dict "x" 1)) (dict "a" 1 "m" (dict "x" 2 "y" 2))}} ==> map[a:0 m:map[x:1 y:2]]
  {{add 1 "2"}} ==> 3
  {{add 1 2.5}} ==> 3.5
  {{sub 1 3}} ==> -2
  {{mul 2 "0x10"}} ==> 32
  {{div 7 2}} ==> 3.5
  {{rem 7 2}} ==> 1
  {{pow 2 10}} ==> 1024
  {{math.Max 1 "3"}} ==> 3
  {{math.Abs -2}} ==> 2
  {{math.Round -2.5}} ==> -3
  {{seq 3}} ==> [1 2 3]
  {{seq 3 1}} ==> [3 2 1]
  {{seq 0 5 -2}} ==> [0 2 4]
  {{seq 0 1 0}} ==> []
  {{math.IsInt "1"}} ==> true
  {{math.IsFloat "1"}} ==> false
  {{math.IsNum "a"}} ==> false
  {{regexp.Match "^a" "ab"}} ==> true
  {{"a1b22" | regexp.FindAll "\\d+"}} ==> [1 22]
  {{regexp.Split "," 2 "a,b,c"}} ==> [a b,c]
  {{"ab" | regexp.Replace "(a)" "$1$1"}} ==> aab
  {{crypto.SHA256 "a" | strings.Trunc 8}} ==> ca978112
  {{semver.CheckConstraint ">1" "2.0.0"}} ==> true
  {{(semver.Semver "1.2.3").Minor}} ==> 2
  {{(json "{\"a\": 2000000}").a}} ==> 2000000
  {{yaml "1: [x]" | toJSON}} ==> {"1":["x"]}
  {{yamlArray "- 1"}} ==> [1]
  {{toml "a = 1.0"}} ==> map[a:1]
  {{dict "a" (seq 1) | toJSONPretty " "}} ==> {⏎ "a": [⏎  1⏎ ]⏎}
  {{csv "a,b\n1,2"}} ==> [[a b] [1 2]]
  {{csvByRow ";" "a;b\n1;2"}} ==> [map[a:1 b:2]]
  {{csvByColumn "" "1,2\n3,4"}} ==> map[A:[1 3] B:[2 4]]
  {{csv "a,\"b,c\"" | toCSV | quote}} ==> "a,\"b,c\"\r\n"
  {{yaml "{a10: [{x: '1', z: []}, [~]], a2: \"p\\nq\", B: 'a: b', c: ''}" | toYAML}} ==> B: 'a: b'⏎a2: |-⏎  p⏎  q⏎a10:⏎  - x: "1"⏎    z: []⏎  - - null⏎c: ""⏎
  {{yaml "{t: {u: {k: 1}, j: x}, a: [1], l: [{k: 1}]}" | toTOML}} ==> a = [1]⏎⏎[[l]]⏎  k = 1⏎⏎[t]⏎  j = "x"⏎  [t.u]⏎    k = 1⏎
  {{defineDatasource "d" "d.yaml"}}{{index (ds "d").ports "80"}} {{(ds "d").big}} {{datasourceExists "e"}} {{datasourceReachable "d"}} {{listDatasources}} ==> web 2000000 false true [d]
  {{file.Exists "lost"}} ==> false
  {{file.IsDir "parts"}} ==> true
  {{file.ReadDir "parts"}} ==> [bad.t greet.t]
  {{file.Read "b.t"}} ==> b
  {{define "t"}}{{.Env.A}}x{{end}}{{tmpl.Exec "t" | toUpper}}{{tmpl.Exec "t" (dict "Env" (dict "A" 2))}} ==> 1X2x
`;

for (const row of FUNCTIONS.trim().split("\n")) {
  const [template, output] = row.trimStart().replaceAll("⏎", "\n").replaceAll("＄", "$").split(" ==> ");
  Deno.test(`gomplate: ${template}`, async () => {
    assert.deepEqual(await gomplate(["-i", template]), printed(utf8(output)));
  });
}

const CALLS: [name: string, args: string[], output: string, stdin?: string, env?: object][] = [
  ["a new flag adds no newline", ["-f", "-"], "x", "x"],
  ["flags may be joined to values and to each other", ["-Vfa.t,b.t", "-o=-", "--out=-"], "a1\nb"],
  ["a blank result is dropped", ["-i", " \n"], ""],
  ["a named context", ["-c", "d.yaml", "-c", "l=list.json", "-i", '{{.d.name}}{{.l}}{{ds "l"}}'], "shop[1 2][1 2]"],
  ["dot as a map", ["-c", ".=d.yaml", "-i", '{{keys .}} {{has . "name"}}'], "[big name ports] true"],
  ["dot as a list", ["-c", ".=list.json", "-i", "{{range .}}{{.}}{{len $}}{{end}}"], "1222"],
  ["dot from stdin", ["-c", ".=stdin:///in.yaml", "-i", '{{.k}}{{toYAML .}}{{include "."}}'], "vk: v\nk: v", "k: v"],
  ["TOML", ["-d", "d.toml", "-i", '{{ds "d"}}'], "map[t:map[k:1]]"],
  ["an env file", ["-d", "d.env", "-i", '{{ds "d"}}'], "map[K:v]"],
  ["INI", ["-d", "d.ini", "-i", '{{ds "d"}}'], "map[s:map[k:v]]"],
  ["XML", ["-d", "d.xml", "-i", '{{ds "d"}}'], "map[r:map[k:v]]"],
  ["CSV", ["-d", "d.csv", "-i", '{{ds "d" | toJSON}}'], '[["a","b"],["",""],["x,\\"y\\"","2"]]'],
  ["text", ["-d", "note.txt", "-i", '{{ds "note"}}{{include "note"}}'], "k: v\nk: v\n"],
  ["a type", ["-d", "n=note.txt?type=application/yaml", "-i", '{{(ds "n").k}}'], "v"],
  [
    "a variable",
    ["-d", "j=env:///J?type=application/json", "-d", "a=env:A", "-i", '{{ds "j"}}{{ds "a"}}'],
    "map[k:1]1",
  ],
  ["a folder", ["-d", "p=parts/", "-d", "all=./", "-i", '{{ds "p"}}{{ds "all" "list.json"}}'], "[bad.t greet.t][1 2]"],
  ["an unused source is not read", ["-d", "lost.yaml", "-i", '{{datasourceReachable "lost"}}'], "false"],
  ["an unused doubt in dot is silent", ["-c", ".=doubt.yaml", "-i", "{{.a}}{{.m.k}}"], "1x"],
  ["an unused doubt in a source is silent", ["-c", "d=doubt.yaml", "-i", '{{.d.a}}{{(ds "d").m.k}}'], "1x"],
  ["a nested template", ["-t", "g=parts/greet.t", "-t", "b.t", "-i", '{{template "g" 1}}{{template "b.t"}}'], "hi 1b"],
  [
    "a folder of templates, which call each other and win over a block",
    ["-t", "parts/", "-i", '{{define "main"}}m{{end}}{{template "parts/greet.t" 1}}{{block "inner" .}}old{{end}}'],
    "hi 1<m>",
  ],
  ["delimiters", ["--left-delim", "[[", "--right-delim=]]", "-i", "{{[[ 1 ]]}}"], "{{1}}"],
  ["delimiters from variables", ["-i", "<1>"], "1", "", { GOMPLATE_LEFT_DELIM: "<", GOMPLATE_RIGHT_DELIM: ">" }],
  ["missing keys as zero", ["--missing-key", "zero", "-i", "{{.x}}[{{.Env.X}}]{{.x | default 1}}"], "<no value>[]1"],
  ["missing keys as invalid", ["--missing-key=default", "-i", "{{.x.y}}{{.Env.X}}"], "<no value><no value>"],
];

for (const [name, args, output, stdin, env] of CALLS) {
  Deno.test(`gomplate: ${name}`, async () => assert.deepEqual(await gomplate(args, stdin, env), printed(output)));
}

/** The arguments, the exit code, and the place and first line of the report. */
const REPORTS: [string[], number, string][] = [
  [["-i", "{{.x}}"], 1, '<arg>:1:3: error: ".x" is undefined'],
  [["-i", '{{getenv "NO" | required "set NO"}}'], 1, "<arg>:1:17: error: set NO"],
  [["-i", "{{net.LookupIP}}"], 1, `<arg>:1:3: error: inlay does not have gomplate's function "net.LookupIP"`],
  [["-i", '{{add 1 "x"}}'], 1, "<arg>:1:3: error: cannot make a number of the text"],
  [["-t", "b=parts/bad.t", "-i", '{{template "b" .}}'], 1, 'parts/bad.t:2:4: error: ".nope" is undefined'],
  [["-c", "ragged.csv", "-i", "x"], 1, 'error: "ragged.csv" is not valid CSV: row 2 has 1 cells, not 2'],
  [
    ["-c", "v=vault:///a", "-i", "x"],
    1,
    `error: inlay does not have gomplate's datasources of the kind "vault:"`,
  ],
  [
    ["-i", '{{strings.Slug "я"}}'],
    1,
    '<arg>:1:3: error: "strings.Slug" takes only ASCII and Latin letters with accents',
  ],
  [
    ["-c", ".=doubt.yaml", "-i", "{{merge .m (dict) | toJSON}}"],
    0,
    'doubt.yaml:2:8: warning: the number in "v" does not print as it is written',
  ],
  [["--plugin", "a=b"], 1, `error: inlay does not have gomplate's option "--plugin"`],
  [["-f", "a.t", "-f", "b.t", "-o", "a"], 1, "error: give one -o for each template"],
  [["-f", "a.t", "-i", "x"], 1, "error: give only one of -f, -i and --input-dir"],
  [["-i", "x", "word"], 1, 'error: unexpected argument "word"'],
  [["-i", "x", "--chmod", "9"], 1, 'error: --chmod does not take "9"'],
  [
    ["-i", '{{getenv "LOST" "d"}}'],
    0,
    "<arg>:1:3: warning: the variable's _FILE names a file that cannot be read, so it counts as unset",
  ],
];

for (const [args, code, report] of REPORTS) {
  Deno.test(`gomplate: the report for ${args.join(" ")}`, async () => {
    const outcome = await gomplate(args);
    const place = /--> (\S+)/.exec(outcome.stderr)?.[1];
    assert.deepEqual([outcome.code, (place ? `${place}: ` : "") + outcome.stderr.split("\n")[0]], [code, report]);
  });
}

Deno.test("gomplate: packages and datasources do not start the render again", async () => {
  using scratch = new Scratch(FILES);
  let renders = 0;
  const template = '{{file.ReadDir "."}}{{regexp.Find "a" "a"}}{{ds "d"}}{{toYAML (yaml "k: v")}}';
  const host = { readDir: () => (renders++, []) };
  const outcome = await runTool(["gomplate", "-d", "d.toml", "-i", template], { folder: scratch.path, host });
  assert.deepEqual([outcome, renders], [printed("[]amap[t:map[k:1]]k: v\n"), 1]);
});

const TREE = {
  "in/a.conf": "{{add 1 2}}",
  "in/blank": "{{/* */}}\n",
  "in/x/b.tmpl": "b",
  "in/x/c.png": "c",
  "in/x/keep.png": "k",
  "in/y/.gomplateignore": "# comment\n.*\n/d\n",
  "in/y/d": "{{",
  "in/y/z/d": "d",
};

function filesUnder(folder: string, prefix = ""): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    return isDirectory ? filesUnder(path, `${prefix}${name}/`) : [`${prefix}${name}=${Deno.readTextFileSync(path)}`];
  }).sort();
}

for (
  const [args, made] of [
    ["--output-dir out", "a.conf=3 x/b.tmpl=b x/c.png=c x/keep.png=k y/z/d=d"],
    ["--output-dir out --exclude *.png,!keep.* --exclude z/", "a.conf=3 x/b.tmpl=b x/keep.png=k"],
    ["--output-dir out --include x/** --exclude /x/c.png", "x/b.tmpl=b x/keep.png=k"],
    ['--include *.tmpl --output-map out/{{.in|strings.TrimSuffix(".tmpl")}}', "x/b=b"],
  ]
) {
  Deno.test(`gomplate: --input-dir ${args}`, async () => {
    using scratch = new Scratch(TREE);
    const words = args.split(" ").map((word) => word.replace("(", " ("));
    assert.deepEqual(
      await runTool([
        "gomplate",
        "--input-dir",
        `${scratch.path}/in`,
        ...words.map((word) => word.replace(/^out/, `${scratch.path}/out`)),
      ]),
      printed(""),
    );
    assert.deepEqual(filesUnder(`${scratch.path}/out`), made.split(" "));
  });
}

Deno.test("gomplate: an output takes its template's permissions, unless --chmod gives others", async () => {
  using scratch = new Scratch({ "a.t": "a" });
  const at = (name: string) => `${scratch.path}/${name}`;
  Deno.chmodSync(at("a.t"), 0o700);
  await runTool(["gomplate", "-f", at("a.t"), "-o", at("new/a")]);
  await runTool(["gomplate", "-f", at("a.t"), "-o", at("b"), "--chmod", "0640"]);
  assert.deepEqual(["new/a", "b"].map((name) => Deno.statSync(at(name)).mode! & 0o777), [0o700, 0o640]);
});

for (const [second, ran] of [["{{yaml `a: 1`}}", [["cmd", ["-f", "x"], ["a", "a.t", "b", "b.t"]]]], ["{{fail}}", []]]) {
  Deno.test(`gomplate: the command runs once, and only after all is written: ${second}`, async () => {
    using scratch = new Scratch({ "a.t": "a", "b.t": second });
    const names = () => [...Deno.readDirSync(scratch.path)].map(({ name }) => name).sort();
    const runs = [];
    const replaceProcess = (command, args) => (runs.push([command, args, names()]), Promise.resolve({ status: 7 }));
    const args = ["gomplate", "-f", "a.t,b.t", "-o", "a,b", "--", "cmd", "-f", "x"];
    const { code } = await runTool(args, { folder: scratch.path, host: { replaceProcess } });
    assert.deepEqual([code, runs, names().length], ran.length > 0 ? [7, ran, 4] : [1, ran, 2]);
  });
}
