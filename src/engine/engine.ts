import { checkSize, InlayError, type Source, withSteps } from "../base.ts";
import type { UndefinedMode } from "../value/mod.ts";
import type { Ast } from "./ast.ts";
import { compileTemplate } from "./compile/template.ts";
import { Context } from "./context.ts";
import { Render } from "./render.ts";
import { analyse, type Analysis } from "./scope.ts";
import type { Data, Settings } from "./settings.ts";
import { asLimit } from "./site.ts";

export type Block = (context: Context) => string;
export type Drain = (text: string) => void;

/** A compiled template. */
export interface Template {
  readonly source: Source;
  readonly blocks: ReadonlyMap<string, readonly Block[]>;
  readonly run: Block;
}

/** Compiles and renders templates under one set of settings. Each file is parsed and compiled once. */
export class Engine {
  readonly mode: UndefinedMode;
  readonly #parsed = new WeakMap<Source, Ast>();
  /** Compiling starts again once the built-ins that this names are loaded. */
  readonly #analysed = new WeakMap<Source, Analysis>();
  readonly #compiled = new WeakMap<Source, Template>();

  constructor(readonly settings: Settings) {
    this.mode = settings.undefined ?? settings.syntax.rules?.undefined ?? "error";
  }

  parse(source: Source): Ast {
    let ast = this.#parsed.get(source);
    if (!ast) this.#parsed.set(source, ast = guarded(source, () => this.settings.syntax.parse(source, this.settings)));
    return ast;
  }

  compile(source: Source): Template {
    let template = this.#compiled.get(source);
    if (!template) {
      template = guarded(source, () => {
        const ast = this.parse(source);
        const analysis = this.#analysed.get(source) ?? analyse(ast);
        this.#analysed.set(source, analysis);
        return compileTemplate(ast, analysis, this.settings, this.mode);
      });
      this.#compiled.set(source, template);
    }
    return template;
  }

  /** Lets go of a template that will not be used again. Left to a WeakMap, it would outlive every quick collection. */
  forget(source: Source): void {
    this.#parsed.delete(source);
    this.#analysed.delete(source);
    this.#compiled.delete(source);
  }

  /** The first of `names` that the loader has, as `from` sees them. */
  find(names: readonly string[], from: Source): Source | undefined {
    for (const name of names) {
      const source = this.settings.loader?.load(name, from);
      if (source) return source;
    }
    return undefined;
  }

  read(name: string, from: Source): Source {
    const source = this.find([name], from);
    if (!source) throw this.notFound([name], from);
    return source;
  }

  notFound(names: readonly string[], from: Source): InlayError {
    const { loader } = this.settings;
    const listed = names.map((name) => `"${name}"`).join(" or ");
    return new InlayError("not-found", listed ? `cannot find ${listed}` : "the list of templates is empty", {
      hint: loader ? listed && loader.explain?.(names[0], from) || undefined : 'pass "templates" or a "loader"',
    });
  }

  /**
   * Renders `template`. The data is as it was afterwards, whatever the template did to it. A `drain` may be given
   * the start of the text, piece by piece, and the result is then the rest.
   */
  render(template: Template, data: Data, drain?: Drain): string {
    const render = new Render(this, data);
    const context = new Context(render, template, render);
    context.drain = drain;
    try {
      const text = guarded(template.source, () => withSteps(this.settings.steps, () => template.run(context)));
      checkSize(text.length, "the output");
      if (render.failures.length === 0) return text;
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
