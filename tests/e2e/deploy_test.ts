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

Deno.test("--validate-with: the file's name ends as the output's does, and is hidden from a glob", async () => {
  const long = `${"é".repeat(120)}.conf`;
  using scratch = new Scratch({ "in/a.d.ts.j2": "", "in/tool.j2": "", [`in/${long}.j2`]: "" });
  const judge = `sh -c 'echo "\${1##*/}" out/* >> log' - %s`;
  assert.deepEqual(await scratch.inlay(["in", "-o", "out", "--validate-with", judge]), printed(""));
  assert.equal(
    scratch.read("log").replace(/^\.inlay-\w+-\d-/gm, ""),
    `tmp-a.d.ts out/*\ntmp-tool out/*\ntmp-${long.slice(-50)} out/*\n`,
  );
  Deno.symlinkSync("/dev/null", scratch.at("null.c"));
  const isC = `sh -c 'case $1 in */.*.c) ;; *) exit 1; esac' - %s`;
  assert.deepEqual(await scratch.inlay(["-t", "x", "-o", "null.c", "--validate-with", isC]), printed(""));
});
