import { checkSize, InlayError, type Source, withBudget } from "../base.ts";
import type { UndefinedMode, Value } from "../value/mod.ts";
import type { Ast } from "./ast.ts";
import type { Caller } from "./builtin.ts";
import { checkPrinting } from "./checks/printing.ts";
import { compileTemplate } from "./compile/template.ts";
import { type CompiledTemplate, Context, type Emit, type Templates } from "./context.ts";
import { withPreludes } from "./preludes.ts";
import { Render } from "./render.ts";
import { analyse, type Analysis } from "./scope.ts";
import type { Settings, Variables } from "./settings.ts";
import { asLimit, type Specialise } from "./site.ts";

/** Compiles and renders templates under one set of settings. Each file is parsed and compiled once. */
export class Engine implements Templates {
  readonly settings: Settings;
  readonly mode: UndefinedMode;
  /** If set, collects each template that is about to run. */
  running: Set<Source> | undefined;
  readonly #parsed = new WeakMap<Source, Ast>();
  readonly #analysed = new WeakMap<Source, Analysis>();
  readonly #compiled = new WeakMap<Source, CompiledTemplate>();
  /** The templates that `evaluate` has compiled to return a value instead of text. */
  readonly #typed = new WeakMap<Source, CompiledTemplate>();

  /** `specialise` is the back end in `hot/`. Until it is given, all code runs as closures. */
  constructor(settings: Settings, public specialise?: Specialise) {
    this.settings = settings.placer ? { ...settings, library: settings.placer.track(settings.library) } : settings;
    this.mode = settings.undefined ?? settings.syntax.rules?.undefined ?? "error";
  }

  parse(source: Source): Ast {
    let ast = this.#parsed.get(source);
    if (ast) return ast;
    const { syntax } = this.settings;
    if (source.preludes && !syntax.isJinja) {
      throw new InlayError("usage", `the ${syntax.name} syntax cannot include a file first`);
    }
    ast = guarded(source, () => syntax.parse(source, this.settings));
    if (source.preludes) {
      ast = withPreludes(ast, (name) => {
        const prelude = this.find([name], source, true);
        return prelude && this.analyse(prelude);
      });
    }
    this.#parsed.set(source, ast);
    return ast;
  }

  analyse(source: Source): Analysis {
    let analysis = this.#analysed.get(source);
    if (!analysis) this.#analysed.set(source, analysis = guarded(source, () => analyse(this.parse(source))));
    return analysis;
  }

  compile(source: Source): CompiledTemplate {
    this.running?.add(source);
    let template = this.#compiled.get(source);
    if (!template) {
      template = guarded(source, () => {
        const [ast, analysis] = [this.parse(source), this.analyse(source)];
        checkPrinting(ast, this.settings);
        return compileTemplate(ast, analysis, this);
      });
      this.#compiled.set(source, template);
    }
    return template;
  }

  /**
   * Evaluates a template that is exactly one printing tag, and returns `keep(value)`. `keep` runs before the render's
   * changes to the data are undone. Any other template is rendered to text.
   */
  evaluate<T>(source: Source, data: Variables, keep: (value: Value, caller: Caller) => T): T | string {
    const [tag, more] = this.parse(source).body;
    if (tag?.type !== "print" || tag.raw || more || this.settings.escaper) {
      return this.render(this.compile(source), data);
    }
    if (!this.#typed.has(source)) {
      checkPrinting(this.parse(source), this.settings, "evaluated");
      const run = function (this: Caller, value: Value): string {
        (this as Context).render.onResult!(value, this);
        return "";
      };
      const { start, end } = tag.value;
      const ast: Ast = { source, body: [{ ...tag, value: { type: "apply", run, operands: [tag.value], start, end } }] };
      this.#typed.set(source, guarded(source, () => compileTemplate(ast, this.analyse(source), this)));
    }
    const results: T[] = [];
    const render = new Render(
      this.settings,
      this.mode,
      source,
      data,
      (value, caller) => results.push(keep(value, caller)),
    );
    const text = this.#run(this.#typed.get(source)!, render);
    // There is no value where an undefined name keeps the tag as written.
    return results.length > 0 ? results[0] : text;
  }

  /** Drops a template from the caches. Left in a WeakMap, it would survive every minor garbage collection. */
  forget(source: Source): void {
    this.#parsed.delete(source);
    this.#analysed.delete(source);
    this.#compiled.delete(source);
  }

  find(names: readonly string[], from: Source, ahead = false): Source | undefined {
    for (const name of names) {
      const source = from.preludes?.find((each) => each.name === name)?.source ??
        this.settings.loader?.load(name, from, ahead);
      if (source) return source;
    }
    return undefined;
  }

  notFound(names: readonly string[], from: Source): InlayError {
    const { loader } = this.settings;
    const listed = names.map((name) => `"${name}"`).join(" or ");
    return new InlayError("not-found", listed ? `cannot find ${listed}` : "the list of templates is empty", {
      subject: names.join(" or "),
      hint: loader ? listed && loader.explain?.(names[0], from) || undefined : 'pass "templates" or a "loader"',
    });
  }

  /**
   * Renders `template`, and then undoes its changes to the data. `emit` may receive the start of the text, piece by
   * piece, and the result is then the rest.
   */
  render(template: CompiledTemplate, data: Variables, emit?: Emit): string {
    const { settings } = this;
    const needsAll = settings.placer || settings.finish;
    return this.#run(template, new Render(settings, this.mode, template.source, data), needsAll ? undefined : emit);
  }

  #run(template: CompiledTemplate, render: Render, emit?: Emit): string {
    const context = new Context(this, render, template, render);
    context.emit = emit;
    try {
      const text = guarded(
        template.source,
        () => withBudget(this.settings, () => template.run(context)),
      );
      checkSize(text.length, "the output");
      if (render.failures.length === 0) {
        const place = (clean: string, into = clean): string => render.placeholders?.place(clean, into) ?? into;
        const placed = this.settings.origins?.finish(text, template.source, place) ?? place(text);
        return this.settings.finish?.(placed, template.source, this.settings) ?? placed;
      }
    } catch (thrown) {
      throw thrown instanceof InlayError ? render.report(thrown) : thrown;
    } finally {
      render.restore();
    }
    throw render.report();
  }
}

function guarded<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    const limit = asLimit(thrown);
    if (limit) limit.span = { source, start: 0, end: 0 };
    throw limit ?? thrown;
  }
}
