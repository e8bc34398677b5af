import { cleanText, type Reader } from "./reading.ts";
import type { Listener } from "./yaml_compose.ts";
import { readMerged } from "./yaml_documents.ts";
import type { YamlNode } from "./yaml_nodes.ts";
import { decline, DECLINED, YamlScanner } from "./yaml_simple_scan.ts";

/** Control characters, and whatever else YAML versions disagree on or forbid. */
const UNUSUAL = /[^\t\n -~\xa1-\u2027\u202a-\ufefe\uff00-\ufffd]/;
const ANCHOR = /&([\w.-]+)(?=[ \n])/y;
const ALIAS = /\*([\w.-]+)(?=[ \n,\]}])/y;
const TAG = /(?:!!(str|int|float|bool)|![\w.-]+)(?=[ \n])/y;
const DOCUMENT_START = /---(?= *\n| +#)/y;
const DOCUMENT_END = /\.\.\.\n/y;
const DEEPEST = 50;
const DEAF: Listener = { document() {}, node() {}, close() {}, alias() {} };

/**
 * A reader for `text` if it is the YAML that nearly all configs are. This spares the run the import of js-yaml, and the
 * memory that its events take. That library gets everything else, and every syntax error. The text is parsed twice, here
 * to check it and later to build values, which costs less than to keep its nodes in between.
 */
export function simpleYamlReader(text: string): Reader | undefined {
  const clean = cleanText(text);
  if (UNUSUAL.test(clean) || !clean.isWellFormed()) return undefined;
  // The newline that is added would count in a scalar that keeps its last empty lines.
  if (clean.endsWith(" ") && /[|>]\+/.test(clean)) return undefined;
  const ended = clean.endsWith("\n") ? clean : `${clean}\n`;
  const parse = (listener: Listener): void => new SimpleParser(ended, listener).file();
  try {
    parse(DEAF);
  } catch (thrown) {
    if (thrown === DECLINED) return undefined;
    throw thrown;
  }
  return ({ name }, options) => readMerged(parse, { name, text: clean }, options);
}

/** What may stand before a value. */
interface Properties {
  anchor?: string;
  tag?: string;
  tagStart?: number;
}

/** Reads a text once. Each method that reads a block value leaves off at the first character of the next line. */
class SimpleParser extends YamlScanner {
  readonly #listener: Listener;

  constructor(text: string, listener: Listener) {
    super(text);
    this.#listener = listener;
  }

  file(): void {
    this.findLine();
    do {
      if (this.indent < 0 && this.pass(DOCUMENT_START)) this.endsLine();
      else if (this.indent < 0 && this.at < this.text.length) decline();
      this.#listener.document();
      if (this.indent >= 0) this.#block(-1, 1);
      if (this.indent < 0 && this.pass(DOCUMENT_END)) this.findLine();
      if (this.indent >= 0) decline();
    } while (this.at < this.text.length);
  }

  #emit(node: YamlNode, properties?: Properties): void {
    if (properties?.tag) Object.assign(node, { tag: properties.tag, tagStart: properties.tagStart });
    this.#listener.node(node, properties?.anchor);
  }

  #properties(): Properties | undefined {
    let found: Properties | undefined;
    for (let char = this.skipSpaces(); char === "&" || char === "!"; char = this.skipSpaces()) {
      found ??= {};
      if (found[char === "&" ? "anchor" : "tag"]) decline();
      if (char === "!") found.tagStart = this.at;
      const [whole, name] = this.exec(char === "&" ? ANCHOR : TAG) ?? decline();
      found[char === "&" ? "anchor" : "tag"] = name ?? whole;
    }
    return found;
  }

  /** The value after a key's colon or after a dash. */
  #value(parent: number, depth: number, afterKey: boolean): void {
    const properties = this.#properties();
    if (!this.endsLine()) this.#block(parent, depth, properties, !afterKey && !properties);
    else if (this.indent > parent) this.#block(parent, depth, properties);
    else if (afterKey && this.indent === parent && this.sees("-")) this.#sequence(parent, depth, properties);
    else this.#emit({ kind: "plain", start: -1, text: "" }, properties);
  }

  #block(parent: number, depth: number, properties?: Properties, mayNest = true): void {
    if (depth > DEEPEST) decline();
    const { at: start, lineStart } = this;
    const char = this.text[start];
    if (mayNest && this.sees("-")) return this.#sequence(start - lineStart, depth, properties);
    if (parent >= 0 && (char === "|" || char === ">")) return this.#emit(this.blockScalar(parent), properties);
    if (!this.#bracketsOrAlias(parent, depth, properties)) {
      const scalar = this.scalar(parent, false);
      if (mayNest && this.#seesColon(start, lineStart)) {
        this.#emit({ kind: "mapping", start, items: [] }, properties);
        return this.#entries(scalar, start - lineStart, depth);
      }
      if (parent < 0) decline();
      this.#emit(scalar, properties);
    }
    if (!this.endsLine()) decline();
  }

  /** Whether the scalar since `start` is a key, which must be short and on one line. */
  #seesColon(start: number, lineStart: number): boolean {
    if (this.lineStart !== lineStart || this.at - start > 1000) return false;
    this.skipSpaces();
    return this.sees(":");
  }

  #sequence(column: number, depth: number, properties?: Properties): void {
    this.#emit({ kind: "sequence", start: this.at, items: [] }, properties);
    do {
      this.at++;
      this.#value(column, depth + 1, false);
    } while (this.indent === column && this.sees("-"));
    if (this.indent > column) decline();
    this.#listener.close();
  }

  #entries(first: YamlNode, column: number, depth: number): void {
    for (let key = first;; key = this.#key(column, false)) {
      this.#emit(key);
      this.at++;
      this.#value(column, depth + 1, true);
      if (this.indent > column) decline();
      if (this.indent < column) return this.#listener.close();
    }
  }

  #key(parent: number, inFlow: boolean): YamlNode {
    const { at: start, lineStart } = this;
    const key = this.scalar(parent, inFlow);
    return this.#seesColon(start, lineStart) ? key : decline();
  }

  /** Reads a flow collection or an alias, if one starts here. */
  #bracketsOrAlias(parent: number, depth: number, properties?: Properties): boolean {
    const start = this.at;
    const char = this.text[start];
    if (char === "*") this.#listener.alias((!properties && this.exec(ALIAS) || decline())[1], start);
    else if (char === "[" || char === "{") this.#flow(char === "[" ? "]" : "}", parent, depth, properties);
    return this.at > start;
  }

  #flow(close: string, parent: number, depth: number, properties?: Properties): void {
    if (depth > DEEPEST) decline();
    this.#emit({ kind: close === "]" ? "sequence" : "mapping", start: this.at++, items: [] }, properties);
    while (this.#nextInFlow(parent) !== close) {
      if (close === "}") {
        this.#emit(this.#key(parent, true));
        this.at++;
      }
      const inner = this.#properties();
      if (!this.#bracketsOrAlias(parent, depth + 1, inner)) this.#emit(this.scalar(parent, true), inner);
      const next = this.#nextInFlow(parent);
      if (next === ",") this.at++;
      else if (next !== close) decline();
    }
    this.at++;
    this.#listener.close();
  }

  /** Moves to the next character inside brackets. Only a closing bracket may stand right under its key. */
  #nextInFlow(parent: number): string {
    if (this.endsLine() && this.indent <= parent) {
      const isClosing = this.indent >= 0 && this.indent === parent && "]}".includes(this.text[this.at]);
      if (!isClosing || this.text[this.at + 1] !== "\n") decline();
    }
    return this.text[this.at];
  }
}
