import { patiently } from "../bytes.ts";
import { isGranted, need } from "./permissions.ts";
import { libc, prepare, signals } from "./process.ts";
import type { Access, Channel, FileInfo, OpenFile, System } from "../system.ts";

function kindOf(entry: Deno.FileInfo | Deno.DirEntry): FileInfo["kind"] {
  return entry.isFile ? "file" : entry.isDirectory ? "folder" : entry.isSymlink ? "link" : "other";
}

function infoOf(info: Deno.FileInfo): FileInfo {
  return {
    kind: kindOf(info),
    mode: (info.mode ?? 0o666) & 0o7777,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    size: info.size,
    mtime: info.mtime?.getTime() ?? 0,
    ctime: info.ctime?.getTime(),
    device: info.dev,
    inode: info.ino ?? 0,
  };
}

function channelOf(file: Deno.FsFile): OpenFile {
  return {
    read: (buffer) => file.readSync(buffer) ?? 0,
    write(bytes, position) {
      if (position !== undefined) file.seekSync(position, Deno.SeekMode.Start);
      return file.writeSync(bytes);
    },
    size: () => file.statSync().size,
    truncate: (size) => file.truncateSync(size),
    sync: () => file.syncSync(),
    tryLock: (exclusive) => file.tryLockSync(exclusive),
    close: () => file.close(),
  };
}

let survivesSizeLimit = false;

function open(path: string, access: Access, mode?: number): OpenFile {
  if (access === "read") return channelOf(Deno.openSync(need("read", path)));
  if (!survivesSizeLimit && Deno.build.os !== "windows") {
    // Passing `ulimit -f` should be an error that is cleaned up after, as on Node, and not the end of the process.
    signals.listen("SIGXFSZ", () => {});
    survivesSizeLimit = true;
  }
  return channelOf(Deno.openSync(need("write", path), { write: true, createNew: access === "create", mode }));
}

function variable(name: string): string | undefined {
  try {
    return isGranted({ name: "env", variable: name }) ? Deno.env.get(name) : undefined;
  } catch {
    // No variable can have this name, or its value is not UTF-8. Deno's list leaves those out too.
    return undefined;
  }
}

function envOrder(): string[] {
  try {
    return Deno.readTextFileSync(need("read", "/proc/self/environ")).split("\0").map((entry) => entry.split("=")[0]);
  } catch {
    // Only Linux tells, and only under --allow-all. Deno's own order changes from run to run.
    return Object.keys(Deno.env.toObject()).sort();
  }
}

/** A pipe takes this many bytes whole or not at all. */
const PIPE_BUF = 4096;
/** Deno's stdout holds back an unfinished line that is shorter than this, and then flushes it. */
const LINE_BUFFER = 1024;

/**
 * When a non-blocking pipe fills, Deno throws without telling how much it has written or buffered, and writing again
 * would repeat text. So each piece is one whose fate is known: whole lines, or no line end at all.
 */
function writeStdout(bytes: Uint8Array): number {
  const window = bytes.subarray(0, PIPE_BUF);
  const lines = window.lastIndexOf(10) + 1;
  if (lines > 0) return Deno.stdout.writeSync(window.subarray(0, lines));
  if (window.length >= LINE_BUFFER) return Deno.stdout.writeSync(window);
  let rest = window;
  patiently(() => {
    // The first try leaves the piece in the buffer, so later ones only flush.
    const piece = rest;
    rest = new Uint8Array();
    return Deno.stdout.writeSync(piece);
  });
  return window.length;
}

export function denoSystem(): System {
  return {
    args: Deno.args,
    os: Deno.build.os,
    noColor: Deno.noColor,
    program: () => Deno.build.standalone ? Deno.execPath() : Deno.mainModule,
    exit: (code) => Deno.exit(code),
    cwd: () => Deno.cwd(),
    changeFolder: (path) => Deno.chdir(path),
    env: () => isGranted({ name: "env" }) ? new Map(Object.entries(Deno.env.toObject())) : undefined,
    envOrder,
    variable,
    isTerminal: (stream) => Deno[stream].isTerminal(),
    stream: (stream): Channel => ({
      read: (buffer) => Deno.stdin.readSync(buffer) ?? 0,
      write: stream === "stderr" ? (bytes) => Deno.stderr.writeSync(bytes) : writeStdout,
    }),
    stdinInfo: () => infoOf(Deno.statSync(need("read", "/dev/stdin"))),
    open,
    stat: (path) => infoOf(Deno.statSync(need("read", path))),
    lstat: (path) => infoOf(Deno.lstatSync(need("read", path))),
    realPath: (path) => Deno.realPathSync(need("read", path)),
    readLink: (path) => Deno.readLinkSync(need("read", path)),
    readDir: (path) =>
      Array.from(Deno.readDirSync(need("read", path)), (entry) => ({ name: entry.name, kind: kindOf(entry) })),
    makeDir: (path) => Deno.mkdirSync(need("write", path)),
    remove: (path) => Deno.removeSync(need("write", path)),
    rename: (from, to) => Deno.renameSync(need("read", need("write", from)), need("write", to)),
    chmod: (path, mode) => Deno.chmodSync(need("write", path), mode),
    chown: (path, uid, gid) => Deno.chownSync(need("write", path), uid ?? null, gid),
    touch: (path) => Deno.utimeSync(need("write", path), new Date(), new Date()),
    needRun: (command) => void need("run", command),
    pid: Deno.pid,
    signals,
    prepare: () => prepare(variable),
    libc,
    stdoutStandIn: "unmarked",
    services: async () => (await import("./services.ts")).services,
  };
}
