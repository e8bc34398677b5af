// The kinds of text that hold printed values. Filters, methods and operators see their real text, without added quotes.
import { append, type Escaper, Literal, Markup, str, type Value } from "../../value/mod.ts";

/** The part of the render's `PlaceholderTable` that the classes in this file use. */
export interface Table {
  readonly escaper: Escaper;
  /**
   * Each `Composed` or `Derived` whose real text has been read. A reader that wraps what it makes of the text removes
   * its entries. Those that stay may have gone anywhere as ordinary strings.
   */
  readonly reads: (Composed | Derived)[];
  areIn(marked: string): boolean;
  /** `marked` with each value as it prints without escaping. */
  realText(marked: string): string;
  /** The part of `marked` whose real text runs from `start` to `end`. `undefined` if that would cut through a value. */
  slice(marked: string, start: number, end: number): Composed | undefined;
  /** The placeholder for a value that is put into a template's text by an operator or a filter. */
  placeholderFor(value: Value): string;
  /** Concatenates `parts`. Each part that is not template text gets a placeholder. */
  join(parts: readonly Value[]): Composed;
  /** `marked`, with `margin` before the later lines of each literal in it. */
  indentLiterals(marked: string, margin: string): string;
}

/** A template's own text with placeholders in it: the output of a macro or block, or the result of `safe`. */
export class Composed extends Markup {
  /** Whether the real text is not empty, if that is known. Text that is gathered in a loop may be tested in each round. */
  isTrue: boolean | undefined;

  /** `text` is the real text, if that is known already. */
  constructor(readonly marked: string, readonly table: Table, text?: string) {
    super("", table.escaper);
    Object.defineProperty(this, "text", {
      get: () => {
        table.reads.push(this);
        return text ??= table.realText(marked);
      },
    });
  }

  override get escapesLater(): boolean {
    return true;
  }

  override concat(parts: readonly Value[]): Markup {
    return this.table.join(parts);
  }

  override truthy(): boolean {
    return this.isTrue ??= this.table.realText(this.marked) !== "";
  }

  override repr(show: (part: Value) => string): string {
    return show(this.text);
  }

  override absorb(value: Value, shape?: (text: string) => string): string {
    const shaped = shape?.(str(value));
    return this.table.placeholderFor(shaped === undefined || shaped === str(value) ? value : shaped);
  }

  override laidOut(change: (text: string) => string, margin = ""): Markup {
    const marked = change(this.marked);
    return new Composed(margin ? this.table.indentLiterals(marked, margin) : marked, this.table);
  }

  /** Wraps `text`, which was made from the real text. It counts as template text only if this text held no values. */
  override with(text: string): Markup {
    const { table } = this;
    forgetReads(this);
    if (!table.areIn(this.marked)) return new Composed(text, table);
    const real = table.realText(text);
    return new Derived(real, table, true, () => sliceOf(this, real));
  }
}

/** Removes the last reads of `text`, whose result has just been wrapped. */
function forgetReads(text: Composed | Derived): void {
  const { reads } = text.table;
  while (reads.at(-1) === text) reads.pop();
}

/** The part of `whole` that `text` is, as after `s[:-1]`. `undefined` unless just one place of `whole` fits. */
function sliceOf(whole: Composed | undefined, text: string): Composed | undefined {
  if (!whole) return undefined;
  const real = whole.table.realText(whole.marked);
  const [isPrefix, isSuffix] = [real.startsWith(text), real.endsWith(text)];
  const start = isPrefix === isSuffix ? real.indexOf(text) : isPrefix ? 0 : real.length - text.length;
  const isOnly = isPrefix !== isSuffix || (start >= 0 && start === real.lastIndexOf(text));
  return isOnly ? whole.table.slice(whole.marked, start, start + text.length) : undefined;
}

/** Finding the parts of a concatenation recurses into its left side, so they are found ahead at this interval. */
const MOST_CONCATENATIONS = 100;

/** The result of a filter, method or slice on the real text of a `Composed`. One value, unless `parts` can split it. */
export class Derived extends Markup {
  #parts: Composed | undefined | null = null;
  #concatenations = 0;

  /**
   * `isSafe`: Jinja2 would treat the text as safe, so it is printed by its parts if it has any. `findParts` splits the
   * text into template text and values.
   */
  constructor(
    /** The same as `text`, but reading it leaves no entry in `reads`. */
    readonly real: string,
    readonly table: Table,
    readonly isSafe: boolean,
    readonly findParts?: () => Composed | undefined,
  ) {
    super("", str);
    Object.defineProperty(this, "text", {
      get: () => {
        table.reads.push(this);
        return real;
      },
    });
  }

  get parts(): Composed | undefined {
    if (this.#parts === null) this.#parts = this.findParts?.();
    return this.#parts;
  }

  override get type(): string {
    return "str";
  }

  override get escapesLater(): boolean {
    return true;
  }

  override concat(parts: readonly Value[]): Markup {
    const { table } = this;
    if (parts.some((part) => part instanceof Composed || (part instanceof Derived && part.isSafe))) {
      return table.join(parts);
    }
    const text = parts.map((part) => part instanceof Derived ? part.real : str(part)).reduce(append);
    const joined = new Derived(text, table, false, () => {
      const known = parts.map((part) => part instanceof Derived ? part.parts : part);
      return known.includes(undefined) ? undefined : table.join(known as Value[]);
    });
    joined.#concatenations = this.#concatenations + 1;
    if (joined.#concatenations % MOST_CONCATENATIONS === 0) joined.#parts = joined.parts;
    return joined;
  }

  override truthy(): boolean {
    return this.real !== "";
  }

  override with(text: string): Markup {
    forgetReads(this);
    return new Derived(text, this.table, this.isSafe, () => sliceOf(this.parts, text));
  }

  override repr(show: (part: Value) => string): string {
    return show(this.text);
  }
}

/** A literal to which other values may be joined. Each joined value is escaped for its own position. */
export class JoinableLiteral extends Literal {
  constructor(text: string, readonly table: Table, original = text) {
    super(text, table.escaper, original);
  }

  override concat(parts: readonly Value[]): Markup {
    return this.table.join(parts);
  }

  override absorb(value: Value, shape: (text: string) => string = String): string {
    return this.table.placeholderFor(shape(str(value)));
  }

  /** A literal that has lost a quote, or has had a value put into it, is a literal no more. */
  override with(text: string): string | Literal {
    const quotesOf = (each: string): string => each.replace(/[^'"\\]+/g, "");
    const isLiteral = !this.table.areIn(text) && quotesOf(text) === quotesOf(this.text);
    return isLiteral ? new JoinableLiteral(text, this.table, this.original) : this.table.realText(text);
  }
}
