// What happens around a function while a template calls it, and the values that have methods.
import { fail } from "../../base.ts";
import { Obj, Undefined, type Value } from "../../value/mod.ts";
import { checked, kindsOf, type Typed } from "../stdlib/signature.ts";
import type { Operation } from "../../engine/ast.ts";
import { defined } from "../../engine/operands.ts";

type Warn = (message: string, hint: string) => void;

/** Warns at the call that is running. A render never waits, so one variable serves them all. */
let warnAtCall: Warn | undefined;

/** Warns at the running call, whose result is the original's though it is probably not what was meant. */
export function doubt(message: string, hint: string): void {
  warnAtCall?.(message, hint);
}

/** One place in a template that calls a function. */
interface CallSite {
  readonly missingIsNil?: boolean;
  readonly warn: Warn;
}

/** The function as one place calls it: with its arguments checked, and a stand-in for each that may be missing. */
export function callOf(name: string, typed: Typed, site: CallSite): Operation {
  const run = checked(name, typed);
  let hasWarned = false;
  const warnOnce: Warn = (message, hint) => {
    if (!hasWarned) site.warn(message, hint);
    hasWarned = true;
  };
  const standIn = (position: number): Value => {
    if (typed[2]?.missingIsText && !site.missingIsNil) return "";
    const all = kindsOf(typed[0]);
    const kinds = all[position] ?? all.at(-1) ?? [];
    return kinds.includes("string") ? "" : kinds.includes("map") ? new Map() : null;
  };
  return function (...args): Value {
    const values = defined(args, null);
    const outer = warnAtCall;
    warnAtCall = warnOnce;
    try {
      return run.apply(
        this,
        values === args ? args : args.map((arg, i) => arg instanceof Undefined ? standIn(i) : arg),
      );
    } finally {
      warnAtCall = outer;
    }
  };
}

/** A value with fixed fields, such as a version. A method that takes no arguments is one of the fields. */
export class Struct extends Obj {
  readonly #type: string;

  constructor(type: string, readonly text: string, readonly fields: Readonly<Record<string, Value>>) {
    super();
    this.#type = type;
  }

  get type(): string {
    return this.#type;
  }

  override attr(name: string): Value | undefined {
    return Object.hasOwn(this.fields, name) ? this.fields[name] : undefined;
  }

  override str(): string {
    return this.text;
  }
}

/** A field that takes one argument. */
export class Method extends Obj {
  constructor(readonly name: string, readonly give: (argument: Value) => Value) {
    super();
  }

  get type(): string {
    return "method";
  }

  run(args: Value[]): Value {
    const [first] = defined(args, "");
    return args.length === 1 ? this.give(first) : fail(`"${this.name}" takes 1 argument, not ${args.length}`);
  }

  override str(): string {
    return fail(`"${this.name}" takes 1 argument, not 0`);
  }
}
