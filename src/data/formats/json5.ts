import type { Source } from "../../base.ts";
import { float, type Value } from "../../value/mod.ts";
import { JsonParser } from "./json.ts";
import { parseNatively } from "./json_native.ts";
import { readInt } from "./reading.ts";

export function readJson5(source: Source): Value | undefined {
  return parseNatively(source.text) ?? new Json5Parser(source, true, true).document();
}

const BLANKS = /\s+|\/\/.*/y;
const NAME = /(?:[\p{ID_Continue}$\u200c\u200d]|\\u[\da-fA-F]{4})+/uy;
const DECODED_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;
const NUMBER = /[-+]?(?:Infinity|NaN|0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/y;
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|0(?!\d)|\r\n|[^xu\d])/y;
const ESCAPED: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };

/** JSON's lists and mappings, with the keys, strings, numbers and white space of ECMAScript 5. */
class Json5Parser extends JsonParser {
  protected override readonly format = "JSON5";

  protected override peek(): number {
    while (this.match(BLANKS) !== undefined || this.skipBlockComment());
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : -1;
  }

  protected override key(): string {
    if (this.#atQuote()) return this.#string();
    const start = this.at;
    const name = this.match(NAME)?.replace(/\\u..../g, unescaped) ?? "";
    return DECODED_NAME.test(name) ? name : this.refuse("expected a name or a key in quotes", start);
  }

  protected override scalar(code: number): Value {
    if (this.#atQuote()) return this.#string();
    const start = this.at;
    const number = this.match(NUMBER);
    if (number === undefined) return super.scalar(code);
    if (/^[-+]?0\d/.test(number)) this.refuse("a number starts with a zero", start, "put it in quotes");
    return /^[-+]?(?:\d+$|0x)/i.test(number) ? readInt(number.toLowerCase()) : float(Number(number));
  }

  #atQuote(): boolean {
    const code = this.peek();
    return code === 34 || code === 39;
  }

  #string(): string {
    const { text, at: start } = this;
    let value = "";
    let from = ++this.at;
    for (let char; (char = text[this.at]) !== text[start];) {
      if (char === undefined || char === "\n" || char === "\r") {
        this.refuse("the string is not closed on its line", start);
      } else if (char === "\\") {
        value += text.slice(from, this.at);
        value += unescaped(this.match(ESCAPE) ?? this.refuse("unknown escape", this.at, "write a backslash as \\\\"));
        from = this.at;
      } else this.at++;
    }
    return value + text.slice(from, this.at++);
  }
}

function unescaped(escape: string): string {
  const letter = escape[1];
  if (letter === "x" || letter === "u") return String.fromCharCode(parseInt(escape.slice(2), 16));
  return "\n\r\u2028\u2029".includes(letter) ? "" : ESCAPED[letter] ?? letter;
}
