import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Instance } from "./instance.ts";

/** A template that asks EC2 for a random key asks something new in every pass, and so would never end. */
const MOST_QUESTIONS = 1000;

/** Ends a pass at a question that has no answer yet. */
class Unanswered {
  constructor(readonly key: string, readonly request: (instance: Instance) => Promise<unknown>) {}
}

/** Gives what `request` learns of the EC2 instance, or throws what it fails with. A run asks once for each `key`. */
export type Ask = <T>(key: string, request: (instance: Instance) => Promise<T>) => T;

/**
 * Gives a function that runs a pass until it gets through. A render cannot wait, yet a template may compute what it
 * asks of EC2, and a call in a branch that is not taken must fetch nothing. So each new question ends the pass, and
 * the next pass has the answer. A pass has no effects, since these templates can run no user's code.
 */
export function inPasses(host: Host): <T>(pass: (ask: Ask) => Promise<T>) => Promise<T> {
  const answers = new Map<string, { value: unknown } | InlayError>();
  let instance: Instance | undefined;
  const ask: Ask = <A>(key: string, request: (instance: Instance) => Promise<A>): A => {
    const answer = answers.get(key) ?? new Unanswered(key, request);
    if ("value" in answer) return answer.value as A;
    throw answer;
  };
  const kept = (error: unknown): InlayError | Promise<never> =>
    error instanceof InlayError ? error : Promise.reject(error);
  return async (pass) => {
    for (;;) {
      try {
        return await pass(ask);
      } catch (thrown) {
        if (!(thrown instanceof Unanswered)) throw thrown;
        if (answers.size >= MOST_QUESTIONS) {
          throw new InlayError("limit", `the templates ask more than the limit of ${MOST_QUESTIONS} things of EC2`);
        }
        instance ??= new (await import("./instance.ts")).Instance(host);
        answers.set(thrown.key, await thrown.request(instance).then((value) => ({ value }), kept));
      }
    }
  };
}
