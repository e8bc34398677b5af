// Warnings for a -D flag that probably sets the wrong key.
import { isSlipFor, type Warning } from "../../base.ts";
import type { Edit } from "../../data/defines.ts";
import { formatPath, valueAt } from "../../data/path.ts";
import type { Needs } from "../../engine/needs.ts";
import type { LoadedLayer } from "../../setup/tree.ts";
import { overlap, pathsRead } from "../render/paths_read.ts";

/** Tracks which of the -D flags the templates of a run read. */
export class Defines {
  #unread: readonly Edit[];
  /** The paths that the templates spell out, by their text. */
  readonly #read = new Map<string, readonly string[]>();

  constructor(readonly edits: readonly Edit[], readonly layers: readonly LoadedLayer[]) {
    this.#unread = edits.filter(({ value }) => value !== undefined);
  }

  /** Call this for each template that is rendered. */
  note(needs: Needs): void {
    if (this.#unread.length === 0) return;
    const paths = pathsRead(needs);
    for (const path of paths) this.#read.set(path.join("\0"), path);
    this.#unread = this.#unread.filter(({ path }) =>
      !paths.some((read) => overlap(read, path)) && !needs.reaches.some(({ data }) => data?.(path))
    );
  }

  /** A failed run gets no warnings of misspelt flags: it has reported its undefined names, with suggestions. */
  warnings(hasSucceeded: boolean): Warning[] {
    return [
      ...this.edits.flatMap((edit) => this.#besideDottedKey(edit)),
      ...(hasSucceeded ? this.#unread : []).flatMap((edit) => this.#misspelt(edit)),
    ];
  }

  /** Warns when `-D db.url=…` makes a mapping `db` instead of replacing a key named "db.url", as in .properties. */
  #besideDottedKey({ path, flag }: Edit): Warning[] {
    const dotted = path.slice(1).map((_, i) => [...path.slice(0, i), path.slice(i).join(".")]);
    for (const whole of dotted) {
      const layer = this.layers.findLast(({ value }) => valueAt(value, whole) !== undefined);
      if (!layer) continue;
      return [{
        name: "dotted-key",
        message: `${flag} does not replace the key "${
          whole.at(-1)
        }" in ${layer.label}, whose dots are part of its name`,
        hint: `to set that key, write -D '${formatPath(whole)}=VALUE'`,
      }];
    }
    return [];
  }

  #misspelt({ path, flag }: Edit): Warning[] {
    for (const read of this.#read.values()) {
      const at = path.findIndex((step, i) => step !== read[i]);
      const meant = [...read.slice(0, at + 1), ...path.slice(at + 1)];
      if (typeof path[at] !== "string" || read[at] === undefined || !isSlipFor(path[at], read[at])) continue;
      // If the flags set both names, neither is a typo.
      if (this.edits.some((edit) => overlap(edit.path, meant))) continue;
      return [{
        name: "unused-define",
        message: `no template reads ${flag}, but one reads "${formatPath(read.slice(0, at + 1))}"`,
        hint: `did you mean -D ${formatPath(meant)}=VALUE?`,
      }];
    }
    return [];
  }
}
