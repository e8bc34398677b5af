// Escaping that knows where a tag stands. Each printed value leaves a mark in the text, and when the whole output is
// there, the language's placer writes the values in place of the marks.
import { checkItems, checkSize, InlayError, type Span } from "../base.ts";
import {
  collect,
  type Escaper,
  Literal,
  Markup,
  type Placer,
  type Printed,
  replaceEach,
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

  constructor(readonly value: Value, readonly tag: PrintingTag) {
    this.kind = value instanceof Literal ? "literal" : tag.isFixed ? "fixed" : "data";
    // The template may yet change a list or dict, or use up a generator.
    const kept = value instanceof Stream ? collect(value.iterate()) : value;
    if (value instanceof Literal) this.#whole = tag.indent(value.text);
    else if (typeof kept === "object") this.#whole = tag.escaper(kept);
    this.text = typeof kept === "string" ? kept : tag.print(kept);
  }

  get indentedBy(): Printed["indentedBy"] {
    return this.tag.indentedBy;
  }

  whole(): string {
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

/** The text of a macro or block. Printed as it is, its values are placed in the text around it; else, on their own. */
class Composed extends Markup {
  constructor(readonly marked: string, escaper: Escaper, readonly placement: Placement, text?: string) {
    super("", escaper);
    Object.defineProperty(this, "text", { get: () => text ??= placement.resolve(marked) });
  }

  /** After `trim` or `indent` the values still wait for their place, since the same can be done around the marks. */
  override with(text: string): Markup {
    const margin = (lines: string): number => (/\n( *)[^ \n]/.exec(lines) ?? /^( *)/.exec(lines)!)[1].length;
    const padding = " ".repeat(Math.max(0, margin(text) - margin(this.text)));
    const indent = (lines: string): string => replaceEach(lines, /\n(?=[^\n])/g, `\n${padding}`);
    const change = [(lines: string) => lines.trim(), indent, (lines: string) => padding + indent(lines)]
      .find((each) => each(this.text) === text);
    if (!change || (padding !== "" && this.placement.hasLongLiteral(this.marked))) return super.with(text);
    return new Composed(change(this.marked), this.escaper, this.placement, text);
  }
}

/** The values that one render has printed. */
export class Placement {
  readonly #values: PrintedValue[] = [];

  constructor(readonly placer: Placer, readonly escaper: Escaper) {}

  /** What goes into the text for now. Text that is safe already goes in as it is. */
  mark(value: Value, tag: PrintingTag): string {
    if (value instanceof Composed) return value.marked;
    if (value instanceof Markup && value.escaper === this.escaper && !(value instanceof Literal)) return value.text;
    checkItems(this.#values.push(new PrintedValue(value, tag)), "the row of escaped values");
    return `\ud800${this.#values.length - 1}\ud801`;
  }

  /** Text that may hold marks, as a safe value. */
  safe(text: string): Markup {
    return MARK.test(text) ? new Composed(text, this.escaper, this) : new Markup(text, this.escaper);
  }

  /** The text of a value that is printed without escaping, with its marks if it has any. */
  unresolved(value: Value): Value {
    return value instanceof Composed ? value.marked : value;
  }

  /** Whether a mark in `text` stands for a literal of several lines, which would have to be indented with the text. */
  hasLongLiteral(text: string): boolean {
    return text.split(MARK).some((piece, i) => {
      const value = i % 2 === 1 ? this.#values[Number(piece)] : undefined;
      return value?.kind === "literal" && value.text.trim().includes("\n");
    });
  }

  /** `text` with its values in place. */
  resolve(text: string): string {
    const pieces = text.split(MARK);
    if (pieces.length === 1) return text;
    const values = pieces.filter((_, i) => i % 2 === 1).map((number) => this.#values[Number(number)]);
    // A mark that this render did not make is half of a surrogate pair, which the encoder reports.
    if (values.includes(undefined!)) return text;
    const placed = this.placer(pieces.filter((_, i) => i % 2 === 0), values);
    checkSize(placed.length, "the output");
    return placed;
  }
}
