import { InlayError } from "../base.ts";
import { Deferred, type Dict, dictEntries, type Value, withDeferred } from "../value/mod.ts";
import { parseStrictJson } from "./formats/json.ts";
import { isMapping, mappingOf } from "./mapping.ts";
import { mergeLater } from "./merge.ts";
import { formatPath, type KeyPath, type PathStep, scanPath, startsList } from "./path.ts";

/** One `-D` or `-U`. */
export interface Edit {
  /** The flag as messages name it, without its value: `-D db.host`. */
  readonly flag: string;
  readonly path: KeyPath;
  /** What to put there; `undefined` removes what is there. */
  readonly value: Value | undefined;
  /** Whether the value is the plain text after `=`. */
  readonly plain: boolean;
  /** The flag gave no value, so the value is 1. */
  readonly isBare?: boolean;
}

/** Reads `PATH`, `PATH=TEXT` or `PATH:=JSON`. */
export function parseDefine(text: string): Edit {
  const { path, end } = scanPath(text, true);
  const flag = `-D ${text.slice(0, end)}`;
  if (end === text.length) return { flag, path, value: 1, plain: false, isBare: true };
  if (text[end] === "=") return { flag, path, value: text.slice(end + 1), plain: true };
  try {
    return { flag, path, value: parseStrictJson({ name: flag, text: text.slice(end + 2) }), plain: false };
  } catch (error) {
    if (!(error instanceof InlayError) || error.kind !== "data") throw error;
    throw new InlayError("usage", `${flag} has ${error.message}`, {
      hint: `":=" takes JSON, such as 80, true or '["a"]'; for text, use "="`,
    });
  }
}

export function parseUndefine(text: string): Edit {
  const { path, end } = scanPath(text, true);
  const flag = `-U ${text.slice(0, end)}`;
  if (end < text.length) throw new InlayError("usage", `${flag} takes no value`, { hint: "to set one, use -D" });
  if (path.includes(null)) {
    throw new InlayError("usage", `${flag} names no item`, { hint: "give an index, or leave out the brackets" });
  }
  return { flag, path, value: undefined, plain: false };
}

/** A place in the tree while it is edited. Each container is copied once, into `parts`, however many flags touch it. */
interface Slot {
  value?: Value;
  /** The items or entries, once a flag has gone inside. They stand in for `value`. */
  parts?: Parts;
  /** As given to `applyEdits`. */
  readonly deep: boolean;
  /** The last flag that came here. */
  edit?: Edit;
  /** What flags did here: gave one value, or gathered a list. Otherwise they only passed through. */
  state?: "set" | "gathered";
}

type Parts = Slot[] | Map<Value, Slot>;

/**
 * The tree after the edits, in order. It shares what they leave alone with `tree`. An edit replaces a deferred value
 * that is in its way, unless `deep` lets it work that value out and go inside.
 */
export function applyEdits(tree: Dict, edits: readonly Edit[], deep = false): Dict {
  if (edits.length === 0) return tree;
  const root: Slot = { value: tree, deep };
  for (const edit of edits) {
    if (edit.value === undefined) remove(root, edit.path);
    else assign(edit.path.reduce<Slot>((slot, _, i) => enter(slot, edit, i), root), edit, edit.value);
  }
  return close(root) as Dict;
}

function open(slot: Slot): Parts | undefined {
  const { parts, deep, edit } = slot;
  if (parts) return parts;
  const value = deep && !edit && isDeferredContainer(slot.value) ? withDeferred(slot.value.value) : slot.value;
  if (Array.isArray(value)) slot.parts = Array.from(value, (item) => ({ value: item, deep }));
  else if (isMapping(value)) {
    slot.parts = new Map(dictEntries(value).map(([key, item]) => [key, { value: item, deep }]));
  }
  return slot.parts;
}

function isDeferredContainer(value: Value | undefined): value is Deferred {
  return value instanceof Deferred && value.mayBeContainer;
}

function close({ value, parts }: Slot): Value {
  if (!parts) return value!;
  return Array.isArray(parts) ? parts.map(close) : mappingOf(Array.from(parts, ([key, slot]) => [key, close(slot)]));
}

