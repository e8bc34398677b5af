// The arithmetic in the offset and length of a slice: whole numbers, names, references, `+ - * / %` and parentheses.
import type { Expr } from "../../engine/ast.ts";
import { fail } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { apply, constant, type Reader } from "../reader.ts";
import { printValue } from "./references.ts";

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};
/** The operators of each rank, loosest first. */
const RANKS = [/[-+]/y, /[*/%]/y];

/** A value as bash reads a number: `010` is octal, and empty text is 0. */
export function toWhole(value: Value): number {
  const found = /^([-+]?)(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*|$)$/.exec(printValue(value).trim());
  if (!found) fail("the offset or length of the slice is not a whole number");
  return inRange((found[1] === "-" ? -1 : 1) * Number(found[2].replace(/^0(?=\d)/, "0o")));
}

function inRange(number: number): number {
  return Number.isSafeInteger(number)
    ? number + 0
    : fail("the slice divides by zero, or has a number that is too large");
}

/** Reads an offset or length; if it is left out, it is 0. `variable` reads a name or a reference, if one is next. */
export function readOffset(reader: Reader, variable: () => Expr | undefined): Expr {
  const skipBlanks = (): unknown => reader.match(/[ \t\n]+/y);

  const rank = (level: number): Expr => {
    if (level === RANKS.length) return reader.nested(operand);
    const start = reader.at;
    const operands = [rank(level + 1)];
    const operators: string[] = [];
    while (true) {
      skipBlanks();
      const operator = reader.match(RANKS[level]);
      if (!operator) break;
      operators.push(operator);
      operands.push(rank(level + 1));
    }
    const calculate = (...values: Value[]): Value =>
      values.map(toWhole).reduce((a, b, i) => inRange(OPERATIONS[operators[i - 1]](a, b)));
    return operators.length === 0 ? operands[0] : apply(calculate, operands, reader.since(start));
  };

  const operand = (): Expr => {
    skipBlanks();
    const start = reader.at;
    if (reader.peek(/(?:\+\+|--)\s*[A-Za-z_]/y)) reader.refuse("a slice cannot change a variable");
    if (reader.take("+")) return rank(RANKS.length);
    if (reader.take("-")) return apply((value) => 0 - toWhole(value), [rank(RANKS.length)], reader.since(start));
    // `$((…))` is two pairs of parentheses here.
    if (reader.match(/\$\((?=\()|\(/y)) {
      const inner = rank(0);
      return reader.take(")") ? inner : reader.unexpected('")"');
    }
    const digits = reader.match(/\d\w*/y);
    return digits ? constant(digits, reader.since(start)) : variable() ?? reader.unexpected("a number or a name");
  };

  skipBlanks();
  return reader.peek(/[:}]/y) ? constant(0, reader.since(reader.at)) : rank(0);
}
