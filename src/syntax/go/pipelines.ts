import { ChainBuilder, type Expr, type Located, type Stmt } from "../../engine/ast.ts";
import type { Caller } from "../../engine/builtin.ts";
import type { Settings } from "../../engine/settings.ts";
import { didYouMean, fail, type Source } from "../../base.ts";
import { dictGet, isDict, Undefined, type Value } from "../../value/mod.ts";
import { findFunction } from "../../go/stdlib/signature.ts";
import { describe } from "../../go/stdlib/values.ts";
import { apply, constant, fixedText, letIn, named, type Operation } from "../reader.ts";
import { mayRead, type Use, UsesByName } from "../uses.ts";
import { callOf } from "../../go/template/calls.ts";
import { reachOfAny } from "../../go/template/named.ts";
import { Method, Struct } from "../../go/template/structs.ts";
import type { Dialect } from "../../go/template/dialect.ts";
import { Root, rootOf, StringMap, unfolded, unfoldedRoot } from "../../go/template/root.ts";
import { Conditions, orderCheck } from "./warnings.ts";
import { Scanner } from "./scanner.ts";

/** The main template, or one that `define` or `block` makes. */
export interface Definition {
  /** The engine's name for the value that it begins with. The main one begins with the root, which has none. */
  readonly first?: string;
  /** The fields that it reads from that value. */
  readonly fields: Set<string>;
  /** The templates that it hands that value to. */
  readonly callees: Set<string>;
}

/** The variables that a pipeline declares or assigns, by the engine's names for them, and their value. */
export interface Pipeline {
  readonly variables: string[];
  readonly value: Expr;
  /** The last function that it calls, passing over those that change only the white space. */
  readonly writer?: string;
}

/** A value, or a function that waits for its arguments. `literal` cannot be followed by a field or a pipe into it. */
type Operand = Located & ({ value: Expr; literal?: boolean; nil?: boolean } | { name: string });

const KEYWORDS = ["if", "else", "end", "range", "with", "define", "block", "template", "break", "continue"];

/** The inside of an action. Go's variables get names of their own, so the engine's scopes never confuse two. */
export abstract class PipelineParser extends Scanner {
  definition: Definition = { fields: new Set(), callees: new Set() };
  /** The engine's name for dot; none while it is the root. */
  dot: string | undefined;
  /** For each variable as written, the engine's names for it, innermost last. */
  variables: Map<string, string[]> = new Map();
  /** The variables in the order of their declarations. */
  readonly declared: string[] = [];
  /** Declarations that must run before the statement that is being read. */
  readonly hoisted: Stmt[] = [];
  /** The nodes that stand for the value that the current template began with. */
  readonly firsts: Set<Expr> = new Set();
  /** The name of the function whose result each node is. */
  readonly calls: Map<Expr, string> = new Map();
  /** The uses of each variable, by the engine's name for it. */
  readonly usesOf: UsesByName = new UsesByName();
  /** The templates that are called, and where first. */
  readonly called: Map<string, Located> = new Map();
  readonly conditions: Conditions;
  namesMade = 0;
  /** The variables that the open pipelines are about to set. */
  readonly #awaited: string[] = [];

  constructor(source: Source, settings: Settings, readonly dialect: Dialect) {
    super(source, settings);
    this.conditions = new Conditions(this, dialect.toBool ?? "bool");
  }

  /** No data has such a name, and none is near enough for a hint to offer it. */
  newName(): string {
    return `<variable ${++this.namesMade}>`;
  }

  assign(name: string, value: Expr, outer = false): Stmt {
    const { start, end } = value;
    return { type: "assign", target: { type: "variable", name, start, end }, value, outer, start, end };
  }

  /** `value`, which in Go fails at once if it is missing, even if nothing uses it. */
  present(value: Expr): Expr {
    return apply((given) => given instanceof Undefined ? given.or(given) : given, [value], value);
  }

  /** Notes that `value` is read only through the variable `name`. Without one, it is only tested for truth. */
  handOver(value: Expr, name?: string): void {
    const use = this.uses.get(value);
    if (use) use.next = name === undefined ? [] : this.usesOf.of(name);
  }

  /** Notes a call of the template `name`, which gets `argument` as its dot. */
  noteCall(name: string, argument: Expr, where: Located): void {
    if (this.firsts.has(argument)) this.definition.callees.add(name);
    if (!this.called.has(name)) this.called.set(name, where);
  }

