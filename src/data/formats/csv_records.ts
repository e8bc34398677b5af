// Splits delimited text into records of cells, with the quoting that spreadsheets write.
import { cleanText } from "./reading.ts";

/** A quote that spoils its record. */
export interface QuoteFault {
  readonly at: number;
  readonly problem: string;
}

const QUOTE = 34;
const NEWLINE = 10;
const RETURN = 13;
const SPACE = 32;

/** Walks the records of a text. Its fields describe the record that `next` read last. */
export class Records {
  /** One list serves for all records, so a caller that keeps it must copy it. */
  readonly cells: string[] = [];
  /** The offset at which the record begins. */
  start = 0;
  /** Whether an empty record was skipped to reach this one. */
  afterGap = false;
  /** Whether a cell that is not in quotes holds one, as happens when the delimiter is wrong. */
  hasLooseQuote = false;
  /** The first fault met so far. Reading goes on past it, so that a wrong delimiter can be tried. */
  fault: QuoteFault | undefined;
  readonly #text: string;
  readonly #delimiter: number;
  readonly #trims: boolean;
  #at: number;

  /** `trims` drops the white space around cells that are not in quotes. */
  constructor(text: string, delimiter: string, from: number, trims = false) {
    this.#trims = trims;
    this.#text = text;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#at = from;
  }

  /** Moves to the next record that has something in it, and tells whether there was one. */
  next(): boolean {
    for (this.afterGap = false; this.#at < this.#text.length; this.afterGap = true) {
      this.start = this.#at;
      this.hasLooseQuote = false;
      const { cells } = this;
      let count = 0;
      let end: number;
      do {
        cells[count++] = this.#quoted() ?? this.#plain();
        end = this.#text.charCodeAt(this.#at++);
      } while (end === this.#delimiter);
      if (end === RETURN && this.#text.charCodeAt(this.#at) === NEWLINE) this.#at++;
      if (cells.length > count) cells.length = count;
      if (cells.some(isFilled)) return true;
    }
    return false;
  }

  #endsCell(at: number): boolean {
    const code = this.#text.charCodeAt(at);
    return code === this.#delimiter || code === NEWLINE || code === RETURN || at >= this.#text.length;
  }

  #afterSpaces(at: number): number {
    while (this.#delimiter !== SPACE && this.#text.charCodeAt(at) === SPACE) at++;
    return at;
  }

  #plain(): string {
    const start = this.#at;
    let at = start;
    for (; !this.#endsCell(at); at++) if (this.#text.charCodeAt(at) === QUOTE) this.hasLooseQuote = true;
    this.#at = at;
    const cell = this.#text.slice(start, at);
    return this.#trims ? cell.trim() : cell;
  }

  /** The cell that starts here, if it is in quotes. Spaces outside them are no part of it. */
  #quoted(): string | undefined {
    const text = this.#text;
    const open = this.#afterSpaces(this.#at);
    if (text.charCodeAt(open) !== QUOTE) return undefined;
    let close = text.indexOf('"', open + 1);
    let doubled = false;
    for (; close >= 0 && text.charCodeAt(close + 1) === QUOTE; doubled = true) close = text.indexOf('"', close + 2);
    const end = close < 0 ? -1 : this.#afterSpaces(close + 1);
    if (close < 0 || !this.#endsCell(end)) {
      const problem = close < 0 ? "the quote is never closed" : "the quote is not closed at the end of its cell";
      this.fault ??= { at: open, problem };
      return undefined;
    }
    this.#at = end;
    const cell = cleanText(text.slice(open + 1, close));
    return doubled ? cell.replaceAll('""', '"') : cell;
  }
}

export function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}
