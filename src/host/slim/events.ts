// The event loop. launcher.c calls `nextEvent` whenever no promise has a job left to run.
import { codeOf } from "../failure.ts";
import { bytesOf, native } from "./native.ts";

const POLLIN = 1;
/** The longest delay that `poll` takes, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

interface Timer {
  due: number;
  readonly run: () => void;
  /** The time between the runs of a timer that repeats. */
  readonly period?: number;
}

interface Reader {
  readonly read: () => void;
  /** Whether the process should go on for the sake of this descriptor alone. */
  readonly isAwaited: () => boolean;
}

const timers = new Map<number, Timer>();
const readers = new Map<number, Reader>();
const idleListeners = new Set<() => void>();
/** The reason of each rejected promise that has no handler yet. */
const unhandled = new Map<Promise<unknown>, unknown>();
let lastTimer = 0;

export function addTimer(run: () => void, delay: number, repeats: boolean): number {
  timers.set(++lastTimer, { due: performance.now() + delay, run, period: repeats ? delay : undefined });
  return lastTimer;
}

export function removeTimer(id: number): void {
  timers.delete(id);
}

/** Calls `read` whenever reading `descriptor` would not block. Gives the way to stop. */
export function onReadable(descriptor: number, read: () => void, isAwaited = (): boolean => true): () => void {
  readers.set(descriptor, { read, isAwaited });
  return () => void readers.delete(descriptor);
}

export function onIdle(listener: () => void): () => void {
  idleListeners.add(listener);
  return () => void idleListeners.delete(listener);
}

export function trackRejection(promise: Promise<unknown>, reason: unknown, handled: boolean): void {
  if (handled) unhandled.delete(promise);
  else unhandled.set(promise, reason);
}

/** Waits for something to happen, and passes it on. What this throws ends the process with status 1. */
export function nextEvent(): void {
  for (const reason of unhandled.values()) throw reason;
  let first: [number, Timer] | undefined;
  for (const entry of timers) if (!first || entry[1].due < first[1].due) first = entry;
  if (!first && ![...readers.values()].some(({ isAwaited }) => isAwaited())) {
    if (idleListeners.size === 0) throw new Error("nothing is left to wait for");
    return idleListeners.forEach((listener) => listener());
  }
  const delay = first ? Math.min(Math.max(0, Math.ceil(first[1].due - performance.now())), LONGEST_DELAY) : -1;
  for (const descriptor of readable(delay)) readers.get(descriptor)?.read();
  if (first && timers.has(first[0]) && first[1].due <= performance.now()) fire(...first);
}

function fire(id: number, timer: Timer): void {
  if (timer.period === undefined) timers.delete(id);
  else timer.due = performance.now() + timer.period;
  timer.run();
}

/** Waits for at most `delay` milliseconds, or without end if that is -1. */
function readable(delay: number): number[] {
  const descriptors = [...readers.keys()];
  // Each `pollfd` is a descriptor, then 16 bits of events that are wanted and 16 of events that came.
  const requests = new Int32Array(descriptors.flatMap((descriptor) => [descriptor, POLLIN]));
  try {
    native.poll(bytesOf(requests), delay);
  } catch (error) {
    if (codeOf(error) !== "EINTR") throw error;
  }
  return descriptors.filter((_, i) => requests[2 * i + 1] >> 16 !== 0);
}
