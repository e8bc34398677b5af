import { codeOf } from "../failure.ts";
import { ENDING_SIGNALS, signalNumber } from "../process/signals.ts";
import type { Signalling } from "../system.ts";
import { onReadable } from "./events.ts";
import { bytesOf, FLAGS, native } from "./native.ts";

interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

const listeners = new Map<number, Set<() => void>>();
/** The number of each caught signal is written to it. */
let caught: Pipe | undefined;

export function openPipe(flags = 0): Pipe {
  const ends = new Int32Array(2);
  native.pipe(bytesOf(ends), flags);
  return { reader: ends[0], writer: ends[1] };
}

export function numberOf(signal: string): number {
  const number = signalNumber("linux", signal);
  if (number === 0) throw new Error(`Linux has no ${signal}`);
  return number;
}

/** The next signal that has been caught, if any. */
function nextCaught(): number | undefined {
  const number = new Uint8Array(1);
  try {
    return caught && native.read(caught.reader, number) === 1 ? number[0] : undefined;
  } catch (error) {
    if (codeOf(error) !== "EAGAIN") throw error;
  }
}

function deliver(): void {
  for (let number; (number = nextCaught());) {
    for (const listener of [...listeners.get(number) ?? []]) listener();
  }
}

function startCatching(): Pipe {
  const pipe = openPipe(FLAGS.nonBlocking);
  // As on other runtimes, a listener does not keep the process alive. A running child does.
  onReadable(pipe.reader, deliver, () => listeners.has(numberOf("SIGCHLD")));
  return pipe;
}

export const signals: Signalling = {
  listen(signal, listener) {
    const number = numberOf(signal);
    const all = listeners.get(number) ?? new Set();
    if (all.size === 0) native.catchSignal(number, (caught ??= startCatching()).writer);
    listeners.set(number, all.add(listener));
    return () => {
      if (!all.delete(listener) || all.size > 0) return;
      listeners.delete(number);
      native.releaseSignal(number);
    };
  },
  delivered: () => Promise.resolve(deliver()),
  raise: (signal) => native.kill(native.getpid(), numberOf(signal)),
  ignored: () => Object.keys(ENDING_SIGNALS).filter((signal) => native.isIgnored(ENDING_SIGNALS[signal])),
  // process.c has done this before any JavaScript ran.
  armFirstProcess: () => {},
};
