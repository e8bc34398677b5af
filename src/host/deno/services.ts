import { need } from "./permissions.ts";
import { posix, windows } from "../paths.ts";
import type { Child, RunOptions, Services, Terminal } from "../system.ts";

function spawn(command: string, args: readonly string[], { cwd, env, capture }: RunOptions): Child {
  const output = capture ? "piped" : "inherit";
  return launch(command, args, {
    cwd,
    clearEnv: env !== undefined,
    env: env && Object.fromEntries(env),
    stdin: capture ? "null" : "inherit",
    stdout: output,
    stderr: output,
  });
}

function launch(command: string, args: readonly string[], options: Deno.CommandOptions): Child {
  const child = new Deno.Command(need("run", command), { args: [...args], ...options }).spawn();
  const none = new Uint8Array();
  return {
    pid: child.pid,
    kill: (signal) => child.kill(signal as Deno.Signal),
    // Deno's code is already 128 plus the number of a signal.
    ended: options.stdout === "piped" ? child.output() : child.status.then(async (status) => {
      if (options.stdin === "piped") await child.stdin.close();
      return { ...status, stdout: none, stderr: none };
    }),
  };
}

function watch(folder: string, listener: (name: string) => void): () => void {
  const paths = Deno.build.os === "windows" ? windows : posix;
  const watcher = Deno.watchFs(need("read", folder), { recursive: false });
  (async () => {
    for await (const event of watcher) {
      // A render reads its inputs, which must not start the next.
      if (event.kind !== "access") { for (const path of event.paths) listener(paths.relative(folder, path)); }
    }
  })();
  return () => watcher.close();
}

/** Deno lets a program write to the terminal's device only under `--allow-all`. Otherwise questions go to stderr. */
function openTerminal(): Terminal {
  const device = Deno.build.os === "windows" ? "\\\\.\\CONIN$" : "/dev/tty";
  const file = Deno.stdin.isTerminal() ? undefined : Deno.openSync(need("read", device));
  const input = file ?? Deno.stdin;
  let output: Deno.FsFile | undefined;
  try {
    if (!Deno.stderr.isTerminal()) output = Deno.openSync(need("write", "/dev/tty"), { write: true });
  } catch {
    // Stderr stands in.
  }
  return {
    read: (buffer) => input.readSync(buffer) ?? 0,
    write: (bytes) => (output ?? Deno.stderr).writeSync(bytes),
    setRaw: (raw) => input.setRaw(raw),
    columns() {
      try {
        return Deno.consoleSize().columns;
      } catch {
        // None of the three streams is the terminal.
        return undefined;
      }
    },
    close() {
      file?.close();
      output?.close();
    },
  };
}

function onIdle(listener: () => void): () => void {
  const stay = (event: Event): void => {
    event.preventDefault();
    listener();
  };
  addEventListener("beforeunload", stay);
  return () => removeEventListener("beforeunload", stay);
}

function fileUrl(path: string): string {
  const slashed = Deno.build.os === "windows" ? path.replaceAll("\\", "/").replace(/^(?=\w:)/, "/") : path;
  const encoded = encodeURI(slashed).replace(/[?#]/g, encodeURIComponent);
  return encoded.startsWith("//") ? `file:${encoded}` : `file://${encoded}`;
}

export const services: Services = {
  spawn,
  spawnPiped: (command, args) => launch(command, args, { stdin: "piped", stdout: "null", stderr: "null" }),
  watch,
  openTerminal,
  onIdle,
  async import(path, query, files) {
    if (query) (await import("../modules/reload.ts")).renew(files, query);
    return import(fileUrl(path) + query);
  },
  timeLimiter: async () => (await import("../process/time_limit.ts")).withinTime,
  http: async (...args) => (await import("./http.ts")).send(...args),
};
