import type { Traits, Typed } from "./signature.ts";

/** Code that is slow to load, and that only some functions need. It lives as long as the process. */
export class OnDemand<T> {
  #code: T | undefined;
  /** Those of a function that needs the code. The command loads it before it renders a template that names one. */
  readonly traits: Traits = { reach: () => ({ load: this.load }) };

  constructor(readonly importCode: () => Promise<T>) {}

  readonly load = async (): Promise<void> => this.provide(this.#code ?? await this.importCode());

  /** For the library, which cannot wait and so imports the code itself. */
  provide(code: T): void {
    this.#code = code;
  }

  /** The function that the code exports as `name`. */
  exported(name: keyof T, parameters: string, traits = this.traits): Typed {
    const find = (): Typed[1] => this.code[name] as Typed[1];
    return [parameters, function (...args) {
      return find().apply(this, args);
    }, traits];
  }

  get code(): T {
    if (this.#code === undefined) throw new Error("a function's code was not loaded before the render");
    return this.#code;
  }
}
