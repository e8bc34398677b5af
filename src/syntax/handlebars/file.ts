import type { Located } from "../../engine/ast.ts";
import { withNewlines } from "../../engine/compile/part.ts";
import type { Part, Settings } from "../../engine/settings.ts";
import { InlayError, type Source, type Span } from "../../base.ts";
import { narrow, type Use, type UsesByName } from "../uses.ts";
import { checkNesting } from "./nesting.ts";
import { Handlebars, type Node, type Point } from "./package.ts";

/** The helpers through which every printed value and every block go. No template can spell their names. */
export const PRINT = "[print]";
export const MARK = "[mark]";
/** The helper that adds the named arguments of a partial to its context. */
export const MERGE = "[merge]";
/** The names under which the uses of `@root`, and of the context of a partial block, are kept. */
export const ROOT = "@root";
export const PARTIAL_BLOCK = "@partial-block";

/** Where a `{{…}}` stands that prints a value or calls something. */
export interface Place {
  readonly span: Span;
  /** The path in it; none if it calls a helper. */
  readonly path: Span | undefined;
  readonly escaped: boolean;
}

/** The package's lexer takes no NUL, so this character, which is not for interchange, stands in for it. */
const NUL = "\ufdd0";

/** For each enclosing context, innermost last: whether it is the root of the data, and the places that use it. */
type Contexts = readonly { readonly isRoot: boolean; readonly uses: Use[] }[];

/** One parsed file. Its AST is rewritten so that inlay has the last word on each printed value. */
export class File {
  readonly program: Node;
  readonly parts: Part[] = [];
  /** The top-level names that it reads, if it is given the root. */
  readonly names: Set<string> = new Set();
  /** The places that use the context that it is given. */
  readonly uses: Use[] = [];
  /** The partials that it names, and whether any call hands them the root. */
  readonly partials: Map<string, boolean> = new Map();
  readonly inlinePartials: Set<string> = new Set();
  /** Where it calls a helper that is not there, and where it needs a partial of a fixed name. */
  readonly unknownHelpers: [name: string, span: Span][] = [];
  readonly neededPartials: [name: string, span: Span][] = [];
  readsData = false;
  readonly #lines: number[] = [0];
  readonly #hidesNul: boolean;
  readonly #blockParams: string[] = [];
  #partsEnd = 0;

  /** `mark` stores a place, and gives the number by which the helpers know it. `usesOf` is shared with the partials. */
  constructor(
    readonly source: Source,
    readonly settings: Settings,
    readonly isHelper: (name: string) => boolean,
    readonly mark: (place: Place) => number,
    readonly usesOf: UsesByName,
  ) {
    const { text } = source;
    for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) this.#lines.push(index + end.length);
    this.#hidesNul = text.includes("\0") && !text.includes(NUL);
    checkNesting(source);
    try {
      this.program = Handlebars.parseWithoutProcessing(this.#hidesNul ? text.replaceAll("\0", NUL) : text);
    } catch (error) {
      throw this.syntaxError(error);
    }
    this.#visit(this.program, [{ isRoot: true, uses: this.uses }]);
    this.#addTags(text.length);
  }

  #offset({ line, column }: Point): number {
    return Math.min((this.#lines[line - 1] ?? Infinity) + column, this.source.text.length);
  }

  span({ start, end }: Node["loc"]): Span {
    return { source: this.source, start: this.#offset(start), end: this.#offset(end) };
  }

  /** A failure of the package's parser or compiler, with its position and without its excerpt. */
  syntaxError(error: unknown): unknown {
    if (!(error instanceof Error) || error instanceof RangeError) return error;
    const { lineNumber, column, endLineNumber, endColumn } = error as Error & Record<string, number>;
    const token = Handlebars.Parser.lexer.yylloc;
    const start = lineNumber ? { line: lineNumber, column } : { line: token.first_line, column: token.first_column };
    const end = lineNumber
      ? { line: endLineNumber, column: endColumn }
      : { line: token.last_line, column: token.last_column };
    let message = error.message.replace(/ - \d+:\d+$/, "").replace(
      /^(.*) doesn't match (.*)$/s,
      'the block "$1" is closed as "$2"',
    );
    if (message.startsWith("Lexical error")) {
      return new InlayError("syntax", "a comment or raw block is never closed", {
        span: this.span({ start: end, end }),
      });
    }
    const span = this.span({ start, end });
    if (!message.startsWith("Parse error")) return new InlayError("syntax", message, { span });
    const found = this.source.text.slice(span.start, Math.min(span.end, span.start + 20));
    const ended = message.endsWith("'EOF'") || found === "";
    const hint = message.includes("'OPEN_ENDBLOCK'") && ended ? 'close each block, as in "{{/if}}"' : undefined;
    message = ended ? "the template ends inside a tag or block" : `unexpected ${JSON.stringify(found)}`;
    return new InlayError("syntax", message, { span, hint });
  }

  /** Adds the block tags, which have no nodes of their own, that stand before `end`. */
  #addTags(end: number): void {
    const between = this.source.text.slice(this.#partsEnd, end);
    for (const [, text] of between.matchAll(/\{\{(.*?)\}\}(?!\})/gs)) this.parts.push({ kind: "statement", text });
    this.#partsEnd = end;
  }

  #addPart(kind: string, { start, end }: Located, text = this.source.text.slice(start + 2, end - 2)): void {
    this.#addTags(start);
    if (text || kind !== "text") this.parts.push({ kind, text });
    this.#partsEnd = end;
  }

