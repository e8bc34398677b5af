// Calls of built-ins on text that holds placeholders. A built-in works on the real text, and its result is one value.
// Where the result must be template text again, as after `safe`, the built-in is run once more on the text with its
// placeholders. That second result is trusted only if its real text equals the first.
import { fail, InlayError, type Span } from "../../base.ts";
import { bind, type Makers } from "../../engine/arguments.ts";
import { type Ast, type Expr, findNode, type NodeOf } from "../../engine/ast.ts";
import type { Builtin, Library, Run } from "../../engine/builtin.ts";
import type { Context } from "../../engine/context.ts";
import { isList, Literal, Markup, str, textOf, type Value } from "../../value/mod.ts";
import { PlaceholderTable } from "./table.ts";
import { Composed, Derived } from "./texts.ts";

/** The built-ins that change only the white space of the template's own text, and leave the values in it alone. */
const LAYOUT = ["indent", "trim", "str.strip", "str.lstrip", "str.rstrip"];
/** The built-ins that return a new list, whose items can safely be wrapped. The template may change any other list. */
const SPLITTING = /split|findall|^list$/;

export function track(library: Library): Library {
  const known = new Map<Builtin, Builtin>();
  const find: Library["find"] = (kind, name) => {
    const builtin = library.find(kind, name);
    if (!builtin || kind === "test") return builtin;
    if (!known.has(builtin)) known.set(builtin, tracked(builtin));
    return known.get(builtin);
  };
  return { ...library, find };
}

function tracked(builtin: Builtin): Builtin {
  function run(this: Context, ...args: Value[]): Value {
    const table = this.render.placeholders;
    if (!(table instanceof PlaceholderTable)) return (builtin.run as Run).apply(this, args);
    const language = this.render.settings.escape;
    // A parser of the output language has to see the values as they are written in that language.
    const isParser = builtin.name === `from_${language}` || builtin.name === `from_${language}_all`;
    const parsed = !isParser ? undefined : args[0] instanceof Derived ? args[0].parts : args[0];
    if (parsed instanceof Composed) args[0] = table.place(parsed.marked);
    const { readings } = table;
    const { at } = this;
    const result = (builtin.run as Run).apply(this, args);
    if (table.readings === readings || result === args[0] || isParser) return result;
    const call = new Call(builtin, this, at, args, table);
    return builtin.name === "safe" && !builtin.external ? call.vouched() : call.derived(result);
  }
  return { ...builtin, run: run as unknown as Run };
}

/** A call that has read the real text of something that holds printed values. */
class Call {
  readonly #lastRead: Composed | undefined;
  #spelledOut: boolean[] | undefined;

  constructor(
    readonly builtin: Builtin,
    readonly context: Context,
    readonly at: Span,
    readonly args: readonly Value[],
    readonly table: PlaceholderTable,
  ) {
    this.#lastRead = table.lastRead;
  }

  /** The result of `safe`, which trusts the template's own text, and not the values in it. */
  vouched(): Value {
    const [subject] = this.args;
    const parts = subject instanceof Composed
      ? subject
      : subject instanceof Derived
      ? subject.parts
      : this.#same(str(subject));
    if (parts) return parts;
    // A single plain word reads the same whether it is a value or not.
    if (/^[\w+/=.:,@%-]*$/.test(str(subject))) return new Derived(str(subject), this.table, true);
    return fail(
      'a filter has mixed printed values into this text, so "safe" would let them out unescaped',
      'apply the filter to each value, or leave out "safe" to print the text as one value',
    );
  }

  /** `result`, with each text in it marked as made from printed values. */
  derived(result: Value): Value {
    const { table } = this;
    if (
      isList(result) && SPLITTING.test(this.builtin.name) &&
      (result as Value[]).every((item) => typeof item === "string")
    ) {
      return (result as string[]).map((item) => new Derived(item, table, false));
    }
    const text = result instanceof Literal ? undefined : textOf(result);
    if (text === undefined) return result;
    if (
      LAYOUT.includes(this.builtin.name) && (result instanceof Composed || (result instanceof Derived && result.isSafe))
    ) {
      const marked = this.#again();
      if (marked !== undefined) return new Composed(this.#withLiteralsIndented(marked), table, text);
    }
    if (result instanceof Composed) return result;
    return new Derived(
      text,
      table,
      result instanceof Derived && result.isSafe,
      () => this.#parts(text) ?? this.#same(text),
    );
  }

  /** The `Composed` that the call read, if `text` is the same but for added line ends, as from a template lookup. */
  #same(text: string): Composed | undefined {
    const read = this.#lastRead;
    const rest = read && text.startsWith(read.text) ? text.slice(read.text.length) : undefined;
    return rest !== undefined && /^\n*$/.test(rest) ? this.table.safe(read!.marked + rest) : undefined;
  }

