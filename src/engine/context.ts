import { didYouMean, fail, type InlayError, type Source, type Span, type Warning } from "../base.ts";
import {
  aTypeName,
  type Dict,
  dictKeys,
  escapeHtml,
  isDict,
  Markup,
  Obj,
  repr,
  Stream,
  textOf,
  typeFault,
  typeName,
  Undefined,
  type Value,
} from "../value/mod.ts";
import { findAttr, getAttr, getItem } from "./access.ts";
import { invoke } from "./arguments.ts";
import type { Ast } from "./ast.ts";
import { warningOf } from "./checks/text.ts";
import {
  type Builtin,
  Callable,
  type Caller,
  type Environment,
  type EscapeMode,
  type Files,
  type Keywords,
  type Library,
  NativeFunction,
} from "./builtin.ts";
import type { Render } from "./render.ts";
import type { Variables } from "./settings.ts";

export const NO_DATA: Map<string, never> = new Map<string, never>();

export type Block = (context: Context) => string;
/** Takes a piece of the output. */
export type Emit = (text: string) => void;

export interface CompiledTemplate {
  readonly source: Source;
  readonly blocks: ReadonlyMap<string, readonly Block[]>;
  readonly run: Block;
}

/** How a running template loads other files. `Engine` implements this. */
export interface Templates {
  /** The first of `names` that the loader finds, relative to the template `from`. */
  find(names: readonly string[], from: Source): Source | undefined;
  notFound(names: readonly string[], from: Source): InlayError;
  parse(source: Source): Ast;
  compile(source: Source): CompiledTemplate;
}

/**
 * The variables and blocks of one running template. A context lives for as long as the template runs or its macros can
 * be called. A template shares its context with the templates that it extends.
 */
export class Context implements Caller {
  /** The variables that top-level statements have set. */
  variables: Map<string, Value> | undefined = undefined;
  /** The names of the variables that an `import` of this template gets. */
  exported: Set<string> | undefined = undefined;
  /** For each block, its versions from the child's up to the base's. */
  blocks: ReadonlyMap<string, readonly Block[]>;
  /** The template that `extends` named, until the child has run to its end. */
  parent: { template: CompiledTemplate; from: Span } | undefined = undefined;
  /** Receives the template's text as it is made. The template then returns only the text that was not emitted. */
  emit: Emit | undefined = undefined;
  escape: EscapeMode;
  /** The span of the running call of a built-in. Warnings point at it, and `read_file` searches beside its file. */
  at: Span;
  readonly #captured: ((text: string) => Value) | undefined;

  constructor(
    readonly templates: Templates,
    readonly render: Render,
    readonly template: CompiledTemplate,
    readonly data: Variables,
  ) {
    this.blocks = template.blocks;
    this.#captured = render.settings.captures?.(template.source, render.main, render.settings);
    this.at = { source: template.source, start: 0, end: 0 };
    this.escape = render.settings.escape ?? "none";
  }

  /** The context of another template within the same render. */
  child(template: CompiledTemplate, data: Variables): Context {
    return new Context(this.templates, this.render, template, data);
  }

  get env(): Environment {
    return this.render.settings.env ?? NO_DATA;
  }

  get fixedTime(): string | undefined {
    return this.env.get("SOURCE_DATE_EPOCH") ?? this.render.settings.fixedTime?.();
  }

  get tree(): Variables {
    return this.render;
  }

  get library(): Library {
    return this.render.settings.library;
  }

  resolve(name: string): Value | undefined {
    const value = this.variables?.get(name);
    return value !== undefined ? value : this.data.get(name);
  }

  /** Looks up a name that no scope binds: in the top-level variables, the data, the globals and then the functions. */
  lookup(name: string, variables = this.variables ?? null): Value | undefined {
    if (name === "self" && this.blocks.size > 0) return new Blocks(this);
    let value = variables?.get(name);
    if (value === undefined) value = this.data.get(name);
    if (value === undefined) value = this.render.settings.globals?.get(name);
    if (value !== undefined) return value;
    const builtin = this.library.find("function", name);
    if (!builtin || builtin.callOnly) return undefined;
    return builtin.isValue ? invoke(builtin, this, []) : asFunction(builtin);
  }

  names(): Set<string> {
    return new Set([...this.data.keys(), ...this.variables?.keys() ?? []]);
  }

  /** Binds a top-level name, for blocks, includes and importers to see. */
  publish(name: string, value: Value, exported: boolean): void {
    (this.variables ??= new Map()).set(name, value);
    if (exported && name[0] !== "_") (this.exported ??= new Set()).add(name);
    else this.exported?.delete(name);
  }

  safe(text: string): Markup {
    const { placeholders, settings } = this.render;
    return placeholders?.safe(text) ?? new Markup(text, settings.escaper ?? escapeHtml);
  }

  literal(text: string, language: EscapeMode): string | Markup {
    return (language === this.escape ? this.render.placeholders?.literal(text) : undefined) ?? text;
  }

  escaped(value: Value, text: string, span: Span): string {
    const { placeholders, settings: { escaper = escapeHtml } } = this.render;
    const tag = { span, escaper, isFixed: false, indentedBy: undefined, indent: String, print: () => text };
    return placeholders ? placeholders.print(value, tag) : escaper(value);
  }

