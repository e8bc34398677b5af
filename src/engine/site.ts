import { InlayError, type Source, type Span, tooLarge } from "../base.ts";
import type { Escaper, UndefinedMode, Value } from "../value/mod.ts";
import type { AnyNode, Ast, Body, Expr, Located, Newline, Stmt } from "./ast.ts";
import type { Eval, Exec } from "./frame.ts";
import type { Analysis, Scope } from "./scope.ts";
import type { Settings } from "./settings.ts";

/** Compiles a body again, into one JavaScript function, if that is allowed and would be faster. */
export type Specialise = (body: Body, site: Site) => Exec | undefined;

/** The compiler's state for a whole template. A unit lives as long as the compiled template does. */
export interface Unit {
  readonly source: Source;
  readonly ast: Ast;
  readonly settings: Settings;
  readonly analysis: Analysis;
  readonly mode: UndefinedMode;
  readonly newline: Newline | undefined;
  /** Turns a value into text: `print` within an expression, and `show` where a tag prints it. */
  readonly print: (value: Value) => string;
  readonly show: (value: Value) => string;
  /** The escaper that applies wherever escaping is on. */
  readonly escaper: Escaper;
  /** The leading white space of the line that holds an offset. */
  readonly indentAt: (offset: number) => string;
  readonly specialise: Specialise;
  // The compiler's files call one another through these, so that their imports form no cycle.
  readonly expr: (node: Expr, site: Site) => Eval;
  readonly statement: (node: Exclude<Stmt, { type: "text" | "print" }>, site: Site) => Exec;
  readonly body: (body: Body, site: Site) => Exec;
}

/** Where in its template a node is being compiled. */
export interface Site {
  readonly unit: Unit;
  readonly scope: Scope;
  /** Whether printed values are escaped, or `dynamic` if that is known only at run time. */
  readonly escaping: boolean | "dynamic";
  /** The node is inside a conditional, where an unknown filter is an error only if it is reached. */
  readonly conditional: boolean;
  /** Text here is dropped once the template has extended another. */
  readonly yieldsToParent: boolean;
  /** Text here goes straight into the template's output, so it may be passed to the context's `emit` at once. */
  readonly streams: boolean;
}

/** The site inside the scope that the analysis filed under `key`. */
export function enter(site: Site, key: Body | AnyNode, changes?: Partial<Site>): Site {
  return { ...site, scope: site.unit.analysis.scopes.get(key)!, conditional: false, streams: false, ...changes };
}

export function spanOf({ unit }: Site, { start, end }: Located): Span {
  return { source: unit.source, start, end };
}

export const USED_AT = "used at";

/** Gives a failure the position of `node`, unless it has one from deeper down. Use as `throw locate(…)`. */
export function locate(thrown: unknown, site: Site, node: Located): unknown {
  const error = asLimit(thrown) ?? thrown;
  if (!(error instanceof InlayError)) return error;
  if (!error.span) error.span = spanOf(site, node);
  // The error is in a data file's value, so add a note of the template that used the value.
  else if (
    error.span.source.secret && !site.unit.source.isDataValue && !error.notes.some(({ text }) => text === USED_AT)
  ) {
    error.notes.push({ text: USED_AT, span: spanOf(site, node) });
  }
  return error;
}

/** Converts the runtime's stack overflows and size errors to limit errors, as a backstop for inlay's own checks. */
export function asLimit(thrown: unknown): InlayError | undefined {
  if (!(thrown instanceof Error)) return undefined;
  // No regular expressions here: compiling one on a full stack throws a SyntaxError, which is why that name is checked.
  const { name, message } = thrown;
  if (name !== "RangeError" && name !== "InternalError" && name !== "SyntaxError") return undefined;
  const says = (words: string): boolean => message.includes(words);
  if (name === "SyntaxError" ? message.endsWith("Stack overflow") : says("stack") || says("recursion")) {
    return new InlayError("limit", "calls or values are nested too deeply", { hint: "does a value contain itself?" });
  }
  // Only QuickJS's InternalError means out of memory. JavaScriptCore's RangeError says so of an overlong string.
  if (name === "InternalError" && says("memory")) return new InlayError("limit", "the render ran out of memory");
  const large = name !== "SyntaxError" && ["length", "memory", "size", "too big", "too large"].some(says);
  return large ? tooLarge("the result") : undefined;
}
