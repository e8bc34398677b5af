// The `shell` syntax: `$NAME`, `${path}` and the POSIX operators. Any other `$` is text.
import type { Body, Expr, Located, Stmt } from "../../engine/ast.ts";
import type { Syntax } from "../../engine/settings.ts";
import { constant, joined, syntaxOf } from "../reader.ts";
import { printValue, ReferenceReader } from "./references.ts";

const OPERATOR = /:?[-+?]/y;
/** After a name, the rest of a form that only the `bash` syntax has. */
const BASH_OPERATOR = /(?::?=|[#%/^,]|:(?=[\d:$(]| +-))[^}\n]{0,1000}\}/y;
const BASH_LENGTH = /#[A-Za-z_]\w*\}/y;

/** Literal text, or a reference and its value. `depth` counts the references nested in it. */
interface Piece extends Located {
  readonly value?: Expr;
  readonly depth?: number;
}

/** A `${` that waits for its `}`. Until that comes, it and all after it stand among the pieces as they are. */
interface Opening {
  readonly index: number;
  /** Absent where the `${` is only text. */
  readonly head?: { readonly path: Expr; readonly operator: string };
}

class ShellReader extends ReferenceReader {
  readonly #pieces: Piece[] = [];
  readonly #open: Opening[] = [];

  template(): Body {
    while (this.at < this.text.length) {
      const start = this.at;
      if (this.take("$")) this.#reference(start);
      else if (this.#open.length > 0 && this.take("}")) this.#close(start);
      else {
        this.match(this.#open.length > 0 ? /[^$}]+/y : /[^$]+/y);
        this.#pieces.push(this.since(start));
      }
    }
    const body: Stmt[] = [];
    for (const piece of this.#pieces) {
      if (piece.value) this.printed(body, piece.value, piece);
      else this.literal(body, this.text.slice(piece.start, piece.end), piece);
    }
    return body;
  }

  #reference(start: number): void {
    const braced = this.take("{");
    const path = this.path(braced);
    if (path && (!braced || this.take("}"))) return void this.#pieces.push({ start, end: this.at, value: path });
    const operator = path && this.match(OPERATOR);
    if (operator) this.#open.push({ index: this.#pieces.length, head: { path, operator } });
    else if (braced) {
      if (this.match(path ? BASH_OPERATOR : BASH_LENGTH)) this.#warnOfBash(this.since(start));
      if (this.#open.length > 0) this.#open.push({ index: this.#pieces.length });
      this.at = start + 2;
    }
    this.#pieces.push(this.since(start));
  }

  #warnOfBash(where: Located): void {
    this.settings.warn?.({
      name: "bash-form",
      message: "this form is bash's, and stays as text",
      span: this.span(where),
      hint: "--syntax bash expands it; there, $${...} keeps it as text",
    });
  }

  #close(brace: number): void {
    const { index, head } = this.#open.pop()!;
    if (!head) return void this.#pieces.push(this.since(brace));
    const [opener, ...inner] = this.#pieces.splice(index);
    const where = this.since(opener.start);
    const depth = 1 + inner.reduce((most, { depth = 0 }) => Math.max(most, depth), 0);
    this.checkDepth(depth, where);
    const word = joined(
      inner.map((piece) => piece.value ?? constant(this.text.slice(piece.start, piece.end), piece)),
      where,
    );
    this.checkBraces(word, where, 'use --syntax bash, and write "\\}" for a brace that belongs to the word');
    const value = this.conditional(head.path, head.operator, word, where);
    this.#pieces.push({ ...where, value, depth });
  }
}

export const shell: Syntax = syntaxOf(
  "shell",
  { print: printValue, undefined: "chain" },
  (source, settings) => new ShellReader(source, settings),
);
