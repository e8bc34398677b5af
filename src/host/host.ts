import { InlayError } from "../base.ts";
import { useZoneSource } from "../zones/zone.ts";
import { isDescriptor, readAll, readBytes, readSome, readText, streamNamed, writeAll } from "./bytes.ts";
import type { DnsExchange } from "./network/dns.ts";
import { stateOfStdout } from "./closed_stdout.ts";
import { denoSystem } from "./deno/system.ts";
import { attempt, ClosedPipe, codeOf, failure } from "./failure.ts";
import type { HttpResponse } from "./network/http.ts";
import { type Paths, posix, windows } from "./paths.ts";
import type { Running, RunResult } from "./process/process.ts";
import { Signals } from "./process/signals.ts";
import type {
  Access,
  FileInfo,
  FolderEntry,
  HttpRequest,
  OpenFile,
  RunOptions,
  Stream,
  System,
  TimeLimiter,
} from "./system.ts";
import type { Ask } from "./terminal/terminal.ts";

export { ClosedPipe };
export type { FileInfo, FolderEntry, Paths, Running, RunOptions, RunResult, Stream };

/** The operating system. Every failure is an `InlayError` of kind "io", "permission" or "limit". Nothing prompts. */
export interface Host {
  readonly args: string[];
  /** "linux", "darwin", "windows" and so on. */
  readonly os: string;
  readonly paths: Paths;
  /** Whether `NO_COLOR` is set. */
  readonly noColor: boolean;
  /** The base name that the program was started under, less `.exe`. */
  invokedAs(): string;
  /** Readies the process to be the command. The library leaves its caller's process as it is. */
  prepare(): Promise<void>;
  exit(code: number): never;
  cwd(): string;
  changeFolder(path: string): void;
  /** The environment, or undefined without Deno's permission to list it. */
  env(): Map<string, string> | undefined;
  /** As `env`, in the order of the process's environment. Where Deno hides that order, it is sorted. */
  orderedEnv(): Map<string, string> | undefined;
  /** One variable. This also works under `--allow-env=NAME`, where Deno will not list any. */
  variable(name: string): string | undefined;
  /**
   * Puts into `env` the very bytes of the values that are not UTF-8, where the system shows them. Deno leaves such a
   * variable out, and Node and Bun put U+FFFD in it.
   */
  withRawValues(env: Map<string, string>): Map<string, string>;
  /** The index in `args` of one that is not UTF-8 and that the runtime has altered, as far as the system shows that. */
  alteredArgument(): number | undefined;

  isTerminal(stream: Stream): boolean;
  /** What stdin is: "data" is a pipe or a file. Nothing is read. Deno tells "null" only under `--allow-all`. */
  stdinKind(): "terminal" | "null" | "data";
  readStdin(): Uint8Array;
  /** The number of bytes read: 0 at the end. */
  readStdinChunk(buffer: Uint8Array): number;
  /** Writes all of `bytes`, or throws `ClosedPipe` if the reader has gone. */
  writeStdout(bytes: Uint8Array): void;
  /** Whether stdout has been written to, and looks as a closed one does on a runtime that cannot tell for sure. */
  mayHaveLostStdout(): boolean;
  /** Never fails, since there would be nowhere to say so. */
  writeStderr(text: string | Uint8Array): void;

  /** Reads a file, a pipe or a device to its end, or to the size limit. */
  readFile(path: string): Uint8Array;
  /** Undefined if nothing is there. */
  stat(path: string): FileInfo | undefined;
  lstat(path: string): FileInfo | undefined;
  realPath(path: string): string;
  readLink(path: string): string;
  /** Sorted by name. */
  readDir(path: string): FolderEntry[];
  /** Makes a folder and its parents, and returns those that it made, outermost first. A failure leaves none. */
  makeDirs(path: string): string[];
  /** Removes a file, a link or an empty folder. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  chmod(path: string, mode: number): void;
  /** An undefined `uid` changes the group alone. */
  chown(path: string, uid: number | undefined, gid: number): void;
  /** Sets a file's times to now. */
  touch(path: string): void;
  /** Opens a file for `use` and closes it again. The umask narrows `mode`. Outputs go through src/job/output/write.ts. */
  withFile<T>(path: string, access: Access, use: (file: OpenFile) => T, mode?: number): T;
  /**
   * Makes a file and locks it, or gives `undefined` and leaves none. The lock lasts until the function that it gives
   * removes the file, or until the process dies.
   */
  makeLock(path: string): (() => void) | undefined;
  /** Whether the process that made a lock is known to have died. */
  isLockAbandoned(path: string): boolean;

