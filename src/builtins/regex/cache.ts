/** A template names few patterns, but one that computes them could make any number. */
const MOST_KEPT = 200;

/** Compiled patterns by their text. It starts afresh when it is full. */
export class PatternCache<T> {
  readonly #kept = new Map<string, T>();

  get(key: string, compile: () => T): T {
    if (!this.#kept.has(key)) {
      if (this.#kept.size >= MOST_KEPT) this.#kept.clear();
      this.#kept.set(key, compile());
    }
    return this.#kept.get(key)!;
  }
}
