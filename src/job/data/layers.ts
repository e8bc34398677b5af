// Reading a job's layers of data, and making one tree of them.
import { InlayError } from "../../base.ts";
import { applyEdits, type Edit } from "../../data/defines.ts";
import { formatOfPath, loadReader } from "../../data/formats/table.ts";
import { mergeAll } from "../../data/merge.ts";
import { nest } from "../../data/path.ts";
import type { Environment } from "../../engine/builtin.ts";
import type { Host } from "../../host/host.ts";
import { decodeData } from "../../text/encoding.ts";
import { type Dict, isDict, typeName, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Layer } from "../job.ts";

export interface LoadedLayer {
  readonly label: string;
  readonly value: Dict;
  readonly isEnvironment?: boolean;
}

/** What a tree is made from: layers, lowest first, and then edits. */
export interface Stack {
  readonly layers: readonly LoadedLayer[];
  readonly edits: readonly Edit[];
}

export function treeOf({ layers, edits }: Stack): Dict {
  return applyEdits(mergeAll(layers.map(({ value }) => value)), edits);
}

/** `layers`, with the variable `name` in the environment's even where that could not be listed. */
export function withVariable(layers: readonly LoadedLayer[], name: string, host: Host): readonly LoadedLayer[] {
  const text = host.variable(name);
  return text === undefined
    ? layers
    : layers.map((layer) => layer.isEnvironment ? { ...layer, value: new Map([[name, text]]) } : layer);
}

export async function loadLayer(
  layer: Layer,
  job: Job,
  inputs: Inputs,
  env: Environment | undefined,
): Promise<LoadedLayer> {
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
    throw new InlayError("usage", `cannot tell the format of "${label}"`, {
      subject: source,
      hint: "name it with -f, as in -f yaml",
    });
  }
  const text = decodeData(source === "-" ? inputs.host.readStdin() : inputs.read(source), label, job.encoding);
  const read = (await loadReader(format, text))({ name: label, text, secret: true }, { ...job, env });
  return { label, value: read === undefined ? new Map() : read };
}
