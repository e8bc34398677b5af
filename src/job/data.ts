import type { Edit } from "../data/defines.ts";
import { formatOfPath, loadReader } from "../data/formats/table.ts";
import { mergeAll } from "../data/merge.ts";
import type { Step } from "../data/path.ts";
import type { Builtin, Environment } from "../engine/builtin.ts";
import type { Engine } from "../engine/engine.ts";
import type { Data } from "../engine/settings.ts";
import { InlayError, type Source } from "../base.ts";
import type { Host } from "../host/host.ts";
import { decodeData } from "../text/encoding.ts";
import { type Dict, dictGet, dictKeys, isDict, typeName, type Value } from "../value/mod.ts";
import type { Inputs } from "./inputs.ts";
import type { Job, Layer, Reporter } from "./job.ts";

export interface LoadedLayer {
  readonly label: string;
  readonly value: Dict;
  readonly isEnvironment?: boolean;
}

/** All that a job's templates can see. */
export interface Gathered {
  readonly data: Data;
  /** Lowest first, without the edits. They are kept as they were read, so showing origins needs no bookkeeping. */
  readonly layers: readonly LoadedLayer[];
  /** Absent when it is hidden. Where Deno may not list it, it has no keys. */
  readonly env: Environment | undefined;
  /** Deno keeps some or all of it back. */
  readonly envIsWithheld?: boolean;
  readonly builtins: readonly Builtin[];
  readonly globals: ReadonlyMap<string, Value> | undefined;
  /** Stands around the render of each template, to fetch or ask for what it needs. */
  readonly around?: (engine: Engine, source: Source, render: () => Promise<string>) => Promise<string>;
  /** Hears of each start of a template's render, of which there may be several. */
  readonly onAttempt?: () => void;
  /** Under `--tags`: `layers` and the job's edits, with values in place of the tags that bear on `path`. */
  readonly resolved?: (layers: readonly LoadedLayer[], path: readonly Step[]) => Promise<Resolved> | Resolved;
}

export interface Resolved {
  readonly layers: readonly LoadedLayer[];
  readonly edits: readonly Edit[];
}

/** Reads the job's layers and makes one tree of them. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const { host } = inputs;
  const listed = job.environment === "hidden" ? undefined : host.env();
  const envIsWithheld = !listed && job.environment !== "hidden";
  // Under `--allow-env=NAME`, Deno lists no variables but gives each by its name. Tags need the list.
  const byName = envIsWithheld && !job.tags;
  const env: Environment | undefined = byName ? { get: host.variable, keys: () => [] } : listed;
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
  if (env && job.environment !== "apart") {
    const layer = { label: "the environment", value: listed ?? new Map(), isEnvironment: true };
    layers.splice(job.environment === "above" ? layers.length : 0, 0, layer);
  }
  const defines = job.edits.length > 0 ? await import("../data/defines.ts") : undefined;
  const treeOf = (layers: readonly LoadedLayer[]): Dict => {
    const merged = mergeAll(layers.map(({ value }) => value));
    return defines ? defines.applyEdits(merged, job.edits) : merged;
  };
  const dataOf = (layers: readonly LoadedLayer[]): Data => {
    const tree = treeOf(layers);
    const trees = new Map<string, Dict>();
    const treeFor = (name: string): Dict => {
      if (!trees.has(name)) {
        trees.set(name, host.variable(name) === undefined ? tree : treeOf(withVariable(layers, name, host)));
      }
      return trees.get(name)!;
    };
    return {
      get: (name) => dictGet(byName ? treeFor(name) : tree, name),
      keys: () => dictKeys(tree).filter((key) => typeof key === "string"),
    };
  };
  if (job.tags || job.plugins || job.prompt) {
    return { ...await (await import("./extend.ts")).extend(job, inputs, reporter, layers, env, dataOf), envIsWithheld };
  }
  return { data: dataOf(layers), layers, env, envIsWithheld, builtins: job.builtins ?? [], globals: job.globals };
}

/** `layers`, with the variable `name` in the environment's even where that could not be listed. */
export function withVariable(layers: readonly LoadedLayer[], name: string, host: Host): readonly LoadedLayer[] {
  const text = host.variable(name);
  return text === undefined
    ? layers
    : layers.map((layer) => layer.isEnvironment ? { ...layer, value: new Map([[name, text]]) } : layer);
}

async function loadLayer(layer: Layer, job: Job, inputs: Inputs, env: Environment | undefined): Promise<LoadedLayer> {
  if ("value" in layer) return layer;
  const { source, under } = layer;
  const tagged = /^\w{3,}:/.test(source) &&
    await (await import("./source_layer.ts")).readSource(source, under, inputs, job);
  const { label, value } = tagged || await readFile(source, job, inputs, env);
  if (under) return { label, value: (await import("../data/path.ts")).nest(under, value) };
  if (isDict(value)) return { label, value };
  throw new InlayError("data", `"${label}" holds a ${typeName(value)} at the top, not a mapping`, {
    file: label,
    hint: `give it a name: -d NAME=${tagged ? label : source}`,
  });
}

async function readFile(
  source: string,
  job: Job,
  inputs: Inputs,
  env: Environment | undefined,
): Promise<{ label: string; value: Value }> {
  const label = source === "-" ? "<stdin>" : source;
  const format = formatOfPath(source) ?? job.format;
  if (!format) {
    if (source !== "-") inputs.read(source);
    throw new InlayError("usage", `cannot tell the format of "${label}"`, { hint: "name it with -f, as in -f yaml" });
  }
  const text = decodeData(source === "-" ? inputs.host.readStdin() : inputs.read(source), label, job.encoding);
  const read = (await loadReader(format, text))({ name: label, text, secret: true }, { yaml: job.yaml, env });
  return { label, value: read === undefined ? new Map() : read };
}
