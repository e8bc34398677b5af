// Runs the example of each warning.
import assert from "node:assert/strict";
import { WARNINGS } from "../../src/warnings/catalog.ts";
import { SOURCE_WARNINGS } from "../../src/warnings/sources.ts";
import { EXECUTABLE, ROOT, Scratch, SLIM } from "../support/command.ts";

const mayBeFirstProcess = new Deno.Command("sh", { args: ["-c", "unshare -rpf true"] }).outputSync().success;

for (const [name, { example }] of Object.entries(WARNINGS)) {
  // These need a server, which sources_warnings_test.ts starts.
  if (name in SOURCE_WARNINGS) continue;
  // Some warnings are about what Deno may not do or cannot tell, and the slim executable lacks most encodings.
  const ignore = (EXECUTABLE !== undefined && example.includes("$CLI")) || (SLIM && name === "data-encoding") ||
    (example.startsWith("unshare") && !mayBeFirstProcess);
  Deno.test(`the example of -W${name} gives that warning alone`, { ignore }, async () => {
    using scratch = new Scratch();
    const deno = `deno() { '${Deno.execPath()}' "$@"; }`;
    const script = `${deno}\n${example.replace("-rpf deno", `-rpf '${Deno.execPath()}'`)}`;
    const { code, stderr } = await scratch.shell(script, { env: { CLI: `${ROOT}cli.ts` } });
    const names = stderr.match(/(?<=^warning: .* \[-W)[\w-]+(?=\]$)/gm);
    assert.deepEqual({ code, names }, { code: 0, names: [name] }, stderr);
  });
}
