import { type Caller, isCallable } from "../../engine/builtin.ts";
import { LOOKS_FALSE, looksFalse } from "../../engine/checks/text.ts";
import { fromJs, toJs } from "../../engine/js_values.ts";
import type { Settings } from "../../engine/settings.ts";
import {
  checkSize,
  didYouMean,
  fail,
  ifPossible,
  InlayError,
  MAX_DEPTH,
  type Source,
  type Span,
  tooDeep,
} from "../../base.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { undefinedError } from "../../engine/operands.ts";
import { type Use, UsesByName } from "../uses.ts";
import { lazyMerge, lazyRoot } from "./data.ts";
import { File, MARK, MERGE, PARTIAL_BLOCK, type Place, PRINT, ROOT } from "./file.ts";
import { type Compiled, Handlebars, type HelperOptions, type PartialOptions } from "./package.ts";

export type Log = (line: string, span: Span, settings: Settings) => void;

/** The state of one render. */
interface Run {
  readonly caller: Caller;
  readonly missing: Map<Place, Undefined>;
  readonly logged: [string, Span][];
  /** The tag that was reached last. */
  place?: Span;
  depth: number;
}

const PARTIAL_ENDINGS = ["", ".hbs", ".handlebars"];
const NO_PROTOTYPES = { allowProtoPropertiesByDefault: false, allowProtoMethodsByDefault: false };

function missingPartial(name: string, span?: Span): InlayError {
  return new InlayError("not-found", `cannot find the partial "${name}"`, { span });
}

/** A template and its partials, on an instance of Handlebars of their own. */
export class Program {
  readonly main: File;
  readonly #instance = Handlebars.create();
  readonly #places: Place[] = [];
  readonly #files = new Map<Source, { file: File; compiled: Compiled }>();
  readonly #usesOf = new UsesByName();
  /** The conditions that have had their warning. */
  readonly #warned = new Set<number>();
  #run!: Run;

  constructor(source: Source, readonly settings: Settings, readonly log: Log) {
    this.#addHelpers();
    this.#addPartials();
    this.main = this.#load(source).file;
  }

  #load(source: Source): { file: File; compiled: Compiled } {
    if (!this.#files.has(source)) {
      const isHelper = (name: string): boolean => Object.hasOwn(this.#instance.helpers, name);
      const file = new File(source, this.settings, isHelper, (place) => this.#places.push(place) - 1, this.#usesOf);
      this.#files.set(source, { file, compiled: this.#instance.compile(file.program) });
    }
    return this.#files.get(source)!;
  }

  #findPartial(name: string, from: Source, ahead = false): Source | undefined {
    for (const ending of name === PARTIAL_BLOCK ? [] : PARTIAL_ENDINGS) {
      const source = this.settings.loader?.load(name + ending, from, ahead);
      if (source) return source;
    }
    return undefined;
  }

