import { InlayError, type Source } from "../../base.ts";
import { Undefined, UndefinedError } from "../../value/mod.ts";
import { type AnyNode, childrenOf, type Expr, findNode, namesOf, type NodeOf, type Stmt } from "../ast.ts";
import type { Frame } from "../frame.ts";
import { locate, type Site, spanOf, USED_AT } from "../site.ts";
import { compileStore } from "./target.ts";

/**
 * Handles a failed statement, and returns the text to write for it. After an undefined name the render goes on, either
 * to keep the tag as written or to find the other undefined names. Any other error is rethrown.
 */
export function recover(thrown: unknown, frame: Frame, site: Site, node: Stmt): string {
  const error = locate(thrown, site, node.type === "print" ? node.value : node);
  if (!(error instanceof UndefinedError)) throw error;
  const { mode, source } = site.unit;
  if (mode === "keep") {
    const kept = node.type === "print" && !node.raw ? keptTag(node, error, source) : undefined;
    if (kept === source.text.slice(node.start, node.end)) warnOfOwnNames(node, site);
    if (kept !== undefined) return (site.unit.settings.origins?.markOf(spanOf(site, node)) ?? "") + kept;
    const why = node.type === "print"
      ? "the tag cannot be kept, as a later pass would not give it the same value"
      : "only a tag that prints can be kept";
    error.hint ??= `${why}; test the name with "is defined"`;
  }
  // The render cannot go on past a failed `extends`, `break` or `continue`, which decide what runs next.
  const steers = node.type !== "for" && findNode([node], ({ type }) => type === "extends" || type === "jump");
  if (mode !== "error" || steers || !frame.context.render.wantsFailures) throw error;

  // Binds the statement's variables to the same undefined value, so that their uses are not reported as new errors.
  for (const name of boundBy(node)) compileStore(name, site, true)(frame, new Undefined(mode, error.absence));
  const errors = [
    error,
    ...node.type === "print" ? operandsOf(node.value, site).flatMap((each) => failureOf(each, frame, site)) : [],
  ];
  for (const each of errors.sort((a, b) => a.span!.start - b.span!.start)) frame.context.render.record(each);
  return "";
}

/**
 * The tag to leave in the output for a later pass, or `undefined` if it cannot be kept. If a variable or a macro's
 * parameter carried the undefined value here, the later pass would not know that variable, so its name is replaced by
 * the path that was not found.
 */
function keptTag(tag: NodeOf<"print">, error: UndefinedError, source: Source): string | undefined {
  const { start, end, value } = tag;
  const { span, path = span } = error.absence;
  // The error arose within a macro, which a later pass would not have.
  if (error.notes.some(({ text }) => text !== USED_AT)) return undefined;
  const isHere = span ? span.source === source && span.start >= start && span.end <= end : value.type !== "name";
  if (isHere) return source.text.slice(start, end);
  if (!path || value.type !== "name") return undefined;
  return source.text.slice(start, value.start) + path.source.text.slice(path.start, path.end) +
    source.text.slice(value.end, end);
}

/** Warns if a kept tag reads one of the template's own variables, which a later pass will not have. */
function warnOfOwnNames(tag: Stmt, site: Site): void {
  const own = findNode([tag], (node) => node.type === "name" && site.scope.find(node.name)?.written === true);
  if (own?.type !== "name") return;
  site.unit.settings.warn?.({
    name: "kept-tag",
    message: `the tag is kept as written, but a later pass will not have the template's own "${own.name}"`,
    span: spanOf(site, own),
    hint: "give the undefined name a value or a default",
  });
}

function boundBy(node: AnyNode | undefined): string[] {
  if (node?.type === "assign") return namesOf(node.target);
  if (node?.type === "import") return node.names.map(({ alias }) => alias);
  return node?.type === "if" ? childrenOf(node).flatMap(boundBy) : [];
}

/** The operands of a printed expression that are safe to evaluate again, to find undefined names after the first. */
function operandsOf(node: Expr, site: Site): Expr[] {
  if (!["concat", "binary", "list", "tuple"].includes(node.type)) return [];
  return (childrenOf(node) as Expr[]).flatMap((child) => {
    const inner = operandsOf(child, site);
    return inner.length > 0 ? inner : findNode([child], (part) => mayHaveEffects(part, site)) ? [] : [child];
  });
}

/** Whether `node` may run a macro or a user's function, and so must not be evaluated a second time. */
function mayHaveEffects(node: AnyNode, { unit }: Site): boolean {
  if (node.type !== "builtin") return node.type === "call" || node.type === "apply";
  const builtin = unit.settings.library.find(node.kind, node.name);
  return Boolean(builtin?.external || builtin?.reaches);
}

function failureOf(operand: Expr, frame: Frame, site: Site): UndefinedError[] {
  try {
    const value = site.unit.expr(operand, site)(frame);
    if (value instanceof Undefined) value.str();
  } catch (thrown) {
    if (!(thrown instanceof InlayError)) throw thrown;
    if (thrown instanceof UndefinedError) return [locate(thrown, site, operand) as UndefinedError];
  }
  return [];
}
