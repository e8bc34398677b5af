// --expand: text in a data file is a template, rendered once, when it is first used.
import { InlayError, MAX_DEPTH, type Span, tooDeep, type Warning } from "../base.ts";
import type { Ast } from "../engine/ast.ts";
import { Engine } from "../engine/engine.ts";
import { withoutChanges } from "../engine/journal.ts";
import { forValues, type Settings, type Syntax, type TextOptions, type Variables } from "../engine/settings.ts";
import {
  collect,
  Deferred,
  DeferredDict,
  deferredIn,
  DictView,
  mapLeaves,
  Markup,
  Obj,
  resolvedOnRead,
  Stream,
  Undefined,
  UndefinedError,
  type UndefinedMode,
  type Value,
} from "../value/mod.ts";
import type { Needs } from "../engine/needs.ts";
import type { MarkTemplates, Tree } from "./tree.ts";
import { markerOf, ValueTemplate } from "./value_templates.ts";

/** How a profile renders the templates in its data, where that differs from `--expand`. */
export interface ValueRules {
  readonly syntax: Syntax;
  readonly options: TextOptions;
  /** Changes the value of an expression before it is copied out of its render. */
  prepare(value: Value): Value;
  /**
   * Gives a template its typed value. `evaluate` renders the template; `written` gives a top-level value unrendered.
   */
  typed(template: Ast, evaluate: () => Value, written: (name: string) => Value | undefined): Value;
  /** Wraps the tree in the variables that templates see. */
  around(tree: Tree, expander: Expander): Variables;
}

/** The lazy value that stands for a template in the data. Its result is plain data, and is not rendered again. */
export class Expanded extends Deferred {
  constructor(readonly template: ValueTemplate, expand: () => Value) {
    super(expand, true);
  }
}

/** Renders the templates in one tree of data. An expander lives as long as its tree does. */
export class Expander {
  readonly mark: MarkTemplates;
  /** The variables of the data's templates: the whole tree, and never the variables of the template that uses them. */
  #data!: Variables;
  #tree!: Tree;
  /** The values that are being rendered, outermost first. */
  readonly #open: ValueTemplate[] = [];
  readonly #standIns = new Map<ValueTemplate, Expanded>();
  readonly #adopted = new Map<Value, Value>();

  static of(settings: Settings, rules?: ValueRules): Expander {
    const { syntax = settings.syntax, options = { keepTrailingNewline: true, newline: "keep" } as const } = rules ?? {};
    const warn = settings.warn && ((warning: Warning): void => settings.warn!(placed(warning)));
    return new Expander(new Engine({ ...forValues(settings), ...options, syntax, warn, isWithinRender: true }), rules);
  }

