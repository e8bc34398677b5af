import { InlayError } from "./errors.ts";

/** Nesting in a template, a key path or data, and the depth of includes and macros: well inside the call stack. */
export const MAX_DEPTH = 200;
/** Items in a range or in a list that a template builds, and nodes that YAML aliases expand to. */
export const MAX_ITEMS = 10_000_000;
/** One string, input or output: half of what a JavaScript engine can hold in a string. */
export const MAX_SIZE = 256 * 1024 * 1024;
/**
 * The limit on all the text and values that one render accumulates, in pieces (see `countPieces`). Reaching 256 MiB by
 * tiny appends would take minutes, and values that are each within their limit could fill the memory together. This
 * many pieces take seconds and under a gigabyte.
 */
const MAX_PIECES = 40_000_000;
/** Bits in an integer. Multiplying and printing are worse than linear, so far fewer than a string may hold. */
export const MAX_INT_BITS = 1_000_000;

export function tooDeep(what: string): InlayError {
  return new InlayError("limit", `${what} is nested deeper than the limit of ${MAX_DEPTH} levels`);
}

export function tooLarge(what: string): InlayError {
  return new InlayError("limit", `${what} is larger than the limit of 256 MiB`);
}

/** Call before building a list, with the length it would have. */
export function checkItems(count: number, what = "the list"): void {
  if (count > MAX_ITEMS) throw new InlayError("limit", `${what} is longer than the limit of 10 million items`);
}

/** Call before building a string, with the length it would have. */
export function checkSize(length: number, what = "the string"): void {
  if (length > MAX_SIZE) throw tooLarge(what);
}

/** Call before computing an integer, with the bits it would have. */
export function checkIntBits(bits: number): void {
  if (bits > MAX_INT_BITS) throw new InlayError("limit", "the integer is larger than the limit of a million bits");
}

/** The budget of the running render. Renders are synchronous, so one variable serves them all. */
let budget: Budget | undefined;

interface Limits {
  readonly steps?: number;
  readonly seconds?: number;
  /** This render is nested in another, and counts against the outer render's budget. */
  readonly isWithinRender?: boolean;
}

interface Budget {
  readonly limits: Limits;
  readonly deadline: number;
  stepsDone: number;
  /** The count of steps at which the clock is read next. */
  nextReading: number;
  pieces: number;
}

/** Reading the clock costs more than a step does. */
const STEPS_PER_READING = 1000;

/**
 * Counts work against `limits.steps`. The engine counts the sizes of operands and results: call this for other work.
 */
export function countSteps(count: number): void {
  if (budget?.limits.steps === undefined) return;
  const { steps, seconds } = budget.limits;
  budget.stepsDone += count;
  if (budget.stepsDone > steps) {
    throw new InlayError("limit", `the template needs more than the limit of ${steps} steps`);
  }
  if (budget.stepsDone < budget.nextReading) return;
  budget.nextReading = budget.stepsDone + STEPS_PER_READING;
  if (Date.now() > budget.deadline) {
    throw new InlayError("limit", `rendering takes longer than the limit of ${seconds} s`);
  }
}

/**
 * Counts accumulated text and values against `MAX_PIECES`. A loop iteration that writes is one piece, and anything that
 * costs more time or memory is several. Does nothing outside a render.
 */
export function countPieces(pieces: number): void {
  if (budget === undefined || (budget.pieces -= pieces) >= 0) return;
  throw new InlayError("limit", "the template builds more than the limit of 40 million pieces", {
    hint: "look for a text, a list or a recursion that grows without end",
  });
}

/** Runs a render within `limits`. */
export function withBudget<T>(limits: Limits, render: () => T): T {
  if (limits.isWithinRender && budget) return render();
  const outer = budget;
  const deadline = limits.seconds === undefined ? Infinity : Date.now() + limits.seconds * 1000;
  budget = { limits, deadline, stepsDone: 0, nextReading: 0, pieces: MAX_PIECES };
  try {
    return render();
  } finally {
    budget = outer;
  }
}
