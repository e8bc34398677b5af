// The temporary files of a write, and the clearing of those that a killed run left.
//
// A write's files in one folder are `.inlay-ID-1.tmp`, `.inlay-ID-2.tmp` and so on. While it lasts it holds a lock on
// `.inlay-ID-lock.tmp` beside them. The system frees the lock of a run that dies, which tells its files from those of a
// run that is under way, even in another container. A file that a validator reads is `.inlay-ID-1-tmp-NAME` instead.
import { ifPossible } from "../../base.ts";
import type { Host } from "../../host/host.ts";

/** The leading dot hides each of these names from a pattern such as `*.conf`. */
const TEMPORARY = /^(\.inlay-[0-9a-z]+)(?:(?:-\d+|-lock)?\.tmp|-\d+-tmp-.+)$/s;
/** Temporary files without a lock are treated as a dead run's once they are this old. */
const STALE_MS = 60 * 60 * 1000;
/** The most folders that get a lock, as each lock is an open file. */
const MOST_LOCKS = 500;

export function isTemporary(name: string): boolean {
  return TEMPORARY.test(name);
}

/** The end of a file's name, for use in a temporary name: 50 characters are at most 200 of the 255 bytes allowed. */
export function tailOf(name: string): string {
  return [...name].slice(-50).join("");
}

/** The temporary files of one write. A `folder` argument is a path prefix: empty, or ending in a separator. */
export class Temporaries {
  readonly #id = `.inlay-${Math.random().toString(36).slice(2)}`;
  /** The prefix of the temporary names in each folder. Each is distinct, as two paths may lead to one folder. */
  readonly #stems = new Map<string, string>();
  readonly #unlockers: ((() => void) | undefined)[] = [];
  readonly #cleared = new Set<string>();
  #count = 0;

  constructor(readonly host: Host) {}

  /**
   * The path for a new temporary file, ending in `name` if that is given. Throws if the folder's lock file cannot be
   * made, with the error that making the temporary file would give.
   */
  pathIn(folder: string, name?: string): string {
    let stem = this.#stems.get(folder);
    if (stem === undefined) {
      stem = `${folder}${this.#id}${this.#stems.size}`;
      if (this.#stems.size < MOST_LOCKS) this.#unlockers.push(this.host.makeLock(`${stem}-lock.tmp`));
      this.#stems.set(folder, stem);
    }
    return `${stem}-${++this.#count}${name === undefined ? ".tmp" : `-tmp-${tailOf(name)}`}`;
  }

  /** Call once each temporary file is renamed or removed. */
  release(): void {
    for (const unlock of this.#unlockers.splice(0)) ifPossible(() => unlock?.());
  }

  /** Removes what dead runs left in `folder`, as far as that is allowed. Call before `pathIn`. */
  clearLeftovers(folder: string): void {
    if (this.#cleared.has(folder)) return;
    this.#cleared.add(folder);
    const { host } = this;
    const runs = new Map<string, string[]>();
    for (const { name, kind } of ifPossible(() => host.readDir(folder || ".")) ?? []) {
      const stem = kind === "file" && TEMPORARY.exec(name)?.[1];
      if (!stem || stem.startsWith(this.#id)) continue;
      if (!runs.has(stem)) runs.set(stem, []);
      runs.get(stem)!.push(folder + name);
    }
    for (const [stem, paths] of runs) {
      const lock = `${folder}${stem}-lock.tmp`;
      const isStale = (path: string): boolean => Date.now() - (host.lstat(path)?.mtime ?? Infinity) > STALE_MS;
      if (!ifPossible(() => host.lstat(lock) ? host.isLockAbandoned(lock) : paths.every(isStale))) continue;
      // The list is sorted, so the lock goes last, and a kill in this loop leaves the rest to be cleared again.
      for (const path of paths) ifPossible(() => host.remove(path));
    }
  }
}
