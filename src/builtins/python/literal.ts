// Python's literals, read from text.
import { Scanner } from "../../text/scanner.ts";
import { parseDouble, parseInteger } from "./parse_number.ts";
import { MAX_DEPTH } from "../../base.ts";
import { dictFrom, float, isHashable, tuple, type Value } from "../../value/mod.ts";

/**
 * The value that `text` spells, or else the text. Sets, bytes and complex numbers stay text too. With `json`, the words
 * `true`, `false` and `null` count as well.
 */
export function typedValue(text: string, json = false): Value {
  try {
    return new LiteralReader(text.replace(/\r\n?/g, "\n"), json).whole();
  } catch (thrown) {
    if (thrown instanceof NoLiteral) return text;
    throw thrown;
  }
}

class NoLiteral {}

function giveUp(): never {
  throw new NoLiteral();
}

const WORDS = new Map<string, Value>([["true", true], ["false", false], ["none", null], ["null", null]]);
const ESCAPED = "\\'\"abfnrtv";
const UNESCAPED = "\\'\"\x07\b\f\n\r\t\v";

class LiteralReader extends Scanner {
  /** The open brackets, within which a line end is white space. */
  #depth = 0;

  constructor(text: string, readonly json: boolean) {
    super(text);
  }

  whole(): Value {
    while (this.match(/[ \t\f]*(?:#[^\n]*)?\n/y));
    const value = this.#tupleOrItem("");
    return this.text.slice(this.at).split("\n").every((line) => /^[ \t\f]*(?:#|$)/.test(line)) ? value : giveUp();
  }

  /** The next character that means something: empty at the end of the literal. */
  #peek(): string {
    while (this.match(this.#depth > 0 ? /[ \t\f\n]+|#[^\n]*|\\\n/y : /[ \t\f]+|#[^\n]*|\\\n/y));
    return (this.text[this.at] ?? "").replace("\n", "");
  }

  #skip(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.at++;
    return true;
  }

  /** Items with commas between them, and perhaps after the last, up to `close`. */
  #items<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (this.#peek() !== close) {
      items.push(item());
      if (!this.#skip(",")) break;
    }
    return items;
  }

  #tupleOrItem(close: string): Value {
    const first = this.#item();
    return this.#skip(",") ? tuple([first, ...this.#items(close, () => this.#item())]) : first;
  }

  #enclosed(close: string, read: () => Value): Value {
    // One level is left for whatever holds the value.
    if (++this.#depth >= MAX_DEPTH) giveUp();
    const value = read();
    if (!this.#skip(close)) giveUp();
    this.#depth--;
    return value;
  }

  #item(): Value {
    if (this.#skip("[")) return this.#enclosed("]", () => this.#items("]", () => this.#item()));
    if (this.#skip("(")) return this.#enclosed(")", () => this.#peek() === ")" ? tuple([]) : this.#tupleOrItem(")"));
    if (this.#skip("{")) return this.#enclosed("}", () => dictFrom(this.#items("}", () => this.#entry())));
    if (this.#skip("-")) return this.#number("-");
    if (this.#skip("+") || /[\d.]/.test(this.#peek())) return this.#number("");
    const word = this.match(this.json ? /[Tt]rue|[Ff]alse|None|null/y : /True|False|None/y);
    if (word) return WORDS.get(word.toLowerCase())!;
    let text = this.#string() ?? giveUp();
    for (let more = this.#string(); more !== undefined; more = this.#string()) text += more;
    return text;
  }

  #entry(): [Value, Value] {
    const key = this.#item();
    return isHashable(key) && this.#skip(":") ? [key, this.#item()] : giveUp();
  }

  #number(sign: string): Value {
    if (this.#skip("(")) return this.#enclosed(")", () => this.#number(sign));
    const written = this.match(/0[box]\w+|[\d.][\d._]*(?:e[-+]?[\d_]+)?/iy) ?? giveUp();
    if (/^0[box]|^[\d_]+$/i.test(written)) return parseInteger(sign + written, 0) ?? giveUp();
    return float(parseDouble(sign + written) ?? giveUp());
  }

  #string(): string | undefined {
    this.#peek();
    const opening = this.match(/[ru]?(?:'''|"""|'|")/iy);
    if (!opening) return undefined;
    const { text } = this;
    const quote = opening.replace(/^\w/, "");
    const start = this.at;
    for (; !text.startsWith(quote, this.at); this.at += text[this.at] === "\\" ? 2 : 1) {
      if (this.at >= text.length || (text[this.at] === "\n" && quote.length === 1)) giveUp();
    }
    const body = text.slice(start, this.at);
    this.at += quote.length;
    return /^r/i.test(opening)
      ? body
      : body.replace(/\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g, unescape);
  }
}

function unescape(whole: string, escape: string): string {
  if (escape === "\n") return "";
  if (!/^[0-7xuUN]/.test(escape)) return UNESCAPED[ESCAPED.indexOf(escape)] ?? whole;
  const code = /^\d/.test(escape) ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : giveUp();
}
