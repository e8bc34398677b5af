import type { Located } from "../ast.ts";
import type { Eval, Exec } from "../frame.ts";

/**
 * A JavaScript function under construction. Its text is fixed fragments and numbers alone: every name, string and
 * function from the template reaches it through `constant`, so no template text ever becomes code.
 *
 * In the code, `f` is the frame, `s` its slots, `c` its context, and `done + out` the text so far.
 */
export class Code {
  /** The nodes that an error may point at. The generated variable `at` holds the index of the running node. */
  readonly places: Located[] = [];
  readonly #constants = new Map<unknown, string>();
  #temporaries = 0;

  /** The variable that holds `value`. */
  constant(value: unknown): string {
    if (Object.is(value, -0)) return "-0";
    if (!this.#constants.has(value)) this.#constants.set(value, `k${this.#constants.size}`);
    return this.#constants.get(value)!;
  }

  temporary(): string {
    return `t${this.#temporaries++}`;
  }

  /** Code that calls a closure, as the fallback for a node. The closure is compiled only if it is reached. */
  delegate(compile: () => Eval): string {
    let closure: Eval | undefined;
    return `${this.constant(((frame) => (closure ??= compile())(frame)) satisfies Eval)}(f)`;
  }

  /** Code that evaluates `operands` in order and passes their variables to `use`. An error there points at `place`. */
  operation(place: Located, operands: readonly string[], use: (...operands: string[]) => string): string {
    const names = operands.map(() => this.temporary());
    const steps = operands.map((operand, i) => `${names[i]} = ${operand}`);
    return `(${[...steps, `at = ${this.places.push(place) - 1}`, use(...names)].join(", ")})`;
  }

  /** Throws an `EvalError` where the runtime forbids making code, as under a content security policy. */
  build(statements: string): Exec {
    const temporaries = Array.from({ length: this.#temporaries }, (_, i) => `, t${i}`).join("");
    const constants = Array.from(this.#constants.values(), (name, i) => `const ${name} = k[${i}];`).join("");
    const body = `const s = f.slots, c = f.context; let done = "", out = "", at = -1${temporaries};\n${statements}`;
    const make = new Function("k", `"use strict"; ${constants} return function (f) { ${body} return done + out; };`);
    return make([...this.#constants.keys()]);
  }
}
