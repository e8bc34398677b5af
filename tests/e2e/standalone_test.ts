// What the runtime of an executable might do unasked, or lack.
import assert from "node:assert/strict";
import { commandLine, EXECUTABLE, fullTest, printed, Scratch } from "../support/command.ts";

Deno.test("a .env in the working folder stays out of the environment", async () => {
  using scratch = new Scratch({ ".env": "A=1\n", ".env.local": "B=1\n", ".env.production": "C=1\n" });
  assert.deepEqual(
    await scratch.inlay(["-t", "{{ [A is defined, B is defined, C is defined] }}"], {
      env: { NODE_ENV: "production" },
    }),
    printed("[False, False, False]"),
  );
});

Deno.test("a bunfig.toml in the working folder runs nothing", async () => {
  using scratch = new Scratch({ "bunfig.toml": 'preload = ["./first.js"]\n', "first.js": 'console.log("ran")\n' });
  assert.deepEqual(await scratch.inlay(["-t", "a"]), printed("a"));
});

Deno.test("the executable needs no environment, and adds nothing to it", { ignore: !EXECUTABLE }, async () => {
  using scratch = new Scratch({ "a.yaml": "a: &x 1.0\n", "b.toml": "b = 2\n" });
  const args = ["-t", "{{ a }} {{ b }}", "a.yaml", "b.toml", "--exec", "/usr/bin/env"];
  assert.deepEqual(await scratch.run(["env", "-i", ...commandLine(), ...args]), printed("1.0 2"));
});

fullTest("a TypeScript plug-in may import modules that inlay itself does not", async () => {
  using scratch = new Scratch({
    "zip.ts": `import { gunzipSync, gzipSync } from "node:zlib";
      export const filters = { zipped: (text: string): string => gunzipSync(gzipSync(text)).toString() };`,
  });
  assert.deepEqual(await scratch.inlay(["--plugin", "zip.ts", "-t", '{{ "a" | zipped }}']), printed("a"));
});
