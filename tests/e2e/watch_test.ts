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
});

Deno.test("--watch ends at once without the permission to write", { ignore: !!EXECUTABLE }, async () => {
  using scratch = new Scratch({ "t": "" });
  assert.deepEqual(
    await scratch.inlay(["t", "-o", "out", "--watch"], { permissions: ["-R"] }),
    failed(1, 'error: cannot write "out": run Deno with --allow-write\n'),
  );
});

const LOG_OUTPUT = ["-o", "out", "--exec", "sh", "-c", "cat out >> log"];

Deno.test("--watch waits for an input that has just been emptied, and in the end takes it as it is", async () => {
  using scratch = new Scratch({ "t": "{{ ip | default('none') }};", "v.yaml": "ip: a" });
  await using watch = startWatch(scratch, ["t", "v.yaml", ...LOG_OUTPUT]);
  await watch.holds("log", "a;");
  scratch.write("v.yaml", "");
  await until("it waits", () => watch.said.stderr.includes('"v.yaml" has been emptied: waiting for it to be written'));
  scratch.write("v.yaml", "ip: b");
  await watch.holds("log", "a;b;");
  scratch.write("v.yaml", "");
  await watch.holds("log", "a;b;none;");
});

Deno.test("--watch waits for as long as an emptied input is open for writing", {
  ignore: !EXECUTABLE || Deno.build.os !== "linux",
}, async () => {
  using scratch = new Scratch({ "t": "{{ ip | default('none') }};", "v.yaml": "ip: a" });
  await using watch = startWatch(scratch, ["t", "v.yaml", ...LOG_OUTPUT]);
  await watch.holds("log", "a;");
  await scratch.shell("(sleep 6.5; echo 'ip: b') > v.yaml");
  await watch.holds("log", "a;b;");
});

Deno.test("--watch sees edits that keep a file's size and time", async () => {
  using scratch = new Scratch({ "t": "0" });
  Deno.utimeSync(scratch.at("t"), 1, 1);
  await using watch = startWatch(scratch, ["t", "-o", "out"]);
  await until("it watches", () => watch.said.stderr.includes("watching"));
  for (const text of ["1", "2", "3"]) {
    Deno.writeTextFileSync(scratch.at("t"), text);
    Deno.utimeSync(scratch.at("t"), 1, 1);
    await watch.holds("out", text);
    await until("it has said so", () => watch.said.stderr.split("wrote").length > +text + 1);
  }
});

Deno.test("--watch restores a deleted output, and does not run the command for that", async () => {
  using scratch = new Scratch({ "t": "a" });
  await using watch = startWatch(scratch, ["t", "-o", "d/out", "--exec", "sh", "-c", "cat d/out >> log"]);
  await watch.holds("log", "a");
  Deno.removeSync(scratch.at("d"), { recursive: true });
  await watch.holds("d/out", "a");
  scratch.write("t", "b");
  await watch.holds("log", "ab");
});

Deno.test("--watch says that it has started, and that an error is gone", async () => {
  using scratch = new Scratch({ "t": "{{ 1 }}", "out": "1" });
  await using watch = startWatch(scratch, ["t", "-o", "out"]);
  await until("it watches", () => watch.said.stderr === "inlay: watching for changes\n");
  scratch.write("t", "{{ 1");
  await until("it fails", () => watch.said.stderr.includes("error: "));
  scratch.write("t", "{{ 1 }}");
  await until(
    "it recovers",
    () => watch.said.stderr.endsWith("inlay: the error is gone, and the output is up to date\n"),
  );
});

Deno.test("what a plug-in imports is watched, loaded anew and in the depfile", async () => {
  using scratch = new Scratch({
    "t": "{{ n }}",
    "p/main.js": 'import { n } from "./lib/a.js"; export const globals = { n };',
    "p/lib/a.js": 'export { n } from "../b.mjs";',
    "p/b.mjs": "export const n = 1;",
  });
  await using watch = startWatch(scratch, ["t", "--plugin", "p/main.js", "-o", "out", "-M", "out.d"]);
  await watch.holds("out", "1");
  assert.deepEqual(scratch.read("out.d").match(/p\/\S+(?=:)/g), ["p/main.js", "p/lib/a.js", "p/b.mjs"]);
  scratch.write("p/b.mjs", "export const n = 2;");
  await watch.holds("out", "2");
  scratch.write("p/b.mjs", 'export { n } from "./c.mjs";');
  await until("it fails", () => watch.said.stderr.includes("cannot load"));
  scratch.write("p/c.mjs", "export const n = 3;");
  await watch.holds("out", "3");
});

Deno.test("--watch asks a validator that has refused again only after a change", async () => {
  // The output lies in the template's folder, whose time each temporary file changes.
  using scratch = new Scratch({ "in/sub/a.j2": "bad\n" });
  const judge = `sh -c 'tee -a log < "$1" | grep -q good' - %s`;
  await using watch = startWatch(scratch, ["in", "-o", "in", "--validate-with", judge]);
  await until("it watches", () => watch.said.stderr.includes("watching"));
  await new Promise((resolve) => setTimeout(resolve, 2500));
  scratch.write("in/sub/a.j2", "good\n");
  await watch.holds("in/sub/a", "good\n");
  assert.equal(scratch.read("log"), "bad\ngood\n");
});

Deno.test("--watch with --prune removes the output of a deleted template, and runs the command", async () => {
  using scratch = new Scratch({ "in/a.j2": "a", "in/b.j2": "b" });
  await using watch = startWatch(scratch, ["in", "-o", "out", "--prune", "--exec", "sh", "-c", "echo out/* >> log"]);
  await watch.holds("log", "out/a out/b\n");
  Deno.removeSync(scratch.at("in/b.j2"));
  await watch.holds("log", "out/a out/b\nout/a\n");
  assert.equal(watch.said.stderr, "inlay: wrote out/a, out/b\ninlay: watching for changes\ninlay: removed out/b\n");
});

Deno.test("under --watch, a warning that fails the run is printed each time that it comes back", async () => {
  using scratch = new Scratch({ "t.j2": "{% if d %}x{% endif %}", "d.yaml": 'd: "no"' });
  await using watch = startWatch(scratch, ["t.j2", "d.yaml", "-o", "out", "-Werror"]);
  const count = () => watch.said.stderr.split("[-Werror=looks-false]").length - 1;
  await until("it watches", () => watch.said.stderr.includes("watching"));
  scratch.write("d.yaml", 'd: "yes"');
  await watch.holds("out", "x");
  scratch.write("d.yaml", 'd: "no"');
  await until("it fails again", () => count() >= 2);
});
