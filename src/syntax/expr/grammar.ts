// expr's operators. Those that stop early pass their left side on as the engine's `carry`.
import type { Expr, Located } from "../../engine/ast.ts";
import { float, type Value } from "../../value/mod.ts";
import * as go from "../../go/stdlib/values.ts";
import { binary, type Grammar, type Infix, type OperatorParser, type Prefix, unary } from "../operators.ts";
import { defined } from "../../engine/operands.ts";
import { apply, choice, constant } from "../reader.ts";
import {
  add,
  type Binary,
  equal,
  isIn,
  isNil,
  isTrue,
  number,
  onInts,
  onNumbers,
  onText,
  order,
  power,
  range,
} from "./operations.ts";
import { matches } from "./regex.ts";

/** What the operators need of the parser. */
export interface Parser extends OperatorParser<Parser> {
  /** Reads a call whose first argument is `piped`. */
  pipeInto(piped: Expr): Expr;
}

export function carry({ start, end }: Located): Expr {
  return { type: "carry", start, end };
}

function logic(level: number, operator: "and" | "or"): Infix<Parser> {
  const checked = (side: Expr): Expr => apply(isTrue, [side], side);
  return {
    level,
    parse(parser, left): Expr {
      const right = checked(parser.expression(level + 1));
      return { type: "logic", operator, left: checked(left), right, ...parser.since(left.start) };
    },
  };
}

/** `a < b <= c`. Each link gives its right side if it holds, and else false, which nothing can be ordered against. */
function ordering(first: string): Infix<Parser> {
  return {
    level: 4,
    parse(parser, left, level): Expr {
      const link = (operator: string, from: Expr): Expr => {
        const run = (...sides: Value[]): Value => {
          const [a, b] = defined(sides, null);
          return go.ORDERINGS[operator](order(operator, a, b)) && b;
        };
        return apply(run, [from, parser.expression(level + 1)], parser.since(left.start));
      };
      const held = (result: Expr): Expr => apply((value) => value !== false, [result], parser.since(left.start));
      const steps = [link(first, left)];
      for (let next; (next = parser.match(/[<>]=?/y));) {
        steps.push(choice(held(carry(left)), link(next, carry(left)), constant(false, left), left));
      }
      return steps.length === 1 ? held(steps[0]) : held({ type: "chain", steps, ...parser.since(left.start) });
    },
  };
}

const coalesce: Infix<Parser> = {
  level: 11,
  onlyBefore: ["??", "|", "?"],
  parse(parser, left, level): Expr {
    const right = parser.expression(level + 1);
    const where = parser.since(left.start);
    return {
      type: "chain",
      steps: [left, choice(apply(isNil, [carry(left)], left), right, carry(left), where)],
      ...where,
    };
  },
};

const conditional: Infix<Parser> = {
  level: 0,
  parse(parser, test): Expr {
    const result = parser.inner();
    parser.expect(":");
    return choice(test, result, parser.inner(), parser.since(test.start));
  },
};

/** A word operator, and the same after `not`. */
function word(name: string, test: Binary): [string, Infix<Parser>][] {
  return [[name, binary(4, test)], [`not ${name}`, binary(4, (a, b) => !test(a, b))]];
}

const not: Prefix = { level: 7, build: (operand, where) => ({ type: "not", operand, ...where }) };

export const GRAMMAR: Grammar<Parser> = {
  // A line comment ends with its tag, too.
  blank: /\s+|\/\*[^]*?\*\/|\/\/[^\n}]*/y,
  operator:
    /(?:not\s+(?=(?:in|contains|startsWith|endsWith|matches)(?![\w$\x80-\uffff])))?[a-zA-Z]+(?![\w$\x80-\uffff])|\?\?|\*\*|\.\.|[<>=!]=|&&|\|\||[-+*/%^<>!|?]/y,
  prefix: new Map([
    ["-", unary(9, (value) => go.negate(number(value)))],
    ["+", unary(9, number)],
    ["not", not],
    ["!", not],
  ]),
  infix: new Map<string, Infix<Parser>>([
    ["??", coalesce],
    ["**", binary(10, onNumbers("**", power), true)],
    ["^", binary(10, onNumbers("^", power), true)],
    ["*", binary(8, onNumbers("*", go.multiply))],
    ["/", binary(8, onNumbers("/", (a, b) => float(go.double(a) / go.double(b))))],
    ["%", binary(8, onInts("%", (a, b) => go.wrap(a % go.divisor(b))))],
    ["+", binary(6, add)],
    ["-", binary(6, onNumbers("-", go.subtract))],
    ["..", binary(5, onInts("..", range))],
    ["==", binary(4, equal)],
    ["!=", binary(4, (a, b) => !equal(a, b))],
    ...Object.keys(go.ORDERINGS).map((name): [string, Infix<Parser>] => [name, ordering(name)]),
    ...word("in", isIn),
    ...word("contains", onText("contains", (a, b) => a.includes(b))),
    ...word("startsWith", onText("startsWith", (a, b) => a.startsWith(b))),
    ...word("endsWith", onText("endsWith", (a, b) => a.endsWith(b))),
    ...word("matches", onText("matches", matches)),
    ["and", logic(3, "and")],
    ["&&", logic(3, "and")],
    ["or", logic(2, "or")],
    ["||", logic(2, "or")],
    ["|", { level: 1, parse: (parser, left) => parser.pipeInto(left) }],
    ["?", conditional],
  ]),
};
