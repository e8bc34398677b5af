import { ChainBuilder, type Expr, type Located } from "../../engine/ast.ts";
import { type Caller, isCallable } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { dictFrom, Undefined, type Value } from "../../value/mod.ts";
import { checked, findFunction } from "../../go/stdlib/signature.ts";
import { describe } from "../../go/stdlib/values.ts";
import { type Grammar, OperatorParser } from "../operators.ts";
import { defined } from "../../engine/operands.ts";
import { apply, choice, constant, fixedText, letIn, named, type Operation } from "../reader.ts";
import { mayRead, reachOf, type Use } from "../uses.ts";
import { FUNCTIONS } from "./functions.ts";
import { carry, GRAMMAR, type Parser } from "./grammar.ts";
import { PREDICATES } from "./lists.ts";
import { isNil, member, part } from "./operations.ts";
import { readName, readNumber, readString } from "./tokens.ts";

const LITERALS = new Map<string, Value>([["true", true], ["false", false], ["nil", null]]);
const KEYWORDS = ["let", "if", "else", "not"];
/** What an access passes on once a `?.` has met nil. No expression can give this very list. */
const SKIPPED: Value = [];

/** The operands of expr: literals, names, calls, and what reaches into them. */
export abstract class ExprParser extends OperatorParser<Parser> implements Parser {
  readonly grammar: Grammar<Parser> = GRAMMAR;
  /** The top-level names read since this was last emptied. */
  readonly names: Map<string, Located> = new Map();
  /** The names that `let` has bound. */
  readonly #bound: string[] = [];
  /** What the innermost predicate sees. */
  #pointers: readonly string[] = [];

