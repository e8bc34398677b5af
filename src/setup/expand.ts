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
  /** The value of a template, given what it `evaluates` to. `written` gives a top-level value before its rendering. */
  typed(template: Ast, evaluate: () => Value, written: (name: string) => Value | undefined): Value;
  /** The data as templates see it. */
  around(tree: Tree, expander: Expander): Variables;
}

/** The stand-in for a text that is a template. What it renders to is plain data, and never a template again. */
export class Expanded extends Deferred {
  constructor(readonly template: ValueTemplate, expand: () => Value) {
    super(expand, true);
  }
}

/** Renders the templates in one tree of data. It lives as long as that tree does. */
export class Expander {
  readonly mark: MarkTemplates;
  /** What the templates read: the whole tree, and never the names of the template that uses them. */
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

  /** `first` has found the templates already, for another tree of the same files. */
  private constructor(readonly engine: Engine, readonly rules: ValueRules | undefined, readonly first?: Expander) {
    this.mark = first
      ? (value, name, layer) => {
        const marked = first.mark(value, name, layer);
        // A layer that is no file may be an item, and hold the stand-ins of the tree that it was taken from.
        return marked !== value || (layer.hasDeferred && !layer.file) ? this.#adopt(marked) : value;
      }
      : markerOf(engine.settings, (template) => this.#standInFor(template));
  }

  /** An expander for another tree, which renders each template afresh but does not compile it again. */
  fresh(): Expander {
    return new Expander(this.engine, this.rules, this.first ?? this);
  }

  /** Takes on `tree`, which `mark` has marked, and gives the variables that templates see. */
  start(tree: Tree, overlay: (variables: Variables) => Variables): Variables {
    this.#tree = tree;
    return this.#data = overlay(this.rules?.around(tree, this) ?? tree);
  }

  /** `values` from another tree, in which the templates that they hold are rendered with this tree's data. */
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

  /** Adds to `needs` the templates in the values that it may read, and in those that they may read, and loads for all. */
  async addValuesTo(needs: Needs, names: Iterable<string> = []): Promise<void> {
    const done = new Set<string>();
    for (let wanted = [...names];; wanted = []) {
      wanted.push(...needs.namesRead(() => this.#tree.keys()));
      const fresh = wanted.filter((name) => !done.has(name) && done.add(name));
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
    // Under a lenient mode it stays usable. Either way, `default` and `is defined` see that it is undefined.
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
      // The value failed in spite of any lenient mode, so it must not pass for empty.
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

/** A copy that shares no list or dict with the data, and that the end of its render does not undo or use up. */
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

/** Its message names every key already. */
class Circle extends InlayError {}

function circle(templates: readonly ValueTemplate[]): InlayError {
  const [first] = templates;
  const keys = templates.map(({ key }) => `"${key}"`).join(" -> ");
  return new Circle("data", `values refer to each other in a circle: ${keys}`, {
    span: first.span,
    hint: "give one of them a value that does not need the others",
  });
}
