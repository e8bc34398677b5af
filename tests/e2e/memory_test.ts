// Large outputs and values must not be held more often than they need be.
import assert from "node:assert/strict";
import { EXECUTABLE, printed, Scratch } from "../support/command.ts";

const capped = (megabytes) => ({ env: { DENO_V8_FLAGS: `--max-old-space-size=${megabytes}` } });
const onDeno = { ignore: EXECUTABLE !== undefined };

Deno.test("an output may be larger than the heap", onDeno, async () => {
  using scratch = new Scratch();
  const template = "{% for i in range(200_000) %}{{ 'x' * 1023 }}\n{% endfor %}";
  assert.deepEqual(await scratch.inlay(["-t", template, "-o", "out"], capped(128)), printed(""));
  assert.equal(Deno.statSync(scratch.at("out")).size, 200_000 * 1024);
});

Deno.test("a huge value used as a name is cut short in its report", async () => {
  using scratch = new Scratch();
  const { stderr } = await scratch.inlay(["-t", "{{ env('X' * 10 ** 6) }}"]);
  const shown = `the environment variable "${"X".repeat(174)}…${"X".repeat(188)}" is not set`;
  assert.equal(stderr.split("\n")[0], `error: ${shown}`);
});
