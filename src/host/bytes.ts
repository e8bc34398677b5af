import { MAX_SIZE, tooLarge } from "../base.ts";
import { decodeRaw } from "../text/encoding.ts";
import { codeOf } from "./failure.ts";
import type { Channel, Stream, System } from "./system.ts";

const FIRST_BUFFER = 64 * 1024;
const LONGEST_PAUSE_MS = 20;

/** Another process may have made a shared pipe non-blocking. No runtime can poll one synchronously, so this sleeps. */
export function patiently(action: () => number): number {
  for (let wait = 0.05;; wait = Math.min(wait * 2, LONGEST_PAUSE_MS)) {
    try {
      return action();
    } catch (error) {
      const code = codeOf(error);
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      pause(wait);
    }
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function readSome(channel: Channel, buffer: Uint8Array): number {
  return patiently(() => channel.read(buffer));
}

/** `size` is only a guess: pipes and the files in /proc give 0, and a file may grow. */
export function readAll(channel: Channel, what: string, size = 0): Uint8Array {
  if (size > MAX_SIZE) throw tooLarge(what);
  // The spare byte lets the read that finds the end happen without growing.
  let buffer = new Uint8Array(size > 0 ? size + 1 : FIRST_BUFFER);
  for (let length = 0;;) {
    const count = readSome(channel, buffer.subarray(length));
    if (count === 0) return buffer.subarray(0, length);
    length += count;
    if (length > MAX_SIZE) throw tooLarge(what);
    if (length === buffer.length) {
      const larger = new Uint8Array(length * 4 >= MAX_SIZE ? MAX_SIZE + 1 : length * 4);
      larger.set(buffer);
      buffer = larger;
    }
  }
}

/** The content of a regular file in which the system describes itself, or `undefined` if it cannot be had. */
export function readBytes(system: System, path: string): Uint8Array | undefined {
  try {
    if (system.stat(path)?.kind !== "file") return undefined;
    const file = system.open(path, "read");
    try {
      return readAll(file, path);
    } finally {
      file.close();
    }
  } catch {
    return undefined;
  }
}

/** As `readBytes`, for a text. */
export function readText(system: System, path: string): string | undefined {
  const bytes = readBytes(system, path);
  return bytes && decodeRaw(bytes);
}

export function writeAll(channel: Channel, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += patiently(() => channel.write(bytes.subarray(done), position === undefined ? undefined : position + done));
  }
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Whether a path names an open descriptor, as from `<(…)`. It only looks like a link. */
export function isDescriptor(path: string): boolean {
  return /^\/(dev|proc\/\w+)\/fd\/\d+$/.test(path);
}

/**
 * The standard stream that a path names. Such a path is never opened: that fails on a socket, loses the place in a
 * file opened with `>>`, and needs `--allow-all` on Deno.
 */
export function streamNamed(path: string): Stream | undefined {
  const match = /^\/(?:dev\/(stdin|stdout|stderr)|(?:dev|proc\/self)\/fd\/([012]))$/.exec(path);
  return match ? (match[1] as Stream | undefined) ?? (["stdin", "stdout", "stderr"] as const)[+match[2]] : undefined;
}
