// Making one tree of a job's layers and edits.
import type { Source } from "../base.ts";
import { applyEdits, type Edit } from "../data/defines.ts";
import { mergeAll } from "../data/merge.ts";
import type { Variables } from "../engine/settings.ts";
import {
  Deferred,
  type Dict,
  dictEntries,
  dictFrom,
  dictGet,
  dictHas,
  dictKeys,
  resolvedOnRead,
  type Value,
} from "../value/mod.ts";

export interface LoadedLayer {
  readonly label: string;
  readonly value: Dict;
  readonly isEnvironment?: boolean;
  /** It is no data of the user's, so a dump leaves it out. */
  readonly isImplied?: boolean;
  /** It may hold a `Deferred`. */
  readonly hasDeferred?: boolean;
  /** The data file that it was read from, if text in that may be a template. */
  readonly file?: Source;
}

/** What a tree is made from: layers, lowest first, and then edits. */
export interface Stack {
  readonly layers: readonly LoadedLayer[];
  readonly edits: readonly Edit[];
  /** A later layer replaces a top-level key whole, where both give mappings too. */
  readonly replaces?: boolean;
}

/** The whole tree, with each `Deferred` in its place and none worked out. */
export function treeOf({ layers, edits, replaces }: Stack, deep = false): Dict {
  const values = layers.map(({ value }) => value);
  return applyEdits(replaces ? dictFrom(values.flatMap(dictEntries)) : mergeAll(values), edits, deep);
}

/** Gives what a data file has under a top-level name, with a `Deferred` for each text that is a template. */
export type MarkTemplates = (value: Value, name: string, file: Source) => Value;

/** The top-level names of a stack. One that may hold deferred values is put together when it is first read. */
export class Tree implements Variables {
  readonly #plain: Dict;
  readonly #deferredLayers: readonly LoadedLayer[];
  readonly #deferredEdits: ReadonlySet<string>;
  /** Keeps what YAML aliases share between names shared. */
  readonly #shared = new Map<Value, Value>();
  readonly #built = new Map<string, Value | undefined>();

  constructor(readonly stack: Stack, readonly mark?: MarkTemplates) {
    this.#plain = treeOf(stack);
    this.#deferredLayers = stack.layers.filter(({ hasDeferred, file }) => hasDeferred || (mark && file));
    this.#deferredEdits = new Set(
      stack.edits.filter(({ value }) => value instanceof Deferred).map(({ path }) => path[0]),
    );
  }

  get(name: string): Value | undefined {
    const built = this.#built.get(name);
    if (built !== undefined) return built;
    const plain = dictGet(this.#plain, name);
    const hasDeferred = this.#deferredEdits.has(name) || this.#deferredLayers.some(({ value }) => dictHas(value, name));
    if (plain === undefined || !hasDeferred) return plain;
    const value = resolvedOnRead(this.written(name, true)!, this.#shared);
    this.#built.set(name, value);
    return value;
  }

  keys(): string[] {
    return dictKeys(this.#plain).filter((key) => typeof key === "string");
  }

  /** The value of `name` with each `Deferred` in its place. Only with `deep` may an edit work one out to go inside it. */
  written(name: string, deep = false): Value | undefined {
    const edits = this.stack.edits.filter(({ path }) => path[0] === name);
    return dictGet(treeOf({ ...this.stack, layers: this.partsOf(name), edits }, deep), name);
  }

  /** The layers that give `name` a value, each with that name alone and with its templates marked. */
  partsOf(name: string): LoadedLayer[] {
    const { layers, replaces } = this.stack;
    return layers.filter(({ value }) => dictHas(value, name)).slice(replaces ? -1 : 0).map((layer) => {
      const value = dictGet(layer.value, name)!;
      return {
        ...layer,
        value: new Map([[name, layer.file && this.mark ? this.mark(value, name, layer.file) : value]]),
      };
    });
  }
}
