// Removing files in a way that can be undone. Each is first renamed to a temporary file, and deleted only once every
// output is in its place.
import { failure } from "../../host/failure.ts";
import type { Host } from "../../host/host.ts";
import { ifPossible, Temporaries } from "./temporaries.ts";

/** Lives for one write. All its paths start with `root`, which is empty or ends in a separator, and go on with "/". */
export class Removal {
  readonly #temporaries: Temporaries;
  /** The temporary file of each path that has been set aside. */
  readonly #aside = new Map<string, string>();
  /** The mode of each folder that has been removed, innermost first. */
  readonly #folders = new Map<string, number>();

  /** `made` are the paths of the outputs, and `mayGo` has the last word on each of the `leftovers`. */
  constructor(
    readonly host: Host,
    readonly root: string,
    readonly leftovers: readonly string[],
    readonly made: readonly string[],
    readonly mayGo: (path: string) => boolean,
  ) {
    this.#temporaries = new Temporaries(host);
  }

  /** Sets aside each file that stands where an output needs a folder, and each folder where one needs a file. */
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

  /** Sets all the leftovers aside. A failure here shows that one cannot be removed, while no output has been replaced. */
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

  /** The system refuses to remove a folder that holds anything. A link to a folder stays. */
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
