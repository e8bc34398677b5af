// `--tags`: values in the environment and in -D that name a source, each read only if it is used.
import { applyEdits, type Edit } from "../data/defines.ts";
import { isMapping } from "../data/mapping.ts";
import { merge, mergeAll } from "../data/merge.ts";
import { type KeyPath, type Step, valueAt } from "../data/path.ts";
import { writeJson } from "../data/writers/json.ts";
import type { Environment } from "../engine/builtin.ts";
import type { Engine } from "../engine/engine.ts";
import type { Data } from "../engine/settings.ts";
import { Pending, settle, type Source } from "../base.ts";
import { type DataSource, failureOf, tagOf } from "../sources/registry.ts";
import { type Dict, dictGet, dictKeys, type Value } from "../value/mod.ts";
import type { LoadedLayer, Resolved } from "./data.ts";
import { Deferred, force, forceAll, lazily } from "./deferred.ts";
import type { Inputs } from "./inputs.ts";
import type { Job, Reporter } from "./job.ts";

/** One tag. It is read at most once, and keeps its value or its failure. */
class Tag extends Deferred {
  #outcome: Pending | { value: Value } | { failure: unknown } | undefined;

  constructor(
    readonly source: DataSource,
    readonly path: KeyPath,
    readonly holder: string,
    readonly read: () => Value | Promise<Value>,
    readonly onWait: () => void,
  ) {
    super(() => this.#resolve());
  }

  /** Begins to read, and never fails. Gives what there is to wait for. */
  start(): Promise<unknown> | undefined {
    try {
      if (!this.#outcome) {
        const read = this.read();
        this.#outcome = read instanceof Promise
          ? new Pending(read.then((value) => this.#outcome = { value }, (failure) => this.#outcome = { failure }))
          : { value: read };
      }
    } catch (failure) {
      this.#outcome = { failure };
    }
    return this.#outcome instanceof Pending ? this.#outcome.ready : undefined;
  }

  #resolve(): Value {
    if (this.start() && this.source.place === "network") this.onWait();
    const outcome = this.#outcome!;
    if (outcome instanceof Pending) throw outcome;
    if ("value" in outcome) return outcome.value;
    throw failureOf(this.source, outcome.failure, this.holder);
  }
}

/** The tags of one run. */
export class Tags {
  readonly #inEnvironment = new Map<string, Tag>();
  /** The job's edits, each with a `Tag` in place of a value that spells one. */
  readonly #edits: Edit[];
  readonly #names = new Set<string>();
  /** The network tags that the template at hand may use. They all start when it first waits for one. */
  #likely: Tag[] = [];
  /** The tags that may have to be waited for. */
  #slow: Tag[] | undefined;

  constructor(readonly job: Job, inputs: Inputs, env: Environment | undefined, reporter: Reporter) {
    const startLikely = (): void => this.#likely.splice(0).forEach((tag) => tag.start());
    const tagFor = (text: string, path: KeyPath, holder: string): Tag | undefined => {
      const source = tagOf(text);
      return source && new Tag(source, path, holder, () => {
        reporter.detail(`reading ${source.label} for ${holder}`);
        return source.read(inputs, { yaml: job.yaml, encoding: job.encoding });
      }, startLikely);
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

  data(layers: readonly LoadedLayer[]): Data {
    const tree = applyEdits(mergeAll(layers.map(({ value }) => value)), this.#edits);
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

  /** Gets ready to render `source`. Nothing is fetched yet, and nothing fails. */
  async expect(engine: Engine, source: Source, layers: readonly LoadedLayer[]): Promise<void> {
    const slow = this.#slow ??= this.#live(layers).filter(({ source }) => source.place !== "file");
    if (slow.length === 0) return;
    const paths = await (await import("./reach.ts")).pathsRead(engine, source);
    const likely = slow.filter((tag) => paths.some((path) => overlap(path, tag.path)));
    this.#likely = likely.filter(({ source }) => source.place === "network");
    // These wait only for a parser to load, which would cost a second render.
    await Promise.all(likely.map((tag) => tag.source.place === "network" ? undefined : tag.start()));
  }

  /** The layers and edits, with values in place of the tags that bear on `path`. One that is replaced stays text. */
  async resolved(layers: readonly LoadedLayer[], path: readonly Step[]): Promise<Resolved> {
    const wanted = new Set<Value | undefined>(this.#live(layers).filter((tag) => overlap(path, tag.path)));
    await settle(() => forceAll(wanted as Set<Tag>));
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
  #live(layers: readonly LoadedLayer[]): Tag[] {
    const live = [...this.#inEnvironment.keys()].flatMap((name) => this.#environmentTag(name, layers) ?? []);
    const tree = applyEdits(mergeAll(layers.map(({ value }) => value)), this.#edits);
    for (const name of this.#names) {
      lazily(dictGet(tree, name) ?? null, this.#reach, (tag) => (live.push(tag as Tag), tag));
    }
    return live;
  }

  /** How far below a top-level name a tag can lie: a repeated flag gathers a list at the end of its path. */
  get #reach(): number {
    return this.#edits.reduce((most, { path }) => Math.max(most, path.length), 0);
  }

  /** The tag in the variable `name`, unless a later layer or flag takes its place altogether. */
  #environmentTag(name: string, layers: readonly LoadedLayer[]): Tag | undefined {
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

/** Whether one path may lead into the other. Any index may be the one that `[]` made. */
function overlap(a: readonly Step[], b: readonly Step[]): boolean {
  return a.every((step, i) => i >= b.length || step === null || b[i] === null || `${step}` === `${b[i]}`);
}
