// What happens around a function while a template calls it.
import { fail, type Span } from "../../base.ts";
import { Markup, Undefined, type Value } from "../../value/mod.ts";
import { checked, kindsOf, type Typed } from "../stdlib/signature.ts";
import type { Operation } from "../../engine/ast.ts";
import { defined } from "../../engine/operands.ts";

/** One place in a template that calls a function. */
interface CallSite {
  readonly span: Span;
  readonly missingIsNil?: boolean;
  /** The function is a user's, which takes any value. */
  readonly isCustom?: boolean;
  readonly warn: (message: string, hint: string) => void;
  hasWarned?: boolean;
}

/** The call that is running. A render never waits, so one variable serves them all. */
let running: CallSite | undefined;

/** Warns at the running call, whose result is the original's though it is probably not what was meant. */
export function doubt(message: string, hint: string): void {
  if (!running || running.hasWarned) return;
  running.hasWarned = true;
  running.warn(message, hint);
}

export function callSpan(): Span | undefined {
  return running?.span;
}

/** The function as one place calls it: with its arguments checked, and a stand-in for each that may be missing. */
export function callOf(name: string, typed: Typed, site: CallSite): Operation {
  const run = checked(name, typed);
  const [parameters, , { onEscaped } = {}] = typed;
  // Under --escape, `include` and `tpl` give the template's own text with values in it.
  const runOnEscaped: Operation = onEscaped
    ? checked(name, [parameters.replace(/string$/, "object"), onEscaped])
    : function (...args) {
      if (this.escape === "html") {
        fail(`"${name}" cannot take the output of a template, which is escaped already`, "print that output as it is");
      }
      // Their text is not escaped yet, so the result is one value like any other.
      return run.apply(this, args.map((arg) => arg instanceof Markup ? arg.text : arg));
    };
  const standIn = (position: number): Value => {
    if (typed[2]?.missingIsText && !site.missingIsNil) return "";
    const all = kindsOf(parameters);
    const kinds = all[position] ?? all.at(-1) ?? [];
    return kinds.includes("string") ? "" : kinds.includes("map") ? new Map() : null;
  };
  return function (...args): Value {
    const values = defined(args, null);
    const isEscaped = this.escape !== "none" && !site.isCustom && args.some((arg) => arg instanceof Markup);
    const outer = running;
    running = site;
    try {
      return (isEscaped ? runOnEscaped : run).apply(
        this,
        values === args ? args : args.map((arg, i) => arg instanceof Undefined ? standIn(i) : arg),
      );
    } finally {
      running = outer;
    }
  };
}
