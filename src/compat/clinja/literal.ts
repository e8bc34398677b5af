// What is typed for clinja: a Python literal, or else text.
import { parseDouble, parseInteger } from "../../builtins/python/parse_number.ts";
import { MAX_DEPTH } from "../../base.ts";
import { dictFrom, float, isHashable, tuple, type Value } from "../../value/mod.ts";

/** Sets, bytes and complex numbers stay text, since the store could not hold them. */
export function typedValue(text: string): Value {
  try {
    return new LiteralReader(text.replace(/\r\n?/g, "\n")).whole();
  } catch (thrown) {
    if (thrown instanceof NoLiteral) return text;
    throw thrown;
  }
}

class NoLiteral {}

function giveUp(): never {
  throw new NoLiteral();
}

const WORDS = new Map<string, Value>([["True", true], ["False", false], ["None", null]]);
const ESCAPED = "\\'\"abfnrtv";
const UNESCAPED = "\\'\"\x07\b\f\n\r\t\v";

class LiteralReader {
  #at = 0;
  /** The open brackets, within which a line end is white space. */
  #depth = 0;

  constructor(readonly text: string) {}

  whole(): Value {
    while (this.#match(/[ \t\f]*(?:#[^\n]*)?\n/y));
    const value = this.#tupleOrItem("");
    return this.text.slice(this.#at).split("\n").every((line) => /^[ \t\f]*(?:#|$)/.test(line)) ? value : giveUp();
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  /** The next character that means something: empty at the end of the literal. */
  #peek(): string {
    while (this.#match(this.#depth > 0 ? /[ \t\f\n]+|#[^\n]*|\\\n/y : /[ \t\f]+|#[^\n]*|\\\n/y));
    return (this.text[this.#at] ?? "").replace("\n", "");
  }

  #skip(char: string): boolean {
    if (this.#peek() !== char) return false;
    this.#at++;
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
    // The store adds a level of its own.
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
    const word = this.#match(/True|False|None/y);
    if (word) return WORDS.get(word)!;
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
    const written = this.#match(/0[box]\w+|[\d.][\d._]*(?:e[-+]?[\d_]+)?/iy) ?? giveUp();
    if (/^0[box]|^[\d_]+$/i.test(written)) return parseInteger(sign + written, 0) ?? giveUp();
    return float(parseDouble(sign + written) ?? giveUp());
  }

  #string(): string | undefined {
    this.#peek();
    const opening = this.#match(/[ru]?(?:'''|"""|'|")/iy);
    if (!opening) return undefined;
    const { text } = this;
    const quote = opening.replace(/^\w/, "");
    const start = this.#at;
    for (; !text.startsWith(quote, this.#at); this.#at += text[this.#at] === "\\" ? 2 : 1) {
      if (this.#at >= text.length || (text[this.#at] === "\n" && quote.length === 1)) giveUp();
    }
    const body = text.slice(start, this.#at);
    this.#at += quote.length;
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
