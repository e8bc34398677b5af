import { signalNumber } from "../process.ts";
import { onReadable } from "./events.ts";
import { bytesOf, FLAGS, native } from "./native.ts";

const listeners = new Map<number, Set<() => void>>();
/** The end of the pipe that caught signals are written to. */
let caught: number | undefined;

/** Gives the end for reading and the end for writing. */
export function openPipe(flags = 0): number[] {
  const ends = new Int32Array(2);
  native.pipe(bytesOf(ends), flags);
  return [...ends];
}

export function numberOf(signal: string): number {
  const number = signalNumber("linux", signal);
  if (number === 0) throw new Error(`Linux has no ${signal}`);
  return number;
}

function startCatching(): number {
  const [output, input] = openPipe(FLAGS.nonBlocking);
  const number = new Uint8Array(1);
  const deliver = (): void => {
    native.read(output, number);
    for (const listener of [...listeners.get(number[0]) ?? []]) listener();
  };
  // As on other runtimes, a listener does not keep the process alive. A running child does.
  onReadable(output, deliver, () => listeners.has(numberOf("SIGCHLD")));
  return input;
}

export function listen(signal: string, listener: () => void): () => void {
  const number = numberOf(signal);
  const all = listeners.get(number) ?? new Set();
  if (all.size === 0) native.catchSignal(number, caught ??= startCatching());
  listeners.set(number, all.add(listener));
  return () => {
    if (!all.delete(listener) || all.size > 0) return;
    listeners.delete(number);
    native.releaseSignal(number);
  };
}
