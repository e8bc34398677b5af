// Follows the data through expressions, without running them.
import { type AnyNode, type Body, childrenOf, type Expr, fixedText, type NodeOf } from "../../engine/ast.ts";
import { isDict } from "../../value/mod.ts";
import { shortName, takesUndefined } from "../tolerance.ts";
import { followFilter, followMethod } from "./collections.ts";
import { Lookups } from "./lookups.ts";
import type { Reads } from "./reads.ts";
import {
  BOTH,
  type Closure,
  conjunction,
  guardsOf,
  isGuard,
  type Names,
  negated,
  NOTHING,
  type Shape,
  UNKNOWN,
} from "./shape.ts";

const CHANGING_METHODS = new Set(["update", "setdefault", "append", "extend", "insert"]);

export abstract class ExpressionTracer {
  readonly lookups: Lookups;
  /** The value of the step before, in a chain or a filter block. */
  #carry = UNKNOWN;

  constructor(readonly reads: Reads) {
    this.lookups = new Lookups(reads);
  }

  /** Follows a body that an expression holds. */
  protected abstract traceBody(body: Body, names: Names): void;
  protected abstract define(macro: Closure): void;
  protected abstract callMacro(macro: Closure, positional: Shape[], keywords: Map<string, Shape>): void;

  /** Follows a condition. In a mode where an undefined value is false, `{% if x %}` tests whether `x` is defined. */
  protected condition(node: Expr, names: Names): Shape {
    const shape = this.evaluate(node, names);
    if (names.file.engine.mode === "error" || !shape.misses) return this.lookups.need(shape);
    return { ...this.lookups.tested(shape), guards: guardsOf(shape) };
  }

  protected evaluate(node: Expr, names: Names): Shape {
    switch (node.type) {
      case "const":
        return NOTHING;
      case "carry":
        return this.#carry;
      case "name":
        return this.lookups.noted(node, this.lookups.lookUp(node, names));
      case "attr":
        return this.lookups.key(this.evaluate(node.object, names), node.name, node, names);
      case "item":
        return this.#item(node, names);
      case "slice":
        this.#opaque(node.bounds, names);
        return this.lookups.need(this.evaluate(node.object, names));
      case "list":
      case "tuple":
      case "dict":
        return this.#literal(node, names);
      case "not":
        return { guards: negated(guardsOf(this.condition(node.operand, names))) };
      case "logic":
        return this.#logic(node, names);
      case "choice":
        return this.#choice(node, names);
      case "compare":
        return this.#compare(node, names);
      case "builtin":
        return node.kind === "test" ? this.#test(node, names) : this.#filter(node, names);
      case "call":
        return this.#call(node, names);
      case "chain":
        for (const step of node.steps) this.#carry = this.evaluate(step, names);
        return this.#carry;
      case "capture": {
        const inner = names.nested();
        this.traceBody(node.body, inner);
        this.#carry = UNKNOWN;
        return this.#opaque([node.filter], inner);
      }
      case "macro": {
        const macro = { node, home: names };
        this.define(macro);
        return { macro };
      }
      default:
        return this.#opaque(childrenOf(node), names);
    }
  }

