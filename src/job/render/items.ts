// The data that each item of --for sees.
import { InlayError } from "../../base.ts";
import type { Needs } from "../../engine/needs.ts";
import type { Variables } from "../../engine/settings.ts";
import type { Data } from "../../setup/data.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { type Dict, isDict, typeName, Undefined, type Value, withDeferred } from "../../value/mod.ts";
import type { Gathered } from "../data/gather.ts";
import type { Job } from "../job.ts";

/** Returns the variables of an item. `names` is the job's data with the loop's variables laid over it. */
export type ItemData = (names: Variables) => Variables;

/** Chooses how items get their data. A tree for each item costs time, so is built only if the item changes the data. */
export function itemDataOf(
  { spread, profile }: Job,
  gathered: Gathered,
  bound: readonly string[],
  needs: readonly Needs[],
): ItemData {
  const items = profile?.items;
  const checked = (data: Data): Variables => {
    gathered.schema?.check(data);
    return data.variables;
  };
  if (items) return (names) => checked(gathered.forItem(items.layers(gathered.layers, names), new Map()));
  if (
    spread === undefined && !valuesRead(bound, [...needs, ...gathered.schema?.needs ?? []], gathered.data.variables)
  ) {
    gathered.timed(() => gathered.schema?.check(gathered.data));
    return (names) => names;
  }
  return (names) => {
    const values = new Map(bound.map((name) => [name, names.get(name)!]));
    const layers = spread === undefined ? gathered.layers : withItem(gathered, spread, values.get(spread)!);
    return checked(gathered.forItem(layers, values));
  };
}

/** Whether a template within the data reads a variable of the loop. A name that the data defines does not count. */
function valuesRead(bound: readonly string[], needs: readonly Needs[], data: Variables): boolean {
  const read = needs.flatMap(({ files }) => [...files]).flatMap(([source, engine]) => {
    return source.isDataValue ? bound.filter((name) => engine.analyse(source).reads.has(name)) : [];
  });
  return read.some((name) => ![...data.keys()].includes(name));
}

/** The job's layers, with the mapping of `--spread` above the files. */
function withItem({ layers, schema }: Gathered, name: string, item: Value): LoadedLayer[] {
  const value = withDeferred(mappingIn(name, item)) as Dict;
  const above = layers.findLastIndex(({ isEnvironment, isImplied }) => !isEnvironment && !isImplied) + 1;
  const untyped = schema?.untypedOfItem(item, layers);
  const layer = { label: `--spread ${name}`, value, hasDeferred: value !== item, untyped };
  return layers.toSpliced(above || layers.length, 0, layer);
}

function mappingIn(name: string, item: Value): Dict {
  if (item instanceof Undefined) item.fail();
  if (isDict(item)) return item;
  // An empty YAML file or entry has nothing to add.
  if (item === null) return new Map();
  throw new InlayError("data", `--spread needs a mapping, but "${name}" is a ${typeName(item)}`, {
    hint: `to loop over a mapping's values, write --for 'key, ${name} in MAPPING.items()'`,
  });
}
