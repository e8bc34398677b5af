import type { Value } from "../value/mod.ts";
import type { Context } from "./context.ts";
import type { Binding } from "./scope.ts";

export type Slots = (Value | undefined)[];

/** One call of a template, block, macro or recursive loop: the only argument of all compiled code. */
export class Frame {
  /** A `break` or `continue` on its way to its loop. */
  jump: "break" | "continue" | undefined = undefined;
  /** The value that the next `carry` node gives. */
  carry: Value = null;
  /** The top-level variables that this call sees, without those that a parent template sets later. */
  readonly variables: Map<string, Value> | null;

  constructor(readonly slots: Slots, readonly context: Context, readonly parent: Frame | undefined) {
    this.variables = context.variables ?? null;
  }
}

/** A compiled expression. */
export type Eval = (frame: Frame) => Value;
/** A compiled statement or body, which returns its text. */
export type Exec = (frame: Frame) => string;

/** The frame that holds `binding`, seen from a frame at `level`. */
export function frameOf(frame: Frame, level: number, binding: Binding): Frame {
  for (; level > binding.layout.level; level--) frame = frame.parent!;
  return frame;
}

/** The value of a variable, or `undefined`. Data is looked up only now, so that an unused value is never fetched. */
export function readBinding(frame: Frame, level: number, binding: Binding): Value | undefined {
  const { slots, context, variables } = frameOf(frame, level, binding);
  const value = slots[binding.slot];
  if (value !== undefined || !binding.fallback) return value;
  if (binding.fallback !== "data") return readBinding(frame, level, binding.fallback);
  return slots[binding.slot] = context.lookup(binding.name, variables);
}
