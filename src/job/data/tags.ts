// `--tags`: values in the environment and in -D that name a source, each read only if it is used.
import type { Edit } from "../../data/defines.ts";
import { isMapping } from "../../data/mapping.ts";
import { merge } from "../../data/merge.ts";
import type { KeyPath, PathStep } from "../../data/path.ts";
import { writeJson } from "../../data/writers/json.ts";
import type { Environment } from "../../engine/builtin.ts";
import { type DataSource, failureOf, tagOf } from "../../sources/registry.ts";
import { Deferred, deferredIn, dictEntries, dictGet, force, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Needs } from "../../engine/needs.ts";
import { overlap, pathsRead } from "../render/paths_read.ts";
import { type LoadedLayer, type Stack, treeOf } from "../../setup/tree.ts";

/** The value behind one tag. It is read at most once, and a failure is kept until the value is used. */
class TaggedValue extends Deferred {
  #outcome: { value: Value } | { failure: unknown } | undefined;
  #fetching: Promise<unknown> | undefined;

  constructor(
    readonly source: DataSource,
    readonly path: KeyPath,
    readonly holder: string,
    readonly read: () => Value | Promise<Value>,
  ) {
    super(() => this.#resolve(), true);
  }

  /** Starts to read the value, and keeps any failure for later. Returns a promise only if the source is slow. */
  fetch(): Promise<unknown> | undefined {
    if (this.#outcome || this.#fetching) return this.#fetching;
    try {
      const read = this.read();
      if (!(read instanceof Promise)) this.#outcome = { value: read };
      else this.#fetching = read.then((value) => this.#outcome = { value }, (failure) => this.#outcome = { failure });
    } catch (failure) {
      this.#outcome = { failure };
    }
    return this.#fetching;
  }

  #resolve(): Value {
    if (!this.source.isSlow) this.fetch();
    const outcome = this.#outcome;
    if (!outcome) throw new Error(`the tag of ${this.holder} was not fetched`);
    if ("value" in outcome) return outcome.value;
    throw failureOf(this.source, outcome.failure, this.holder);
  }
}

/** The tags of one run. A slow tag is fetched before the render that may use it; any other is read when used. */
export class Tags {
  readonly #inEnvironment = new Map<string, TaggedValue>();
  /** The job's edits, each with a `TaggedValue` in place of a value that spells a tag. */
  readonly #edits: Edit[];
  readonly #names = new Set<string>();

