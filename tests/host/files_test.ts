import assert from "node:assert/strict";
import { readAll, writeAll } from "../../src/host/bytes.ts";
import { systemError } from "../../src/host/failure.ts";
import { decode, encode, shell, testHosts } from "./support.ts";

testHosts("files are read, described and listed", (host, folder) => {
  shell("printf héllo > b; chmod 640 b; : > Z; mkdir a; ln -s b link; ln -s none dangling; mkfifo pipe", folder);
  assert.equal(decode(host.readFile(`${folder}/link`)), "héllo");
  assert.equal(host.readFile(`${folder}/Z`).length, 0);
  const { uid, gid, dev, ino, mtime } = Deno.statSync(`${folder}/b`);
  assert.deepEqual(
    { ...host.stat(`${folder}/link`), ctime: 0 },
    { kind: "file", mode: 0o640, size: 6, uid, gid, device: dev, inode: ino, mtime: mtime!.getTime(), ctime: 0 },
  );
  assert.equal(host.lstat(`${folder}/dangling`)?.kind, "link");
  for (const path of [`${folder}/dangling`, `${folder}/b/c`, ""]) assert.equal(host.stat(path), undefined);
  assert.equal(host.realPath(`${folder}/a/../link`), `${folder}/b`);
  assert.equal(host.readLink(`${folder}/link`), "b");
  assert.deepEqual(
    host.readDir(folder).map(({ name, kind }) => `${name} ${kind}`),
    ["Z file", "a folder", "b file", "dangling link", "link link", "pipe other"],
  );
});

testHosts("makeDirs tells what it made, and a failure leaves nothing", (host, folder) => {
  assert.deepEqual(host.makeDirs(`${folder}/a/b`), [`${folder}/a`, `${folder}/a/b`]);
  assert.deepEqual(host.makeDirs(`${folder}/a/b`), []);
  assert.throws(() => host.makeDirs(`${folder}/c/d/${"n".repeat(300)}`), { message: /the name is too long$/ });
  host.remove(`${folder}/a/b`);
  assert.equal(shell("find . | sort", folder), ".\n./a\n");
});

testHosts("failures give the path and the cause in plain words", (host, folder) => {
  shell(": > file; ln -s loop loop; mkdir -p full/x", folder);
  const cases: [(path: string) => unknown, string, string, string][] = [
    [host.readFile, "none", "read", "no such file"],
    [host.readFile, "full", "read", "it is a folder"],
    [host.readFile, "file/a", "read", "a part of the path is not a folder"],
    [host.readFile, "a\0b", "read", "the name or the operation is not valid"],
    [host.stat, "loop", "read", "its links form a loop"],
    [host.readDir, "none", "list", "no such file"],
    [host.makeDirs, "file", "make the folder", "it already exists"],
    [host.remove, "full", "remove", "the folder is not empty"],
  ];
  for (const [action, name, verb, reason] of cases) {
    const path = `${folder}/${name}`;
    const message = `cannot ${verb} ${JSON.stringify(path)}: ${reason}`;
    assert.throws(() => action(path), { name: "InlayError", kind: "io", message });
  }
});

testHosts("reading stops at the size limit", (host, folder) => {
  Deno.writeTextFileSync(`${folder}/big`, "");
  Deno.truncateSync(`${folder}/big`, 256 * 1024 * 1024 + 1);
  for (const path of [`${folder}/big`, "/dev/zero"]) {
    assert.throws(() => host.readFile(path), {
      kind: "limit",
      message: `"${path}" is larger than the limit of 256 MiB`,
    });
  }
});

Deno.test("short reads and writes, and a pipe that is not ready, lose nothing", () => {
  const queue: number[] = [];
  let calls = 0;
  const stall = () => {
    if (calls++ % 2 === 0) throw systemError("EAGAIN");
  };
  const channel = {
    write: (bytes: Uint8Array) => (stall(), queue.push(bytes[0]), 1),
    read: (buffer: Uint8Array) => (stall(), queue.length === 0 ? 0 : (buffer[0] = queue.shift()!, 1)),
  };
  writeAll(channel, encode("all of the text"));
  assert.equal(decode(readAll(channel, "it", 1)), "all of the text");
});
