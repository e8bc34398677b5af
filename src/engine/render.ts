import { combine, fail, InlayError, type Span } from "../errors.ts";
import { checkSize, MAX_DEPTH } from "../limits.ts";
import { dictSnapshot, dictValues } from "../value/dict.ts";
import { flatten } from "../value/print.ts";
import { length } from "../value/sequence.ts";
import { type Dict, isDict, type Obj, UndefinedError, type Value } from "../value/types.ts";
import type { Engine, Template } from "./engine.ts";
import type { Data } from "./settings.ts";

/** Beyond this many, more undefined names only bury the first ones, and each hint costs a search. */
const MAX_REPORTED = 100;
/** Each failure is slow, so a long loop that meets the same ones again and again is not run to its end. */
const MAX_REPEATS = 10_000;

/** The state of one render, which its includes, imports and macros share. They read the data through it. */
export class Render implements Data {
  /** The undefined names met so far. The render goes on, to report them all at once. */
  readonly failures: InlayError[] = [];
  /** What was imported without context: each template runs once. */
  modules: Map<Template, Obj> | undefined = undefined;
  #reported: Set<string> | undefined;
  #journal: Journal | undefined;
  /** The top-level lists and dicts that the data gave before there was a journal. */
  #given: Map<string, Value> | undefined;
  #depth = 0;
  #repeats = 0;

  constructor(readonly engine: Engine, readonly data: Data) {}

  get(name: string): Value | undefined {
    const value = this.data.get(name);
    if (typeof value !== "object") return value;
    if (this.#journal) this.#journal.admit(value);
    else (this.#given ??= new Map()).set(name, value);
    return value;
  }

  keys(): Iterable<string> {
    return this.data.keys();
  }

  /** Runs a macro, include or block. `relation` and `from` tell a failure inside it how it was reached. */
  descend<T>(run: (argument: T) => string, argument: T, relation: string, from: Span | undefined): string {
    if (this.#depth >= MAX_DEPTH) {
      throw new InlayError("limit", `includes and macros are nested deeper than the limit of ${MAX_DEPTH} levels`, {
        span: from,
        hint: "does a macro call itself, or a template include itself, without end?",
      });
    }
    const { failures } = this;
    const known = failures.length;
    this.#depth++;
    try {
      const text = run(argument);
      if (text.length < 16_384) return text;
      // Calls multiply text as loops do. It is flattened on its way up, while that is still cheap.
      checkSize(text.length, "the output");
      return text.length < 1_000_000 ? flatten(text) : text;
    } catch (thrown) {
      if (from && thrown instanceof InlayError && thrown.span) thrown.notes.push({ text: relation, span: from });
      throw thrown;
    } finally {
      this.#depth--;
      if (from) {
        for (let i = known; i < failures.length; i++) failures[i].notes.push({ text: relation, span: from });
      }
    }
  }

  /** Whether going on after an undefined name could add to the report. */
  get wantsFailures(): boolean {
    return this.failures.length < MAX_REPORTED && this.#repeats < MAX_REPEATS;
  }

  /** Keeps a failure for the final report, once for each place. */
  record(error: InlayError): void {
    const key = `${error.file}:${error.span?.start}:${error.message}`;
    if ((this.#reported ??= new Set()).has(key)) return void this.#repeats++;
    if (!this.wantsFailures) return;
    this.#reported.add(key);
    if (error instanceof UndefinedError) error.hint = error.absence.hint?.() ?? error.hint;
    this.failures.push(error);
  }

  /** Everything that went wrong, as one error. Other faults after an undefined name may only follow from it. */
  report(last?: InlayError): InlayError {
    if (last && (last.kind === "undefined" || this.failures.length === 0)) this.record(last);
    return combine(this.failures);
  }

  remember(container: Container): void {
    this.#journal ??= new Journal([...this.#given?.values() ?? [], ...this.engine.settings.globals?.values() ?? []]);
    this.#journal.remember(container);
  }

  /** Undoes the template's changes to lists and dicts. */
  restore(): void {
    this.#journal?.restore();
  }
}

type Container = Value[] | Dict;

/** How many containers, and items in them, the journal keeps without asking whose they are. */
const MAX_UNASKED = 100_000;

/**
 * Undoes a render's changes to lists and dicts, which costs less than copying the data for every render. Those that the
 * template made need no undoing, and a long loop makes millions. Telling them apart takes a walk over the data, so it is
 * put off until the journal is large.
 */
class Journal {
  readonly #undo = new Map<Container, () => void>();
  /** Every container of the data is in `#foreign`, or can be reached from `#unwalked`. */
  readonly #foreign = new Set<Container>();
  readonly #unwalked: Container[] = [];
  #size = 0;

  constructor(given: Value[]) {
    for (const value of given) this.admit(value);
  }

  /** Takes note of a value that reaches the render from outside. */
  admit(value: Value): void {
    if (!isContainer(value) || this.#foreign.has(value)) return;
    this.#foreign.add(value);
    this.#unwalked.push(value);
  }

  /** Call before each change. */
  remember(container: Container): void {
    if (this.#undo.has(container)) return;
    if (!Object.isExtensible(container) || ArrayBuffer.isView(container)) fail("cannot change data that is frozen");
    if (this.#size <= MAX_UNASKED) this.#size += 1 + length(container);
    if (this.#size > MAX_UNASKED && !this.#isForeign(container)) return;
    // The change may take these out of the walk's reach.
    for (const item of itemsOf(container)) this.admit(item);
    this.#undo.set(container, Array.isArray(container) ? listSnapshot(container) : dictSnapshot(container));
  }

  restore(): void {
    for (const undo of this.#undo.values()) undo();
  }

  #isForeign(container: Container): boolean {
    while (this.#unwalked.length > 0) {
      for (const item of itemsOf(this.#unwalked.pop()!)) this.admit(item);
    }
    return this.#foreign.has(container);
  }
}

function isContainer(value: Value): value is Container {
  return Array.isArray(value) || value instanceof Map || (isDict(value) && !(Symbol.iterator in value));
}

function itemsOf(container: Container): Value[] {
  return Array.isArray(container) ? container : dictValues(container);
}

function listSnapshot(list: Value[]): () => void {
  const items = list.slice();
  return () => {
    list.length = 0;
    for (const item of items) list.push(item);
  };
}
