// Reading a job's layers of data.
import { InlayError, type Source, type Warning } from "../../base.ts";
import {
  chooseFormat,
  decodeFile,
  formatOfPath,
  likelyFormatOfPath,
  loadReader,
  untypedIn,
} from "../../data/formats/table.ts";
import type { DataMisprints } from "./misprints.ts";
import { type KeyPath, nest } from "../../data/path.ts";
import type { Environment } from "../../engine/builtin.ts";
import { aTypeName, Deferred, force, isDict, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import { hasScheme, type Job, type Layer, type Reporter } from "../job.ts";
import type { LoadedLayer } from "../../setup/tree.ts";

/** Reads the job's layers concurrently, lowest precedence first. If several fail, the first in order is reported. */
export async function loadLayers(
  job: Job,
  inputs: Inputs,
  env: Environment | undefined,
  reporter: Reporter,
  misprints?: DataMisprints,
): Promise<LoadedLayer[]> {
  const options = { ...job, warn: (warning: Warning) => reporter.warn(warning) };
  const isFolder = (source: string): boolean =>
    source !== "-" && !hasScheme(source) && inputs.look(source)?.kind === "folder";
  const someNeedFormat = job.formatIsImplied ||
    job.layers.some((layer) => "source" in layer && !formatOfPath(layer.source) && !isFolder(layer.source));

  const { profile } = job;

  async function loadLayer(layer: Layer): Promise<LoadedLayer> {
    if ("value" in layer) return layer;
    const { source, under, optional } = layer;
    if (optional && source !== "-" && !hasScheme(source) && !inputs.lookForOptional(source)) {
      return { label: `${source} (absent)`, value: new Map() };
    }
    const tagged = hasScheme(source) &&
      await (await import("./source_layer.ts")).readSource(source, under, inputs, options);
    const { label, value, ...rest } = tagged || await readFile(source, under);
    if (under) return { label, value: nest(under, value), ...rest };
    if (isDict(value)) return { label, value, ...rest };
    throw new InlayError("data", `"${label}" holds ${aTypeName(force(value))} at the top, not a mapping`, {
      file: label,
      hint: `give it a name: -d NAME=${tagged ? label : source}`,
    });
  }

  async function readFile(path: string, under?: KeyPath): Promise<Omit<LoadedLayer, "value"> & { value: Value }> {
    const label = path === "-" ? "<stdin>" : path;
    const format = chooseFormat(formatOfPath(path), job.format, someNeedFormat) ?? likelyFormatOfPath(path);
    const bytes = path !== "-" ? inputs.read(path) : format && inputs.host.readStdin();
    const decoded = bytes && await decodeFile(bytes, label, format, options);
    if (!decoded) {
      const hint = "name it with -f; --help lists the formats";
      throw new InlayError("usage", `cannot tell the format of "${label}"`, { subject: path, hint });
    }
    const written: Source = { name: label, text: decoded.text, secret: true };
    const file = profile?.dataText ? { ...written, text: profile.dataText(written) } : written;
    misprints?.texts.push(file.text);
    let hasDeferred = false;
    const value = (await loadReader(decoded.format, file.text))(file, {
      ...options,
      env,
      isNamed: under !== undefined,
      whenPrinted: misprints &&
        ((value, text, key, warning) => misprints.add(key ?? `${under?.at(-1)}`, value, text, warning)),
      whenUsed(use) {
        hasDeferred = true;
        return new Deferred(use);
      },
    });
    // The file's text is kept to locate keys, for --lint and for templates within the data.
    const keepsFile = job.expand || job.lint || file.text.includes("{{") || file.text.includes("{%");
    const untyped = untypedIn(decoded.format);
    return {
      label,
      value: value === undefined ? new Map() : value,
      hasDeferred,
      untyped,
      ...keepsFile && { file },
    };
  }

  async function loadFolder(folder: string, under: KeyPath | undefined): Promise<LoadedLayer[]> {
    const files = await Promise.all(
      (await import("./folder.ts")).filesOfFolder(folder, under, job, inputs).map(loadLayer),
    );
    if (!under) return files;
    return [{ label: folder, value: nest(under, new Map()) }, ...files.map((layer) => ({ ...layer, continues: true }))];
  }

  async function loadAll(wanted: readonly Layer[]): Promise<LoadedLayer[]> {
    const layers: LoadedLayer[] = [];
    const loading = wanted.map(async (layer) => {
      return "source" in layer && isFolder(layer.source)
        ? await loadFolder(layer.source, layer.under)
        : [await loadLayer(layer)];
    });
    for (const group of loading) group.catch(() => {});
    for (const group of loading) {
      for (const layer of await group) {
        layers.push(layer);
        reporter.detail(`read data from ${layer.label}`);
      }
    }
    return layers;
  }

  const layers = await (profile?.layers?.(loadAll, inputs, reporter) ?? loadAll(job.layers));
  // The texts may be large, and most runs have no use for them.
  if (!misprints?.has()) misprints?.texts.splice(0);
  if (job.answers !== undefined) {
    layers.push({ label: job.answers, value: (await import("./answers.ts")).readAnswers(job.answers, inputs) });
  }
  return profile?.arrange?.(layers) ?? layers;
}
