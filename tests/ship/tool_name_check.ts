import assert from "node:assert/strict";
import { ROOT, Scratch } from "../support/command.ts";

Deno.test("deno install gives a tool's name to inlay", async () => {
  using scratch = new Scratch();
  const install = `deno install -q -g --root ../root -RWE -n envsubst '${ROOT}cli.ts' -- as envsubst > /dev/null`;
  const { code, stdout } = await scratch.shell(`${install} && echo '$A $B' | A=1 ../root/bin/envsubst '$A'`);
  assert.deepEqual([code, stdout], [0, "1 $B\n"]);
});
