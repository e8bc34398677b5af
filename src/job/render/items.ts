// The data that each item of --for sees.
import { InlayError } from "../../base.ts";
import type { Loop } from "../../engine/loop.ts";
import type { Needs } from "../../engine/needs.ts";
import type { Variables } from "../../engine/settings.ts";
import type { DataTree } from "../../setup/data.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { variablesOf } from "../../engine/variables.ts";
import {
  aTypeName,
  type Dict,
  dictHas,
  dictKeys,
  isDict,
  Undefined,
  type Value,
  withDeferred,
} from "../../value/mod.ts";
import type { Gathered } from "../data/gather.ts";
import type { Job } from "../job.ts";
import type { LoopHead } from "./loop.ts";

/** Returns the variables of an item. `names` is the job's data with the loop's variables laid over it. */
export type ItemData = (names: Variables) => Variables;

/** Chooses how items get their data. A tree for each item costs time, so is built only if the item changes the data. */
export function itemDataOf(
  job: Job,
  gathered: Gathered,
  bound: readonly string[],
  needs: readonly Needs[],
): ItemData {
  const { spread, profile } = job;
  const items = profile?.items;
  const checked = (data: DataTree): Variables => {
    gathered.schema?.check(data);
    return data.variables;
  };
  if (items) return (names) => checked(gathered.forItem(items.layers(gathered.layers, names), new Map()));
  const valuesOf = (names: Variables, wanted: readonly string[]): Map<string, Value> =>
    new Map(wanted.map((name) => [name, names.get(name)!]));
  if (spread !== undefined) {
    return (names) => checked(gathered.forItem(withItem(gathered, job, names), valuesOf(names, bound)));
  }
  // Without --spread, a name that a file or a flag gives keeps that meaning within the data.
  const seen = bound.filter((name) => !isInData(name, gathered, job));
  if (!valuesRead(seen, [...needs, ...gathered.schema?.needs ?? []])) {
    gathered.timed(() => gathered.schema?.check(gathered.data));
    return (names) => names;
  }
  return (names) => {
    const own = checked(gathered.forItem(gathered.layers, valuesOf(names, seen)));
    return { ...names, get: (name) => (bound.includes(name) && !seen.includes(name) ? names : own).get(name) };
  };
}

function isInData(name: string, { layers }: Gathered, { edits }: Job): boolean {
  return edits.some(({ path }) => path[0] === name) ||
    layers.some((layer) => !layer.isEnvironment && dictHas(layer.value, name));
}

/** Whether a template within the data may read one of `names`. */
function valuesRead(names: readonly string[], needs: readonly Needs[]): boolean {
  return needs.some(({ files, reaches }) => {
    const values = [...files].filter(([source]) => source.isDataValue);
    const isLookedUp = values.length > 0 && names.some((name) => reaches.some(({ data }) => data?.([name])));
    return isLookedUp ||
      values.some(([source, engine]) => variablesOf(engine, source).some((name) => names.includes(name)));
  });
}

/** The job's layers, with the mapping of `--spread` above the files. */
function withItem({ layers, schema }: Gathered, { spread, environment }: Job, names: Variables): LoadedLayer[] {
  const name = spread!;
  const item = names.get(name)!;
  const value = withDeferred(mappingIn(name, item)) as Dict;
  const above =
    layers.findLastIndex(({ isEnvironment, isImplied }) => !isImplied && !(isEnvironment && environment === "above")) +
    1;
  const source = schema?.sourceOfItem(item, (names.get("loop") as Loop).index0 + 1, layers);
  const layer = { label: `--spread ${name}`, value, hasDeferred: value !== item, isItem: true, ...source };
  return layers.toSpliced(above, 0, layer);
}

function mappingIn(name: string, item: Value): Dict {
  if (item instanceof Undefined) item.fail();
  if (isDict(item)) return item;
  // An empty YAML file or entry has nothing to add.
  if (item === null) return new Map();
  throw new InlayError("data", `--spread needs a mapping, but "${name}" is ${aTypeName(item)}`, {
    hint: `to loop over a mapping's values, write --for 'key, ${name} in MAPPING.items()'`,
  });
}

/** The names that the items give to the templates, for which nobody is to be asked. */
export function namesOfItems({ spread }: Job, head: LoopHead, data: Variables): string[] {
  if (spread === undefined) return head.bound;
  const keys = new Set<Value>();
  for (const { loop, names } = head.start(data); loop.advance() !== undefined;) {
    const item = names.get(spread);
    for (const key of isDict(item) ? dictKeys(item) : []) keys.add(key);
  }
  return [...head.bound, ...[...keys].filter((key) => typeof key === "string")];
}
