import { MAX_DEPTH, type Source } from "../../base.ts";
import { endOfMatch, Scanner } from "../../text/scanner.ts";
import { type Dict, float, type Value } from "../../value/mod.ts";
import { put } from "../mapping.ts";
import { parseNatively } from "./json_native.ts";
import { malformed, readInt, refuseDepth } from "./reading.ts";

/** Reads a JSON file as people write it: with comments, trailing commas, and Python's `NaN` and `Infinity`. */
export function readJson(source: Source): Value | undefined {
  return parseNatively(source.text) ?? readUnusualJson(source);
}

/** As `readJson`, for text that `parseNatively` has declined. */
export function readUnusualJson(source: Source): Value | undefined {
  return new JsonParser(source, true, true).document();
}

/** Reads JSON as its standard has it. `constants` admits `NaN`, `Infinity` and `-Infinity`, as Python does. */
export function parseStrictJson(source: Source, { constants = false }: { constants?: boolean } = {}): Value {
  return parseNatively(source.text) ?? new JsonParser(source, false, constants).document()!;
}

const WORDS: readonly [string, Value][] = [["true", true], ["false", false], ["null", null]];
const CONSTANTS: readonly [string, Value][] = [["NaN", NaN], ["Infinity", Infinity], ["-Infinity", -Infinity]];
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
const LINE_COMMENT = /\/\/[^\r\n]*/y;

/** The protected members are those that JSON5 builds on. */
export class JsonParser extends Scanner {
  protected readonly format: string = "JSON";
  readonly #source: Source;
  readonly #relaxed: boolean;
  readonly #words: readonly [string, Value][];

  constructor(source: Source, relaxed: boolean, constants: boolean) {
    super(source.text);
    this.#source = source;
    this.#relaxed = relaxed;
    this.#words = constants ? [...WORDS, ...CONSTANTS] : WORDS;
  }

  document(): Value | undefined {
    if (this.#relaxed && this.text[0] === "\ufeff") this.at++;
    if (this.peek() < 0 && this.#relaxed) return undefined;
    const value = this.#value(1);
    if (this.peek() >= 0) this.refuse("there is more text after the value");
    return value;
  }

  protected refuse(problem: string, at = this.at, hint?: string): never {
    return malformed(this.format, this.#source, at, problem, hint);
  }

  #expected(what: string): never {
    const char = this.text[this.at];
    const hint = /['‘’“”]/.test(char) ? `${this.format} strings take straight double quotes` : undefined;
    return this.refuse(`expected ${what}${char === undefined ? ", but the text ends" : ""}`, this.at, hint);
  }

  /** Skips blanks and comments, and returns the next character's code, or -1 at the end. */
  protected peek(): number {
    const text = this.text;
    let at = this.at;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 10 || code === 13 || code === 9) at++;
      else if (code === 47 && this.#relaxed && text[at + 1] === "/") at = endOfMatch(LINE_COMMENT, text, at);
      else {
        this.at = at;
        if (code !== 47 || !this.#relaxed || !this.skipBlockComment()) return code;
        at = this.at;
      }
    }
    this.at = at;
    return -1;
  }

  /** Tells whether there was one. */
  protected skipBlockComment(): boolean {
    if (!this.text.startsWith("/*", this.at)) return false;
    const close = this.text.indexOf("*/", this.at + 2);
    this.at = close < 0 ? this.refuse("the comment is never closed") : close + 2;
    return true;
  }

  #value(depth: number): Value {
    const code = this.peek();
    if (code !== 123 && code !== 91) return this.scalar(code);
    if (depth > MAX_DEPTH) refuseDepth(this.#source, this.at);
    this.at++;
    return code === 123 ? this.#object(depth) : this.#array(depth);
  }

  /** Reads the value that begins here, with the character `code`, and is neither a list nor a mapping. */
  protected scalar(code: number): Value {
    if (code === 34) return this.#string();
    if (isDigit(code) || (code === 45 && isDigit(this.text.charCodeAt(this.at + 1)))) return this.#number();
    for (const word of this.#words) {
      if (code !== word[0].charCodeAt(0) || !this.text.startsWith(word[0], this.at)) continue;
      this.at += word[0].length;
      return word[1];
    }
    return this.#expected("a value");
  }

  #take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** Reads what follows an item, and tells whether that closed the collection. */
  #closes(close: number): boolean {
    if (this.#take(44)) return this.#relaxed && this.#take(close);
    return this.#take(close) || this.#expected(`"," or "${String.fromCharCode(close)}"`);
  }

  #object(depth: number): Dict {
    let dict: Dict = {};
    if (this.#take(125)) return dict;
    let count = 0;
    do {
      const key = this.key();
      if (!this.#take(58)) this.#expected('":" after the key');
      dict = put(dict, key, this.#value(depth + 1), count++);
    } while (!this.#closes(125));
    return dict;
  }

  protected key(): string {
    return this.peek() === 34 ? this.#string() : this.#expected("a key in double quotes");
  }

  #array(depth: number): Value[] {
    const items: Value[] = [];
    if (this.#take(93)) return items;
    do items.push(this.#value(depth + 1)); while (!this.#closes(93));
    return items;
  }

  #string(): string {
    const text = this.text;
    const start = this.at;
    let escaped = false;
    let at = start + 1;
    for (let code; (code = text.charCodeAt(at)) !== 34; at++) {
      if (code === 92) {
        escaped = true;
        if (endOfMatch(ESCAPE, text, ++at) < 0) this.refuse("unknown escape", at - 1, "write a backslash as \\\\");
      } else if (!(code >= 32)) {
        if (at >= text.length || code === 10 || code === 13) {
          this.refuse("the string is not closed on its line", start);
        }
        this.refuse("a control character in a string", at, "write it as an escape, such as \\t");
      }
    }
    this.at = at + 1;
    return escaped ? JSON.parse(text.slice(start, at + 1)) : text.slice(start + 1, at);
  }

  #number(): Value {
    const text = this.text;
    const start = this.at;
    const first = text.charCodeAt(start) === 45 ? start + 1 : start;
    let whole = 0;
    let at = first;
    for (let code; isDigit(code = text.charCodeAt(at)); at++) whole = whole * 10 + (code - 48);
    if (at > first + 1 && text[first] === "0") this.refuse("a number starts with a zero", start, "put it in quotes");
    const wholeEnd = at;
    if (text[at] === ".") at = this.#digits(at + 1);
    if (text[at] === "e" || text[at] === "E") {
      at = this.#digits(at + (text[at + 1] === "+" || text[at + 1] === "-" ? 2 : 1));
    }
    this.at = at;
    if (at > wholeEnd) return float(Number(text.slice(start, at)));
    return at - first > 15 ? readInt(text.slice(start, at)) : first > start ? 0 - whole : whole;
  }

  /** The end of the digits that must start at `start`. */
  #digits(start: number): number {
    let at = start;
    while (isDigit(this.text.charCodeAt(at))) at++;
    return at > start ? at : this.refuse("expected a digit", at);
  }
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}
