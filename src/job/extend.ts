// Adds tags, plug-ins and prompts to a job's data. Each is loaded only by a run that asks for it.
import type { Builtin, Environment } from "../engine/builtin.ts";
import type { Data } from "../engine/settings.ts";
import type { Gathered, LoadedLayer } from "./data.ts";
import type { Inputs } from "./inputs.ts";
import type { Job, Reporter } from "./job.ts";

export async function extend(
  job: Job,
  inputs: Inputs,
  reporter: Reporter,
  layers: LoadedLayer[],
  env: Environment | undefined,
  plainData: (layers: readonly LoadedLayer[]) => Data,
): Promise<Gathered> {
  const tags = job.tags ? new (await import("./tags.ts")).Tags(job, inputs, env, reporter) : undefined;
  const dataNow = (): Data => tags ? tags.data([...layers]) : plainData(layers);
  let builtins: readonly Builtin[] = job.builtins ?? [];
  let { globals } = job;
  const replay = job.plugins && (tags || job.prompt) ? new (await import("./replay.ts")).Replay() : undefined;
  for (const path of job.plugins ?? []) {
    const { loadPlugin, layerOf } = await import("./plugins.ts");
    const plugin = await loadPlugin(path, inputs, replay);
    reporter.detail(`loaded the plug-in ${path}`);
    builtins = [...builtins, ...plugin.builtins];
    globals = new Map([...globals ?? [], ...plugin.globals]);
    if (plugin.data) layers.push({ label: path, value: await layerOf(plugin, dataNow(), job, inputs) });
  }
  // A built-in that is loaded on demand starts the render again, and a plug-in's functions would run twice.
  if (job.plugins?.length) builtins = [...(await import("../builtins/all.ts")).ALL_BUILTINS, ...builtins];

  const data = dataNow();
  const prompter = job.prompt &&
    new (await import("./prompt.ts")).Prompter(job, inputs, data, (name) => tags?.holds(name, layers) ?? false);
  return {
    data: prompter ?? data,
    layers,
    env: env && (tags?.environment(env) ?? env),
    builtins,
    globals,
    resolved: tags && ((layers, path) => tags.resolved(layers, path)),
    onAttempt: () => replay?.rewind(),
    async around(engine, source, render): Promise<string> {
      replay?.clear();
      await tags?.expect(engine, source, layers);
      return prompter ? prompter.around(engine, source, render) : render();
    },
  };
}
