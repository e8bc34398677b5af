import { cleanText, type Reader } from "./reading.ts";
import { buildData, type YamlNode } from "./yaml_nodes.ts";

/** Tabs, control characters, and whatever else YAML versions disagree on or forbid. */
const UNUSUAL = /[^\n -~\xa1-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const INDICATORS = "?:,[]{}#&*!|>%@` \n";
const DEEPEST = 50;
const DECLINED = Symbol("declined");

/**
 * A reader for `text` if it is the plain YAML that most configs are: one document of block collections, comments, and
 * one-line scalars and flow collections. This spares the run the import of js-yaml, which gets everything else, and
 * every syntax error.
 */
export function simpleYamlReader(text: string): Reader | undefined {
  const clean = cleanText(text);
  if (UNUSUAL.test(clean)) return undefined;
  try {
    const roots = new SimpleParser(`${clean}\n`).document();
    return ({ name }, options) => buildData(roots, { name, text: clean }, options);
  } catch (thrown) {
    if (thrown === DECLINED) return undefined;
    throw thrown;
  }
}

function decline(): never {
  throw DECLINED;
}

/** Its text ends in a newline, so no scan within a line needs to watch for the end. */
class SimpleParser {
  readonly #text: string;
  #at = 0;
  #lineStart = 0;
  /** The column of the current line's first character; -1 after the last line. */
  #indent = 0;

  constructor(text: string) {
    this.#text = text;
  }

  document(): YamlNode[] {
    this.#findLine();
    if (this.#indent === 0 && this.#text.startsWith("---\n", this.#at)) {
      this.#at += 4;
      this.#findLine();
    }
    if (this.#indent < 0) return [];
    const root = this.#block(1);
    return this.#indent < 0 && "items" in root ? [root] : decline();
  }

  /** From the start of a line, moves to the first character that is not a blank or a comment. */
  #findLine(): void {
    const text = this.#text;
    while (this.#at < text.length) {
      this.#lineStart = this.#at;
      const char = this.#skipSpaces();
      this.#indent = this.#at - this.#lineStart;
      if (char !== "\n" && char !== "#") return;
      this.#at = text.indexOf("\n", this.#at) + 1;
    }
    this.#indent = -1;
  }

  #skipSpaces(): string {
    while (this.#text.charCodeAt(this.#at) === 32) this.#at++;
    return this.#text[this.#at];
  }

  /** Moves to the next line if only a comment is left on this one. */
  #endsLine(): boolean {
    const char = this.#skipSpaces();
    if (char !== "\n" && !(char === "#" && this.#text[this.#at - 1] === " ")) return false;
    this.#at = this.#text.indexOf("\n", this.#at) + 1;
    this.#findLine();
    return true;
  }

  #sees(indicator: string): boolean {
    const next = this.#text[this.#at + 1];
    return this.#text[this.#at] === indicator && (next === " " || next === "\n");
  }

  #empty(): YamlNode {
    return { kind: "plain", start: this.#at, text: "" };
  }

  #block(depth: number): YamlNode {
    const column = this.#at - this.#lineStart;
    if (this.#sees("-")) return this.#sequence(column, depth);
    const first = this.#inline(false, depth);
    if (this.#sees(":")) return this.#mapping(first, column, depth);
    return this.#endsLine() ? first : decline();
  }

  #sequence(column: number, depth: number): YamlNode {
    if (depth > DEEPEST) decline();
    const start = this.#at;
    const items: YamlNode[] = [];
    do {
      this.#at++;
      items.push(!this.#endsLine() || this.#indent > column ? this.#block(depth + 1) : this.#empty());
    } while (this.#indent === column && this.#sees("-"));
    return this.#indent > column ? decline() : { kind: "sequence", start, items };
  }

  #mapping(first: YamlNode, column: number, depth: number): YamlNode {
    const items: YamlNode[] = [];
    for (let key = first;; key = this.#inline(false, depth)) {
      if ("items" in key || !this.#sees(":") || this.#at - key.start > 1000) decline();
      this.#at++;
      items.push(key, this.#entryValue(column, depth + 1));
      if (this.#indent > column) decline();
      if (this.#indent < column) return { kind: "mapping", start: first.start, items };
    }
  }

  #entryValue(column: number, depth: number): YamlNode {
    if (!this.#endsLine()) {
      const value = this.#inline(false, depth);
      return this.#endsLine() ? value : decline();
    }
    if (this.#indent > column) return this.#block(depth);
    return this.#indent === column && this.#sees("-") ? this.#sequence(column, depth) : this.#empty();
  }

  #inline(inFlow: boolean, depth: number): YamlNode {
    if (depth > DEEPEST) decline();
    const char = this.#text[this.#at];
    if (char === "[" || char === "{") return this.#flow(char === "[" ? "]" : "}", depth);
    return char === '"' || char === "'" ? this.#quoted(char) : this.#plain(inFlow);
  }

  #flow(close: string, depth: number): YamlNode {
    const start = this.#at++;
    const items: YamlNode[] = [];
    while (this.#skipSpaces() !== close) {
      if (close === "}") {
        const key = this.#inline(true, depth + 1);
        if ("items" in key || !this.#sees(":")) decline();
        items.push(key);
        this.#at++;
        this.#skipSpaces();
      }
      items.push(this.#inline(true, depth + 1));
      const next = this.#skipSpaces();
      if (next === ",") this.#at++;
      else if (next !== close) decline();
    }
    this.#at++;
    return { kind: close === "]" ? "sequence" : "mapping", start, items };
  }

  #quoted(quote: string): YamlNode {
    const text = this.#text;
    const start = this.#at + 1;
    let end = start;
    for (; text[end] !== quote || (quote === "'" && text[end + 1] === "'"); end += text[end] === quote ? 2 : 1) {
      if (text[end] === "\n" || (quote === '"' && text[end] === "\\")) decline();
    }
    this.#at = end + 1;
    const written = text.slice(start, end);
    return { kind: "quoted", start, text: quote === "'" ? written.replaceAll("''", "'") : written };
  }

  #plain(inFlow: boolean): YamlNode {
    const text = this.#text;
    const start = this.#at;
    const first = text[start];
    if (INDICATORS.includes(first) || (first === "-" && INDICATORS.includes(text[start + 1]))) decline();
    if (text.startsWith("---", start) || text.startsWith("...", start)) decline();
    let end = start + 1;
    for (let at = end;; at++) {
      const char = text[at];
      if (char === " ") continue;
      if (char === "\n" || (char === "#" && text[at - 1] === " ") || (inFlow && ",[]{}".includes(char))) break;
      if (char === ":" && (inFlow ? " \n,[]{}" : " \n").includes(text[at + 1])) break;
      end = at + 1;
    }
    this.#at = end;
    return { kind: "plain", start, text: text.slice(start, end) };
  }
}
