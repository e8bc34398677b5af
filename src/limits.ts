import { InlayError } from "./errors.ts";

/** Nesting in a template, a key path or data, and the depth of includes and macros: well inside the call stack. */
export const MAX_DEPTH = 200;
/** Items in a range or in a list that a template builds, and nodes that YAML aliases expand to. */
export const MAX_ITEMS = 10_000_000;
/** One string, input or output: half of what a JavaScript engine can hold in a string. */
export const MAX_SIZE = 256 * 1024 * 1024;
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

/** The steps that the running render may take, and has left. A render never waits, so one budget serves them all. */
let budget: { readonly limit: number; left: number } | undefined;

/** Counts work for `limits.steps`. The engine counts operands and results: call it for work that they do not show. */
export function countSteps(steps: number): void {
  if (budget === undefined || (budget.left -= steps) >= 0) return;
  throw new InlayError("limit", `the template needs more than the limit of ${budget.limit} steps`);
}

/** Runs `work` with a budget of its own, or with none. With `shared`, a budget that is in force goes on counting. */
export function withSteps<T>(limit: number | undefined, shared: boolean | undefined, work: () => T): T {
  if (shared && budget) return work();
  const outer = budget;
  budget = limit === undefined ? undefined : { limit, left: limit };
  try {
    return work();
  } finally {
    budget = outer;
  }
}
