import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { parseData } from "../../mod.ts";
import { parseEnvFile } from "../../src/compat/cicd_envsubst.ts";
import { manifest } from "../../src/compat/set2secret.ts";
import { parseSet } from "../../src/compat/shared/substitution/sets.ts";
import { InlayError } from "../../src/errors.ts";
import { dictEntries, dictGet } from "../../src/value/dict.ts";
import { failed, printed, Scratch } from "../support/command.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { binary, bytes, runTool, utf8 } from "./in_process.ts";

const env = { A: "{{B}}", B: "2", A_B: "3", b: "4", ONE: "A: x\nB: y", TWO: "{B: z}", LIST: "[a]" };
const inside = (scratch: Scratch) => (...args: string[]) => runTool(args, { env, folder: scratch.path });
const joined = (...pieces: string[]) => fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));

testRows("cicd_envsubst: delimiters and masks", [
  [[], "\xff\xfe\0{{A}}{{}}{{{B}}}{{b}}", "\xff\xfe\0{{B}}{{}}{2}{{b}}"],
  [["-p=", "-s="], "B \xff A_B.", "2 \xff 3."],
  [["-p__", "-s", "__"], "__A_B__ ____", "3 ____"],
  [["-p", "%", "-s", "%"], "%%B%", "%2"],
  [["--prefix=<!--", "--suffix=-->"], "<!--B-->", "2"],
  [["-m", "b|B"], "{{b}} {{B}} b", "4 2 b"],
  [["-m", "(?i)([[:alpha:]])+", "-p", "$(", "-s", ")"], "\xc3$(b)\xe9", "\xc34\xe9"],
], async ([options, before, after]) => {
  using scratch = new Scratch({ f: bytes(before) });
  assert.deepEqual(await inside(scratch)("cicd_envsubst", "f", ...options), printed(""));
  assert.equal(binary(Deno.readFileSync(scratch.at("f"))), after);
});

Deno.test("cicd_envsubst: a bad option or mask touches nothing", async (test) => {
  using scratch = new Scratch({ f: "{{B}}" });
  await stepRows(test, [
    ["-m", "a)(b"],
    ["-m", "(?=a)"],
    ["-s", "-->"],
    ["--pre", "x"],
    ["-e", "."],
  ], async (options) => {
    assert.equal((await inside(scratch)("cicd_envsubst", "f", ...options)).code, 1);
  });
  assert.equal(scratch.read("f"), "{{B}}");
});

Deno.test("cicd_envsubst: links, repeats and unchanged files", async () => {
  using scratch = new Scratch({ "d/.f": "{{A}}{{N}}{{N}}", "d/same": "x", "out/linked": "{{B}}", "far/f": "{{B}}" });
  await scratch.shell("cd d; ln -s ../out/linked file; ln -s ../far folder; ln -s nothing dangling; ln -s loop loop");
  Deno.utimeSync(scratch.at("d/same"), 1, 1);
  assert.deepEqual(await inside(scratch)("cicd_envsubst", "d/", "./d/same", "lost", "d/.f"), {
    ...printed(""),
    stderr: 'warning: "N" is not set, so it becomes empty in "d/.f"\n',
  });
  assert.deepEqual(["d/.f", "out/linked", "far/f"].map((name) => scratch.read(name)), ["{{B}}", "2", "{{B}}"]);
  assert(Deno.lstatSync(scratch.at("d/file")).isSymlink);
  assert.equal(Deno.statSync(scratch.at("d/same")).mtime!.getTime(), 1000);
});

Deno.test("cicd_envsubst: the env file", async () => {
  assert.deepEqual(
    Object.fromEntries(parseEnvFile(`  # A=1\nB = 1\nexport C=""'c'"\r\nx y D= d # E=1 \nF='"f"'\nG=1\nG=\nH="`)),
    { C: "c", D: " d # E=1 ", F: '"f"', G: "", H: "" },
  );
  await fc.assert(
    fc.property(joined("A", "b", "1", "=", " ", "-"), (line) => {
      const match = /([A-Za-z_]\w*)=(.*)/.exec(line);
      assert.deepEqual([...parseEnvFile(line)], match ? [match.slice(1)] : []);
    }),
    { seed: 9, numRuns: Number(Deno.args[0] ?? 500) },
  );
});

Deno.test("envmake", async () => {
  using scratch = new Scratch({ f: "{{N}}{{B}}{{9}}{{B}}{{}}" });
  const run = inside(scratch);
  assert.deepEqual(await run("envmake", "out", "f"), printed(""));
  assert.equal(scratch.read("out"), "9={{9}}\nB=2\nN={{N}}\n");
  await runTool(["envmake", "out", "/dev/stdin"], { env, stdin: "{{B}}", folder: scratch.path });
  assert.equal(scratch.read("out"), "B=2\n");
  assert.deepEqual(await run("envmake", "out"), printed(""));
  assert.equal(scratch.read("out"), "");
  assert.deepEqual(await run("envmake", "new", "f", "lost"), failed(1, 'error: cannot read "lost": no such file\n'));
  assert.deepEqual(await run("envmake"), failed(1, "error: name the file to write: envmake DEST PATH...\n"));
  assert.equal((await run("envmake", "--help")).code, 0);
  assert.deepEqual(scratch.list(), ["f", "out"]);
});

