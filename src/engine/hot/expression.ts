import { InlayError } from "../../base.ts";
import { typeName, type Value } from "../../value/mod.ts";
import { bind } from "../arguments.ts";
import type { Arguments, Expr, Located, NodeOf } from "../ast.ts";
import type { Builtin } from "../builtin.ts";
import { comparisonOf, truthOf } from "../compile/condition.ts";
import { attrReader, compileName, isPlainField, itemReader } from "../compile/lookup.ts";
import { concatenate, OPERATORS } from "../compile/operators.ts";
import { Macro } from "../macro.ts";
import { type Site, spanOf } from "../site.ts";
import type { Code } from "./code.ts";

/** JavaScript for an expression. The code calls the same helpers as the closures, so the semantics are in one place. */
export function writeExpr(node: Expr, site: Site, code: Code): string {
  return writeDirectly(node, site, code) ?? code.delegate(() => site.unit.expr(node, site));
}

function writeDirectly(node: Expr, site: Site, code: Code): string | undefined {
  const write = (child: Expr): string => writeExpr(child, site, code);
  switch (node.type) {
    case "const":
      return code.constant(node.value);
    case "name": {
      const { slot, layout } = site.scope.find(node.name)!;
      const value = code.temporary();
      const slots = `f${".parent".repeat(site.scope.layout.level - layout.level)}.slots`.replace("f.slots", "s");
      return `((${value} = ${slots}[${slot}]) !== undefined ? ${value} : ${code.constant(compileName(node, site))}(f))`;
    }
    case "attr": {
      const read = code.constant(attrReader(node, site));
      if (!isPlainField(node.name, site)) return `${read}(${write(node.object)})`;
      const [owner, value] = [code.temporary(), code.temporary()];
      const found = `(${value} = ${owner}[${code.constant(node.name)}]) !== undefined`;
      return `((${owner} = ${write(node.object)})?.constructor === Object && ${found} ? ${value} : ${read}(${owner}))`;
    }
    case "item":
      return `${code.constant(itemReader(node, site))}(${write(node.object)}, ${write(node.key)})`;
    case "binary": {
      const operate = code.constant(OPERATORS[node.operator]);
      return code.operation(node, [write(node.left), write(node.right)], (a, b) => `${operate}(${a}, ${b}, c)`);
    }
    case "concat":
      return code.operation(node, node.items.map(write), (...items) => {
        return `${code.constant(concatenate)}([${items}], ${code.constant(site)})`;
      });
    case "not":
    case "compare":
      return writeCondition(node, site, code);
    case "choice": {
      if (!node.otherwise || node.branches.length > 8) return undefined;
      const inner = { ...site, conditional: true };
      const arms = node.branches.map(([test, result]) =>
        `${writeCondition(test, inner, code)} ? ${writeExpr(result, inner, code)} : `
      );
      return `(${arms.join("")}${writeExpr(node.otherwise, inner, code)})`;
    }
    case "builtin": {
      const builtin = site.unit.settings.library.find(node.kind, node.name);
      const place = { start: node.nameAt.start, end: node.end };
      return builtin && writeBuiltin(builtin, write(node.subject), node.args, place, site, code, node.start);
    }
    case "call":
      return node.callee.type === "attr"
        ? writeMethodCall(node, node.callee, site, code)
        : writeMacroCall(node, site, code);
  }
}

export function writeCondition(node: Expr, site: Site, code: Code): string {
  if (node.type === "not") return `!${writeCondition(node.operand, site, code)}`;
  if (node.type === "logic") {
    const [left, right] = [node.left, node.right].map((side) => writeCondition(side, site, code));
    return `(${left} ${node.operator === "and" ? "&&" : "||"} ${right})`;
  }
  if (node.type === "compare") {
    if (node.rest.length > 1) return code.delegate(() => site.unit.expr(node, site));
    const [[operator, right]] = node.rest;
    const operands = [node.first, right].map((side) => writeExpr(side, site, code));
    return code.operation(node, operands, (a, b) => `${code.constant(comparisonOf(operator, node, site))}(${a}, ${b})`);
  }
  const value = code.temporary();
  const truth = `${code.constant(truthOf(node, site))}(${value})`;
  return `((${value} = ${writeExpr(node, site, code)}) === true || (${value} !== false && ${truth}))`;
}

