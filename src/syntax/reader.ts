// What the front ends other than Jinja's are built from.
import type { Body, Expr, Located, Operation, Stmt } from "../engine/ast.ts";
import { type Caller, isCallable, type Reach } from "../engine/builtin.ts";
import type { Part, Rules, Settings, Syntax } from "../engine/settings.ts";
import { didYouMean, InlayError, MAX_DEPTH, type Source, type Span, tooDeep } from "../base.ts";
import { matchAt, Scanner } from "../text/scanner.ts";
import { dictKeys, isDict, Markup, Undefined, type UndefinedMode, type Value } from "../value/mod.ts";
import { mayRead, narrow, type Use } from "./uses.ts";

export { fixedText } from "../engine/ast.ts";
export type { Operation };

export function constant(value: Value, { start, end }: Located): Expr {
  return { type: "const", value, start, end };
}

export function named(name: string, { start, end }: Located): Expr {
  return { type: "name", name, start, end };
}

export function apply(
  run: Operation,
  operands: Expr[],
  { start, end }: Located,
  reads?: Iterable<string>,
  reach?: Reach,
): Expr {
  return { type: "apply", run, operands, start, end, reads, reach };
}

export function choice(test: Expr, result: Expr, otherwise: Expr, { start, end }: Located): Expr {
  return { type: "choice", branches: [[test, result]], otherwise, start, end };
}

export function print(value: Expr, { start, end }: Located): Stmt {
  return { type: "print", value, start, end };
}

/** The printed `items` as one text. A single one keeps its value and type. */
export function joined(items: Expr[], { start, end }: Located): Expr {
  return items.length === 1 ? items[0] : { type: "concat", items, start, end };
}

/** `result`, in which `name` stands for `value`. */
export function letIn(name: string, value: Expr, result: Expr, { start, end }: Located): Expr {
  return apply(callWith, [value, { type: "lambda", params: [name], result, start, end }], { start, end });
}

function callWith(this: Caller, value: Value, lambda: Value): Value {
  return this.call(lambda, [value]);
}

/** A position in a template's text, and the steps that every front end takes from there. */
export abstract class Reader extends Scanner {
  readonly mode: UndefinedMode;
  readonly parts: Part[] = [];
  /** What becomes of the value of each node that may stand for a part of the data. */
  readonly uses: Map<Expr, Use> = new Map();
  /** Each makes the error of a call that will fail if it is reached. */
  readonly latentFaults: (() => InlayError)[] = [];
  #depth = 0;

  constructor(readonly source: Source, readonly settings: Settings) {
    super(source.text);
    this.mode = settings.undefined ?? settings.syntax.rules?.undefined ?? "error";
  }

  /** Reads the whole text as a template, and fills in `parts`. */
  abstract template(): Body;

  span({ start, end }: Located): Span {
    return { source: this.source, start, end: Math.min(end, this.text.length) };
  }

  /** The part of the text from `start` to here. */
  since(start: number): Located {
    return { start, end: this.at };
  }

  refuse(message: string, where: Located = { start: this.at, end: this.at + 1 }, hint?: string): never {
    throw new InlayError("syntax", message, { span: this.span(where), hint });
  }

  /** Refuses the character here. */
  unexpected(wanted: string): never {
    const code = this.text.codePointAt(this.at);
    const found = code === undefined ? "the end of the template" : JSON.stringify(String.fromCodePoint(code));
    return this.refuse(`expected ${wanted}, found ${found}`);
  }

  checkDepth(depth: number, where: Located): void {
    if (depth > MAX_DEPTH) throw Object.assign(tooDeep("the template"), { span: this.span(where) });
  }

