import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";

/** Runs `work` within the time that is left of `--timeout`. */
export type Timed = <T>(work: () => T) => T;

/** The time is up. Nothing more may be rendered, since the work was stopped in the middle. */
export class OutOfTime extends InlayError {}

/** Returns a `Timed` whose calls share `seconds`. Time between calls, as for a fetch or a question, does not count. */
export async function timeLimit(seconds: number, host: Host): Promise<Timed> {
  const within = await host.timeLimiter();
  let left = seconds * 1000;
  let isRunning = false;
  return (work) => {
    // Calls may nest, as when a plug-in's filter reads the tree that its data() was given.
    if (isRunning) return work();
    isRunning = true;
    const start = Date.now();
    let ended = false;
    try {
      return within(Math.max(1, Math.ceil(left)), () => {
        try {
          return work();
        } catch (error) {
          ended = true;
          throw error;
        }
      });
    } catch (error) {
      if (ended || !(error instanceof InlayError)) throw error;
      throw new OutOfTime("limit", `rendering takes longer than the limit of ${seconds} s`, {
        hint: "look for a loop that never ends, or raise --timeout",
      });
    } finally {
      isRunning = false;
      left -= Date.now() - start;
    }
  };
}