  /** Fails now if there is no permission to run `command` later. */
  needRun(command: string): void;
  /** Runs a program, with no shell, and forwards signals to it until it ends. */
  run(command: string, args: readonly string[], options?: RunOptions): Promise<RunResult>;
  /** Starts a program and leaves signals to the caller. */
  start(command: string, args: readonly string[], options?: RunOptions): Promise<Running>;
  /** Becomes the program where the runtime can, and then never returns. Elsewhere it is `run`. */
  replaceProcess(command: string, args: readonly string[]): Promise<RunResult>;
  /** Whether this is process 1 and cannot collect the orphans that are handed to it. */
  leavesZombies(): boolean;
  /** Listens for those of `signals` ("SIGINT") that the system has. Gives the way to stop. */
  onSignal(signals: readonly string[], listener: (signal: string) => void): Promise<() => void>;
  /** Runs `work` to its end. A signal that asks the process to end takes effect after it. */
  uninterrupted<T>(work: () => T): Promise<Awaited<T>>;
  /** Runs `work` so that such a signal ends the process at once, unheard by the listeners of `onSignal`. */
  interruptible<T>(work: () => T): Promise<Awaited<T>>;
  /** Reports the paths that change directly in `folders`, each joined to its folder. Gives the way to stop. */
  watch(folders: readonly string[], listener: (path: string) => void): Promise<() => void>;
  /** Loads the code for questions. The function that it gives finds the way to ask, if there is a controlling terminal. */
  terminal(): Promise<() => Ask | undefined>;
  /**
   * Imports a user's JavaScript or TypeScript module: anew, if its text or that of a file that it imports has changed.
   * `onImport` is told each path that may be such a file, before it is read.
   */
  importModule(path: string, onImport?: (path: string) => void): Promise<Record<string, unknown>>;
  /** Waits for a user's code, and passes on what it throws. It fails if nothing is left that could end the wait. */
  waitFor<T>(work: () => T): Promise<Awaited<T>>;
  /** Loads the way to run synchronous work under a deadline. */
  timeLimiter(): Promise<TimeLimiter>;

  /** Sends one request and reads its answer, up to the size limit. It follows no redirect. */
  http(request: HttpRequest): Promise<HttpResponse>;
  /** Sends one DNS message and gives the reply. */
  exchangeDns(exchange: DnsExchange): Promise<Uint8Array>;
  /** The system's name servers, each as `ADDRESS` or `ADDRESS:PORT`. */
  nameServers(): Promise<string[]>;
}

let loaded: Promise<Host> | undefined;

/** The host of the runtime that this is. */
export function loadHost(): Promise<Host> {
  return loaded ??= "Deno" in globalThis
    ? Promise.resolve(createHost(denoSystem()))
    : import("./node/system.ts").then(async ({ nodeSystem }) => createHost(await nodeSystem()));
}

/** Makes `loadHost` give `host`. The slim executable brings its own, so that no other way to run inlay carries it. */
export function useHost(host: Host): void {
  loaded = Promise.resolve(host);
}

