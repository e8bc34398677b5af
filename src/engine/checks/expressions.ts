// Applies the checks of `text.ts` to the comparisons and loops of a template.
import type { Value } from "../../value/mod.ts";
import {
  type AnyNode,
  childrenOf,
  type CompareOperator,
  type Expr,
  findNode,
  type Located,
  namesOf,
  type NodeOf,
} from "../ast.ts";
import { type Site, spanOf } from "../site.ts";
import { type Doubt, doubtOfAbsent, doubtOfList, doubtOfUnequal, warningOf } from "./text.ts";

export function warnAt(site: Site, node: Located, doubt: Doubt): void {
  site.unit.settings.warn?.(warningOf(doubt, spanOf(site, node)));
}

type Comparison = (a: Value, b: Value) => boolean;

/** Wraps `compare` to warn when two values look alike but are unequal, such as `1` and `"1"`. */
export function checkedComparison(compare: Comparison, operator: CompareOperator, node: Expr, site: Site): Comparison {
  if (!site.unit.settings.warn || operator[0] === "<" || operator[0] === ">") return compare;
  const doubtOf = operator.endsWith("in") ? doubtOfAbsent : doubtOfUnequal;
  const ifUnlike = operator === "!=" || operator === "not in";
  /** The last text for which `triesBoth` held, cached to spare the search. */
  let excused: Value | undefined;
  return (a, b) => {
    const result = compare(a, b);
    const doubt = result === ifUnlike && doubtOf(a, b);
    if (!doubt) return result;
    const text = typeof a === "string" ? a : b;
    if (text === excused || triesBoth(node, site, text, doubt)) excused = text;
    else warnAt(site, node, doubt);
    return result;
  };
}

/** Whether the template expects both forms, as in `x == 0 or x == "0"` and in `x != x | trim`. */
function triesBoth({ start, end }: Expr, { unit: { source } }: Site, text: Value, [name]: Doubt): boolean {
  if (name === "stray-space") return /trim|strip/.test(source.text.slice(start, end));
  const rest = source.text.slice(0, start) + source.text.slice(end);
  return new RegExp(`(?:[=!]= *|[[(,] *)(["'])${`${text}`.replace(/[.+]/g, "\\$&")}\\1`).test(rest);
}

/**
 * Whether a condition only asks if there is any text. That is so if the same expression is then used for its text, as
 * in `{% if v %}PermitRootLogin {{ v }}{% endif %}` and in `v and v != "no"`.
 */
export function isAlsoUsed(test: Expr, { unit: { ast, source } }: Site): boolean {
  const textOf = ({ start, end }: Located): string => source.text.slice(start, end);
  const holdsTest = (node: AnyNode): boolean => findNode([node], (each) => each === test) !== undefined;
  const isUse = (node: AnyNode): boolean =>
    node.start !== test.start && node.type === test.type && textOf(node) === textOf(test);
  // A further condition on the bare expression is no use of its text.
  const usesIn = (nodes: readonly (AnyNode | undefined)[]): boolean =>
    nodes.some((node) =>
      node && (isUse(node) || usesIn(childrenOf(node).filter((child) => child && !isBareTest(child, node))))
    );
  return findNode(ast.body, (node) => {
    if (node.type !== "if" && node.type !== "choice") return false;
    const branch = node.branches.find(([condition]) => holdsTest(condition));
    return branch !== undefined && usesIn(branch.flat());
  }) !== undefined;
}

function isBareTest(child: AnyNode, parent: AnyNode): boolean {
  if (child.type !== "name" && child.type !== "attr" && child.type !== "item") return false;
  if (parent.type === "if" || parent.type === "choice") {
    return parent.branches.some(([condition]) => condition === child);
  }
  return parent.type === "not" || parent.type === "logic" || (parent.type === "builtin" && parent.kind === "test");
}

/** Warns if a loop goes over a value from the data that is not a list, such as text. */
export function checkLoop(value: Value, node: NodeOf<"for">, site: Site): void {
  const doubt = site.unit.settings.warn && site.unit.settings.syntax.isJinja && doubtOfList(value);
  if (!doubt || !isFromData(node.items, site)) return;
  if (typeof value === "string" || !usesKeys(node)) warnAt(site, node.items, doubt);
}

/** Whether the body indexes by the loop variable, as in `element[key]`, so that a loop over keys is intended. */
function usesKeys({ target, body }: NodeOf<"for">): boolean {
  const [key] = namesOf(target);
  return findNode(body, (each) => each.type === "item" && each.key.type === "name" && each.key.name === key) !==
    undefined;
}

/** Whether `node` only reads a value, and that value is not text or a constant from a `set` in this template. */
function isFromData(node: Expr, site: Site): boolean {
  if (node.type === "attr" || node.type === "item") return true;
  if (node.type === "logic") return isFromData(node.left, site);
  if (node.type === "builtin") return /^(d|default|mandatory)$/.test(node.name) && isFromData(node.subject, site);
  if (node.type === "call") {
    return node.callee.type !== "call" && "name" in node.callee && /^(env|get)$/.test(node.callee.name);
  }
  if (node.type !== "name") return false;
  const isMade = (each: AnyNode): boolean =>
    each.type === "assign" && namesOf(each.target).includes(node.name) &&
    /^(const|concat|capture)$/.test(each.value.type);
  return !findNode(site.unit.ast.body, isMade);
}