  nested<T>(read: () => T): T {
    try {
      this.checkDepth(++this.#depth, { start: this.at, end: this.at + 1 });
      return read();
    } finally {
      this.#depth--;
    }
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  take(text: string): boolean {
    const found = this.sees(text);
    if (found) this.at += text.length;
    return found;
  }

  /** What the sticky `pattern` matches here, without moving on. */
  peek(pattern: RegExp): string | undefined {
    return matchAt(pattern, this.text, this.at);
  }

  /** Adds literal text to `body`, and to the parts. */
  literal(body: Stmt[], text: string, { start, end }: Located): void {
    if (text === "") return;
    body.push({ type: "text", text, start, end });
    const before = this.parts.at(-1)?.kind === "text" ? this.parts.pop()!.text : "";
    this.parts.push({ kind: "text", text: before + text });
  }

  /** The top-level `name`. Unlike a `name` node, it reaches only `keys`, and those that `taking` adds. */
  lookUp(name: string, where: Located, keys: readonly string[] = []): Expr {
    if (this.settings.globals?.has(name)) return named(name, where);
    const unknown = (caller: Caller): Value => this.unknown(caller, name, where);
    const find = function (this: Caller): Value {
      const value = this.lookup(name);
      return value === undefined ? unknown(this) : value;
    };
    const root: Use = {};
    const node = apply(find, [], where, [name], { data: (path) => mayRead(root, path) });
    this.uses.set(node, narrow(root, [name, ...keys]));
    return node;
  }

  /** Gives `node`, and notes that its value is what `owner` has under `keys`, and that the rest of `owner` is unused. */
  taking(owner: Expr, keys: readonly string[], node: Expr): Expr {
    const use = this.uses.get(owner);
    if (use) this.uses.set(node, narrow(use, keys));
    return node;
  }

  /** The result of not finding `key` in `owner`, for the expression at `where`. */
  absent(owner: Value, key: Value, where: Located): Undefined {
    const hint = (): string | undefined => {
      const written = this.text.slice(where.start, where.end);
      // A computed key is a value, and the key nearest to it would give it away.
      if (!isDict(owner) || typeof key !== "string" || !written.endsWith(`.${key}`)) return undefined;
      const keys = dictKeys(owner).filter((known) => typeof known === "string");
      return didYouMean(key, keys, written.slice(0, written.length - key.length));
    };
    return new Undefined(this.mode, { key, owner, span: this.span(where), hint });
  }

  /** The result of not finding the top-level `name`, for a look-up that no `name` node made. */
  unknown(caller: Caller, name: string, where: Located): Undefined {
    return new Undefined(this.mode, {
      key: name,
      span: this.span(where),
      hint: () => didYouMean(name, caller.names()),
    });
  }

  /** Notes a call of a function that is neither one of the `known` ones nor custom. Only data can still give it. */
  noteUnknownFunction(name: string, where: Located, known: () => Iterable<string>): void {
    this.latentFaults.push(() => {
      const details = { span: this.span(where), subject: name, hint: didYouMean(name, known()) };
      return new InlayError("syntax", `unknown function "${name}"`, details);
    });
  }

  /** The function of this name that a library caller or a plug-in added, as a global or as a filter. */
  custom(name: string): Operation | undefined {
    const { globals, library } = this.settings;
    const global = globals?.get(name);
    const isGlobal = isCallable(global);
    if (!isGlobal && !library.has("filter", name)) return undefined;
    return function (...args): Value {
      return isGlobal ? this.call(global!, args) : this.apply("filter", name, args.length > 0 ? args : [null]);
    };
  }
}

/** The syntax that `open` reads. HTML and shell escaping apply to the text that its rules print. */
export function syntaxOf(
  name: string,
  rules: Rules & Required<Pick<Rules, "print">>,
  open: (source: Source, settings: Settings) => Reader,
): Syntax {
  const escaper: Rules["escaper"] = (mode, standard) => {
    standard = rules.escaper?.(mode, standard) ?? standard;
    const asText = mode === "html" || mode === "shell";
    return (value) => {
      if (value instanceof Markup && value.escaper === standard) return value.text;
      return standard(asText ? rules.print(value) : value);
    };
  };
  return {
    name,
    rules: { ...rules, escaper },
    parse(source, settings) {
      const reader = open(source, settings);
      const { latentFaults } = reader;
      return { source, body: reader.template(), latentFaults: () => latentFaults.map((make) => make()) };
    },
    parts(source, settings) {
      const reader = open(source, settings);
      reader.template();
      return reader.parts;
    },
  };
}
