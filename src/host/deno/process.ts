// Deno's part in signals, and its way to the C library.
import { isGranted, need } from "./permissions.ts";
import { ENDING_SIGNALS, ignoredIn } from "../process/signals.ts";
import type { Libc, Signalling } from "../system.ts";

/** Deno opens its debugger a moment after the listeners of SIGUSR1 have run. It is closed at each of these times. */
const CLOSE_DEBUGGER_MS = [0, 20, 200];

/** The longest wait for a signal that the process has sent itself. */
const ECHO_MS = 500;
const onWindows = (): boolean => Deno.build.os === "windows";

let ignoredAtStart: string[] | undefined;

/** The first listener for any signal makes Deno catch SIGHUP, SIGINT and SIGTERM, so this is asked before it. */
function ignored(): string[] {
  if (ignoredAtStart) return ignoredAtStart;
  ignoredAtStart = onWindows() ? [] : findIgnored();
  if (ignoredAtStart.includes("SIGHUP")) Deno.addSignalListener("SIGHUP", () => {});
  return ignoredAtStart;
}

function findIgnored(): string[] {
  try {
    return ignoredIn(Deno.readTextFileSync(need("read", "/proc/self/status")));
  } catch {
    // Only Linux tells, and only under --allow-all.
  }
  try {
    // A shell inherits what is ignored, and then cannot trap it.
    const script = 'for s in HUP INT QUIT TERM; do trap "echo SIG$s" $s; kill -$s $$; done';
    const { stdout } = new Deno.Command(need("run", "/bin/sh"), { args: ["-c", script] }).outputSync();
    return Object.keys(ENDING_SIGNALS).filter((signal) => !new TextDecoder().decode(stdout).includes(signal));
  } catch {
    return [];
  }
}

/** Writing nothing is the cheapest wait that needs no permission. The first timer of a run costs Deno 18 ms. */
function turnEventLoop(): Promise<unknown> {
  return Deno.stderr.write(new Uint8Array()).catch(() => {});
}

export const signals: Signalling = {
  listen(signal, listener) {
    ignored();
    Deno.addSignalListener(signal as Deno.Signal, listener);
    return () => Deno.removeSignalListener(signal as Deno.Signal, listener);
  },
  async delivered() {
    if (onWindows()) return;
    // Another thread hands signals over in their order. So one that means nothing here is sent after them, and awaited.
    let isEchoed = false;
    const stop = signals.listen("SIGXFSZ", () => isEchoed = true);
    try {
      signals.raise("SIGXFSZ");
      for (const deadline = Date.now() + ECHO_MS; !isEchoed && Date.now() < deadline;) await turnEventLoop();
    } catch {
      // A version of Deno that wants a permission for this gets only the turn below.
    }
    await turnEventLoop();
    stop();
  },
  raise: (signal) => Deno.kill(Deno.pid, signal as Deno.Signal),
  ignored,
  // Once Deno has caught a signal and nobody listens for it, it aborts a process that the signal does not end.
  armFirstProcess(signal) {
    const stop = signals.listen(signal, () => {});
    stop();
  },
};

/** Undoes two things that Deno does to a program unasked. */
export function prepare(variable: (name: string) => string | undefined): void {
  // Where there is no Node, Deno puts a folder with a stand-in for it first.
  const rest = /^[^:;]*(?::\\[^;]*)?[\\/]node_compat_bin(?:[:;]([^]*))?$/.exec(variable("PATH") ?? "");
  if (rest) {
    if (rest[1] === undefined) Deno.env.delete("PATH");
    else Deno.env.set("PATH", rest[1]);
    if (variable("DENO_NODE_SHIM_ACTIVE")) Deno.env.delete("DENO_NODE_SHIM_ACTIVE");
  }
  if (!onWindows()) keepDebuggerClosed();
}

/** On SIGUSR1 Deno opens a debugger's port, and it has no setting against that. */
function keepDebuggerClosed(): void {
  signals.listen("SIGUSR1", async () => {
    const { close } = await import("node:inspector");
    for (const delay of CLOSE_DEBUGGER_MS) setTimeout(close, delay);
  });
}

export function libc(): Libc | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "ffi" })) return undefined;
  const shape = { parameters: ["i64", "i64", "i64", "i64", "i64", "i64"], result: "i64" } as const;
  return {
    addressOf: (bytes) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes as Uint8Array<ArrayBuffer>)),
    call(name, ...args) {
      const library = Deno.dlopen("libc.so.6", { [name]: shape });
      const [a = 0n, b = 0n, c = 0n, d = 0n, e = 0n, f = 0n] = args.map(BigInt);
      try {
        return library.symbols[name](a, b, c, d, e, f);
      } finally {
        library.close();
      }
    },
  };
}
