import { Callable, NativeFunction } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { Obj, tuple, type Value } from "../../value/mod.ts";
import { any, type Builtin, func, type Keywords } from "../params.ts";

function refuseArguments(name: string, args: Value[], keywords: Keywords | undefined): void {
  if (args.length > 0 || keywords?.size) fail(`${name} takes no arguments`);
}

class Cycler extends Obj {
  #position = 0;

  constructor(readonly items: Value[]) {
    super();
  }

  get type(): string {
    return "Cycler";
  }

  override attr(name: string): Value | undefined {
    if (name === "current") return this.items[this.#position];
    if (name === "pos") return this.#position;
    if (name === "items") return tuple(this.items);
    if (name !== "next" && name !== "reset") return undefined;
    return new NativeFunction(name, (_caller, args, keywords) => {
      refuseArguments(`a cycler's "${name}"`, args, keywords);
      const current = this.items[this.#position];
      this.#position = name === "next" ? (this.#position + 1) % this.items.length : 0;
      return name === "next" ? current : null;
    });
  }
}

class Joiner extends Callable {
  readonly name = "joiner";
  #used = false;

  constructor(readonly separator: Value) {
    super();
  }

  get type(): string {
    return "Joiner";
  }

  override attr(name: string): Value | undefined {
    return name === "sep" ? this.separator : name === "used" ? this.#used : undefined;
  }

  call(_caller: unknown, args: Value[], keywords: Keywords | undefined): Value {
    refuseArguments("a joiner", args, keywords);
    if (this.#used) return this.separator;
    this.#used = true;
    return "";
  }
}

export const heading = "Helpers for loops";
export const builtins: Builtin[] = [
  func({
    name: "cycler",
    doc: "Goes round its arguments: `next()` gives each in turn, `current` is the one to come, `reset()` starts again.",
    example: [`{% set side = cycler("L", "R") %}{% for _ in "abc" %}{{ side.next() }}{% endfor %}`, "LRL"],
    rest: true,
    run: (items) => items.length > 0 ? new Cycler(items) : fail("cycler needs at least one item"),
  }),
  func({
    name: "joiner",
    doc: "A function that gives nothing when first called, and `sep` after that.",
    example: [`{% set comma = joiner() %}{% for x in "ab" %}{{ comma() }}{{ x }}{% endfor %}`, "a, b"],
    params: [any("sep", ", ")],
    run: (separator) => new Joiner(separator),
  }),
];
