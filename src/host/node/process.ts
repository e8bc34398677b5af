// The part of Node and Bun in signals, and Bun's way to the C library.
import type { Libc, Signalling } from "../system.ts";

interface BunFfi {
  dlopen(path: string, shapes: object): { symbols: Record<string, (...args: bigint[]) => bigint> };
  ptr(bytes: Uint8Array): number;
}

const { process } = globalThis;

export const signals: Signalling = {
  listen(signal, listener) {
    process.on(signal, listener);
    return () => process.off(signal, listener);
  },
  // The event loop looks for signals between one round of these and the next.
  delivered: () => new Promise((resolve) => setImmediate(() => setImmediate(resolve))),
  raise: (signal) => void process.kill(process.pid, signal),
};

export function prepare(): void {
  // Node opens a debugger's port on this signal, unless the program listens for it.
  if (!process.versions.bun && process.platform !== "win32") signals.listen("SIGUSR1", () => {});
}

let opened: Libc | undefined;

export function libc(): Libc | undefined {
  if (!process.versions.bun || process.platform !== "linux") return undefined;
  if (opened || (process.arch !== "x64" && process.arch !== "arm64")) return opened;
  const ffi = process.getBuiltinModule("bun:ffi") as BunFfi;
  const shape = { args: Array(6).fill("i64"), returns: "i64" };
  const functions: ReturnType<BunFfi["dlopen"]>["symbols"] = {};
  const find = (name: string) => functions[name] ??= ffi.dlopen("libc.so.6", { [name]: shape }).symbols[name];
  try {
    find("flock");
  } catch {
    // The system has another C library, or forbids the code that calls it.
    return undefined;
  }
  return opened = {
    addressOf: (bytes) => BigInt(ffi.ptr(bytes)),
    call: (name, ...args) => find(name)(...shape.args.map((_, i) => BigInt(args[i] ?? 0))),
  };
}
