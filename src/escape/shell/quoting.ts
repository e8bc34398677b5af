// The quotes and expansions within a shell word, and how a value is written in each.
import { MAX_DEPTH, tooDeep } from "../../base.ts";
import { type Printed, replaceEach } from "../../value/mod.ts";
import { type Draft, HOLE, refuseInEscape, refuseUnclosed, Scanner } from "../draft.ts";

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

/** Reads the parts of a word. Commands nest in them, and a subclass reads those. */
export abstract class QuotingScanner extends Scanner {
  /** Where the last `$name` ends. A value there must not make the name longer. */
  #nameEnd = -1;

  constructor(draft: Draft, source: string, protected depth: number) {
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

  /** Writes the value here, outside any quotes. */
  protected bare(needsQuotes: boolean): void {
    const word = this.draft.next.whole();
    this.put(needsQuotes || this.#extendsName(word) ? quoted(word) : word);
  }

  #extendsName(text: string): boolean {
    return this.at === this.#nameEnd && /^(?:\w|$)/.test(text);
  }

  /** Reads the escape, quotes or expansion here, outside any quotes. False if there is none. */
  protected quotedPart(): boolean {
    if (this.sees(/\\\0/y)) refuseInEscape(this.draft.next);
    if (this.take(/\\[^]?/y)) return true;
    if (this.take(/'/y)) this.#single();
    else if (this.take(/\$'/y)) this.#withEscapes();
    else if (this.take(/"/y)) this.expanding("double");
    else return this.#expansion("bare");
    return true;
  }

  /** Moves past the quote that closes a text. `first` is the number of the first hole after the opening one. */
  #close(first: number): void {
    if (this.char !== "") this.at++;
    else if (this.draft.written.length > first) refuseUnclosed(this.draft.values[first]);
  }

  #single(): void {
    const first = this.draft.written.length;
    this.fill(this.take(/[^']*/y), (value) => replaceEach(textOf(value), /'/g, `'"'"'`));
    this.#close(first);
  }

  /** `$'…'`. A quote is written by its number, which does not end the text in a shell that lacks this form. */
  #withEscapes(): void {
    const first = this.draft.written.length;
    while (this.take(/[^'\\\0]*/y), this.char === "\\" || this.char === HOLE) {
      if (this.sees(/\\(?:c|[0-7]{0,2}|x[\da-f]?|u[\da-f]{0,7})\0/iy)) refuseInEscape(this.draft.next);
      if (this.take(/\\[^]?/y)) continue;
      this.put(replaceEach(textOf(this.draft.next), /['\\]/g, (char) => char === "'" ? "\\047" : "\\\\"));
    }
    this.#close(first);
  }

  /** Reads past the closing double quote, or to the end of a here-document. `write` replaces the usual escaping. */
  expanding(around: "double" | "here", write?: (value: Printed) => string): void {
    const first = this.draft.written.length;
    const plain = around === "double" ? /[^"\\$`\0]*/y : /[^\\$`\0]*/y;
    while (this.take(plain), this.char !== "" && this.char !== '"') {
      const before = this.draft.written.length;
      if (this.take(/\\(?!\0)[^]?/y) || this.#expansion(around)) {
        if (around === "here") this.#refuseContinuations(before);
        continue;
      }
      const followsBackslash = this.take(/\\/y) !== "";
      const value = this.draft.next;
      const text = write?.(value) ?? backslashed(textOf(value), around === "double" ? /["\\$`]/g : /[\\$`]/g);
      if (this.#extendsName(text)) this.put(around === "double" && !write ? `""${text}` : refuseAfterName(value));
      // The template's backslash stands for itself, so it is doubled where it would escape something.
      else this.put(followsBackslash && /^(?:[\\\n]|$)/.test(text) ? `\\${text}` : text);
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
    } else if (this.take(/\(\(/y)) this.arithmetic("(", ")", 2);
    else if (this.take(/\[/y)) this.arithmetic("[", "]", 1);
    else if (this.take(/\(/y)) this.nested(() => this.commands(true));
    else if (this.take(/\{/y)) this.nested(() => this.#parameter(around));
    else if (this.take(/[A-Za-z_]\w*(?:\\\n\w*){0,100}/y)) this.#nameEnd = this.at;
    else this.take(/[$#]/y);
    return true;
  }

  /** The shell takes one level of backslashes out of the text between backquotes, and then reads it as a script. */
  #backquotes(around: Around): void {
    const { draft, at: start } = this;
    const first = draft.written.length;
    while (this.take(/[^`\\]*/y), this.char === "\\") this.at += 2;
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

  /** Reads until `depth` brackets have closed. The shell evaluates what stands here, whatever its quotes. */
  protected arithmetic(opener: string, closer: string, depth: number): void {
    this.nested(() => {
      while (depth > 0 && this.char !== "") {
        if (this.char === HOLE) this.put(this.#integer());
        else if (!this.#expansion("double")) {
          depth += this.char === opener ? 1 : this.char === closer ? -1 : 0;
          this.at++;
        }
      }
    });
  }

  #integer(): string {
    const value = this.draft.next;
    if (this.#extendsName(value.text)) refuseAfterName(value);
    if (/^[-+]?(?:0|[1-9]\d*|0[xX][\da-fA-F]+)$/.test(value.text)) return value.text;
    return value.refuse(
      "only a whole number without leading zeros can stand in shell arithmetic",
      'add "| int", or "| safe" if the value is an expression',
    );
  }

  /** `${name…}`, after the brace. */
  #parameter(around: Around): void {
    this.fill(this.take(/[#!]?[\w\0]+|[-@*#?$!]/y), (value) => nameIn(value));
    if (this.take(/\[/y)) this.fill(this.take(/[^\]}]*\]?/y), (value) => nameIn(value));
    const isDefault = this.take(/:?[-=?+]/y) !== "";
    if (!isDefault && this.take(/:/y)) return this.arithmetic("{", "}", 1);
    // Within double quotes, shells differ on what a single quote means here.
    let inSingle = false;
    while (this.take(/[^}\\'"$`\0]*/y), this.char !== "" && !this.take(/\}/y)) {
      if (around === "bare") {
        if (!this.quotedPart()) this.bare(!isDefault && /[%/,]/.test(this.draft.next.text));
      } else if (this.sees(/\\\0/y)) refuseInEscape(this.draft.next);
      else if (this.take(/'/y)) inSingle = !inSingle;
      else if (this.take(/"/y)) this.expanding("double", inertIn);
      else if (this.char === HOLE) this.put(this.#inQuotedParameter(around, isDefault, inSingle));
      else if (!this.take(/\\[^]?/y)) this.#expansion(around);
    }
  }

  #inQuotedParameter(around: Around, isDefault: boolean, inSingle: boolean): string {
    const value = this.draft.next;
    if (this.#extendsName(value.text)) refuseAfterName(value);
    if (/^[\w.-]+$/.test(value.text)) return value.text;
    if (STARTS_PROCESS.test(value.text)) refuseInParameter(value);
    if (isDefault && !/["'\\$`{}]/.test(value.text)) return textOf(value);
    if (inSingle || around === "here") return refuseInParameter(value);
    if (!isDefault) return `"${backslashed(textOf(value), /["\\$`]/g)}"`;
    return replaceEach(textOf(value), /["'\\$`}]/g, (char) => char === "'" ? `"'"` : `\\${char}`);
  }
}

function nameIn(value: Printed): string {
  if (/^\w+$/.test(value.text)) return value.text;
  return value.refuse(
    "only letters, digits and underscores can stand in the name or index of a shell variable",
    "assign the value to a variable first",
  );
}

/** The text of a value in quotes within `"${…}"`, where shells differ on escapes. */
function inertIn(value: Printed): string {
  return /["'\\$`{}]/.test(value.text) || STARTS_PROCESS.test(value.text) ? refuseInParameter(value) : textOf(value);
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
