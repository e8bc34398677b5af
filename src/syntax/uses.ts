// Which parts of the data a template may read, told from its text. Slow tags are fetched before a render by this.
import type { Reach } from "../engine/builtin.ts";

/** What one place in a template does with a value. An empty record reads all of it. */
export interface Use {
  /** The one key that it takes from the value. */
  key?: string;
  /** The places that get the value next, or what is under `key`. */
  next?: Use[];
}

/** Notes that `use` only takes `keys`, one within the other, and gives the use of what it finds there. */
export function narrow(use: Use, keys: readonly string[]): Use {
  for (const key of keys) [use] = Object.assign(use, { key, next: [{}] }).next;
  return use;
}

/** Whether `start` may read what lies at `path` in its value. */
export function mayRead(start: Use, path: readonly unknown[]): boolean {
  let uses = new Set([start]);
  for (const step of path) {
    const deeper = new Set<Use>();
    for (const { key, next } of uses) {
      // A list is resolved whole, whichever index is read.
      if (!next || typeof step !== "string") return true;
      if (key === undefined) next.forEach((use) => uses.add(use));
      else if (key === step) next.forEach((use) => deeper.add(use));
    }
    uses = deeper;
  }
  return uses.size > 0;
}

/** The reach of a node that reads all that lies at these paths. The empty path is the whole data. */
export function reachOf(...paths: (readonly string[])[]): Reach {
  const next = paths.map((keys) => keys.reduceRight<Use>((inner, key) => ({ key, next: [inner] }), {}));
  return { data: (path) => mayRead({ next }, path) };
}

/** The uses of each variable or partial, by its name. */
export class UsesByName extends Map<string, Use[]> {
  of(name: string): Use[] {
    if (!this.has(name)) this.set(name, []);
    return this.get(name)!;
  }
}