  pipeline(mostVariables = 1): Pipeline {
    const { targets, declares } = this.#targets(mostVariables);
    for (const { name } of targets) this.#awaited.push(name);
    const chain = new ChainBuilder();
    this.atActionEnd();
    const start = this.at;
    let value = this.#command(undefined);
    const first = value;
    let writer = this.calls.get(value);
    while (this.take("|") && !this.atActionEnd() && !this.sees(")")) {
      value = this.#command(chain.link(value));
      const name = this.calls.get(value);
      if (name !== "indent" && name !== "nindent" && name !== "trim") writer = name;
    }
    value = chain.finish(value);
    if (value !== first) this.conditions.pipelineStarts.set(value, start);
    this.#awaited.length -= targets.length;
    const variables = targets.map(({ name, ...where }) => {
      if (declares) return this.#declare(name, where);
      if (name === "$" || this.variables.get(name)?.length) return this.#find(name, where);
      value = undeclared(name, [value], where);
      return this.#declare(name, where);
    });
    return { variables, value, writer };
  }

  /** A pipeline's value, which sets its variable on the way. */
  pipelineValue(): Expr {
    const { variables: [name], value } = this.pipeline();
    if (name === undefined) return value;
    const body = [this.assign(name, this.present(value), true)];
    return apply((_, result) => result, [
      { type: "capture", body, start: value.start, end: value.end },
      named(name, value),
    ], value);
  }

