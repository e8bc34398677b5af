import { fail, InlayError, type Span } from "../../base.ts";
import { dictEntries, isDict, textOf, toArray, typeFault, typeName, type Value } from "../../value/mod.ts";
import { findMethod, getAttr } from "../access.ts";
import { bind, invoke, type Makers } from "../arguments.ts";
import { type Arguments, type Located, NO_KEYWORDS, type NodeOf } from "../ast.ts";
import { type Builtin, Callable, type Keywords, type Run } from "../builtin.ts";
import type { Eval, Frame } from "../frame.ts";
import { Macro } from "../macro.ts";
import { locate, type Site, spanOf } from "../site.ts";
import { unknownBuiltinHint } from "./hints.ts";
import { lookUp } from "./lookup.ts";

interface CompiledArguments {
  readonly positional: Eval[];
  readonly keywords: ReadonlyMap<string, Eval>;
  readonly spread: Eval | undefined;
  readonly spreadKeywords: Eval | undefined;
}

function compileArguments(args: Arguments, site: Site): CompiledArguments {
  const { expr } = site.unit;
  return {
    positional: args.positional.map((arg) => expr(arg, site)),
    keywords: args.keywords.size === 0
      ? NO_KEYWORDS
      : new Map(Array.from(args.keywords, ([name, arg]) => [name, expr(arg, site)])),
    spread: args.spread && expr(args.spread, site),
    spreadKeywords: args.spreadKeywords && expr(args.spreadKeywords, site),
  };
}

function evaluateArguments(args: CompiledArguments, frame: Frame): [Value[], Keywords | undefined] {
  let positional = args.positional.map((arg) => arg(frame));
  if (args.spread) positional = positional.concat(toArray(args.spread(frame)).slice());
  if (args.keywords.size === 0 && !args.spreadKeywords) return [positional, undefined];
  const keywords: Keywords = new Map();
  for (const [name, arg] of args.keywords) keywords.set(name, arg(frame));
  const spread = args.spreadKeywords ? args.spreadKeywords(frame) : {};
  if (!isDict(spread)) return typeFault(`"**" needs a dict, not ${typeName(spread)}`, [spread]);
  for (const [key, value] of dictEntries(spread)) {
    const name = textOf(key) ?? fail('"**" needs a dict whose keys are str');
    if (keywords.has(name)) fail(`the argument "${name}" is given twice`);
    keywords.set(name, value);
  }
  return [positional, keywords];
}

const AS_CLOSURES: Makers<Eval> = {
  fallback: (value) => () => value as Value,
  converted: (argument, convert) => (frame) => convert(argument(frame)) as Value,
  rest: (items) => (frame) => items.map((item) => item(frame)),
  keywords: (items) => (frame) => {
    const keywords = new Map<Value, Value>();
    for (const [name, item] of items) keywords.set(name, item(frame));
    return keywords;
  },
};

/** Compiles a call of `builtin`. The arguments are matched to the parameters now, and not on each run. */
function boundCall(
  builtin: Builtin,
  subject: Eval | undefined,
  given: CompiledArguments,
  site: Site,
  at: Located,
  start = at.start,
): Eval {
  const call = spanOf(site, { start, end: at.end });
  const positional = subject ? [subject].concat(given.positional) : given.positional;
  try {
    if (!given.spread && !given.spreadKeywords) {
      return directCall(builtin.run as Run, bind(builtin, positional, given.keywords, AS_CLOSURES), site, at, call);
    }
  } catch (thrown) {
    // Wrong arguments are an error only if the call is reached.
    if (!(thrown instanceof InlayError)) throw thrown;
  }
  const args = { ...given, positional };
  return (frame) => {
    try {
      const [values, keywords] = evaluateArguments(args, frame);
      frame.context.at = call;
      return invoke(builtin, frame.context, values, keywords);
    } catch (thrown) {
      throw locate(thrown, site, at);
    }
  };
}

