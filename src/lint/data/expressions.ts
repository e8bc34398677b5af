// Follows the data through expressions, without running them.
import { type AnyNode, type Arguments, childrenOf, type Expr, fixedText, type NodeOf } from "../../engine/ast.ts";
import { type Dict, dictEntries, isDict, truthy, tuple, type Value } from "../../value/mod.ts";
import { shortName, takesUndefined } from "../tolerance.ts";
import { Misses } from "./misses.ts";
import type { Reads } from "./reads.ts";
import {
  BOTH,
  type Closure,
  conjunction,
  guardsOf,
  isGuard,
  type Miss,
  type Names,
  negated,
  NEITHER,
  NOTHING,
  type Shape,
  UNKNOWN,
  WHEN_FALSE,
  WHEN_TRUE,
} from "./shape.ts";

/** The names that the engine gives where they make sense. */
const ENGINE_NAMES = new Set(["loop", "caller", "varargs", "kwargs", "super", "self"]);
const CHANGING_METHODS = new Set(["update", "setdefault", "append", "extend", "insert"]);

const asPairs = (dict: Dict): Value[] => dictEntries(dict).map((entry) => tuple(entry));
const asRecords = (dict: Dict): Value[] => dictEntries(dict).map(([key, value]) => ({ key, value }));

export abstract class ExpressionTracer {
  readonly misses: Misses;
  /** The code being followed is meant for other data than this. */
  protected isGuarded = false;
  /** The value of the step before, in a chain or a filter block. */
  #carry = UNKNOWN;

  constructor(readonly reads: Reads) {
    this.misses = new Misses(reads.data.tree);
  }

  /** Follows a body that an expression holds. */
  protected abstract traceBody(body: NodeOf<"capture">["body"], names: Names): void;
  protected abstract define(macro: Closure): void;
  protected abstract callMacro(macro: Closure, positional: Shape[], keywords: Map<string, Shape>): void;

  protected guardedIf<T>(isGuarded: boolean, work: () => T): T {
    const before = this.isGuarded;
    this.isGuarded ||= isGuarded;
    const result = work();
    this.isGuarded = before;
    return result;
  }

  /** The value must be defined here. */
  protected need(shape: Shape): Shape {
    if (!shape.misses) return shape;
    for (const miss of shape.misses) this.misses.use(miss, this.isGuarded);
    // What has been reported is no guard, and must not be reported again through what is made of it.
    return { ...shape, misses: undefined };
  }

  /** The value must be defined, and any part of it may be read. */
  protected use(shape: Shape): Shape {
    return this.reads.lose(this.need(shape));
  }

  /** The value decides a condition. Where an undefined value counts as false, that is a way to test for it. */
  protected condition(node: Expr, names: Names): Shape {
    const shape = this.evaluate(node, names);
    if (names.file.engine.mode === "error" || !shape.misses) return this.need(shape);
    return { ...this.#tested(shape), guards: guardsOf(shape) };
  }

  #tested(shape: Shape): Shape {
    for (const { key } of shape.misses ?? []) this.misses.tested.add(key);
    return { ...shape, misses: undefined };
  }

  protected evaluate(node: Expr, names: Names): Shape {
    switch (node.type) {
      case "const":
        return NOTHING;
      case "carry":
        return this.#carry;
      case "name":
        return this.#noted(node, this.lookUp(node, names));
      case "attr":
        return this.#key(this.evaluate(node.object, names), node.name, node, names);
      case "item":
        return this.#item(node, names);
      case "slice":
        this.#opaque(node.bounds, names);
        return this.need(this.evaluate(node.object, names));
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
    const needed = shapes.map((shape) => this.need(shape));
    for (const shape of needed) this.reads.lose(shape);
    return needed.some(isGuard) ? { guards: BOTH } : UNKNOWN;
  }

  /** The operands are only handed on, undefined or not, and what becomes of them cannot be seen. */
  #handOn(operands: readonly (AnyNode | undefined)[], names: Names): void {
    this.guardedIf(true, () => this.#opaque(operands, names));
  }

  #literal(node: NodeOf<"list" | "tuple" | "dict">, names: Names): Shape {
    const parts = childrenOf(node);
    if (parts.length === 0) return NOTHING;
    // An undefined part fails only when it is used, and `[a, b] | select("defined")` is common.
    return {
      misses: nonEmpty(parts.flatMap((part) => {
        const shape = this.evaluate(part as Expr, names);
        this.reads.lose(shape);
        return shape.misses ?? [];
      })),
    };
  }