testRows("sets: how values become text", [
  ...["yes", "2024-13-01", "1e3", "1:30", "1.2.3", "_1", "12345678901234567890"].map((same) => [same, same]),
  ["1.50", "1.5"],
  ["2500000.0", "2.5e+06"],
  ["-0x1f", "-31"],
  ["010", "8"],
  ["1_000", "1000"],
  ["True", "true"],
  ["'010'", "010"],
  ["!!str 010", "010"],
  ["~", ""],
  ["", ""],
  [".inf", "+Inf"],
  ["[1, a, null, {z: 1.0, b: no}]", "[1 a <nil> map[b:no z:1]]"],
  ["|\n a\n b", "a\nb"],
  ["|\r\n a\r\nZ: 1", "a\n"],
  [">\n a\n b\nZ: 1", "a b"],
  ["1\nK: 2", "2"],
], ([written, expected]) => {
  assert.deepEqual(parseSet("S", `K: ${written}`)[0], ["K", expected]);
});

testRows("sets: an empty set", ["", " \n", "# note", "---\n", "{}"], (empty) => {
  assert.deepEqual(parseSet("S", empty), []);
});

Deno.test("sets: merge keys, and keys that are not text", () => {
  assert.deepEqual(parseSet("S", "a: &x {010: 1}\n<<: *x\nnull: 2"), [["010", "1"], ["a", "map[010:1]"], [
    "null",
    "2",
  ]]);
});

Deno.test("sets: any text gives entries or an error of ours", async () => {
  await fc.assert(
    fc.property(joined(..."a,: ,\n, ,|,>,[,],{,},&x ,*x,<<,!!int ,0x,1,.,_,-,',?".split(",")), (text) => {
      try {
        assert(parseSet("S", text).flat().every((part) => typeof part === "string"));
      } catch (error) {
        if (!(error instanceof InlayError)) throw error;
      }
    }),
    { seed: 9, numRuns: Number(Deno.args[0] ?? 2000) },
  );
});

testRows("setsubst: which words are sets", [
  [["-s=ONE", "TWO", "f"], "f", "xz"],
  [["f", "--set", "TWO", "ONE"], "f", "xy"],
  [["-s", "ONE", "f", "TWO"], "f", "xy"],
  [["-s", "ONE", "--", "TWO", "f"], "f", "xy"],
  [["-s", "ONE", "TWO"], "TWO", "xy"],
], async ([args, file, expected]) => {
  using scratch = new Scratch({ [file]: "{{A}}{{B}}" });
  assert.deepEqual(await inside(scratch)("setsubst", ...args), printed(""));
  assert.equal(scratch.read(file), expected);
});

Deno.test("setsubst: a set must be named, and be a mapping", async () => {
  assert.deepEqual(
    await runTool(["setsubst", "-s", "LIST"], { env }),
    failed(1, 'error: the set "LIST" is not a YAML mapping\n   = write it as lines of KEY: value\n'),
  );
  assert.equal((await runTool(["setsubst", "f"], { env })).code, 1);
});

Deno.test("set2secret: references", async () => {
  using scratch = new Scratch({ "r": "{{A}}{{X}}{{Y}}", "d/r": "{{Z}}" });
  assert.deepEqual(
    await inside(scratch)("set2secret", "-sONE", "-nn", "-r", "r", "-r", "d", "-r", "lost", "out"),
    failed(
      1,
      'warning: no reference uses "B"\nerror: no set has "X", which "r" needs\n\nerror: no set has "Y", which "r" needs\n',
    ),
  );
  assert.deepEqual(scratch.list(), ["d/r", "r"]);
});

Deno.test("set2secret: quotes go only where they are needed, and the manifest reads back", async () => {
  const tail = "kind: Secret\nmetadata:\n  name:";
  assert.equal(manifest("on", new Map()), `apiVersion: v1\ndata: {}\n${tail} "on"\ntype: Opaque\n`);
  assert.equal(
    manifest("a-1", new Map([["n", ""], ["123", "\u05ed\ud7a3"], ["a: b", "x"], ["null", "\udcd7m\udcf8"]])),
    `apiVersion: v1\ndata:\n  "123": 163tnqM=\n  'a: b': eA==\n  "n": ""\n  "null": "1234"\n${tail} a-1\ntype: Opaque\n`,
  );
  const key = joined(..."a1.-: #'\"\n\té~y");
  await fc.assert(
    fc.property(key, key, (name, value) => {
      const data = dictGet(parseData(manifest(name, new Map([[name, value]])), "yaml") as never, "data");
      assert.deepEqual(dictEntries(data as never), [[name, btoa(utf8(value))]]);
    }),
    { seed: 9, numRuns: 500 },
  );
});
