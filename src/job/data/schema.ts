// `--schema`: reading its files, and applying it to the job's tree and to each item's.
import { loadReader } from "../../data/formats/table.ts";
import { isMapping } from "../../data/mapping.ts";
import { Engine } from "../../engine/engine.ts";
import { Needs } from "../../engine/needs.ts";
import type { Settings, Variables } from "../../engine/settings.ts";
import { formatOfSchema, loadSchema, readingWith } from "../../schema/load.ts";
import { Origin, originTrees } from "../../schema/origins.ts";
import type { Schema } from "../../schema/schema.ts";
import { TypedData } from "../../schema/typed_data.ts";
import type { DataTree } from "../../setup/data.ts";
import type { LoadedLayer, Stack, Tree } from "../../setup/tree.ts";
import { decodeData } from "../../text/encoding.ts";
import { dictHas, dictValues, type Value } from "../../value/mod.ts";
import type { Inputs } from "../inputs.ts";
import type { Job } from "../job.ts";
import { FileLoader } from "../render/loader.ts";
import type { Tags } from "./tags.ts";

const ANSWER = new Origin("--prompt");

export class JobSchema {
  /** After `prepare`, the needs of the templates within the values that the schema checks. */
  readonly needs: Needs[] = [];
  readonly #byStack = new WeakMap<Stack, TypedData>();
  readonly #originTree: (stack: Stack) => Tree;
  #first: TypedData | undefined;
  #holders: Map<Value, LoadedLayer> | undefined;

  static async read(path: string, job: Job, inputs: Inputs, tags: Tags | undefined): Promise<JobSchema> {
    const text = decodeData(inputs.read(path), path, undefined);
    const value = (await loadReader(formatOfSchema(path), text))({ name: path, text }, {}) ?? null;
    // Loading a reader takes time, and only a `$ref` to another file can need one.
    const readBeside = text.includes("$ref")
      ? readingWith(new FileLoader(inputs, [inputs.folderOf({ path }), ...job.includeDirs]), {
        json: await loadReader("json"),
        yaml: await loadReader("yaml"),
      })
      : () => undefined;
    return new JobSchema(loadSchema({ name: path, value }, readBeside), job, tags);
  }

  private constructor(readonly schema: Schema, readonly job: Job, readonly tags: Tags | undefined) {
    this.#originTree = originTrees(tags && ((leaf) => tags.keepsTypes(leaf)));
  }

  /** The `typed` hook of a `Stack`: applies the schema's types and defaults. */
  readonly typed = (variables: Variables, stack: Stack): TypedData => {
    const origins = this.#originTree(stack);
    const own = stack.layers.filter(({ isEnvironment, isImplied }) => !isEnvironment && !isImplied);
    const edited = new Set(stack.edits.flatMap(({ path, value }) => value === undefined ? [] : path[0]));
    const typed = new TypedData(this.schema, variables, {
      isOwn: (name) => edited.has(name) || own.some(({ value }) => dictHas(value, name)),
      originsOf: (name) => origins.get(name),
      item: stack.layers.find(({ isItem }) => isItem)?.label,
    }, this.#first);
    this.#byStack.set(stack, typed);
    this.#first ??= typed;
    return typed;
  };

  /** Converts the answer for `name` to the type that the schema asks for. */
  readonly typedAnswer = (name: string, text: string): Value => {
    const provenance = { isOwn: () => true, originsOf: () => new Origin(ANSWER.label, "text") };
    return new TypedData(this.schema, new Map([[name, text]]), provenance).get(name)!;
  };

  of({ stack }: DataTree): TypedData {
    return this.#byStack.get(stack)!;
  }

  /** Loads and fetches what is needed to compute the values that the schema checks. Call before `check`. */
  async prepare(data: DataTree, settings: Settings): Promise<void> {
    const { layers } = data.stack;
    const names = this.of(data).names();
    await this.tags?.fetch(layers, ([name]) => names.includes(name));
    if (!data.expander) return;
    const needs = new Needs(new Engine(settings));
    this.needs.push(needs);
    await data.expander.addValuesTo(needs, names);
    await this.tags?.fetchFor(needs, layers);
  }

  /** Throws the violations. While there are questions to come, `--prompt` may yet give a name that is missing. */
  check(data: DataTree, when?: "questions to come"): void {
    const typed = this.of(data);
    if (!this.job.prompt) return typed.check();
    typed.check(({ isMissing, path }) => isMissing === true && path.length === 1);
    // Checks again with the answers laid over the data. The rest has just passed, so any violation is an answer's.
    if (!when) new TypedData(this.schema, data.variables, { ...typed.provenance, originsOf: () => ANSWER }).check();
  }

  /**
   * Where the mapping of `--spread` came from, and whether that source has types. The label has the item's `number`, so
   * that each item's violations are reported. A computed mapping is untyped if any of the data is.
   */
  sourceOfItem(item: Value, number: number, layers: readonly LoadedLayer[]): Pick<LoadedLayer, "label" | "untyped"> {
    const holder = (this.#holders ??= holdersOf(layers)).get(this.#first!.originalOf(item));
    const label = `${holder?.label ?? `--spread ${this.job.spread}`} (item ${number})`;
    if (holder) return { label, untyped: holder.untyped };
    const untyped = layers.find(({ untyped, isEnvironment }) => untyped && !isEnvironment)?.untyped;
    return { label, untyped: untyped ?? (this.job.edits.some(({ plain }) => plain) ? "text" : undefined) };
  }
}

/** The layer that each list and mapping is in. */
function holdersOf(layers: readonly LoadedLayer[]): Map<Value, LoadedLayer> {
  const holders = new Map<Value, LoadedLayer>(layers.map((layer) => [layer.value, layer]));
  // The loop also visits the containers that it adds.
  for (const [container, layer] of holders) {
    for (const part of isMapping(container) ? dictValues(container) : container as Value[]) {
      if (Array.isArray(part) || isMapping(part)) holders.set(part, layer);
    }
  }
  return holders;
}
