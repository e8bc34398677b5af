import { InlayError, type Source } from "../../base.ts";
import type { Located } from "../../engine/ast.ts";
import type { TextOptions } from "../../engine/settings.ts";
import { isSpace } from "../../value/mod.ts";
import { readHeader } from "./header.ts";
import { plainEnd } from "./plain_tags.ts";
import { readToken, syntaxError, type Token } from "./tokens.ts";

export type TagKind = "expression" | "statement" | "comment";

/** One whole tag, or literal text that no tag follows. It also gives the literal text between it and the last piece. */
export class Piece implements Located {
  textStart = 0;
  textEnd = 0;
  /** It only prints a path, and has no tokens. */
  plain = false;

  constructor(
    readonly kind: "text" | TagKind,
    readonly start: number,
    readonly end: number,
    /** Where the content starts and ends, within the delimiters and signs. */
    readonly inner: number,
    readonly innerEnd: number,
    /** The last is an `end`. */
    readonly tokens: readonly Token[] = NO_TOKENS,
  ) {}
}

interface Opener {
  readonly kind: TagKind;
  readonly open: string;
  /** Absent for a line statement or line comment. */
  readonly close?: string;
  /** Where `open` next occurs, and where that tag starts, which for a line tag is before its indentation. */
  found: number;
  start: number;
}

const NO_TOKENS: readonly Token[] = [];
const literal = (start: number, end: number): Piece => new Piece("text", start, end, start, end);
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const isLineEnd = (code: number): boolean => code === 10 || code === 13;

/** Cuts a template into pieces, with white-space control already applied to the text. */
export class Lexer {
  readonly options: TextOptions;
  readonly #text: string;
  readonly #openers: Opener[];
  readonly #statement: Opener;
  /** Where the template proper starts, after a byte-order mark and a header. */
  readonly #origin: number;
  #at: number;
  #mark: Piece | undefined;
  /** The opener of the tags that may hold a plain path, unless its closer could be read as part of one. */
  readonly #expression: Opener | undefined;

