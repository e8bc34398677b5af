import { fromHost } from "../engine/host_values.ts";
import type { Value } from "../value/mod.ts";

/**
 * A render starts again when it has to wait for a tag or a prompt. This gives it the results that a plug-in's functions
 * gave before, so that each runs once for each call in the template.
 */
export class Replay {
  /** By function and arguments: the results in order, and how many of them this attempt has had. */
  readonly #calls = new Map<string, { results: Value[]; used: number }>();
  #functions = 0;

  /** `table`, with each function made to remember. */
  remembering(table: object): object {
    return Object.fromEntries(
      Object.entries(table).map(([name, item]) => [name, typeof item === "function" ? this.#wrap(item) : item]),
    );
  }

  /** The same template starts again. */
  rewind(): void {
    for (const calls of this.#calls.values()) calls.used = 0;
  }

  /** Another template starts. */
  clear(): void {
    this.#calls.clear();
  }

  #wrap(run: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    const id = this.#functions++;
    return (...args) => {
      const key = keyOf([id, args]);
      if (key === undefined) return run(...args);
      const calls = this.#calls.get(key) ?? { results: [], used: 0 };
      this.#calls.set(key, calls);
      if (calls.used === calls.results.length) calls.results.push(fromHost(run(...args)));
      return calls.results[calls.used++];
    };
  }
}

/** Nothing for a macro, which must run again for its effects, or for a list that holds itself. */
function keyOf(call: unknown): string | undefined {
  try {
    return JSON.stringify(call, (_, item) => {
      if (typeof item === "function") throw new TypeError();
      const isLost = typeof item === "bigint" || item === undefined || (typeof item === "number" && !isFinite(item));
      return isLost ? { [`\0${typeof item}`]: `${item}` } : item;
    });
  } catch {
    return undefined;
  }
}
