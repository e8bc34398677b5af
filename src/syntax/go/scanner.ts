import type { Expr, Stmt } from "../../engine/ast.ts";
import { fail } from "../../base.ts";
import { float, int } from "../../value/mod.ts";
import { parseDouble, parseInteger } from "../../go/stdlib/numbers.ts";
import { unquote } from "../../go/stdlib/strings.ts";
import { fitsInt } from "../../go/stdlib/values.ts";
import { apply, constant, Reader } from "../reader.ts";

const BLANKS = " \t\r\n";
const NUMBER =
  /[+-]?(?:0x[\da-f_]*(?:\.[\da-f_]*)?(?:p[+-]?[\d_]*)?|0[ob][\d_]*|[\d_]*(?:\.[\d_]*)?(?:e[+-]?[\d_]*)?)\w*/iy;
let unicodeWord: RegExp | undefined;

/** The text, delimiters, words and literals of a Go template. */
export abstract class Scanner extends Reader {
  readonly opener: string = this.settings.variableStart || "{{";
  readonly closer: string = this.settings.variableEnd || "}}";
  /** Where the action that is being read began, and where its inside did. */
  actionStart = 0;
  #inside = 0;
  /** Whether the text is the inside of one action. */
  isBare = false;

  /** Adds the text up to the next action to `body`, and enters that action. It is false at the end of the template. */
  openAction(body: Stmt[]): boolean {
    const { text, opener } = this;
    for (;;) {
      const start = this.at;
      const found = text.indexOf(opener, start);
      let end = found < 0 ? text.length : found;
      this.at = found < 0 ? end : found + opener.length;
      if (this.match(/-[ \t\r\n]/y)) { while (end > start && BLANKS.includes(text[end - 1])) end--; }
      this.literal(body, text.slice(start, end), { start, end });
      if (found < 0) return false;
      [this.actionStart, this.#inside] = [found, this.at];
      if (!this.take("/*")) return true;
      const close = text.indexOf("*/", this.at);
      if (close < 0) this.refuse('the comment is never closed with "*/"', this.since(found));
      this.at = close + 2;
      if (!this.#atCloser()) this.refuse(`"${this.closer}" must follow the comment at once`);
      this.closeAction("comment");
    }
  }

  #atTrimmingCloser(): boolean {
    const { text, at } = this;
    return text[at + 1] === "-" && BLANKS.includes(text[at]) && text.startsWith(this.closer, at + 2);
  }

  #atCloser(): boolean {
    return this.sees(this.closer) || this.#atTrimmingCloser();
  }

  /** Skips blanks, and tells whether the action ends after them. */
  atActionEnd(): boolean {
    while (BLANKS.includes(this.text[this.at]) && !this.#atTrimmingCloser()) this.at++;
    if (this.at < this.text.length) return this.#atCloser();
    if (this.isBare) return true;
    const where = { start: this.actionStart, end: this.actionStart + this.opener.length };
    return this.refuse(`"${this.opener}" is never closed with "${this.closer}"`, where);
  }

  /** Leaves the action, and gives the offset of its end. */
  closeAction(kind: string): number {
    if (!this.atActionEnd()) this.unexpected(`"${this.closer}"`);
    this.parts.push({ kind, text: this.text.slice(this.#inside, this.at) });
    const trims = this.#atTrimmingCloser();
    const end = this.at += this.closer.length + (trims ? 2 : 0);
    if (trims) this.match(/[ \t\r\n]+/y);
    return end;
  }

  /** The letters, digits and underscores here, which may be none. */
  word(): string {
    let word = this.match(/\w*/y)!;
    if (this.text[this.at] > "\x7f") word += this.match(unicodeWord ??= new RegExp("[\\p{L}\\p{Nd}_]*", "uy"));
    return word;
  }

  /** Refuses what may not touch the word just read. */
  endWord(): void {
    if (this.peek(/[ \t\r\n.,|:()]|$/y) !== undefined || this.sees(this.closer)) return;
    const hint = this.sees("-") ? 'reach a key with "-" in it through index, as in: index . "a-b"' : undefined;
    this.refuse(`unexpected ${JSON.stringify(this.peek(/./suy))} after a name`, undefined, hint);
  }

  string(): string | undefined {
    const start = this.at;
    if (this.take("`")) {
      const inside = this.match(/[^`]*/y)!;
      if (!this.take("`")) this.refuse("the string is never closed", { start, end: start + 1 });
      return inside.replaceAll("\r", "");
    }
    if (!this.sees('"')) return undefined;
    return unquote(this.#quoted('"'), '"', false) ?? this.refuse("the string has a bad escape", this.since(start));
  }

  #quoted(mark: string): string {
    const start = this.at++;
    for (let escaped = false; escaped || !this.take(mark); this.at++) {
      const char = this.text[this.at] ?? "\n";
      if (char === "\n") this.refuse("the quote is not closed on its line", { start, end: start + 1 });
      escaped = !escaped && char === "\\";
    }
    return this.text.slice(start + 1, this.at - 1);
  }

  /** A string, character or number. */
  constant(): Expr | undefined {
    const start = this.at;
    const text = this.string();
    if (text !== undefined) return constant(text, this.since(start));
    if (this.sees("'")) {
      const [char, more] = unquote(this.#quoted("'"), "'", true) ?? "";
      if (!char || more) {
        this.refuse("single quotes hold one character", this.since(start), "a string takes double quotes");
      }
      return constant(char.toWellFormed().codePointAt(0)!, this.since(start));
    }
    return this.peek(/[+-]|\.?\d/y) ? this.#number() : undefined;
  }

  #number(): Expr {
    const start = this.at;
    const written = this.match(NUMBER)!;
    const where = this.since(start);
    const whole = parseInteger(written);
    if (whole !== undefined && fitsInt(whole)) return constant(int(whole), where);
    const tooLarge = "the number is too large for an int";
    // Go reads one that fits an unsigned int, and fails only if it is used.
    if (whole !== undefined) {
      return whole >> 64n ? this.refuse(tooLarge, where) : apply(() => fail(tooLarge), [], where);
    }
    const value = /[.ep]/i.test(written) ? parseDouble(written) : undefined;
    return value === undefined ? this.refuse(`"${written}" is not a number`, where) : constant(float(value), where);
  }
}
