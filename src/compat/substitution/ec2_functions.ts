import { InlayError, Pending } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Functions } from "../../syntax/golang/signature.ts";
import type { Instance } from "./instance.ts";

/** gomplate's four EC2 functions. No network code is even loaded until one of them is evaluated. */
export function ec2Functions(host: Host): Functions {
  // The render starts again after each wait, so an answer is kept, and a failure is thrown at its place in the template.
  const outcomes = new Map<string, { value: unknown } | InlayError>();
  let instance: Promise<Instance> | undefined;
  function ask<T>(key: string, request: (instance: Instance) => Promise<T>): T {
    const outcome = outcomes.get(key);
    if (outcome instanceof InlayError) throw outcome;
    if (outcome) return outcome.value as T;
    instance ??= import("./instance.ts").then(({ Instance }) => new Instance(host));
    throw new Pending(
      instance.then(request).then((value) => outcomes.set(key, { value }), (error) => {
        if (!(error instanceof InlayError)) throw error;
        outcomes.set(key, error);
      }),
    );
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
