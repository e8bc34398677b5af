import { countSteps } from "../../base.ts";
import { type Body, compact, type NodeOf, type Stmt } from "../ast.ts";
import { type Eval, type Exec, type Frame, readBinding } from "../frame.ts";
import type { Binding } from "../scope.ts";
import type { Site } from "../site.ts";
import { absentName } from "./lookup.ts";
import { compilePart, isPlain, withNewlines } from "./part.ts";
import { recover } from "./recover.ts";

/** The runs after which a body is compiled to JavaScript. Closures serve until then, as they build much faster. */
const HOT_AFTER = 1000;

/**
 * A body that may run many times: that of a loop, a macro or an included template. Once it is hot it becomes one
 * JavaScript function, in which each look-up and call has its own call site for the runtime to optimise.
 */
export class HotBody {
  /** Whether the body may pass text to the context's `emit` as it runs. A hot body never does. */
  streams: boolean;
  private exec: Exec;
  /** The runs left until the body is hot. */
  private left: number;

  constructor(private readonly body: Body, private readonly site: Site) {
    const { steps, hotAfter = HOT_AFTER } = site.unit.settings;
    this.exec = compileBody(body, site);
    this.streams = site.streams;
    this.left = steps === undefined ? hotAfter : -1;
  }

  run(frame: Frame): string {
    if (this.left >= 0 && this.left-- === 0) {
      const hot = this.site.unit.specialise(this.body, { ...this.site, streams: false });
      if (hot) [this.exec, this.streams] = [hot, false];
    }
    return this.exec(frame);
  }
}

/** A closure, or just the binding of a variable that is printed. */
type Part = Eval | Binding;

/**
 * Compiles a run of statements into one closure. The closure handles literal text and plain printed values inline, as
 * those two are most of any template.
 */
export function compileBody(body: Body, site: Site): Exec {
  const { newline, settings } = site.unit;
  const nodes: Stmt[] = [];
  /** For each statement, the text before it and then its part, interleaved in the order in which they are read. */
  const steps: (string | Part)[] = [];
  let size = 0;
  let last = "";
  for (let i = 0; i < body.length; i++) {
    const node = body[i];
    const plain = isPlain(node, site);
    if (plain && node.type === "text") {
      last += withNewlines(node.text, newline);
      size += node.text.length;
      continue;
    }
    const binding = plain && node.type === "print" && node.value.type === "name"
      ? site.scope.find(node.value.name)
      : undefined;
    steps.push(last, binding && settings.steps === undefined ? binding : compilePart(node, site));
    nodes.push(node);
    last = "";
  }
  const run = nodes.length === 0 ? constant(last) : runSteps(compact(steps), compact(nodes), last, site);
  return settings.steps === undefined ? run : metered(run, 1 + nodes.length + (size >> 5));
}

// These closures are made outside `compileBody`, so that they do not keep its variables alive.
const constant = (text: string): Exec => () => text;
const metered = (run: Exec, cost: number): Exec => (frame) => {
  countSteps(cost);
  return run(frame);
};

type PrintedName = NodeOf<"print"> & { value: NodeOf<"name"> };

function runSteps(steps: (string | Part)[], nodes: Stmt[], last: string, site: Site): Exec {
  const count = nodes.length;
  const { streams, unit: { show }, scope: { layout: { level } } } = site;
  return (frame) => {
    const emit = streams ? frame.context.emit : undefined;
    let out = "";
    for (let i = 0; i < count; i++) {
      out += steps[2 * i];
      const part = steps[2 * i + 1] as Part;
      if (emit && typeof part === "function") {
        emit(out);
        out = "";
      }
      try {
        // A closure's `undefined` comes from a library caller's array.
        let value = typeof part === "function" ? part(frame) ?? null : readBinding(frame, level, part);
        if (value === undefined) value = absentName(frame, (nodes[i] as PrintedName).value, site);
        out += typeof value === "string" ? value : show(value);
      } catch (thrown) {
        out += recover(thrown, frame, site, nodes[i]);
      }
      if (frame.jump !== undefined) return out;
    }
    return out + last;
  };
}
