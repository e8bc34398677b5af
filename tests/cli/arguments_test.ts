import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { FLAGS } from "../../src/cli/flags.ts";
import { parseRequest } from "../../src/cli/request.ts";
import { InlayError } from "../../src/errors.ts";
import { testRows } from "../support/rows.ts";

const parse = (line: string) => parseRequest(line.split(" "));

Deno.test("layers keep their order, whichever way they are named", async () => {
  const { job } = await parse("-d a.json t.j2 b.yaml -qdn.m[x/y]=c.json --data=./k=v.json -d http://h/?a=b -- -e.env");
  assert.deepEqual(job.tasks, [{ input: { path: "t.j2" }, output: undefined }]);
  assert.deepEqual(job.layers, [
    { source: "a.json" },
    { source: "b.yaml" },
    { under: ["n", "m", "x/y"], source: "c.json" },
    { source: "./k=v.json" },
    { source: "http://h/?a=b" },
    { source: "-e.env" },
  ]);
});

Deno.test("with -i or -t every positional is data, even an earlier one", async () => {
  assert.deepEqual((await parse("a.json -i t.j2 b.json")).job.layers, [{ source: "a.json" }, { source: "b.json" }]);
});

Deno.test("--dump takes a first positional for data only if it is named like data", async () => {
  assert.deepEqual((await parse("--dump a.yaml b.yaml")).job.layers, [{ source: "a.yaml" }, { source: "b.yaml" }]);
  assert.deepEqual((await parse("pom.xml b.yaml --dump")).job.layers, [{ source: "b.yaml" }]);
  assert.deepEqual((await parse("pom.xml --dump")).job.layers, [{ source: "pom.xml" }]);
  assert.deepEqual((await parse("nginx.conf b.yaml -o out --dump=toml")).job.layers, [{ source: "b.yaml" }]);
});

Deno.test("--dump takes a format as the next word too, and tells when it reads no file", async () => {
  const { job, notice } = await parse("--dump yaml a.json");
  assert.deepEqual([job.inspect, job.layers, notice], [
    { show: "data", format: "yaml" },
    [{ source: "a.json" }],
    undefined,
  ]);
  assert.equal(
    (await parse("--dump -f yaml values")).notice,
    '"values" is taken for the template, and not read; if it is data, name it with -d',
  );
});

Deno.test("--exec takes all that follows", async () => {
  assert.deepEqual((await parse("t -o out --exec nginx -t --check --")).job.exec, ["nginx", "-t", "--check", "--"]);
});

testRows("wrong usage is named", [
  ["--trim-block", 'unknown option "--trim-block"', 'did you mean "--trim-blocks"?'],
  ["-qZ", 'unknown option "-Z"', "--help lists the options"],
  ["-o", "-o needs a value: -o FILE"],
  ["--check=yes", "--check takes no value"],
  ["--newline cr", '--newline does not take "cr"', "choose one of: keep, lf, crlf"],
  ["t -o x --mode 9", '--mode does not take "9"', "give octal digits, such as 600"],
  ["-i a -t b", "only one template can be given", "to render several, name their folder"],
  ["-d - -f json", "stdin can be read only once", "name the template's file, or give it with -t"],
  ["t --output=", "a file name is empty", "is a shell variable unset?"],
  ["t --check", "--check needs an output file", "name one with -o"],
  [
    "-M t.j2 v.yaml -o x",
    '-M would write over "t.j2", which is named like an input',
    "name the depfile, as in -M out.d",
  ],
  ["-d /dev/stdin -f json", "stdin can be read only once", "name the template's file, or give it with -t"],
  ["in -o out --ext=", "--ext names no ending", "give a list, such as .j2,.in"],
  ["--out x", 'unknown option "--out"', 'did you mean "--output"?'],
  ["-version", 'unknown option "-e"', 'did you mean "--version"?'],
  ["--watch", "--watch cannot follow stdin", "name a file instead"],
  ["t --dump --list-vars", "choose one of --list-vars, --dump and --explain"],
], ([line, message, hint]) => {
  assert.throws(() => parse(line), { kind: "usage", message, hint });
});

Deno.test("any arguments give a request or an InlayError", async () => {
  const piece = fc.oneof(
    fc.constantFrom(...FLAGS.flatMap(({ names, choices = [] }) => [...names, ...choices])),
    fc.constantFrom("-", "--", "=", "[", "]", ":", "a", "0", '"', "__proto__", "constructor"),
    fc.string({ maxLength: 3 }),
  );
  const word = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(""));
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 5 }), async (args) => {
      try {
        assert((await parseRequest(args)).job.tasks.length <= 1);
      } catch (error) {
        if (!(error instanceof InlayError)) throw error;
      }
    }),
    { seed: 11, numRuns: Number(Deno.args[0] ?? 2000) },
  );
});
