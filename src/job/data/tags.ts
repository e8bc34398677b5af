// `--tags`: values in the environment and in -D that name a source, each read only if it is used.
import { applyEdits, type Edit } from "../../data/defines.ts";
import { isMapping } from "../../data/mapping.ts";
import { merge, mergeAll } from "../../data/merge.ts";
import { type KeyPath, type PathStep, valueAt } from "../../data/path.ts";
import { writeJson } from "../../data/writers/json.ts";
import type { Environment } from "../../engine/builtin.ts";
import type { Variables } from "../../engine/settings.ts";
import { type DataSource, failureOf, tagOf } from "../../sources/registry.ts";
import { type Dict, dictGet, dictKeys, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Needs } from "../render/needs.ts";
import { overlap, pathsRead } from "../render/paths_read.ts";
import { Deferred, force, lazily } from "./deferred.ts";
import { type LoadedLayer, type Stack, treeOf } from "./layers.ts";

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
    super(() => this.#resolve());
  }

  /** Reads it, and never fails. Only a source that is slow gives something to wait for. */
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

/** The tags of one run. A slow one is fetched before the render that may reach it, and any other when it is used. */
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
        return source.read(inputs, job);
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

  /** Whether reading the top-level `name` may resolve a tag. */
  holds(name: string, layers: readonly LoadedLayer[]): boolean {
    return this.#names.has(name) || this.#environmentTag(name, layers) !== undefined;
  }

  data(layers: readonly LoadedLayer[]): Variables {
    const tree = treeOf({ layers, edits: this.#edits });
    const tagged = new Map<string, Deferred>();
    for (const name of [...this.#names, ...this.#inEnvironment.keys()]) {
      if (!this.holds(name, layers) || dictGet(tree, name) === undefined) continue;
      tagged.set(name, new Deferred(() => this.#valueOf(name, layers)));
    }
    return {
      get: (name) => tagged.has(name) ? tagged.get(name)!.value : dictGet(tree, name),
      keys: () => dictKeys(tree).filter((key) => typeof key === "string"),
    };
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

  /** The layers and edits, with values in place of the tags that bear on `path`. One that is replaced stays text. */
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

  /** The tags that nothing later replaces or removes. */
  #live(layers: readonly LoadedLayer[]): TaggedValue[] {
    const live = [...this.#inEnvironment.keys()].flatMap((name) => this.#environmentTag(name, layers) ?? []);
    const tree = treeOf({ layers, edits: this.#edits });
    for (const name of this.#names) {
      lazily(dictGet(tree, name) ?? null, this.#reach, (tag) => (live.push(tag as TaggedValue), tag));
    }
    return live;
  }

  /** How far below a top-level name a tag can lie: a repeated flag gathers a list at the end of its path. */
  get #reach(): number {
    return this.#edits.reduce((most, { path }) => Math.max(most, path.length), 0);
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

  /** Builds one top-level value as if each tag's value had been written in its place. */
  #valueOf(name: string, layers: readonly LoadedLayer[]): Value {
    const base = mergeAll(layers.flatMap((layer): Dict[] => {
      const tag = layer.isEnvironment && this.#environmentTag(name, layers);
      const value = tag ? tag.value : dictGet(layer.value, name);
      return value === undefined ? [] : [new Map([[name, value]])];
    }));
    const edits = this.#edits.filter(({ path }) => path[0] === name);
    return force(lazily(dictGet(applyEdits(base, edits), name)!, this.#reach, (tag, depth) => {
      const at = edits.findIndex(({ value }) => value === tag);
      if (depth !== edits[at].path.length - 1) return tag;
      return new Deferred(() => {
        const below = valueAt(applyEdits(base, edits.slice(0, at)), edits[at].path);
        return isMapping(below) && isMapping(tag.value) ? merge(below, tag.value) : tag.value;
      });
    }));
  }
}
