// gomplate's time, net, random, uuid and tmpl, its merge: datasource and its file of settings.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";
import { testRows } from "../support/rows.ts";
import { outcome, runTool } from "./in_process.ts";

const FILES = {
  "a.json": '{"k": "a", "m": {"x": 1, "l": [1]}}',
  "b.yaml": "k: b\nm: {y: 2, l: [2]}\nonly: b",
  "list.json": "[1]",
  "in/p.t": "{{ tmpl.Path }} {{ tmpl.PathDir }}",
  "in/q.t": "q",
};

async function gomplate(args: string[], files = {}, env = {}): Promise<string> {
  using scratch = new Scratch({ ...FILES, ...files });
  const setting = { env: { SOURCE_DATE_EPOCH: "1700000000", ...env }, folder: scratch.path, stdin: "stdin" };
  return outcome(await runTool(["gomplate", ...args], setting)).replace(/^1 error:/, "error:");
}

const ROWS = String.raw`
  {{time.Now.UTC.Format time.RFC1123}} ==> Tue, 14 Nov 2023 22:13:20 UTC
  {{(time.Now.UTC.Add (time.Hour "2")).Format time.Kitchen}} ==> 12:13AM
  {{(time.Parse "2006-01-02" "1993-10-23").Format "Monday January 2, 2006 MST"}} ==> Saturday October 23, 1993 UTC
  {{time.ParseInLocation "2006-01-02 15:04" "America/New_York" "2021-03-14 02:30"}} ==> 2021-03-14 01:30:00 -0500 EST
  {{(time.ParseInLocation "2006-01-02 MST" "America/New_York" "2020-07-01 EST").UTC.Hour}} ==> 5
  {{(time.Unix "123456.789").UTC.Format time.StampMilli}} ==> Jan  2 10:17:36.789
  {{time.Since (time.Unix 1699990000)}} {{(time.Until (time.Unix 0)).Round (time.Hour 1)}} ==> 2h46m40s -472222h0m0s
  {{$d := time.ParseDuration "1.5m300ms"}}{{$d}} {{$d.Seconds}} {{conv.ToInt $d}} {{lt $d (time.Hour 1)}} ==> 1m30.3s 90.3 90300000000 true
  {{dict "t" time.Now.UTC | toYAML | trimSpace}} ==> t: 2023-11-14T22:13:20Z
  {{time.Parse time.RFC3339 "2020-01-01"}} ==> error: the text does not fit the layout
  {{$t := time.ParseInLocation "2006" "Asia/Tokyo" "2020"}}{{(time.Now.In $t.Location).Format "Jan 2 15:04"}} ==> Nov 15 07:13
  {{time.Now.In "UTC"}} ==> error: "In" takes the Location of another time
  {{time.Now.Location}} ==> error: inlay cannot print a location
  {{coll.Sort (coll.Slice (time.Hour 1) (time.Minute 2))}} ==> [2m0s 1h0m0s]
  {{time.Unix 1.5}} ==> error: "time.Unix" takes no float
  {{time.Hour 3000000}} ==> error: a duration can be at most 292 years
  {{$a := net.ParseAddr "192.168.0.1"}}{{$a.IsPrivate}} {{$a.Prefix 12}} {{$a.Next}} {{eq $a $a.Next.Prev}} ==> true 192.160.0.0/12 192.168.0.2 true
  {{net.ParseAddr "::1.2.3.4"}} {{(net.ParseAddr "::FFFF:a00:1")}} ==> ::102:304 ::ffff:10.0.0.1
  {{$p := net.ParsePrefix "10.1.2.3/16"}}{{$p.Masked}} {{$p.Bits}} {{$p.Contains (net.ParseAddr "10.1.9.9")}} ==> 10.1.0.0/16 16 true
  {{(net.ParseRange "1.2.3.0-1.2.3.233").Prefixes}} ==> [1.2.3.0/25 1.2.3.128/26 1.2.3.192/27 1.2.3.224/29 1.2.3.232/31]
  {{"10.12.127.0/20" | net.CIDRHost 268}} {{net.CIDRHost -1 "10.0.0.0/8"}} {{net.CIDRNetmask "fd00::/72"}} ==> 10.12.113.12 10.255.255.255 ffff:ffff:ffff:ffff:ff00::
  {{net.CIDRSubnets 1 "10.0.0.0/16" | toJSON}} ==> ["10.0.0.0/17","10.0.128.0/17"]
  {{net.CIDRSubnetSizes 4 4 8 4 "10.1.0.0/16"}} ==> [10.1.0.0/20 10.1.16.0/20 10.1.32.0/24 10.1.48.0/20]
  {{net.CIDRSubnetSizes 1 1 1 "10.1.0.0/16"}} ==> error: the network has no room left for a subnet of that size
  {{net.CIDRSubnets 64 "fd00::/8"}} ==> error: the list of subnets, at 100 items for each, is longer than the limit of 10 million items
  {{net.ParseAddr "10.010.0.1"}} ==> error: the text is not an IP address
  {{random.String 3 "c" "c"}} {{random.String 2 "0x41" 65}} {{random.Number 4 4}} {{random.Item (seq 7 7)}} {{random.Float 2 2}} ==> ccc AA 4 7 2
  {{len (random.ASCII "8")}} {{regexp.Match "^[\\w.-]{99}$" (random.String 99)}} ==> 8 true
  {{random.String 1 1 31}} ==> error: there is no printable character to choose
  {{$u := uuid.Parse uuid.V4}}{{$u.Version}} {{$u.Variant}} {{strings.Trunc 18 uuid.V1}} ==> VERSION_4 RFC4122 04afc000-833b-11ee
  {{$u := uuid.Parse "{000001F5-4470-21e9-9b00-72000877c7b0}"}}{{$u}} {{$u.Domain}} {{$u.ID}} ==> 000001f5-4470-21e9-9b00-72000877c7b0 Person 501
  {{uuid.IsValid (print "urn:uuid:" uuid.Nil)}} {{uuid.IsValid (print uuid.Nil "-")}} ==> true false
  {{crypto.Bcrypt 4 1 | strings.Trunc 7}} {{crypto.SHA512_224 "" | strings.Trunc 8}} ==> $2a$04$ 6ed0dd02
  {{tpl "T" "<{{.}}>" 1}}{{template "T" 2}}{{tmpl.Exec "T" 3}}{{tpl "{{.}}" 4}}[{{tmpl.Path}}] ==> <1><2><3>4[]
  {{tpl "{{define \"d\"}}{{.}}{{end}}{{.Env.SOURCE_DATE_EPOCH}}"}} {{template "d" 1}} ==> 1700000000 1
  {{crypto.RSAEncrypt}} ==> error: inlay does not have gomplate's function "crypto.RSAEncrypt"
  {{defineDatasource "m" "merge:a.json|b.yaml"}}{{ds "m"}} ==> map[k:a m:map[l:[1] x:1 y:2] only:b]
  {{defineDatasource "m" "merge:a.json|lost.json"}}{{datasourceReachable "m"}} ==> false
  {{defineDatasource "m" "merge:a.json|list.json"}}{{ds "m"}} ==> error: "list.json" holds a list, and only maps can be merged
  {{defineDatasource "m" "merge:a.json|m"}}{{ds "m"}} ==> error: a merge: datasource is one of its own parts
  {{ds "merge:a.json|"}} ==> error: a merge: datasource needs at least two parts
  {{ds "merge:a.json"}} ==> error: a merge: datasource needs at least two parts
  {{ds "merge:a.json|vault:///x"}} ==> error: inlay does not have gomplate's datasources of the kind "vault:"
`;

