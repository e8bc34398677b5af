import type { Expr } from "../engine/ast.ts";
import type { Settings, Syntax } from "../engine/settings.ts";
import { InlayError, type Source } from "../base.ts";
import { parseBare } from "../syntax/jinja/bare.ts";
import { parseTuple } from "../syntax/jinja/expressions.ts";

/** `syntax`, for a source that is the inside of one tag that prints. */
export function withoutDelimiters(syntax: Syntax): Syntax {
  const read = syntax.isJinja ? readJinja : syntax.expression;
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
  return parseBare(source, parseTuple, newline === "crlf" ? "\r\n" : "\n");
}
