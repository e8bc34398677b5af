import { type Body, ChainBuilder, type Expr, type Located, type Stmt } from "../../engine/ast.ts";
import type { Syntax } from "../../engine/settings.ts";
import { fail } from "../../base.ts";
import { dictGet, isDict, Undefined, type Value } from "../../value/mod.ts";
import { goJson } from "../../go/stdlib/json.ts";
import { describe } from "../../go/stdlib/values.ts";
import { OperatorParser } from "../operators.ts";
import { defined } from "../../engine/operands.ts";
import { apply, constant, joined, print, syntaxOf } from "../reader.ts";
import { FILTERS, GRAMMAR, numeric, printValue } from "./operations.ts";

const NAME = /[A-Za-z_]\w*/y;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", v: "\v" };

class ReplvarParser extends OperatorParser<never> {
  readonly grammar = GRAMMAR;
  /** What is missing is nil, unless the user chose a mode. */
  readonly #isLenient = this.settings.undefined === undefined;

  template(): Body {
    const body: Stmt[] = [];
    while (this.at < this.text.length) {
      const start = this.at;
      if (this.sees("{{")) {
        body.push(print(this.#tag(), this.since(start)));
        this.parts.push({ kind: "expression", text: this.text.slice(start + 2, this.at - 2) });
      } else {
        const found = this.text.indexOf("{{", start);
        this.at = found < 0 ? this.text.length : found;
        this.literal(body, this.text.slice(start, this.at).replaceAll("\\\\", "\\"), this.since(start));
      }
    }
    return body;
  }

  #tag(): Expr {
    const start = this.at;
    if (!this.text.includes("}}", start)) this.refuse('"{{" is never closed with "}}"', { start, end: start + 2 });
    this.at += 2;
    if (this.accept("}}")) return constant(null, this.since(start));
    const value = this.expression();
    if (!this.accept("}}")) this.unexpected('an operator or "}}"');
    return value;
  }

  operand(): Expr {
    const start = this.at;
    const chain = new ChainBuilder();
    let value = this.#primary();
    for (;;) {
      if (this.accept(".")) {
        this.skip();
        const name = this.match(NAME) ?? this.unexpected("a name");
        value = this.#member(chain.link(value), name, this.since(start));
        continue;
      }
      const written = this.peek(/\|\s*[A-Za-z_]\w*/y);
      const name = written?.slice(1).trim() ?? "";
      const filter = this.custom(name) ?? FILTERS.get(name);
      if (!filter) return chain.finish(value);
      this.at += written!.length;
      value = apply(
        function (given): Value {
          return filter.call(this, defined([given], "")[0]);
        },
        [chain.link(value)],
        this.since(start),
      );
    }
  }

  #primary(): Expr {
    const start = this.at;
    const name = this.match(NAME);
    if (name) {
      const value = this.lookUp(name, this.since(start));
      if (!this.#isLenient) return value;
      return this.taking(value, [], apply((found) => found instanceof Undefined ? null : found, [value], value));
    }
    const digits = this.match(/\d+(\.\d*)?/y);
    if (digits) {
      return constant(numeric(digits) ?? this.refuse("the number is too large", this.since(start)), this.since(start));
    }
    const mark = this.match(/['"`]/y);
    if (mark) return this.nested(() => this.#string(mark, start));
    if (!this.take("(")) this.unexpected("a value");
    const value = this.inner();
    this.expect(")");
    return value;
  }

  /** The rest of a string, which is a template of its own. */
  #string(mark: string, start: number): Expr {
    const items: Expr[] = [];
    let text = "";
    const flush = (): void => {
      if (text) items.push(constant(text, this.since(start)));
      text = "";
    };
    while (!this.take(mark)) {
      if (this.at >= this.text.length) this.refuse("the string is never closed", { start, end: start + 1 });
      if (this.sees("{{")) {
        flush();
        items.push(this.#tag());
      } else if (this.take("\\")) {
        const char = this.text[this.at];
        const escaped = char === mark || char === "\\" ? char : mark === '"' ? CONTROLS[char] : undefined;
        if (escaped) this.at++;
        text += escaped ?? "\\";
      } else text += this.match(/[^][^'"`\\{]*/y);
    }
    flush();
    return joined(items, this.since(start));
  }

  #member(object: Expr, name: string, where: Located): Expr {
    const member = (owner: Value): Value => {
      if (owner instanceof Undefined) return owner.item();
      const found = isDict(owner)
        ? dictGet(owner, name)
        : fail(`${describe(owner)} has no member "${name}"`, this.#hint(object));
      return found !== undefined ? found : this.#isLenient ? null : this.absent(owner, name, where);
    };
    return this.taking(object, [name], apply(member, [object], where));
  }

  #hint({ start, end }: Located): string {
    return `"${this.text.slice(start, end)}" must be a map`;
  }
}

export const replvar: Syntax = {
  ...syntaxOf(
    "replvar",
    { print: printValue, undefined: "chain", escaper: (mode, standard) => mode === "json" ? goJson : standard },
    (source, settings) => new ReplvarParser(source, settings),
  ),
  expression: (source, settings) => new ReplvarParser(source, settings).bare(),
};
