// Tells the arguments that a template spells out from those that may be data.
import type { Span } from "../../base.ts";
import { bind, type Makers } from "../../engine/arguments.ts";
import { type Ast, type Expr, findNode, type NodeOf } from "../../engine/ast.ts";
import type { Builtin } from "../../engine/builtin.ts";

/** For each argument of the call of `builtin` that is running `at` a place, whether it is a constant in the template or a default, and so is no data. */
export function constantArguments(builtin: Builtin, at: Span, ast: Ast): boolean[] {
  const node = callsIn(ast).get(at.end);
  const name = node?.type === "builtin" ? node.name : node?.callee.type === "attr" ? node.callee.name : "";
  // The built-in may have been called by another, such as `map`.
  const isOwn = [builtin.name, ...builtin.aliases ?? []].some((each) =>
    `.${each}`.endsWith(`.${name.replace(/.*\./, "")}`)
  );
  if (!node || !isOwn || node.args.spread || node.args.spreadKeywords) return [];
  const isConstant = ({ type }: Expr): boolean => type === "const";
  const { positional, keywords } = node.args;
  return bind(
    builtin,
    [node.type === "builtin" && isConstant(node.subject), ...positional.map(isConstant)],
    new Map(Array.from(keywords, ([key, arg]) => [key, isConstant(arg)])),
    ALL_CONSTANT,
  );
}

const ALL_CONSTANT: Makers<boolean> = {
  fallback: () => true,
  converted: (isConstant) => isConstant,
  rest: (items) => items.every(Boolean),
  keywords: (items) => [...items.values()].every(Boolean),
};

const calls = new WeakMap<Ast, Map<number, NodeOf<"builtin" | "call">>>();

/** The calls in a template, by the offset at which each ends. */
function callsIn(ast: Ast): Map<number, NodeOf<"builtin" | "call">> {
  if (!calls.has(ast)) {
    const found = new Map<number, NodeOf<"builtin" | "call">>();
    findNode(ast.body, (node) => {
      if (node.type === "builtin" || node.type === "call") found.set(node.end, node);
      return false;
    });
    calls.set(ast, found);
  }
  return calls.get(ast)!;
}
