// Deno's part in signals, and its way to the C library.
import { isGranted, need } from "./deno_permissions.ts";
import type { Libc, Signalling } from "./system.ts";

/** Deno opens its debugger a moment after the listeners of SIGUSR1 have run. It is closed at each of these times. */
const CLOSE_DEBUGGER_MS = [0, 20, 200];

export const signals: Signalling = {
  listen(signal, listener) {
    Deno.addSignalListener(signal as Deno.Signal, listener);
    return () => Deno.removeSignalListener(signal as Deno.Signal, listener);
  },
  delivered: () => new Promise((resolve) => setTimeout(resolve)),
  raise: (signal) => Deno.kill(Deno.pid, signal as Deno.Signal),
  ignored() {
    if (Deno.build.os === "windows") return [];
    // Deno shows /proc only under --allow-all. A shell inherits what is ignored, and then cannot trap it.
    const script = 'for s in HUP INT QUIT TERM; do trap "echo SIG$s" $s; kill -$s $$; done';
    try {
      const { stdout } = new Deno.Command(need("run", "/bin/sh"), { args: ["-c", script] }).outputSync();
      const trapped = new TextDecoder().decode(stdout);
      return ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"].filter((signal) => !trapped.includes(signal));
    } catch {
      // `nohup` never leaves stdout on a terminal. A hangup that is left alone still ends the process, if it should.
      return Deno.stdout.isTerminal() ? [] : ["SIGHUP"];
    }
  },
  // Once Deno has caught a signal and nobody listens for it, it aborts a process that the signal does not end.
  armFirstProcess: (signal) => (signals.listen(signal, () => {})(), () => {}),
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
  if (Deno.build.os === "windows") return;
  // On this signal Deno opens a debugger's port, and has no setting against it.
  signals.listen("SIGUSR1", async () => {
    const { close } = await import("node:inspector");
    for (const delay of CLOSE_DEBUGGER_MS) setTimeout(close, delay);
  });
}

export function libc(): Libc | undefined {
  if (Deno.build.os !== "linux" || !isGranted({ name: "ffi" })) return undefined;
  const shape = { parameters: ["i64", "i64", "i64", "i64", "i64", "i64"], result: "i64" } as const;
  return {
    processor: Deno.build.arch === "x86_64" ? "x64" : "arm64",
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
