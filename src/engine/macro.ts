import { didYouMean, fail, type Span } from "../base.ts";
import { tuple, type Value } from "../value/mod.ts";
import { Callable, type Caller, type Keywords } from "./builtin.ts";
import type { Context } from "./context.ts";
import { type Exec, Frame, type Slots } from "./frame.ts";

/** The compiled part of a macro. The parameters have the first slots, in order. */
export interface MacroCode {
  readonly name: string;
  readonly params: readonly string[];
  readonly size: number;
  /** The slots of `caller`, `varargs` and `kwargs`, each of which exists only if the macro reads it. */
  readonly caller: number | undefined;
  readonly varargs: number | undefined;
  readonly kwargs: number | undefined;
  /** The most arguments that a call can put straight into slots; -1 if the macro has any of the three slots above. */
  readonly direct: number;
  /** The words before the call's position, in the note of an error inside the macro. */
  readonly relation: string;
  /** Fills in the defaults of missing arguments, and runs the body. */
  readonly run: Exec;
}

export class Macro extends Callable {
  constructor(readonly code: MacroCode, readonly home: Frame) {
    super();
  }

  get type(): string {
    return "Macro";
  }

  get name(): string {
    return this.code.name;
  }

  /** Runs the macro with its arguments already in their slots. */
  enter(context: Context, slots: Slots, from: Span | undefined): Value {
    const { code, home } = this;
    return context.rendered(
      context.render.descend(code.run, new Frame(slots, home.context, home), code.relation, from),
      home.context,
    );
  }

  call(caller: Caller, args: Value[], keywords: Keywords | undefined, from?: Span): Value {
    const { name, params, size, caller: callerSlot, varargs, kwargs } = this.code;
    const slots: Slots = new Array(size);
    const unused = new Map(keywords);
    const take = (param: string): Value | undefined => {
      const value = unused.get(param);
      unused.delete(param);
      return value;
    };
    params.forEach((param, i) => slots[i] = i < args.length ? args[i] : take(param));
    if (callerSlot !== undefined) {
      slots[callerSlot] = take("caller") ?? caller.undefined(`macro "${name}" was not called from a call block`);
    }
    if (kwargs !== undefined) slots[kwargs] = unused;
    else if (unused.size > 0) {
      const [stray] = unused.keys();
      if (stray === "caller") fail(`macro "${name}" never uses caller(), so it cannot take a call block`);
      if (params.includes(stray)) fail(`macro "${name}" got two values for "${stray}"`);
      fail(`macro "${name}" has no parameter "${stray}"`, didYouMean(stray, params));
    }
    if (varargs !== undefined) slots[varargs] = tuple(args.slice(params.length));
    else if (args.length > params.length) {
      fail(`macro "${name}" got too many arguments`, `it is called as ${name}(${params.join(", ")})`);
    }
    return this.enter(caller as Context, slots, from);
  }

  override attr(name: string): Value | undefined {
    const { code } = this;
    switch (name) {
      case "name":
        return code.name === "caller" ? null : code.name;
      case "arguments":
        return tuple(code.params);
      case "caller":
        return code.caller !== undefined || code.params.includes("caller");
      case "catch_varargs":
        return code.varargs !== undefined;
      case "catch_kwargs":
        return code.kwargs !== undefined;
    }
  }

  override repr(show: (part: Value) => string): string {
    if (!this.home.context.render.settings.printsMacros) this.refuseAsData();
    return `<Macro ${this.code.name === "caller" ? "anonymous" : show(this.code.name)}>`;
  }
}
