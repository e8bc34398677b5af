// Writes each value to suit its place in YAML. This file follows the structure, and finds where each scalar stands.
// The output may be a fragment, so the template's own text is never refused.
import type { Placer, Printed } from "../../value/mod.ts";
import { Draft, HOLE, refuseInComment, Scanner, spelling } from "../draft.ts";
import { placeBlockScalar } from "./block.ts";
import { placeLiteral } from "./literal.ts";
import { NOT_ON_A_LINE, placePlain, placeQuoted } from "./scalars.ts";

const DOCUMENT_MARKER = /(?:---|\.\.\.)(?=\s|$)/y;
const BLOCK_COLON = /[ \t]*:(?=[ \t\r\n]|$)/y;
const FLOW_COLON = /[ \t]*:(?=[ \t\r\n,[\]{}]|$)/y;
const LINE_END = /[ \t]*(?:[\r\n]|$)|[ \t]+#/y;
/** Readers look only this far ahead for the colon of a key. */
const MAX_KEY = 1024;

class YamlScanner extends Scanner {
  /** The flow collections that are open. */
  readonly #brackets: string[] = [];
  /** The column of the last block key or dash. The lines of its value are indented further. */
  #parent = -1;
  #lineStart = 0;
  /** The column at which the last node on this line starts, with its anchor and tag. */
  #nodeColumn: number | undefined;
  /** The last indicator, or `node` after a whole node. */
  #last = "---";
  /** A key or `---` stands earlier on this line, so no block collection can start on it. */
  #isInline = false;

  scan(): void {
    while (true) {
      this.take(/[ \t\r\ufeff]*/y);
      if (this.char === "") break;
      if (this.take(/\n/y)) this.#startLine();
      else if (this.char === "#") this.#comment();
      else if (this.at === this.#lineStart && this.take(DOCUMENT_MARKER)) {
        this.#brackets.length = 0;
        [this.#parent, this.#last, this.#isInline] = [-1, "---", true];
      } else if (!this.#indicator() && !this.#punctuation()) this.#node();
    }
  }

  get #inFlow(): boolean {
    return this.#brackets.length > 0;
  }

  get #column(): number {
    return this.at - this.#lineStart;
  }

  #startLine(): void {
    this.#lineStart = this.at;
    this.#isInline = false;
    if (!this.#inFlow) this.#nodeColumn = undefined;
  }

