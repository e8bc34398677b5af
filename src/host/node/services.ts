import type { ChildProcess } from "node:child_process";
import { inheritedDescriptors } from "./descriptors.ts";
import { channelOf } from "./file.ts";
import type { Child, Ending, Services } from "../system.ts";

function childOf(child: ChildProcess): Child {
  const { Buffer } = globalThis;
  const stdout: Uint8Array[] = [];
  const stderr: Uint8Array[] = [];
  child.stdout?.on("data", (chunk) => stdout.push(chunk));
  child.stderr?.on("data", (chunk) => stderr.push(chunk));
  return {
    pid: child.pid,
    kill: (signal) => child.kill(signal as "SIGTERM"),
    ended: new Promise<Ending>((resolve, reject) => {
      child.on("error", reject);
      child.on("close", (code, signal) => {
        resolve({ code, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
      });
    }),
  };
}

let found: number[] | undefined;

export async function nodeServices(): Promise<Services> {
  const { process } = globalThis;
  const fs = await import("node:fs");
  const inherited = found ??= inheritedDescriptors(fs);
  const [{ spawn, spawnSync }, tty, { pathToFileURL }] = await Promise.all([
    import("node:child_process"),
    import("node:tty"),
    import("node:url"),
  ]);
  const onWindows = process.platform === "win32";
  const shared = Array.from(
    { length: Math.max(2, ...inherited) + 1 },
    (_, number) => number <= 2 ? "inherit" : inherited.includes(number) ? number : "ignore",
  );
  return {
    inherited,
    spawn: (command, args, { cwd, env, capture }) =>
      childOf(spawn(command, args, {
        cwd,
        env: env && Object.fromEntries(env),
        stdio: capture ? ["ignore", "pipe", "pipe"] : shared,
      })),
    spawnPiped: (command, args) => childOf(spawn(command, args, { stdio: ["pipe", "ignore", "ignore"] })),
    // Node's execve, where it has one, aborts on a failure that should be reported.
    execve: onWindows || !process.versions.bun ? undefined : (path, argv, env) => {
      // A signal that the runtime ignores would stay ignored in the program. One that it catches is reset.
      for (const signal of ["SIGPIPE", "SIGXFSZ"]) process.on(signal, () => {});
      // A failed call would otherwise be followed by a notice that execve is experimental.
      process.removeAllListeners("warning").on("warning", () => {});
      (process as Pick<Services, "execve">).execve?.(path, argv, env);
    },
    watch(folder, listener) {
      const watcher = fs.watch(folder, (_, name) => listener(name ?? ""));
      watcher.on("error", () => listener(""));
      return () => watcher.close();
    },
    openTerminal() {
      const input = fs.openSync(onWindows ? "\\\\.\\CONIN$" : "/dev/tty", "r+");
      const output = onWindows ? fs.openSync("\\\\.\\CONOUT$", "r+") : input;
      let modes: InstanceType<typeof tty.ReadStream> | undefined;
      return {
        read: channelOf(fs, input).read,
        write: channelOf(fs, output).write,
        setRaw(raw) {
          // The stream owns its descriptor and makes it non-blocking, so it gets one of its own.
          modes ??= new tty.ReadStream(fs.openSync(onWindows ? "\\\\.\\CONIN$" : "/dev/tty", "r+"));
          modes.setRawMode(raw);
        },
        columns() {
          const screen = new tty.WriteStream(fs.openSync(onWindows ? "\\\\.\\CONOUT$" : "/dev/tty", "r+"));
          const { columns } = screen;
          screen.destroy();
          return columns;
        },
        close() {
          modes?.destroy();
          for (const descriptor of new Set([input, output])) fs.closeSync(descriptor);
        },
      };
    },
    onIdle(listener) {
      const stay = (): void => void setTimeout(listener);
      process.on("beforeExit", stay);
      return () => process.off("beforeExit", stay);
    },
    async import(path, query, files) {
      if (query) (await import("../modules/reload.ts")).renew(files, query);
      return import(pathToFileURL(path).href + query).catch((error) => {
        // Node tells where a module's syntax error lies only when it checks the file, or dies of the error.
        const isUnplaced = error instanceof SyntaxError && !process.versions.bun && !error.stack?.includes("file:");
        for (const file of isUnplaced ? files.filter((each) => /\.[cm]?js$/.test(each) && fs.existsSync(each)) : []) {
          error.stack += `\n${spawnSync(process.execPath, ["--check", file]).stderr}`;
        }
        throw error;
      });
    },
    timeLimiter: async () => (await import("../process/time_limit.ts")).withinTime,
    http: async (...args) => (await import("../network/node_http.ts")).send(...args),
  };
}