function directCall(run: Run, bound: Eval[], site: Site, at: Located, call: Span): Eval {
  const [a, b, c] = bound;
  const count = bound.length;
  const more = count > 3 ? bound.slice(3) : undefined;
  return (frame) => {
    try {
      const { context } = frame;
      const first = count > 0 ? a(frame) : undefined;
      const second = count > 1 ? b(frame) : undefined;
      const third = count > 2 ? c(frame) : undefined;
      const rest = more?.map((arg) => arg(frame));
      // Set after the arguments are evaluated, as a call within an argument sets `at` too.
      context.at = call;
      if (count <= 1) return run.call(context, first);
      if (count === 2) return run.call(context, first, second);
      return rest ? run.call(context, first, second, third, ...rest) : run.call(context, first, second, third);
    } catch (thrown) {
      throw locate(thrown, site, at);
    }
  };
}

export function compileBuiltin(node: NodeOf<"builtin">, site: Site): Eval {
  const { kind, name, nameAt } = node;
  const { library } = site.unit.settings;
  const subject = site.unit.expr(node.subject, site);
  const args = compileArguments(node.args, site);
  const builtin = library.find(kind, name);
  if (builtin) return boundCall(builtin, subject, args, site, { start: nameAt.start, end: node.end }, node.start);
  return unknownBuiltin(node, site);
}

function unknownBuiltin({ kind, name, nameAt }: NodeOf<"builtin">, site: Site): Eval {
  const { library } = site.unit.settings;
  const unknown = (): never => {
    const hint = unknownBuiltinHint(library, kind, name);
    throw new InlayError("syntax", `unknown ${kind} "${name}"`, { span: spanOf(site, nameAt), hint });
  };
  return site.conditional ? unknown : unknown();
}

export function compileCall(node: NodeOf<"call">, site: Site): Eval {
  const { expr, settings: { library } } = site.unit;
  const args = compileArguments(node.args, site);
  const call = compileValueCall(node, args, site);
  if (node.callee.type === "attr") return compileMethodCall(node, node.callee, args, call, site);
  const callee = expr(node.callee, site);
  const builtin = node.callee.type === "name" ? library.find("function", node.callee.name) : undefined;
  if (!builtin?.callOnly) return (frame) => call(frame, callee(frame));
  const fallback = boundCall(builtin, undefined, args, site, node);
  return (frame) => {
    const value = callee(frame);
    return value instanceof Callable || typeof value === "function" ? call(frame, value) : fallback(frame);
  };
}

type ValueCall = (frame: Frame, callee: Value) => Value;

function compileValueCall(node: NodeOf<"call">, args: CompiledArguments, site: Site): ValueCall {
  const span = spanOf(site, node);
  const { positional } = args;
  const count = args.keywords.size > 0 || args.spread || args.spreadKeywords ? Infinity : positional.length;
  return (frame, callee) => {
    try {
      const { context } = frame;
      if (callee instanceof Macro && count <= callee.code.direct) {
        const slots = new Array(callee.code.size);
        for (let i = 0; i < count; i++) slots[i] = positional[i](frame);
        return callee.enter(context, slots, span);
      }
      const [values, keywords] = evaluateArguments(args, frame);
      return callee instanceof Macro
        ? callee.call(context, values, keywords, span)
        : context.call(callee, values, keywords);
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}

const carried: Eval = (frame) => frame.carry;

/** Compiles `object.name(…)`. Caches the method for the last type seen, so that no bound method need be made. */
function compileMethodCall(
  node: NodeOf<"call">,
  callee: NodeOf<"attr">,
  args: CompiledArguments,
  call: ValueCall,
  site: Site,
): Eval {
  const object = site.unit.expr(callee.object, site);
  let lastType = "";
  let method: Eval | undefined;
  return (frame) => {
    const owner = object(frame);
    const type = typeName(owner);
    if (type !== lastType) {
      const builtin = findMethod(site.unit.settings.library, type, callee.name);
      method = builtin && boundCall(builtin, carried, args, site, node);
      lastType = type;
    }
    if (!method) return call(frame, lookUp(getAttr, owner, callee.name, callee, site));
    frame.carry = owner;
    return method(frame);
  };
}
