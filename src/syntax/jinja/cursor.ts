import { type InlayError, MAX_DEPTH, type Source, tooDeep } from "../../base.ts";
import type { Located } from "../../engine/ast.ts";
import { syntaxError, type Token } from "./tokens.ts";

/** Two or more words, up to a keyword, as in the name of a spreadsheet's column. */
const WORDS = /^[\p{L}\d_]+(?: (?!(?:if|else|and|or|not|in|is)\b)[\p{L}\d_]+)+/iu;

/** A position in the tokens of the tag being parsed. It never moves past the tag's `end`. */
export class Cursor {
  token!: Token;
  /** The offset after the last token taken. */
  lastEnd = 0;
  #tokens: readonly Token[] = [];
  #index = 0;
  #depth = 0;

  constructor(readonly source: Source) {}

  begin(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.token = tokens[this.#index = 0];
  }

  /** The token after this one. */
  get ahead(): Token {
    return this.#tokens[this.#index + 1] ?? this.token;
  }

  get atEnd(): boolean {
    return this.token.type === "end";
  }

  take(): Token {
    const { token } = this;
    this.lastEnd = token.end;
    if (token.type !== "end") this.token = this.#tokens[++this.#index];
    return token;
  }

  /** Whether the keyword or operator `text` comes next. */
  sees(text: string): boolean {
    return this.token.text === text;
  }

  skip(text: string): boolean {
    if (this.token.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): Token {
    if (this.token.text !== text) throw this.unexpected(`"${text}"`);
    return this.take();
  }

  name(what = "a name"): Token {
    if (this.token.type !== "name") throw this.unexpected(what);
    return this.take();
  }

  end(): void {
    if (!this.atEnd) throw this.unexpected("the end of the tag");
  }

  unexpected(wanted: string): InlayError {
    const { type, text } = this.token;
    const found = type === "end" ? "the end of the tag" : text ? `"${text}"` : `a ${type}`;
    return this.error(this.token, `expected ${wanted}, found ${found}`, this.#hint());
  }

  /** What the unexpected token was probably meant to be, by the habits of other languages. */
  #hint(): string | undefined {
    const { type, text } = this.token;
    const before = this.#tokens[this.#index - 1]?.text;
    const [{ text: statement }] = this.#tokens;
    if (text === "{" && this.ahead.text === "{") return "inside a tag, write a variable without {{ }}";
    if (text === "if" && before === "else" && this.#index === 1) return 'write "elif" for "else if"';
    if (before === "|" && text === "|") return 'write "or"';
    if (before === "|" && (type === "number" || text === "(")) {
      return '"|" applies a filter; for bits, write "a | bitwise_or(b)"';
    }
    if (text === before && (text === "<" || text === ">")) {
      return `to shift bits, write "a ${text === "<" ? "*" : "//"} 2 ** n"`;
    }
    const earlier = this.#tokens[this.#index - 2]?.text;
    if (earlier === "|" && (type === "number" || type === "string")) {
      return `a filter's arguments go in parentheses, as in ${before}(...)`;
    }
    if (earlier === "." && type === "name") {
      const key = WORDS.exec(this.source.text.slice(this.#tokens[this.#index - 1].start, this.token.end + 200))?.[0];
      return key && `for a key with a space, write ["${key}"] in place of .${key}`;
    }
    if (text !== "=") return undefined;
    if (before === "==" || before === "!=") return `write "${before}"`;
    const isCondition = this.#tokens.slice(0, this.#index).some((token) => token.text === "if");
    return isCondition || statement === "elif" ? 'to compare, write "=="' : undefined;
  }

  error(at: Located, message: string, hint?: string): InlayError {
    return syntaxError(this.source, at, message, hint);
  }

  /** Counts one level of nesting, until `leave`. */
  enter(): void {
    if (this.#depth++ <= MAX_DEPTH) return;
    const { start, end } = this.token;
    throw Object.assign(tooDeep("the template"), { span: { source: this.source, start, end } });
  }

  leave(): void {
    this.#depth--;
  }
}
