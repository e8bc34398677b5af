// gomplate's flags and functions since 0.5. The expected results come from its manual and source.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";
import { runTool, utf8 } from "./in_process.ts";

const FILES = {
  "a.t": "a{{ .Env.A }}\n",
  "b.t": "b",
  "d.yaml": "name: shop\nports: {80: web}\nbig: 2000000",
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
  {{getenv "PW" "d"}} {{getenv "A"}} {{env.Getenv "BLANK" "d"}} {{env.ExpandEnv "$A ＄{PW}"}} {{env.HasEnv "BLANK"}} {{env.Env.A}} ==> s3cret 1 d 1 s3cret true 1
  {{"" | default "d"}} {{join (coll.Slice 1 nil (coll.Slice 2)) "-"}} {{conv.ToBools "Yes" "0x1" 2 "on"}} {{bool true}} ==> d 1-nil-[2] [true true false false] true
  {{conv.ToInts "1,000" "0x10" 2.9 "3.5" true}} {{conv.ToFloat64 "2"}} {{conv.Atoi "010"}} {{conv.ParseInt "-ff" 16 16}} {{conv.ParseInt "0" 10 0}} ==> [1000 16 2 3 1] 2 10 -255 0
  {{$u := conv.URL "PG://me:pw@[::1]:5432/a%20b?x=1#f"}}{{$u.Scheme}} {{$u.User.Username}} {{$u.Host}} {{$u.Hostname}} {{$u.Port}} {{$u.Path}} {{$u.Query.Get "x"}} ==> pg me [::1]:5432 ::1 5432 /a b 1
  {{assert "m" true}}{{required 0}} {{ternary 1 2 "yes"}} {{kind 1.5}} {{isKind "number" 1}} {{test.IsKind "slice" "a"}} ==> 0 1 float64 true false
  {{toUpper "ß"}} {{strings.ToLower 1}} {{title "it's a-b c_d"}} {{strings.CamelCase "hello, big World"}} {{strings.SnakeCase "Hello, World!"}} {{strings.KebabCase "a b"}} ==> SS 1 It's A-B C_d helloBigWorld Hello_world a-b
  {{"abc" | strings.Contains "b"}} {{contains "abc" "b"}} {{split "a,b" ","}} {{"a,b,c" | strings.SplitN "," 2}} {{trim "-a-" "-"}} {{strings.TrimLeft "-" "-a-"}} ==> true true [a b] [a b,c] a a-
  {{replaceAll "." "-" 1.5}} {{strings.Repeat 2 1}} {{strings.Trunc -1 "ab"}} {{strings.Abbrev 5 "abcdefg"}} {{strings.RuneCount "å" 1}} {{strings.SkipLines 1 "a\nb"}} ==> 1-5 11 ab ab... 2 b
  {{indent 2 "a\n\nb\n"}}{{indent "> " "c"}}|{{indent 2 "-" "d"}}|{{indent "e"}}|{{strings.WordWrap 3 "/" "ab cd"}} ==>   a⏎⏎  b⏎> c|--d| e|ab/cd
  {{quote 1}} {{squote "it's"}} {{shellQuote (coll.Slice "a b" "'")}} {{base64.Encode 1}} {{base64.Decode "Pz8_"}} ==> "1" 'it''s' 'a b' ''"'"'' MQ== ???
  {{filepath.Join "a" "" "../b"}} {{path.Base "/a/b"}} {{filepath.Split "a/b"}} {{filepath.Rel "/a" "/a/b/c"}} {{filepath.Match "*.c" "a.c"}} {{path.Match "**" "a/b"}} ==> b b [a/ b] b/c true false
  {{$d := dict "b" 1 "a" 2}}{{keys $d}} {{values $d}} {{has $d "a"}} {{coll.Pick "a" $d}} {{coll.Omit (coll.Slice "a") $d}} {{$d | set "c" 3 | unset "a"}} ==> [a b] [2 1] true map[a:2] map[b:1] map[b:1 c:3]
  {{$l := coll.Slice 3 1 3}}{{append 4 $l}} {{prepend 0 $l}} {{uniq $l}} {{sort $l | reverse}} {{has $l 1}} {{coll.GoSlice $l 1}} {{coll.Index 1 $l}} ==> [3 1 3 4] [0 3 1 3] [3 1] [3 3 1] true [1 3] 1
  {{sort "k" (coll.Slice (dict "k" "b") (dict "k" "a"))}} {{$n := jsonArray "[1, [2, [3]]]"}}{{flatten $n}} {{flatten 1 $n}} ==> [map[k:a] map[k:b]] [1 2 3] [1 2 [3]]
  {{merge (dict "a" 0 "m" (dict "x" 1)) (dict "a" 1 "m" (dict "x" 2 "y" 2))}} ==> map[a:0 m:map[x:1 y:2]]
  {{add 1 "2"}} {{add 1 2.5}} {{sub 1 3}} {{mul 2 "0x10"}} {{div 7 2}} {{rem 7 2}} {{pow 2 10}} {{math.Max 1 "3"}} {{math.Abs -2}} {{math.Round -2.5}} ==> 3 3.5 -2 32 3.5 1 1024 3 2 -3
  {{seq 3}} {{seq 3 1}} {{seq 0 5 -2}} {{seq 0 1 0}} {{math.IsInt "1"}} {{math.IsFloat "1"}} {{math.IsNum "a"}} ==> [1 2 3] [3 2 1] [0 2 4] [] true false false
  {{regexp.Match "^a" "ab"}} {{"a1b22" | regexp.FindAll "\\d+"}} {{regexp.Split "," 2 "a,b,c"}} {{"ab" | regexp.Replace "(a)" "$1$1"}} ==> true [1 22] [a b,c] aab
  {{crypto.SHA256 "a" | strings.Trunc 8}} {{semver.CheckConstraint ">1" "2.0.0"}} {{(semver.Semver "1.2.3").Minor}} ==> ca978112 true 2
  {{(json "{\"a\": 2000000}").a}} {{yaml "1: [x]" | toJSON}} {{yamlArray "- 1"}} {{toml "a = 1.0"}} {{dict "a" (seq 1) | toJSONPretty " "}} ==> 2000000 {"1":["x"]} [1] map[a:1] {⏎ "a": [⏎  1⏎ ]⏎}
  {{csv "a,b\n1,2"}} {{csvByRow ";" "a;b\n1;2"}} {{csvByColumn "" "1,2\n3,4"}} {{csv "a,\"b,c\"" | toCSV | quote}} ==> [[a b] [1 2]] [map[a:1 b:2]] map[A:[1 3] B:[2 4]] "a,\"b,c\"\r\n"
  {{yaml "{a10: [{x: '1', z: []}, [~]], a2: \"p\\nq\", B: 'a: b', c: ''}" | toYAML}} ==> B: 'a: b'⏎a2: |-⏎  p⏎  q⏎a10:⏎  - x: "1"⏎    z: []⏎  - - null⏎c: ""⏎
  {{yaml "{t: {u: {k: 1}, j: x}, a: [1], l: [{k: 1}]}" | toTOML}} ==> a = [1]⏎⏎[[l]]⏎  k = 1⏎⏎[t]⏎  j = "x"⏎  [t.u]⏎    k = 1⏎
  {{defineDatasource "d" "d.yaml"}}{{index (ds "d").ports "80"}} {{(ds "d").big}} {{datasourceExists "e"}} {{datasourceReachable "d"}} {{listDatasources}} ==> web 2000000 false true [d]
  {{file.Exists "lost"}} {{file.IsDir "parts"}} {{file.ReadDir "parts"}} {{file.Read "b.t"}} ==> false true [bad.t greet.t] b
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
  [["-i", "{{time.Now}}"], 1, `<arg>:1:3: error: inlay does not have gomplate's function "time.Now"`],
  [["-i", '{{add 1 "x"}}'], 1, "<arg>:1:3: error: cannot make a number of the text"],
  [["-t", "b=parts/bad.t", "-i", '{{template "b" .}}'], 1, 'parts/bad.t:2:4: error: ".nope" is undefined'],
  [["-c", "ragged.csv", "-i", "x"], 1, 'error: "ragged.csv" is not valid CSV: row 2 has 1 cells, not 2'],
  [
    ["-c", "v=vault:///a", "-i", "x"],
    1,
    `error: inlay does not have gomplate's datasources of the kind "vault:"`,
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
