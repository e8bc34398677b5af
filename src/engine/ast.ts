import type { InlayError, Source } from "../base.ts";
import type { Value } from "../value/mod.ts";
import type { Caller, Reach } from "./builtin.ts";

/** A node's offsets in the text of its template. */
export interface Located {
  readonly start: number;
  readonly end: number;
}

type Node<Type extends string, Fields = unknown> = Located & { readonly type: Type } & Readonly<Fields>;

export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in";

export interface Arguments {
  readonly positional: readonly Expr[];
  readonly keywords: ReadonlyMap<string, Expr>;
  /** `*args` and `**kwargs`. */
  readonly spread?: Expr;
  readonly spreadKeywords?: Expr;
}

/** Shared by all calls without keyword arguments, as even an empty Map is larger than several nodes. */
export const NO_KEYWORDS: ReadonlyMap<string, never> = new Map<string, never>();
export const NO_ARGUMENTS: Arguments = {
  positional: [],
  keywords: NO_KEYWORDS,
  spread: undefined,
  spreadKeywords: undefined,
};

/** Copies an array to drop the spare capacity that `push` leaves, which is most of a short array's memory. */
export function compact<T>(items: T[]): T[] {
  return items.slice();
}

export interface Parameter {
  readonly name: string;
  readonly fallback?: Expr;
}

export type Expr =
  | Node<"const", { value: Value }>
  | Node<"name", { name: string }>
  | Node<"list", { items: Expr[] }>
  | Node<"tuple", { items: Expr[] }>
  | Node<"dict", { entries: [Expr, Expr][] }>
  | Node<"attr", { object: Expr; name: string }>
  | Node<"item", { object: Expr; key: Expr }>
  | Node<"slice", { object: Expr; bounds: [Expr, Expr, Expr] }>
  | Node<"unary", { operator: "-" | "+"; operand: Expr }>
  | Node<"not", { operand: Expr }>
  | Node<"binary", { operator: BinaryOperator; left: Expr; right: Expr }>
  | Node<"logic", { operator: "and" | "or"; left: Expr; right: Expr }>
  | Node<"compare", { first: Expr; rest: [CompareOperator, Expr][] }>
  | Node<"concat", { items: Expr[] }>
  /** An inline `if`: gives the result of the first branch whose test is true. */
  | Node<"choice", { branches: [test: Expr, result: Expr][]; otherwise?: Expr }>
  | Node<"call", { callee: Expr; args: Arguments }>
  | Node<"builtin", { kind: "filter" | "test"; name: string; nameAt: Located; subject: Expr; args: Arguments }>
  /**
   * A long chain of operators or filters, cut into steps to keep the tree shallow. `carry` is the last step's value.
   */
  | Node<"chain", { steps: Expr[] }>
  | Node<"carry">
  /**
   * The text of `body`, which runs in its own scope. `filter`, if given, is applied to the text, and has a `carry` as
   * its subject. With `keep` the text is stored for later instead of being written in place.
   */
  | Node<"capture", { body: Body; filter?: Expr; keep?: boolean }>
  /** A macro: calling it gives the text of its body. */
  | Node<"macro", { name: string; params: Parameter[]; body: Body }>
  /** A function whose result is the value of an expression. */
  | Node<"lambda", { params: string[]; result: Expr }>
  /**
   * An operator or function that a syntax supplies. If it reads the data directly, `reads` lists the top-level names
   * that are known before the render. Where that list is not exact, `reach` describes all that the function may use.
   */
  | Node<"apply", { run: Operation; operands: Expr[]; reads?: Iterable<string>; reach?: Reach }>;

export type Operation = (this: Caller, ...operands: Value[]) => Value;

export type Target =
  | Node<"variable", { name: string }>
  /** An attribute of a namespace. */
  | Node<"field", { object: Expr; name: string }>
  | Node<"unpack", { items: Target[] }>;

export type Stmt =
  | Node<"text", { text: string }>
  /**
   * A tag that prints. The span is the whole tag. A `raw` value is text already, and is not escaped. `quotedBy` names
   * the function that has quoted the value, in a syntax whose calls the tree does not show.
   */
  | Node<"print", { value: Expr; raw?: boolean; quotedBy?: string }>
  | Node<"do", { value: Expr }>
  | Node<"if", { branches: [test: Expr, body: Body][]; otherwise: Body }>
  | Node<"for", { target: Target; items: Expr; filter?: Expr; body: Body; otherwise: Body; recursive?: boolean }>
  | Node<"jump", { to: "break" | "continue" }>
  /** With `outer`, the assignment changes a variable of an enclosing scope instead of making one in this scope. */
  | Node<"assign", { target: Target; value: Expr; outer?: boolean }>
  | Node<"with", { bindings: [Target, Expr][]; body: Body }>
  | Node<"autoescape", { enabled: Expr; body: Body }>
  | Node<"include", { template: Expr; withContext: boolean; ignoreMissing: boolean }>
  /** Binds the module itself where `name` is absent. A `prelude` is a file of -include or -imacros. */
  | Node<
    "import",
    {
      template: Expr;
      withContext: boolean;
      names: { name?: string; alias: string }[];
      prelude?: "with text" | "without text";
    }
  >
  | Node<"extends", { template: Expr }>
  | Node<"block", { name: string; scoped: boolean; required: boolean; body: Body }>;

