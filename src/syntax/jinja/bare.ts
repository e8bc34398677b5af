import type { Source } from "../../base.ts";
import { isSpace } from "../../value/mod.ts";
import { Cursor } from "./cursor.ts";
import { readToken, type Token } from "./tokens.ts";

/** Reads all of `source` with `parse`, as the inside of one tag. A line end inside a string becomes `newline`. */
export function parseBare<T>(source: Source, parse: (at: Cursor) => T, newline = "\n"): T {
  const { text } = source;
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (isSpace(text.charCodeAt(at))) at++;
    else at = tokens[tokens.push(readToken(source, at, newline)) - 1].end;
  }
  tokens.push({ type: "end", text: "", value: null, start: text.length, end: text.length });
  const cursor = new Cursor(source);
  cursor.begin(tokens);
  const parsed = parse(cursor);
  cursor.end();
  return parsed;
}
