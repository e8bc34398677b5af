// Calls of built-ins on text that holds placeholders. A built-in works on the real text, and its result is one value.
// Where the result must be template text again, as after `safe`, the built-in is run once more on the text with its
// placeholders. That second result is trusted only if its real text equals the first.
import { fail, InlayError, type Span } from "../../base.ts";
import type { Builtin, Library, Run } from "../../engine/builtin.ts";
import type { Context } from "../../engine/context.ts";
import { isList, Literal, Markup, str, textOf, type Value } from "../../value/mod.ts";
import { constantArguments } from "./constants.ts";
import { mayHoldLostValue, SPECIAL } from "./lost.ts";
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
    const { reads } = table;
    const known = reads.length;
    const { at } = this;
    const result = (builtin.run as Run).apply(this, args);
    const isSafe = builtin.name === "safe" && !builtin.external;
    if (parsed instanceof Composed) reads.push(parsed);
    // Wrapping a result of `Markup.with` has removed its reads.
    const hasRead = reads.length > known ||
      [args[0], result].some((each) => each instanceof Derived || each instanceof Composed);
    if (!isSafe && (!hasRead || isParser)) return result;
    const call = new Call(builtin, this, at, args, table, reads.splice(known));
    return isSafe ? call.vouched(result) : result === args[0] ? result : call.derived(result);
  }
  return { ...builtin, run: run as unknown as Run };
}

/** A call that has read the real text of something that holds printed values. */
class Call {
  #constants: boolean[] | undefined;

  constructor(
    readonly builtin: Builtin,
    readonly context: Context,
    readonly at: Span,
    readonly args: readonly Value[],
    readonly table: PlaceholderTable,
    readonly reads: readonly (Composed | Derived)[],
  ) {}

  /** The result of `safe`, which trusts the template's own text, and not the values in it. */
  vouched(asItIs: Value): Value {
    const [subject] = this.args;
    if (this.reads.length === 0 && (!mayHoldLostValue(str(subject), this.table) || this.#isConstant(0))) {
      return asItIs;
    }
    if (subject instanceof Literal) return subject;
    const parts = subject instanceof Composed
      ? subject
      : subject instanceof Derived
      ? subject.parts
      : this.#same(str(subject));
    if (parts) return parts;
    // A single plain word reads the same whether it is a value or not.
    const text = subject instanceof Derived ? subject.real : str(subject);
    if (this.reads.length > 0 && !SPECIAL.test(text)) return new Derived(text, this.table, true);
    return fail(
      'a filter has mixed printed values into this text, so "safe" would let them out unescaped',
      'apply the filter to each value, or leave out "safe" to print the text as one value',
    );
  }

  /** `result`, with each text in it marked as made from printed values. */
  derived(result: Value): Value {
    const { table } = this;
    if (result instanceof Literal) this.#refuseNestedCode();
    const text = result instanceof Derived ? result.real : result instanceof Literal ? undefined : peek(result, table);
    if (text === undefined) {
      const items = isList(result) && SPLITTING.test(this.builtin.name) ? this.#pieces(result as Value[]) : undefined;
      // The texts in any other container cannot be marked, so `safe` has to be wary from now on.
      if (!items && typeof result === "object" && result !== null) {
        for (const each of this.reads) table.reads.push(each);
      }
      return items ?? result;
    }
    if (
      LAYOUT.includes(this.builtin.name) && (result instanceof Composed || (result instanceof Derived && result.isSafe))
    ) {
      const parts = this.#parts(text);
      if (parts) return parts;
    }
    if (result instanceof Composed) return result;
    return new Derived(
      text,
      table,
      result instanceof Derived && result.isSafe,
      () => this.#parts(text) ?? this.#same(text),
    );
  }

  /** The texts that a split has given, each of which can be taken apart as the text that it was cut from. */
  #pieces(items: readonly Value[]): Value[] | undefined {
    const { table, args: [subject] } = this;
    const texts = items.map((item) => peek(item, table));
    if (texts.includes(undefined)) return undefined;
    const real = peek(subject, table) ?? "";
    let at = 0;
    return (texts as string[]).map((text, i) => {
      const start = at = at < 0 ? at : real.indexOf(text, text === "" && i > 0 ? at + 1 : at);
      if (start >= 0) at += text.length;
      const findParts = (): Composed | undefined => {
        const whole = subject instanceof Derived ? subject.parts : subject;
        return whole instanceof Composed && start >= 0
          ? table.slice(whole.marked, start, start + text.length)
          : undefined;
      };
      return new Derived(
        text,
        table,
        items[i] instanceof Markup && (subject instanceof Composed || (subject as Derived).isSafe),
        findParts,
      );
    });
  }

