import { channelOf } from "./node_file.ts";
import type { Ending, Services } from "./system.ts";

export async function nodeServices(): Promise<Services> {
  const { process, Buffer } = globalThis;
  const [{ spawn }, fs, tty, { pathToFileURL }] = await Promise.all([
    import("node:child_process"),
    import("node:fs"),
    import("node:tty"),
    import("node:url"),
  ]);
  const onWindows = process.platform === "win32";
  return {
    spawn(command, args, { cwd, env, capture }) {
      const child = spawn(command, args, {
        cwd,
        env: env && Object.fromEntries(env),
        stdio: capture ? ["ignore", "pipe", "pipe"] : "inherit",
      });
      const stdout: Uint8Array[] = [];
      const stderr: Uint8Array[] = [];
      child.stdout?.on("data", (chunk) => stdout.push(chunk));
      child.stderr?.on("data", (chunk) => stderr.push(chunk));
      return {
        kill: (signal) => child.kill(signal as "SIGTERM"),
        ended: new Promise<Ending>((resolve, reject) => {
          child.on("error", reject);
          child.on("close", (code, signal) => {
            resolve({ code, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
          });
        }),
      };
    },
    // Node's execve, where it has one, aborts on a failure that should be reported.
    execve: onWindows || !process.versions.bun ? undefined : (path, argv, env) => {
      // A signal that the runtime ignores would stay ignored in the program. One that it catches is reset.
      for (const signal of ["SIGPIPE", "SIGXFSZ"]) process.on(signal, () => {});
      // A failed call would otherwise be followed by a notice that execve is experimental.
      process.removeAllListeners("warning").on("warning", () => {});
      (process as Pick<Services, "execve">).execve?.(path, argv, env);
    },
    listen(signal, listener) {
      process.on(signal, listener);
      return () => process.off(signal, listener);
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
    import: (path, query) => import(pathToFileURL(path).href + query),
    timeLimiter: async () => (await import("./time_limit.ts")).withinTime,
    http: async (...args) => (await import("./node_http.ts")).send(...args),
  };
}
