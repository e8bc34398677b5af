// Making one tree of layers and edits.
import type { Source } from "../base.ts";
import { applyEdits, type Edit } from "../data/defines.ts";
import type { Untyped } from "../data/formats/table.ts";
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
  /** The layer is the mapping of `--spread`. */
  readonly isItem?: boolean;
  /** The layer's source has no types, so a schema may give them. */
  readonly untyped?: Untyped;
  /** Looks up a name that `value` lacks, for a layer whose names cannot be listed. */
  readonly unlisted?: (name: string) => Value | undefined;
  /** The layer is not the user's data, so a dump leaves it out. */
  readonly isImplied?: boolean;
  /** The layer merges with the previous layer even under `replaces`, as the files of a named folder do. */
  readonly continues?: boolean;
  /** The layer may hold a `Deferred`. */
  readonly hasDeferred?: boolean;
  /** The data file that the layer was read from, if text in that file may be a template. */
  readonly file?: Source;
  /** Finds the offset in `file` where the layer begins, if it is only a part of that file. */
  readonly start?: () => number;
  /** Whether the text at `path` is never a template. Readers mark such text with a `Deferred` instead. */
  readonly isVerbatim?: (path: readonly Value[]) => boolean;
}

/** The inputs of a tree: layers, lowest precedence first, and then edits. */
export interface Stack {
  readonly layers: readonly LoadedLayer[];
  readonly edits: readonly Edit[];
  /** A later layer replaces a top-level key whole, even where both values are mappings. */
  readonly replaces?: boolean;
  /** Gives the merged names the types and defaults of a schema. */
  readonly typed?: (variables: Variables, stack: Stack) => Variables;
}

/** Merges the whole tree, leaving each `Deferred` uncomputed. */
export function treeOf({ layers, edits, replaces }: Stack, deep = false): Dict {
  const runs: Dict[][] = [];
  for (const { value, continues } of layers) {
    if (continues && runs.length > 0) runs.at(-1)!.push(value);
    else runs.push([value]);
  }
  const values = runs.map(mergeAll);
  return applyEdits(replaces ? dictFrom(values.flatMap(dictEntries)) : mergeAll(values), edits, deep);
}

/** Replaces each text that is a template by a `Deferred`, in the `value` that `layer` has under a top-level name. */
export type MarkTemplates = (value: Value, name: string, layer: LoadedLayer) => Value;

/** The top-level names of a stack. The layers are merged for each name when that name is first read. */
export class Tree implements Variables {
  /** The containers already converted, so that values that share a YAML alias still share one object. */
  readonly #shared = new Map<Value, Value>();
  readonly #built = new Map<string, Value | undefined>();
  #keys: string[] | undefined;

  /** A name with the same parts here as in `base` reuses the value from `base`, and is not merged again. */
  constructor(readonly stack: Stack, readonly mark?: MarkTemplates, readonly base?: Tree) {}

  get(name: string): Value | undefined {
    let value = this.#built.get(name);
    if (value === undefined && !this.#built.has(name)) this.#built.set(name, value = this.#build(name));
    return value;
  }

  keys(): string[] {
    return this.#keys ??= dictKeys(treeOf(this.stack)).filter((key) => typeof key === "string");
  }

  /** The value of `name`, with each `Deferred` uncomputed. With `deep`, an edit may compute one to set a key in it. */
  written(name: string, deep = false): Value | undefined {
    return this.#merged(name, this.partsOf(name), deep);
  }

  /** Each layer's value for `name`, lowest precedence first, with its templates marked. */
  partsOf(name: string): Part[] {
    const parts: Part[] = [];
    for (const layer of this.stack.layers) {
      const value = dictHas(layer.value, name) ? dictGet(layer.value, name) : layer.unlisted?.(name);
      if (value !== undefined) parts.push({ layer, value });
    }
    return parts.slice(this.stack.replaces ? parts.findLastIndex(({ layer }) => !layer.continues) : 0).map(
      ({ layer, value }) => {
        return { layer, value: this.mark ? this.mark(value, name, layer) : value };
      },
    );
  }

  #build(name: string): Value | undefined {
    const parts = this.partsOf(name);
    if (this.base && this.base.#hasParts(name, parts, this.#editsOf(name))) return this.base.get(name);
    const hasDeferred = parts.some(({ layer }) => layer.hasDeferred || (this.mark && layer.file)) ||
      this.#editsOf(name).some(({ value }) => value instanceof Deferred);
    const value = this.#merged(name, parts, true);
    return value !== undefined && hasDeferred ? resolvedOnRead(value, this.#shared) : value;
  }

  #hasParts(name: string, parts: readonly Part[], edits: readonly Edit[]): boolean {
    const [own, others] = [[...this.partsOf(name), ...this.#editsOf(name)], [...parts, ...edits]];
    return own.length === others.length && own.every(({ value }, i) => value === others[i].value);
  }

  #merged(name: string, parts: readonly Part[], deep: boolean): Value | undefined {
    const edits = this.#editsOf(name);
    if (parts.length < 2 && edits.length === 0) return parts[0]?.value;
    const values = parts.map(({ value }) => new Map([[name, value]]));
    return dictGet(applyEdits(mergeAll(values), edits, deep), name);
  }

  #editsOf(name: string): readonly Edit[] {
    const { edits } = this.stack;
    if (!editsByName.has(edits)) {
      const groups = new Map<string, Edit[]>();
      for (const edit of edits) {
        const [key] = edit.path;
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key)!.push(edit);
      }
      editsByName.set(edits, groups);
    }
    return editsByName.get(edits)!.get(name) ?? [];
  }
}

interface Part {
  readonly layer: LoadedLayer;
  readonly value: Value;
}

/** Each list of edits, grouped by top-level name. Cached, as the trees of a loop's items share one list. */
const editsByName = new WeakMap<readonly Edit[], Map<string, Edit[]>>();
