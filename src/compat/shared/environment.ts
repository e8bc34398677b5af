import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";

/** The environment, for a tool that cannot work without it: going on would blank every placeholder. */
export function environmentOf(host: Host): Map<string, string> {
  const env = host.orderedEnv();
  if (env) return host.withRawValues(env);
  throw new InlayError("permission", "cannot read the environment", { hint: "run Deno with --allow-env" });
}
