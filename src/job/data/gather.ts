import type { PathStep } from "../../data/path.ts";
import type { Builtin, Environment } from "../../engine/builtin.ts";
import type { Variables } from "../../engine/settings.ts";
import type { Host } from "../../host/host.ts";
import { type Dict, dictGet, dictKeys, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Needs } from "../render/needs.ts";
import { type LoadedLayer, loadLayer, type Stack, treeOf, withVariable } from "./layers.ts";

/** All that a job's templates can see. It lives for one run, or one round of a watch. */
export interface Gathered {
  readonly data: Variables;
  /** Lowest first, without the edits. They are kept as they were read, so showing origins needs no bookkeeping. */
  readonly layers: readonly LoadedLayer[];
  /** Absent when it is hidden. Where Deno may not list it, it has no keys. */
  readonly env: Environment | undefined;
  /** Deno keeps some or all of it back. */
  readonly envIsWithheld: boolean;
  readonly builtins: readonly Builtin[];
  readonly globals: ReadonlyMap<string, Value>;
  /** Fetches and asks for what a template needs. Call it before each render. */
  supply(needs: Needs): Promise<void>;
  /** `layers` and the job's edits, with values in place of the tags that bear on `path`. */
  resolved(layers: readonly LoadedLayer[], path: readonly PathStep[]): Promise<Stack> | Stack;
}

/** Reads the job's layers and makes one tree of them. Tags, plug-ins and prompts are loaded only if it asks for them. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const { host } = inputs;
  const listed = job.environment === "hidden" ? undefined : host.env();
  const envIsWithheld = !listed && job.environment !== "hidden";
  // Under `--allow-env=NAME`, Deno lists no variables but gives each by its name. Tags need the list.
  const byName = envIsWithheld && !job.tags;
  const env: Environment | undefined = byName ? { get: host.variable, keys: () => [] } : listed;
  const layers = await loadLayers(job, inputs, env, reporter);
  if (env && job.environment !== "apart") {
    const layer = { label: "the environment", value: listed ?? new Map(), isEnvironment: true };
    layers.splice(job.environment === "above" ? layers.length : 0, 0, layer);
  }
  const tags = job.tags ? new (await import("./tags.ts")).Tags(job, inputs, env, reporter) : undefined;
  const dataNow = (): Variables => tags?.data([...layers]) ?? variablesOf([...layers], job, byName ? host : undefined);

  const builtins = [...job.dialect?.builtins ?? []];
  const globals = new Map(job.dialect?.globals);
  for (const path of job.plugins ?? []) {
    const { loadPlugin, layerOf } = await import("./plugins.ts");
    const plugin = await loadPlugin(path, inputs);
    reporter.detail(`loaded the plug-in ${path}`);
    builtins.push(...plugin.builtins);
    for (const [name, value] of plugin.globals) globals.set(name, value);
    if (!plugin.data) continue;
    // There is no telling what the function will read.
    await tags?.fetch(layers, () => true);
    layers.push({ label: path, value: await layerOf(plugin, dataNow(), job, inputs) });
  }

  const data = dataNow();
  const prompter = job.prompt &&
    new (await import("./prompt.ts")).Prompter(job, inputs, data, (name) => tags?.holds(name, layers) ?? false);
  return {
    data: prompter ?? data,
    layers,
    env: env && (tags?.environment(env) ?? env),
    envIsWithheld,
    builtins,
    globals,
    async supply(needs): Promise<void> {
      await prompter?.askAhead(needs);
      await tags?.fetchFor(needs, layers);
    },
    resolved: (layers, path) => tags?.resolved(layers, path) ?? { layers, edits: job.edits },
  };
}

async function loadLayers(
  job: Job,
  inputs: Inputs,
  env: Environment | undefined,
  reporter: Reporter,
): Promise<LoadedLayer[]> {
  const layers: LoadedLayer[] = [];
  // All are read together, and the first in order that fails is the one reported.
  const loading = job.layers.map((layer) => loadLayer(layer, job, inputs, env));
  for (const layer of loading) layer.catch(() => {});
  for (const layer of loading) {
    layers.push(await layer);
    reporter.detail(`read data from ${layers.at(-1)!.label}`);
  }
  if (job.answers !== undefined) {
    layers.push({ label: job.answers, value: (await import("./answers.ts")).readAnswers(job.answers, inputs) });
  }
  return layers;
}

/** The top-level names. With `unlisted`, each is also looked for among that host's environment variables. */
function variablesOf(layers: readonly LoadedLayer[], { edits }: Job, unlisted: Host | undefined): Variables {
  const tree = treeOf({ layers, edits });
  const trees = new Map<string, Dict>();
  const treeFor = (name: string, host: Host): Dict => {
    if (host.variable(name) === undefined) return tree;
    if (!trees.has(name)) trees.set(name, treeOf({ layers: withVariable(layers, name, host), edits }));
    return trees.get(name)!;
  };
  return {
    get: (name) => dictGet(unlisted ? treeFor(name, unlisted) : tree, name),
    keys: () => dictKeys(tree).filter((key) => typeof key === "string"),
  };
}