  #targets(most: number): { targets: (Located & { name: string })[]; declares?: boolean } {
    this.atActionEnd();
    const before = this.at;
    const targets = [];
    while (targets.length < most) {
      this.atActionEnd();
      if (!this.sees("$")) break;
      const start = this.at++;
      targets.push({ name: `$${this.word()}`, ...this.since(start) });
      this.endWord();
      this.atActionEnd();
      if (this.take(":=")) return { targets, declares: true };
      if (this.take("=")) return { targets };
      if (!this.take(",")) break;
    }
    this.at = before;
    return { targets: [] };
  }

  #declare(written: string, where: Located): string {
    const name = this.newName();
    if (!this.variables.has(written)) this.variables.set(written, []);
    this.variables.get(written)!.push(name);
    this.declared.push(written);
    this.hoisted.push(this.assign(name, constant(null, where)));
    return name;
  }

  #find(written: string, where: Located): string {
    const name = this.variables.get(written)?.at(-1);
    if (name !== undefined) return name;
    if (written === "$") this.refuse('"$" cannot be assigned to', where, "declare a variable with a name");
    const known = [...this.variables].filter(([, names]) => names.length > 0).map(([other]) => other);
    const hint = didYouMean(written, known) ?? `declare it with "${written} := …"; it lasts until the end of its block`;
    return this.refuse(`the variable "${written}" is not declared`, where, hint);
  }

  #command(piped: Expr | undefined): Expr {
    const operands: Operand[] = [];
    while (!this.atActionEnd() && !this.peek(/[|)]/y)) {
      if (this.at === operands.at(-1)?.end) this.unexpected("a space");
      operands.push(this.#operand());
    }
    const [head, ...rest] = operands;
    if (!head) this.unexpected("a value or a function");
    const where = { start: head.start, end: operands.at(-1)!.end };
    if ("name" in head) return this.#call(head.name, rest.map((operand) => this.#valueOf(operand)), piped, where);
    if (piped && head.literal) this.refuse('a function must follow "|"', head);
    if (!piped && rest.length === 0 && !head.nil) return head.value;
    const written = this.text.slice(head.start, head.end);
    const message = head.nil
      ? '"nil" can only be an argument'
      : `"${written}" is not a function, so it takes no arguments`;
    if (head.literal) return apply(() => fail(message), piped ? [piped] : [], where);
    const invoke: Operation = function (method, ...args) {
      return method instanceof Method ? method.run(this, args) : fail(message);
    };
    return apply(
      invoke,
      [head.value, ...rest.map((operand) => this.#valueOf(operand)), ...piped ? [piped] : []],
      where,
    );
  }

  #valueOf(operand: Operand): Expr {
    return "name" in operand ? this.#call(operand.name, [], undefined, operand) : operand.value;
  }

  #operand(): Operand {
    const start = this.at;
    const term = this.#term();
    if (!this.#atField()) return term;
    if ("literal" in term) this.refuse("a literal has no fields");
    const chain = new ChainBuilder();
    let value = this.#valueOf(term);
    while (this.#atField()) {
      this.at++;
      const name = this.word();
      this.endWord();
      value = this.#field(chain.link(value), name, this.since(start));
    }
    return { value: chain.finish(value), ...this.since(start) };
  }

  #atField(): boolean {
    return this.peek(/\.[A-Za-z_\x80-\uffff]/y) !== undefined;
  }

  #term(): Operand {
    const start = this.at;
    const literal = this.constant();
    if (literal) return { value: literal, literal: true, ...this.since(start) };
    if (this.#atField()) return { value: this.#variable(this.dot, this.since(start)), ...this.since(start) };
    if (this.take(".")) {
      return { value: this.#variable(this.dot, this.since(start)), literal: true, ...this.since(start) };
    }
    if (this.take("(")) {
      const value = this.nested(() => this.pipelineValue());
      if (!this.take(")")) this.refuse('"(" is never closed', { start, end: start + 1 });
      return { value, ...this.since(start) };
    }
    let name = (this.take("$") ? "$" : "") + this.word();
    if (name === "") this.unexpected("a value or a function");
    if (this.dialect.namespaces?.includes(name) && this.take(".")) name += `.${this.word()}`;
    this.endWord();
    const where = this.since(start);
    if (name[0] === "$") {
      const isDeclared = this.variables.get(name)?.length;
      const isFirst = name === "$" && !isDeclared;
      if (!isFirst && !isDeclared && this.#awaited.includes(name)) {
        return { value: undeclared(name, [], where), ...where };
      }
      return { value: this.#variable(isFirst ? this.definition.first : this.#find(name, where), where), ...where };
    }
    if (name === "nil") return { value: constant(null, where), literal: true, nil: true, ...where };
    if (name === "true" || name === "false") {
      return { value: constant(name === "true", where), literal: true, ...where };
    }
    if (KEYWORDS.includes(name)) this.refuse(`"${name}" can only start an action`, where);
    if (name === "and" || name === "or" || this.custom(name) || findFunction(this.dialect.functions, name)) {
      return { name, ...where };
    }
    const known = ["and", "or", ...Object.keys(this.dialect.functions)];
    const lack = this.dialect.lacks?.(name);
    // Another program's function is offered only the same name in other letter case, as `toJson` for `toJSON`.
    const near = didYouMean(name, lack ? known.filter((other) => other.toLowerCase() === name.toLowerCase()) : known);
    if (lack && !near) this.refuse(lack.message, where, lack.hint);
    const field = name.includes(".") ? "docs/go_functions.md lists the functions" : `a field is written ".${name}"`;
    return this.refuse(`unknown function "${name}"`, where, near ?? field);
  }

  #variable(name: string | undefined, where: Located): Expr {
    const { hasData, root: given } = this.dialect;
    const root = function (this: Caller): Value {
      return given === undefined ? rootOf(this, hasData) : given;
    };
    const use: Use = {};
    const value = name === undefined
      ? apply(root, [], where, hasData ? this.definition.fields : [], {
        data: (path) => mayRead(use, path),
        env: (variable) => mayRead(use, ["Env", variable]),
      })
      : named(name, where);
    if (name !== undefined) this.usesOf.of(name).push(use);
    this.uses.set(value, use);
    if (name === this.definition.first) this.firsts.add(value);
    return value;
  }

  #field(object: Expr, name: string, where: Located): Expr {
    if (this.firsts.has(object) && name !== "Env") {
      if (!this.definition.first && this.dialect.hasData) return this.#topLevel(name, where);
      this.definition.fields.add(name);
    }
    const field = (owner: Value): Value => {
      if (owner instanceof Undefined) return owner.item();
      if (owner instanceof Struct) return owner.attr(name) ?? fail(`the ${owner.type} has no field "${name}"`);
      if (!isDict(owner) && !(owner instanceof Root)) fail(`${describe(owner)} has no field "${name}"`);
      const found = owner instanceof Root ? owner.attr(name) : dictGet(owner, name);
      if (found !== undefined) return found;
      if (owner instanceof StringMap) return this.mode === "empty" ? "" : this.#unset(owner, name, where);
      return owner instanceof Root ? this.unknown(owner.caller, name, where) : this.absent(owner, name, where);
    };
    return this.taking(object, [name], apply(field, [object], where));
  }

  /** A missing key of a map of strings, which many templates expect to be empty. */
  #unset(owner: StringMap, name: string, where: Located): Undefined {
    const { absence } = this.absent(owner, name, where);
    return new Undefined(this.mode, { ...absence, hint: () => absence.hint?.() ?? this.dialect.unsetHint });
  }

  /** A field of the root. It is looked up in the data, until the root has become a map that `set` may have changed. */
  #topLevel(name: string, where: Located): Expr {
    const node = this.lookUp(name, where);
    if (node.type !== "apply") return node;
    const inData = node.run;
    const unknown = (caller: Caller): Value => this.unknown(caller, name, where);
    const run: Operation = function () {
      const whole = unfoldedRoot(this);
      const value = whole ? whole.get(name) : inData.call(this);
      return value === undefined ? unknown(this) : value;
    };
    return Object.assign(node, { run });
  }

  #call(name: string, args: Expr[], piped: Expr | undefined, where: Located): Expr {
    if (name === "and" || name === "or") return this.#logic(name, args, piped, where);
    const [first, ...rest] = piped ? [...args, piped] : args;
    const keys = rest.map(fixedText);
    if (name === "index" && this.firsts.has(first) && keys[0] !== undefined) this.definition.fields.add(keys[0]);
    const custom = this.custom(name);
    if (name === "include" && !custom && fixedText(first)) this.noteCall(fixedText(first)!, rest[0], where);
    const typed = custom ? undefined : findFunction(this.dialect.functions, name);
    const run = callOf(name, typed ?? ["any...", custom!, { missingIsText: true }], {
      span: this.span(where),
      isCustom: custom !== undefined,
      missingIsNil: this.dialect.printsNoValue,
      warn: (message, hint) => this.settings.warn?.({ name: "go-fallback", message, span: this.span(where), hint }),
    });
    const constants = [...args, ...piped ? [piped] : []].map((arg) => arg.type === "const" ? arg.value : undefined);
    const misorder = custom ? undefined : this.dialect.misorder?.(name, { constants, isPiped: piped !== undefined });
    const checkOrder = misorder && orderCheck(misorder, this, where);
    const call: Operation = function (...operands) {
      // What is piped in is worked out first, and passed last.
      if (piped) operands.push(operands.shift()!);
      const result = run.apply(this, name === "index" ? operands : operands.map(unfolded));
      checkOrder?.(operands);
      return result;
    };
    const { reach, runsText } = typed?.[2] ?? {};
    const texts = [first, ...rest].map(fixedText);
    const operands = piped ? [piped, ...args] : args;
    const node = apply(
      call,
      name === "not" ? operands.map((operand) => this.conditions.watched(operand)) : operands,
      where,
      undefined,
      runsText ? { ...reach?.(texts), ...reachOfAny(this.dialect.functions) } : reach?.(texts),
    );
    this.calls.set(node, name);
    if (name !== "index" || custom) return node;
    const computed = keys.indexOf(undefined);
    if (computed < 0) return this.taking(first, keys as string[], node);
    this.taking(first, keys.slice(0, computed) as string[], first);
    return node;
  }

  #logic(operator: "and" | "or", args: Expr[], piped: Expr | undefined, { start, end }: Located): Expr {
    const where = { start, end };
    if (piped) {
      const name = this.newName();
      return letIn(
        name,
        this.present(piped),
        this.#logic(operator, [...args, named(name, piped)], undefined, where),
        where,
      );
    }
    if (args.length === 0) return apply(() => fail(`"${operator}" takes at least 1 argument, not 0`), [], where);
    const chain = new ChainBuilder();
    return chain.finish(
      args.reduce((left, right) => ({ type: "logic", operator, left: chain.link(left), right, ...where })),
    );
  }
}

/** In `$x = 1` and `$x := $x`, Go finds that there is no `$x` only when it gets there. */
function undeclared(name: string, before: Expr[], where: Located): Expr {
  return apply(() => fail(`the variable "${name}" is not declared`, 'declare it first, with ":="'), before, where);
}