  /** `first` is the expander of another tree of the same files, whose search for templates is reused. */
  private constructor(readonly engine: Engine, readonly rules: ValueRules | undefined, readonly first?: Expander) {
    this.mark = first
      ? (value, name, layer) => {
        const marked = first.mark(value, name, layer);
        // A layer without a file may be a loop's item, which holds `Expanded` values of the tree that it came from.
        return marked !== value || (layer.hasDeferred && !layer.file) ? this.#adopt(marked) : value;
      }
      : markerOf(engine.settings, (template) => this.#standInFor(template));
  }

  /** An expander for another tree, which renders each template afresh but does not compile it again. */
  fresh(): Expander {
    return new Expander(this.engine, this.rules, this.first ?? this);
  }

  /** Attaches the expander to `tree`, which was built with `mark`, and returns the variables that templates see. */
  start(tree: Tree, overlay: (variables: Variables) => Variables): Variables {
    this.#tree = tree;
    return this.#data = overlay(this.rules?.around(tree, this) ?? tree);
  }

  /** Rebinds `values` from another tree, so that the templates in them are rendered with this tree's data. */
  adoptAll(values: ReadonlyMap<string, Value>): Map<string, Value> {
    return new DeferredDict(Array.from(values, ([name, value]) => {
      return [name, new Deferred(() => resolvedOnRead(this.#adopt(value)))];
    })) as Map<string, Value>;
  }

  #adopt(value: Value): Value {
    const adopt = (leaf: Value): Value => leaf instanceof Expanded ? this.#standInFor(leaf.template) : leaf;
    return mapLeaves(value, adopt, { done: this.#adopted });
  }

  #standInFor(template: ValueTemplate): Expanded {
    let standIn = this.#standIns.get(template);
    if (!standIn) this.#standIns.set(template, standIn = new Expanded(template, () => this.#expand(template)));
    return standIn;
  }

  /** Whether there is a template anywhere in a top-level value. */
  holdsTemplate(name: string): boolean {
    return this.#tree.partsOf(name).some(({ value }) => deferredIn(value).some((found) => found instanceof Expanded));
  }

  /** A top-level value with its templates as text, each of which warns when it is used. */
  unrendered(name: string): Value {
    const asText = ({ key, span, text }: ValueTemplate): Value => {
      const message = `"vars" gives the value of "${key}" with its tags unrendered`;
      this.engine.settings.warn?.({
        name: "unrendered-vars",
        message,
        span,
        hint: 'to have it rendered, use lookup("vars", NAME)',
      });
      return text;
    };
    const written = this.#tree.written(name, true) ?? null;
    return resolvedOnRead(
      mapLeaves(written, (leaf) => leaf instanceof Expanded ? new Deferred(() => asText(leaf.template)) : leaf),
    );
  }

  /** Adds to `needs` the data's templates that it may read, directly or through other values, and loads their needs. */
  async addValuesTo(needs: Needs, names: Iterable<string> = []): Promise<void> {
    const done = new Set<string>();
    for (let wanted = [...names];; wanted = []) {
      wanted.push(...needs.namesRead(() => this.#tree.keys()));
      const fresh = [...new Set(wanted)].filter((name) => !done.has(name));
      for (const name of fresh) done.add(name);
      if (fresh.length === 0) return;
      for (const { value } of fresh.flatMap((name) => this.#tree.partsOf(name))) {
        for (const found of deferredIn(value)) if (found instanceof Expanded) needs.add(found.template, this.engine);
      }
      await needs.load();
    }
  }

  #expand(template: ValueTemplate): Value {
    const open = this.#open;
    if (open.includes(template)) throw circle([...open.slice(open.indexOf(template)), template]);
    if (open.length >= MAX_DEPTH) throw Object.assign(tooDeep("a chain of values"), { span: template.span });
    // An undefined result keeps its mode, so a lenient one stays usable. `default` and `is defined` see it as
    // undefined.
    const adopt = ({ absence, mode }: Undefined): Undefined =>
      undefinedIn(template, new UndefinedError(absence), mode, absence.path ?? absence.span);
    const keep = (value: Value): Value => detached(this.rules?.prepare(value) ?? value, adopt);
    const evaluate = (): Value => this.engine.evaluate(template, this.#data, keep);
    const written = (name: string): Value | undefined => this.#tree.written(name);
    open.push(template);
    try {
      return withoutChanges(() =>
        this.rules ? this.rules.typed(this.engine.parse(template), evaluate, written) : evaluate()
      );
    } catch (error) {
      // The render failed in spite of any lenient mode, so the result is strictly undefined and cannot pass for empty.
      if (error instanceof UndefinedError) return undefinedIn(template, error, "error");
      throw error instanceof InlayError && !(error instanceof Circle) ? blamed(error, template) : error;
    } finally {
      open.pop();
    }
  }
}

/** An undefined value that names the key of `template`. `path` is what `--undefined keep` may write in its place. */
function undefinedIn(
  template: ValueTemplate,
  { absence, message, hint }: UndefinedError,
  mode: UndefinedMode,
  path: Span | false = false,
): Undefined {
  return new Undefined(mode, {
    key: absence.key,
    owner: absence.owner,
    message: `${message}, in the value of "${template.key}"`,
    span: absence.span?.source.secret && absence.span.source !== template ? absence.span : template.span,
    path,
    hint: () => absence.hint?.() ?? hint,
  });
}

/** A deep copy of a result, with generators read out, so that undoing the render's changes does not affect it. */
function detached(value: Value, adopt: (absent: Undefined) => Undefined): Value {
  return mapLeaves(value, (leaf) => {
    if (leaf instanceof Undefined) return adopt(leaf);
    if (leaf instanceof Obj) leaf.refuseAsData();
    if (leaf instanceof Markup) return leaf.text;
    return leaf instanceof Stream || leaf instanceof DictView ? detached(collect(leaf.iterate()), adopt) : leaf;
  }, { copy: true, resolveOnRead: true });
}

/** Moves a warning from its place in the text of a value to the value's place in its file, and names the key. */
function placed(warning: Warning): Warning {
  const template = warning.span?.source;
  if (!(template instanceof ValueTemplate)) return warning;
  return { ...warning, message: `${warning.message}, in the value of "${template.key}"`, span: template.span };
}

/** Moves a failure from its place in the text of a value to the value's place in its file, and names the key. */
export function blamed(error: InlayError, template: ValueTemplate): InlayError {
  error.notes.splice(0, Infinity, ...error.notes.filter(({ span }) => span.source !== template));
  if (error.span?.source !== template) {
    error.notes.push({ text: `needed by "${template.key}" at`, span: template.span });
  } else {
    error.message += `, in the value of "${template.key}"`;
    error.span = template.span;
    if (error.kind === "syntax") {
      error.hint ??= "if it is not meant as a template, put it in {% raw %} or mark it !unsafe";
    }
  }
  return error;
}

/** The error for circular references. Its message names every key already, so `blamed` is not applied to it. */
class Circle extends InlayError {}

function circle(templates: readonly ValueTemplate[]): InlayError {
  const [first] = templates;
  const keys = templates.map(({ key }) => `"${key}"`).join(" -> ");
  return new Circle("data", `values refer to each other in a circle: ${keys}`, {
    span: first.span,
    hint: "give one of them a value that does not need the others",
  });
}
