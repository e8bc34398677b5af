// The kinds of text that hold printed values. Filters, methods and operators see their real text, without added quotes.
import { type Escaper, Literal, Markup, str, type Value } from "../../value/mod.ts";

/** The part of the render's `PlaceholderTable` that the classes in this file use. */
export interface Table {
  readonly escaper: Escaper;
  /**
   * Counts reads of the real text of a `Composed` or `Derived`, so that a call can tell whether its built-in read any.
   */
  readings: number;
  /** The `Composed` that was read last. */
  lastRead: Composed | undefined;
  areIn(marked: string): boolean;
  /** `marked` with each value as it prints without escaping. */
  realText(marked: string): string;
  /** The placeholder for a value that is put into a template's text by an operator or a filter. */
  placeholderFor(value: Value): string;
  /** Concatenates `parts`. Each part that is not template text gets a placeholder. */
  join(parts: readonly Value[]): Composed;
  /** `marked`, with `margin` before the later lines of each literal in it. */
  indentLiterals(marked: string, margin: string): string;
}

/** A template's own text with placeholders in it: the output of a macro or block, or the result of `safe`. */
export class Composed extends Markup {
  /** `text` is the real text, if that is known already. */
  constructor(readonly marked: string, readonly table: Table, text?: string) {
    super("", table.escaper);
    Object.defineProperty(this, "text", {
      get: () => {
        table.readings++;
        table.lastRead = this;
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
    return table.areIn(this.marked) ? new Derived(table.realText(text), table, true) : new Composed(text, table);
  }
}

/** The result of a filter, method or slice on the real text of a `Composed`. One value, unless `parts` can split it. */
export class Derived extends Markup {
  #parts: Composed | undefined | null = null;

  /**
   * `isSafe`: Jinja2 would treat the text as safe, so it is printed by its parts if it has any. `findParts` splits the
   * text into template text and values.
   */
  constructor(
    text: string,
    readonly table: Table,
    readonly isSafe: boolean,
    readonly findParts?: () => Composed | undefined,
  ) {
    super("", str);
    Object.defineProperty(this, "text", {
      get: () => {
        table.readings++;
        return text;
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
    return new Derived(parts.map((part) => str(part)).join(""), table, false, () => {
      const known = parts.map((part) => part instanceof Derived ? part.parts : part);
      return known.includes(undefined) ? undefined : table.join(known as Value[]);
    });
  }

  override with(text: string): Markup {
    return new Derived(text, this.table, this.isSafe);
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
