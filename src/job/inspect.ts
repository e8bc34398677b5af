import { applyEdits } from "../data/defines.ts";
import { merge, mergeAll } from "../data/merge.ts";
import { formatPath, type KeyPath, valueAt } from "../data/path.ts";
import { writeJson } from "../data/writers/json.ts";
import { variablesOf } from "../engine/variables.ts";
import { InlayError } from "../errors.ts";
import { settle } from "../pending.ts";
import { didYouMean } from "../suggest.ts";
import { equals } from "../value/compare.ts";
import { dictKeys } from "../value/dict.ts";
import { type Dict, isDict, type Value } from "../value/types.ts";
import { gatherData, type Resolved } from "./data.ts";
import type { Inputs } from "./inputs.ts";
import type { DumpFormat, Inspection, Job, Reporter } from "./job.ts";
import { planSteps } from "./render.ts";

const WRITERS: Record<DumpFormat, (tree: Dict) => Promise<string> | string> = {
  json: (tree) => `${writeJson(tree, { indent: 2, ensureAscii: false })}\n`,
  yaml: async (tree) =>
    (await import("../data/writers/yaml.ts")).writeYaml(tree, { sortKeys: false, flow: "none", width: -1 }),
  toml: async (tree) => (await import("../data/writers/toml.ts")).writeToml(tree),
  env: async (tree) => (await import("../data/writers/env.ts")).writeEnv(tree),
};

/** The text that `--list-vars`, `--dump` or `--explain` prints. */
export async function inspect(what: Inspection, job: Job, inputs: Inputs, reporter: Reporter): Promise<string> {
  const gathered = await gatherData(job, inputs, reporter);
  const { resolved = (layers) => ({ layers, edits: job.edits }) } = gathered;
  if (what.show === "origin") return explain(what.path, await resolved(gathered.layers, what.path));
  if (what.show === "data") {
    const { layers, edits } = await resolved(gathered.layers.filter((layer) => !layer.isEnvironment), []);
    return WRITERS[what.format](applyEdits(mergeAll(layers.map(({ value }) => value)), edits));
  }
  const names = new Set<string>();
  for (const { engine, input } of await planSteps(job, inputs, gathered, reporter)) {
    if (!engine) continue;
    const source = inputs.template(input);
    for (const name of await settle(() => variablesOf(engine, source))) names.add(name);
  }
  return [...names].sort().map((name) => `${name}\n`).join("");
}

/** Builds the tree again, one layer at a time, and notes each that touches `path`. */
function explain(path: KeyPath, { layers, edits: allEdits }: Resolved): string {
  const show = (value: Value | undefined): string =>
    value === undefined ? "(removed)" : writeJson(value, { ensureAscii: false });
  const rows: { label: string; value: Value | undefined; merged: boolean }[] = [];
  let base: Dict = new Map();
  let current: Value | undefined;
  for (const { label, value: layer } of layers) {
    const before = current;
    const value = valueAt(layer, path);
    current = valueAt(base = merge(base, layer), path);
    if (value !== undefined || (before !== undefined && current === undefined)) {
      rows.push({ label, value, merged: isDict(before) && isDict(value) });
    }
  }
  let tree = base;
  const edits = allEdits.filter((edit) => edit.path[0] === path[0]);
  edits.forEach((edit, i) => {
    const before = current;
    current = valueAt(tree = applyEdits(base, edits.slice(0, i + 1)), path);
    const changed = before === undefined || current === undefined ? before !== current : !equals(before, current);
    const names = edit.path.length >= path.length && path.every((step, at) => `${step}` === `${edit.path[at]}`);
    if (changed || (names && current !== undefined)) {
      rows.push({ label: edit.flag, value: current, merged: before !== undefined && edit.path.length > path.length });
    }
  });

  const name = formatPath(path);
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
  return `${name} ${current === undefined ? "is undefined" : `= ${show(current)}`}\n${lines.join("")}`;
}
