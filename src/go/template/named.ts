// Templates that are called by name, and text that a template asks to have run as a template.
import type { Caller, Reach } from "../../engine/builtin.ts";
import type { Macro } from "../../engine/macro.ts";
import { countSteps, didYouMean, InlayError, type Source, type Span } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import type { Functions } from "../stdlib/signature.ts";
import { callSpan } from "./calls.ts";

/** Text that `tpl` runs. It may come from the data, so reports do not show its lines. */
export class InlineSource implements Source {
  readonly name = "<tpl>";
  readonly secret = true;
  readonly isDataValue = true;

  /** `defines` is the name under which the whole text becomes a template. */
  constructor(readonly text: string, readonly defines: string) {}
}

/** The templates that one render has defined so far. As in Go, a call finds its template only when it is reached. */
class Definitions {
  macros = new Map<string, Value>();
  /** The texts that `tpl` has run, so that a loop compiles each of them once. */
  readonly sources = new Map<string, InlineSource>();
}

const byRender = new WeakMap<Caller["tree"], Definitions>();

function definitionsOf({ tree }: Caller): Definitions {
  if (!byRender.has(tree)) byRender.set(tree, new Definitions());
  return byRender.get(tree)!;
}

/** As in Go, a blank definition gives way to an earlier one. */
export function define(caller: Caller, name: string, macro: Value, isBlank: boolean): void {
  const { macros } = definitionsOf(caller);
  if (!isBlank || !macros.has(name)) macros.set(name, macro);
}

export function notDefined(name: string, known: Iterable<string>, span?: Span): InlayError {
  return new InlayError("render", `the template "${name}" is not defined`, { span, hint: didYouMean(name, known) });
}

export function macroNamed(caller: Caller, name: string): Value {
  const { macros } = definitionsOf(caller);
  if (!macros.has(name)) throw notDefined(name, macros.keys());
  return macros.get(name)!;
}

/** The output of the template `name`. */
export function runNamed(caller: Caller, name: string, dot: Value): Value {
  return (macroNamed(caller, name) as Macro).call(caller, [dot], undefined, callSpan());
}

/** The name of text that is given none. */
const UNNAMED = "<tpl>";
/** Texts that are computed may all differ, so only this many stay compiled. */
const MOST_KEPT = 200;

/** The output of `text`. The templates that it defines stay defined, and with a `name` it is one of them. */
export function runText(caller: Caller, text: string, dot: Value, name = UNNAMED): Value {
  const { macros, sources } = definitionsOf(caller);
  const key = `${name.length}:${name}${text}`;
  const source = sources.get(key) ?? new InlineSource(text, name);
  if (sources.size < MOST_KEPT) sources.set(key, source);
  countSteps(text.length + macros.size);
  macros.delete(UNNAMED);
  // Running the source prints nothing, and makes its definitions.
  caller.renderApart(source);
  return runNamed(caller, name, dot);
}

/** The result of `work`, after which the templates that it has defined are forgotten. */
export function withOwnDefinitions(caller: Caller, work: () => Value): Value {
  const definitions = definitionsOf(caller);
  const outer = definitions.macros;
  definitions.macros = new Map(outer);
  try {
    return work();
  } finally {
    definitions.macros = outer;
  }
}

/** The reach of text that cannot be seen before the render, and so may call any of `functions`. */
export function reachOfAny(functions: Functions): Reach {
  const loads = Object.values(functions).map(([, , traits]) => traits?.runsText ? undefined : traits?.reach?.([]).load);
  return { builtins: "any", env: () => true, load: () => Promise.all(loads.map((load) => load?.())) };
}
