import { mindMemory } from "../../base.ts";
import { type Body, findNode, type NodeOf, type Stmt, type Target } from "../ast.ts";
import { compilePart, isPlain, withNewlines } from "../compile/part.ts";
import { recover } from "../compile/recover.ts";
import { CHUNK, itemsReader, sealed } from "../compile/rounds.ts";
import { compileTarget, localSlots } from "../compile/target.ts";
import type { Exec, Frame } from "../frame.ts";
import { Loop } from "../loop.ts";
import { enter, locate, type Site } from "../site.ts";
import { Code } from "./code.ts";
import { writeCondition, writeExpr } from "./expression.ts";

/** Runtimes do not optimise a huge function, which would then be slower than the closures. */
const MAX_NODES = 600;

/** The body as one JavaScript function, if that is allowed and would be faster. */
export function specialise(body: Body, site: Site): Exec | undefined {
  let nodes = 0;
  if (findNode(body, () => ++nodes > MAX_NODES)) return undefined;
  const code = new Code();
  const statements = writeBody(body, site, code);
  try {
    return code.build(statements);
  } catch (thrown) {
    if (thrown instanceof EvalError) return undefined;
    throw thrown;
  }
}

function jumps(nodes: Body): boolean {
  return findNode(nodes, ({ type }) => type === "jump") !== undefined;
}

function writeBody(body: Body, site: Site, code: Code): string {
  return body.map((node) => {
    if (node.type === "text" && isPlain(node, site)) {
      return `out += ${code.constant(withNewlines(node.text, site.unit.newline))};\n`;
    }
    const statement = (isPlain(node, site) ? writeStatement(node, site, code) : undefined) ??
      writePrint(code.delegate(() => compilePart(node, site)), site, code);
    const rescue = (thrown: unknown, frame: Frame, at: number): string => {
      return recover(at < 0 ? thrown : locate(thrown, site, code.places[at]), frame, site, node);
    };
    const leave = jumps([node]) ? "if (f.jump !== undefined) return done + out;" : "";
    return `try { ${statement} } catch (thrown) { out += ${code.constant(rescue)}(thrown, f, at); } ${leave}\n`;
  }).join("");
}

function writePrint(value: string, site: Site, code: Code): string {
  const held = code.temporary();
  const text = `typeof ${held} === "string" ? ${held} : (at = -1, ${code.constant(site.unit.print)}(${held}))`;
  return `at = -1; ${held} = ${value}; out += ${text};`;
}

function writeStatement(node: Stmt, site: Site, code: Code): string | undefined {
  switch (node.type) {
    case "print":
      return writePrint(writeExpr(node.value, site, code), site, code);
    case "stretch":
      return writeBody(node.expand(), site, code);
    case "if": {
      const inner = { ...site, conditional: true };
      const arms = node.branches.map(([test, body]) =>
        `if (${writeCondition(test, inner, code)}) {${writeBody(body, inner, code)}} else `
      );
      return `${arms.join("")}{${writeBody(node.otherwise, inner, code)}}`;
    }
    case "assign": {
      if (jumps([node])) return undefined;
      const value = code.temporary();
      return `${value} = ${writeExpr(node.value, site, code)}; at = -1; ${writeStore(node.target, value, site, code)}`;
    }
    case "for":
      return node.filter || node.recursive || node.otherwise.length > 0 || jumps(node.body)
        ? undefined
        : writeFor(node, site, code);
  }
}

function writeStore(target: Target, value: string, site: Site, code: Code): string {
  const slotOf = (each: Target): number | undefined => {
    const binding = each.type === "variable" && site.scope !== site.unit.analysis.root
      ? site.scope.find(each.name)
      : undefined;
    return binding?.layout === site.scope.layout ? binding.slot : undefined;
  };
  if (slotOf(target) !== undefined) return `s[${slotOf(target)}] = ${value};`;
  const general = `${code.constant(compileTarget(target, site))}(f, ${value});`;
  const slots = target.type === "unpack" ? target.items.map(slotOf) : [undefined];
  if (slots.includes(undefined)) return general;
  const stores = slots.map((slot, i) => `s[${slot}] = ${value}[${i}] ?? null;`).join("");
  return `if (Array.isArray(${value}) && ${value}.length === ${slots.length}) {${stores}} else ${general}`;
}

function writeFor(node: NodeOf<"for">, site: Site, code: Code): string {
  const inner = enter(site, node.body);
  const loopSlot = inner.scope.parameters.get("loop")?.slot;
  const [items, loop, index, item] = [code.temporary(), code.temporary(), code.temporary(), code.temporary()];
  const newLoop = `new ${code.constant(Loop)}(${items}, ${code.constant(site.unit.mode)}, 0, undefined)`;
  const { parameters, locals } = localSlots(inner.scope);
  const clear = (slots: number[]): string => slots.map((slot) => `s[${slot}] = undefined;`).join("");
  return `${items} = ${code.constant(itemsReader(node, site))}(${writeExpr(node.items, site, code)});
    ${loop} = ${
    loopSlot === undefined ? `Array.isArray(${items}) ? undefined : ${newLoop}` : `s[${loopSlot}] = ${newLoop}`
  };
    for (${index} = 0;; ${index}++) {
      at = -1;
      ${item} = ${loop} ? ${loop}.advance() : ${index} < ${items}.length ? ${items}[${index}] ?? null : undefined;
      if (${item} === undefined) break;
      ${code.constant(mindMemory)}();
      ${writeStore(node.target, item, inner, code)}
      ${writeBody(node.body, inner, code)}
      ${clear(locals)}
      if (out.length > ${CHUNK}) { at = -1; done = ${code.constant(sealed)}(done, out); out = ""; }
    }
    ${clear(parameters)}`;
}
