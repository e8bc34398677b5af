// What only Linux's C library can do for a process: become another program, and collect orphans as process 1.
import { ENDING_SIGNALS } from "./signals.ts";
import type { Libc } from "../system.ts";

const [SIG_DFL, SIG_IGN] = [0, 1];
/** SIGPIPE and SIGXFSZ. The runtimes ignore them, and so would the program. */
const IGNORED_BY_RUNTIMES = [13, 25];
const F_SETFD = 2;
/** More than `struct sigaction` or `siginfo_t` takes. */
const STRUCT_SIZE = 256;
const [P_ALL, WNOHANG, WEXITED, WNOWAIT] = [0, 1, 4, 0x1000000];
/** Where `siginfo_t` has the child's id. */
const SI_PID = 16;
const REAP_EVERY_MS = 500;

/** Memory that the C library is given the address of. Holding on to it keeps it in its place. */
const pinned: Uint8Array[] = [];

function pin(libc: Libc, content: ArrayLike<number>): { bytes: Uint8Array; address: bigint } {
  const bytes = new Uint8Array(new ArrayBuffer(content.length));
  bytes.set(content);
  pinned.push(bytes);
  return { bytes, address: libc.addressOf(bytes) };
}

/** Sets a signal's handler, and gives the way to put back the one that it had. */
function setHandler(libc: Libc, signal: number, handler: number): () => void {
  const saved = pin(libc, new Uint8Array(STRUCT_SIZE)).address;
  libc.call("sigaction", signal, 0, saved);
  libc.call("signal", signal, handler);
  return () => void libc.call("sigaction", signal, saved, 0);
}

/**
 * Becomes the program as a shell's `exec` would, with `descriptors` left open and the `ignored` signals ignored. It
 * returns only if that fails.
 */
export function becomeProgram(
  libc: Libc,
  words: readonly string[],
  descriptors: readonly number[],
  ignored: readonly string[],
): void {
  const strings = words.map((word) => pin(libc, new TextEncoder().encode(`${word}\0`)).address);
  const list = pin(libc, new Uint8Array(new BigUint64Array([...strings, 0n]).buffer)).address;
  for (const descriptor of descriptors) libc.call("fcntl", descriptor, F_SETFD, 0);
  const restorers = [
    ...IGNORED_BY_RUNTIMES.map((signal) => setHandler(libc, signal, SIG_DFL)),
    ...ignored.map((signal) => setHandler(libc, ENDING_SIGNALS[signal], SIG_IGN)),
  ];
  libc.call("execvp", strings[0], list);
  for (const restore of restorers) restore();
}

/** Keeps collecting the orphans that end, which are handed to process 1. The runtime waits for `children` itself. */
export function reapOrphans(libc: Libc, children: ReadonlySet<number>): void {
  const info = pin(libc, new Uint8Array(STRUCT_SIZE));
  const timer: unknown = setInterval(() => {
    for (;;) {
      info.bytes.fill(0);
      libc.call("waitid", P_ALL, 0, info.address, WEXITED | WNOHANG | WNOWAIT);
      const pid = new DataView(info.bytes.buffer).getInt32(SI_PID, true);
      if (pid === 0 || children.has(pid)) return;
      libc.call("waitpid", pid, 0, WNOHANG);
    }
  }, REAP_EVERY_MS);
  (timer as { unref?(): void }).unref?.();
}
