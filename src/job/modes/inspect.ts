import { writeJson } from "../../data/writers/json.ts";
import { Engine } from "../../engine/engine.ts";
import { type Dict, dictFrom, dictHas, dictKeys, resolvedOnRead, type Value } from "../../value/mod.ts";
import type { Path } from "../../schema/violations.ts";
import { Defines } from "../data/defines.ts";
import { gatherData, type Gathered } from "../data/gather.ts";
import { type LoadedLayer, Tree, treeOf } from "../../setup/tree.ts";
import { explain } from "./explain.ts";
import type { Inputs } from "../inputs.ts";
import type { DumpFormat, Inspection, Job, Reporter } from "../job.ts";
import { Needs } from "../../engine/needs.ts";
import { needsOf, planFiles, templateOf } from "../render/plan.ts";

/** For each format, a function that loads its writer. */
const WRITERS: Record<DumpFormat, () => Promise<(tree: Dict) => string>> = {
  json: () => Promise.resolve((tree) => `${writeJson(tree, { indent: 2, ensureAscii: false })}\n`),
  async yaml() {
    const { writeYaml } = await import("../../data/writers/yaml.ts");
    return (tree) => writeYaml(tree, { sortKeys: false, flow: "none", width: -1 });
  },
  toml: async () => (await import("../../data/writers/toml.ts")).writeToml,
  env: async () => (await import("../../data/writers/env.ts")).writeEnv,
};

/** The text that `--list-vars`, `--dump` or `--explain` prints. */
export async function inspect(what: Inspection, job: Job, inputs: Inputs, reporter: Reporter): Promise<string> {
  const gathered = await gatherData(job, inputs, reporter);
  const { data, data: { expander }, schema, settings } = gathered;
  if (what.show === "variables") return (await variablesOf(job, inputs, gathered)).map((name) => `${name}\n`).join("");

  if (what.show === "origin" && job.spread !== undefined) {
    reporter.notice(`--explain leaves out --spread ${job.spread}, whose keys win over the data files`);
  }
  const defines = new Defines(job.edits, gathered.layers);
  for (const warning of defines.warnings(false)) reporter.warn(warning);
  const path = what.show === "origin" ? what.path : [];
  const layers = what.show === "origin"
    ? gathered.layers.map((layer) => withName(layer, what.path[0]))
    : gathered.layers.filter((layer) => !layer.isEnvironment && !layer.isImplied);
  const stack = { ...await gathered.resolved(layers, path), replaces: job.profile?.replaces };
  const tree = treeOf(stack, true);
  const names = dictKeys(tree).filter((name) => typeof name === "string" && (path.length === 0 || name === path[0]));
  if (schema) {
    await schema.prepare(data, settings);
    // Only `--dump` validates, as `--explain` serves to look into a violation. Under `--spread` only the items' trees
    // have to be valid.
    if (what.show === "data" && job.spread === undefined) gathered.timed(() => schema.check(data, "questions to come"));
  }
  if (expander) {
    const needs = new Needs(new Engine(settings));
    await expander.addValuesTo(needs, names as string[]);
    await gathered.supply(needs);
  }
  const shown = expander ? new Tree(stack, expander.mark) : undefined;
  const write = what.show === "origin"
    ? (all: Dict, filler?: string) => explain(what.path, stack, all, filler)
    : await WRITERS[what.format]();
  const typed = schema?.of(data);
  if (typed && (what.show === "data" || gathered.timed(() => dictHas(typed.tree, path[0])))) {
    return gathered.timed(() => write(typed.tree, typed.defaultAt(path as Path)));
  }
  // The data's templates are rendered as their values are written.
  const dumped = what.show === "data" ? job.profile?.dumped : undefined;
  const valueOf = (name: string): Value => dumped?.(shown!.written(name, true)!, settings.warn!) ?? shown!.get(name)!;
  return gathered.timed(() =>
    write(resolvedOnRead(shown ? dictFrom(names.map((name) => [name, valueOf(name as string)])) : tree) as Dict)
  );
}

/** `layer`, in which `name` is listed even if the layer cannot list its names. */
function withName(layer: LoadedLayer, name: string): LoadedLayer {
  const value = layer.unlisted?.(name);
  return value === undefined ? layer : { ...layer, value: new Map([[name, value]]) };
}

async function variablesOf(job: Job, inputs: Inputs, gathered: Gathered): Promise<string[]> {
  const names = new Set<string>();
  for (const file of (await planFiles(job, inputs, gathered)).files) {
    const needs = await needsOf(file, templateOf(file, inputs));
    await gathered.data.expander?.addValuesTo(needs);
    for (const name of needs.variables()) names.add(name);
  }
  return [...names].sort();
}
