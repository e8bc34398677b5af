import type { Source } from "../base.ts";
import type { FileInfo, Host } from "../host/host.ts";
import { decodeTemplate, type Encoding, isUtf8InDisguise } from "../text/encoding.ts";

/** A template: a file or folder, text in memory, or stdin. */
export type Input = { readonly path: string } | Source | "stdin";

/** All of a job's file reads go through this class, which records them for the depfile and for `--watch`. */
export class Inputs {
  /** Each path that was read or looked for, with its file status from just before. */
  readonly seen = new Map<string, FileInfo | undefined>();
  /** The files in `seen` whose bytes were read. */
  readonly opened = new Set<string>();
  /** The optional files that were absent. The job's result may change if one appears. */
  readonly missed = new Set<string>();
  /** The templates that are not in the job's encoding, and so pass their bytes through. */
  readonly foreign = new Set<Source>();
  /** A remote source was read, which can change without any file changing. */
  remote = false;

  constructor(readonly host: Host, readonly encoding: Encoding | undefined) {}

  /** The file status of `path`. Records the path as a dependency of the job, even if nothing is there. */
  look(path: string): FileInfo | undefined {
    if (!this.seen.has(path)) this.seen.set(path, this.host.stat(path));
    return this.seen.get(path);
  }

  /** As `look`, for a file that the job can do without. */
  lookForOptional(path: string): FileInfo | undefined {
    const info = this.look(path);
    if (!info) this.missed.add(path);
    return info;
  }

  /** Makes the result depend on all that `other` has seen. */
  adopt(other: Inputs): void {
    for (const [path, info] of other.seen) if (!this.seen.has(path)) this.seen.set(path, info);
    for (const path of other.opened) this.opened.add(path);
    for (const path of other.missed) this.missed.add(path);
    for (const source of other.foreign) this.foreign.add(source);
  }

  read(path: string): Uint8Array {
    if (this.look(path)?.kind === "file") this.opened.add(path);
    return this.host.readFile(path);
  }

  template(input: Input): Source {
    if (typeof input === "object" && "text" in input) return input;
    const [name, bytes] = input === "stdin" ? ["<stdin>", this.host.readStdin()] : [input.path, this.read(input.path)];
    const source = {
      name,
      text: decodeTemplate(bytes, name, this.encoding),
      path: input === "stdin" ? undefined : name,
    };
    if (!source.text.isWellFormed() || isUtf8InDisguise(bytes, this.encoding)) this.foreign.add(source);
    return source;
  }

  /** Where the includes of `input` are looked for first. A pipe has no folder of its own. */
  folderOf(input: Input): string {
    const path = pathOf(input);
    const kind = path === undefined ? undefined : this.look(path)?.kind;
    return kind === "folder" ? path! : kind === "file" ? this.host.paths.dirname(path!) : ".";
  }
}

export function pathOf(input: Input): string | undefined {
  return input === "stdin" || "text" in input ? undefined : input.path;
}