export type Body = readonly Stmt[];

export type AnyNode = Expr | Stmt | Target;
export type NodeOf<Type extends AnyNode["type"]> = Extract<AnyNode, { type: Type }>;

export type Newline = "keep" | "lf" | "crlf";

/** A parsed template. */
export interface Ast {
  readonly source: Source;
  readonly body: Body;
  /** The line ends that this file asks for, over the run's setting. */
  readonly newline?: Newline;
  /**
   * For `--lint`: the errors that some branch would raise if it ran and that the tree does not show, such as a call of
   * an unknown function. If the data could supply that function, its name is the error's `subject`.
   */
  readonly latentFaults?: () => InlayError[];
}

/** The nodes directly under `node`, in the order in which they run. */
export function childrenOf(node: AnyNode): readonly (AnyNode | undefined)[] {
  switch (node.type) {
    case "list":
    case "tuple":
    case "concat":
    case "unpack":
      return node.items;
    case "dict":
      return node.entries.flat();
    case "attr":
    case "field":
      return [node.object];
    case "item":
      return [node.object, node.key];
    case "slice":
      return [node.object, ...node.bounds];
    case "unary":
    case "not":
      return [node.operand];
    case "binary":
    case "logic":
      return [node.left, node.right];
    case "compare":
      return [node.first, ...node.rest.map(([, operand]) => operand)];
    case "choice":
      return [...node.branches.flat(), node.otherwise];
    case "call":
    case "builtin": {
      const { positional, keywords, spread, spreadKeywords } = node.args;
      const head = node.type === "call" ? node.callee : node.subject;
      if (keywords.size === 0 && !spread && !spreadKeywords) return [head].concat(positional);
      return [head, ...positional, ...keywords.values(), spread, spreadKeywords];
    }
    case "chain":
      return node.steps;
    case "capture":
      return [...node.body, node.filter];
    case "macro":
      return [...node.params.map((param) => param.fallback), ...node.body];
    case "lambda":
      return [node.result];
    case "apply":
      return node.operands;
    case "print":
    case "do":
      return [node.value];
    case "if":
      return [...node.branches.flat(2), ...node.otherwise];
    case "for":
      return [node.items, node.target, node.filter, ...node.body, ...node.otherwise];
    case "assign":
      return [node.value, node.target];
    case "with":
      return [...node.bindings.flat(), ...node.body];
    case "autoescape":
      return [node.enabled, ...node.body];
    case "include":
    case "import":
    case "extends":
      return [node.template];
    case "block":
      return node.body;
    default:
      return [];
  }
}

/** The first node, at any depth, that `wanted` accepts. Skips the children of a node that `enter` refuses. */
export function findNode(
  nodes: readonly (AnyNode | undefined)[],
  wanted: (node: AnyNode) => boolean,
  enter?: (node: AnyNode) => boolean,
): AnyNode | undefined {
  for (const node of nodes) {
    if (!node) continue;
    if (wanted(node)) return node;
    const found = enter?.(node) === false ? undefined : findNode(childrenOf(node), wanted, enter);
    if (found) return found;
  }
  return undefined;
}

/** The text of `node`, if it is a string constant. */
export function fixedText(node: Expr | undefined): string | undefined {
  return node?.type === "const" && typeof node.value === "string" ? node.value : undefined;
}

/** The names of the variables that `target` binds. */
export function namesOf(target: Target): string[] {
  return target.type === "variable" ? [target.name] : target.type === "unpack" ? target.items.flatMap(namesOf) : [];
}

const LINKS_PER_STEP = 16;

/** Builds a left-leaning chain such as `a + b + …` or `a | f | g…`, which may be any length, as a shallow tree. */
export class ChainBuilder {
  #steps: Expr[] | undefined;
  #links = 0;

  /** Pass each left operand through here before wrapping it in the next link. */
  link(left: Expr): Expr {
    if (++this.#links % LINKS_PER_STEP !== 0) return left;
    (this.#steps ??= []).push(left);
    return { type: "carry", start: left.start, end: left.end };
  }

  finish(last: Expr): Expr {
    return this.#steps ? { type: "chain", start: last.start, end: last.end, steps: [...this.#steps, last] } : last;
  }
}
