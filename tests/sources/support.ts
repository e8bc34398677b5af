import { formatError } from "../../src/cli/report.ts";
import { InlayError } from "../../src/errors.ts";
import { denoSystem } from "../../src/host/deno/system.ts";
import { createHost, type Host } from "../../src/host/host.ts";
import { Inputs } from "../../src/job/inputs.ts";
import { sourceOf } from "../../src/sources/registry.ts";
import { repr } from "../../src/value/print.ts";
import type { Value } from "../../src/value/types.ts";

/** Where no test has named a server, a request must fail here and not go to the usual address. */
const NOWHERE = { CONSUL_HTTP_ADDR: "none://", VAULT_ADDR: "none://", AWS_EC2_METADATA_SERVICE_ENDPOINT: "none://" };

/** The real host, with `env` for its whole environment. */
export function hostWith(env: Record<string, string> = {}): Host {
  const variables = new Map(Object.entries({ ...NOWHERE, AWS_ENDPOINT_URL: "none://", ...env }));
  return { ...createHost(denoSystem()), env: () => new Map(variables), variable: (name) => variables.get(name) };
}

/** A value as Python prints it, or a failure's message and hint. */
export async function outcome(work: () => unknown): Promise<string> {
  try {
    return repr(await work() as Value);
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return formatError(error).trimEnd().replace(/\n +=/g, " =");
  }
}

/** A new run. */
export function runWith(env: Record<string, string> = {}): Inputs {
  return new Inputs(hostWith(env), undefined);
}

export function readIn(run: Inputs, source: string): Promise<string> {
  return outcome(() => sourceOf(source)!.read(run, {}));
}

export function read(source: string, env: Record<string, string> = {}): Promise<string> {
  return readIn(runWith(env), source);
}