  /** The output of a body as ordinary text, in which no value is escaped for its place. */
  plain(output: string): string {
    const text = this.unmarked(output);
    return this.render.placeholders?.plain(text) ?? text;
  }

  /** The output of a body, without the marks that tell where its lines came from. */
  unmarked(output: string): string {
    return this.render.settings.origins?.detach(output) ?? output;
  }

  warn(name: Warning["name"], problem: string, hint: string, span = this.at): void {
    this.render.settings.warn?.(warningOf([name, problem, hint], span));
  }

  stream(items: Iterable<Value>, type?: string): Stream {
    const { at } = this;
    return new Stream(items, type, () => {
      const problem = "is a generator that is read a second time, without the items that were read before";
      this.warn("used-up", problem, 'add "| list" to keep the items', at);
    });
  }

  /** The output of a macro or block as a value, marked against a second escaping. `home` is where it was defined. */
  rendered(output: string, home: Context = this): Value {
    const text = this.unmarked(output);
    if (this.escape !== "none" || this.render.placeholders?.areIn(text)) return this.safe(text);
    return home.#captured?.(text) ?? text;
  }

  undefined(message: string): Undefined {
    return new Undefined(this.render.mode, { message });
  }

  getAttr(value: Value, name: string): Value {
    const found = getAttr(this.library, value, name);
    return found !== undefined ? found : this.#lacks(value, name);
  }

  getItem(value: Value, key: Value): Value {
    const found = getItem(this.library, value, key);
    return found !== undefined ? found : this.#lacks(value, key);
  }

  #lacks(owner: Value, key: Value): Undefined {
    const what = textOf(key) !== undefined ? `"${textOf(key)}"` : typeof key === "number" ? repr(key) : "the key";
    return new Undefined(this.render.mode, {
      key,
      owner,
      message: `${what} is undefined in ${aTypeName(owner)}`,
      hint: () =>
        isDict(owner)
          ? didYouMean(textOf(key) ?? "", dictKeys(owner).filter((each) => typeof each === "string"))
          : undefined,
    });
  }

  findAttr(value: Value, name: string): Value | undefined {
    return findAttr(this.library, value, name);
  }

  call(callee: Value, args: Value[], keywords?: Keywords): Value {
    if (callee instanceof Callable) return callee.call(this, args, keywords);
    const { callJs } = this.render.settings;
    if (typeof callee === "function" && callJs) return callJs(callee, "the function", this, args, keywords);
    return typeFault(`cannot call a value of type ${typeName(callee)}`, [callee]);
  }

  apply(kind: "filter" | "test", name: string, args: Value[], keywords?: Keywords): Value {
    const builtin = this.library.find(kind, name) ??
      fail(`unknown ${kind} "${name}"`, didYouMean(name, this.library.names(kind)));
    return invoke(builtin, this, args, keywords);
  }

  has(kind: "filter" | "test", name: string): boolean {
    return this.library.has(kind, name);
  }

  readFile(name: string): string {
    const source = this.templates.find([name], this.at.source);
    if (!source) throw this.templates.notFound([name], this.at.source);
    return source.text;
  }

  get files(): Files {
    return this.render.settings.loader?.files ?? fail("this template has no files to look at", "use renderFile");
  }

  get main(): Source {
    return this.render.main;
  }

  renderApart(source: Source, extra: ReadonlyMap<string, Value> = NO_DATA): string {
    const { render, at } = this;
    const context = this.child(this.templates.compile(source), {
      get: (name) => extra.has(name) ? extra.get(name) : render.get(name),
      keys: () => new Set([...render.keys(), ...extra.keys()]),
    });
    const text = this.plain(render.descend(context.template.run, context, "rendered from", at));
    return render.settings.finish?.(text, source, render.settings) ?? text;
  }

  willChange(container: Value[] | Dict, added: Iterable<Value> = []): void {
    for (const value of added) this.render.countAdded(value);
    this.render.remember(container);
  }

  /** A version of a block as a function, for `super()` and `self.name()`. */
  blockFunction(name: string, depth: number): Value {
    const block = this.blocks.get(name)?.[depth];
    return block ? new BlockFunction(this, name, depth) : this.undefined(`there is no parent block called "${name}"`);
  }
}

function asFunction(builtin: Builtin): Callable {
  return new NativeFunction(builtin.name, (caller, args, keywords) => invoke(builtin, caller, args, keywords));
}

class BlockFunction extends Callable {
  constructor(readonly context: Context, readonly name: string, readonly depth: number) {
    super();
  }

  get type(): string {
    return "BlockReference";
  }

  override attr(name: string): Value | undefined {
    return name === "super" ? this.context.blockFunction(this.name, this.depth + 1) : undefined;
  }

  call(_caller: Caller, args: Value[], keywords: Keywords | undefined): Value {
    if (args.length > 0 || keywords?.size) fail(`block "${this.name}" takes no arguments`);
    const { context } = this;
    return context.rendered(context.render.descend(context.blocks.get(this.name)![this.depth], context, "", undefined));
  }
}

/** The value of `self`. */
class Blocks extends Obj {
  constructor(readonly context: Context) {
    super();
  }

  get type(): string {
    return "TemplateReference";
  }

  override item(key: Value): Value | undefined {
    return typeof key === "string" && this.context.blocks.has(key) ? this.context.blockFunction(key, 0) : undefined;
  }
}