  operand(): Expr {
    const start = this.at;
    const chain = new ChainBuilder();
    let value = this.#primary();
    /** From the first `?.` on, each access is a step of its own, which is skipped if one before it was. */
    const steps: Expr[] = [];
    let access: Expr | undefined;
    for (;;) {
      this.skip();
      const operator = this.match(/\?\.(?!\d)|\.(?!\.)|[[(]/y);
      if (!operator) break;
      if (operator !== "?." && steps.length === 0) {
        value = this.#access(operator, chain.link(value), start);
        continue;
      }
      if (steps.length === 0) steps.push(chain.finish(value));
      const skips = apply((owner) => owner === SKIPPED || (operator === "?." && isNil(owner)), [carry(value)], value);
      const owner = this.taking(access ?? value, [], carry(value));
      access = this.#access(operator === "?." && this.accept("[") ? "[" : operator, owner, start);
      steps.push(choice(skips, constant(SKIPPED, value), access, access));
    }
    if (steps.length === 0) return chain.finish(value);
    const where = this.since(start);
    return apply((result) => result === SKIPPED ? null : result, [{ type: "chain", steps, ...where }], where);
  }

  /** Reads what follows `operator`. */
  #access(operator: string, object: Expr, start: number): Expr {
    if (operator === "(") return apply(callValue, [object, ...this.#items(")", () => this.inner())], this.since(start));
    if (operator !== "[") {
      return this.#member(object, constant(readName(this) ?? this.unexpected("a name"), object), start);
    }
    this.skip();
    const from = this.sees(":") ? constant(0, object) : this.inner();
    if (this.accept("]")) return this.#member(object, from, start);
    if (!this.take(":")) this.unexpected('"]"');
    this.skip();
    const to = this.sees("]") ? constant(Number.MAX_SAFE_INTEGER, object) : this.inner();
    this.expect("]");
    return apply(
      (...values) => part(...defined(values, "") as [Value, Value, Value]),
      [object, from, to],
      this.since(start),
    );
  }

  #member(object: Expr, key: Expr, start: number): Expr {
    const where = this.since(start);
    // A missing key is nil, unless the user chose a mode.
    const isLenient = this.settings.undefined === undefined;
    const find = (owner: Value, given: Value): Value => {
      if (owner instanceof Undefined) return owner.item();
      const found = member(owner, defined([given], null)[0]);
      return found !== undefined ? found : isLenient ? null : this.absent(owner, given, where);
    };
    const [node, fixed] = [apply(find, [object, key], where), fixedText(key)];
    return fixed === undefined ? node : this.taking(object, [fixed], node);
  }

  /** Reads items with commas between, and perhaps one after, up to `closer`. */
  #items<T>(closer: string, read: (index: number) => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(read(items.length));
      if (!this.accept(",") && !this.sees(closer)) this.unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  #primary(): Expr {
    const start = this.at;
    const literal = readString(this) ?? readNumber(this);
    if (literal !== undefined) return constant(literal, this.since(start));
    if (this.take("(")) return this.#enclosed(")");
    if (this.take("[")) {
      return this.#collection((items) => items, this.#items("]", () => this.inner()), start);
    }
    if (this.take("{")) return this.#collection(mapOf, this.#items("}", () => this.#entry()).flat(), start);
    // In `.name` the dot is left for the access that follows.
    const pointer = this.match(/#\w*/y) ?? (this.peek(/\.(?!\.)/y) && "#");
    if (pointer) {
      if (this.#pointers.includes(pointer)) return named(pointer, this.since(start));
      const problem = pointer === "#" ? "there is no item outside a predicate" : `"${pointer}" does not exist here`;
      this.refuse(problem, { start, end: start + pointer.length }, 'map has "#index", and reduce has "#acc" too');
    }
    const name = readName(this) ?? this.unexpected("a value");
    const where = this.since(start);
    if (LITERALS.has(name)) return constant(LITERALS.get(name)!, where);
    if (name === "let") return this.nested(() => this.#let(start));
    if (name === "if") return this.nested(() => this.#if(start));
    if (isReserved(name)) this.refuse(`expected a value, found "${name}"`, where);
    if (this.accept("(")) return this.#call(name, where, undefined);
    return name === "$env" ? this.#environment(where) : this.#variable(name, where);
  }

  #collection(make: (items: Value[]) => Value, items: Expr[], start: number): Expr {
    const where = this.since(start);
    return apply((values) => make(defined(values as Value[], null)), [{ type: "list", items, ...where }], where);
  }

  #enclosed(closer: string): Expr {
    const value = this.inner();
    this.expect(closer);
    return value;
  }

  #entry(): [Expr, Expr] {
    const start = this.at;
    const written = readString(this) ?? this.match(/\d+(\.\d+)?/y) ?? readName(this);
    const key = written !== undefined
      ? constant(written, this.since(start))
      : this.take("(")
      ? this.#enclosed(")")
      : this.unexpected("a key");
    this.expect(":");
    return [key, this.inner()];
  }

  #variable(name: string, where: Located): Expr {
    if (this.#bound.includes(name)) return named(name, where);
    if (!this.names.has(name)) this.names.set(name, where);
    return this.lookUp(name, where);
  }

  /** `$env`. With a fixed key after it, only that name is looked up. */
  #environment(where: Located): Expr {
    const access = this.peek(/\??\.[A-Za-z_$][\w$]*(?![\w$\x80-\uffff])|(?:\?\.)?\[(?:'[^'\\\n]*'|"[^"\\\n]*")\]/y);
    const key = access?.replace(/^\??\.?(?:\[['"])?|['"]\]$/g, "");
    const gather = function (this: Caller): Value {
      const entries = Array.from(key === undefined ? this.names() : [key], (name) => [name, this.lookup(name)]);
      return new Map(entries.filter(([, value]) => value !== undefined) as [Value, Value][]);
    };
    const use: Use = {};
    const node = apply(gather, [], where, key === undefined ? [] : [key], { data: (path) => mayRead(use, path) });
    if (key !== undefined) this.uses.set(node, use);
    return node;
  }

  #let(start: number): Expr {
    const name = readName(this) ?? this.unexpected("a name");
    const where = this.since(this.at - name.length);
    const message = `"let" cannot bind "${name}", which is already in use`;
    const isTaken = this.#bound.includes(name) || findFunction(FUNCTIONS, name) || LITERALS.has(name) ||
      name === "$env";
    if (isTaken || isReserved(name)) this.refuse(message, where);
    this.expect("=");
    const value = this.expression();
    this.expect(";");
    this.#bound.push(name);
    const result = this.expression();
    this.#bound.pop();
    const unlessInData = function (this: Caller, given: Value): Value {
      return this.lookup(name) === undefined ? given : fail(message);
    };
    return letIn(name, apply(unlessInData, [value], where, undefined, reachOf([name])), result, this.since(start));
  }

  #if(start: number): Expr {
    const branches: [Expr, Expr][] = [];
    const block = (): Expr => {
      this.expect("{");
      return this.#enclosed("}");
    };
    do {
      branches.push([this.expression(), block()]);
      this.expect("else");
      this.skip();
    } while (this.match(/if\b/y));
    return { type: "choice", branches, otherwise: block(), ...this.since(start) };
  }

  pipeInto(piped: Expr): Expr {
    const name = readName(this) ?? this.unexpected("the name of a function");
    const where = this.since(this.at - name.length);
    this.expect("(");
    return { ...this.#call(name, where, piped), start: piped.start };
  }

  /** Reads the arguments of a call by name. */
  #call(name: string, nameAt: Located, piped: Expr | undefined): Expr {
    const custom = this.custom(name);
    const builtin = custom || this.#bound.includes(name) ? undefined : findFunction(FUNCTIONS, name);
    const pointers = builtin && PREDICATES.get(name);
    const args = this.#items(")", (i) => pointers && i === (piped ? 0 : 1) ? this.#predicate(pointers) : this.inner());
    if (piped) args.unshift(piped);
    const where = this.since(nameAt.start);
    const run = custom ?? (builtin && checked(name, builtin));
    if (!run) {
      if (!this.#bound.includes(name)) this.noteUnknownFunction(name, nameAt, () => Object.keys(FUNCTIONS));
      const callee = this.#variable(name, nameAt);
      // What is piped in must be worked out first.
      return apply(
        function (...values): Value {
          return callValue.call(this, values.pop()!, ...values);
        },
        [...args, callee],
        where,
      );
    }
    const call: Operation = function (...given) {
      const values = defined(given, null);
      const hiding = this.resolve(name);
      if (hiding === undefined) return run.apply(this, values);
      if (!isCallable(hiding)) fail(`the variable "${name}" hides the function of that name`);
      if (pointers && values.length > 1) values[1] = this.call(values[1], [null, 0, null]);
      return this.call(hiding, values);
    };
    return apply(call, args, where, undefined, reachOf([name]));
  }

  #predicate(more: readonly string[]): Expr {
    const outer = this.#pointers;
    const params = this.#pointers = ["#", ...more];
    // Braces around a predicate are optional, so those that open with a key are a map.
    const isBraced = !this.peek(/\{\s*(?:\}|(?:\w+|'[^'\n]*'|"[^"\n]*")\s*:)/y) && this.take("{");
    const result = isBraced ? this.#enclosed("}") : this.inner();
    this.#pointers = outer;
    return { type: "lambda", params, result, start: result.start, end: result.end };
  }
}

function isReserved(name: string): boolean {
  return KEYWORDS.includes(name) || GRAMMAR.infix.has(name);
}

function callValue(this: Caller, callee: Value, ...args: Value[]): Value {
  if (callee instanceof Undefined) callee.fail();
  return isCallable(callee) ? this.call(callee, defined(args, null)) : fail(`cannot call ${describe(callee)}`);
}

function mapOf(items: Value[]): Value {
  return dictFrom(Array.from({ length: items.length / 2 }, (_, i) => {
    const key = items[2 * i];
    return [
      typeof key === "string" ? key : fail(`the key of a map must be a string, not ${describe(key)}`),
      items[2 * i + 1],
    ];
  }));
}