  /** The result of an operation that is not followed. If an operand is a guard, so is the result, in either direction. */
  #opaque(operands: readonly (AnyNode | undefined)[], names: Names, first = UNKNOWN): Shape {
    const shapes = [first, ...operands.map((operand) => operand ? this.evaluate(operand as Expr, names) : UNKNOWN)];
    const needed = shapes.map((shape) => this.lookups.need(shape));
    for (const shape of needed) this.reads.lose(shape);
    return needed.some(isGuard) ? { guards: BOTH } : UNKNOWN;
  }

  /** Follows the arguments of code that cannot be seen. It may accept undefined ones, so they count as guarded. */
  #handOn(operands: readonly (AnyNode | undefined)[], names: Names): Shape {
    this.lookups.guardedIf(true, () => this.#opaque(operands, names));
    return UNKNOWN;
  }

  #literal(node: NodeOf<"list" | "tuple" | "dict">, names: Names): Shape {
    const parts = childrenOf(node);
    if (parts.length === 0) return NOTHING;
    // An undefined part fails only when it is used, and `[a, b] | select("defined")` is common.
    const misses = parts.flatMap((part) => {
      const shape = this.evaluate(part as Expr, names);
      this.reads.lose(shape);
      return shape.misses ?? [];
    });
    return misses.length > 0 ? { misses } : UNKNOWN;
  }

  #item(node: NodeOf<"item">, names: Names): Shape {
    const owner = this.evaluate(node.object, names);
    const key = fixedText(node.key);
    if (key !== undefined) return this.lookups.key(owner, key, node, names);
    this.lookups.use(this.evaluate(node.key, names));
    return {
      ...this.reads.partsOf(owner),
      misses: owner.misses,
      isPartial: true,
      guards: isGuard(owner) ? BOTH : undefined,
    };
  }

  #logic({ operator, left, right }: NodeOf<"logic">, names: Names): Shape {
    // `a or b` guards as `not (not a and not b)` does.
    const asAnd = operator === "and" ? guardsOf : (shape: Shape) => negated(guardsOf(shape));
    const first = this.condition(left, names);
    const second = this.lookups.guardedIf(asAnd(first).whenTrue, () => this.evaluate(right, names));
    const guards = conjunction(asAnd(first), asAnd(second));
    return { ...this.reads.join(first, second), guards: operator === "and" ? guards : negated(guards) };
  }

  #choice({ branches, otherwise }: NodeOf<"choice">, names: Names): Shape {
    let result = NOTHING;
    let hasGuard = false;
    const add = (node: Expr): void => {
      const shape = this.evaluate(node, names);
      hasGuard ||= shape.guards !== undefined && isGuard(shape);
      result = this.reads.join(result, shape);
    };
    this.lookups.guardedIf(false, () => {
      for (const [test, value] of branches) {
        const { whenTrue, whenFalse } = guardsOf(this.condition(test, names));
        hasGuard ||= whenTrue || whenFalse;
        this.lookups.guardedIf(whenTrue, () => add(value));
        this.lookups.isGuarded ||= whenFalse;
      }
      if (otherwise) add(otherwise);
    });
    return hasGuard ? { ...result, guards: BOTH } : result;
  }

  #compare(node: NodeOf<"compare">, names: Names): Shape {
    const [[operator, right], more] = node.rest;
    if (more || (operator !== "in" && operator !== "not in")) return this.#opaque(childrenOf(node), names);
    const key = fixedText(node.first);
    const isKeys = right.type === "call" && right.callee.type === "attr" && right.callee.name === "keys";
    const sought = this.#opaque([node.first], names);
    const owner = this.lookups.need(this.evaluate(isKeys ? (right.callee as NodeOf<"attr">).object : right, names));
    if (key === undefined || owner.values?.some(isDict) === false) {
      // As in `name in users`, before `users[name]`.
      this.reads.partsOf(owner);
      return isGuard(sought) || isGuard(owner) ? { guards: BOTH } : UNKNOWN;
    }
    const guards = this.lookups.presence(this.lookups.optionalKey(owner, key, node, names));
    return { guards: operator === "in" ? guards : negated(guards) };
  }

  #test(node: NodeOf<"builtin">, names: Names): Shape {
    if (!takesUndefined(node)) return this.#opaque(childrenOf(node), names);
    const presence = this.lookups.presence(this.evaluate(node.subject, names));
    this.#opaque(node.args.positional, names);
    // A template that tests a type expects data of several forms, so either branch may be meant for other data.
    return { guards: node.name === "defined" ? presence : node.name === "undefined" ? negated(presence) : BOTH };
  }

  /** `value | default(fallback)`, and `dict.get(key, fallback)`. */
  #withFallback(value: Shape, fallback: Expr | undefined, names: Names): Shape {
    const { whenTrue, whenFalse } = this.lookups.presence(value);
    const other = fallback ? this.lookups.guardedIf(whenFalse, () => this.evaluate(fallback, names)) : NOTHING;
    const result = this.reads.join(this.lookups.tested(value), other);
    return { ...result, isPartial: other.isPartial, guards: whenTrue || value.guards ? BOTH : undefined };
  }

  #filter(node: NodeOf<"builtin">, names: Names): Shape {
    const { positional, keywords } = node.args;
    const name = names.file.engine.settings.library.find("filter", node.name)?.external ? "" : shortName(node.name);
    const given = this.evaluate(node.subject, names);
    const args = childrenOf(node).slice(1);
    if (name === "default" || name === "d") {
      const fallback = positional[0] ?? keywords.get("default_value");
      this.#opaque(args.filter((arg) => arg !== fallback), names);
      return this.#withFallback(given, fallback, names);
    }
    // A plug-in's filter may take undefined values too. `select("defined")` and `map("default")` take undefined items.
    const isTolerant = name === "" || takesUndefined(node) || (!given.values && /^(?:select|reject|map)$/.test(name));
    const subject = isTolerant && given.misses
      ? { ...this.lookups.tested(given), guards: BOTH }
      : this.lookups.need(given);
    const guards = isGuard(subject) ? BOTH : undefined;
    if (name === "" || name === "ternary") {
      this.#handOn(args, names);
      return { ...this.reads.lose(subject), guards };
    }
    const result = followFilter(this.lookups, name, subject, node.args, names);
    if (!result) return this.#opaque(args, names, subject);
    return { ...result, guards: this.#opaque(args, names).guards ?? result.guards ?? guards };
  }

  #call(node: NodeOf<"call">, names: Names): Shape {
    const { callee, args } = node;
    const operands = childrenOf(node).slice(1);
    let target: Shape;
    if (callee.type === "attr") {
      const owner = this.evaluate(callee.object, names);
      if (!owner.module) return this.#method(this.lookups.need(owner), callee.name, node, names);
      target = this.lookups.key(owner, callee.name, callee, names);
    } else {
      const isFree = callee.type === "name" && !names.find(callee.name);
      const builtin = isFree ? names.file.engine.settings.library.find("function", callee.name) : undefined;
      if (builtin) {
        const reach = builtin.reaches?.(args.positional.map((arg) => arg.type === "const" ? arg.value : undefined));
        if (reach?.data) this.reads.isUnbounded = true;
        if (builtin.name === "namespace" || builtin.name === "dict") return this.#handOn(operands, names);
        const result = this.#opaque(operands, names);
        // `env("PORT", "")` and `lookup("vars", "port", default="")` are ways to test for a name.
        return reach ? { guards: BOTH } : result;
      }
      target = this.lookups.need(this.evaluate(callee, names));
    }
    if (!target.macro || args.spread || args.spreadKeywords) return this.#handOn(operands, names);
    const keywords = new Map(Array.from(args.keywords, ([name, arg]) => [name, this.evaluate(arg, names)]));
    this.callMacro(target.macro, args.positional.map((arg) => this.evaluate(arg, names)), keywords);
    return UNKNOWN;
  }

  #method(owner: Shape, name: string, call: NodeOf<"call">, names: Names): Shape {
    const { reads } = this;
    const [first, second] = call.args.positional;
    const key = fixedText(first);
    const guards = isGuard(owner) ? BOTH : undefined;
    if (key !== undefined && name === "has_key") {
      return { guards: this.lookups.presence(this.lookups.optionalKey(owner, key, call, names)) };
    }
    if (key !== undefined && name === "get") {
      return this.#withFallback(this.lookups.optionalKey(owner, key, call, names), second, names);
    }
    const view = followMethod(this.lookups, name, owner);
    if (view) return { ...view, guards };
    if (CHANGING_METHODS.has(name)) owner.values?.forEach((value) => reads.changed.add(value));
    return this.#opaque(childrenOf(call).slice(1), names, owner);
  }
}
