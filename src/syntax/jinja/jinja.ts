import type { Part, Syntax } from "../../engine/settings.ts";
import { Lexer } from "./lexer.ts";
import { Parser, type StatementParser } from "./parser.ts";
import { STATEMENTS } from "./statements.ts";

/** Jinja with the given set of statements. */
export function jinjaWith(statements: ReadonlyMap<string, StatementParser>): Syntax {
  return {
    name: "jinja",
    isJinja: true,
    parse: (source, settings) => new Parser(source, settings, statements).template(),
    parts(source, settings) {
      const parts: Part[] = [];
      const lexer = new Lexer(source, settings);
      for (let piece = lexer.next(); piece; piece = lexer.next()) {
        const [before, text] = [
          source.text.slice(piece.textStart, piece.textEnd),
          source.text.slice(piece.inner, piece.innerEnd),
        ];
        if (before) parts.push({ kind: "text", text: before });
        if (text || piece.kind !== "text") parts.push({ kind: piece.kind, text });
      }
      return parts;
    },
  };
}

export const jinja: Syntax = jinjaWith(STATEMENTS);
