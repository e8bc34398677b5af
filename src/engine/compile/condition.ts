import { compare, contains, equals, truthy, type Value } from "../../value/mod.ts";
import type { CompareOperator, Expr, NodeOf } from "../ast.ts";
import { checkedComparison, isAlsoUsed, warnAt } from "../checks/expressions.ts";
import { LOOKS_FALSE, looksFalse } from "../checks/text.ts";
import type { Frame } from "../frame.ts";
import { locate, type Site } from "../site.ts";

export type Test = (frame: Frame) => boolean;

/** Compiles an expression of which only the truth matters. */
export function compileCondition(node: Expr, site: Site): Test {
  if (node.type === "compare") return compileCompare(node, site);
  if (node.type === "not") {
    const operand = compileCondition(node.operand, site);
    return (frame) => !operand(frame);
  }
  if (node.type === "logic") {
    const left = compileCondition(node.left, site);
    const right = compileCondition(node.right, site);
    return node.operator === "and" ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
  }
  const value = site.unit.expr(node, site);
  const truth = truthOf(node, site);
  return (frame) => {
    const result = value(frame);
    return typeof result === "boolean" ? result : truth(result);
  };
}

/** Returns a truth test for the values of `node`, which warns of text that looks false, such as "no". */
export function truthOf(node: Expr, site: Site): (result: Value) => boolean {
  const { syntax, warn } = site.unit.settings;
  const truth = syntax.rules?.truth ?? truthy;
  const warns = warn !== undefined && truth === truthy && node.type !== "const";
  let isExcused: boolean | undefined;
  return (result) => {
    if (warns && looksFalse(result) && !(isExcused ??= isAlsoUsed(node, site))) warnAt(site, node, LOOKS_FALSE);
    try {
      return truth(result);
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}

export function comparisonOf(operator: CompareOperator, node: Expr, site: Site): (a: Value, b: Value) => boolean {
  return checkedComparison(COMPARISONS[operator], operator, node, site);
}

const COMPARISONS: Record<CompareOperator, (a: Value, b: Value) => boolean> = {
  "==": equals,
  "!=": (a, b) => !equals(a, b),
  "<": (a, b) => typeof a === "number" && typeof b === "number" ? a < b : compare(a, b) < 0,
  "<=": (a, b) => typeof a === "number" && typeof b === "number" ? a <= b : compare(a, b) <= 0,
  ">": (a, b) => typeof a === "number" && typeof b === "number" ? a > b : compare(a, b) > 0,
  ">=": (a, b) => typeof a === "number" && typeof b === "number" ? a >= b : compare(a, b) >= 0,
  "in": (a, b) => contains(b, a),
  "not in": (a, b) => !contains(b, a),
};

function compileCompare(node: NodeOf<"compare">, site: Site): Test {
  const first = site.unit.expr(node.first, site);
  const operators = node.rest.map(([operator]) => comparisonOf(operator, node, site));
  const operands = node.rest.map(([, operand]) => site.unit.expr(operand, site));
  return (frame) => {
    try {
      let left = first(frame);
      for (let i = 0; i < operators.length; i++) {
        const right = operands[i](frame);
        if (!operators[i](left, right)) return false;
        left = right;
      }
      return true;
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}
