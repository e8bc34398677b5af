import type { Expr } from "../engine/ast.ts";
import type { Settings, Syntax } from "../engine/settings.ts";
import { InlayError, type Source } from "../base.ts";
import { Cursor } from "../syntax/jinja/cursor.ts";
import { parseTuple } from "../syntax/jinja/expressions.ts";
import { jinja } from "../syntax/jinja/jinja.ts";
import { readToken, type Token } from "../syntax/jinja/tokens.ts";
import { isSpace } from "../value/mod.ts";

/** `syntax`, for a source that is the inside of one tag that prints. */
export function withoutDelimiters(syntax: Syntax): Syntax {
  const read = syntax === jinja ? readJinja : syntax.expression;
  if (!read) throw new InlayError("usage", `the ${syntax.name} syntax has no expressions`);
  return {
    ...syntax,
    parse: (source, settings) => ({
      source,
      body: [{ type: "print", value: read(source, settings), start: 0, end: source.text.length }],
    }),
    parts: ({ text }) => [{ kind: "expression", text }],
  };
}

function readJinja(source: Source, { newline }: Settings): Expr {
  const { text } = source;
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (isSpace(text.charCodeAt(at))) at++;
    else at = tokens[tokens.push(readToken(source, at, newline === "crlf" ? "\r\n" : "\n")) - 1].end;
  }
  tokens.push({ type: "end", text: "", value: null, start: text.length, end: text.length });
  const cursor = new Cursor(source);
  cursor.begin(tokens);
  const value = parseTuple(cursor);
  cursor.end();
  return value;
}
