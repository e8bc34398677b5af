// Finds the mistakes in some templates without rendering them.
import { attempt, InlayError, type Source, type Span } from "../base.ts";
import type { Engine } from "../engine/engine.ts";
import { asLimit } from "../engine/site.ts";
import type { Schema } from "../schema/schema.ts";
import type { DataTree } from "../setup/data.ts";
import { blamed, Expanded } from "../setup/expand.ts";
import { ValueTemplate } from "../setup/value_templates.ts";
import { Reads } from "./data/reads.ts";
import { Tracer } from "./data/trace.ts";
import { unreadKeys } from "./data/unread_keys.ts";
import { File, type Finding } from "./file.ts";
import { checkJinja, type Guards, type Listener } from "./jinja.ts";
import { faultsOf } from "./other_syntaxes.ts";

export type { Finding };

/** A template, with an engine whose library has loaded all that the template names. */
export interface Subject {
  readonly source: Source;
  readonly engine: Engine;
}

export interface LintOptions {
  /** `data` is all that a render would get, so a name or key that it lacks is a finding. */
  readonly checksKeys: boolean;
  /** Whether a top-level name that the data lacks may yet be given, as by a prompt. */
  readonly mayGive?: (name: string) => boolean;
  /** Templates that are not seen here read the same data, so no key can be called unread. */
  readonly sharesData?: boolean;
  /** Its defaults fill in keys that the data lacks. */
  readonly schema?: Schema;
  /** The variable of the loop whose keys are top-level names too. */
  readonly spread?: string;
}

export class Linter {
  readonly #opened = new Map<Source, File>();
  /** Each file that has been checked, with the guards under which it was. */
  readonly #checked = new Map<File, Set<string>>();
  /** Whether a finding `holds` may depend on templates that are checked later. */
  readonly #findings: { finding: Finding; holds?: () => boolean }[] = [];
  /** The names that any template binds. */
  readonly #bound = new Set<string>();
  /** The files that another one includes, imports or extends. */
  readonly #parts = new Set<string>();
  readonly #reads: Reads;
  readonly #defaults: ReadonlySet<string>;

  constructor(readonly data: DataTree, readonly options: LintOptions) {
    const hasLaterFile = data.stack.layers.filter(({ file }) => file).length > 1;
    this.#defaults = options.schema?.keysWithDefaults() ?? new Set();
    this.#reads = new Reads(data, hasLaterFile || data.expander !== undefined);
    this.#reads.isUnbounded = !options.checksKeys || !!options.sharesData;
  }

