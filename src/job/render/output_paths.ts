// Checks the output paths that come from data: each must stay in its folder, and be made only once.
import { InlayError } from "../../base.ts";
import type { Inputs } from "../inputs.ts";

/** The outputs named so far within one folder, by real path, so that a link cannot disguise a duplicate. */
export class OutputPaths {
  /** For each real path, the output path that claimed it. */
  readonly #taken = new Map<string, string>();
  /** The real path of each folder that has been met, or `undefined` for one that is yet to be made. */
  readonly #folders = new Map<string, string | undefined>();

  constructor(readonly folder: string, readonly inputs: Inputs) {}

  /** Claims `path`, which is `inner` within the folder, or else the folder itself. Fails if it is unsafe or taken. */
  claim(path: string, inner: string | undefined): void {
    const real = this.#realPath(inner === undefined ? [] : this.#partsOf(inner, path), path);
    if (this.#taken.has(real)) {
      throw new InlayError("render", `"${path}" would be made twice`, {
        hint: "put something that tells them apart into the name",
      });
    }
    this.#taken.set(real, path);
  }

  /** Fails if an output would replace a file that the run has read. */
  checkInputs(): void {
    for (const input of this.inputs.opened) {
      const output = this.#taken.get(this.inputs.host.realPath(input));
      if (output !== undefined) refuse(output, "is that of an input");
    }
  }

  #partsOf(inner: string, path: string): string[] {
    const { paths, os } = this.inputs.host;
    const parts = inner.replaceAll(paths.separator, "/").split("/");
    if (/[\0-\x1f]/.test(inner)) refuse(path, "holds a control character");
    if (paths.isAbsolute(inner) || (os === "windows" && inner.includes(":"))) refuse(inner, "is absolute");
    if (parts.some((part) => part.trim() === "") || parts.at(-1) === ".") {
      refuse(path, "is empty, or has an empty part");
    }
    if (parts.includes("..")) refuse(path, `leads out of "${this.folder}"`);
    return parts.filter((part) => part !== ".");
  }

  #realPath(parts: readonly string[], path: string): string {
    const { host } = this.inputs;
    const { paths } = host;
    if (!this.#folders.has("")) this.#folders.set("", host.stat(this.folder) && host.realPath(this.folder));
    const home = this.#folders.get("");
    if (home === undefined) return paths.join(paths.resolve(host.cwd(), this.folder), ...parts);
    let real = home;
    for (const [i, part] of parts.entries()) {
      const next = paths.join(real, part);
      const known = this.#folders.has(next);
      const kind = known ? undefined : host.lstat(next)?.kind;
      const found = known ? this.#folders.get(next) : kind === "link" ? this.#target(next, home, path) : kind && next;
      if (i < parts.length - 1) this.#folders.set(next, found);
      if (found === undefined) return paths.join(next, ...parts.slice(i + 1));
      real = found;
    }
    return real;
  }

  #target(link: string, home: string, path: string): string {
    const { host } = this.inputs;
    const target = host.stat(link) && host.realPath(link);
    return target && host.paths.isInside(home, target)
      ? target
      : refuse(path, `leads out of "${this.folder}" by a link`);
  }
}

export function refuse(name: string, problem: string): never {
  throw new InlayError("render", `the output's name ${JSON.stringify(name)} ${problem}`);
}
