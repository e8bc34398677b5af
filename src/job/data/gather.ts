import { libraryOf } from "../../builtins/library.ts";
import type { PathStep } from "../../data/path.ts";
import type { Environment } from "../../engine/builtin.ts";
import type { Settings, Variables } from "../../engine/settings.ts";
import type { Host } from "../../host/host.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import { loaderOf } from "../render/loader.ts";
import type { Needs } from "../../engine/needs.ts";
import { settingsOf } from "../../setup/settings.ts";
import { type Timed, timeLimit } from "../render/time_limit.ts";
import type { Expander } from "../../setup/expand.ts";
import { loadLayers, withVariable } from "./layers.ts";
import { type LoadedLayer, type MarkTemplates, type Stack, Tree } from "../../setup/tree.ts";

/** All that a job's templates can see. It lives for one run, or one round of a watch. */
export interface Gathered {
  readonly data: Variables;
  /** Lowest first, without the edits. They are kept as they were read, so showing origins needs no bookkeeping. */
  readonly layers: readonly LoadedLayer[];
  /** For each of the job's engines, with the environment and what plug-ins add. */
  readonly settings: Settings;
  /** Deno keeps some or all of the environment back. */
  readonly envIsWithheld: boolean;
  /** Under `--expand`, what renders the data's templates. */
  readonly expander: Expander | undefined;
  /** Runs whatever may render a template, within what is left of `--timeout`. */
  readonly timed: Timed;
  /** Loads, fetches and asks for what the templates of `needs` may use. Call it before each render. */
  supply(needs: Needs): Promise<void>;
  /** `layers` and the job's edits, with values in place of the tags that bear on `path`. */
  resolved(layers: readonly LoadedLayer[], path: readonly PathStep[]): Promise<Stack> | Stack;
}

/** Reads the job's layers and makes one tree of them. Each further feature is loaded only if the job needs it. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const { host } = inputs;
  const rules = job.profile?.data;
  const listed = job.environment === "hidden" ? undefined : host.env();
  if (listed) host.withRawValues(listed);
  const envIsWithheld = !listed && job.environment !== "hidden";
  // Under `--allow-env=NAME`, Deno lists no variables but gives each by its name. Tags need the list.
  const byName = envIsWithheld && !job.tags;
  const env: Environment | undefined = byName ? { get: host.variable, keys: () => [], isUnlisted: true } : listed;
  const layers = await loadLayers(job, inputs, env, reporter);
  if (env && job.environment !== "apart") {
    const layer = { label: "the environment", value: listed ?? new Map(), isEnvironment: true };
    layers.splice(job.environment === "above" ? layers.length : 0, 0, layer);
  }
  const tags = job.tags ? new (await import("./tags.ts")).Tags(job, inputs, env, reporter) : undefined;
  let settings: Settings = {
    ...await settingsOf(job, reporter),
    env: env && (tags?.environment(env) ?? env),
    fixedTime: () => host.variable("SOURCE_DATE_EPOCH"),
  };

  const timed: Timed = job.timeout === undefined ? (work) => work() : await timeLimit(job.timeout, host);

  async function dataNow(): Promise<{ data: Variables; expander?: Expander }> {
    const stack = { layers: [...layers], edits: job.edits, ...tags?.stack(layers), replaces: rules?.replaces };
    const treeWith = (mark?: MarkTemplates): Variables =>
      byName ? withUnlisted(stack, mark, host) : new Tree(stack, mark);
    if (job.expand) {
      const loader = loaderOf(job, job.tasks[0] ?? { input: job.unusedTemplate ?? "stdin" }, inputs);
      const expander = new (await import("../../setup/expand.ts")).Expander(
        { ...settings, loader },
        stack,
        rules?.values,
      );
      return { data: expander.read(treeWith(expander.mark)), expander };
    }
    if (job.profile || !settings.syntax.isJinja || !layers.some(({ file }) => file)) return { data: treeWith() };
    const data: Variables = treeWith((await import("../../setup/unexpanded.ts")).warnOfTemplates(settings, () => data));
    return { data };
  }

  for (const path of job.plugins ?? []) {
    const { loadPlugin, layerOf } = await import("./plugins.ts");
    const plugin = await loadPlugin(path, inputs);
    reporter.detail(`loaded the plug-in ${path}`);
    const globals = new Map([...settings.globals ?? [], ...plugin.globals]);
    settings = { ...settings, library: libraryOf(plugin.builtins, settings.library), globals };
    if (!plugin.data) continue;
    // There is no telling what the function will read.
    await Promise.all([
      tags?.fetch(layers, () => true, () => !!job.expand),
      job.expand && settings.library.load("any"),
    ]);
    layers.push({ label: path, value: await layerOf(plugin, (await dataNow()).data, timed, job, inputs) });
  }

  const { data, expander } = await dataNow();
  const prompter = job.prompt &&
    new (await import("./prompt.ts")).Prompter(job, inputs, data, (name) => tags?.holds(name, layers) ?? false);
  if (expander && prompter) expander.data = prompter;
  return {
    data: prompter ?? data,
    layers,
    settings,
    envIsWithheld,
    expander,
    timed,
    async supply(needs): Promise<void> {
      await expander?.addValuesTo(needs);
      await tags?.fetchFor(needs, layers);
      await prompter?.askAhead(needs);
    },
    resolved: (layers, path) => tags?.resolved(layers, path) ?? { layers, edits: job.edits },
  };
}

/** The top-level names, each of which is also looked for in an environment that cannot be listed. */
function withUnlisted(stack: Stack, mark: MarkTemplates | undefined, host: Host): Variables {
  const tree = new Tree(stack, mark);
  const trees = new Map<string, Tree>();
  return {
    get(name) {
      if (host.variable(name) === undefined) return tree.get(name);
      if (!trees.has(name)) {
        trees.set(name, new Tree({ ...stack, layers: withVariable(stack.layers, name, host) }, mark));
      }
      return trees.get(name)!.get(name);
    },
    keys: () => tree.keys(),
  };
}
