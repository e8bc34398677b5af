// Escaping that knows where a tag stands. Each printed value leaves a mark in the text, and when the whole output is
// there, the language's placer writes the values in place of the marks.
import { checkItems, checkSize, InlayError, type Span } from "../base.ts";
import {
  append,
  collect,
  type Escaper,
  Literal,
  Markup,
  type Placer,
  type Printed,
  replaceEach,
  str,
  Stream,
  type Value,
} from "../value/mod.ts";

/** Lone high surrogates, which decoding never gives, around the number of the value. */
const MARK = /\ud800(\d+)\ud801/;

/** How one tag prints. */
export interface PrintingTag {
  readonly span: Span;
  /** It can only print text that it spells out. */
  readonly isFixed: boolean;
  readonly indentedBy: Printed["indentedBy"];
  /** Under `--auto-indent`, what the later lines of a literal get. */
  readonly indent: (text: string) => string;
  readonly escaper: Escaper;
  readonly print: (value: Value) => string;
}

class PrintedValue implements Printed {
  readonly kind: Printed["kind"];
  readonly text: string;
  readonly #whole: string | undefined;
  /** The placer has asked for it as one literal. */
  stoodAlone = false;

  constructor(readonly value: Value, readonly tag: PrintingTag) {
    this.kind = value instanceof Literal ? "literal" : tag.isFixed ? "fixed" : "data";
    // The template may yet change a list or dict, or use up a generator.
    const kept = value instanceof Stream ? collect(value.iterate()) : value;
    if (value instanceof Literal) this.#whole = tag.indent(value.text);
    else if (value instanceof Settled) this.#whole = value.text;
    else if (typeof kept === "object") this.#whole = tag.escaper(kept);
    this.text = typeof kept === "string" ? kept : tag.print(kept);
  }

  get indentedBy(): Printed["indentedBy"] {
    return this.tag.indentedBy;
  }

  whole(): string {
    this.stoodAlone = true;
    try {
      return this.#whole ?? this.tag.escaper(this.value);
    } catch (error) {
      if (error instanceof InlayError) error.span ??= this.tag.span;
      throw error;
    }
  }

  refuse(message: string, hint?: string): never {
    throw new InlayError("render", message, { span: this.tag.span, hint });
  }
}

/** Text whose values were escaped as if it stood alone, and which a filter then changed. It is safe only outside quotes. */
class Settled extends Markup {
  override with(text: string): Markup {
    return new Settled(text, this.escaper);
  }

  override get isWaiting(): boolean {
    return true;
  }
}

/** The text of a macro or block. Printed as it is, its values are placed in the text around it; else, on their own. */
class Composed extends Markup {
  constructor(readonly marked: string, escaper: Escaper, readonly placement: Placement, text?: string) {
    super("", escaper);
    Object.defineProperty(this, "text", { get: () => text ??= placement.resolve(marked) });
  }

  override get isWaiting(): boolean {
    return true;
  }

  override concat(parts: readonly Value[]): Markup {
    const { placement } = this;
    const { tag } = placement.valuesIn(this.marked)[0];
    const marked = parts.map((part) => placement.mark(part, { ...tag, isFixed: false }));
    return new Composed(marked.reduce(append), this.escaper, placement);
  }

  /** What a filter made of it. If no value in it needed escaping, that is safe anywhere. */
  changedTo(text: string): Markup {
    const isInert = this.placement.valuesIn(this.marked).every((value) => /^[\w./:-]+$/.test(value.whole()));
    return isInert ? new Markup(text, this.escaper) : new Settled(text, this.escaper);
  }

  /** After `trim` or `indent` the values still wait for their place, since the same can be done around the marks. */
  override with(text: string): Markup {
    const margin = (lines: string): number => (/\n( *)[^ \n]/.exec(lines) ?? /^( *)/.exec(lines)!)[1].length;
    const padding = " ".repeat(Math.max(0, margin(text) - margin(this.text)));
    const indent = (lines: string): string => replaceEach(lines, /\n(?=[^\n])/g, `\n${padding}`);
    const change = [(lines: string) => lines.trim(), indent, (lines: string) => padding + indent(lines)]
      .find((each) => each(this.text) === text);
    if (!change || (padding !== "" && this.placement.hasLongLiteral(this.marked))) return this.changedTo(text);
    return new Composed(change(this.marked), this.escaper, this.placement, text);
  }
}

/** The values that one render has printed. */
export class Placement {
  readonly #values: PrintedValue[] = [];

  /** With `quotesSpanLines`, even the start of a line may lie within quotes. */
  constructor(readonly placer: Placer, readonly escaper: Escaper, readonly quotesSpanLines: boolean) {}

  /** What goes into the text for now. Text that is safe already goes in as it is. */
  mark(value: Value, tag: PrintingTag): string {
    if (value instanceof Composed) return value.marked;
    const isSafe = value instanceof Markup && value.escaper === this.escaper;
    if (isSafe && !(value instanceof Literal || value instanceof Settled)) return value.text;
    checkItems(this.#values.push(new PrintedValue(value, tag)), "the row of escaped values");
    return `\ud800${this.#values.length - 1}\ud801`;
  }

  /** Text that may hold marks, as a safe value. */
  safe(text: string): Markup {
    return MARK.test(text) ? new Composed(text, this.escaper, this) : new Markup(text, this.escaper);
  }

  /** A value that is printed without escaping. The values within it still wait for their place. */
  unresolved(value: Value, tag: PrintingTag): Value {
    return value instanceof Markup && value.isWaiting ? this.mark(value, tag) : value;
  }

  /** The `result` of a block's filter as safe text. `block` is what the filter was given. */
  filtered(block: Value, result: Value): Value {
    return block instanceof Composed && !(result instanceof Markup && result.isWaiting)
      ? block.changedTo(str(result))
      : result;
  }

  valuesIn(text: string): PrintedValue[] {
    return text.split(MARK).filter((_, i) => i % 2 === 1).map((number) => this.#values[Number(number)]);
  }

  /** Whether a mark in `text` stands for a literal of several lines, which would have to be indented with the text. */
  hasLongLiteral(text: string): boolean {
    return this.valuesIn(text).some((value) => value.kind === "literal" && value.text.trim().includes("\n"));
  }

  /** `text` with its values in place. */
  resolve(text: string): string {
    const pieces = text.split(MARK);
    if (pieces.length === 1) return text;
    const texts = [pieces[0]];
    const values: PrintedValue[] = [];
    for (let i = 1; i < pieces.length; i += 2) {
      const value = this.#values[Number(pieces[i])];
      // A mark that this render did not make is half of a surrogate pair, which the encoder reports.
      if (!value) return text;
      const before = texts.at(-1)!;
      const startsLine = !this.quotesSpanLines && value.value instanceof Settled &&
        /^\n? *$/.test(before.slice(Math.max(0, before.lastIndexOf("\n")))) && (before.includes("\n") || i === 1);
      if (startsLine) texts[texts.length - 1] += value.text + pieces[i + 1];
      else {
        value.stoodAlone = false;
        values.push(value);
        texts.push(pieces[i + 1]);
      }
    }
    const placed = values.length > 0 ? this.placer(texts, values) : texts[0];
    values.find(({ value, stoodAlone }) => value instanceof Settled && !stoodAlone)?.refuse(
      "this text holds values that were escaped before a filter changed it, so it is not safe here",
      "apply the filter to each value, or print the text outside quotes",
    );
    checkSize(placed.length, "the output");
    return placed;
  }
}
