import { applyEdits } from "../data/defines.ts";
import { formatOfPath, loadReader } from "../data/formats/table.ts";
import { mergeAll } from "../data/merge.ts";
import { nest } from "../data/path.ts";
import type { Builtin, Environment } from "../engine/builtin.ts";
import type { Data } from "../engine/settings.ts";
import { InlayError } from "../errors.ts";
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
}

/** Reads the job's layers and makes one tree of them. */
export async function gatherData(job: Job, inputs: Inputs, reporter: Reporter): Promise<Gathered> {
  const env = job.environment === "hidden" ? undefined : inputs.host.env();
  const layers: LoadedLayer[] = [];
  for (const layer of job.layers) {
    layers.push(await loadLayer(layer, job, inputs, env));
    reporter.detail(`read data from ${layers.at(-1)!.label}`);
  }
  if (env && job.environment !== "apart") {
    layers.splice(job.environment === "above" ? layers.length : 0, 0, {
      label: "the environment",
      value: env,
      isEnvironment: true,
    });
  }
  const tree = applyEdits(mergeAll(layers.map(({ value }) => value)), job.edits);
  const data: Data = {
    get: (name) => dictGet(tree, name),
    keys: () => dictKeys(tree).filter((key) => typeof key === "string"),
  };
  return { data, layers, env, builtins: job.builtins ?? [], globals: job.globals };
}

async function loadLayer(layer: Layer, job: Job, inputs: Inputs, env: Environment | undefined): Promise<LoadedLayer> {
  if ("value" in layer) return layer;
  const { source, under } = layer;
  const label = source === "-" ? "<stdin>" : source;
  const format = formatOfPath(source) ?? job.format;
  if (!format) {
    if (source !== "-") inputs.read(source);
    throw new InlayError("usage", `cannot tell the format of "${label}"`, { hint: "name it with -f, as in -f yaml" });
  }
  const text = decodeData(source === "-" ? inputs.host.readStdin() : inputs.read(source), label, job.encoding);
  const read = (await loadReader(format, text))({ name: label, text, secret: true }, { yaml: job.yaml, env });
  const value = read === undefined ? new Map() : read;
  if (under) return { label, value: nest(under, value) };
  if (isDict(value)) return { label, value };
  throw new InlayError("data", `"${label}" holds a ${typeName(value)} at the top, not a mapping`, {
    file: label,
    hint: `give it a name: -d NAME=${source}`,
  });
}
