// Where a shell word ends, and the quotes that a value needs so that the word does not turn into syntax.
import { HOLE } from "../draft.ts";
import { quoted, QuotingScanner } from "./quoting.ts";
import { EXPANSION, type Word } from "./word.ts";

const KEYWORDS = /^(?:if|then|elif|else|fi|while|until|for|select|in|do|done|case|esac|function|time|coproc)$/;
const SUBSCRIPTED_NAME = /[A-Za-z_\0][\w\0]*\[/y;
export const WORD_END = /[ \t\n;&|<>()]|$/y;

/** Where a word stands, if that changes how far it reaches or what the shell takes for syntax in it. */
type Place = "command" | "argument" | "element" | "regex";

/** Reads whole words. A subclass reads the commands that they make. */
export abstract class WordScanner extends QuotingScanner {
  /** Moves past blanks, line breaks and comments. */
  protected abstract skipSpace(): void;

  /** Reads a word, with any array literal that it assigns. */
  protected readWord(place: Place): Word {
    const { at: start, exposed: outer } = this;
    this.exposed = [];
    const word = this.collect(() => this.#parts(place));
    word.source = this.source.slice(start, this.at);
    this.#checkExposed(word);
    this.exposed = outer;
    return word;
  }

  /** Reads to the end of the word. */
  #parts(place: Place): void {
    const start = this.at;
    const hasSubscript = place === "element" ? this.char === "[" : place === "command" && this.sees(SUBSCRIPTED_NAME);
    if (hasSubscript) this.#group("[]", place);
    for (;;) {
      if (!this.sees(WORD_END) || (place === "regex" && this.char === "|")) this.#part(place);
      else if (this.take(/[<>]\(/y)) {
        this.nested(() => this.commands(true));
        this.word.addText(EXPANSION);
      } else if (this.char !== "(") break;
      else if (place === "regex" || this.#startsExtendedPattern(place, start)) this.#group("()", place);
      else if (this.at > start && this.source[this.at - 1] === "=") this.nested(() => this.#elements());
      else break;
    }
    // A stray operator must not stop the scan.
    if (this.at === start) this.keep(/[^]/y);
  }

  /** Refuses an exposed value if brace expansion would find a brace to go with it in the `word` just read. */
  #checkExposed(word: Word): void {
    if (this.exposed.length === 0) return;
    const { hole, at } = this.exposed.find(({ hole }) => this.draft.written[hole].includes("'")) ?? this.exposed[0];
    // After a single quote, brace expansion is wrong about all the later quotes.
    const rest = this.draft.written[hole].includes("'") ? this.source.slice(at + 1, this.at) : "";
    if (!word.hasBrace && !/(?<!\$)\{/.test(this.draft.filled(rest, hole + 1))) return;
    this.draft.values[hole].refuse(
      "within ${...}, this value would change how bash expands the braces of the word",
      "assign it to a variable first",
    );
  }

  /** Whether the parenthesis here belongs to a pattern such as `@(a|b)`. At a command, `!(…)` negates a subshell. */
  #startsExtendedPattern(place: Place, start: number): boolean {
    return this.at > start && this.sees(/[?*+@!]\((?!\))/y, this.at - 1) &&
      !(place === "command" && this.at === start + 1);
  }

  /** Reads a value, quotes, an expansion, or plain text up to a bracket. The value gets quotes where it needs them. */
  #part(place: Place): void {
    if (this.char === HOLE) {
      const { text } = this.draft.next;
      this.bare((place === "regex" && /[.+]/.test(text)) || (/,|\.\./.test(text) && this.word.hasBrace));
    } else if (!this.quotedPart()) {
      const text = this.keep(/[^ \t\n;&|<>()[\]\0\\'"`$]+|[^]/y);
      this.word.hasBrace ||= text.includes("{");
    }
  }

  /** Reads past the first of `brackets` and its partner. Blanks and operators between them do not end the word. */
  #group([opener, closer]: string, place: Place): void {
    let depth = 0;
    while (this.char !== "") {
      const { char } = this;
      this.#part(place);
      if (char === opener) depth++;
      else if (char === closer && --depth === 0) return;
    }
  }

  /** Reads an array literal, from its opening parenthesis. */
  #elements(): void {
    const elements = this.word.elements ??= [];
    this.at++;
    for (this.skipSpace(); this.char !== "" && !this.take(/\)/y); this.skipSpace()) {
      elements.push(this.readWord("element"));
    }
  }

  /**
   * Adds quotes where a value would make the word just read a keyword, an assignment or a file descriptor. `first` is
   * the number of the first hole in its `source`.
   */
  protected quoteSyntax(source: string, first: number, startsCommand: boolean, followsExec: boolean): void {
    const { draft } = this;
    // Only the first part of a word, up to a quote or an equals sign, can be any of these.
    const [head] = /^[\w+\0]*/.exec(source)!;
    if (!head.includes(HOLE)) return;
    const text = draft.filled(head, first);
    const assigns = startsCommand && /^[A-Za-z_]\w*\+?=/.test(text);
    const isDescriptor = /^\d+$/.test(text) && this.sees(/[<>]/y) && !followsExec;
    if (assigns || (head === source && (isDescriptor || (startsCommand && KEYWORDS.test(text))))) {
      draft.written[first] = quoted(draft.written[first]);
    }
  }
}
