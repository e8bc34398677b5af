// A shell word as a command receives it, and the checks for places where bash evaluates that text once more.
import type { Printed } from "../../value/mod.ts";
import { HOLE } from "../draft.ts";

/** Stands in a word's text for the result of an expansion, which is unknown until the script runs. */
export const EXPANSION = "\x01";

/** A printed value, and where its text lies in a word. */
interface Part {
  readonly value: Printed;
  readonly start: number;
  readonly end: number;
}

/** A word, or a slice of one, after quote removal. */
export class Word {
  /** The text, with the printed values in it. */
  text = "";
  /** `text` with a hole for each character of a value. Syntax that is found here is the template's own. */
  mask = "";
  /** The word as the template spells it, with its quotes and a hole for each value. Empty for a slice. */
  source = "";
  /** The template has a `{` in it outside any quotes, which may start a brace expansion. */
  hasBrace = false;
  /** The words between the parentheses, if the word assigns an array literal, as `name=(a b)` does. */
  elements: Word[] | undefined;
  #parts: Part[] = [];

  addText(text: string): void {
    this.text += text;
    this.mask += text;
  }

  addValue(value: Printed, text = value.text): void {
    this.#parts.push({ value, start: this.text.length, end: this.text.length + text.length });
    this.text += text;
    this.mask += HOLE.repeat(text.length);
  }

  /** An empty value at either end belongs to the slice. */
  slice(from: number, to = this.text.length): Word {
    const word = new Word();
    word.text = this.text.slice(from, to);
    word.mask = this.mask.slice(from, to);
    word.#parts = this.#parts
      .filter(({ start, end }) => start === end ? from <= start && end <= to : from < end && start < to)
      .map(({ value, start, end }) => ({ value, start: Math.max(start, from) - from, end: Math.min(end, to) - from }));
    return word;
  }

  /** Refuses the first value whose text in this word fails `isAllowed`. `start` is where that text starts. */
  require(isAllowed: (text: string, start: number) => boolean, message: string, hint: string): void {
    this.#parts.find(({ start, end }) => !isAllowed(this.text.slice(start, end), start))?.value.refuse(message, hint);
  }

  /** The offset of the template's own `]` that closes the `[` at `open`, or the word's length if none does. */
  closingBracket(open: number): number {
    let depth = 0;
    for (let at = open; at < this.mask.length; at++) {
      if (this.mask[at] === "[") depth++;
      else if (this.mask[at] === "]" && --depth === 0) return at;
    }
    return this.mask.length;
  }
}

/** Whether bash reads `text` as the number that it spells. A leading zero would make it octal. */
export function isWholeNumber(text: string): boolean {
  return /^[-+]?(?:0|[1-9]\d*|0[xX][\da-fA-F]+)$/.test(text);
}

/** Checks an arithmetic expression. Quotes do not protect a value there: `'a[$(cmd)]'` runs the command. */
export function checkArithmetic(word: Word): void {
  word.require(
    isWholeNumber,
    "only a whole number without leading zeros can stand in shell arithmetic",
    'add "| int", or "| safe" if the value is an expression',
  );
  word.require(
    (text, start) => !/^[-+]/.test(text) || word.text[start - 1] !== text[0],
    'the sign of this number would make "--" or "++" with the operator before it',
    "put a space before the tag, within quotes",
  );
}

/** Checks the name of a variable, without any subscript. */
export function checkName(word: Word): void {
  // A name that is all digits is a positional parameter.
  const startsBadly = /^(?:$|\d+[A-Za-z_])/.test(word.text);
  word.require(
    (text, start) => /^\w*$/.test(text) && !(start === 0 && startsBadly),
    "only a name of letters, digits and underscores can stand for a shell variable",
    'print the name alone, or add "| safe" if the value is shell code',
  );
}

/** Checks a word that bash expands a second time, after it has removed the quotes. */
export function checkExpandedTwice(word: Word): void {
  word.require(
    (text) => !/[\s'"\\$`()<>{}[\]*?~;&|#!]/.test(text),
    "bash would expand this value a second time, without its quotes",
    'write an array as name=(...) with no quotes around the parentheses, and ">&file" as ">file 2>&1"',
  );
}
