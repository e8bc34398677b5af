// Tags that only print a name or a dotted path. Most do, and those need no tokens.
import type { Expr } from "../../engine/ast.ts";
import { endOfMatch } from "../../text/scanner.ts";

const PLAIN_PATH = / ?(?!(?:not|[Tt]rue|[Ff]alse|[Nn]one)\b)[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,8} ?/y;

/** Where `close` stands, if the tag whose content starts at `inner` is a plain one. Otherwise -1. */
export function plainEnd(text: string, inner: number, close: string): number {
  const end = endOfMatch(PLAIN_PATH, text, inner);
  return end >= 0 && text.startsWith(close, end) ? end : -1;
}

/** The value that a plain tag prints, given the bounds of its content. */
export function plainValue(text: string, inner: number, innerEnd: number): Expr {
  const start = text[inner] === " " ? inner + 1 : inner;
  return pathNode(text.slice(start, text[innerEnd - 1] === " " ? innerEnd - 1 : innerEnd), start);
}

/** The nodes of `a.b.c`, which stands at `start`. */
function pathNode(path: string, start: number): Expr {
  const end = start + path.length;
  if (!path.includes(".")) return { type: "name", start, end, name: path };
  const dot = path.lastIndexOf(".");
  return { type: "attr", start, end, object: pathNode(path.slice(0, dot), start), name: path.slice(dot + 1) };
}