  constructor(readonly job: Job, inputs: Inputs, env: Environment | undefined, reporter: Reporter) {
    const tagFor = (text: string, path: KeyPath, holder: string): TaggedValue | undefined => {
      const source = tagOf(text);
      return source && new TaggedValue(source, path, holder, () => {
        reporter.detail(`reading ${source.label} for ${holder}`);
        return source.read(inputs, { ...job, warn: (warning) => reporter.warn(warning) });
      });
    };
    for (const name of env?.keys() ?? []) {
      const tag = tagFor(env!.get(name)!, [name], name);
      if (tag) this.#inEnvironment.set(name, tag);
    }
    this.#edits = job.edits.map((edit) => {
      const tag = edit.plain && tagFor(edit.value as string, edit.path, edit.flag);
      if (tag) this.#names.add(edit.path[0]);
      return tag ? { ...edit, value: tag } : edit;
    });
  }

  /** `env` with its tags resolved. The environment is text, so any other value is given as JSON. */
  environment(env: Environment): Environment {
    return {
      keys: () => env.keys(),
      get: (name) => {
        const value = this.#inEnvironment.get(name)?.value;
        if (value === undefined) return env.get(name);
        return typeof value === "string" ? value : writeJson(value, { ensureAscii: false });
      },
    };
  }

  /** Whether `leaf` is a tag that gives JSON or YAML. */
  keepsTypes(leaf: Value): boolean {
    return leaf instanceof TaggedValue && leaf.source.keepsTypes === true;
  }

  /** Whether reading the top-level `name` may resolve a tag. */
  holds(name: string, layers: readonly LoadedLayer[]): boolean {
    return this.#names.has(name) || this.#environmentTag(name, layers) !== undefined;
  }

  /** `layers` and the job's edits, with a deferred value for each tag. */
  stack(layers: readonly LoadedLayer[]): Stack {
    const withTags = (layer: LoadedLayer): LoadedLayer => {
      const value = new Map([...dictEntries(layer.value), ...this.#inEnvironment]);
      return { ...layer, value, hasDeferred: true };
    };
    return { layers: layers.map((layer) => layer.isEnvironment ? withTags(layer) : layer), edits: this.#edits };
  }

  /** Fetches, all at once, the slow tags in the data whose path is `wanted`, and those of the `variables`. */
  async fetch(
    layers: readonly LoadedLayer[],
    wanted: (path: KeyPath) => boolean,
    variables: (name: string) => boolean = () => false,
  ): Promise<void> {
    const tags = [
      ...this.#live(layers).filter(({ path }) => wanted(path)),
      ...[...this.#inEnvironment.values()].filter(({ holder }) => variables(holder)),
    ];
    await Promise.all(tags.map((tag) => tag.source.isSlow && tag.fetch()));
  }

  /** Fetches the slow tags that a template may reach. */
  async fetchFor(needs: Needs, layers: readonly LoadedLayer[]): Promise<void> {
    const all = [...this.#inEnvironment.values(), ...this.#edits.map(({ value }) => value)];
    if (!all.some((tag) => tag instanceof TaggedValue && tag.source.isSlow)) return;
    const paths = pathsRead(needs);
    await this.fetch(
      layers,
      (path) => paths.some((read) => overlap(read, path)) || needs.reaches.some(({ data }) => data?.(path)),
      (name) => needs.reaches.some(({ env }) => env?.(name)),
    );
  }

  /** The layers and edits, with the tags that affect `path` replaced by their values. An overridden tag stays text. */
  async resolved(layers: readonly LoadedLayer[], path: readonly PathStep[]): Promise<Stack> {
    const wanted = new Set<Value | undefined>(this.#live(layers).filter((tag) => overlap(path, tag.path)));
    await this.fetch(layers, (other) => overlap(path, other));
    const edits = this.#edits.map((edit, i) => {
      return wanted.has(edit.value) ? { ...edit, value: force(edit.value) } : this.job.edits[i];
    });
    const values = [...this.#inEnvironment].flatMap(([name, tag]) =>
      wanted.has(tag) ? [[name, tag.value] as const] : []
    );
    return {
      layers: layers.map((layer) =>
        layer.isEnvironment ? { ...layer, value: merge(layer.value, new Map(values)) } : layer
      ),
      edits,
    };
  }

  /** The tags that no later layer or flag replaces or removes. */
  #live(layers: readonly LoadedLayer[]): TaggedValue[] {
    const live = [...this.#inEnvironment.keys()].flatMap((name) => this.#environmentTag(name, layers) ?? []);
    const tree = treeOf({ layers, edits: this.#edits });
    const flagged = [...this.#names].flatMap((name) => deferredIn(dictGet(tree, name) ?? null));
    return [...live, ...flagged.filter((value) => value instanceof TaggedValue)];
  }

  /** The tag in the variable `name`, unless a later layer or flag takes its place altogether. */
  #environmentTag(name: string, layers: readonly LoadedLayer[]): TaggedValue | undefined {
    const tag = this.#inEnvironment.get(name);
    const at = layers.findIndex(({ isEnvironment }) => isEnvironment);
    if (!tag || at < 0) return undefined;
    const later = layers.slice(at + 1).map(({ value }) => dictGet(value, name)).filter((value) => value !== undefined);
    const flags = this.#edits.filter(({ path }) => path.length === 1 && path[0] === name).map(({ value }) => value);
    return [...later, ...flags].every(isMapping) ? tag : undefined;
  }
}
