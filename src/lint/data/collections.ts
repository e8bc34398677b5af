// The filters and methods that hand on parts of a list or dict as they are, so that their keys can still be checked.
import { type Arguments, fixedText } from "../../engine/ast.ts";
import { type Dict, dictEntries, tuple, type Value } from "../../value/mod.ts";
import type { Lookups } from "./lookups.ts";
import { BOTH, type Names, type Shape, UNKNOWN } from "./shape.ts";

const asPairs = (dict: Dict): Value[] => dictEntries(dict).map((entry) => tuple(entry));
const asRecords = (dict: Dict): Value[] => dictEntries(dict).map(([key, value]) => ({ key, value }));
const listOf = ({ values }: Shape): Shape => values ? { values: [values as Value[]] } : UNKNOWN;

/** The result of the filter `name`; `undefined` if it is not one that can be followed. */
export function followFilter(
  lookups: Lookups,
  name: string,
  subject: Shape,
  { positional, keywords }: Arguments,
  names: Names,
): Shape | undefined {
  const { reads } = lookups;
  const takesItFirst = /^(?:selectattr|rejectattr|groupby)$/.test(name);
  const attribute = keywords.get("attribute") ?? (takesItFirst ? positional[0] : undefined);
  if (attribute && fixedText(attribute) === undefined) return undefined;
  switch (name) {
    case "length":
    case "count":
      return UNKNOWN;
    case "mandatory":
      return subject;
    case "type_debug":
      return { guards: BOTH };
    case "first":
    case "last":
    case "random":
      return reads.itemsOf(subject);
    case "items":
    case "dictsort":
      return listOf(reads.partsOf(subject, asPairs));
    case "dict2items":
      return positional.length + keywords.size > 0 ? undefined : listOf(reads.partsOf(subject, asRecords));
    case "map":
      return attribute && !keywords.has("default")
        ? listOf(lookups.attribute(reads.itemsOf(subject), attribute, names))
        : undefined;
    case "join":
    case "sum":
    case "min":
    case "max":
    case "groupby":
      // The attribute is checked, and the result is not followed.
      if (attribute && !keywords.has("default")) lookups.attribute(reads.itemsOf(subject), attribute, names);
      return undefined;
    case "selectattr":
    case "rejectattr":
    case "list":
    case "reverse":
    case "select":
    case "reject":
    case "shuffle":
    case "sort":
    case "unique": {
      const items = reads.itemsOf(subject);
      if (!attribute) return listOf(items);
      const asksPresence = name.endsWith("attr") && /^(?:un)?defined$/.test(fixedText(positional[1]) ?? "");
      if (asksPresence) fixedText(attribute)!.split(".").forEach((key) => lookups.misses.tested.add(key));
      const found = lookups.attribute(items, attribute, names);
      reads.lose(found);
      return { ...listOf(items), guards: found.values?.length ? undefined : BOTH };
    }
  }
}

/** The result of a dict's `keys()`, `values()` or `items()`; `undefined` for any other method. */
export function followMethod({ reads }: Lookups, name: string, owner: Shape): Shape | undefined {
  const view = name.replace(/^iter/, "");
  if (view === "keys") return listOf(reads.itemsOf(owner));
  if (view === "values") return listOf(reads.partsOf(owner));
  return view === "items" ? listOf(reads.partsOf(owner, asPairs)) : undefined;
}
