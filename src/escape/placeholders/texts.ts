// The kinds of text that hold printed values. Filters, methods and operators see their real text, without added quotes.
import { type Escaper, Literal, Markup, str, type Value } from "../../value/mod.ts";

/** What these texts need of the render's placeholders. */
export interface Table {
  readonly escaper: Escaper;
  /** Counts each reading of the real text of a `Composed` or a `Derived`, so that a call can tell that it made one. */
  readings: number;
  /** The `Composed` that was read last. */
  lastRead: Composed | undefined;
  areIn(marked: string): boolean;
  /** `marked` with each value as it prints without escaping. */
  realText(marked: string): string;
  /** The placeholder for a value that is put into a template's text by an operator or a filter. */
  placeholderFor(value: Value): string;
  /** `parts` one after another. Those that are not a template's own text are values. */
  join(parts: readonly Value[]): Composed;
  /** `marked`, with `margin` before the later lines of each literal in it. */
  indentLiterals(marked: string, margin: string): string;
}

/** A template's own text with placeholders in it: what a macro or block gives, or what `safe` vouches for. */
export class Composed extends Markup {
  /** `text` is its real text, where that is known already. */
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

  /** `text` was made from the real text, so it is still the template's own only if no value was in that. */
  override with(text: string): Markup {
    const { table } = this;
    return table.areIn(this.marked) ? new Derived(table.realText(text), table, true) : new Composed(text, table);
  }
}

/** What a filter, method or slice made of the real text of a `Composed`. It is one value, unless it is taken apart. */
export class Derived extends Markup {
  #parts: Composed | undefined | null = null;

  /**
   * `isSafe`: Jinja2 would take it for safe text, so it is printed by its parts where it has any. `findParts` works out
   * the same text as a template's own text and values.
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

/** A literal, to which other values may be joined. Each is then escaped for its own place. */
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
