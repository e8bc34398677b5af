import { countSteps } from "../../base.ts";
import { dictFrom, negate, plus, slice, textOf, truthy, tuple, Undefined, type Value } from "../../value/mod.ts";
import type { Expr, NodeOf } from "../ast.ts";
import type { Caller } from "../builtin.ts";
import type { Eval } from "../frame.ts";
import { locate, type Site, spanOf } from "../site.ts";
import { compileBuiltin, compileCall } from "./call.ts";
import { compileCondition } from "./condition.ts";
import { compileCapture, compileLambda, compileMacro } from "./function.ts";
import { compileAttr, compileItem, compileName } from "./lookup.ts";
import { concatenate, OPERATORS } from "./operators.ts";

export function compileExpr(node: Expr, site: Site): Eval {
  const value = compileUnmetered(node, site);
  if (site.unit.settings.steps === undefined) return value;
  // Counts steps by the size of each value, as an operation's work grows with its operands and its result.
  return (frame) => {
    const result = value(frame);
    countSteps(1 + weight(result));
    return result;
  };
}

function weight(value: Value): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + textWeight(item), value.length);
  if (typeof value === "bigint") return value.toString(32).length;
  return value instanceof Map ? value.size : textWeight(value);
}

function textWeight(value: Value): number {
  return (textOf(value)?.length ?? 0) >> 5;
}

function compileUnmetered(node: Expr, site: Site): Eval {
  switch (node.type) {
    case "const": {
      const { value } = node;
      return () => value;
    }
    case "name":
      return compileName(node, site);
    case "attr":
      return compileAttr(node, site, compileUnmetered(node.object, site));
    case "item":
      return compileItem(node, site, compileUnmetered(node.object, site));
    case "list":
      return compileOperation(node, node.items, site, (items) => items);
    case "tuple":
      return compileOperation(node, node.items, site, (items) => tuple(items));
    case "dict":
      return compileOperation(node, node.entries.flat(), site, (items) => {
        return dictFrom(node.entries.map((_, i) => [items[2 * i], items[2 * i + 1]]));
      });
    case "slice":
      return compileOperation(node, [node.object, ...node.bounds], site, ([a, b, c, d]) => slice(a, b, c, d));
    case "unary":
      return compileOperation(node, [node.operand], site, ([a]) => node.operator === "-" ? negate(a) : plus(a));
    case "apply":
      return compileOperation(node, node.operands, site, (operands, caller) => node.run.apply(caller, operands));
    case "concat":
      return compileOperation(node, node.items, site, (items) => concatenate(items, site));
    case "binary":
      return compileBinary(node, site);
    case "not":
    case "compare":
      return compileCondition(node, site);
    case "logic": {
      const left = compileExpr(node.left, site);
      const right = compileExpr(node.right, site);
      const truth = site.unit.settings.syntax.rules?.truth ?? truthy;
      const stopAt = node.operator === "or";
      return (frame) => {
        const value = left(frame);
        return truth(value) === stopAt ? value : right(frame);
      };
    }
    case "choice":
      return compileChoice(node, { ...site, conditional: true });
    case "call":
      return compileCall(node, site);
    case "builtin":
      return compileBuiltin(node, site);
    case "chain": {
      const steps = node.steps.map((step) => compileExpr(step, site));
      return (frame) => {
        for (const step of steps) frame.carry = step(frame);
        return frame.carry;
      };
    }
    case "carry":
      return (frame) => frame.carry;
    case "capture":
      return compileCapture(node, site);
    case "macro":
      return compileMacro(node, site);
    case "lambda":
      return compileLambda(node, site);
  }
}

/** Evaluates every operand, then applies `operate` to them. */
function compileOperation(
  node: Expr,
  operands: readonly Expr[],
  site: Site,
  operate: (values: Value[], caller: Caller) => Value,
): Eval {
  const compiled = operands.map((operand) => compileExpr(operand, site));
  return (frame) => {
    try {
      return operate(compiled.map((operand) => operand(frame)), frame.context);
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}

function compileBinary(node: NodeOf<"binary">, site: Site): Eval {
  const left = compileExpr(node.left, site);
  const right = compileExpr(node.right, site);
  const operate = OPERATORS[node.operator];
  return (frame) => {
    try {
      return operate(left(frame), right(frame), frame.context);
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}

function compileChoice(node: NodeOf<"choice">, site: Site): Eval {
  const tests = node.branches.map(([test]) => compileCondition(test, site));
  const results = node.branches.map(([, result]) => compileExpr(result, site));
  // Jinja2 gives its lenient undefined here, whatever the mode.
  const nothing = new Undefined("empty", {
    span: spanOf(site, node),
    message: 'the inline "if" is false and has no "else"',
  });
  const otherwise = node.otherwise ? compileExpr(node.otherwise, site) : () => nothing;
  return (frame) => {
    for (let i = 0; i < tests.length; i++) if (tests[i](frame)) return results[i](frame);
    return otherwise(frame);
  };
}