  /** Gives the use of the node's value, if that is a part of the data. */
  #visit(node: Node | undefined, contexts: Contexts): Use | undefined {
    if (!node) return;
    if (node.type === "Program") {
      const mark = this.#blockParams.length;
      for (const name of node.blockParams ?? []) this.#blockParams.push(name);
      for (const child of node.body!) this.#visit(child, contexts);
      this.#blockParams.length = mark;
    } else if (node.type === "ContentStatement") {
      const text = this.#hidesNul ? (node.value as string).replaceAll(NUL, "\0") : node.value as string;
      this.#addPart("text", this.span(node.loc), text);
      node.value = withNewlines(text, this.settings.newline);
    } else if (node.type === "CommentStatement") this.#addPart("comment", this.span(node.loc));
    else if (node.type === "PathExpression") return this.#read(node, contexts);
    else if (!node.type.endsWith("Literal")) return this.#visitCall(node, contexts);
  }

  #visitCall(node: Node, contexts: Contexts): Use | undefined {
    const { type, params = [], hash } = node;
    if (node.path?.type.endsWith("Literal")) node.path = pathNode(`${node.path.original}`, node.path);
    const { path } = node;
    const name = path && isSimple(path) && !this.#blockParams.includes(path.parts![0]) ? path.parts![0] : undefined;
    const callsHelper = params.length > 0 || hash !== undefined || (name !== undefined && this.isHelper(name));
    if (name !== undefined && params.length > 0 && !this.isHelper(name) && !type.startsWith("Decorator")) {
      this.unknownHelpers.push([name, this.span(path!.loc)]);
    }
    if (path && !(name !== undefined && this.isHelper(name)) && !type.startsWith("Decorator")) {
      this.#read(path, contexts);
    }
    const [subject] = [...params, ...hash?.pairs.map(({ value }) => value) ?? []].map((child) =>
      this.#visit(child, contexts)
    );
    const here = contexts.at(-1)!;
    if (node.name) {
      this.#notePartial(node, params.length > 0 ? subject : this.#read(thisNode(node), contexts), contexts);
    }
    if (type === "DecoratorBlock" && params[0]) this.inlinePartials.add(`${params[0].original}`);

    // A plug-in may put a helper of its own in the place of one of the package's.
    const isCustom = name !== undefined &&
      (this.settings.library.has("filter", name) || this.settings.globals?.has(name));
    const helper = isCustom || params.length === 0 ? undefined : name;
    let inner: Contexts = contexts;
    if (name === "if" || name === "unless") {
      if (helper && subject) subject.next = [];
    } else if (type === "BlockStatement") {
      const uses: Use[] = [];
      inner = [...contexts, { isRoot: false, uses }];
      if (helper === "with" && subject && !node.program?.blockParams) subject.next = uses;
      // A section whose value is `true` keeps the context.
      if (!callsHelper) here.uses.push({ next: uses });
    } else if (node.program) {
      const uses = this.usesOf.of(node.name ? PARTIAL_BLOCK : `${params[0]?.original}`);
      // The caller of this body chooses its context, so `../` may lead to the present one too.
      inner = [{ isRoot: false, uses: here.uses }, ...contexts.slice(0, -1), { isRoot: here.isRoot, uses }];
    }
    this.#visit(node.program, inner);
    this.#visit(node.inverse, contexts);

    const span = this.span(node.loc);
    const marker = (tag: Place): Node => ({ type: "NumberLiteral", value: this.mark(tag), loc: node.loc });
    const condition = !callsHelper ? path : helper === "if" || helper === "unless" ? params[0] : undefined;
    if (type === "BlockStatement" && condition && !condition.type.endsWith("Literal")) {
      node.loc = {
        ...node.loc,
        condition: this.mark({ span: this.span(condition.loc), path: undefined, escaped: false }),
      };
    }
    if (type === "MustacheStatement") {
      this.#addPart("expression", span);
      const value = callsHelper ? { type: "SubExpression", path, params, hash, loc: node.loc } : path!;
      const tag = { span, path: callsHelper ? undefined : this.span(path!.loc), escaped: node.escaped! };
      const id = marker(tag);
      const place = callsHelper
        ? { type: "SubExpression", path: pathNode(MARK, node), params: [id], loc: node.loc }
        : id;
      Object.assign(node, { path: pathNode(PRINT, node), params: [place, value], hash: undefined, escaped: false });
    } else if (type === "BlockStatement" ? callsHelper : type.startsWith("Partial")) {
      // Arguments are worked out before the call, so one more of them tells where a failure of the call is.
      const tag = { span: this.span((path ?? node.name)!.loc), path: undefined, escaped: false };
      const value = { type: "SubExpression", path: pathNode(MARK, node), params: [marker(tag)], loc: node.loc };
      if (path) {
        node.hash = { ...hash, type: "Hash", pairs: [...hash?.pairs ?? [], { key: MARK, value }] } as Node["hash"];
      } else node.name = { ...value, params: [...value.params, partialName(node.name!)] };
    }
    if (node.name && hash && params.length < 2) {
      const merged = {
        type: "SubExpression",
        path: pathNode(MERGE, node),
        params: [params[0] ?? thisNode(node)],
        hash,
      };
      Object.assign(node, { params: [{ ...merged, loc: node.loc }], hash: undefined });
    }
    const isFixed = helper === "lookup" && params[1]?.type === "StringLiteral";
    return isFixed && subject ? narrow(subject, [params[1].value as string]) : undefined;
  }

  /** `given` is the use of the context that the partial is handed. */
  #notePartial({ name, params, program }: Node, given: Use | undefined, contexts: Contexts): void {
    if (name!.type === "SubExpression") {
      this.#visit(name, contexts);
      // There is no telling which partial it is, and any partial can get at the root.
      this.usesOf.of(ROOT).push({});
      return;
    }
    const partial = `${name!.original}`;
    // The body of a partial block stands in for a partial that is missing.
    if (!program && partial !== PARTIAL_BLOCK) this.neededPartials.push([partial, this.span(name!.loc)]);
    this.partials.set(partial, this.partials.get(partial) || (!params?.length && contexts.at(-1)!.isRoot));
    if (given) {
      given.next = [partial, ...program ? [PARTIAL_BLOCK] : []].map((each) => ({ next: this.usesOf.of(each) }));
    }
  }

  #read({ parts, depth, data, original }: Node, contexts: Contexts): Use | undefined {
    this.readsData = true;
    const [first, second] = parts!;
    const isParam = depth === 0 && !isScoped(`${original}`) && this.#blockParams.includes(first);
    if (data ? first !== "root" : isParam) return undefined;
    const name = data ? second : contexts.at(-1 - depth!)?.isRoot && first;
    if (name) this.names.add(name);
    const use: Use = {};
    if (data) this.usesOf.of(ROOT).push(use);
    // `../` passes over a block that kept its context, so it may lead to any of the outer ones.
    else for (const { uses } of depth ? contexts.slice(0, -depth) : contexts.slice(-1)) uses.push(use);
    return narrow(use, parts!.slice(data ? 1 : 0));
  }
}

function thisNode(node: Node): Node {
  return { ...pathNode("this", node), parts: [] };
}

function pathNode(name: string, { loc }: Node): Node {
  return { type: "PathExpression", parts: [name], original: name, depth: 0, data: false, loc };
}

function partialName(name: Node): Node {
  return name.type === "SubExpression" ? name : { type: "StringLiteral", value: `${name.original}`, loc: name.loc };
}

function isScoped(written: string): boolean {
  return /^\.|this\b/.test(written);
}

/** Whether the path is one plain word, which may name a helper. */
function isSimple({ parts, depth, data, original }: Node): boolean {
  return parts!.length === 1 && !depth && !data && !isScoped(`${original}`);
}