export function createHost(system: System): Host {
  const paths = system.os === "windows" ? windows : posix;
  const stdin = system.stream("stdin");
  const signals = new Signals(system);
  let stdout: ReturnType<typeof stateOfStdout> | undefined;

  function look(how: "stat" | "lstat", path: string): FileInfo | undefined {
    try {
      return system[how](path);
    } catch (error) {
      const code = codeOf(error);
      if (code === "ENOENT" || code === "ENOTDIR") return undefined;
      throw failure("read", path, error);
    }
  }

  /** What the process was started with, before the runtime read it. Deno shows /proc only under --allow-all. */
  function startedWith(list: "cmdline" | "environ"): string[] {
    const text = system.os === "linux" && !system.keepsBytes && readText(system, `/proc/self/${list}`);
    return text && !text.isWellFormed() ? text.split("\0").slice(0, -1) : [];
  }

  const host: Host = {
    args: system.args,
    os: system.os,
    paths,
    noColor: system.noColor,
    invokedAs: () => paths.basename(system.program()).replace(/\.exe$/i, ""),
    async prepare() {
      system.prepare?.();
      useZoneSource({
        setting: () => system.variable("TZ") ?? (system.env() && null),
        read: (path) => readBytes(system, path),
      });
      if (system.pid === 1) (await import("./process/process.ts")).serveAsFirstProcess(signals);
    },
    exit: system.exit,
    cwd: () => attempt("find the working folder", ".", system.cwd),
    changeFolder: (path) => attempt("enter", path, () => system.changeFolder(path)),
    env: system.env,
    orderedEnv() {
      const env = this.env();
      const names = env && system.envOrder?.().filter((name) => env.has(name));
      return names ? new Map([...names.map((name) => [name, env.get(name)!] as const), ...env]) : env;
    },
    variable: system.variable,
    withRawValues(env) {
      for (const entry of startedWith("environ")) {
        const equals = entry.indexOf("=");
        if (equals > 0 && !entry.isWellFormed()) env.set(entry.slice(0, equals), entry.slice(equals + 1));
      }
      return env;
    },
    alteredArgument() {
      const { args } = system;
      if (!args.some((arg) => arg.includes("\ufffd"))) return undefined;
      const index = startedWith("cmdline").slice(-args.length).findIndex((arg) => !arg.isWellFormed());
      return index < 0 ? undefined : index;
    },

    isTerminal: system.isTerminal,
    stdinKind() {
      if (system.isTerminal("stdin")) return "terminal";
      try {
        const [input, nothing] = [system.stdinInfo(), system.stat("/dev/null")];
        return input && input.device === nothing?.device && input.inode === nothing.inode ? "null" : "data";
      } catch {
        // Deno hides /dev/stdin from a program without --allow-all.
        return "data";
      }
    },
    readStdin: () => attempt("read", "<stdin>", () => readAll(stdin, "<stdin>")),
    readStdinChunk: (buffer) => attempt("read", "<stdin>", () => readSome(stdin, buffer)),
    mayHaveLostStdout: () => stdout === "in doubt",
    writeStdout(bytes) {
      if (bytes.length > 0 && (stdout ??= stateOfStdout(system)) === "closed") {
        throw closedStdout();
      }
      try {
        writeAll(system.stream("stdout"), bytes);
      } catch (error) {
        const code = codeOf(error);
        if (code === "EBADF") throw closedStdout();
        throw code === "EPIPE" || code === "ECONNRESET" ? new ClosedPipe() : failure("write", "<stdout>", error);
      }
    },
    writeStderr(text) {
      try {
        writeAll(system.stream("stderr"), typeof text === "string" ? new TextEncoder().encode(text) : text);
      } catch {
        // There is nowhere left to report this.
      }
    },

    readFile: (path) =>
      streamNamed(path) === "stdin"
        ? host.readStdin()
        : host.withFile(path, "read", (file) => readAll(file, JSON.stringify(path), file.size())),
    stat: (path) => streamNamed(path) ? STREAM_INFO : look("stat", path),
    lstat: (path) => streamNamed(path) ? STREAM_INFO : look("lstat", path),
    realPath: (path) =>
      streamNamed(path) || isDescriptor(path) ? path : attempt("read", path, () => system.realPath(path)),
    readLink: (path) => attempt("read the link", path, () => system.readLink(path)),
    readDir: (path) => attempt("list", path, () => system.readDir(path)).sort((a, b) => a.name < b.name ? -1 : 1),
    makeDirs(path) {
      if (host.stat(path)?.kind === "folder") return [];
      const parent = paths.dirname(path);
      const made = parent === path || host.stat(parent) ? [] : host.makeDirs(parent);
      try {
        system.makeDir(path);
        return [...made, path];
      } catch (error) {
        // Parallel jobs race to make the same folder.
        if (codeOf(error) === "EEXIST" && host.stat(path)?.kind === "folder") return made;
        for (const folder of made.reverse()) host.remove(folder);
        throw failure("make the folder", path, error);
      }
    },
    remove: (path) => attempt("remove", path, () => system.remove(path)),
    rename: (from, to) => attempt(`rename ${JSON.stringify(from)} to`, to, () => system.rename(from, to)),
    chmod: (path, mode) => attempt("set the mode of", path, () => system.chmod(path, mode)),
    chown: (path, uid, gid) => attempt("set the owner of", path, () => system.chown(path, uid, gid)),
    touch: (path) => attempt("write", path, () => system.touch(path)),
    withFile: (path, access, use, mode) =>
      attempt(access === "read" ? "read" : "write", path, () => {
        const file = system.open(path, access, mode);
        try {
          return use(file);
        } finally {
          file.close();
        }
      }),
    makeLock(path) {
      const file = attempt("write", path, () => system.open(path, "create"));
      const release = (): void => {
        file.close();
        host.remove(path);
      };
      if (tryLock(file, true)) return release;
      release();
    },
    isLockAbandoned: (path) => host.withFile(path, "read", (file) => tryLock(file, false)),

    needRun: (command) => attempt("run", command, () => system.needRun?.(command)),
    run: async (...args) => (await import("./process/process.ts")).run(signals, ...args),
    start: async (...args) => (await import("./process/process.ts")).start(signals, ...args),
    replaceProcess: async (...args) => (await import("./process/process.ts")).replaceProcess(signals, ...args),
    leavesZombies: () => system.pid === 1 && !system.libc?.(),
    onSignal: (...args) => Promise.resolve(signals.takeOver(...args)),
    uninterrupted: (work) => signals.uninterrupted(work),
    interruptible: (work) => signals.interruptible(work),
    watch: async (...args) => (await import("./watch.ts")).watch(system, paths, ...args),
    terminal: async () => (await import("./terminal/terminal.ts")).terminalOf(system),
    async importModule(path, onImport = () => {}) {
      const [{ importModule }, { textsOfModule }] = await Promise.all([
        import("./modules/module.ts"),
        import("./modules/imports.ts"),
      ]);
      // Reading it first words a missing file or permission as for any other input.
      const texts = textsOfModule(host, path, onImport);
      return importModule(system, path, host.realPath(path), texts);
    },
    waitFor: (work) => import("./modules/module.ts").then(({ waitFor }) => waitFor(system, work)),
    async timeLimiter() {
      const { timeLimiter } = await system.services();
      if (!timeLimiter) throw new InlayError("usage", "this build of inlay cannot keep to a --timeout");
      return timeLimiter();
    },

    http: async (request) => (await import("./network/http.ts")).http(system, request),
    exchangeDns: async (exchange) => (await import("./network/dns.ts")).exchangeDns(exchange),
    nameServers: async () => (await import("./network/dns.ts")).nameServers(),
  };
  return host;
}

function closedStdout(): InlayError {
  return new InlayError("io", "cannot write <stdout>: it is closed");
}

function tryLock(file: OpenFile, exclusive: boolean): boolean {
  try {
    return file.tryLock?.(exclusive) ?? false;
  } catch {
    // The file system has no locks.
    return false;
  }
}

/** A standard stream counts as a device, whatever it has been redirected to. */
const STREAM_INFO: FileInfo = { kind: "other", mode: 0o600, uid: 0, gid: 0, size: 0, mtime: 0, device: 0, inode: 0 };
