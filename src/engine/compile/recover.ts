import { InlayError } from "../../errors.ts";
import { Undefined, UndefinedError } from "../../value/types.ts";
import { type AnyNode, childrenOf, type Expr, findNode, type Stmt } from "../ast.ts";
import type { Frame } from "../frame.ts";
import { locate, type Site } from "../site.ts";
import { compileTarget } from "./target.ts";

/**
 * Decides what a failed statement leaves behind. After an undefined name the render goes on, either to keep the tag
 * as written or to find the other undefined names. Anything else ends it.
 */
export function recover(thrown: unknown, frame: Frame, site: Site, node: Stmt): string {
  const error = locate(thrown, site, node.type === "print" ? node.value : node);
  if (!(error instanceof UndefinedError)) throw error;
  const { mode, source, expr } = site.unit;
  if (mode === "keep") {
    if (node.type === "print" && !node.raw) return source.text.slice(node.start, node.end);
    error.hint ??= 'only a tag that prints can be kept; test the name with "is defined"';
  }
  // What follows a skipped statement would be blamed for the names which that statement binds.
  const skipsBindings = node.type !== "assign" && node.type !== "for" && findNode([node], binds);
  if (mode !== "error" || skipsBindings) throw error;

  const { render } = frame.context;
  if (node.type === "assign") {
    if (node.target.type === "unpack") throw error;
    compileTarget(node.target, site)(frame, new Undefined(mode, error.absence));
  }
  render.record(error);
  for (const operand of node.type === "print" ? operandsOf(node.value) : []) {
    try {
      const value = expr(operand, site)(frame);
      if (value instanceof Undefined) value.str();
    } catch (other) {
      if (!(other instanceof InlayError)) throw other;
      if (other instanceof UndefinedError) render.record(locate(other, site, operand) as InlayError);
    }
  }
  return "";
}

function binds({ type }: AnyNode): boolean {
  return type === "variable" || type === "import" || type === "extends" || type === "jump";
}

/** The operands that all go into the printed text, of which a failure shows only the first. */
function operandsOf(node: Expr): Expr[] {
  if (!["concat", "binary", "list", "tuple"].includes(node.type)) return [];
  return (childrenOf(node) as Expr[]).flatMap((child) => {
    const inner = operandsOf(child);
    // A call may recurse, and then running it again at each level would take exponential time.
    return inner.length > 0 ? inner : findNode([child], ({ type }) => type === "call") ? [] : [child];
  });
}