  /** Quoting a block as a whole, as for `sh -c` or JSON within JSON, would hand its values to a second reader unescaped. */
  #refuseNestedCode(): void {
    const { table, args: [subject], builtin: { name } } = this;
    if (!(subject instanceof Composed) || table.replaceIn(subject.marked, () => "").trim() === "") return;
    const isCode = name === "quote" || (name.endsWith("json") && /^\s*[[{]/.test(subject.marked));
    // Where escaping would change no value, the second reader gets each one as it is.
    if (!isCode || table.place(subject.marked) === table.realText(subject.marked)) return;
    fail(
      `"${name}" would quote this text as a whole, and leave the values in it unescaped for whatever reads it next`,
      `apply "${name}" to each value in the text as well, or build the text with "~" if it is no code`,
    );
  }

  /** The `Composed` that the call read, if `text` is the same but for added line ends, as from a template lookup. */
  #same(text: string): Composed | undefined {
    const read = this.reads.findLast((each) => each instanceof Composed);
    const real = read && this.table.realText(read.marked);
    const rest = real !== undefined && text.startsWith(real) ? text.slice(real.length) : undefined;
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
    const isLayout = LAYOUT.includes(this.builtin.name);
    const isAsItWas = table.realText(marked) === text;
    // A lone value is all that the text is, so what `trim` or `center` does is done to that value.
    const isLone = /^ *\ud800\d+\ud801 *$/.test(marked) && this.builtin.name !== "indent";
    if (isLone && (isLayout ? !isAsItWas : marked.includes(" "))) return table.safe(table.placeholderFor(text));
    if (isLayout || isAsItWas) return new Composed(this.#withLiteralsIndented(marked), table, text);
    const changes = new Map(
      table.valuesIn(marked).map((value) => [value, table.realText(this.#again(value.text) ?? value.text)]),
    );
    if (table.replaceIn(marked, (value) => changes.get(value)!) !== text) return undefined;
    const changed = table.replaceIn(marked, (value, placeholder) => {
      const own = changes.get(value)!;
      // `lower` makes `true` of True, which is still that boolean.
      const isSame = own === value.text || (typeof value.value === "boolean" && own === table.escaper(value.value));
      return isSame ? placeholder : table.add(own, value.tag);
    });
    return new Composed(changed, table, text);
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
        return this.#isConstant(i) ? arg : this.#marked(arg);
      });
      const result = (this.builtin.run as Run).apply(this.context, args);
      return result instanceof Composed ? result.marked : peek(result, this.table);
    } catch (error) {
      if (error instanceof InlayError && error.kind !== "limit") return undefined;
      throw error;
    }
  }

  #isConstant(index: number): boolean {
    this.#constants ??= constantArguments(this.builtin, this.at, this.context.templates.parse(this.at.source));
    return this.#constants[index] ?? false;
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
}

/** The text of `value`, if it is text. Reading it here leaves no entry in `reads`. */
function peek(value: Value, { reads }: PlaceholderTable): string | undefined {
  const known = reads.length;
  const text = textOf(value);
  reads.length = known;
  return text;
}
