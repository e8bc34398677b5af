import { checkItems, fail } from "../base.ts";
import { equals, Range, Undefined, type UndefinedMode, type Value } from "../value/mod.ts";
import { Callable, type Caller, type Keywords, NativeFunction } from "./builtin.ts";

/** The `loop` variable, and the cursor of its loop. */
export class Loop extends Callable {
  readonly name = "loop";
  index0 = -1;
  /** The items read so far, or all of them. */
  readonly #items: Value[] | Range;
  /** The items not yet read. They are read as late as possible, as the loop's `if` must see the body's changes. */
  #rest: Iterator<Value> | undefined;
  #lastChanged: Value[] | undefined;

  constructor(
    items: Iterable<Value>,
    readonly mode: UndefinedMode,
    readonly depth0: number,
    readonly recurse: ((items: Value, depth0: number) => Value) | undefined,
  ) {
    super();
    const whole = Array.isArray(items) || items instanceof Range;
    this.#items = whole ? items : [];
    this.#rest = whole ? undefined : items[Symbol.iterator]();
  }

  get type(): string {
    return "LoopContext";
  }

  /** Returns the next item, or `undefined` at the end. */
  advance(): Value | undefined {
    return this.#reach(++this.index0) ? this.#at(this.index0) : undefined;
  }

  #at(index: number): Value {
    return Array.isArray(this.#items) ? this.#items[index] ?? null : this.#items.at(index);
  }

  /** Reads ahead as far as `index`, and tells whether there is an item there. */
  #reach(index: number): boolean {
    while (index >= this.#items.length) {
      const next = this.#rest?.next();
      if (!next || next.done) return false;
      checkItems((this.#items as Value[]).push(next.value), "the loop");
    }
    return true;
  }

  override size(): number {
    this.#reach(Infinity);
    this.#rest = undefined;
    return this.#items.length;
  }

  override attr(name: string): Value | undefined {
    const { index0 } = this;
    switch (name) {
      case "index":
        return index0 + 1;
      case "last":
        return !this.#reach(index0 + 1);
      case "first":
        return index0 === 0;
      case "index0":
        return index0;
      case "length":
        return this.size();
      case "revindex":
        return this.size() - index0;
      case "revindex0":
        return this.size() - index0 - 1;
      case "depth":
        return this.depth0 + 1;
      case "depth0":
        return this.depth0;
      case "previtem":
        return index0 > 0 ? this.#at(index0 - 1) : this.#none("there is no previous item");
      case "nextitem":
        return this.#reach(index0 + 1) ? this.#at(index0 + 1) : this.#none("there is no next item");
      case "cycle":
        return new NativeFunction(name, (_, choices) => {
          return choices.length > 0 ? choices[this.index0 % choices.length] : fail("loop.cycle needs items to cycle");
        });
      case "changed":
        return new NativeFunction(name, (_, values) => {
          const changed = !this.#lastChanged || !equals(this.#lastChanged, values);
          if (changed) this.#lastChanged = values;
          return changed;
        });
    }
  }

  #none(message: string): Undefined {
    return new Undefined(this.mode, { message });
  }

  call(_caller: Caller, args: Value[], keywords: Keywords | undefined): Value {
    if (!this.recurse) fail("this loop cannot be called", 'add "recursive" at the end of its "for" tag');
    if (args.length !== 1 || keywords?.size) fail("loop() takes one argument: the items to loop over");
    return this.recurse(args[0], this.depth0 + 1);
  }

  override repr(): string {
    return `<LoopContext ${this.index0 + 1}/${this.size()}>`;
  }
}
