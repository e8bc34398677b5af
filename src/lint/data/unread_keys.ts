// A key in a later data file that nothing reads, beside one of nearly the same spelling that is read.
import { isSlipFor, type Source, type Warning } from "../../base.ts";
import { ValueTemplate } from "../../setup/value_templates.ts";
import { type Dict, dictEntries, dictGet, dictHas, dictKeys, isDict, type Value } from "../../value/mod.ts";
import type { Reads } from "./reads.ts";

/** Call it once every template has been followed. */
export function unreadKeys(reads: Reads): Warning[] {
  if (reads.isUnbounded) return [];
  const warnings = new Map<string, Warning>();
  const seen = new Set<Value>();

  /** `own` is what `file` has at `path`, `merged` what the templates find there, and `earlier` what the files before had. */
  function compare(file: Source, own: Value, merged: Value | undefined, earlier: Dict[], path: Value[]): void {
    if (typeof own !== "object" || merged === undefined || reads.whole.has(merged) || seen.has(own)) return;
    seen.add(own);
    if (Array.isArray(own) && Array.isArray(merged)) {
      own.forEach((item, i) => compare(file, item, merged[i], earlier, [...path, i]));
    }
    if (!isDict(own) || !isDict(merged)) return;
    const read = reads.keys.get(merged) ?? new Set();
    for (const [key, value] of dictEntries(own)) {
      if (typeof key !== "string") continue;
      if (read.has(key) || reads.listed.has(merged)) {
        if (typeof value === "object") {
          compare(file, value, dictGet(merged, key), dictsUnder(earlier, key), [...path, key]);
        }
        continue;
      }
      // A file that has both keys means both, and so does one that overrides a key of an earlier file.
      const meant = [...read].find((other) => !dictHas(own, other) && isSlipFor(key, other));
      if (meant === undefined || !dictHas(merged, key) || earlier.some((dict) => dictHas(dict, key))) continue;
      // The items of a list mostly have the same keys, and one warning serves for all.
      const kind = JSON.stringify([file.name, key, path.filter((step) => typeof step !== "number")]);
      if (warnings.has(kind)) continue;
      const place = new ValueTemplate("", [...path, key], file);
      const hint = `did you mean "${meant}"?`;
      warnings.set(kind, { name: "unread-key", message: `nothing reads "${place.key}"`, span: place.span, hint });
    }
  }

  const layers = reads.data.stack.layers.filter(({ file }) => file);
  for (let i = 1; i < layers.length; i++) {
    for (const name of dictKeys(layers[i].value)) reads.isGiven(`${name}`);
    compare(layers[i].file!, layers[i].value, reads.top, layers.slice(0, i).map(({ value }) => value), []);
  }
  return [...warnings.values()];
}

/** The dicts that `owners` have under `key`, alone or as the items of a list. */
function dictsUnder(owners: readonly Dict[], key: string): Dict[] {
  return owners.flatMap((owner) => dictGet(owner, key)).filter(isDict);
}
