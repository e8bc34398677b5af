import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { commandLine, EXECUTABLE, failed, Scratch, until } from "../support/command.ts";

/** A running watch, with what it has said so far. It is ended when its `using` does. */
function startWatch(scratch: Scratch, args: string[]) {
  const child = scratch.spawn([...commandLine(), "--watch", ...args]);
  const said = { stdout: "", stderr: "" };
  const streams = (["stdout", "stderr"] as const).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) said[name] += text;
  });
  let ended: Promise<number> | undefined;
  const stop = () =>
    ended ??= (async () => {
      child.kill("SIGTERM");
      await Promise.all([...streams, child.stdin.close()]);
      return (await child.status).code;
    })();
  const holds = (name: string, text: string) =>
    until(`${name} holds ${text}`, () => existsSync(scratch.at(name)) && scratch.read(name) === text);
  return { child, said, stop, holds, [Symbol.asyncDispose]: async () => void await stop() };
}

Deno.test("--watch follows includes and data through errors and saves by renaming", async () => {
  using scratch = new Scratch({ "t.j2": "{% include name %}", "d.yaml": "name: a", "a": "1" });
  await using watch = startWatch(scratch, ["t.j2", "d.yaml", "-o", "out"]);
  await watch.holds("out", "1");
  scratch.write("a.swp", "2");
  Deno.renameSync(scratch.at("a.swp"), scratch.at("a"));
  await watch.holds("out", "2");
  scratch.write("d.yaml", "name: new/b");
  await until("the error is reported", () => watch.said.stderr.includes('cannot find "new/b"'));
  assert.equal(scratch.read("out"), "2");
  scratch.write("new/b", "3");
  await watch.holds("out", "3");
  assert.equal(await watch.stop(), 143);
});

Deno.test("--watch sees a file added to a folder, and writes only what changed", async () => {
  using scratch = new Scratch({ "in/a.j2": "a" });
  await using watch = startWatch(scratch, ["in", "-o", "out"]);
  await watch.holds("out/a", "a");
  scratch.write("b.j2", "b");
  Deno.renameSync(scratch.at("b.j2"), scratch.at("in/b.j2"));
  await until("it has written twice", () => watch.said.stderr.split("\n").length > 3);
  assert.equal(watch.said.stderr, "inlay: wrote out/a\ninlay: watching for changes\ninlay: wrote out/b\n");
});

Deno.test("under --watch, --exec runs after each change, one run at a time, and gets the last signal", async () => {
  using scratch = new Scratch({ "t.j2": "1" });
  const script =
    `trap 'echo term >> log; exit' TERM; echo "start $(cat out)" >> log; until rm go 2>/dev/null; do sleep 0.02; done; echo end >> log`;
  await using watch = startWatch(scratch, ["t.j2", "-o", "out", "--exec", "sh", "-c", script]);
  await watch.holds("log", "start 1\n");
  for (const text of ["2", "3"]) {
    scratch.write("t.j2", text);
    await watch.holds("out", text);
  }
  scratch.write("go", "");
  await watch.holds("log", "start 1\nend\nstart 3\n");
  assert.equal(await watch.stop(), 143);
  assert.equal(scratch.read("log"), "start 1\nend\nstart 3\nterm\n");
});

Deno.test("--watch goes on when a link gets its file, and when an output can be written again", async () => {
  using scratch = new Scratch({ "in/a.j2": "a", "out/a/blocker": "" });
  Deno.symlinkSync("../later", scratch.at("in/link"));
  await using watch = startWatch(scratch, ["in", "-o", "out"]);
  await until("the link is reported", () => watch.said.stderr.includes("a link to nothing"));
  scratch.write("later", "b");
  await until("the output is reported", () => watch.said.stderr.includes("it is a folder"));
  Deno.removeSync(scratch.at("out/a"), { recursive: true });
  await watch.holds("out/a", "a");
});

Deno.test("--watch is not set off by its own output, under whatever name", async () => {
  using scratch = new Scratch({ "n.json": '{"n": 0}', "t": '{"n": {{ n + 1 }}}' });
  await using watch = startWatch(scratch, [
    "t",
    "n.json",
    "-o",
    "./n.json",
    "--exec",
    "sh",
    "-c",
    "sleep 0.3; cp n.json seen",
  ]);
  await watch.holds("seen", '{"n": 1}');
});

Deno.test("--watch passes on a signal that does not end it", async () => {
  using scratch = new Scratch({ "t": "" });
  const script = "trap 'echo alarm > log' ALRM; echo ready > log; while :; do sleep 0.02; done";
  await using watch = startWatch(scratch, ["t", "--exec", "sh", "-c", script]);
  await watch.holds("log", "ready\n");
  watch.child.kill("SIGALRM");
  await watch.holds("log", "alarm\n");
  assert.equal(await watch.stop(), 143);
});

Deno.test("--watch ends at once on what no change could mend", async () => {
  using scratch = new Scratch({ "t": "" });
  assert.deepEqual(
    await scratch.shell("mkfifo v.yaml; echo 'a: 1' > v.yaml & inlay t v.yaml --watch"),
    failed(2, 'error: --watch cannot follow "v.yaml", which can be read only once\n   = name a file instead\n'),
  );
  if (EXECUTABLE) return;
  assert.deepEqual(
    await scratch.inlay(["t", "-o", "out", "--watch"], { permissions: ["-R"] }),
    failed(1, 'error: cannot write "out": run Deno with --allow-write\n'),
  );
});
