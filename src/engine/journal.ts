import { fail } from "../base.ts";
import { type Dict, dictSnapshot, dictValues, hasDeferred, isDict, length, type Value } from "../value/mod.ts";

export type Container = Value[] | Dict;

/** How many containers and items the journal records before it starts to check which belong to the data. */
const MAX_UNASKED = 100_000;

/** The journals of the renders that are running, outermost first. */
const open: Journal[] = [];

/** Runs `work` on the data as it was before any running render changed it. */
export function withoutChanges<T>(work: () => T): T {
  const journals = open.splice(0);
  const redo = journals.toReversed().flatMap((journal) => journal.suspend());
  try {
    return work();
  } finally {
    for (const change of redo.reverse()) change();
    open.push(...journals);
  }
}

/**
 * Undoes a render's changes to lists and dicts, which costs less than copying the data for every render. Containers
 * that the template made need no undoing, and a long loop makes millions. Telling them from the data's containers takes
 * a walk over the data, so that walk is put off until the journal is large.
 */
export class Journal {
  readonly #undo = new Map<Container, () => void>();
  /** Every container of the data is in `#foreign`, or can be reached from `#unwalked`. */
  readonly #foreign = new Set<Container>();
  readonly #unwalked: Container[] = [];
  #size = 0;
  /** Some of the data is deferred and cannot be walked, so any container may belong to the data. */
  #isIncomplete = false;

  constructor(given: Value[]) {
    for (const value of given) this.admit(value);
    open.push(this);
  }

  /** Registers a value that comes from outside the render. */
  admit(value: Value): void {
    if (!isContainer(value) || this.#foreign.has(value)) return;
    this.#foreign.add(value);
    if (hasDeferred(value)) this.#isIncomplete = true;
    else this.#unwalked.push(value);
  }

  /** Call before each change. */
  remember(container: Container): void {
    if (this.#undo.has(container)) return;
    if (!Object.isExtensible(container) || ArrayBuffer.isView(container)) fail("cannot change data that is frozen");
    if (this.#size <= MAX_UNASKED) this.#size += 1 + length(container);
    if (this.#size > MAX_UNASKED && !this.#isForeign(container)) return;
    // Registers the items now, as the change may remove them before the walk finds them.
    for (const item of itemsOf(container)) this.admit(item);
    this.#undo.set(container, snapshot(container));
  }

  restore(): void {
    open.splice(open.indexOf(this), 1);
    for (const undo of this.#undo.values()) undo();
  }

  /** Undoes the changes for now, and returns the functions that redo them. */
  suspend(): (() => void)[] {
    const redo = Array.from(this.#undo.keys(), snapshot);
    for (const undo of this.#undo.values()) undo();
    return redo;
  }

  #isForeign(container: Container): boolean {
    while (this.#unwalked.length > 0) {
      for (const item of itemsOf(this.#unwalked.pop()!)) this.admit(item);
    }
    return this.#isIncomplete || this.#foreign.has(container);
  }
}

function isContainer(value: Value): value is Container {
  return Array.isArray(value) || value instanceof Map || (isDict(value) && !(Symbol.iterator in value));
}

function itemsOf(container: Container): Value[] {
  return Array.isArray(container) ? container : dictValues(container);
}

/** Returns a function that restores the container to its present state. */
function snapshot(list: Container): () => void {
  if (!Array.isArray(list)) return dictSnapshot(list);
  const items = list.slice();
  return () => {
    list.length = 0;
    for (const item of items) list.push(item);
  };
}