function keyIn(entries: Map<Value, Slot>, step: PathStep): Value {
  return entries.has(`${step}`) ? `${step}` : step;
}

function childOf(entries: Map<Value, Slot>, key: Value, deep: boolean): Slot {
  if (!entries.has(key)) entries.set(key, { deep });
  return entries.get(key)!;
}

/** Takes step `index` of the edit's path from `slot`, making whatever container that needs. */
function enter(slot: Slot, edit: Edit, index: number): Slot {
  const step = edit.path[index];
  const appends = step === null && index === edit.path.length - 1;
  let parts = open(slot);
  if (Array.isArray(parts) && typeof step === "string" && /^-\d+$/.test(step)) throw outside(edit, index, parts);
  if (!parts || (Array.isArray(parts) ? typeof step === "string" : step === null)) {
    if (appends && slot.state === "set") parts = [{ value: slot.edit!.value, deep: slot.deep }];
    else if (slot.edit) throw conflict(slot.edit, edit, index);
    else parts = startsList(step) ? [] : new Map();
    slot.parts = parts;
  }
  slot.edit = edit;
  if (slot.state !== "gathered") slot.state = appends ? "gathered" : undefined;
  if (!Array.isArray(parts)) return childOf(parts, keyIn(parts, step), slot.deep);
  const position = Number(step ?? parts.length);
  if (position > parts.length) throw outside(edit, index, parts);
  return parts[position] ??= { deep: slot.deep };
}

function assign(slot: Slot, edit: Edit, value: Value): void {
  if (slot.state === "set") {
    slot.parts = [{ value: slot.edit!.value, deep: slot.deep }];
    slot.state = "gathered";
  }
  if (slot.state === "gathered") (slot.parts as Slot[]).push({ value, deep: slot.deep });
  else if (slot.edit && !(isMapping(value) && slot.parts instanceof Map)) {
    throw conflict(slot.edit, edit, edit.path.length);
  } else {
    overlay(slot, value);
    if (!slot.edit) slot.state = "set";
  }
  slot.edit = edit;
}

/** Lays `value` over the slot as a later layer would: mappings merge, and anything else replaces. */
function overlay(slot: Slot, value: Value): void {
  const parts = isMapping(value) ? open(slot) : undefined;
  if (parts instanceof Map) {
    for (const [key, item] of dictEntries(value as Dict)) {
      const child = childOf(parts, key, slot.deep);
      child.edit = child.state = undefined;
      overlay(child, item);
    }
  } else {
    const below = slot.deep && isDeferredContainer(value) ? close(slot) : undefined;
    slot.value = below === undefined ? value : mergeLater(below, value);
    slot.parts = undefined;
  }
}

function remove(root: Slot, path: KeyPath): void {
  let slot: Slot | undefined = root;
  for (let i = 0; slot && i < path.length; i++) {
    const step = path[i];
    const last = i === path.length - 1;
    const parts = open(slot);
    // What a repeat of the flag would gather is no longer what the flag gave.
    if (parts && slot.state === "set") slot.state = undefined;
    if (parts instanceof Map) {
      slot = parts.get(keyIn(parts, step));
      if (last) parts.delete(keyIn(parts, step));
    } else if (parts && typeof step === "number") slot = last ? parts.splice(step, 1)[0] : parts[step];
    else return;
  }
}

function conflict(earlier: Edit, later: Edit, depth: number): InlayError {
  const place = formatPath(later.path.slice(0, depth));
  return new InlayError(
    "usage",
    `${later.flag} conflicts with ${earlier.flag}: they give "${place}" different shapes`,
    {
      hint: `drop one of them, or put -U ${place} between them`,
    },
  );
}

function outside(edit: Edit, depth: number, items: readonly Slot[]): InlayError {
  const place = formatPath(edit.path.slice(0, depth));
  return new InlayError("usage", `${edit.flag} is outside the list "${place}", whose length is ${items.length}`, {
    hint: `use an index from 0 to ${items.length}, or append with ${place}[]`,
  });
}
