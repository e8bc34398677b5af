// Where each value came from. The layers are merged a second time with an `Origin` in place of every leaf, which gives a
// tree in the shape of the data.
import type { Edit } from "../data/defines.ts";
import type { Untyped } from "../data/formats/table.ts";
import { isMapping, mappingOf } from "../data/mapping.ts";
import { type LoadedLayer, type Stack, Tree } from "../setup/tree.ts";
import { dictEntries, dictGet, dictKeys, mapLeaves, Obj, type Value } from "../value/mod.ts";
import { keyText } from "./json.ts";
import type { Path } from "./violations.ts";

export class Origin extends Obj {
  /** `label` names the file or flag. Without `untyped`, its values keep their types. */
  constructor(readonly label: string, readonly untyped?: Untyped) {
    super();
  }

  get type(): string {
    return "origin";
  }

  /** `value` with this origin in place of each leaf. */
  replace(value: Value, keepsTypes?: KeepsTypes): Value {
    const done = new Map<Value, Value>();
    const visit = (part: Value): Value => {
      const isList = Array.isArray(part);
      if (!isList && !isMapping(part)) return keepsTypes?.(part) ? new Origin(this.label) : this;
      if (done.has(part)) return done.get(part)!;
      done.set(part, this);
      const items = isList ? part.map(visit) : [];
      const entries = isList ? [] : dictEntries(part).map(([key, item]): [Value, Value] => [key, visit(item)]);
      // An empty container has an origin too. An empty mapping must stay a mapping, so as to merge like one.
      done.set(
        part,
        isList ? (items.length > 0 ? items : this) : mappingOf(entries.length > 0 ? entries : [[null, this]]),
      );
      return done.get(part)!;
    };
    return visit(value);
  }
}

/** Whether a leaf of an untyped source stands for typed data, as the tag `json:` does in an environment variable. */
export type KeepsTypes = (leaf: Value) => boolean;

export function originsOfEdits(edits: readonly Edit[], keepsTypes?: KeepsTypes): Edit[] {
  return edits.map((edit) => {
    const origin = new Origin(edit.flag, edit.plain || edit.isBare ? "text" : undefined);
    return edit.value === undefined ? edit : { ...edit, value: origin.replace(edit.value, keepsTypes) };
  });
}

/** Makes the tree of origins for each stack of one run. The stacks have the same edits, and share most layers. */
export function originTrees(keepsTypes?: KeepsTypes): (stack: Stack) => Tree {
  const known = new WeakMap<LoadedLayer, Map<string, Value>>();
  let edits: Edit[] | undefined;
  function mark(value: Value, name: string, layer: LoadedLayer): Value {
    const names = known.get(layer) ?? new Map<string, Value>();
    known.set(layer, names);
    if (!names.has(name)) names.set(name, new Origin(layer.label, layer.untyped).replace(value, keepsTypes));
    return names.get(name)!;
  }
  return (stack) => new Tree({ ...stack, edits: edits ??= originsOfEdits(stack.edits, keepsTypes) }, mark);
}

/** The origins of one key or item. A single origin stands for all that is within its value. */
export function originsAt(origins: Value | undefined, key: Value): Value | undefined {
  if (Array.isArray(origins)) return origins[key as number];
  return isMapping(origins) ? dictGet(origins, key) : origins;
}

export function originsIn(origins: Value | undefined): Origin[] {
  const found = new Set<Origin>();
  mapLeaves(origins ?? null, (leaf) => {
    if (leaf instanceof Origin) found.add(leaf);
    return leaf;
  });
  return [...found];
}

/** What was at `path` before the schema gave types, in the data or in its origins. */
export function beforeTyping(tree: Value | undefined, path: Path): Value | undefined {
  for (const step of path) {
    // An index into something else than a list means that the schema made a list of one.
    if (typeof step === "number") tree = Array.isArray(tree) ? tree[step] : tree;
    else if (isMapping(tree)) tree = dictGet(tree, dictKeys(tree).find((key) => keyText(key) === step) ?? step);
    else if (!(tree instanceof Origin)) return undefined;
  }
  return tree;
}