  constructor(readonly source: Source, given: TextOptions) {
    const mark = source.text.charCodeAt(0) === 0xfeff ? 1 : 0;
    if (mark) this.#mark = literal(0, 1);
    [this.options, this.#origin] = readHeader(source, mark, given);
    this.#at = this.#origin;
    const { text } = source;
    const dropped = this.options.keepTrailingNewline === false ? /(\r\n?|\n|)$/.exec(text.slice(-2))![0].length : 0;
    this.#text = text.slice(0, Math.max(this.#origin, text.length - dropped));
    this.#openers = openersOf(this.options);
    this.#statement = this.#openers.find(({ kind, close }) => kind === "statement" && close)!;
    this.#expression = this.#openers.find(({ kind, close }) => kind === "expression" && "}])>%=@".includes(close![0]));
  }

  next(): Piece | undefined {
    const text = this.#text;
    const from = this.#at;
    let piece = this.#mark;
    this.#mark = undefined;
    if (piece || from >= text.length) return piece;
    const opener = this.#nextOpener();
    if (!opener) return literal(from, this.#at = text.length);
    const { kind, start } = opener;
    const afterOpen = opener.found + opener.open.length;
    let textEnd = start;
    if (opener === this.#expression) piece = this.#plainTag(opener, afterOpen);
    if (!piece) {
      const inner = this.#afterSign(afterOpen);
      textEnd = this.#textEnd(from, start, text[afterOpen], kind !== "expression");
      piece = kind === "comment"
        ? this.#comment(opener, inner)
        : (opener === this.#statement && this.#raw(start, inner)) || this.#tag(opener, inner);
    }
    piece.textStart = from;
    piece.textEnd = textEnd;
    return piece;
  }

  #plainTag({ start, close }: Opener, inner: number): Piece | undefined {
    const stop = plainEnd(this.#text, inner, close!);
    if (stop < 0) return undefined;
    const piece = new Piece("expression", start, this.#at = stop + close!.length, inner, stop);
    piece.plain = true;
    return piece;
  }

  /** The opener that comes first. Each remembers its next place, so that the text is searched once. */
  #nextOpener(): Opener | undefined {
    let first: Opener | undefined;
    for (let i = 0; i < this.#openers.length; i++) {
      const opener = this.#openers[i];
      if (opener.start < this.#at) this.#search(opener);
      if (opener.found >= 0 && (!first || opener.start < first.start)) first = opener;
    }
    return first;
  }

  #search(opener: Opener): void {
    const text = this.#text;
    let refused = -1;
    for (let found = text.indexOf(opener.open, this.#at); found >= 0; found = text.indexOf(opener.open, found + 1)) {
      const start = opener.close ? found : this.#lineTagStart(opener, found, refused);
      refused = found;
      if (start < 0) continue;
      opener.found = found;
      opener.start = start;
      return;
    }
    opener.found = -1;
    opener.start = text.length;
  }

  /** Where the line statement or comment at `found` starts, or -1 if it is not one. Nor was that at `refused`. */
  #lineTagStart({ kind }: Opener, found: number, refused: number): number {
    const text = this.#text;
    let start = found;
    const isBlank = (code: number): boolean =>
      kind === "statement" ? code === 32 || code === 9 || code === 11 : isSpace(code) && !isLineEnd(code);
    // A prefix of white space matches all along a run of it, which must not be walked again each time.
    while (start > this.#at && isBlank(text.charCodeAt(start - 1))) if (--start === refused) return -1;
    return this.#startsLine(start) || (kind === "comment" && !isSpace(text.charCodeAt(start - 1))) ? start : -1;
  }

  #startsLine(at: number): boolean {
    return at === this.#origin || isLineEnd(this.#text.charCodeAt(at - 1));
  }

  #afterSign(at: number): number {
    const code = this.#text.charCodeAt(at);
    return code === 45 || code === 43 ? at + 1 : at;
  }

  #skipSpace(at: number): number {
    while (at < this.#text.length && isSpace(this.#text.charCodeAt(at))) at++;
    return at;
  }

  /** Where the text before a tag ends, once the tag's sign or `lstripBlocks` has taken its white space. */
  #textEnd(from: number, tagStart: number, sign: string, block: boolean): number {
    const text = this.#text;
    let end = tagStart;
    if (sign === "-") {
      while (end > from && isSpace(text.charCodeAt(end - 1))) end--;
      return end;
    }
    if (!block || sign === "+" || !this.options.lstripBlocks) return end;
    while (end > from && isSpace(text.charCodeAt(end - 1)) && !this.#startsLine(end)) end--;
    return this.#startsLine(end) ? end : tagStart;
  }

  /** If `close` is at `at`, with or without a sign: moves past it and what it trims, and returns its end. Else -1. */
  #close(at: number, close: string, block: boolean): number {
    const text = this.#text;
    const sign = text.charCodeAt(at);
    if ((sign === 45 || (sign === 43 && block)) && text.startsWith(close, at + 1)) {
      const end = at + 1 + close.length;
      this.#at = sign === 45 ? this.#skipSpace(end) : end;
      return end;
    }
    if (!text.startsWith(close, at)) return -1;
    const end = at + close.length;
    const trims = block && this.options.trimBlocks && isLineEnd(text.charCodeAt(end));
    this.#at = trims ? end + (text.startsWith("\r\n", end) ? 2 : 1) : end;
    return end;
  }

  #comment({ start, open, close }: Opener, inner: number): Piece {
    const text = this.#text;
    let stop = inner;
    let end: number;
    if (close) {
      stop = text.indexOf(close, inner);
      if (stop < 0) {
        const hint = open === "{#" && text[start - 1] === "$"
          ? `a shell's "\${#" opens a Jinja comment: put it inside {% raw %}, or choose another --comment-start`
          : `close it with "${close}"`;
        throw syntaxError(this.source, { start, end: inner }, "this comment is never closed", hint);
      }
      if (stop > inner && this.#afterSign(stop - 1) === stop) stop--;
      end = this.#close(stop, close, true);
    } else {
      while (stop < text.length && !isLineEnd(text.charCodeAt(stop))) stop++;
      end = this.#at = stop;
    }
    return new Piece("comment", start, end, inner, stop);
  }

  /** The text of the raw block whose tag has its content at `inner`, if that tag is `raw`. */
  #raw(start: number, inner: number): Piece | undefined {
    const text = this.#text;
    const { open, close } = this.#statement;
    const word = this.#skipSpace(inner);
    if (!text.startsWith("raw", word)) return undefined;
    const closer = this.#skipSpace(word + 3);
    const tagEnd = this.#close(closer, close!, false);
    if (tagEnd < 0) return undefined;
    const from = this.#at;
    for (let found = text.indexOf(open, from); found >= 0; found = text.indexOf(open, found + 1)) {
      const word = this.#skipSpace(this.#afterSign(found + open.length));
      if (!text.startsWith("endraw", word) || this.#close(this.#skipSpace(word + 6), close!, true) < 0) continue;
      return literal(from, this.#textEnd(from, found, text[found + open.length], true));
    }
    throw syntaxError(this.source, { start, end: tagEnd }, '"raw" is never closed', `add ${open} endraw ${close}`);
  }

  #tag({ kind, start, close }: Opener, inner: number): Piece {
    const text = this.#text;
    const newline = this.options.newline === "crlf" ? "\r\n" : "\n";
    const tokens: Token[] = [];
    const brackets: Token[] = [];
    for (let at = inner;;) {
      const next = this.#skipSpace(at);
      if (brackets.length === 0) {
        const end = close ? this.#close(next, close, kind === "statement") : this.#closeLine(at, next);
        if (end >= 0) {
          const stop = close ? next : at;
          tokens.push({ type: "end", text: "", value: null, start: stop, end });
          return new Piece(kind, start, end, inner, stop, tokens);
        }
      }
      if (next >= text.length) {
        const opened = brackets.at(-1) ?? { start, end: inner };
        const wanted = CLOSERS[brackets.at(-1)?.text ?? ""] ?? close;
        throw syntaxError(
          this.source,
          opened,
          `"${text.slice(opened.start, opened.end)}" is never closed`,
          `close it with "${wanted}"`,
        );
      }
      const token = readToken(this.source, next, newline);
      if (token.type === "operator") this.#balance(token, brackets, close);
      tokens.push(token);
      at = token.end;
    }
  }

  /** A line statement ends with its line, and takes the blank lines after it along. */
  #closeLine(at: number, next: number): number {
    let end = next;
    if (next < this.#text.length) {
      while (end > at && !isLineEnd(this.#text.charCodeAt(end - 1))) end--;
      if (end === at) return -1;
    }
    this.#at = end;
    return at;
  }

  #balance(token: Token, brackets: Token[], close: string | undefined): void {
    if (Object.hasOwn(CLOSERS, token.text)) brackets.push(token);
    else if (")]}".includes(token.text)) {
      const opened = brackets.pop();
      const wanted = opened ? CLOSERS[opened.text] : close;
      if (opened && wanted === token.text) return;
      throw syntaxError(this.source, token, `unexpected "${token.text}"`, wanted && `expected "${wanted}"`);
    }
  }
}

function openersOf(options: TextOptions): Opener[] {
  const opener = (kind: TagKind, open: string, close?: string): Opener => ({ kind, open, close, found: -1, start: -1 });
  const expression = opener("expression", options.variableStart ?? "{{", options.variableEnd ?? "}}");
  const tags = [
    opener("comment", options.commentStart ?? "{#", options.commentEnd ?? "#}"),
    opener("statement", options.blockStart ?? "{%", options.blockEnd ?? "%}"),
  ];
  const delimited = [expression, ...tags];
  if (delimited.some(({ open, close }) => !open || !close)) {
    throw new InlayError("usage", "a delimiter cannot be empty");
  }
  if (new Set(delimited.map(({ open }) => open)).size < 3) {
    throw new InlayError("usage", "the block, variable and comment start delimiters must all differ");
  }
  const lines = [
    opener("statement", options.lineStatementPrefix ?? ""),
    opener("comment", options.lineCommentPrefix ?? ""),
  ];
  // Where two match at one place, the longer wins; the order settles a tie as Jinja2 does.
  return [expression, ...lines.filter(({ open }) => open), ...tags].sort((a, b) => b.open.length - a.open.length);
}
