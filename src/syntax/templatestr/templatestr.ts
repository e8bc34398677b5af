import type { Body, Expr, Located, Stmt } from "../../engine/ast.ts";
import type { Part, Settings, Syntax } from "../../engine/settings.ts";
import type { Source } from "../../base.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import { print, Reader, syntaxOf } from "../reader.ts";
import { BodyParser, HOLE, type TagKind } from "./body.ts";

const KINDS: Readonly<Record<string, TagKind>> = {
  "${": "variable",
  "@{": "function",
  "#{": "condition",
  "?{": "switch",
};

/** A well-formed tag. `depth` counts the tags nested in it. */
interface Found extends Located {
  readonly value: Expr;
  readonly part: Part;
  readonly depth: number;
}

class TemplatestrReader extends Reader {
  /** The outermost tags so far. All that is between them is text. */
  readonly #found: Found[] = [];

  constructor(source: Source, settings: Settings, readonly only: TagKind | undefined) {
    super(source, settings);
  }

  template(): Body {
    /** The tags that may yet be closed: where each starts, and how many were found before it. */
    let open: [start: number, count: number][] = [];
    for (const { 0: brace, index } of this.text.matchAll(/[$@#?]?\{|\}/g)) {
      if (brace.length === 2) open.push([index, this.#found.length]);
      // A brace that stays in the text spoils all the tags around it.
      else if (open.length > 0 && (brace === "{" || !this.#close(...open.pop()!, index + 1))) open = [];
    }
    const body: Stmt[] = [];
    const textUpTo = (end: number): void => this.literal(body, this.text.slice(this.at, end), { start: this.at, end });
    for (const tag of this.#found) {
      textUpTo(tag.start);
      body.push(print(tag.value, tag));
      this.parts.push(tag.part);
      this.at = tag.end;
    }
    textUpTo(this.text.length);
    return body;
  }

  #close(start: number, count: number, end: number): boolean {
    const kind = KINDS[this.text.slice(start, start + 2)];
    if (this.only && kind !== this.only) return false;
    const inner = this.#found.slice(count);
    const holes = new Map<number, Expr>();
    let outline = "";
    let from = start + 2;
    let depth = 1;
    for (const tag of inner) {
      outline += this.text.slice(from, tag.start);
      holes.set(outline.length, tag.value);
      outline += HOLE;
      from = tag.end;
      depth = Math.max(depth, tag.depth + 1);
    }
    const value = new BodyParser(this, outline + this.text.slice(from, end - 1), holes, { start, end }).parse(kind);
    if (!value) return false;
    this.checkDepth(depth, { start, end });
    const part = { kind, text: this.text.slice(start + 2, end - 1) };
    this.#found.length = count;
    this.#found.push({
      start,
      end,
      value,
      depth,
      part: inner.length > 0 ? { ...part, inner: inner.map(({ part }) => part) } : part,
    });
    return true;
  }
}

/** With `only`, the other kinds of tag are text. */
export function templatestrWith(only?: TagKind): Syntax {
  return syntaxOf(
    "templatestr",
    { print: goPrint },
    (source, settings) => new TemplatestrReader(source, settings, only),
  );
}

export const templatestr: Syntax = templatestrWith();
