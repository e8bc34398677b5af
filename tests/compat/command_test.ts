import assert from "node:assert/strict";
import { TOOLS } from "../../src/compat/tools.ts";
import { testRows } from "../support/rows.ts";
import { runTool } from "./in_process.ts";

testRows("every tool answers --help with its usage", [...TOOLS.keys()], async (tool) => {
  const { code, stdout, stderr } = await runTool([tool, "--help"]);
  const [help, other] = tool === "gotmpl" ? [stderr, stdout] : [stdout, stderr];
  assert.deepEqual([code, help.split(" ", 2), other], [0, ["Usage:", tool], ""]);
});

testRows("what stands beside --help counts as in each tool's own parser", [
  ["j2pp -h --bad", "0 Usage:"],
  ["j2pp --bad -h", "2 "],
  ["j2pp -h -V", "0 Usage:"],
  ["j2pp -V -h", "0 j2pp"],
  ["j2pp extra -h", "0 Usage:"],
  ["gotmpl -h -bad", "0 "],
  ["clinja run --help --bad", "2 "],
  ["envsubst -h --bad", "1 "],
  ["envsubst -h -V", "0 envsubst"],
  ["envsubst -V -h", "0 envsubst"],
], async ([line, expected]) => {
  const { code, stdout } = await runTool(line.split(" "));
  assert.equal(`${code} ${stdout.split(" ")[0]}`, expected);
});
