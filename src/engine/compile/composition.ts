import { countSteps, didYouMean, fail, InlayError, type Source } from "../../base.ts";
import { Obj, textOf, tryIterate, typeFault, typeName, Undefined, type Value } from "../../value/mod.ts";
import type { Expr, NodeOf } from "../ast.ts";
import { type CompiledTemplate, type Context, NO_DATA } from "../context.ts";
import { type Exec, type Frame, readBinding } from "../frame.ts";
import type { Binding } from "../scope.ts";
import type { Variables } from "../settings.ts";
import { locate, type Site, spanOf } from "../site.ts";
import { compileStore } from "./target.ts";

/** The value of an `import`: a template's exported names, and its text. */
class Module extends Obj {
  constructor(readonly context: Context, readonly text: string) {
    super();
  }

  get type(): string {
    return "TemplateModule";
  }

  override attr(name: string): Value | undefined {
    return this.context.exported?.has(name) ? this.context.resolve(name) : undefined;
  }

  override str(): string {
    return this.context.plain(this.text);
  }

  override repr(show: (part: Value) => string): string {
    return `<TemplateModule ${show(this.context.template.source.name)}>`;
  }
}

/** The data of an included template: the variables in scope at the tag, over the includer's own names. */
class Surroundings implements Variables {
  constructor(
    readonly frame: Frame,
    readonly level: number,
    readonly locals: ReadonlyMap<string, Binding>,
    readonly frozen?: ReadonlyMap<string, Value>,
  ) {}

  get(name: string): Value | undefined {
    const { frame, frozen } = this;
    if (frozen) return frozen.has(name) ? frozen.get(name) : frame.context.data.get(name);
    const binding = this.locals.get(name);
    const value = binding && readBinding(frame, this.level, binding);
    return value !== undefined ? value : frame.context.resolve(name);
  }

  keys(): Set<string> {
    const names = this.frame.context.names();
    for (const name of this.locals.keys()) if (this.get(name) !== undefined) names.add(name);
    return names;
  }

  /** A snapshot of the variables, for macros that outlive the tag that imported them. */
  freeze(): Surroundings {
    const frozen = new Map(this.frame.context.variables);
    for (const name of this.locals.keys()) {
      const value = this.get(name);
      if (value !== undefined) frozen.set(name, value);
    }
    countSteps(frozen.size);
    return new Surroundings(this.frame, this.level, this.locals, frozen);
  }
}

function compileSurroundings({ scope }: Site): (frame: Frame) => Surroundings {
  const locals = scope.visible();
  return (frame) => new Surroundings(frame, scope.layout.level, locals);
}

/** Compiles the expression that names a template. Only an `include` may give a list of choices. */
function compileLoad(
  node: Expr,
  site: Site,
  include?: NodeOf<"include">,
): (frame: Frame) => CompiledTemplate | undefined {
  const value = site.unit.expr(node, site);
  const from = site.unit.source;
  const span = spanOf(site, node);
  // Caches templates by name for one render only, as a loader may answer differently in the next.
  const known = new Map<Value, CompiledTemplate>();
  let knownIn = 0;
  return (frame) => {
    const given = value(frame);
    const { templates, render } = frame.context;
    if (knownIn !== render.id) known.clear();
    knownIn = render.id;
    let template = known.get(given);
    if (template) return template;
    let source: Source | undefined;
    try {
      const names = templateNames(given, include !== undefined);
      source = templates.find(names, from);
      if (!source && include?.ignoreMissing) return undefined;
      if (!source) throw templates.notFound(names, from);
      template = templates.compile(source);
    } catch (thrown) {
      if (thrown instanceof InlayError && thrown.span && thrown.span.source !== from) {
        thrown.notes.push({ text: "loaded from", span });
      }
      throw locate(thrown, site, node);
    }
    if (typeof given === "string") known.set(given, template);
    return template;
  };
}

