// The slim executable's C, linked with a script that hands it buffers of the wrong size.
import assert from "node:assert/strict";
import { linkSlim, muslToolchain } from "../../tools/build/quickjs.ts";
import { hasProgram, printed, Scratch } from "../support/command.ts";

const MISFITS = [
  ...["chdir", "chmod", "chown", "mkdir", "open", "remove", "touch"].flatMap((name) =>
    ["unended", "room(0)", "0"].map((path) => `${name}(${path})`)
  ),
  ...["stat", "lstat"].flatMap((name) => [`${name}(unended, room(64))`, `${name}(text, room(63))`]),
  "fstat(1, room(63))",
  "getcwd()",
  "inotifyWatch(9, unended)",
  "pipe(room(7), 0)",
  "readlink(unended, room(9))",
  "realpath(unended, room(4096))",
  "realpath(text, room(4095))",
  "reap(room(3))",
  "rename(text, unended)",
  "rename(unended, text)",
  "execve(unended, text, text)",
  "execve(text, unended, text)",
  "spawn(text, text, unended)",
  "spawn(text, text, text, unended)",
  "spawn(text, text, text, undefined, room(11))",
  "spawn(text, text, text, undefined, room(13).subarray(1))",
];

const MAIN = `
  const room = (size) => new Uint8Array(size);
  const [text, unended] = ["./none\\0", "./none"].map((name) => native.encodeUtf8(name));
  for (const call of ${JSON.stringify(MISFITS)}) {
    try {
      eval("native." + call);
    } catch (error) {
      native.write(1, native.encodeUtf8(call + ": " + error + "\\n"));
    }
  }
  native.exit(0);`;

Deno.test("each system call refuses a buffer that does not fit", { ignore: !hasProgram("musl-gcc") }, async () => {
  using scratch = new Scratch({ "main.js": MAIN });
  linkSlim(scratch.path, muslToolchain(Deno.build.arch));
  const expected = MISFITS.map((call) => `${call}: RangeError: a buffer does not fit ${call.split("(")[0]}\n`);
  assert.deepEqual(await scratch.run([scratch.at("inlay-slim")]), printed(expected.join("")));
});
