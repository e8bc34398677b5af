import type * as Fs from "node:fs";
import { channelOf } from "./file.ts";
import { libc, prepare, signals } from "./process.ts";
import type { FileInfo, System } from "../system.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

function kindOf(entry: Fs.Stats | Fs.Dirent): FileInfo["kind"] {
  return entry.isFile() ? "file" : entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "other";
}

function infoOf(stats: Fs.Stats | undefined): FileInfo | undefined {
  if (stats === undefined) return undefined;
  const { mode, uid, gid, size, mtimeMs, ctimeMs, dev, ino } = stats;
  return {
    kind: kindOf(stats),
    mode: mode & 0o7777,
    uid,
    gid,
    size,
    mtime: Math.floor(mtimeMs),
    ctime: Math.floor(ctimeMs),
    device: dev,
    inode: ino,
  };
}

export async function nodeSystem(): Promise<System> {
  const { process } = globalThis;
  // An `import` would evaluate every lazy export of these modules, streams included.
  const fs = process.getBuiltinModule?.("node:fs") ?? await import("node:fs");
  const olderTty = "getBuiltinModule" in process ? undefined : await import("node:tty");
  const { O_RDONLY, O_WRONLY, O_CREAT, O_EXCL } = fs.constants;
  const flags = { read: O_RDONLY, write: O_WRONLY, create: O_WRONLY | O_CREAT | O_EXCL };
  return {
    args: process.argv.slice(2),
    os: process.platform === "win32" ? "windows" : process.platform,
    noColor: Boolean(process.env.NO_COLOR),
    // In an executable made by Bun the script lies in a virtual folder, and only argv0 has a link's name.
    program: () => /^(\/\$bunfs|B:.~BUN)/.test(process.argv[1]) ? process.argv0 : process.argv[1] ?? process.argv0,
    exit: (code) => process.exit(code),
    cwd: () => process.cwd(),
    changeFolder: (path) => process.chdir(path),
    env: () =>
      new Map(Object.entries(process.env).filter((entry): entry is [string, string] => entry[1] !== undefined)),
    variable: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    isTerminal: (stream) => (olderTty ?? process.getBuiltinModule("node:tty")).isatty(DESCRIPTORS[stream]),
    stream: (stream) => channelOf(fs, DESCRIPTORS[stream]),
    stdinInfo: () => infoOf(fs.fstatSync(0)),
    open: (path, access, mode) => channelOf(fs, fs.openSync(path, flags[access], mode)),
    stat: (path) => infoOf(fs.statSync(path, { throwIfNoEntry: false })),
    lstat: (path) => infoOf(fs.lstatSync(path, { throwIfNoEntry: false })),
    realPath: (path) => fs.realpathSync.native(path),
    readLink: (path) => fs.readlinkSync(path),
    readDir: (path) =>
      fs.readdirSync(path, { withFileTypes: true }).map((entry) => ({ name: entry.name, kind: kindOf(entry) })),
    makeDir: (path) => fs.mkdirSync(path),
    remove: (path) => fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path),
    rename: (from, to) => fs.renameSync(from, to),
    chmod: (path, mode) => fs.chmodSync(path, mode),
    chown: (path, uid, gid) => fs.chownSync(path, uid ?? -1, gid),
    touch: (path) => fs.utimesSync(path, new Date(), new Date()),
    pid: process.pid,
    signals,
    prepare,
    libc,
    stdoutStandIn: process.versions.bun ? "marked" : "unmarked",
    services: async () => (await import("./services.ts")).nodeServices(),
  };
}
