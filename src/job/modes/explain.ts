import { applyEdits, type Edit } from "../../data/defines.ts";
import { formatPath, type KeyPath, valueAt } from "../../data/path.ts";
import { writeJson } from "../../data/writers/json.ts";
import { didYouMean, InlayError } from "../../base.ts";
import { type Dict, dictKeys, isDict, resolvedOnRead, type Value } from "../../value/mod.ts";
import { type Stack, treeOf } from "../../setup/tree.ts";

/** The value that one layer or flag gave. */
interface Row {
  readonly label: string;
  readonly value: Value | undefined;
  /** The value was merged with the earlier value, and did not replace it. */
  readonly merged: boolean;
}

/**
 * The text of `--explain`: rebuilds the tree one layer at a time, and lists each layer that touches `path`. `tree` is
 * the final tree, and `filler` labels the source of a value that no layer gave, such as a schema's default.
 */
export function explain(path: KeyPath, stack: Stack, tree: Dict = treeOf(stack), filler?: string): string {
  const { layers, edits, replaces } = stack;
  const rows: Row[] = [];
  let base: Dict = new Map();
  for (const { label, value: layer } of layers) {
    const before = valueAt(base, path);
    const value = valueAt(layer, path);
    base = treeOf({ layers: [{ label, value: base }, { label, value: layer }], edits: [], replaces });
    if (value !== undefined || (before !== undefined && valueAt(base, path) === undefined)) {
      rows.push({ label, value, merged: !replaces && isDict(before) && isDict(value) });
    }
  }
  addFlags(rows, path, base, edits.filter((edit) => edit.path[0] === path[0]));

  const name = formatPath(path);
  const result = valueAt(tree, path);
  if (filler && result !== undefined) rows.push({ label: filler, value: result, merged: false });
  if (rows.length === 0 && result !== undefined && path.length > 1) {
    // The path lies within the result of a template in the data, so explain its parent.
    return `${name} = ${show(result)}\nas part of ${explain(path.slice(0, -1) as unknown as KeyPath, stack, tree)}`;
  }
  if (rows.length === 0) {
    const parent = valueAt(tree, path.slice(0, -1));
    const keys = isDict(parent) ? dictKeys(parent).filter((key) => typeof key === "string") : [];
    const prefix = path.length > 1 ? `${formatPath(path.slice(0, -1))}.` : "";
    throw new InlayError("undefined", `no layer sets "${name}"`, { hint: didYouMean(`${path.at(-1)}`, keys, prefix) });
  }
  const winner = rows.findLastIndex(({ merged }) => !merged);
  const width = rows.reduce((most, { label }) => Math.max(most, label.length), 0);
  const lines = rows.map(({ label, value }, i) => {
    const verdict = i < winner ? "loses " : winner === rows.length - 1 ? "wins  " : "merges";
    return `  ${verdict}  ${label.padEnd(width)}  ${show(value)}\n`;
  });
  return `${name} ${result === undefined ? "is undefined" : `= ${show(result)}`}\n${lines.join("")}`;
}

function show(value: Value | undefined): string {
  return value === undefined ? "(removed)" : writeJson(resolvedOnRead(value), { ensureAscii: false });
}

/** Adds the rows of the flags. Finding a flag's effect means applying all earlier flags, so that is done sparingly. */
function addFlags(rows: Row[], path: KeyPath, base: Dict, edits: readonly Edit[]): void {
  const before = (i: number): Value | undefined => valueAt(applyEdits(base, edits.slice(0, i)), path);
  /** A flag has set the value or a part of it, so later flags can only merge into it. */
  let held = false;
  /** The flags that do not name the path but may change it: through an index, or by setting a parent. */
  const indirect: number[] = [];

  /** Finds the flags among `suspects` that change the value, by binary search. */
  function search(suspects: readonly number[]): void {
    if (suspects.length === 0) return;
    const value = before(suspects.at(-1)! + 1);
    if (show(before(suspects[0])) === show(value)) return;
    held = false;
    if (suspects.length === 1) return void rows.push({ label: edits[suspects[0]].flag, value, merged: false });
    search(suspects.slice(0, suspects.length >> 1));
    search(suspects.slice(suspects.length >> 1));
  }

  for (const [i, { flag: label, path: edited, value }] of edits.entries()) {
    const parting = path.findIndex((step, at) => at >= edited.length || `${step}` !== `${edited[at]}`);
    if (parting >= 0 && typeof path[parting] === "string" && typeof edited[parting] === "string") continue;
    if (parting >= 0 && value !== undefined) {
      indirect.push(i);
      continue;
    }
    search(indirect.splice(0));
    const inside = parting < 0 && edited.length > path.length;
    if (value === undefined && !inside) search([i]);
    else if (value === undefined || held) {
      if (rows.length > 0) rows.push({ label, value, merged: true });
    } else {
      const [old, made] = [before(i), before(i + 1)];
      const merged = isDict(old) ? isDict(made) : inside && Array.isArray(old) && Array.isArray(made);
      rows.push({ label, value, merged });
      held = true;
    }
  }
  search(indirect);
}