  #comment(): void {
    this.fill(this.take(/[^\n]*/y), (value) => {
      const text = spelling(value);
      return NOT_ON_A_LINE.test(text) ? refuseInComment(value) : text;
    });
  }

  /** Reads a dash, question mark, colon, comma or closing bracket. False if none is here. */
  #indicator(): boolean {
    const { char } = this;
    if (this.#inFlow) {
      if (!this.sees(/[,\]}]|[?:](?=[\s,[\]{}])/y) && !(char === ":" && this.#last === "node")) return false;
      if (char === "]" || char === "}") this.#brackets.pop();
      this.#last = char === "]" || char === "}" ? "node" : char;
    } else {
      if (!this.sees(/[-?:](?=[ \t\r\n]|$)/y)) return false;
      this.#isInline = char === ":" && this.#nodeColumn !== undefined;
      this.#parent = this.#nodeColumn ?? this.#column;
      this.#nodeColumn = undefined;
      this.#last = char;
    }
    this.at++;
    return true;
  }

  /** Takes fixed text as the template's own, where it cannot be a value. False if there is none here. */
  #punctuation(): boolean {
    if (this.char !== HOLE || this.draft.next.kind !== "fixed") return false;
    const { text } = this.draft.next;
    const isAlone = this.sees(this.#inFlow ? /\s*[,:\]}#]/y : LINE_END, this.at + 1);
    const isKey = this.sees(BLOCK_COLON, this.at + 1);
    if (text === "" && !isAlone && !isKey) this.#lineStart++;
    else if (this.#last !== "node") return false;
    else if (this.#inFlow) {
      if (text.trim() !== "" && !isComma(this.draft.next)) return false;
      if (text.includes(",")) this.#last = ",";
    } else if (!isAlone) return false;
    else if (/[-:]\s*$/.test(text)) this.#last = ":";
    this.put(text);
    return true;
  }

  #node(): void {
    if (this.#last === "node" && this.char === HOLE && (this.#inFlow || this.#nodeColumn !== undefined)) {
      this.draft.next.refuse("this value follows another with nothing between them", "put both in one pair of quotes");
    }
    if (!this.#inFlow) this.#nodeColumn ??= this.#column;
    const { char } = this;
    if (char === "&" || char === "!") return this.#name();
    if (char === "[" || char === "{") {
      this.#brackets.push(this.#last = char);
      return void this.at++;
    }
    if (char === "*") this.#name();
    else if (char === '"' || char === "'") placeQuoted(this);
    else if ((char === "|" || char === ">") && !this.#inFlow) {
      const header = this.take(/[|>][-+\d\0]*/y);
      const first = this.draft.written.length;
      this.fill(header, (value) => /^[-+1-9]?$/.test(value.text) ? value.text : refuseInName(value));
      this.#comment();
      this.take(/\n/y);
      placeBlockScalar(this, this.draft.filled(header, first), this.#parent);
      this.#startLine();
    } else if (char !== HOLE || !this.#literal()) this.#plain();
    this.#last = "node";
  }

  /** An anchor, alias or tag. */
  #name(): void {
    const name = this.take(this.#inFlow ? /[^ \t\r\n,[\]{}]+/y : /[^ \t\r\n]+/y);
    const allowed = name[0] === "!" ? /^[\w./:-]+$/ : /^[\w-]+$/;
    this.fill(name, (value) => allowed.test(value.text) ? value.text : refuseInName(value));
  }

  /** Writes the result of `to_yaml` or `tojson` as it is. False if something else is here, or it is part of a text. */
  #literal(): boolean {
    const value = this.draft.next;
    if (value.kind !== "literal") return false;
    const after = this.at + 1;
    const isKey = this.sees(this.#inFlow ? /[ \t]*:/y : BLOCK_COLON, after);
    const following = this.source[after] === HOLE ? this.draft.values[this.draft.written.length + 1] : undefined;
    const isAlone = this.sees(LINE_END, after) ||
      (this.#inFlow && (this.sees(/[ \t]*[,\]}]/y, after) || (following?.kind === "fixed")));
    const endsLine = !this.#inFlow && !this.#isInline && value.text.endsWith("\n");
    if (!isKey && !isAlone && !endsLine) return false;
    const column = this.#column;
    const text = placeLiteral(value, {
      column,
      margin: () => /^ */.exec(this.source.slice(this.#lineStart, this.at))![0],
      parent: this.#parent,
      place: isKey ? "key" : this.#inFlow ? "flow" : this.#isInline || this.#nodeColumn !== column ? "inline" : "line",
    });
    this.put(text);
    if (text.endsWith("\n")) this.#startLine();
    return true;
  }

  #plain(): void {
    const { draft, at: start } = this;
    const startsLine = start === this.#lineStart;
    const isFlowKey = this.#brackets.at(-1) === "{" && this.#last !== ":";
    // As in JSON, no space need follow a key that is written in quotes.
    if (isFlowKey && this.sees(/\0:\S/y) && draft.next.whole()[0] === '"') return this.put(draft.next.whole());
    const first = draft.written.length;
    const seen = { holes: first };
    let end = this.#plainLine(seen);
    const isKey = this.sees(this.#inFlow ? FLOW_COLON : BLOCK_COLON);
    // Outside any collection, a value on each line is a fragment, such as a loop prints, and not one long scalar.
    const isRow = startsLine && this.#parent < 0 && !this.#inFlow && end === start + 1 && seen.holes > first &&
      this.sees(/\s*\n\0[ \t\r]*(?:\n|$)/y);
    while (!isKey && !isRow && this.#continues(seen.holes)) end = this.#plainLine(seen);
    this.at = Math.max(end, start + 1);
    if (seen.holes === first) return;
    const scalar = this.source.slice(start, end);
    placePlain(this, scalar, this.#inFlow, startsLine);
    if (isKey && draft.filled(scalar, first).length > MAX_KEY) {
      draft.values[first].refuse(
        "this value is too long for a YAML key",
        'write "? " before it and ": " on the next line',
      );
    }
  }

  /** Moves past one line of a plain scalar, and gives where its text ends. It counts the holes in `seen`. */
  #plainLine(seen: { holes: number }): number {
    const word = this.#inFlow ? /[^ \t\r\n:\0,[\]{}]+|:(?![ \t\r\n,[\]{}]|$)/y : /[^ \t\r\n:\0]+|:(?![ \t\r\n]|$)/y;
    const start = this.at;
    for (let end = start;; end = this.at) {
      if (this.take(/[ \t]*/y) && this.char === "#") return this.at = end;
      if (this.char === HOLE && !(this.#inFlow && end > start && isComma(this.draft.values[seen.holes]))) {
        this.at++;
        seen.holes++;
      } else if (!this.take(word)) return this.at = end;
    }
  }

  /** Moves to the next line's text, if the plain scalar goes on there. `hole` is the number of the next hole. */
  #continues(hole: number): boolean {
    const start = this.at;
    const gap = this.take(/[ \t\r\n]*/y);
    const lineStart = start + gap.lastIndexOf("\n") + 1;
    const column = this.at - lineStart;
    const goesOn = lineStart > start && !this.sees(/#|$/y) && !(column === 0 && this.sees(DOCUMENT_MARKER)) &&
      (this.#inFlow
        ? !this.sees(/[,[\]{}]|:\s/y) && !(this.char === HOLE && isComma(this.draft.values[hole]))
        : column > this.#parent && !this.sees(/[^\n#]*?:(?:\s|$)/y));
    if (goesOn) this.#lineStart = lineStart;
    else this.at = start;
    return goesOn;
  }
}

function isComma(value: Printed): boolean {
  return value.kind === "fixed" && value.text.trim() === ",";
}

function refuseInName(value: Printed): never {
  return value.refuse(
    "this value cannot be part of a YAML anchor, alias, tag or block header",
    "if it is meant as text, put the whole scalar in double quotes",
  );
}

/** The placer for YAML. */
export const placeYaml: Placer = (texts, values) => {
  const draft = new Draft(texts, values);
  new YamlScanner(draft).scan();
  return draft.written;
};