testRows("gomplate", ROWS.trim().split("\n").map((row) => row.trim().split(" ==> ")), async ([template, expected]) => {
  assert.equal(await gomplate(["-i", template]), expected);
});

const SOURCES = "datasources: {d: {url: a.json}, e: {url: a.json}}\ncontext: {c: {url: 'merge:e|b.yaml'}}\n";

testRows("gomplate: settings", [
  // Only a file that sets something turns the newline of gomplate 0.5 off, and only in a call that gomplate 4 takes.
  ["", [], "stdin\n"],
  ["experimental: true", ["-d", "a.json"], "stdin\n"],
  ["missingKey: zero", ["-d", "a.json", "--datasource=b.yaml"], "stdin"],
  ["in: a\nplugins: {a: b}", ["-datasource", "a.json"], "stdin\n"],
  ["in: a", ["word"], "stdin\n"],
  ["in: a", ["--config="], "stdin"],
  [`${SOURCES}in: '{{ .c.k }}'`, ["-d", "c=b.yaml"], "b"],
  [`${SOURCES}in: '{{ (ds "d").k }}{{ (ds "e").k }}'`, ["-d", "d=b.yaml,e=b.yaml"], "bb"],
  ["in: '{{ template \"t\" }}'\ntemplates: {t: {url: lost.t}}", ["-t", "t=in/q.t"], "q"],
  ["templates: {t: {url: 's3://b/t'}}", [], `error: inlay does not have gomplate's templates of the kind "s3:"`],
  ["chmod: rw", [], 'error: "chmod" is no file mode'],
  [`${SOURCES}in: '{{ (ds "d").k }}{{ .c.k }}{{ .c.only }}'`, ["-d", "d=b.yaml"], "bab"],
  ["inputFiles: [in/p.t]\nexperimental: true\nplugins: {}\nexecPipe: false", [], "in/p.t in"],
  ["inputDir: in\noutputDir: out\nleftDelim: '<<'", ["-i", "<< 1 }}"], "1"],
  ["in: '[[ .x }}'\nleftDelim: '<<'\nmissingKey: zero", ["--left-delim", "[["], "<no value>"],
  ["in: '{{ template \"t\" }}'\ntemplates: {t: {url: in/q.t}}\noutputFiles: [o]", ["-o", "-"], "q"],
  ["in: '{{ template \"t\" }}'\ntemplates: [t=in/q.t]", [], "q"],
  ["plugins: {a: b}", ["--config", "other.yaml"], "other"],
  ["plugins: {a: b}", [], `error: inlay does not have gomplate's setting "plugins"`],
  ["in: a\ninputFile: [a]", [], 'error: gomplate has no setting "inputFile"'],
  ["inputFiles: a", [], 'error: "inputFiles" must be a list'],
  [
    "context: {c: {url: a.json, header: {A: [b]}}}",
    [],
    'error: inlay does not have the setting "header" of a datasource',
  ],
  ["", ["--config", "lost.yaml"], 'error: cannot read "lost.yaml": no such file'],
], async ([config, args, expected]) => {
  assert.equal(await gomplate(args, { ".gomplate.yaml": config, "other.yaml": "in: other" }), expected);
});

Deno.test("gomplate: an empty GOMPLATE_CONFIG turns the file of settings off", async () => {
  assert.equal(await gomplate([], { ".gomplate.yaml": "plugins: {a: b}" }, { GOMPLATE_CONFIG: "" }), "stdin\n");
});

Deno.test("gomplate: GOMPLATE_CONFIG names settings, which write a folder and run a command", async () => {
  const config =
    "inputDir: in\noutputDir: out\nexcludes: [p.t]\nchmod: 0640\npostExec: [sh, -c, 'ls out; stat -c %a out/*']";
  using scratch = new Scratch({ ...FILES, "my.yaml": config });
  assert.deepEqual(
    await scratch.inlay(["as", "gomplate"], { env: { GOMPLATE_CONFIG: "my.yaml" } }),
    printed("q.t\n640\n"),
  );
});
