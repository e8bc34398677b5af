import type { Channel, FileInfo, OpenFile, System } from "./system.ts";

const grantedWhole: Record<string, boolean | undefined> = {};

function isGranted(descriptor: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(descriptor).state === "granted";
}

/** Fails as Deno would with prompts turned off. A prompt would name a temporary file, or stall a build. */
export function need(name: "read" | "write" | "run", target: string): string {
  grantedWhole[name] ??= isGranted({ name });
  if (grantedWhole[name]) return target;
  if (target === "" || isGranted(name === "run" ? { name, command: target } : { name, path: target })) return target;
  throw new Deno.errors.NotCapable(`Requires the --allow-${name} flag`);
}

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
    device: info.dev,
    inode: info.ino ?? 0,
  };
}

export function channelOf(file: Deno.FsFile): OpenFile {
  return {
    read: (buffer) => file.readSync(buffer) ?? 0,
    write(bytes, position) {
      if (position !== undefined) file.seekSync(position, Deno.SeekMode.Start);
      return file.writeSync(bytes);
    },
    size: () => file.statSync().size,
    truncate: (size) => file.truncateSync(size),
    sync: () => file.syncSync(),
    close: () => file.close(),
  };
}

export function denoSystem(): System {
  return {
    args: Deno.args,
    os: Deno.build.os,
    noColor: Deno.noColor,
    program: () => Deno.build.standalone ? Deno.execPath() : Deno.mainModule,
    exit: (code) => Deno.exit(code),
    cwd: () => Deno.cwd(),
    env: () => isGranted({ name: "env" }) ? new Map(Object.entries(Deno.env.toObject())) : undefined,
    variable: (name) =>
      /^[^=\0]+$/.test(name) && isGranted({ name: "env", variable: name }) ? Deno.env.get(name) : undefined,
    isTerminal: (stream) => Deno[stream].isTerminal(),
    stream: (stream): Channel => ({
      read: (buffer) => Deno.stdin.readSync(buffer) ?? 0,
      write: (bytes) => Deno[stream === "stderr" ? "stderr" : "stdout"].writeSync(bytes),
    }),
    stdinInfo: () => infoOf(Deno.statSync(need("read", "/dev/stdin"))),
    open: (path, access, mode) =>
      channelOf(
        access === "read"
          ? Deno.openSync(need("read", path))
          : Deno.openSync(need("write", path), { write: true, createNew: access === "create", mode }),
      ),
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
    services: async () => (await import("./deno_services.ts")).services,
  };
}
