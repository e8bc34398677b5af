// Runs the command on a stand-in for Windows: its path rules over a real folder, with one subfolder for each root.
import assert from "node:assert/strict";
import { win32 } from "node:path";
import { main } from "../../src/cli/main.ts";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost } from "../../src/host/host.ts";
import type { System } from "../../src/host/system.ts";
import { failed, type Outcome, printed, Scratch } from "../support/command.ts";

const CWD = "C:\\Work";
const FILES = {
  "c/work/site/app.j2": '{% include "parts/db.j2" %}:{{ port }}',
  "c/work/base.yaml": "port: 1",
  "c/secret.txt": "secret",
  "d/lib/parts/db.j2": "{{ host }}",
  "host/share/prod.toml": 'host = "pg1"',
};
const JOB = ["site\\app.j2", "-I", "D:\\lib", "c:/WORK/base.yaml", "-d", "\\\\host\\share\\prod.toml"];

async function inlay(scratch: Scratch, ...args: string[]): Promise<Outcome> {
  const real = denoSystem();
  const full = (path: string) => win32.resolve(CWD, path);
  const at = (path: string) => scratch.at(full(path).toLowerCase().replace(":", "").replaceAll("\\", "/"));
  const streams = { stdin: "", stdout: "", stderr: "" };
  const refuse = () => assert.fail("Windows has no modes or owners");
  const system: System = {
    ...real,
    args,
    os: "windows",
    cwd: () => CWD,
    env: () => new Map(),
    isTerminal: () => false,
    stream: (name) => ({
      read: () => 0,
      write: (bytes) => (streams[name] += new TextDecoder().decode(bytes), bytes.length),
    }),
    open: (path, access, mode) => real.open(at(path), access, mode),
    stat: (path) => real.stat(at(path)),
    lstat: (path) => real.lstat(at(path)),
    realPath: (path) => (real.stat(at(path)), full(path)),
    readDir: (path) => real.readDir(at(path)),
    makeDir: (path) => real.makeDir(at(path)),
    remove: (path) => real.remove(at(path)),
    rename: (from, to) => real.rename(at(from), at(to)),
    chmod: refuse,
    chown: refuse,
  };
  const code = await main(createHost(system));
  return { code, stdout: streams.stdout, stderr: streams.stderr };
}

Deno.test("Windows: templates, includes and data come from other drives and shares", async () => {
  using scratch = new Scratch(FILES);
  assert.deepEqual(await inlay(scratch, ...JOB), printed("pg1:1"));
  assert.deepEqual(await inlay(scratch, "-t", "{{ a.port }}", "-d", "a=C:\\Work\\base.yaml"), printed("1"));
});

Deno.test("Windows: an output gets its folders, and a depfile that Make can read", async () => {
  using scratch = new Scratch(FILES);
  assert.deepEqual(await inlay(scratch, ...JOB, "-o", "D:\\out\\new\\app", "-M", "app.d", "--mode=600"), printed(""));
  assert.equal(scratch.read("d/out/new/app"), "pg1:1");
  assert.deepEqual(scratch.read("c/work/app.d").split("\n\n")[0].split(" \\\n  ").sort(), [
    "//host/share/prod.toml",
    "D:/lib/parts/db.j2",
    "D:/out/new/app:",
    "c:/WORK/base.yaml",
    "site/app.j2",
  ]);
});

Deno.test("Windows: a folder renders to a folder", async () => {
  using scratch = new Scratch({ ...FILES, "c/work/site/sub/a.txt": "a", "c/work/site/sub/b.bak": "b" });
  assert.deepEqual(
    await inlay(scratch, "site\\", ...JOB.slice(1), "--exclude=sub/*.bak", "-o", "D:\\out"),
    printed(""),
  );
  assert.deepEqual(scratch.list("d/out"), ["app", "sub/a.txt"]);
});

Deno.test("Windows: an include cannot leave the allowed folders by backslash or drive", async () => {
  using scratch = new Scratch(FILES);
  for (
    const name of ["..\\secret.txt", "C:\\secret.txt", "\\secret.txt", "C:..\\secret.txt", "D:\\lib\\parts\\db.j2"]
  ) {
    const { code, stdout, stderr } = await inlay(scratch, "-t", "{% include name %}", "-D", `name=${name}`);
    const message = `error: "${name}" is outside the folders that templates may read`;
    assert.deepEqual({ code, stdout, stderr: stderr.split("\n")[0] }, failed(1, message));
  }
});