  protected lookUp(node: NodeOf<"name">, names: Names): Shape {
    const { name } = node;
    const own = names.find(name);
    if (own) return own;
    const { library, globals } = names.file.engine.settings;
    const { hasData } = names;
    const isGiven = this.reads.isGiven(name);
    if (hasData && isGiven) return this.reads.under({ values: [this.reads.top] }, name, library);
    if (hasData) this.reads.noteKey(this.reads.top, name);
    if (name === "vars") this.reads.isUnbounded = true;
    const builtin = library.find("function", name);
    if (ENGINE_NAMES.has(name) || globals?.has(name) || (builtin && !builtin.callOnly)) {
      return UNKNOWN;
    }
    const lacksContext = isGiven;
    return this.#missing({ file: names.file, node, key: name, owners: [], lacksContext });
  }

  #missing(miss: Omit<Miss, "isGuarded">): Shape {
    return { values: [], misses: [{ ...miss, isGuarded: this.isGuarded }] };
  }

  /** Notes that the look-up at `node` may succeed, unless it has just failed. */
  #noted(node: Expr, shape: Shape): Shape {
    if (!shape.misses?.some((miss) => miss.node === node)) this.misses.cleared.add(node);
    return shape;
  }

  /** A key is missing only if none of the values that `owner` may be has it. */
  #key(owner: Shape, key: string, node: Expr, { file }: Names): Shape {
    if (owner.module) return owner.module.own.get(key) ?? UNKNOWN;
    const found = this.reads.under(owner, key, file.engine.settings.library);
    // `null`, `false` and "" stand for a setting that is switched off, whose keys are not meant to be there.
    const owners = found.values?.length === 0 ? owner.values!.filter((value) => isDict(value) || truthy(value)) : [];
    if (owners.length > 0 && !key.startsWith("__")) return this.#missing({ file, node, key, owners });
    return this.#noted(node, { ...found, misses: owner.misses, guards: owner.guards && BOTH });
  }

  #item(node: NodeOf<"item">, names: Names): Shape {
    const owner = this.evaluate(node.object, names);
    const key = fixedText(node.key);
    if (key !== undefined) return this.#key(owner, key, node, names);
    this.use(this.evaluate(node.key, names));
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
    const second = this.guardedIf(asAnd(first).whenTrue, () => this.evaluate(right, names));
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
    this.guardedIf(false, () => {
      for (const [test, value] of branches) {
        const { whenTrue, whenFalse } = guardsOf(this.condition(test, names));
        hasGuard ||= whenTrue || whenFalse;
        this.guardedIf(whenTrue, () => add(value));
        this.isGuarded ||= whenFalse;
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
    const owner = this.need(this.evaluate(isKeys ? (right.callee as NodeOf<"attr">).object : right, names));
    if (key === undefined || owner.values?.some(isDict) === false) {
      // As in `name in users`, before `users[name]`.
      this.reads.partsOf(owner);
      return isGuard(sought) || isGuard(owner) ? { guards: BOTH } : UNKNOWN;
    }
    const guards = this.#presence(this.#optionalKey(owner, key, node, names));
    return { guards: operator === "in" ? guards : negated(guards) };
  }

  /** A key that the template asks for without needing it. */
  #optionalKey(owner: Shape, key: string, node: Expr, names: Names): Shape {
    this.misses.tested.add(key);
    return this.#key(owner, key, node, names);
  }

  /** What `is defined` guards. */
  #presence(shape: Shape): typeof NEITHER {
    this.#tested(shape);
    if (shape.misses) return shape.values?.length === 0 ? WHEN_TRUE : BOTH;
    return !shape.values?.length ? BOTH : shape.isPartial ? NEITHER : WHEN_FALSE;
  }

  #test(node: NodeOf<"builtin">, names: Names): Shape {
    if (!takesUndefined(node)) return this.#opaque(childrenOf(node), names);
    const presence = this.#presence(this.evaluate(node.subject, names));
    this.#opaque(node.args.positional, names);
    // A test of the type lets the template take data of several forms.
    return { guards: node.name === "defined" ? presence : node.name === "undefined" ? negated(presence) : BOTH };
  }

  /** `value | default(fallback)`, and `dict.get(key, fallback)`. */
  #withFallback(value: Shape, fallback: Expr | undefined, names: Names): Shape {
    const { whenTrue, whenFalse } = this.#presence(value);
    const other = fallback ? this.guardedIf(whenFalse, () => this.evaluate(fallback, names)) : NOTHING;
    const result = this.reads.join(this.#tested(value), other);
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
    const subject = isTolerant && given.misses ? { ...this.#tested(given), guards: BOTH } : this.need(given);
    const guards = isGuard(subject) ? BOTH : undefined;
    if (name === "" || name === "ternary") {
      this.#handOn(args, names);
      return { ...this.reads.lose(subject), guards };
    }
    const result = this.#followFilter(name, subject, node.args, names);
    if (!result) return this.#opaque(args, names, subject);
    return { ...result, guards: this.#opaque(args, names).guards ?? result.guards ?? guards };
  }

  /** The result of a filter that hands on parts of its subject as they are. */
  #followFilter(name: string, subject: Shape, { positional, keywords }: Arguments, names: Names): Shape | undefined {
    const { reads } = this;
    const listOf = ({ values }: Shape): Shape => values ? { values: [values as Value[]] } : UNKNOWN;
    const attribute = /^(?:select|reject)attr$/.test(name) ? positional[0] : keywords.get("attribute");
    if (attribute && fixedText(attribute) === undefined) return undefined;
    switch (name) {
      case "length":
      case "count":
      case "mandatory":
        return name === "mandatory" ? subject : UNKNOWN;
      case "type_debug":
        return { guards: BOTH };
      case "first":
      case "last":
      case "random":
        return reads.itemsOf(subject);
      case "items":
      case "dictsort":
        return listOf(reads.partsOf(subject, asPairs));
      case "dict2items":
        return positional.length + keywords.size > 0 ? undefined : listOf(reads.partsOf(subject, asRecords));
      case "map":
        return attribute && !keywords.has("default")
          ? listOf(this.#attribute(reads.itemsOf(subject), attribute, names))
          : undefined;
      case "selectattr":
      case "rejectattr":
      case "list":
      case "reverse":
      case "select":
      case "reject":
      case "shuffle":
      case "sort":
      case "unique": {
        const items = reads.itemsOf(subject);
        if (!attribute) return listOf(items);
        const asksPresence = name.endsWith("attr") && /^(?:un)?defined$/.test(fixedText(positional[1]) ?? "");
        if (asksPresence) { for (const key of fixedText(attribute)!.split(".")) this.misses.tested.add(key); }
        const found = this.#attribute(items, attribute, names);
        reads.lose(found);
        return { ...listOf(items), guards: found.values?.length ? undefined : BOTH };
      }
    }
  }

  /** What `attribute="a.b"` finds in the items. A later filter may deal with one that is missing. */
  #attribute(items: Shape, attribute: Expr, names: Names): Shape {
    const paths = fixedText(attribute)!.split(",").map((path) => path.split("."));
    if (paths.flat().some((step) => /^\d+$/.test(step))) return this.reads.lose(items);
    return this.guardedIf(true, () => {
      const found = paths.map((path) => path.reduce((owner, key) => this.#key(owner, key, attribute, names), items));
      // The steps of a path share one node, so that a step that is found must not clear one that is not.
      if (found.some(({ misses }) => misses)) this.misses.cleared.delete(attribute);
      return this.need(found.reduce((a, b) => this.reads.join(a, b)));
    });
  }

  #call(node: NodeOf<"call">, names: Names): Shape {
    const { callee, args } = node;
    const operands = childrenOf(node).slice(1);
    let target: Shape;
    if (callee.type === "attr") {
      const owner = this.evaluate(callee.object, names);
      if (!owner.module) return this.#method(this.need(owner), callee.name, node, names);
      target = this.#key(owner, callee.name, callee, names);
    } else {
      const isFree = callee.type === "name" && !names.find(callee.name);
      const builtin = isFree ? names.file.engine.settings.library.find("function", callee.name) : undefined;
      if (builtin) {
        const reach = builtin.reaches?.(args.positional.map((arg) => arg.type === "const" ? arg.value : undefined));
        if (reach?.data) this.reads.isUnbounded = true;
        if (builtin.name === "namespace" || builtin.name === "dict") this.#handOn(operands, names);
        else if (!reach) return this.#opaque(operands, names);
        else this.#opaque(operands, names);
        // `env("PORT", "")` and `lookup("vars", "port", default="")` are ways to test for a name.
        return reach ? { guards: BOTH } : UNKNOWN;
      }
      target = this.need(this.evaluate(callee, names));
    }
    if (!target.macro || args.spread || args.spreadKeywords) this.#handOn(operands, names);
    else {
      const keywords = new Map(Array.from(args.keywords, ([name, arg]) => [name, this.evaluate(arg, names)]));
      this.callMacro(target.macro, args.positional.map((arg) => this.evaluate(arg, names)), keywords);
    }
    return UNKNOWN;
  }

  #method(owner: Shape, name: string, call: NodeOf<"call">, names: Names): Shape {
    const { reads } = this;
    const [first, second] = call.args.positional;
    const key = fixedText(first);
    const guards = isGuard(owner) ? BOTH : undefined;
    if (key !== undefined && name === "has_key") {
      return { guards: this.#presence(this.#optionalKey(owner, key, call, names)) };
    }
    if (key !== undefined && name === "get") {
      return this.#withFallback(this.#optionalKey(owner, key, call, names), second, names);
    }
    if (/^(?:iter)?(?:items|values|keys)$/.test(name)) {
      const parts = name.endsWith("keys")
        ? reads.itemsOf(owner)
        : reads.partsOf(owner, name.endsWith("items") ? asPairs : undefined);
      return { values: parts.values && [parts.values as Value[]], guards };
    }
    if (CHANGING_METHODS.has(name)) { for (const value of owner.values ?? []) reads.changed.add(value); }
    return this.#opaque(childrenOf(call).slice(1), names, owner);
  }
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
