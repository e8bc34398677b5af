import { InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import { decodeRaw } from "../text/encoding.ts";

/** The environment, for a tool that cannot work without it: going on would blank every placeholder. */
export function environmentOf(host: Host): Map<string, string> {
  const env = host.orderedEnv();
  if (env) return env;
  throw new InlayError("permission", "cannot read the environment", { hint: "run Deno with --allow-env" });
}

/** The same, with the very bytes of values that are not UTF-8 where the system shows them. */
export function rawEnvironmentOf(host: Host): Map<string, string> {
  const env = environmentOf(host);
  // Deno leaves such a variable out, and the other runtimes put U+FFFD in it.
  for (const entry of host.os === "linux" ? processEnviron(host).split("\0") : []) {
    const equals = entry.indexOf("=");
    if (equals > 0 && !entry.isWellFormed()) env.set(entry.slice(0, equals), entry.slice(equals + 1));
  }
  return env;
}

function processEnviron(host: Host): string {
  try {
    return decodeRaw(host.readFile("/proc/self/environ"));
  } catch (error) {
    // There may be no /proc, and Deno shows it only under --allow-all.
    if (error instanceof InlayError) return "";
    throw error;
  }
}
