import { type Body, childrenOf, type Expr, findNode, type NodeOf, type Stmt, type Target } from "../ast.ts";
import { compilePart, isPlain, withNewlines } from "../compile/part.ts";
import { recover } from "../compile/recover.ts";
import { itemsReader } from "../compile/loop_items.ts";
import { appendChunk, CHUNK } from "../compile/loop_text.ts";
import { compileTarget, roundSlots } from "../compile/target.ts";
import type { Exec, Frame } from "../frame.ts";
import { Loop } from "../loop.ts";
import { enter, locate, type Site } from "../site.ts";
import { Code } from "./code.ts";
import { onCarried, writeCondition, writeExpr } from "./expression.ts";

/** Runtimes do not optimise a huge function, which would then be slower than the closures. */
const MAX_NODES = 600;

/** Compiles the body to one JavaScript function. `undefined` if the runtime forbids that, or the body is too large. */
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
  const text = `typeof ${held} === "string" ? ${held} : (at = -1, ${code.constant(site.unit.show)}(${held}))`;
  return `at = -1; ${held} = ${value}; out += ${text};`;
}

function writeStatement(node: Stmt, site: Site, code: Code): string | undefined {
  switch (node.type) {
    case "print":
      return writePrint(writeExpr(node.value, site, code), site, code);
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
  const { start, next } = writePairs(node, site, inner, code) ?? writeItems(node, node.items, site, inner, code);
  const { parameters, locals } = roundSlots(inner);
  const clear = (slots: number[]): string => slots.map((slot) => `s[${slot}] = undefined;`).join("");
  return `${start}
    for (;;) {
      at = -1;
      ${next}
      c.render.rounds++;
      ${writeBody(node.body, inner, code)}
      ${clear(locals)}
      if (out.length > ${CHUNK}) { at = -1; done = ${code.constant(appendChunk)}(c.render, done, out); out = ""; }
    }
    ${clear(parameters)}`;
}

/** The code before a loop, and the code that binds the variables of each iteration or else breaks. */
interface Rounds {
  readonly start: string;
  readonly next: string;
}

function writeItems(node: NodeOf<"for">, subject: Expr, site: Site, inner: Site, code: Code): Rounds {
  const loopSlot = inner.scope.parameters.get("loop")?.slot;
  const [items, loop, index, item] = [code.temporary(), code.temporary(), code.temporary(), code.temporary()];
  const newLoop = `new ${code.constant(Loop)}(${items}, ${code.constant(site.unit.mode)}, 0, undefined)`;
  const cursor = loopSlot === undefined
    ? `Array.isArray(${items}) ? undefined : ${newLoop}`
    : `s[${loopSlot}] = ${newLoop}`;
  return {
    start: `${items} = ${code.constant(itemsReader(node, site))}(${writeExpr(subject, site, code)});
      ${loop} = ${cursor}; ${index} = 0;`,
    next:
      `${item} = ${loop} ? ${loop}.advance() : ${index} < ${items}.length ? ${items}[${index}++] ?? null : undefined;
      if (${item} === undefined) break;
      ${writeStore(node.target, item, inner, code)}`,
  };
}

/** `for key, value in dict.items()`, the commonest inner loop. On a plain object it makes no view and no pairs. */
function writePairs(node: NodeOf<"for">, site: Site, inner: Site, code: Code): Rounds | undefined {
  const { items: call, target } = node;
  if (call.type !== "call" || call.callee.type !== "attr" || call.callee.name !== "items") return undefined;
  if (childrenOf(call).filter(Boolean).length > 1 || !site.unit.settings.library.has("method", "dict.items")) {
    return undefined;
  }
  const names = target.type === "unpack" ? target.items : [];
  if (names.length !== 2 || inner.scope.parameters.has("loop")) return undefined;
  const { callee } = call;
  const general = writeItems(node, onCarried(call, callee), site, inner, code);
  const [owner, keys, values, index, key, value] = Array.from({ length: 6 }, () => code.temporary());
  return {
    // An object with no keys may have moved its entries to a Map (see `value/dict.ts`), so it takes the general path. A
    // library caller's `undefined` is no entry.
    start: `${owner} = ${writeExpr(callee.object, site, code)};
      if (${owner}?.constructor === Object && (${keys} = Object.keys(${owner})).length > 0) {
        ${values} = Object.values(${owner}); ${index} = 0;
      } else { ${keys} = undefined; f.carry = ${owner}; ${general.start} }`,
    next: `if (${keys} === undefined) { ${general.next} } else {
        if (${index} === ${keys}.length) break;
        ${key} = ${keys}[${index}]; ${value} = ${values}[${index}++];
        if (${value} === undefined) continue;
        ${writeStore(names[0], key, inner, code)} ${writeStore(names[1], value, inner, code)}
      }`,
  };
}