  /**
   * Splits `text` into template text and values. Works if the call left each value alone, or changed each separately.
   */
  #parts(text: string): Composed | undefined {
    const { table } = this;
    // A function, such as `lookup`, has no subject to take apart, and may be costly.
    const marked = this.builtin.kind === "function" ? undefined : this.#again();
    if (marked === undefined) return undefined;
    // Spaces around a lone value, as from `center`, belong to that value.
    if (/^ *\ud800\d+\ud801 *$/.test(marked)) return table.safe(table.placeholderFor(text));
    if (table.realText(marked) === text) return new Composed(marked, table, text);
    const changed = table.replaceIn(marked, (value, placeholder) => {
      const own = this.#again(value.text);
      return own === undefined || own === value.text ? placeholder : table.add(table.realText(own), value.tag);
    });
    return table.realText(changed) === text ? new Composed(changed, table, text) : undefined;
  }

  /** Indents multi-line YAML or JSON literals with the text around them. Indenting a shell literal would change it. */
  #withLiteralsIndented(marked: string): string {
    const margin = this.builtin.name === "indent" && this.context.render.settings.escape !== "shell" &&
      /\n(.*)\0/.exec(this.#again("\0\n\0") ?? "")?.[1];
    return margin ? this.table.indentLiterals(marked, margin) : marked;
  }

  /**
   * Runs the built-in again, with placeholders for every argument that is not a constant. `undefined` if that fails.
   */
  #again(subject?: string): string | undefined {
    try {
      const args = this.args.map((arg, i) => {
        if (i === 0 && subject !== undefined) return subject;
        return (this.#spelledOut ??= this.#findSpelledOut())[i] ? arg : this.#marked(arg);
      });
      const result = (this.builtin.run as Run).apply(this.context, args);
      return result instanceof Composed ? result.marked : textOf(result);
    } catch (error) {
      if (error instanceof InlayError && error.kind !== "limit") return undefined;
      throw error;
    }
  }

  #marked(arg: Value): Value {
    if (arg instanceof Composed) return arg.marked;
    if (arg instanceof Derived && arg.parts) return arg.parts.marked;
    // A margin of spaces is layout, wherever it comes from.
    if (typeof arg === "string" && this.builtin.name === "indent" && /^[ \t]*$/.test(arg)) return arg;
    if (typeof arg === "string" || arg instanceof Markup) return this.table.placeholderFor(arg);
    if (typeof arg !== "object" || arg === null) return arg;
    if (Array.isArray(arg)) return arg.map((item) => this.#marked(item));
    if (arg instanceof Map) return new Map(Array.from(arg, ([key, item]) => [key, this.#marked(item)]));
    return fail("the argument may hold text");
  }

  /** For each of `args`, whether it is a constant in the template or a default, and so is no data. */
  #findSpelledOut(): boolean[] {
    const { at, builtin } = this;
    const node = callsIn(this.context.templates.parse(at.source)).get(at.end);
    const name = node?.type === "builtin" ? node.name : node?.callee.type === "attr" ? node.callee.name : "";
    // The built-in may have been called by another, such as `map`.
    const isOwn = [builtin.name, ...builtin.aliases ?? []].some((each) =>
      `.${each}`.endsWith(`.${name.replace(/.*\./, "")}`)
    );
    if (!node || !isOwn || node.args.spread || node.args.spreadKeywords) return [];
    const isConstant = ({ type }: Expr): boolean => type === "const";
    const { positional, keywords } = node.args;
    return bind(
      builtin,
      [node.type === "builtin" && isConstant(node.subject), ...positional.map(isConstant)],
      new Map(Array.from(keywords, ([key, arg]) => [key, isConstant(arg)])),
      ALL_CONSTANT,
    );
  }
}

const ALL_CONSTANT: Makers<boolean> = {
  fallback: () => true,
  converted: (isConstant) => isConstant,
  rest: (items) => items.every(Boolean),
  keywords: (items) => [...items.values()].every(Boolean),
};

const calls = new WeakMap<Ast, Map<number, NodeOf<"builtin" | "call">>>();

/** The calls in a template, by the offset at which each ends. */
function callsIn(ast: Ast): Map<number, NodeOf<"builtin" | "call">> {
  if (!calls.has(ast)) {
    const found = new Map<number, NodeOf<"builtin" | "call">>();
    findNode(ast.body, (node) => {
      if (node.type === "builtin" || node.type === "call") found.set(node.end, node);
      return false;
    });
    calls.set(ast, found);
  }
  return calls.get(ast)!;
}
