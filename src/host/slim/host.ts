import { createHost, useHost } from "../host.ts";
import type { System } from "../system.ts";
import { fileOf, fstat, lstat, open, readDir, stat } from "./files.ts";
import { lacking } from "./lacking.ts";
import { cText, environment, native, textFrom, textsOf } from "./native.ts";
import { signals } from "./signals.ts";

const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

function slimSystem(): System {
  const [program = "inlay", ...args] = textsOf(native.argv);
  return {
    args,
    os: "linux",
    noColor: Boolean(environment().get("NO_COLOR")),
    program: () => program,
    exit: (code) => native.exit(code),
    cwd: () => textFrom(native.getcwd),
    changeFolder: (path) => native.chdir(cText(path)),
    env: () => new Map(environment()),
    variable: (name) => environment().get(name),
    keepsBytes: true,
    isTerminal: (stream) => native.isatty(DESCRIPTORS[stream]) === 1,
    stream: (stream) => fileOf(DESCRIPTORS[stream]),
    stdinInfo: () => fstat(DESCRIPTORS.stdin),
    open,
    stat,
    lstat,
    realPath: (path) => textFrom((into) => native.realpath(cText(path), into)),
    readLink: (path) => textFrom((into) => native.readlink(cText(path), into)),
    readDir,
    makeDir: (path) => native.mkdir(cText(path)),
    remove: (path) => native.remove(cText(path)),
    rename: (from, to) => native.rename(cText(from), cText(to)),
    chmod: (path, mode) => native.chmod(cText(path), mode),
    chown: (path, uid, gid) => native.chown(cText(path), uid ?? -1, gid),
    touch: (path) => native.touch(cText(path)),
    pid: native.getpid(),
    signals,
    services: async () => (await import("./services.ts")).services,
  };
}

export function useSlimHost(): void {
  const refuse = (): Promise<never> => Promise.reject(lacking("network"));
  // Orphans are collected along with inlay's own children.
  const own = { http: refuse, exchangeDns: refuse, nameServers: refuse, leavesZombies: () => false };
  useHost(Object.assign(createHost(slimSystem()), own));
}
