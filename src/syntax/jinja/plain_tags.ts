// Tags that only print a name or a dotted path. Most do, and those need no tokens.
import type { Expr, NodeOf, Stmt } from "../../engine/ast.ts";

const PLAIN_PATH = / ?(?!(?:not|[Tt]rue|[Ff]alse|[Nn]one)\b)[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,8} ?/y;

/** Where `close` stands, if the tag whose content starts at `inner` is a plain one. Otherwise -1. */
export function plainEnd(text: string, inner: number, close: string): number {
  PLAIN_PATH.lastIndex = inner;
  return PLAIN_PATH.test(text) && text.startsWith(close, PLAIN_PATH.lastIndex) ? PLAIN_PATH.lastIndex : -1;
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

/** Reads on from `start` while the tags are plain and open before `limit`. `undefined` if the first is not. */
export function readStretch(
  text: string,
  start: number,
  limit: number,
  open: string,
  close: string,
): NodeOf<"stretch"> | undefined {
  const tags: number[] = [];
  const values: Expr[] = [];
  // With a string that was just cut out, this is several times faster than a Map.
  const indexes: Record<string, number | undefined> = Object.create(null);
  let end = start;
  for (let found; (found = text.indexOf(open, end)) >= 0 && found < limit;) {
    const inner = found + open.length;
    const stop = text.indexOf(close, inner);
    if (stop < 0) break;
    const written = text.slice(inner, stop);
    let index = indexes[written];
    if (index === undefined) {
      if (plainEnd(text, inner, close) !== stop) break;
      index = indexes[written] = values.push(plainValue(text, inner, stop)) - 1;
    }
    tags.push(found, end = stop + close.length, index);
  }

  let nodes: Stmt[] | undefined;
  const expand = (): Stmt[] => {
    if (nodes) return nodes;
    nodes = [];
    for (let i = 0, at = start; i < tags.length; at = tags[i + 1], i += 3) {
      const [start, end] = [tags[i], tags[i + 1]];
      if (start > at) nodes.push({ type: "text", start: at, end: start, text: text.slice(at, start) });
      nodes.push({ type: "print", start, end, value: plainValue(text, start + open.length, end - close.length) });
    }
    return nodes;
  };
  return end > start ? { type: "stretch", start, end, tags, values, expand } : undefined;
}
