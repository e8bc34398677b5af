// Values that are each within their limit can still fill the heap, and V8 then aborts. This ends the run before that.
import { InlayError } from "./errors.ts";

/** The runtime's heap, in bytes. `used` counts garbage too. */
export interface Heap {
  used(): number;
  limit(): number;
  /** Frees the garbage now. */
  collect(): void;
}

const LOOK_EVERY = 16_384;
/** The length from which one string or list is worth a look of its own. */
const LARGE = 1_000_000;
/** Learning the limit is slow on Deno, so a run that needs less than this does not. */
const MODEST = 128 << 20;
/** The most of V8's limit that is kept for new objects, and so holds nothing for long. */
const NURSERY = 96 << 20;

let heap: Heap | undefined;
/** The first look comes early: V8 throws away optimised code that meets a call it has not seen. */
let untilLook = 1000;
let lastLook = 0;
let lastLength = 0;

/** Starts watching. Without this, as in the library, the functions below do nothing. */
export function watchHeap(given: Heap | undefined): void {
  heap = given;
}

/** Call in any loop that can pile values up, with the length of the one that it is making if that is known. */
export function checkMemory(length = 0): void {
  if (--untilLook <= 0 || (length >= LARGE && !isNextStep(length))) lookAtHeap(length);
}

/** Brings the next look at the heap nearer, for work that makes many small values at once. */
export function countWork(steps: number): void {
  if ((untilLook -= steps) <= 0) lookAtHeap(0);
}

/** Whether this is the last large value again, a little longer. */
function isNextStep(length: number): boolean {
  const step = length - lastLength;
  lastLength = length;
  return step > 0 && step < 1024;
}

function lookAtHeap(length: number): void {
  untilLook = LOOK_EVERY;
  if (!heap) return;
  // Two bytes a character, for a string and for what the next filter makes of it.
  needMemory(4 * length);
  // Looking takes far longer than reading the clock.
  if (Date.now() === lastLook) return;
  needMoreMemory(0);
  lastLook = Date.now();
}

/** Fails unless there is room for this many bytes beside what is alive now. */
export function needMoreMemory(bytes: number): void {
  if (!heap || hasRoomFor(heap.used() + bytes)) return;
  heap.collect();
  // With less to spare, the run would do little but collect.
  needMemory(heap.used() * 1.1 + bytes);
}

/** Whether the heap could hold this many bytes, if it held nothing else. */
export function hasRoomFor(bytes: number): boolean {
  if (!heap || bytes < MODEST) return true;
  // The margin is for the step in hand. A small heap may have a small nursery.
  return bytes < Math.max(0.88 * (heap.limit() - NURSERY), 0.68 * heap.limit());
}

/** Fails unless there is room. `file` is the input that needs it, if it is not the template. */
export function needMemory(bytes: number, file?: string): void {
  if (hasRoomFor(bytes)) return;
  const limit = Math.round(heap!.limit() / 2 ** 20);
  const advice = file ? "split the file" : "look for something that grows without end";
  throw new InlayError("limit", `the run needs more memory than the runtime's limit of ${limit} MiB allows`, {
    file,
    hint: `${advice}, or raise V8's --max-old-space-size`,
  });
}
