import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Functions } from "../../syntax/go_stdlib/signature.ts";
import type { Instance } from "./instance.ts";

/** Ends a pass at a question that has no answer yet. */
class Unanswered {
  constructor(readonly key: string, readonly request: (instance: Instance) => Promise<unknown>) {}
}

/**
 * Runs `pass` with gomplate's four EC2 functions. A template may compute what it asks of them, and a call in a branch
 * that is not taken must not touch the network, so nothing can be fetched beforehand. Each new question ends the pass,
 * and the next pass has the answer. These templates can run no user's code, so a pass has no effects.
 */
export async function withEc2Functions<T>(host: Host, pass: (functions: Functions) => Promise<T>): Promise<T> {
  const answers = new Map<string, { value: unknown } | InlayError>();
  const functions = ec2Functions(answers);
  for (let instance: Instance | undefined;;) {
    try {
      return await pass(functions);
    } catch (thrown) {
      if (!(thrown instanceof Unanswered)) throw thrown;
      instance ??= new (await import("./instance.ts")).Instance(host);
      const kept = (error: unknown): InlayError | Promise<never> =>
        error instanceof InlayError ? error : Promise.reject(error);
      answers.set(thrown.key, await thrown.request(instance).then((value) => ({ value }), kept));
    }
  }
}

function ec2Functions(answers: ReadonlyMap<string, { value: unknown } | InlayError>): Functions {
  function ask<T>(key: string, request: (instance: Instance) => Promise<T>): T {
    const answer = answers.get(key) ?? new Unanswered(key, request);
    if ("value" in answer) return answer.value as T;
    throw answer;
  }
  const under = (folder: string) => (key: string, fallback: string = ""): string => {
    return ask(`${folder}/${key}`, (it) => it.metadata(`${folder}/${key}`)) ?? fallback;
  };
  return {
    ec2meta: ["string string...", under("meta-data")],
    ec2dynamic: ["string string...", under("dynamic")],
    ec2region: ["", () => ask("region", (it) => it.region()) ?? "unknown"],
    ec2tag: ["string string...", (key: string, fallback: string = "") => {
      return ask("tags", (it) => it.tags())?.get(key) ?? fallback;
    }],
  };
}