function writeBuiltin(
  builtin: Builtin,
  subject: string,
  args: Arguments,
  place: Located,
  site: Site,
  code: Code,
  start = place.start,
): string | undefined {
  if (args.spread || args.spreadKeywords) return undefined;
  const write = (arg: Expr): string => writeExpr(arg, site, code);
  let bound: string[];
  try {
    bound = bind(
      builtin,
      [subject, ...args.positional.map(write)],
      new Map(Array.from(args.keywords, ([name, arg]) => [name, write(arg)])),
      {
        fallback: (value) => code.constant(value),
        converted: (argument, convert) => code.operation(place, [argument], (a) => `${code.constant(convert)}(${a})`),
        rest: (items) => `[${items}]`,
        keywords: (items) => `new Map([${Array.from(items, ([name, item]) => `[${code.constant(name)}, ${item}]`)}])`,
      },
    );
  } catch (thrown) {
    // The closure reports wrong arguments, if the call is ever reached.
    if (thrown instanceof InlayError) return undefined;
    throw thrown;
  }
  const call = code.constant(spanOf(site, { start, end: place.end }));
  return code.operation(place, bound, (...values) => {
    return `(c.at = ${call}, ${code.constant(builtin.run)}.call(c, ${values}))`;
  });
}

/** A method call with its object replaced by a `carry`, for a fallback that must not evaluate the object again. */
export function onCarried(call: NodeOf<"call">, callee: NodeOf<"attr">): Expr {
  const { start, end } = callee.object;
  return { ...call, callee: { ...callee, object: { type: "carry", start, end } } };
}

function writeMethodCall(node: NodeOf<"call">, callee: NodeOf<"attr">, site: Site, code: Code): string | undefined {
  const { library } = site.unit.settings;
  const type = ["dict", "str", "list"].find((each) => library.has("method", `${each}.${callee.name}`));
  const owner = code.temporary();
  const direct = type &&
    writeBuiltin(library.find("method", `${type}.${callee.name}`)!, owner, node.args, node, site, code);
  if (!direct) return undefined;
  const general = code.delegate(() => site.unit.expr(onCarried(node, callee), site));
  const test = `${code.constant(typeName)}(${owner} = ${writeExpr(callee.object, site, code)}) === ${
    code.constant(type)
  }`;
  return `(${test} ? ${direct} : (f.carry = ${owner}, ${general}))`;
}

function takesDirectly(callee: Value, count: number): boolean {
  return callee instanceof Macro && count <= callee.code.direct;
}

function writeMacroCall(node: NodeOf<"call">, site: Site, code: Code): string | undefined {
  const { callee, args: { positional, keywords, spread, spreadKeywords } } = node;
  if (callee.type !== "name" || keywords.size > 0 || spread || spreadKeywords) return undefined;
  const [macro, slots] = [code.temporary(), code.temporary()];
  const direct = code.operation(node, positional.map((arg) => writeExpr(arg, site, code)), (...values) => {
    const fill = values.map((value, i) => `${slots}[${i}] = ${value}, `).join("");
    return `(${slots} = new Array(${macro}.code.size), ${fill}${macro}.enter(c, ${slots}, ${
      code.constant(spanOf(site, node))
    }))`;
  });
  const test = `${code.constant(takesDirectly)}(${macro} = ${writeExpr(callee, site, code)}, ${positional.length})`;
  return `(${test} ? ${direct} : ${code.delegate(() => site.unit.expr(node, site))})`;
}
