import { truthy } from "../../value/mod.ts";
import type { NodeOf, Stmt } from "../ast.ts";
import type { Exec } from "../frame.ts";
import { enter, type Site } from "../site.ts";
import { compileBlockCall, compileExtends, compileImport, compileInclude } from "./composition.ts";
import { compileCondition } from "./condition.ts";
import { compileFor } from "./for.ts";
import { clear, compileTarget, localSlots } from "./target.ts";

export function compileStatement(node: Exclude<Stmt, { type: "text" | "print" }>, site: Site): Exec {
  switch (node.type) {
    case "do": {
      const value = site.unit.expr(node.value, site);
      return (frame) => {
        value(frame);
        return "";
      };
    }
    case "assign": {
      const value = site.unit.expr(node.value, site);
      const store = compileTarget(node.target, site);
      return (frame) => {
        const result = value(frame);
        // A jump out of a block `set` skips the assignment.
        if (frame.jump === undefined) store(frame, result);
        return "";
      };
    }
    case "jump":
      return (frame) => {
        frame.jump = node.to;
        return "";
      };
    case "if":
      return compileIf(node, site.conditional ? site : { ...site, conditional: true });
    case "for":
      return compileFor(node, site);
    case "with":
      return compileWith(node, site);
    case "autoescape":
      return compileAutoescape(node, site);
    case "include":
      return compileInclude(node, site);
    case "import":
      return compileImport(node, site);
    case "extends":
      return compileExtends(node, site);
    case "block":
      return compileBlockCall(node, site);
  }
}

function compileIf(node: NodeOf<"if">, site: Site): Exec {
  const tests = node.branches.map(([test]) => compileCondition(test, site));
  const bodies = node.branches.map(([, body]) => site.unit.body(body, site));
  const otherwise = site.unit.body(node.otherwise, site);
  if (tests.length === 1) {
    const [test] = tests;
    const [body] = bodies;
    if (node.otherwise.length === 0) return (frame) => test(frame) ? body(frame) : "";
    return (frame) => test(frame) ? body(frame) : otherwise(frame);
  }
  return (frame) => {
    for (let i = 0; i < tests.length; i++) if (tests[i](frame)) return bodies[i](frame);
    return otherwise(frame);
  };
}

function compileWith(node: NodeOf<"with">, site: Site): Exec {
  const inner = enter(site, node.body, { streams: site.streams });
  const values = node.bindings.map(([, value]) => site.unit.expr(value, site));
  const stores = node.bindings.map(([target]) => compileTarget(target, inner));
  const body = site.unit.body(node.body, inner);
  const locals = Object.values(localSlots(inner.scope)).flat();
  return (frame) => {
    for (let i = 0; i < stores.length; i++) stores[i](frame, values[i](frame));
    const text = body(frame);
    clear(frame, locals);
    return text;
  };
}

function compileAutoescape(node: NodeOf<"autoescape">, site: Site): Exec {
  const fixed = node.enabled.type === "const" && site.escaping !== "dynamic" ? node.enabled : undefined;
  const inner = enter(site, node.body, { escaping: fixed ? truthy(fixed.value) : "dynamic" });
  const enabled = compileCondition(node.enabled, inner);
  const body = site.unit.body(node.body, inner);
  const { locals } = localSlots(inner.scope);
  const mode = site.unit.settings.escaper ? site.unit.settings.escape! : "html";
  return (frame) => {
    const { context } = frame;
    const before = context.escape;
    context.escape = enabled(frame) ? mode : "none";
    const text = body(frame);
    context.escape = before;
    clear(frame, locals);
    return text;
  };
}
