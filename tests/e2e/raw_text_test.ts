// Arguments and variables that are not UTF-8, which each runtime alters in its own way.
import assert from "node:assert/strict";
import { commandLine, failed, printed, Scratch, SLIM } from "../support/command.ts";

const ignore = Deno.build.os !== "linux";
const inlay = commandLine(["-A"]).map((word) => `'${word}'`).join(" ");

Deno.test("a template gets the bytes of a variable that is not UTF-8", { ignore }, async () => {
  using scratch = new Scratch();
  const run = (flags) => scratch.shell(`A=$'a\\xe9' ${inlay} ${flags} | od -An -tx1`);
  assert.deepEqual(await run(`-t '{{ A | default("x") }}{{ env("A") }}'`), printed(" 61 e9 61 e9\n"));
  assert.deepEqual(await run(`-t '{{ A | default("x") }}' --no-env`), printed(" 78\n"));
  scratch.write("t.j2", "{{ A }}");
  assert.deepEqual(await run("as j2 --quiet t.j2"), printed(" 61 e9\n"));
});

Deno.test("an argument that is not UTF-8 is refused, and not altered", { ignore: ignore || SLIM }, async () => {
  using scratch = new Scratch();
  for (const [words, number] of [["-D A=$'\\xe9'", 6], ["--exec echo $'\\xe9' ''", 7]]) {
    assert.deepEqual(
      await scratch.shell(`${inlay} -t x -o out ${words}`),
      failed(
        2,
        `error: argument ${number} is not UTF-8, and this runtime cannot keep its bytes\n` +
          "   = convert it to UTF-8, or use the slim executable\n",
      ),
    );
  }
  assert.deepEqual(scratch.list(), []);
  assert.deepEqual(await scratch.shell(`${inlay} -t '\ufffd'`), printed("\ufffd"));
});
