import type { Body, Expr, Located, Stmt } from "../../engine/ast.ts";
import type { Caller } from "../../engine/builtin.ts";
import type { Syntax } from "../../engine/settings.ts";
import { didYouMean, InlayError } from "../../base.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { goPrint } from "../../go/stdlib/print.ts";
import { undefinedError } from "../../engine/operands.ts";
import { apply, print, syntaxOf } from "../reader.ts";
import { FUNCTIONS } from "./functions.ts";
import { isTrue } from "./operations.ts";
import { ExprParser } from "./parser.ts";

/** The top-level names of each render. Asking for a value instead would fetch it, even for a branch not taken. */
const knownNames = new WeakMap<Caller, Set<string>>();

class TemplateParser extends ExprParser {
  template(): Body {
    const { text } = this;
    const body: Stmt[] = [];
    const lastBrace = text.lastIndexOf("}");
    let from = 0;
    for (let start; (start = text.indexOf("${", from)) >= 0 && start < lastBrace; from = this.at) {
      this.at = start + 2;
      const value = this.#tag();
      if (!value) break;
      this.literal(body, text.slice(from, start), { start: from, end: start });
      body.push(print(value, this.since(start)));
      this.parts.push({ kind: "expression", text: text.slice(start + 2, this.at - 1) });
    }
    this.literal(body, text.slice(from), { start: from, end: text.length });
    return body;
  }

  override bare(): Expr {
    return this.#withNamesChecked(super.bare());
  }

  /** Nothing if the text runs out first: a tag that is never closed is text. */
  #tag(): Expr | undefined {
    try {
      const value = this.expression();
      if (!this.accept("}")) this.unexpected('an operator or "}"');
      return this.#withNamesChecked(value);
    } catch (error) {
      if (error instanceof InlayError && error.span?.start === this.text.length) return undefined;
      throw error;
    }
  }

  /** In a strict mode every name in an expression must exist, even before `??` or in a branch that is not taken. */
  #withNamesChecked(value: Expr): Expr {
    const names = [...this.names];
    this.names.clear();
    if (names.length === 0 || (this.mode !== "error" && this.mode !== "keep")) return value;
    const absent = (caller: Caller, name: string, where: Located): Undefined => {
      const isCalled = this.text[where.end] === "(";
      const hint = (): string | undefined => didYouMean(name, isCalled ? Object.keys(FUNCTIONS) : caller.names());
      return new Undefined(this.mode, { key: name, span: this.span(where), hint });
    };
    const check = function (this: Caller): Value {
      if (!knownNames.has(this)) knownNames.set(this, this.names());
      const missing = names.filter(([name]) => !knownNames.get(this)!.has(name) && this.lookup(name) === undefined);
      if (missing.length > 0) {
        throw undefinedError(missing.slice(0, 20).map(([name, where]) => absent(this, name, where)));
      }
      return null;
    };
    return apply((_, result) => result, [apply(check, [], value), value], value);
  }
}

export const expr: Syntax = {
  ...syntaxOf("expr", { truth: isTrue, print: goPrint }, (source, settings) => new TemplateParser(source, settings)),
  expression: (source, settings) => new TemplateParser(source, settings).bare(),
};
