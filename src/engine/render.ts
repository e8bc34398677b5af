import { checkSize, combine, countPieces, InlayError, MAX_DEPTH, type Source, type Span } from "../base.ts";
import { flatten, type Obj, UndefinedError, type UndefinedMode, type Value } from "../value/mod.ts";
import type { Caller } from "./builtin.ts";
import { type Container, Journal } from "./journal.ts";
import type { Placeholders } from "./placeholders.ts";
import type { Settings, Variables } from "./settings.ts";

/** The most undefined names to report. More would only bury the first ones, and each hint costs a search. */
const MAX_REPORTED = 100;
/** The render stops after this many repeats of known failures, as each is slow and a long loop may have millions. */
const MAX_REPEATS = 10_000;

/** A call this deep counts as recursion. Layouts, includes and macros that a loop calls are not nested so deep. */
const RECURSION_DEPTH = 12;

/** The length of `#given` at which the journal is opened, to drop the repeats that an include in a loop causes. */
const MAX_GIVEN = 1000;

/** A list or dict of more pieces than this is counted only once, however often it is added. */
const LARGE = 100;

let renders = 0;

/** The state that lives for one render, shared by its includes, imports and macros. All data is read through it. */
export class Render implements Variables {
  /** Tells renders apart without keeping them alive. */
  readonly id = ++renders;
  /** The undefined names met so far. The render goes on, to report them all at once. */
  readonly failures: InlayError[] = [];
  /** The modules that were imported or included without context, cached so that each template runs once. */
  modules: Map<Source, Obj> | undefined = undefined;
  /** The loop iterations since a loop last flushed a chunk of text. */
  rounds = 0;
  readonly placeholders: Placeholders | undefined;
  #reported: Set<string> | undefined;
  #journal: Journal | undefined;
  /** The top-level lists and dicts that were read from the data before the journal was opened. */
  readonly #given: Value[] = [];
  #counted: WeakSet<object> | undefined;
  #depth = 0;
  #repeats = 0;

  /** `onResult` receives the value of a template that `Engine.evaluate` runs. */
  constructor(
    readonly settings: Settings,
    readonly mode: UndefinedMode,
    readonly main: Source,
    readonly data: Variables,
    readonly onResult?: (value: Value, caller: Caller) => void,
  ) {
    this.placeholders = settings.placer?.placeholders({ source: main, start: 0, end: 0 });
  }

  get(name: string): Value | undefined {
    const value = this.data.get(name);
    if (typeof value !== "object") return value;
    if (this.#journal) this.#journal.admit(value);
    else if (this.#given.push(value) === MAX_GIVEN) this.#openJournal();
    return value;
  }

  keys(): Iterable<string> {
    return this.data.keys();
  }

  get loopNames(): readonly string[] | undefined {
    return this.data.loopNames;
  }

  /** Runs a macro, include or block. An error inside gets a note of how it was reached, from `relation` and `from`. */
  descend<T>(run: (argument: T) => string, argument: T, relation: string, from: Span | undefined): string {
    if (this.#depth >= MAX_DEPTH) {
      throw new InlayError("limit", `includes and macros are nested deeper than the limit of ${MAX_DEPTH} levels`, {
        span: from,
        hint: "does a macro call itself, or a template include itself, without end?",
      });
    }
    if (this.#depth >= RECURSION_DEPTH) countPieces(5);
    const { failures } = this;
    const known = failures.length;
    this.#depth++;
    try {
      const text = run(argument);
      if (text.length < 16_384) return text;
      // Calls multiply text as loops do, so check the size here, and flatten the text while that is still cheap.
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

  /**
   * All the failures, as one error. Another kind of error after an undefined name is dropped as a likely consequence.
   */
  report(last?: InlayError): InlayError {
    if (last && (last.kind === "undefined" || this.failures.length === 0)) this.record(last);
    return combine(this.failures);
  }

  /** Counts what a template adds to a list, dict or namespace in place, as such a container may grow without end. */
  countAdded(value: Value, replaced?: Value): void {
    let size = Math.max(0, piecesIn(value) - piecesIn(replaced));
    if (size > LARGE && typeof value === "object") {
      if (this.#counted?.has(value!)) size = 0;
      else (this.#counted ??= new WeakSet()).add(value!);
    }
    countPieces(2 + size + (typeof value === "object" ? 6 : 0));
  }

  remember(container: Container): void {
    (this.#journal ?? this.#openJournal()).remember(container);
  }

  #openJournal(): Journal {
    return this.#journal = new Journal([...this.#given, ...this.settings.globals?.values() ?? []]);
  }

  /** Undoes the template's changes to lists and dicts. */
  restore(): void {
    this.#journal?.restore();
  }
}

/** The size of a value in pieces of about 16 bytes, without the sizes of its items. */
function piecesIn(value: Value | undefined): number {
  if (typeof value === "string") return value.length >> 4;
  return Array.isArray(value) ? value.length : value instanceof Map ? 8 + 3 * value.size : 0;
}
