import { usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { didYouMean } from "../base.ts";

/** A replaced tool: it runs with its arguments and gives its exit code. */
export type Tool = (args: readonly string[], host: Host) => Promise<number>;

/** The tools that inlay stands in for. Each is loaded only when it is run. */
export const TOOLS: ReadonlyMap<string, () => Promise<Tool>> = new Map<string, () => Promise<Tool>>([
  // The Jinja tools.
  ["j2pp", async () => (await import("./j2pp.ts")).j2pp],
  ["j2", async () => (await import("./j2cli/j2.ts")).j2],
  ["jinjanate", async () => (await import("./j2cli/jinjanate.ts")).jinjanate],
  ["jinja2", async () => (await import("./jinja2_cli/jinja2.ts")).jinja2],
  ["envtpl", async () => (await import("./envtpl.ts")).envtpl],
  ["e2j2", async () => (await import("./e2j2/e2j2.ts")).e2j2],
  ["clinja", async () => (await import("./clinja/clinja.ts")).clinja],

  // The substitution tools.
  ["envsubst", async () => (await import("./envsubst.ts")).envsubst],
  ["envsub", async () => (await import("./envsub.ts")).envsub],
  ["envsubh", async () => (await import("./envsubh.ts")).envsubh],
  ["gotmpl", async () => (await import("./gotmpl.ts")).gotmpl],
  ["cicd_envsubst", async () => (await import("./cicd_envsubst.ts")).cicdEnvsubst],
  ["envmake", async () => (await import("./envmake.ts")).envmake],
  ["setsubst", async () => (await import("./setsubst.ts")).setsubst],
  ["set2secret", async () => (await import("./set2secret.ts")).set2secret],
  ["gomplate", async () => (await import("./gomplate/gomplate.ts")).gomplate],
]);

/** `inlay as TOOL ARGS…`. */
export async function runAs([name, ...args]: readonly string[], host: Host): Promise<number> {
  const load = TOOLS.get(name);
  if (load) return (await load())(args, host);
  return guard(host, () => {
    const tools = `the tools are: ${[...TOOLS.keys()].join(", ")}`;
    if (name === undefined) throw usageError("name a tool: inlay as TOOL [ARGS...]", tools);
    if (name !== "-h" && name !== "--help") {
      throw usageError(`unknown tool "${name}"`, didYouMean(name, TOOLS.keys()) ?? tools);
    }
    const lines = [...TOOLS.keys()].map((tool) => `  ${tool}\n`).join("");
    host.writeStdout(new TextEncoder().encode(`Usage: inlay as TOOL [ARGS...]\n\nTools:\n${lines}`));
    return Promise.resolve(0);
  });
}
