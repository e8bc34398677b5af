import type { PathStep } from "../../data/path.ts";
import type { Environment } from "../../engine/builtin.ts";
import type { Needs } from "../../engine/needs.ts";
import { DataMisprints } from "./misprints.ts";
import type { Settings, Variables } from "../../engine/settings.ts";
import { DataTree, type TextInData } from "../../setup/data.ts";
import { type Choices, escapeOf, settingsOf, withAdditions } from "../../setup/settings.ts";
import { type LoadedLayer, type Stack, treeOf } from "../../setup/tree.ts";
import type { Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import { settingsForTask } from "../render/loader.ts";
import { type Timed, timeLimit } from "../render/time_limit.ts";
import { loadLayers } from "./layers.ts";
import type { Prompter } from "./prompt.ts";
import type { JobSchema } from "./schema.ts";

/** The data and settings for a job's templates. Made once for each run, or for each round of a watch. */
export interface Gathered {
  readonly data: DataTree;
  /** The layers as they were read, lowest precedence first, without the edits. `--explain` finds origins in them. */
  readonly layers: readonly LoadedLayer[];
  /** The settings for each of the job's engines, with the environment and what plug-ins add. */
  readonly settings: Settings;
  /** The `--schema`, if any. `data` has its types already, but is validated only when `check` is called. */
  readonly schema?: JobSchema;
  /** Deno's permissions hide some or all of the environment. */
  readonly envIsWithheld: boolean;
  /** While a loop runs, it sets `describe`, so that a warning can name the item. */
  readonly currentItem: { describe?: () => string };
  /** Runs whatever may render a template, within what is left of `--timeout`. */
  readonly timed: Timed;
  /** Loads the code, fetches the tags and asks the questions that `needs` calls for. Call before each render. */
  supply(needs: Needs, given?: readonly string[]): Promise<void>;
  /** The data for one item of a loop: `layers` take the place of the job's, and `bound` are the loop's variables. */
  forItem(layers: readonly LoadedLayer[], bound: ReadonlyMap<string, Value>): DataTree;
  /** `layers` and the job's edits, with the tags that affect `path` replaced by their values. */
  resolved(layers: readonly LoadedLayer[], path: readonly PathStep[]): Promise<Stack> | Stack;
}

/** Reads the job's layers and makes one tree of them. Each further feature is loaded only if the job needs it. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const { host } = inputs;
  const { profile } = job;
  const listed = job.environment === "hidden" ? undefined : host.env();
  if (listed) host.withRawValues(listed);
  const envIsWithheld = !listed && job.environment !== "hidden";
  // Under `--allow-env=NAME`, Deno lists no variables but gives each by its name. Tags need the list.
  const unlisted = envIsWithheld && !job.tags ? host.variable : undefined;
  const env: Environment | undefined = unlisted ? { get: unlisted, keys: () => [], isUnlisted: true } : listed;
  const syntax = await job.syntax?.();
  // Only Jinja's printed values can be traced to their keys. Other syntaxes warn as soon as such a value is used.
  const misprints = (!syntax || syntax.isJinja) && !job.inspect ? new DataMisprints(job.edits) : undefined;
  const layers = await loadLayers(job, inputs, env, reporter, misprints);
  if (env && job.environment !== "apart") {
    const layer = {
      label: "the environment",
      value: listed ?? new Map(),
      isEnvironment: true,
      unlisted,
      untyped: "text" as const,
    };
    layers.splice(job.environment === "above" ? layers.length : 0, 0, layer);
  }
  const tags = job.tags ? new (await import("./tags.ts")).Tags(job, inputs, env, reporter) : undefined;
  const schema = job.schema === undefined
    ? undefined
    : await (await import("./schema.ts")).JobSchema.read(job.schema, job, inputs, tags);
  const current: Gathered["currentItem"] = {};
  const choices: Choices = { options: job.options, syntax, profile };
  let settings = settingsOf({
    ...choices,
    escapeModes: escapeOf(choices) === "none" ? undefined : (await import("../../escape/modes.ts")).ESCAPE_MODES,
    env: env && (tags?.environment(env) ?? env),
    fixedTime: () => host.variable("SOURCE_DATE_EPOCH"),
    warn(warning) {
      // A place in a data file tells its row by itself.
      const item = warning.span?.source.secret ? undefined : current.describe?.();
      reporter.warn(item ? { ...warning, hint: [warning.hint, `first ${item}`].filter(Boolean).join("\n") } : warning);
    },
    misprints,
  });
  const timed: Timed = job.timeout === undefined ? (work) => work() : await timeLimit(job.timeout, host);

  function stackOf(layers: readonly LoadedLayer[]): Stack {
    return {
      layers: [...layers],
      edits: job.edits,
      ...tags?.stack(layers),
      replaces: profile?.replaces,
      typed: schema?.typed,
    };
  }

  async function dataNow(overlay?: (variables: Variables) => Variables): Promise<DataTree> {
    const stack = stackOf(layers);
    // Merges the tree now, so that a flag that does not fit the data fails even if no template reads its name.
    if (stack.edits.length > 0) treeOf(stack);
    let text: TextInData = {};
    if (job.expand) {
      const ofValues = settingsForTask(settings, job, job.tasks[0] ?? { input: job.unusedTemplate ?? "stdin" }, inputs);
      text = { expander: (await import("../../setup/expand.ts")).Expander.of(ofValues, profile?.values) };
    } else if (!profile && settings.syntax.isJinja && layers.some(({ file }) => file)) {
      text = { mark: (await import("../../setup/unexpanded.ts")).warnOfTemplates(settings, () => data.variables) };
    }
    const data: DataTree = new DataTree(stack, text, overlay);
    return data;
  }

  for (const path of job.plugins ?? []) {
    const { loadPlugin, layerOf } = await import("./plugins.ts");
    const plugin = await loadPlugin(path, inputs);
    reporter.detail(`loaded the plug-in ${path}`);
    settings = withAdditions(settings, plugin);
    if (!plugin.data) continue;
    // The plug-in's `data()` may read any value, so fetch every tag first.
    await Promise.all([
      tags?.fetch(layers, () => true, () => !!job.expand),
      job.expand && settings.library.load("any"),
    ]);
    layers.push({ label: path, value: await layerOf(plugin, (await dataNow()).variables, timed, job, inputs) });
  }

  const prompter: Prompter | undefined = job.prompt &&
    new (await import("./prompt.ts")).Prompter(
      job,
      inputs,
      (name) => tags?.holds(name, layers) ?? false,
      schema?.typedAnswer,
    );
  const data = await dataNow(prompter && ((variables) => prompter.over(variables)));
  return {
    data,
    layers,
    settings,
    schema,
    envIsWithheld,
    currentItem: current,
    timed,
    async supply(needs, given): Promise<void> {
      await data.expander?.addValuesTo(needs);
      await tags?.fetchFor(needs, layers);
      await prompter?.askAhead(needs, given);
    },
    forItem: (layers, bound) => data.forItem(stackOf(layers), bound),
    resolved: (layers, path) => tags?.resolved(layers, path) ?? { layers, edits: job.edits },
  };
}
