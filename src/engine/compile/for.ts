import { checkSize } from "../../limits.ts";
import { dictEntries } from "../../value/dict.ts";
import { DictView } from "../../value/objects.ts";
import { iterate } from "../../value/sequence.ts";
import type { Value } from "../../value/types.ts";
import type { NodeOf } from "../ast.ts";
import { type Exec, Frame } from "../frame.ts";
import { Loop } from "../loop.ts";
import { enter, locate, type Site, spanOf } from "../site.ts";
import { compileCondition } from "./condition.ts";
import { clear, compileTarget, localSlots } from "./target.ts";

/** Joined strings are trees of small pieces until read. Reading one at this length lets the pieces die young. */
const CHUNK = 16 * 1024;

type Recurse = (items: Value, depth0: number) => Value;

export function compileFor(node: NodeOf<"for">, site: Site): Exec {
  const { unit } = site;
  const subject = unit.expr(node.items, site);
  const inner = enter(site, node.body);
  const store = compileTarget(node.target, inner);
  const body = unit.body(node.body, inner);
  const loopSlot = inner.scope.parameters.get("loop")?.slot;
  const locals = localSlots(inner.scope);
  const parameters = [...inner.scope.parameters.values()].map(({ slot }) => slot);
  const perRound = locals.filter((slot) => !parameters.includes(slot));
  const elseSite = enter(site, node.otherwise);
  const otherwise = node.otherwise.length > 0 ? unit.body(node.otherwise, elseSite) : undefined;
  const elseLocals = localSlots(elseSite.scope);
  const select = compileLoopFilter(node, site);
  // Pairs that are unpacked at once, with no `loop` to show them, need not be tuples.
  const bare = node.target.type === "unpack" && loopSlot === undefined;

  const itemsOf = (value: Value): Iterable<Value> => {
    try {
      return bare && value instanceof DictView && value.part === "items" ? dictEntries(value.dict) : iterate(value);
    } catch (thrown) {
      throw locate(thrown, site, node.items);
    }
  };

  const run = (frame: Frame, value: Value, depth0: number, recurse: Recurse | undefined): string => {
    let items = Array.isArray(value) ? value : itemsOf(value);
    if (select) items = select(frame, items);
    const list = loopSlot === undefined && Array.isArray(items) ? items as Value[] : undefined;
    const loop = list ? undefined : new Loop(items, unit.mode, depth0, recurse);
    if (loopSlot !== undefined) frame.slots[loopSlot] = loop;
    let done = "";
    let chunk = "";
    // As in Jinja2, `else` runs unless a round got to the end of the body.
    let completed = false;
    for (let i = 0;; i++) {
      const item = list ? (i < list.length ? list[i] ?? null : undefined) : loop!.advance();
      if (item === undefined) break;
      store(frame, item);
      chunk += body(frame);
      if (perRound.length > 0) clear(frame, perRound);
      if (chunk.length > CHUNK) {
        checkSize(done.length + chunk.length, "the output");
        frame.carry = chunk.charCodeAt(0);
        done += chunk;
        chunk = "";
      }
      const { jump } = frame;
      if (jump === undefined) completed = true;
      else {
        frame.jump = undefined;
        if (jump === "break") break;
      }
    }
    clear(frame, parameters);
    if (otherwise && !completed) {
      chunk += otherwise(frame);
      clear(frame, elseLocals);
    }
    return done + chunk;
  };

  if (!node.recursive) return (frame) => run(frame, subject(frame), 0, undefined);
  const { layout } = inner.scope;
  const span = spanOf(site, node);
  return (home) => {
    const { context } = home;
    const level = (items: Value, depth0: number): string => {
      return run(new Frame(new Array(layout.size), context, home), items, depth0, recurse);
    };
    const recurse: Recurse = (items, depth0) => {
      return context.rendered(context.render.descend(() => level(items, depth0), null, "in the loop at", span));
    };
    return level(subject(home), 0);
  };
}

function compileLoopFilter(
  { filter, target }: NodeOf<"for">,
  site: Site,
): ((frame: Frame, items: Iterable<Value>) => Iterable<Value>) | undefined {
  if (!filter) return undefined;
  const inner = enter(site, filter);
  const store = compileTarget(target, inner);
  const test = compileCondition(filter, inner);
  return function* (frame, items) {
    for (const item of items) {
      store(frame, item);
      if (test(frame)) yield item;
    }
  };
}
