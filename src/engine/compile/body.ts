import { countSteps } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { type Body, compact, type Stmt } from "../ast.ts";
import type { Eval, Exec, Frame } from "../frame.ts";
import type { Site } from "../site.ts";
import { readName } from "./lookup.ts";
import { compilePart, isPlain, withNewlines } from "./part.ts";
import { recover } from "./recover.ts";

/** Closures compile many times faster than JavaScript source does, so they serve until a body has run this often. */
const HOT_AFTER = 300;

/**
 * A body that may run many times: that of a loop, a macro or an included template. Once it is hot it becomes one
 * JavaScript function, in which each look-up and call has a site of its own for the runtime to optimise.
 */
export class HotBody {
  run: Exec;

  constructor(body: Body, site: Site) {
    const { specialise, settings: { steps, hotAfter = HOT_AFTER } } = site.unit;
    const cold = compileBody(body, site);
    let left = hotAfter;
    this.run = steps !== undefined ? cold : (frame) => {
      if (left-- > 0) return cold(frame);
      return (this.run = specialise(body, { ...site, streams: false }) ?? cold)(frame);
    };
  }
}

/**
 * Compiles a run of statements into one closure. It holds the literal text itself and prints plain values itself,
 * as those two are most of any template.
 */
export function compileBody(body: Body, site: Site): Exec {
  const { newline, settings } = site.unit;
  const nodes: Stmt[] = [];
  /** A closure for each statement, or just the slot of a variable that is printed. */
  const parts: (Eval | number)[] = [];
  /** The text before each part. */
  const texts: string[] = [];
  let last = "";
  for (let i = 0; i < body.length; i++) {
    const node = body[i];
    const plain = isPlain(node, site);
    if (plain && node.type === "text") {
      last += withNewlines(node.text, newline);
      continue;
    }
    const binding = plain && node.type === "print" && node.value.type === "name"
      ? site.scope.find(node.value.name)
      : undefined;
    parts.push(
      binding?.layout === site.scope.layout && settings.steps === undefined ? binding.slot : compilePart(node, site),
    );
    nodes.push(node);
    texts.push(last);
    last = "";
  }
  const run = parts.length === 0
    ? constant(last)
    : runParts(compact(parts), compact(nodes), compact(texts), last, site);
  if (settings.steps === undefined) return run;
  return metered(run, 1 + parts.length + (texts.reduce((size, text) => size + text.length, last.length) >> 5));
}

// Each closure is made apart, so that it keeps alive only what it needs.
const constant = (text: string): Exec => () => text;
const metered = (run: Exec, cost: number): Exec => (frame) => (countSteps(cost), run(frame));

function runParts(parts: (Eval | number)[], nodes: Stmt[], texts: string[], last: string, site: Site): Exec {
  const count = parts.length;
  const { streams, unit: { show } } = site;
  return (frame) => {
    const emit = streams ? frame.context.emit : undefined;
    let out = "";
    for (let i = 0; i < count; i++) {
      out += texts[i];
      const part = parts[i];
      if (emit && typeof part !== "number") {
        emit(out);
        out = "";
      }
      try {
        let value = typeof part === "number" ? frame.slots[part] : part(frame);
        if (value === undefined) value = readEmptySlot(frame, nodes[i], site);
        out += typeof value === "string" ? value : show(value);
      } catch (thrown) {
        out += recover(thrown, frame, site, nodes[i]);
      }
      if (frame.jump !== undefined) return out;
    }
    return out + last;
  };
}

function readEmptySlot(frame: Frame, node: Stmt, site: Site): Value {
  // Otherwise it is an `undefined` from a library caller's array.
  if (node.type !== "print" || node.value.type !== "name") return null;
  return readName(frame, site.scope.find(node.value.name)!, node.value, site);
}
