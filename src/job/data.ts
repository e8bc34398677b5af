import { applyEdits, type Edit } from "../data/defines.ts";
import { formatOfPath, loadReader } from "../data/formats/table.ts";
import { mergeAll } from "../data/merge.ts";
import { nest, type Step } from "../data/path.ts";
import type { Builtin, Environment } from "../engine/builtin.ts";
import type { Engine } from "../engine/engine.ts";
import type { Data } from "../engine/settings.ts";
import { InlayError, type Source } from "../errors.ts";
import { decodeData } from "../text/encoding.ts";
import { dictGet, dictKeys } from "../value/dict.ts";
import { type Dict, isDict, typeName, type Value } from "../value/types.ts";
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
  /** Absent when it is hidden, or when Deno may not read it. */
  readonly env: Environment | undefined;
  readonly builtins: readonly Builtin[];
  readonly globals: ReadonlyMap<string, Value> | undefined;
  /** Stands around the render of each template, to fetch or ask for what it needs. */
  readonly around?: (engine: Engine, source: Source, render: () => Promise<string>) => Promise<string>;
  /** Under `--tags`: `layers` and the job's edits, with values in place of the tags that bear on `path`. */
  readonly resolved?: (layers: readonly LoadedLayer[], path: readonly Step[]) => Promise<Resolved> | Resolved;
}

export interface Resolved {
  readonly layers: readonly LoadedLayer[];
  readonly edits: readonly Edit[];
}

/** Reads the job's layers and makes one tree of them. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const env = job.environment === "hidden" ? undefined : inputs.host.env();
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
    layers.splice(job.environment === "above" ? layers.length : 0, 0, {
      label: "the environment",
      value: env,
      isEnvironment: true,
    });
  }
  const dataOf = (layers: readonly LoadedLayer[]): Data => {
    const tree = applyEdits(mergeAll(layers.map(({ value }) => value)), job.edits);
    return { get: (name) => dictGet(tree, name), keys: () => dictKeys(tree).filter((key) => typeof key === "string") };
  };
  if (job.tags || job.plugins || job.prompt) {
    return (await import("./extend.ts")).extend(job, inputs, reporter, layers, env, dataOf);
  }
  return { data: dataOf(layers), layers, env, builtins: job.builtins ?? [], globals: job.globals };
}

async function loadLayer(layer: Layer, job: Job, inputs: Inputs, env: Environment | undefined): Promise<LoadedLayer> {
  if ("value" in layer) return layer;
  const { source, under } = layer;
  const tagged = /^\w{3,}:/.test(source) &&
    await (await import("./source_layer.ts")).readSource(source, under, inputs, job);
  const { label, value } = tagged || await readFile(source, job, inputs, env);
  if (under) return { label, value: nest(under, value) };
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
