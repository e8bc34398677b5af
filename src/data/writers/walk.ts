import { fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import {
  aTypeName,
  collect,
  type Dict,
  DictView,
  Float,
  isDict,
  jsObjectText,
  Markup,
  Obj,
  Range,
  Stream,
  typeFault,
  typeName,
  type Value,
} from "../../value/mod.ts";

export type Scalar = null | boolean | number | bigint | string | Float;
export type Collection = Value[] | Dict;

/** `value` as one of the things that data formats have, or an error that names `format`. */
export function toData(value: Value, format: string): Scalar | Collection {
  if (typeof value === "function") fail(`cannot write a function as ${format}`);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (Array.isArray(value) || value instanceof Float) return value;
  if (!(value instanceof Obj)) return jsObjectText(value) ?? value;
  if (value instanceof Markup) return value.text;
  if (value instanceof Stream || value instanceof Range || value instanceof DictView) return collect(value.iterate());
  return value.isoText("T") ?? typeFault(`cannot write a value of type ${typeName(value)} as ${format}`, [value]);
}

export function isCollection(data: Scalar | Collection): data is Collection {
  return Array.isArray(data) || isDict(data);
}

/** The collections that a writer is inside, which must be few and all different. */
export class Nesting {
  readonly #open = new Set<Collection>();

  constructor(readonly format: string) {}

  get depth(): number {
    return this.#open.size;
  }

  enter(collection: Collection): void {
    if (this.#open.has(collection)) fail(`cannot write ${aTypeName(collection)} that holds itself as ${this.format}`);
    if (this.#open.size >= MAX_DEPTH) throw tooDeep("the value");
    this.#open.add(collection);
  }

  leave(collection: Collection): void {
    this.#open.delete(collection);
  }
}

/** How a format writes each node, where the text of a node depends only on the node and its depth. */
export interface Notation {
  readonly format: string;
  scalar(data: Scalar): string;
  collection(data: Collection, write: (part: Value) => string, depth: number): string;
}

export function writeTree(root: Value, notation: Notation): string {
  const nesting = new Nesting(notation.format);
  // A value that holds one list many times over costs its text once, so the size limit is reached at once.
  const done = new Map<Collection, [depth: number, text: string]>();
  const write = (value: Value): string => {
    const data = toData(value, notation.format);
    if (!isCollection(data)) return notation.scalar(data);
    const { depth } = nesting;
    const known = done.get(data);
    if (known?.[0] === depth) return known[1];
    nesting.enter(data);
    const text = notation.collection(data, write, depth);
    nesting.leave(data);
    if (text.length > 1000) done.set(data, [depth, text]);
    return text;
  };
  return write(root);
}
