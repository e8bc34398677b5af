import { ChainBuilder, type Expr, type Located } from "../engine/ast.ts";
import type { Value } from "../value/mod.ts";
import { defined } from "../engine/operands.ts";
import { apply, Reader } from "./reader.ts";

/** Operators with a higher `level` bind more tightly. */
export interface Prefix {
  readonly level: number;
  readonly build: (operand: Expr, where: Located) => Expr;
}

export interface Infix<Parser> {
  readonly level: number;
  /** Reads what follows the operator. The node that it makes must evaluate `left` before anything else. */
  readonly parse: (parser: Parser, left: Expr, level: number) => Expr;
  /** If given, the only operators that may take its result as their left side without parentheses. */
  readonly onlyBefore?: readonly string[];
}

export interface Grammar<Parser> {
  /** Sticky patterns: what may stand between tokens, and anything that may be an operator. */
  readonly blank: RegExp;
  readonly operator: RegExp;
  readonly prefix: ReadonlyMap<string, Prefix>;
  readonly infix: ReadonlyMap<string, Infix<Parser>>;
}

/** Parses expressions by precedence climbing. A syntax gives it a table of operators and a way to read operands. */
export abstract class OperatorParser<Self> extends Reader {
  abstract readonly grammar: Grammar<Self>;
  /** The end of the last token, which `at` passes when blanks are skipped. */
  #tokenEnd = 0;
  #blankEnd = -1;

  /** Reads a value and all that binds to it more tightly than any operator. */
  abstract operand(): Expr;

  skip(): void {
    if (this.at === this.#blankEnd) return;
    this.#tokenEnd = this.at;
    while (this.match(this.grammar.blank));
    this.#blankEnd = this.at;
  }

  override since(start: number): Located {
    return { start, end: this.at === this.#blankEnd ? Math.max(start, this.#tokenEnd) : this.at };
  }

  /** Takes `token` if it comes next. */
  accept(token: string): boolean {
    this.skip();
    return this.take(token);
  }

  expect(token: string): void {
    if (!this.accept(token)) this.unexpected(`"${token}"`);
  }

  /** The operator of `table` that comes next, if any, without moving past it. */
  next<T>(table: ReadonlyMap<string, T>): [written: string, entry: T | undefined] {
    this.skip();
    const written = this.peek(this.grammar.operator) ?? "";
    return [written, table.get(written.replace(/\s+/, " "))];
  }

  /** Reads an expression whose operators are all at `least` or above. */
  expression(least = 0): Expr {
    const chain = new ChainBuilder();
    let left = this.#unary();
    for (let before = "";;) {
      const [written, infix] = this.next(this.grammar.infix);
      if (!infix || infix.level < least) return chain.finish(left);
      this.at += written.length;
      if (this.grammar.infix.get(before)?.onlyBefore?.includes(written) === false) {
        this.refuse(`"${written}" cannot follow "${before}"`, this.since(this.at - written.length), "add parentheses");
      }
      before = written;
      left = infix.parse(this as unknown as Self, chain.link(left), infix.level);
    }
  }

  /** As `expression`, one level of nesting further in. */
  inner(least = 0): Expr {
    return this.nested(() => this.expression(least));
  }

  /** The whole text as one expression. */
  bare(): Expr {
    const value = this.expression();
    if (this.at < this.text.length) this.unexpected("an operator");
    return value;
  }

  #unary(): Expr {
    const [written, prefix] = this.next(this.grammar.prefix);
    if (!prefix) return this.operand();
    const start = this.at;
    this.at += written.length;
    return prefix.build(this.inner(prefix.level), this.since(start));
  }
}

export function unary(level: number, run: (operand: Value) => Value): Prefix {
  return { level, build: (operand, where) => apply((value) => run(defined([value], null)[0]), [operand], where) };
}

/** An operator that evaluates both sides. */
export function binary(
  level: number,
  run: (a: Value, b: Value) => Value,
  toRight = false,
): Infix<OperatorParser<never>> {
  const operate = (a: Value, b: Value): Value => {
    return typeof a === "object" || typeof b === "object" ? run(...defined([a, b], null) as [Value, Value]) : run(a, b);
  };
  return {
    level,
    parse(parser, left): Expr {
      const right = toRight ? parser.inner(level) : parser.expression(level + 1);
      return apply(operate, [left, right], parser.since(left.start));
    },
  };
}
