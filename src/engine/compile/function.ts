import { checkSize, InlayError } from "../../base.ts";
import { str, Undefined } from "../../value/mod.ts";
import type { NodeOf } from "../ast.ts";
import { NativeFunction } from "../builtin.ts";
import { type Eval, type Exec, Frame, type Slots } from "../frame.ts";
import { Macro, type MacroCode } from "../macro.ts";
import { enter, type Site, spanOf } from "../site.ts";
import { HotBody } from "./body.ts";
import { clear, localSlots } from "./target.ts";

export function compileMacro(node: NodeOf<"macro">, site: Site): Eval {
  const { name } = node;
  const { unit } = site;
  const inner = enter(site, node.body, { yieldsToParent: false });
  const params = node.params.map((param) => param.name);
  if (node.params.some((param) => param.name === "caller" && !param.fallback)) {
    throw new InlayError("syntax", 'a parameter named "caller" needs a default', { span: spanOf(site, node) });
  }
  const fallbacks = node.params.map((param): Eval => {
    if (param.fallback) return unit.expr(param.fallback, inner);
    const message = `macro "${name}" was called without its argument "${param.name}"`;
    const absent = new Undefined(unit.mode, { key: param.name, message });
    return () => absent;
  });
  const body = new HotBody(node.body, inner);
  const run: Exec = (frame) => {
    const { slots } = frame;
    for (let i = 0; i < fallbacks.length; i++) if (slots[i] === undefined) slots[i] = fallbacks[i](frame);
    return body.run(frame);
  };
  const { parameters, layout } = inner.scope;
  const [caller, varargs, kwargs] = ["caller", "varargs", "kwargs"].map((implied) => {
    return params.includes(implied) ? undefined : parameters.get(implied)?.slot;
  });
  const direct = parameters.size > params.length ? -1 : params.length;
  const relation = name === "caller" ? "in a call block, run from" : `in macro "${name}", called from`;
  const code: MacroCode = { name, params, size: layout.size, caller, varargs, kwargs, direct, relation, run };
  return (frame) => new Macro(code, frame);
}

export function compileLambda(node: NodeOf<"lambda">, site: Site): Eval {
  const inner = enter(site, node);
  const result = site.unit.expr(node.result, inner);
  const { layout } = inner.scope;
  const count = node.params.length;
  return (home) =>
    new NativeFunction("lambda", (_, args) => {
      const slots: Slots = new Array(layout.size);
      for (let i = 0; i < count; i++) slots[i] = args[i];
      return result(new Frame(slots, home.context, home));
    });
}

/** A block `set` or a `filter` block. */
export function compileCapture(node: NodeOf<"capture">, site: Site): Eval {
  const inner = enter(site, node.body, { yieldsToParent: site.yieldsToParent && !node.keep });
  const body = site.unit.body(node.body, inner);
  const filter = node.filter && site.unit.expr(node.filter, inner);
  const { locals } = localSlots(inner.scope);
  const { escaping } = site;
  return (frame) => {
    const { context } = frame;
    const output = body(frame);
    const text = filter || node.keep ? context.unmarked(output) : output;
    checkSize(text.length);
    const { placeholders } = context.render;
    const isSafe = escaping === true || (!escaping && placeholders?.areIn(text));
    frame.carry = isSafe ? context.safe(text) : escaping && filter ? context.rendered(text) : text;
    const filtered = filter && !frame.jump ? filter(frame) : undefined;
    clear(frame, locals);
    if (frame.jump) return "";
    if (filtered === undefined) return !node.keep ? text : context.rendered(text);
    if (context.escape === "none") return filtered;
    return placeholders?.asBlock(filtered) ?? (node.keep ? context.safe(str(filtered)) : filtered);
  };
}
