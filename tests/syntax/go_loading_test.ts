// Each case starts the command afresh, since a package that one run has loaded stays for the next in the same process.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";

const FILES = { "d.yaml": `v: '{{ regexFind "b" "abc" }}'`, "d.toml": "k = 1", "part": '{{ crypto.SHA1 "" | len }}' };

const CASES: [name: string, args: string[], output: string][] = [
  ["a defined template", ["--syntax", "go", "-t", '{{ block "t" . }}{{ sha1sum "" | len }}{{ end }}'], "40"],
  ["a value under --expand", ["--syntax", "go", "--expand", "-d", "d.yaml", "-t", "{{ .v }}"], "b"],
  ["a nested file", ["as", "gomplate", "-t", "part", "-i", '{{ template "part" }}'], "40"],
  ["a computed datasource", ["as", "gomplate", "-d", "d.toml", "-i", '{{ (ds (print "d")).k }}'], "1"],
];

for (const [name, args, output] of CASES) {
  Deno.test(`go: a package is loaded for ${name}`, async () => {
    using scratch = new Scratch(FILES);
    assert.deepEqual(await scratch.inlay(args), printed(output));
  });
}
