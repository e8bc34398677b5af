import { combine, InlayError, type Span } from "../errors.ts";
import { MAX_DEPTH } from "../limits.ts";
import { dictClear, dictEntries, dictSet } from "../value/dict.ts";
import { type Dict, type Obj, UndefinedError, type Value } from "../value/types.ts";
import type { Engine, Template } from "./engine.ts";

/** Beyond this many, more undefined names only bury the first ones, and each hint costs a search. */
const MAX_REPORTED = 100;

/** The state of one render, which its includes, imports and macros share. */
export class Render {
  /** The undefined names met so far. The render goes on, to report them all at once. */
  readonly failures: InlayError[] = [];
  /** What was imported without context: each template runs once. */
  readonly modules = new Map<Template, Obj>();
  readonly #reported = new Set<string>();
  readonly #originals = new Map<Value[] | Dict, Value[] | [Value, Value][]>();
  #depth = 0;
  #stepsLeft: number;

  constructor(readonly engine: Engine) {
    this.#stepsLeft = engine.settings.steps ?? Infinity;
  }

  spend(steps: number): void {
    if ((this.#stepsLeft -= steps) >= 0) return;
    throw new InlayError("limit", `the template needs more than the limit of ${this.engine.settings.steps} steps`);
  }

  /** Runs a macro, include or block. `relation` and `from` tell a failure inside it how it was reached. */
  descend<T, R>(run: (argument: T) => R, argument: T, relation: string, from: Span | undefined): R {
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
      return run(argument);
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

  /** Keeps a failure for the final report, once for each place. */
  record(error: InlayError): void {
    const key = `${error.file}:${error.span?.start}:${error.message}`;
    if (this.#reported.has(key) || this.failures.length >= MAX_REPORTED) return;
    this.#reported.add(key);
    if (error instanceof UndefinedError) error.hint = error.absence.hint?.() ?? error.hint;
    this.failures.push(error);
  }

  /** Everything that went wrong, as one error. Other faults after an undefined name may only follow from it. */
  report(last?: InlayError): InlayError {
    if (last && (last.kind === "undefined" || this.failures.length === 0)) this.record(last);
    return combine(this.failures);
  }

  remember(container: Value[] | Dict): void {
    if (this.#originals.has(container)) return;
    if (!Object.isExtensible(container)) throw new InlayError("render", "cannot change data that is frozen");
    this.#originals.set(container, Array.isArray(container) ? container.slice() : dictEntries(container));
  }

  /** Undoes the template's changes to lists and dicts, which costs less than copying the data for every render. */
  restore(): void {
    for (const [container, original] of this.#originals) {
      if (Array.isArray(container)) {
        container.length = 0;
        for (const item of original) container.push(item);
      } else {
        dictClear(container);
        for (const [key, value] of original as [Value, Value][]) dictSet(container, key, value);
      }
    }
  }
}
