import assert from "node:assert/strict";
import { failed, printed, Scratch } from "../support/command.ts";
import { testRows } from "../support/rows.ts";
import { runTool, type Setting, utf8 } from "./in_process.ts";

const FILES = { "a.json": '{"A": 2, "é": [1e6, null], "": null}', "t": "${A}", "o.json": '{"k": "${A}"}', "l": "[]" };

async function gotmpl(args: string[], setting: Setting = {}) {
  using scratch = new Scratch(FILES);
  return await runTool(["gotmpl", ...args], { env: { A: "1" }, folder: scratch.path, ...setting });
}

testRows("gotmpl: a bad flag exits 2", ["-env=no", "-env=", "-x"], async (flag) => {
  assert.equal((await gotmpl([flag, "t"])).code, 2);
});

Deno.test("gotmpl: names, escapes and flags", async () => {
  assert.deepEqual(
    await gotmpl(["a.json"], { stdin: utf8("${A} ${é}${} \\\\\\${A} $A \\n\\") }),
    printed("1 [1e+06 <nil>] \\${A} $A \\n\\"),
  );
  assert.deepEqual(await gotmpl(["--env=F", "--", "a.json", "t"]), printed("2"));
  assert.deepEqual(await gotmpl(["t", "-env"]), failed(1, 'error: cannot read "-env": no such file\n'));
  const { code, stdout, stderr } = await gotmpl(["-h"]);
  assert.deepEqual([code, stdout, stderr.slice(0, 13)], [0, "", "Usage: gotmpl"]);
});

Deno.test("gotmpl: which input is the template", async () => {
  const host = { stdinKind: () => "null" as const };
  assert.deepEqual(await gotmpl(["o.json"], { host }), printed('{"k": "1"}'));
  assert.deepEqual(await gotmpl([], { host }), failed(1, "error: name a template file\n   = or pipe a template in\n"));
  assert.deepEqual(await gotmpl(["o.json"]), printed(""));
  assert.deepEqual(await gotmpl([]), printed(""));
  assert.deepEqual(await gotmpl(["l"]), printed("[]"));
  assert.deepEqual(await gotmpl(["l"], { stdin: "x" }), failed(1, 'error: "l" must hold a JSON object\n'));
  assert.deepEqual(await gotmpl(["-inplace"], { stdin: "x" }), failed(1, "error: name a template file\n"));
});

Deno.test("gotmpl: -inplace writes on success only, and every fault is shown", async () => {
  using scratch = new Scratch({ good: "${A}", bad: "é${N}${N}\n${A" });
  const inplace = (file: string) =>
    runTool(["gotmpl", "-inplace", file], { env: { A: "1" }, stdin: "x", folder: scratch.path });
  assert.deepEqual(await inplace("good"), printed(""));
  const { code, stderr } = await inplace("bad");
  assert.deepEqual(stderr.match(/error: .*|bad:.*/g), [
    'error: "N" is undefined',
    "bad:1:2",
    'error: "${" is never closed',
    "bad:2:1",
  ]);
  assert.deepEqual([code, scratch.read("good"), scratch.read("bad")], [1, "1", "é${N}${N}\n${A"]);
});
