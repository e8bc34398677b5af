import { writeJson } from "../../data/writers/json.ts";
import { variablesOf } from "../../engine/variables.ts";
import type { Dict } from "../../value/mod.ts";
import { gatherData } from "../data/gather.ts";
import { treeOf, withVariable } from "../data/layers.ts";
import { explain } from "./explain.ts";
import type { Inputs } from "../inputs.ts";
import type { DumpFormat, Inspection, Job, Reporter } from "../job.ts";
import { Needs } from "../render/needs.ts";
import { planFiles } from "../render/plan.ts";

const WRITERS: Record<DumpFormat, (tree: Dict) => Promise<string> | string> = {
  json: (tree) => `${writeJson(tree, { indent: 2, ensureAscii: false })}\n`,
  yaml: async (tree) =>
    (await import("../../data/writers/yaml.ts")).writeYaml(tree, { sortKeys: false, flow: "none", width: -1 }),
  toml: async (tree) => (await import("../../data/writers/toml.ts")).writeToml(tree),
  env: async (tree) => (await import("../../data/writers/env.ts")).writeEnv(tree),
};

/** The text that `--list-vars`, `--dump` or `--explain` prints. */
export async function inspect(what: Inspection, job: Job, inputs: Inputs, reporter: Reporter): Promise<string> {
  const gathered = await gatherData(job, inputs, reporter);
  const { resolved } = gathered;
  if (what.show === "origin") {
    return explain(what.path, await resolved(withVariable(gathered.layers, what.path[0], inputs.host), what.path));
  }
  if (what.show === "data") {
    const stack = await resolved(gathered.layers.filter((layer) => !layer.isEnvironment), []);
    return WRITERS[what.format](treeOf(stack));
  }
  const names = new Set<string>();
  for (const { engine, input } of await planFiles(job, inputs, gathered, reporter)) {
    if (!engine) continue;
    const source = inputs.template(input);
    await new Needs(engine).add(source).load();
    for (const name of variablesOf(engine, source)) names.add(name);
  }
  return [...names].sort().map((name) => `${name}\n`).join("");
}
