import { didYouMean, InlayError, type Source } from "../../base.ts";
import { type Ast, compact, type Located, type Stmt } from "../../engine/ast.ts";
import { FOREIGN_BRACES } from "../../engine/compile/hints.ts";
import type { TextOptions } from "../../engine/settings.ts";
import { Cursor } from "./cursor.ts";
import { parseTuple } from "./expressions.ts";
import { Lexer, type Piece } from "./lexer.ts";
import { plainValue } from "./plain_tags.ts";

/** The opening tag of a statement. */
export interface Tag extends Located {
  readonly name: string;
}

/** Parses the rest of a statement, from after its name up to, but not including, the end of its last tag. */
export type StatementParser = (at: Parser, tag: Tag) => Stmt | Stmt[];

/** Parses the bodies of a template, and leaves each statement to its entry in a table. */
export class Parser extends Cursor {
  /** Whether a `break` here would have a loop to leave. */
  inLoop = false;
  /** The name of the tag that ended the last body. */
  closer = "";
  readonly #lexer: Lexer;

  constructor(
    source: Source,
    options: TextOptions,
    readonly statements: ReadonlyMap<string, StatementParser>,
  ) {
    super(source);
    this.#lexer = new Lexer(source, options);
  }

  template(): Ast {
    try {
      return { source: this.source, body: this.#nodes(undefined, []), newline: this.#lexer.options.newline };
    } catch (error) {
      if (error instanceof InlayError && error.span) {
        const { text } = this.source;
        const { start } = error.span;
        error.hint = isForeign(text, start) ? FOREIGN_BRACES : bracesOfCHint(text, start) ?? error.hint;
      }
      throw error;
    }
  }

  /** Ends the current tag and parses up to the name of one of `closers`, the last of which ends the statement. */
  body(tag: Tag, ...closers: string[]): Stmt[] {
    this.skip(":");
    this.end();
    this.enter();
    const body = this.#nodes(tag, closers);
    this.leave();
    return compact(body);
  }

  /** As `body`, where `inLoop` differs from the enclosing body's. */
  bodyWith(inLoop: boolean, tag: Tag, ...closers: string[]): Stmt[] {
    const before = this.inLoop;
    this.inLoop = inLoop;
    const body = this.body(tag, ...closers);
    this.inLoop = before;
    return body;
  }

  #nodes(open: Tag | undefined, closers: string[]): Stmt[] {
    const body: Stmt[] = [];
    const { text } = this.source;
    for (let piece = this.#lexer.next(); piece; piece = this.#lexer.next()) {
      const { kind, start, end, textStart, textEnd, plain } = piece;
      if (textEnd > textStart) {
        body.push({ type: "text", start: textStart, end: textEnd, text: text.slice(textStart, textEnd) });
      }
      if (plain) body.push({ type: "print", start, end, value: plainValue(text, piece.inner, piece.innerEnd) });
      else if (kind === "text") body.push({ type: "text", start, end, text: text.slice(start, end) });
      else if (kind !== "comment" && !this.#tag(piece, body, open, closers)) return body;
    }
    if (open) throw this.error(open, `"${open.name}" is never closed`, `add "${closers.at(-1)}" where it should end`);
    return body;
  }

  /** Adds what a tag stands for to `body`, unless the tag closes it. */
  #tag({ kind, start, end, tokens }: Piece, body: Stmt[], open: Tag | undefined, closers: string[]): boolean {
    this.begin(tokens);
    if (kind === "expression") body.push({ type: "print", start, end, value: parseTuple(this) });
    else {
      const word = this.name("the name of a statement");
      if (closers.includes(word.text)) {
        this.closer = word.text;
        return false;
      }
      const parse = this.statements.get(word.text);
      if (!parse) throw this.#unknown(word.text, word, open, closers);
      const parsed = parse(this, { name: word.text, start, end });
      if (Array.isArray(parsed)) parsed.forEach((node) => body.push(node));
      else body.push(parsed);
    }
    this.end();
    return true;
  }

  #unknown(name: string, at: Located, open: Tag | undefined, closers: string[]): Error {
    const closes = name === "else" || name === "elif" || (name.startsWith("end") && this.statements.has(name.slice(3)));
    const near = /^(elseif|elsif)$/.test(name) ? 'did you mean "elif"?' : undefined;
    const error = closes
      ? this.error(at, `unexpected "${name}"`, open ? `expected "${closers.join('" or "')}"` : "no block is open here")
      : this.error(
        at,
        `unknown statement "${name}"`,
        near ?? didYouMean(name, [...closers, ...this.statements.keys()]),
      );
    if (open && (closes || name.startsWith("end"))) {
      error.notes.push({ text: `"${open.name}" is still open, from`, span: { source: this.source, ...open } });
    }
    return error;
  }
}

/** Whether the tag around `offset` reads as Go's, Handlebars' or GitHub's: `{{.Names}}`, `{{ $x }}`, `{{#if`, `${{`. */
function isForeign(text: string, offset: number): boolean {
  const start = text.lastIndexOf("{{", offset);
  if (start < 0 || /\}\}|\{%/.test(text.slice(start, offset))) return false;
  return text[start - 1] === "$" ||
    /^-?\s*(?:[.$#/>!^]|\w+ +\(?[.$"]|(?:else )?if )/.test(text.slice(start + 2, start + 80));
}

/** Advice for a fault at a `}` that suggests C: `{{1, 2}, {3, 4}}`, `printf("{%d}")`, or a tag right after a `{`. */
function bracesOfCHint(text: string, offset: number): string | undefined {
  if (text[offset] !== "}") return undefined;
  const before = text.slice(Math.max(0, offset - 200), offset);
  if (/\{\{\{[^{}]*$/.test(before) && text.startsWith("}}", offset)) return 'for a "{" before a tag, write "{ {{-"';
  const isRow = /\{\{[^{}]*$/.test(before) && /^\},\s*\{(?![{%#])/.test(text.slice(offset, offset + 200));
  return isRow || /\{%[\d.]*[a-zX]{1,3}$/.test(before) ? FOREIGN_BRACES : undefined;
}
