// Removing files in a way that can be undone. Each is first renamed to a temporary file, and deleted only once every
// output is in its place.
import { ifPossible } from "../../base.ts";
import { failure } from "../../host/failure.ts";
import type { Host } from "../../host/host.ts";
import { Temporaries } from "./temporaries.ts";

/**
 * The removals of one write. Each path starts with `root`, which is empty or ends in a separator, and then uses "/".
 */
export class Removal {
  readonly #temporaries: Temporaries;
  /** The temporary file of each path that has been set aside. */
  readonly #aside = new Map<string, string>();
  /** The mode of each folder that has been removed, innermost first. */
  readonly #folders = new Map<string, number>();

  /** `made` are the paths of the outputs. `mayGo` is asked just before each of the `leftovers` is set aside. */
  constructor(
    readonly host: Host,
    readonly root: string,
    readonly leftovers: readonly string[],
    readonly made: readonly string[],
    readonly mayGo: (path: string) => boolean,
  ) {
    this.#temporaries = new Temporaries(host);
  }

  /** Sets aside each file that stands where an output needs a folder, and each folder where an output needs a file. */
  clearTheWay(): void {
    if (this.leftovers.length === 0) return;
    const files = new Set(this.made);
    const folders = new Set(this.made.flatMap((path) => this.#foldersOf(path)));
    for (const path of this.leftovers) {
      const buried = this.#foldersOf(path);
      const depth = buried.findIndex((folder) => files.has(folder));
      if (depth >= 0 || folders.has(path)) this.#setAside(path, this.root);
      this.#removeEmpty(buried.slice(0, depth + 1));
    }
  }

  /** Sets all the leftovers aside, so that a file that cannot be removed fails before any output is replaced. */
  setAside(): void {
    for (const path of this.leftovers) {
      if (!this.#aside.has(path)) this.#setAside(path, path.slice(0, path.lastIndexOf("/") + 1) || this.root);
    }
  }

  /** Deletes what was set aside, and the folders that this leaves empty. Gives the paths of the files. */
  finish(): string[] {
    // A temporary file that stays is cleared by a later write.
    for (const temporary of this.#aside.values()) ifPossible(() => this.host.remove(temporary));
    this.#temporaries.release();
    const removed = [...this.#aside.keys()];
    const folders = new Set(removed.flatMap((path) => this.#foldersOf(path)));
    this.#removeEmpty([...folders].sort((a, b) => b.length - a.length));
    return removed;
  }

  /** Puts everything back. */
  undo(): void {
    const { host } = this;
    for (const [folder, mode] of [...this.#folders].reverse()) {
      ifPossible(() => host.makeDirs(folder));
      ifPossible(() => host.chmod(folder, mode));
    }
    for (const [path, temporary] of this.#aside) ifPossible(() => host.rename(temporary, path));
    this.#temporaries.release();
  }

  #setAside(path: string, folder: string): void {
    if (!this.mayGo(path)) return;
    try {
      const temporary = this.#temporaries.pathIn(folder);
      this.host.rename(path, temporary);
      this.#aside.set(path, temporary);
    } catch (error) {
      throw failure("remove", path, error);
    }
  }

  /** The folders between the root and `path`, innermost first. */
  #foldersOf(path: string): string[] {
    const slash = path.lastIndexOf("/");
    return slash < this.root.length ? [] : [path.slice(0, slash), ...this.#foldersOf(path.slice(0, slash))];
  }

  /** Removes those of `folders` that are empty, as the system refuses the others. A link to a folder stays. */
  #removeEmpty(folders: readonly string[]): void {
    for (const folder of folders) {
      ifPossible(() => {
        const info = this.host.lstat(folder);
        if (info?.kind !== "folder") return;
        this.host.remove(folder);
        this.#folders.set(folder, info.mode);
      });
    }
  }
}