  /** The partial, unless it is missing or faulty. It may never be reached; if it is, the render reports that. */
  #readAhead(name: string, from: File): File | undefined {
    return ifPossible(() => {
      const source = this.#findPartial(name, from.source, true);
      return source && this.#load(source).file;
    });
  }

  /** The top-level names that it reads, itself or in a partial that is handed the root. */
  *names(): Generator<string> {
    const files = new Set([this.main]);
    for (const file of files) {
      yield* file.names;
      for (const [name, getsRoot] of file.partials) {
        const partial = getsRoot && !file.inlinePartials.has(name) && this.#readAhead(name, file);
        if (partial) files.add(partial);
      }
    }
  }

  /** What it does with the data, itself and in every partial that it names. */
  useOfData(): Use {
    const files = new Set([this.main]);
    for (const file of files) {
      for (const name of file.partials.keys()) {
        const partial = this.#readAhead(name, file);
        if (!partial) continue;
        files.add(partial);
        this.#usesOf.of(name).push({ next: partial.uses });
      }
    }
    return { next: [...this.main.uses, ...this.#usesOf.of(ROOT)] };
  }

  /** The unknown helpers and the missing or malformed partials, in any branch and in every partial that it names. */
  latentFaults(): InlayError[] {
    const faults: InlayError[] = [];
    const files = new Set([this.main]);
    for (const file of files) {
      for (const [name, span] of file.unknownHelpers) {
        const hint = didYouMean(name, Object.keys(this.#instance.helpers));
        faults.push(new InlayError("syntax", `unknown helper "${name}"`, { span, subject: name, hint }));
      }
      for (const name of file.partials.keys()) {
        try {
          const source = this.#findPartial(name, file.source, true);
          if (source) files.add(this.#load(source).file);
        } catch (error) {
          if (!(error instanceof InlayError)) throw error;
          error.span ??= file.neededPartials.find(([needed]) => needed === name)?.[1];
          faults.push(error);
        }
      }
    }
    const isInline = (name: string): boolean => [...files].some(({ inlinePartials }) => inlinePartials.has(name));
    for (const [name, span] of [...files].flatMap(({ neededPartials }) => neededPartials)) {
      if (isInline(name) || faults.some((fault) => fault.span === span)) continue;
      if (!this.#findPartial(name, span.source, true)) faults.push(missingPartial(name, span));
    }
    return faults;
  }

  render(caller: Caller): string {
    const outer = this.#run;
    const run: Run = this.#run = { caller, missing: new Map(), logged: [], depth: 0 };
    try {
      const text = this.#load(this.main.source).compiled(lazyRoot(caller), NO_PROTOTYPES);
      if (run.missing.size > 0) throw undefinedError([...run.missing.values()].slice(0, 100));
      for (const [line, span] of run.logged) this.log(line, span, this.settings);
      return text;
    } catch (thrown) {
      if (!(thrown instanceof Error) || thrown instanceof RangeError) throw thrown;
      // The package's helpers read their last argument without counting.
      if (thrown instanceof TypeError) {
        thrown.message = "a helper got the wrong arguments, or a value cannot be printed";
      }
      const error = thrown instanceof InlayError
        ? thrown
        : new InlayError("render", thrown.message.replace(/ - \d+:\d+$/, ""));
      error.span ??= run.place;
      throw error;
    } finally {
      this.#run = outer;
    }
  }

  #addHelpers(): void {
    const { helpers } = this.#instance;
    const print = this.#print.bind(this);
    helpers[PRINT] = function (id: number, value: unknown): string {
      return print(id, typeof value === "function" ? value.call(this) : value);
    };
    helpers[MARK] = (id: number, ...rest: unknown[]): unknown => {
      this.#run.place = this.#places[id].span;
      return rest.length > 1 ? rest[0] : id;
    };
    helpers[MERGE] = (context: Record<string, unknown>, { hash }: HelperOptions): object => lazyMerge(context, hash);
    helpers.log = (...args: unknown[]): void => {
      const { hash } = args.pop() as HelperOptions;
      // Only what is at the level `info` or above.
      if (Handlebars.logger.lookupLevel(hash.level ?? 1) >= 1) {
        this.#run.logged.push([args.map(String).join(" "), this.#run.place!]);
      }
    };
    helpers.helperMissing = (...args: unknown[]): void => {
      const { name } = args.pop() as HelperOptions;
      if (args.length > 0) fail(`unknown helper "${name}"`, didYouMean(name, Object.keys(helpers)));
    };
    for (const name of ["if", "unless", "blockHelperMissing"]) {
      const decide = helpers[name];
      const check = this.#checkCondition.bind(this);
      helpers[name] = function (...args: never[]): unknown {
        check(args[0], (args.at(-1)! as Partial<HelperOptions>).loc?.condition);
        return decide.apply(this, args);
      };
    }
    const { globals = new Map<string, Value>(), library } = this.settings;
    const add = (name: string, call: (caller: Caller, args: Value[], keywords: Map<string, Value>) => Value): void => {
      helpers[name] = (...args: unknown[]): unknown => {
        const hash = Object.entries((args.pop() as HelperOptions).hash).filter(([key]) => key !== MARK).reverse();
        const keywords = new Map(hash.map(([key, value]) => [key, fromJs(value)]));
        return toJs(call(this.#run.caller, args.map((arg) => fromJs(arg)), keywords));
      };
    };
    for (const name of library.names("filter")) add(name, (caller, ...args) => caller.apply("filter", name, ...args));
    for (const [name, value] of globals) {
      if (isCallable(value)) {
        add(name, (caller, ...args) => caller.call(value, ...args));
      }
    }
  }

  #checkCondition(value: unknown, id: number | undefined): void {
    if (id === undefined || !looksFalse(value) || this.#warned.has(id)) return;
    this.#warned.add(id);
    const { span } = this.#places[id];
    const [name, problem] = LOOKS_FALSE;
    this.settings.warn?.({
      name,
      message: `"${span.source.text.slice(span.start, span.end)}" ${problem}`,
      span,
      hint: "give it a type, as in -D name:=false, or leave it empty",
    });
  }

  /** A partial that no `inline` defines is a file, found as an include is. */
  #addPartials(): void {
    const { VM } = this.#instance;
    const resolvePartial = (partial: unknown, context: unknown, options: PartialOptions): unknown => {
      // Every name arrives as a computed one, which the package would not take for `@partial-block`.
      if (typeof partial !== "function") options.name = `${partial}`;
      const found = VM.resolvePartial(typeof partial === "function" ? partial : undefined, context, options);
      if (typeof found === "function") return found;
      const source = this.#findPartial(options.name, this.#run.place!.source);
      if (source) return this.#load(source).compiled;
      if (options.fn) return undefined;
      throw missingPartial(options.name);
    };
    const invokePartial = (partial: unknown, context: unknown, options: PartialOptions): unknown => {
      if (++this.#run.depth > MAX_DEPTH) throw tooDeep("the partial");
      const text = VM.invokePartial(partial, context, options);
      this.#run.depth--;
      return text;
    };
    this.#instance.VM = { ...VM, resolvePartial, invokePartial };
  }

  #print(id: number, value: unknown): string {
    const { span, path, escaped } = this.#places[id];
    const { escape, escaper, autoIndent, undefined: mode } = this.settings;
    const { caller, missing } = this.#run;
    const { text: written } = span.source;
    this.#run.place = span;
    if (value === undefined && path) {
      if (mode === "keep") return written.slice(span.start, span.end);
      const name = written.slice(path.start, path.end);
      const hint = (): string | undefined => didYouMean(name, caller.names());
      if (mode === "error") missing.set(this.#places[id], new Undefined(mode, { key: name, span: path, hint }));
    }
    let text = `${value ?? ""}`;
    if (escaper && escaped) {
      if (escape === "html") text = Handlebars.escapeExpression(text);
      else text = caller.escaped(escape === "shell" || value === undefined ? text : fromJs(value), text, span);
    }
    checkSize(text.length);
    if (!autoIndent || !text.includes("\n")) return text;
    const [indent] = /^[ \t]*/.exec(written.slice(written.lastIndexOf("\n", span.start) + 1, span.start))!;
    return text.replace(/[\n\r](?=[^\n\r])/g, `$&${indent}`);
  }
}
