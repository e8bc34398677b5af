import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { parseEntry } from "../../src/compat/shared/substitution/envsub_entries.ts";
import { failed, printed, Scratch } from "../support/command.ts";
import { testRows } from "../support/rows.ts";
import { bytes, runTool } from "./in_process.ts";

const env = { A: "1", AB: "$&${A}", E: "" };
const FILES = { "a.env": 'A=old\nA = "x # y" # note\r\nB\n', "b.env": "A=b\nexport C='c'#\n", "none.env": "# A=1\n" };

async function render(tool: string, options: string[], template: string) {
  using scratch = new Scratch({ ...FILES, t: bytes(template) });
  return await runTool([tool, ...options, "t", "stdout"], { env, folder: scratch.path });
}

testRows("envsub: syntaxes, lists and defaults", [
  ["", "${ A } ${\tA} ${AB} ${N:- a\nb} ${E:-d} ${N :-d} ${constructor}", "1 ${\tA} $&${A}  a\nb  ${N :-d} "],
  ["", "${N:-${A}} \xff\xfea\0b\0c\0d\0", "${A} \xff\xfea\0b\0c\0d\0"],
  ["-s dollar-basic -e A", "$AB $A:-x ${A}", "$AB 1:-x ${A}"],
  ["-s dollar-both", "$A ${A:-d}", "1 ${A:-d}"],
  ["-s dollar-both -e N", "$A ${N:-d}", "$A d"],
  ["-s dollar-both -a", "${A:-d} ${N:-$A}", "1 ${N:-1}"],
  ["-sHANDLEBARS -s other", "{{{ A }}} ${A}", "{1} ${A}"],
  ["--syntax=other", "{{A}} ${A}", "{{A}} 1"],
  ["-a", "${N} ${N:-d}", "${N} d"],
  ["-ap", "${E} ${N:-d} ${A}", "${E} ${N:-d} 1"],
  ["-p", "${N:-${A}}", "${N:-${A}}"],
  ["-e A", "${N:-${A}}", "${N:-1}"],
  ["-e A=#1 -e A=2", "${A}", "#1"],
  ["-e A -f a.env", "${A}", "1"],
  ["-f a.env -f b.env", "${A}|${B}|${C}|${E}", "x # y||'c'|${E}"],
  ["-f none.env", "${A}${N}", "1"],
  ["-S -e E=x -e N=y", "[${E}${N}]", "[y]"],
], async ([options, template, expected]) => {
  assert.deepEqual(await render("envsub", options.split(" ").filter(Boolean), template), printed(expected));
});

Deno.test("envsub: what is skipped is named, and a value never is", async () => {
  assert.deepEqual(await render("envsub", ["-e", "a-b=secret", "-e", "/".repeat(64), "-f", "lost"], "${A}"), {
    code: 0,
    stdout: "1",
    stderr: 'warning: skipping "a-b" in --env: it is not a valid name\n' +
      "warning: skipping the entry in --env: it is not a valid name\n" +
      'warning: skipping an env file: cannot read "lost": no such file\n',
  });
});

Deno.test("envsub: a quoted entry holds anything but a quote", async () => {
  assert.deepEqual(parseEntry('A="', true), ["A", ""]);
  const value = fc.array(fc.constantFrom(..."#= '\\a$\t")).map((parts) => parts.join(""));
  await fc.assert(
    fc.property(value, value, (inside, comment) => {
      assert.deepEqual(parseEntry(` export A = "${inside}" #${comment}\r`, true), ["A", inside]);
      assert.equal(parseEntry(` #${inside}`, true), undefined);
    }),
    { seed: 9, numRuns: Number(Deno.args[0] ?? 100) },
  );
});

Deno.test("envsub: the diff, in colour on a terminal", async () => {
  assert.deepEqual(await render("envsub", ["-d"], "a\n${A}\n${E}\nb"), printed("a\n-${A}\n ${E}\n+1\n \nba\n1\n\nb"));
  using scratch = new Scratch({ t: "a\n${A}" });
  assert.deepEqual(
    await runTool(["envsub", "-d", "t"], { env, folder: scratch.path, host: { isTerminal: () => true } }),
    printed("\x1b[90ma\n\x1b[39m\x1b[31m-${A}\x1b[39m\x1b[32m+1\x1b[39m"),
  );
});

Deno.test("envsub: an unchanged template is left alone, and no folder is made", async () => {
  using scratch = new Scratch({ t: "${A}" });
  const envsub = (...args: string[]) => runTool(["envsub", ...args], { env, folder: scratch.path });
  assert.deepEqual(await envsub("t", "-", "ignored"), printed(""));
  assert.equal(scratch.read("-"), "1");
  Deno.utimeSync(scratch.at("-"), 1, 1);
  assert.deepEqual(await envsub("-d", "-", ""), printed("no difference"));
  assert.equal(Deno.statSync(scratch.at("-")).mtime!.getTime(), 1000);
  assert.deepEqual(await envsub("t", "no/out"), failed(1, 'error: cannot write "no/out": no such folder\n'));
  assert.deepEqual(
    await envsub("--synta", "t"),
    failed(1, 'error: unknown option "--synta"\n   = did you mean "--syntax"?\n'),
  );
});

testRows("envsubh: the environment is the context", [
  ["{{#each this}}{{@index}}{{@key}}={{.}};{{/each}}", "0A=1;1AB=$&amp;${A};2E=;"],
  ["a{{log A}}{{AB.length}}", "1\na6"],
  ['{{#*inline "p"}}{{@root.A}}{{/inline}}{{#E}}{{> p}}{{/E}}{{constructor}}', "1"],
  ["\xff\xfe\xe9{{A}}\r\n", "\xff\xfe\xe91\r\n"],
  ["\xef\xbb\xbfa\0b\0c\0d\0{{A}}", "\xef\xbb\xbfa\0b\0c\0d\x001"],
], async ([template, expected]) => {
  assert.deepEqual(await render("envsubh", [], template), printed(expected));
});

Deno.test("envsubh: files are no partials", async () => {
  const { code, stdout, stderr } = await render("envsubh", [], "{{> a.env}}");
  assert.deepEqual([code, stdout, stderr.split("\n")[0]], [1, "", 'error: cannot find the partial "a.env"']);
});
