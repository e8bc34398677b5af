// The values that one render prints, each represented by a placeholder until the output is complete.
import { checkItems, checkSize, InlayError, type Span } from "../../base.ts";
import type { Placeholders, PrintingTag } from "../../engine/placeholders.ts";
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
  truthy,
  type Value,
} from "../../value/mod.ts";
import { Composed, Derived, JoinableLiteral, type Table } from "./texts.ts";

/** A placeholder: the number of a value between two lone high surrogates, which decoded text never contains. */
const PLACEHOLDER = /\ud800(\d+)\ud801/;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, "g");

export class PrintedValue implements Printed {
  readonly kind: Printed["kind"];
  readonly value: Value;
  readonly text: string;
  /** The text came out of a filter, and may be lines of the output language. */
  readonly isDerived: boolean;
  /** The placer has asked for the value as one literal. */
  stoodAlone = false;
  readonly #whole: string | undefined;

  constructor(value: Value, public tag: PrintingTag) {
    this.isDerived = value instanceof Derived;
    this.value = value = value instanceof Derived ? value.real : value;
    this.kind = value instanceof Literal ? "literal" : tag.isFixed ? "fixed" : "data";
    // Takes the text of a container now, as the template may later change a list or dict, or use up a generator.
    const kept = value instanceof Stream ? collect(value.iterate()) : value;
    if (value instanceof Literal) this.#whole = tag.indent(value.text);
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

export class PlaceholderTable implements Placeholders, Table {
  readonly reads: (Composed | Derived)[] = [];
  readonly #values: PrintedValue[] = [];
  /** The tag that stands in for a value that no tag printed, as `v` in `m() ~ v`. */
  readonly #plainTag: PrintingTag;
  /** The values that have `#plainTag`. The next tag to print composed text claims them, so that errors point at it. */
  #unclaimed: PrintedValue[] = [];

  constructor(readonly placer: Placer, readonly escaper: Escaper, span: Span) {
    this.#plainTag = { span, escaper, isFixed: false, indentedBy: undefined, indent: String, print: str };
  }

  print(value: Value, tag: PrintingTag): string {
    const parts = partsOf(value);
    if (!parts) return this.add(value, tag);
    for (const each of this.#unclaimed.splice(0)) each.tag = { ...each.tag, span: tag.span };
    return parts.marked;
  }

  printRaw(value: Value, tag: PrintingTag): Value {
    if (value instanceof Derived) return this.print(value.parts ?? value, tag);
    return value instanceof Composed || value instanceof Literal ? this.print(value, tag) : value;
  }

  placeholderFor(value: Value): string {
    const parts = partsOf(value);
    if (parts) return parts.marked;
    const placeholder = this.add(value, this.#plainTag);
    this.#unclaimed.push(this.#values.at(-1)!);
    return placeholder;
  }

  add(value: Value, tag: PrintingTag): string {
    checkItems(this.#values.push(new PrintedValue(value, tag)), "the row of escaped values");
    return `\ud800${this.#values.length - 1}\ud801`;
  }

  join(parts: readonly Value[]): Composed {
    // Empty text gets no placeholder. Templates often build text by adding to "".
    const marked = parts.map((part) => part === "" ? "" : this.placeholderFor(part));
    const joined = new Composed(marked.reduce(append), this);
    joined.isTrue = parts.some((part) =>
      typeof part === "string" || part instanceof Markup ? truthy(part) : str(part) !== ""
    );
    return joined;
  }

  slice(marked: string, start: number, end: number): Composed | undefined {
    let [at, result] = [0, ""];
    for (const [i, piece] of marked.split(PLACEHOLDER).entries()) {
      const { length } = i % 2 === 0 ? piece : this.#values[Number(piece)].text;
      if (i % 2 === 0) result += piece.slice(Math.max(0, start - at), Math.max(0, end - at));
      else if (at >= start && at + length <= end) result += `\ud800${piece}\ud801`;
      else if (at < end && at + length > start) return undefined;
      at += length;
    }
    return this.safe(result);
  }

  valuesIn(marked: string): PrintedValue[] {
    return Array.from(marked.matchAll(PLACEHOLDERS), ([, number]) => this.#values[Number(number)]);
  }

  areIn(text: string): boolean {
    return PLACEHOLDER.test(text);
  }

  safe(text: string): Composed {
    return new Composed(text, this);
  }

  literal(text: string): Markup {
    return new JoinableLiteral(text, this);
  }

  asBlock(result: Value): Markup {
    if (result instanceof Composed || result instanceof Literal) return result;
    if (!(result instanceof Derived)) return new Derived(str(result), this, true);
    return new Derived(result.real, this, true, () => result.parts);
  }

  plain(text: string): string {
    return this.areIn(text) ? this.safe(text).text : text;
  }

  realText(marked: string): string {
    return this.replaceIn(marked, ({ text }) => text);
  }

  /** Replaces each placeholder in `marked` by the result of `replacement`. Placeholders of other renders stay. */
  replaceIn(marked: string, replacement: (value: PrintedValue, placeholder: string) => string): string {
    return replaceEach(marked, PLACEHOLDERS, (placeholder, number) => {
      const value = this.#values[Number(number)];
      return value ? replacement(value, placeholder) : placeholder;
    });
  }

  indentLiterals(marked: string, margin: string): string {
    return this.replaceIn(marked, ({ value, text, tag }, placeholder) => {
      if (!(value instanceof Literal) || !text.includes("\n")) return placeholder;
      const indented = this.add(value.with(replaceEach(text, /\n(?=[^\n])/g, `\n${margin}`)), {
        ...tag,
        indentedBy: tag.indentedBy ?? "filter",
      });
      const isFollowed = text.endsWith("\n") &&
        /[^\n]/.test(marked.charAt(marked.indexOf(placeholder) + placeholder.length));
      return isFollowed ? indented + margin : indented;
    });
  }

  place(text: string, into = text): string {
    const pieces = text.split(PLACEHOLDER);
    const texts = pieces.filter((_, i) => i % 2 === 0);
    const values = pieces.filter((_, i) => i % 2 === 1).map((number) => this.#values[Number(number)]);
    // A placeholder that this render did not make is half of a surrogate pair, which the encoder reports.
    if (values.length === 0 || values.includes(undefined!)) return into;
    const written = this.placer(texts, values);
    let next = 0;
    const placed = replaceEach(into, PLACEHOLDERS, () => written[next++] ?? "");
    values.find((value, i) => isQuotedCode(value, texts[i], i === 0))?.refuse(
      "a filter changed this text, which holds printed values, so it would be quoted as one value",
      'if it is meant as lines of the output, end it with "| safe", or apply the filter to each value',
    );
    for (const { stoodAlone, tag } of values) if (stoodAlone) tag.ifWhole?.();
    checkSize(placed.length, "the output");
    return placed;
  }
}

/** `value` as template text with placeholders, or `undefined` if it is printed as one value. */
function partsOf(value: Value): Composed | undefined {
  return value instanceof Composed ? value : value instanceof Derived && value.isSafe ? value.parts : undefined;
}

/** Whether filtered text of several words starts a line and was quoted whole, which its author cannot have meant. */
function isQuotedCode({ isDerived, stoodAlone, text }: PrintedValue, before: string, isFirst: boolean): boolean {
  const line = before.slice(before.lastIndexOf("\n") + 1);
  return isDerived && stoodAlone && /\s/.test(text) && line.trim() === "" && (isFirst || before.includes("\n"));
}
