// Each case starts the command afresh, since a package that one run has loaded stays for the next in the same process.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";

const FILES = {
  "d.yaml": `v: '{{ regexFind "b" "abc" }}'`,
  "d.toml": "k = 1",
  "e.yaml": "k: 2\nl: 3",
  "part": '{{ crypto.SHA1 "" | len }}',
};

const CASES: [name: string, args: string[], output: string][] = [
  ["a defined template", ["--syntax", "go", "-t", '{{ block "t" . }}{{ sha1sum "" | len }}{{ end }}'], "40"],
  ["a value under --expand", ["--syntax", "go", "--expand", "-d", "d.yaml", "-t", "{{ .v }}"], "b"],
  ["a nested file", ["as", "gomplate", "-t", "part", "-i", '{{ template "part" }}'], "40"],
  ["a computed datasource", ["as", "gomplate", "-d", "d.toml", "-i", '{{ (ds (print "d")).k }}'], "1"],
  ["the text of tpl", ["--syntax", "go", "-d", "d.yaml", "-t", '{{ tpl (print .v "{{ toYaml 1 }}") . }}'], "b1"],
  [
    "the text of gomplate's tpl",
    ["as", "gomplate", "-d", "d.toml", "-i", '{{ tpl `{{ (ds "d").k | time.Hour }}` }}'],
    "1h0m0s",
  ],
  ["the parts of merge:", ["as", "gomplate", "-d", "m=merge:d.toml|e.yaml", "-i", '{{ include "m" }}'], "k: 1\nl: 3\n"],
  ["a pattern of random.String", ["as", "gomplate", "-i", '{{ "[x]" | random.String 2 }}'], "xx"],
];

for (const [name, args, output] of CASES) {
  Deno.test(`go: a package is loaded for ${name}`, async () => {
    using scratch = new Scratch(FILES);
    assert.deepEqual(await scratch.inlay(args), printed(output));
  });
}
