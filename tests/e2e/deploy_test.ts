// --validate-with and --owner, which need real programs and real owners.
import assert from "node:assert/strict";
import { failed, printed, Scratch } from "../support/command.ts";

const JUDGE = `sh -c 'grep -q good "$1" || { echo "bad line in $1" >&2; exit 4; }' - %s`;

Deno.test("--validate-with: one refusal shows the command's words and replaces nothing", async () => {
  using scratch = new Scratch({ "in/a.j2": "good", "in/sub/b.j2": "{{ b }}", "in/logo": "copied", "out/a": "old" });
  const args = ["in", "-o", "out", "--validate-with", JUDGE];
  assert.deepEqual(
    await scratch.inlay([...args, "-Db=bad"]),
    failed(
      1,
      `error: "${JUDGE}" refused the new "out/sub/b", with status 4\n` +
        "   = bad line in out/sub/b\n   = nothing was replaced\n",
    ),
  );
  assert.deepEqual([scratch.list("out"), scratch.read("out/a")], [["a"], "old"]);
  assert.deepEqual(await scratch.inlay([...args, "-Db=good"]), printed(""));
  assert.deepEqual(scratch.list("out"), ["a", "logo", "sub/b"]);
});

Deno.test("--validate-with: a program that is not there replaces nothing", async () => {
  using scratch = new Scratch({ out: "old" });
  assert.deepEqual(
    await scratch.inlay(["-t", "new", "-o", "out", "--validate-with", "no-such %s"]),
    failed(1, 'error: cannot run "no-such": no such command\n'),
  );
  assert.deepEqual([scratch.list(), scratch.read("out")], [["out"], "old"]);
});

Deno.test("--validate-with: an output that is written in place is judged first", async () => {
  using scratch = new Scratch();
  const run = (text) => scratch.inlay(["-t", text, "-o", "/dev/stdout", "--validate-with", "grep -q good %s"]);
  assert.deepEqual(await run("good"), printed("good"));
  assert.deepEqual([(await run("bad")).code, (await run("bad")).stdout], [1, ""]);
});

const OWNERS = [["123:456", "123:456"], ["123", "123:9"], [":456", "8:456"], ["root:", "0:0"], ["root:0", "0:0"]];

for (const [given, expected] of OWNERS) {
  Deno.test(`--owner ${given} is set before the rename`, { ignore: Deno.uid() !== 0 }, async () => {
    using scratch = new Scratch({ out: "x" });
    Deno.chownSync(scratch.at("out"), 8, 9);
    const args = ["-t", "x", "-o", "out", "--owner", given];
    assert.equal((await scratch.inlay([...args, "--check"])).code, 3);
    const judge = `sh -c 'test "$(stat -c %u:%g "$1")" = ${expected}' - %s`;
    assert.deepEqual(await scratch.inlay([...args, "--validate-with", judge]), printed(""));
    const { uid, gid } = Deno.statSync(scratch.at("out"));
    assert.equal(`${uid}:${gid}`, expected);
    assert.deepEqual(await scratch.inlay([...args, "--check"]), printed(""));
  });
}
