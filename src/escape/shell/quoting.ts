// The quotes and expansions within a shell word, and how a value is written in each.
import { MAX_DEPTH, tooDeep } from "../../base.ts";
import { type Printed, replaceEach } from "../../value/mod.ts";
import { type Draft, HOLE, refuseInEscape, refuseUnclosed, Scanner } from "../draft.ts";
import type { Variables } from "./variables.ts";
import { checkArithmetic, EXPANSION, Word } from "./word.ts";

/** What is around an expansion: nothing, double quotes, or a here-document whose delimiter has no quotes. */
type Around = "bare" | "double" | "here";

/** bash looks for `<(…)` within `${…}`, even in double quotes. */
const STARTS_PROCESS = /(?:^|[<>])\(/;

/** A value's text, which a script must be able to hold. */
export function textOf(value: Printed): string {
  return value.text.includes("\0") ? value.refuse("a shell word cannot hold a NUL character") : value.text;
}

/** A shell word with quotes around its start, where it has none. */
export function quoted(word: string): string {
  return word.replace(/^[\w@%+=:,./-]+/, "'$&'");
}

function backslashed(text: string, special: RegExp): string {
  return replaceEach(text, special, (char) => `\\${char}`);
}

/** The text that the shell makes of a word which the escaper has quoted. */
function unquoted(word: string): string {
  return replaceEach(word, /'[^']*'|"'"/g, (part) => part.slice(1, -1));
}

/** Reads the parts of a word. Commands nest in them, and a subclass reads those. */
export abstract class QuotingScanner extends Scanner {
  /** Where the last `$name` ends. A value there must not make the name longer. */
  #nameEnd = -1;

  /** The word that is being read. */
  protected word = new Word();

  /**
   * The values of this word that brace expansion can misread. It takes a double quote within `"${…}"` for the end of
   * the outer quotes, so it heeds a comma or a single quote after that.
   */
  protected exposed: { hole: number; at: number }[] = [];

  constructor(draft: Draft, source: string, protected depth: number, protected readonly variables: Variables) {
    super(draft, source);
  }

  /** Reads commands to the end, or past the parenthesis that closes a substitution. */
  abstract commands(isSubstitution: boolean): void;

  /** A scanner for a text that the shell cuts out before it reads it. */
  protected abstract within(source: string): QuotingScanner;

  protected nested(read: () => void): void {
    if (++this.depth > MAX_DEPTH) throw tooDeep("the shell script");
    read();
    this.depth--;
  }

  /** Gives what `read` passes as a word of its own, which is no part of the word around it. */
  protected collect(read: () => void): Word {
    const outer = this.word;
    const word = this.word = new Word();
    read();
    this.word = outer;
    return word;
  }

  /** Like `take`, for text of the template that is part of the word. */
  protected keep(pattern: RegExp): string {
    const text = this.take(pattern);
    this.word.addText(text);
    return text;
  }

  /** Like `put`, for a value that is part of the word. */
  #putValue(written: string): void {
    this.word.addValue(this.draft.next);
    this.put(written);
  }

  /** Writes the value here, outside any quotes. */
  protected bare(needsQuotes: boolean): void {
    const word = this.draft.next.whole();
    this.word.addValue(this.draft.next, unquoted(word));
    this.put(needsQuotes || this.#extendsName(word) ? quoted(word) : word);
  }

  #extendsName(text: string): boolean {
    return this.at === this.#nameEnd && /^(?:\w|$)/.test(text);
  }

  /** Reads the escape, quotes or expansion here, outside any quotes. False if there is none. */
  protected quotedPart(): boolean {
    if (this.sees(/\\\0/y)) refuseInEscape(this.draft.next);
    if (this.#escape()) return true;
    if (this.take(/'/y)) this.#single();
    else if (this.take(/\$'/y)) this.#withEscapes();
    else if (this.take(/\$?"/y)) this.expanding("double");
    else return this.#expansion("bare");
    return true;
  }

  /** Reads a backslash and the character of the template that it escapes. False if there is none here. */
  #escape(): boolean {
    const escape = this.take(/\\(?!\0)[^]?/y);
    if (escape !== "\\\n") this.word.addText(escape.slice(1));
    return escape !== "";
  }

  /** Moves past the quote that closes a text. `first` is the number of the first hole after the opening one. */
  #close(first: number): void {
    if (this.char !== "") this.at++;
    else if (this.draft.written.length > first) refuseUnclosed(this.draft.values[first]);
  }

  #single(): void {
    const first = this.draft.written.length;
    for (this.keep(/[^'\0]*/y); this.char === HOLE; this.keep(/[^'\0]*/y)) {
      this.#putValue(replaceEach(textOf(this.draft.next), /'/g, `'"'"'`));
    }
    this.#close(first);
  }

  /** `$'…'`. A quote is written by its number, which does not end the text in a shell that lacks this form. */
  #withEscapes(): void {
    const first = this.draft.written.length;
    for (this.keep(/[^'\\\0]*/y); this.char === "\\" || this.char === HOLE; this.keep(/[^'\\\0]*/y)) {
      if (this.sees(/\\(?:c|[0-7]{0,2}|x[\da-f]?|u[\da-f]{0,7})\0/iy)) refuseInEscape(this.draft.next);
      if (this.#escape()) continue;
      this.#putValue(replaceEach(textOf(this.draft.next), /['\\]/g, (char) => char === "'" ? "\\047" : "\\\\"));
    }
    this.#close(first);
  }

  /** Reads past the closing double quote, or to the end of a here-document. `write` replaces the usual escaping. */
  expanding(around: "double" | "here", write?: (value: Printed) => string): void {
    const first = this.draft.written.length;
    const plain = around === "double" ? /[^"\\$`\0]*/y : /[^\\$`\0]*/y;
    for (this.keep(plain); this.char !== "" && this.char !== '"'; this.keep(plain)) {
      const before = this.draft.written.length;
      if (this.#escape() || this.#expansion(around)) {
        if (around === "here") this.#refuseContinuations(before);
        continue;
      }
      const followsBackslash = this.take(/\\/y) !== "";
      const value = this.draft.next;
      const text = write?.(value) ?? backslashed(textOf(value), around === "double" ? /["\\$`]/g : /[\\$`]/g);
      if (this.#extendsName(text)) this.#putValue(around === "double" && !write ? `""${text}` : refuseAfterName(value));
      // The template's backslash stands for itself, so it is doubled where it would escape something.
      else this.#putValue(followsBackslash && /^(?:[\\\n]|$)/.test(text) ? `\\${text}` : text);
    }
    if (around === "double") this.#close(first);
  }

  /** bash joins the continued lines of a here-document before it sees the quotes of a command in it. */
  #refuseContinuations(first: number): void {
    const index = this.draft.written.slice(first).findIndex((text) => /\\(?:\n|$)/.test(text));
    if (index < 0) return;
    this.draft.values[first + index].refuse(
      "the here-document would drop a backslash at the end of a line of this value",
      "assign the value to a variable first",
    );
  }

  /** Reads what starts with `$` or a backquote. False if neither is here. */
  #expansion(around: Around): boolean {
    if (this.take(/`/y)) this.#backquotes(around);
    else if (!this.take(/\$(?:\\\n){0,100}/y)) return false;
    else if (this.char === HOLE) {
      this.draft.next.refuse(
        'the shell would expand a value that stands right after "$"',
        'write \\$ for a dollar sign, or add "| safe" if the value is the name of a variable',
      );
    } else if (this.take(/\(\(/y)) this.arithmetic("()", 2);
    else if (this.take(/\[/y)) this.arithmetic("[]", 1);
    else if (this.take(/\(/y)) this.nested(() => this.commands(true));
    else if (this.take(/\{/y)) this.nested(() => this.#parameter(around));
    else if (this.take(/[A-Za-z_]\w*(?:\\\n\w*){0,100}/y)) this.#nameEnd = this.at;
    else this.take(/[$#\d@*?!-]/y);
    this.word.addText(EXPANSION);
    return true;
  }

  /** The shell takes one level of backslashes out of the text between backquotes, and then reads it as a script. */
  #backquotes(around: Around): void {
    const { draft, at: start } = this;
    const first = draft.written.length;
    while (this.take(/[^`\\]+|\\[^]?/y));
    const escape = around === "double" ? /\\[\\$`"\0]/g : /\\[\\$`\0]/g;
    const script = replaceEach(this.source.slice(start, this.at), escape, (pair) => {
      return pair[1] === HOLE ? refuseInEscape(draft.next) : pair[1];
    });
    this.nested(() => this.within(script).commands(false));
    for (let i = first; i < draft.written.length; i++) {
      // Shells differ on a backslash before these.
      if (/\\\n/.test(draft.written[i]) || (around === "here" && draft.written[i].includes('\\"'))) {
        draft.values[i].refuse("this value cannot stand between backquotes", "write $(...) in their place");
      }
      draft.written[i] = backslashed(draft.written[i], /[\\`]/g);
    }
    this.#close(first);
  }

  /** Reads an arithmetic expression, until `depth` of the pair of `brackets` have closed. */
  protected arithmetic(brackets: string, depth: number): void {
    checkArithmetic(this.#bracketed(brackets, depth));
  }

  /** Reads until `depth` of the pair of `brackets` have closed. Values get no quotes, so the caller must check them. */
  #bracketed([opener, closer]: string, depth: number): Word {
    const start = this.at;
    const read = (): void => {
      while (depth > 0 && this.char !== "") {
        if (this.char === HOLE) {
          const value = this.draft.next;
          if (this.#extendsName(value.text)) refuseAfterName(value);
          // A space keeps a sign from making another operator, as in `n--1` or `${name:-1}`.
          const before = this.source[this.at - 1];
          const joins = opener !== "[" && /^[-+]/.test(value.text) &&
            (before === value.text[0] || (before === ":" && this.at === start));
          if (joins) this.word.addText(" ");
          this.#putValue(joins ? ` ${value.text}` : value.text);
        } else if (!this.#expansion("double") && !this.quotedPart()) {
          depth += this.char === opener ? 1 : this.char === closer ? -1 : 0;
          if (depth > 0) this.word.addText(this.char);
          this.at++;
        }
      }
    };
    return this.collect(() => this.nested(read));
  }

  /** `${name…}`, after the brace. A default or a replacement can be the result, so it counts as part of the word. */
  #parameter(around: Around): void {
    const first = this.draft.written.length;
    const head = this.take(/[#!]?[\w\0]+|!?[@*#]|[-?$!]/y);
    this.fill(head, nameIn);
    const name = this.draft.filled(head, first).replace(/^[#!]/, "");
    if (this.take(/\[/y)) this.variables.checkSubscript(name, this.#bracketed("[]", 1), "reference");
    const operator = this.take(/:?[-=?+]|:|\/\/?/y);
    if (operator === ":") return this.arithmetic("{}", 1);
    const isDefault = /[-=?+]/.test(operator);
    const isResult = isDefault && !operator.endsWith("?");
    if (!isResult) this.collect(() => this.#operand(around, isDefault, operator[0] === "/" ? "/}" : "}"));
    const start = this.word.text.length;
    if (isResult || this.take(/\//y)) this.#operand(around, isDefault, "}");
    if (operator.endsWith("=")) this.variables.checkValue(name, this.word.slice(start));
    this.take(/\}/y);
  }

  /** Reads a default, pattern or replacement within `${…}`, up to one of the characters in `ends`. */
  #operand(around: Around, isDefault: boolean, ends: string): void {
    // Within double quotes, shells differ on what a single quote means here.
    let inSingle = false;
    while (this.char !== "" && !(ends.includes(this.char) && !(inSingle && this.char === "/"))) {
      if (this.keep(/[^}/\\'"$`\0]+|\//y)) continue;
      if (around === "bare") {
        if (!this.quotedPart()) this.bare(!isDefault && /[%/,]/.test(this.draft.next.text));
      } else if (this.sees(/\\\0/y)) refuseInEscape(this.draft.next);
      else if (this.take(/'/y)) inSingle = !inSingle;
      else if (this.take(/"/y)) this.expanding("double", (value) => this.#inInnerQuotes(value));
      else if (this.char === HOLE) this.#putValue(this.#inQuotedParameter(around, isDefault, inSingle));
      else if (!this.#escape()) this.#expansion(around);
    }
  }

  /** The text of a value in quotes within `"${…}"`, where shells differ on escapes. */
  #inInnerQuotes(value: Printed): string {
    if (/["'\\$`{}]/.test(value.text) || STARTS_PROCESS.test(value.text)) refuseInParameter(value);
    if (value.text.includes(",")) this.exposed.push({ hole: this.draft.written.length, at: this.at });
    return textOf(value);
  }

  #inQuotedParameter(around: Around, isDefault: boolean, inSingle: boolean): string {
    const value = this.draft.next;
    if (this.#extendsName(value.text)) refuseAfterName(value);
    if (/^[\w.-]+$/.test(value.text)) return value.text;
    if (isDefault && STARTS_PROCESS.test(value.text)) refuseInParameter(value);
    if (isDefault && !/["'\\$`{}]/.test(value.text)) return textOf(value);
    if (inSingle || around === "here") return refuseInParameter(value);
    if (!isDefault) return inPattern(textOf(value));
    if (value.text.includes("'")) this.exposed.push({ hole: this.draft.written.length, at: this.at });
    return replaceEach(textOf(value), /["'\\$`}]/g, (char) => char === "'" ? `"'"` : `\\${char}`);
  }
}

/**
 * Quotes a pattern or replacement within `"${…}"`. Brace expansion takes the inner quotes for the end of the outer
 * ones, so the characters that it heeds stand outside them, each with a backslash. So does the
 * parenthesis of `<(…)`.
 */
function inPattern(text: string): string {
  if (text === "") return '""';
  return replaceEach(text, /[{},'(]|[^{},'(]+/g, (part) => {
    return /^[{},'(]/.test(part) ? `\\${part}` : `"${backslashed(part, /["\\$`]/g)}"`;
  });
}

function nameIn(value: Printed): string {
  if (/^\w+$/.test(value.text)) return value.text;
  return value.refuse(
    "only letters, digits and underscores can stand in the name of a shell variable",
    'print the name alone, or add "| safe" if the value is shell code',
  );
}

function refuseInParameter(value: Printed): never {
  return value.refuse("shells would differ on this value within ${...}", "assign it to a variable first");
}

function refuseAfterName(value: Printed): never {
  return value.refuse(
    "this value would become part of the name of the variable before it",
    "put braces around that name, as in ${name}",
  );
}
