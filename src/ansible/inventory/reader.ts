// Reading an inventory's files without waiting, since a render may be the first to ask for a host's variables.
import { InlayError, type Source, type Warning } from "../../base.ts";
import { readJson } from "../../data/formats/json.ts";
import { cleanText, dataSpan, type ReadOptions } from "../../data/formats/reading.ts";
import { readYaml } from "../../data/formats/yaml.ts";
import { simpleYamlReader } from "../../data/formats/yaml_simple.ts";
import type { Inputs } from "../../job/inputs.ts";
import type { Job, Reporter } from "../../job/job.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { decodeData } from "../../text/encoding.ts";
import { aTypeName, Deferred, force, isDict, truthy } from "../../value/mod.ts";
import type { Config } from "../project/config.ts";

/** Ansible reads any file as JSON if it can, whatever its name, and else as YAML. */
function isJson(text: string): boolean {
  try {
    return /^\s*\{/.test(text) && JSON.parse(text) !== null;
  } catch {
    return false;
  }
}

export class VariableReader {
  readonly #layers = new Map<string, LoadedLayer>();
  readonly warn = (warning: Warning): void => this.reporter.warn(warning);

  constructor(readonly job: Job, readonly inputs: Inputs, readonly reporter: Reporter, readonly config: Config) {}

  /** The variables in a file. It is read only once. */
  layer(path: string): LoadedLayer {
    if (!this.#layers.has(path)) this.#layers.set(path, this.parse(this.text(path)));
    return this.#layers.get(path)!;
  }

  text(path: string): Source {
    const text = cleanText(decodeData(this.inputs.read(path), path, this.job.encoding));
    const file = { name: path, text, secret: true };
    this.reporter.detail(`read data from ${path}`);
    return { ...file, text: this.job.profile!.dataText!(file) };
  }

  parse(file: Source): LoadedLayer {
    let hasDeferred = false;
    const options: ReadOptions = {
      ...this.job,
      warn: this.warn,
      whenUsed(use) {
        hasDeferred = true;
        return new Deferred(use);
      },
    };
    const read = isJson(file.text) ? readJson : simpleYamlReader(file.text) || readYaml;
    const given = read(file, options) ?? null;
    // Ansible passes over a file that holds only `[]`.
    const value = truthy(given) ? given : new Map();
    if (isDict(value)) return { label: file.name, value, file, hasDeferred };
    throw new InlayError("data", `the file holds ${aTypeName(force(value))} at the top, not a mapping`, {
      span: dataSpan(file, 0),
    });
  }
}