function templateNames(given: Value, choices: boolean): string[] {
  const name = textOf(given);
  if (name !== undefined) return [name];
  const items = choices && !(given instanceof Undefined) ? tryIterate(given ?? []) : undefined;
  if (!items) return typeFault(`a template is named by a str, not ${typeName(given)}`, [given]);
  return [...items].flatMap((item) => item instanceof Undefined ? [] : templateNames(item, false));
}

function compileModule(
  node: NodeOf<"include" | "import">,
  site: Site,
): (frame: Frame, template: CompiledTemplate) => Module {
  const span = spanOf(site, node);
  const relation = node.type === "include" ? "included from" : "imported from";
  const surroundings = node.withContext ? compileSurroundings(site) : undefined;
  // An include cannot stream without context, as its text is cached, nor under `--auto-indent`, which changes its text.
  const streams = site.streams && node.type === "include" && node.withContext && !site.unit.settings.autoIndent;
  return (frame, template) => {
    const { render, emit } = frame.context;
    let module = surroundings ? undefined : render.modules?.get(template.source) as Module | undefined;
    if (module) return module;
    const data = surroundings?.(frame);
    const context = frame.context.child(template, (node.type === "import" ? data?.freeze() : data) ?? NO_DATA);
    if (streams) context.emit = emit;
    module = new Module(context, render.descend(template.run, context, relation, span));
    if (!surroundings) (render.modules ??= new Map()).set(template.source, module);
    return module;
  };
}

export function compileInclude(node: NodeOf<"include">, site: Site): Exec {
  const load = compileLoad(node.template, site, node);
  const run = compileModule(node, site);
  return (frame) => {
    const template = load(frame);
    return template ? run(frame, template).text : "";
  };
}

export function compileImport(node: NodeOf<"import">, site: Site): Exec {
  const load = compileLoad(node.template, site);
  const run = compileModule(node, site);
  const stores = node.names.map(({ alias }) => compileStore(alias, site, false));
  const absent = ({ context }: Module, name: string): Undefined =>
    node.prelude ? new Undefined(site.unit.mode, { key: name }) : new Undefined(site.unit.mode, {
      key: name,
      span: spanOf(site, node),
      message: `"${context.template.source.name}" does not export "${name}"`,
      hint: () => didYouMean(name, context.exported ?? []),
    });
  return (frame) => {
    const module = run(frame, load(frame)!);
    node.names.forEach(({ name }, i) => {
      // A name that a prelude sets only in a branch that did not run keeps its value from the data.
      const value = name === undefined ? module : node.prelude ? module.context.lookup(name) : module.attr(name);
      stores[i](frame, value !== undefined ? value : absent(module, name!));
    });
    return node.prelude === "with text" ? module.text : "";
  };
}

export function compileExtends(node: NodeOf<"extends">, site: Site): Exec {
  const from = spanOf(site, node);
  if (site.scope !== site.unit.analysis.root) {
    throw new InlayError("syntax", '"extends" must stand at the top level of a template', { span: from });
  }
  const load = compileLoad(node.template, site);
  return (frame) => {
    const { context } = frame;
    if (context.parent) fail("a template can extend only one other");
    const template = load(frame)!;
    const blocks = new Map(context.blocks);
    for (const [name, versions] of template.blocks) blocks.set(name, [...blocks.get(name) ?? [], ...versions]);
    context.blocks = blocks;
    context.parent = { template, from };
    return "";
  };
}

/** Compiles a `block` tag, which runs the version from the most derived child template. */
export function compileBlockCall(node: NodeOf<"block">, site: Site): Exec {
  const surroundings = node.scoped ? compileSurroundings(site) : undefined;
  return (frame) => {
    let { context } = frame;
    const { render, template, blocks, escape } = context;
    const versions = blocks.get(node.name)!;
    if (node.required && versions.length < 2) fail(`required block "${node.name}" was not given by any child template`);
    if (surroundings) context = Object.assign(context.child(template, surroundings(frame)), { blocks, escape });
    return render.descend(versions[0], context, "", undefined);
  };
}
