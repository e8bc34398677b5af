import { checkSize } from "../../base.ts";
import { countCodePoints } from "../../value/mod.ts";

/** YAML text as it is being laid out. Every choice of where to fold depends on the column reached so far. */
export class Page {
  text = "";
  #column = 0;
  /** Whether the next token needs no space before it. */
  #spaced = true;
  #atMargin = true;

  constructor(readonly step: number, readonly width: number) {}

  /** Whether the line holds nothing yet but indentation and the marks `-`, `?` and `:`. */
  get atMargin(): boolean {
    return this.#atMargin;
  }

  get isFull(): boolean {
    return this.#column > this.width;
  }

  /** Adds text that holds no line break, directly after what is there. */
  put(text: string): void {
    checkSize(this.text.length + text.length);
    this.text += text;
    this.#column += countCodePoints(text);
    this.#spaced = this.#atMargin = false;
  }

  /** Adds text, set apart from what is there. */
  token(text: string): void {
    this.put(this.#spaced ? text : ` ${text}`);
  }

  /** Adds a bracket, which the first item follows directly. */
  open(bracket: string): void {
    this.token(bracket);
    this.#spaced = true;
  }

  /** Adds `-`, `?` or `:` at `indent`. A nested block collection may start on the same line. */
  mark(mark: string, indent: number): void {
    this.moveTo(indent);
    this.token(mark);
    this.#atMargin = true;
  }

  /** Adds line breaks. */
  breaks(breaks: string): void {
    this.put(breaks);
    this.#column = 0;
    this.#spaced = this.#atMargin = true;
  }

  /** Goes to the column `indent`, on a new line unless this one still has room for it. */
  moveTo(indent: number): void {
    if (!this.#atMargin || this.#column > indent || (this.#column === indent && !this.#spaced)) this.breaks("\n");
    this.put(" ".repeat(indent - this.#column));
    this.#spaced = this.#atMargin = true;
  }
}
