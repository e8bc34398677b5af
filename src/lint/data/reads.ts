// The data as the checks walk it, with a record of which keys the templates read.
import { valueAt } from "../../data/path.ts";
import { findAttr } from "../../engine/access.ts";
import type { Library } from "../../engine/builtin.ts";
import type { DataTree } from "../../setup/data.ts";
import { Deferred, type Dict, dictGet, dictKeys, dictValues, isDict, Obj, type Value } from "../../value/mod.ts";
import { type Shape, UNKNOWN } from "./shape.ts";

export class Reads {
  /** The top-level names that have been asked for. A value within them that is `Deferred` is never worked out. */
  readonly top = new Map<Value, Value>();
  /** The keys that are read by name, for each dict. */
  readonly keys = new Map<Value, Set<string>>();
  /** The dicts whose keys are all read, as by a loop. */
  readonly listed = new Set<Value>();
  /** The values that go where the checks cannot follow, so that any part of them may be read. */
  readonly whole = new Set<Value>();
  /** The lists and dicts that a template adds to. */
  readonly changed = new Set<Value>();
  /** A template may read any part of the data. */
  isUnbounded = false;

  /** Without `keepsRecord`, what is read is not noted, which saves much for large data. */
  constructor(readonly data: DataTree, readonly keepsRecord: boolean) {}

  isGiven(name: string): boolean {
    if (this.top.has(name)) return true;
    const value = this.#editedStandIn(name) ?? this.data.tree.written(name);
    if (value !== undefined) this.top.set(name, value);
    return value !== undefined;
  }

  /** A value that is not worked out, such as a tag, and that `-D` sets a key within. The rest of it cannot be told. */
  #editedStandIn(name: string): Deferred | undefined {
    const { tree, stack } = this.data;
    for (const { path: [first, ...within] } of stack.edits) {
      for (const { value } of first === name ? tree.partsOf(name) : []) {
        const passed = within.map((_, depth) => valueAt(value, within.slice(0, depth)));
        const standIn = passed.find((part) => part instanceof Deferred && part.mayBeContainer);
        if (standIn) return standIn as Deferred;
      }
    }
  }

  /** The value of a top-level name, which counts as read. */
  topLevel(name: string): Shape | undefined {
    this.#noteKey(this.top, name);
    return this.isGiven(name) ? { values: [this.top.get(name)!] } : undefined;
  }

  #noteKey(owner: Dict, key: string): void {
    if (this.keepsRecord) this.keys.set(owner, (this.keys.get(owner) ?? new Set<string>()).add(key));
  }

  /** Gives each `Deferred` that may be read. It goes on to those that are found to be read in the meantime. */
  *deferredValues(): Generator<Deferred> {
    for (const value of this.whole) {
      if (value instanceof Deferred) yield value;
      // A YAML alias puts one container under several keys, so the parts are noted too.
      else this.lose({ values: Array.isArray(value) ? value : isDict(value) ? dictValues(value) : [] });
    }
  }

  /** Notes the `Deferred`s among values that are looked up. A render would work them out. */
  reached(shape: Shape): Shape {
    for (const value of shape.values ?? []) if (value instanceof Deferred) this.whole.add(value);
    return shape;
  }

  /** Stops following the values of `shape`, so every part of them counts as read. */
  lose({ values }: Shape): Shape {
    if (!this.keepsRecord) return UNKNOWN;
    for (const value of values ?? []) if (typeof value === "object") this.whole.add(value);
    return UNKNOWN;
  }

  /** The shape of a value that may be `a` or `b`. */
  join(a: Shape, b: Shape): Shape {
    const misses = a.misses && b.misses ? [...new Set([...a.misses, ...b.misses])] : a.misses ?? b.misses;
    const isPartial = a.isPartial || b.isPartial;
    if (a.values && b.values) return { values: [...new Set([...a.values, ...b.values])], misses, isPartial };
    this.lose(a);
    this.lose(b);
    return { misses, isPartial };
  }

  /** What the `owners` have under `key`. The result has no `values` if that cannot be known. */
  under(owners: Shape, key: string, library: Library): Shape {
    if (!this.#areKnown(owners)) return this.lose(owners);
    const values: Value[] = [];
    for (const owner of owners.values) {
      if (!isDict(owner)) continue;
      this.#noteKey(owner, key);
      const value = dictGet(owner, key);
      if (value !== undefined) values.push(value);
    }
    const isAttribute = values.length === 0 &&
      owners.values.some((owner) => findAttr(library, owner, key) !== undefined);
    return isAttribute
      ? this.lose(owners)
      : this.reached({ values, isPartial: owners.isPartial || values.length < owners.values.length });
  }

  /** What a loop over `owners` goes through: the items of a list, or the keys of a dict. */
  itemsOf(owners: Shape): Shape {
    return this.partsOf(owners, dictKeys);
  }

  /** What any index or key may find in `owners`. */
  partsOf(owners: Shape, ofDict: (dict: Dict) => Value[] = dictValues): Shape {
    if (!this.#areKnown(owners)) return this.lose(owners);
    const values = owners.values.flatMap((owner) => {
      if (!isDict(owner)) return Array.isArray(owner) ? owner : [];
      if (this.keepsRecord) this.listed.add(owner);
      return ofDict(owner);
    });
    return { values };
  }

  /** An `Obj` is a value that is not there yet, such as a tag, or one with attributes of its own, such as a date. */
  #areKnown(shape: Shape): shape is Shape & { values: readonly Value[] } {
    const isOpaque = (value: Value): boolean =>
      value instanceof Obj || typeof value === "function" || this.changed.has(value);
    return shape.values !== undefined && !shape.values.some(isOpaque);
  }
}
