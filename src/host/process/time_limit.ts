import { runInThisContext } from "node:vm";
import { outOfTime } from "../failure.ts";
import type { TimeLimiter } from "../system.ts";

/** A script reaches nothing but globals, so the work waits under this key of `globalThis`. */
const KEY = "inlay.timedWork";
/** The most that `node:vm` takes: 24 days. */
const LONGEST_MS = 2 ** 31 - 1;

/** The runtime's watchdog thread stops the work, even within a regular expression or a plug-in. */
export const withinTime: TimeLimiter = (milliseconds, work) => {
  if (milliseconds <= 0) throw outOfTime();
  Reflect.set(globalThis, Symbol.for(KEY), work);
  try {
    const timeout = Math.min(Math.ceil(milliseconds), LONGEST_MS);
    return runInThisContext(`globalThis[Symbol.for("${KEY}")]()`, { timeout, displayErrors: false });
  } catch (error) {
    throw (error as { code?: string } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? outOfTime() : error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(KEY));
  }
};