  /** Checks a template and the files that it names. `loop` is the head of a loop that has the template for its body. */
  check({ source, engine }: Subject, loop?: Subject): void {
    const file = File.open(source, engine, this.#opened);
    const head = loop && File.open(loop.source, loop.engine, this.#opened);
    if (head) this.#checkWithParts(head);
    this.#checkWithParts(file);
    if (this.options.checksKeys || this.data.expander) this.#trace(file, head);
  }

  /** Adds a failure from outside the templates, such as a file that cannot be read. */
  add(error: InlayError): void {
    for (const finding of [error, ...error.others.splice(0)]) this.#findings.push({ finding });
    this.#reads.isUnbounded = true;
  }

  /** The templates within the data that those checked so far may read. Check each in turn, since it may read more. */
  *valuesRead(): Generator<Subject> {
    for (const value of this.#reads.deferredValues()) {
      if (value instanceof Expanded) yield { source: value.template, engine: this.data.expander!.engine };
    }
  }

  /** Each finding once, file by file and from the top of each. Call it last, after `valuesRead`. */
  finish(): Finding[] {
    const found = this.#findings.filter(({ holds }) => holds?.() ?? true).map(({ finding }) => finding);
    const byFile = new Map<string | undefined, Map<string, Finding>>();
    for (const finding of [...found.flatMap(placedInData), ...unreadKeys(this.#reads)]) {
      const file = finding.span && this.#identityOf(finding.span.source);
      if (!byFile.has(file)) byFile.set(file, new Map());
      const ofFile = byFile.get(file)!;
      const key = `${offsetOf(finding.span)}:${finding.message}`;
      if (!ofFile.has(key)) ofFile.set(key, finding);
    }
    return [...byFile.values()].flatMap((ofFile) =>
      [...ofFile.values()].sort((a, b) => offsetOf(a.span) - offsetOf(b.span))
    );
  }

  /** The same for a file however it was reached: named on the command line, or included by any template. */
  #identityOf(source: Source): string {
    const files = this.#opened.get(source)?.engine.settings.loader?.files;
    return source.path !== undefined && files ? files.resolve(source.path) : source.name;
  }

  /**
   * Whether a file that was named itself is also one that another includes. It is then judged only as it is seen from
   * there, with the names, guards and search path of the other.
   */
  #isPart({ source }: File): boolean {
    return source.path !== undefined && this.#parts.has(this.#identityOf(source));
  }

  #checkWithParts(first: File): void {
    const waiting: [File, Guards][] = [[first, []]];
    for (const [file, guards] of waiting) {
      if (!this.#checked.has(file)) this.#checked.set(file, new Set());
      const done = this.#checked.get(file)!;
      const key = [...new Set(guards)].sort().join();
      if (done.has("") || done.has(key)) continue;
      done.add(key);
      if (file !== first) this.#parts.add(this.#identityOf(file.source));
      const found: Listener["found"] = (finding, name) => {
        const isBound = (): boolean => name !== undefined && (this.#bound.has(name) || this.#mayBeFunction(name));
        this.#findings.push({ finding, holds: () => !isBound() && !(file === first && this.#isPart(file)) });
      };
      const listener: Listener = {
        found,
        leadsTo: (...next) => waiting.push(next),
        binds: (name) => this.#bound.add(name),
      };
      const fault = attempt(() => {
        if (!file.engine.settings.syntax.isJinja) faultsOf(file).forEach((each) => found(each, each.subject));
        else if (file.fault) found(file.fault);
        else checkJinja(file, guards, listener);
      });
      if (fault) this.add(fault);
    }
  }

  /** A caller of the library may have functions in its data. */
  #mayBeFunction(name: string): boolean {
    return this.#reads.isGiven(name) && typeof this.#reads.top.get(name) === "function";
  }

  #trace(file: File, loop: File | undefined): void {
    const { checksKeys, spread, mayGive = () => false } = this.options;
    const tracer = new Tracer(this.#reads);
    if (!file.engine.settings.syntax.isJinja || !completes(() => tracer.trace(file, loop, spread))) {
      this.#reads.isUnbounded = true;
      return;
    }
    // `keep` leaves undefined names for a later pass. A value that is undefined may be guarded where it is used.
    if (!checksKeys || file.engine.mode === "keep" || file.source.isDataValue) return;
    const holds = (): boolean => !this.#isPart(file);
    for (const finding of tracer.lookups.misses.warnings(mayGive, this.#defaults)) {
      this.#findings.push({ finding, holds });
    }
  }
}

/** A long chain of includes or macros may be too deep to follow. Nothing can be told of the data then. */
function completes(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (asLimit(error) || (error instanceof InlayError && error.kind === "limit")) return false;
    throw error;
  }
}

/** Moves an error in a template within the data to that value's key. A warning there is dropped, having no position. */
function placedInData(finding: Finding): Finding[] {
  const source = finding.span?.source;
  if (!(source instanceof ValueTemplate)) return [finding];
  return finding instanceof InlayError ? [blamed(finding, source)] : [];
}

/** An included file loses its byte-order mark, which must not shift its places. */
function offsetOf(span: Span | undefined): number {
  return !span ? 0 : span.source.text.charCodeAt(0) === 0xfeff ? span.start - 1 : span.start;
}
