import type { Traits } from "./signature.ts";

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

  get code(): T {
    if (this.#code === undefined) throw new Error("a function's code was not loaded before the render");
    return this.#code;
  }
}
