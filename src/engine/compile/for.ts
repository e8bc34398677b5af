import { tuple, type Value } from "../../value/mod.ts";
import type { NodeOf, Target } from "../ast.ts";
import { type Exec, Frame } from "../frame.ts";
import { Loop } from "../loop.ts";
import { enter, type Site, spanOf } from "../site.ts";
import { HotBody } from "./body.ts";
import { compileCondition } from "./condition.ts";
import { itemsReader } from "./loop_items.ts";
import { appendChunk, CHUNK } from "./loop_text.ts";
import { clear, compileTarget, localSlots, roundSlots } from "./target.ts";

type Recurse = (items: Value, depth0: number) => Value;

export function compileFor(node: NodeOf<"for">, site: Site): Exec {
  const { unit } = site;
  const subject = unit.expr(node.items, site);
  const streams = site.streams && !node.recursive;
  const inner = enter(site, node.body, { streams });
  const store = compileTarget(node.target, inner);
  const body = new HotBody(node.body, inner);
  const loopSlot = inner.scope.parameters.get("loop")?.slot;
  const { parameters, locals } = roundSlots(inner);
  const elseSite = enter(site, node.otherwise);
  const otherwise = node.otherwise.length > 0 ? unit.body(node.otherwise, elseSite) : undefined;
  const elseLocals = localSlots(elseSite.scope).locals;
  const select = compileLoopFilter(node, site, loopSlot !== undefined);
  const itemsOf = itemsReader(node, site);

  const run = (frame: Frame, value: Value, depth0: number, recurse: Recurse | undefined): string => {
    let items = itemsOf(value);
    if (select) items = select(frame, items);
    const list = loopSlot === undefined && Array.isArray(items) ? items as Value[] : undefined;
    const loop = list ? undefined : new Loop(items, unit.mode, depth0, recurse);
    if (loopSlot !== undefined) frame.slots[loopSlot] = loop;
    const emit = streams ? frame.context.emit : undefined;
    const { render } = frame.context;
    let done = "";
    let chunk = "";
    // As in Jinja2, `else` runs unless an iteration got to the end of the body.
    let completed = false;
    for (let i = 0;; i++) {
      const item = list ? (i < list.length ? list[i] ?? null : undefined) : loop!.advance();
      if (item === undefined) break;
      render.rounds++;
      store(frame, item);
      chunk += body.run(frame);
      clear(frame, locals);
      // Flushes a full chunk. A body that streams is flushed after each iteration, to keep the output in order.
      if (chunk.length > CHUNK || (emit && body.streams)) {
        done = appendChunk(render, done, chunk, emit);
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
  loopUsed: boolean,
): ((frame: Frame, items: Iterable<Value>) => Iterable<Value>) | undefined {
  if (!filter) return undefined;
  const inner = enter(site, filter);
  const store = compileTarget(target, inner);
  const test = compileCondition(filter, inner);
  // As in Jinja2, an item that passes is rebuilt from the unpacked names, so `loop.nextitem` shows a tuple.
  const repack = (frame: Frame, part: Target): Value => {
    if (part.type === "unpack") return tuple(part.items.map((item) => repack(frame, item)));
    return frame.slots[inner.scope.find(part.name)!.slot] as Value;
  };
  const shown = target.type === "unpack" && loopUsed;
  return function* (frame, items) {
    for (const item of items) {
      store(frame, item);
      if (test(frame)) yield shown ? repack(frame, target) : item;
    }
  };
}
