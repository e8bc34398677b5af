// --prune: finds the files of an earlier run that this run no longer makes. The list of earlier outputs is not trusted,
// as anyone may have written it.
import { InlayError } from "../../base.ts";
import { bytesToHex, DIGESTS } from "../../builtins/crypto/digests.ts";
import type { Host } from "../../host/host.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import { formatList, LIST_NAME, type OutputList, parseList } from "./output_list.ts";
import { Removal } from "./removal.ts";
import { isCurrent, type Output, type Owner } from "./write.ts";

/** The plan for pruning one output folder. Constructing it changes nothing on disk. */
export class Pruning {
  /** The paths of the earlier outputs that stay, because they have been changed since. */
  readonly edited: string[] = [];
  readonly #host: Host;
  readonly #listPath: string;
  readonly #template: string;
  readonly #old: OutputList | undefined;
  /** The digest of each file in the new list, by its name in the list. */
  readonly #digests = new Map<string, string>();
  /** The digest that each of the leftovers has, by its path. */
  readonly #expected = new Map<string, string>();

  constructor(
    readonly folder: string,
    readonly outputs: readonly Output[],
    readonly owner: Owner | undefined,
    readonly job: Job,
    readonly inputs: Inputs,
    readonly reporter: Reporter,
  ) {
    const host = this.#host = inputs.host;
    const { paths } = host;
    const input = pathOf(job.tasks[0].input);
    const home = paths.resolve(host.cwd(), folder);
    // The list may be committed, so it must not depend on where the project lies or on the working folder.
    const isPortable = input !== undefined && !paths.isAbsolute(input) && !paths.isAbsolute(folder);
    const from = input === undefined ? "-" : paths.resolve(host.cwd(), input);
    const template = isPortable
      ? paths.relative(home, from).replaceAll(paths.separator, "/") || "."
      : paths.basename(from);
    this.#template = job.loop === undefined ? template : `${template} as ${paths.basename(job.tasks[0].output!)}`;
    this.#listPath = this.#pathOf(LIST_NAME);
    this.#old = this.#readList();
    for (const [index, { path, bytes }] of outputs.entries()) {
      if (paths.basename(path).toLowerCase() === LIST_NAME) {
        throw new InlayError("render", `the output "${path}" has the name of the list that --prune keeps`);
      }
      const name = paths.relative(home, paths.resolve(host.cwd(), path)).replaceAll(paths.separator, "/");
      this.#digests.set(name, digestOf(bytes));
      reporter.progress(index + 1, outputs.length, "listed");
    }
    this.#sortOut([...this.#old?.digests ?? []].filter(([name]) => !this.#digests.has(name)));
  }

  /** The paths of the earlier outputs that are to be removed. */
  get leftovers(): string[] {
    return [...this.#expected.keys()];
  }

  /** The new list to write. `undefined` if the file is up to date, or a first run has made nothing. */
  list(): Output | undefined {
    if (!this.#old && this.#digests.size === 0) return undefined;
    // A short secret can be guessed from its digest, so the list is as private as the outputs.
    const mode = this.job.mode === undefined ? undefined : this.job.mode & 0o666 | 0o600;
    const bytes = formatList({ template: this.#template, digests: this.#digests });
    const list = { path: this.#listPath, bytes, mode, owner: this.owner };
    return isCurrent(this.#host, list) ? undefined : list;
  }

  /** The `Removal` of the leftovers. Each file is checked again just before it goes, as a validator may take long. */
  removal(): Removal {
    const isUnchanged = (path: string): boolean => this.#holds(path, this.#expected.get(path)!);
    const made = [...this.#digests.keys()].map((name) => this.#pathOf(name));
    return new Removal(this.#host, this.#pathOf(""), this.leftovers, made, isUnchanged);
  }

  /** Joins without normalizing, since only the disk knows where a `..` in the folder leads. */
  #pathOf(name: string): string {
    return this.folder === "." ? name : this.folder.replace(/[^/\\]$/, "$&/") + name;
  }

  #readList(): OutputList | undefined {
    const info = this.#host.lstat(this.#listPath);
    if (!info) return undefined;
    if (info.kind === "file") return parseList(this.#host.readFile(this.#listPath), this.#listPath);
    throw new InlayError("io", `"${this.#listPath}" is not a regular file`, {
      hint: "--prune keeps its list under that name: move it away",
    });
  }

  /** Decides what becomes of each entry of the old list that this run has not made. */
  #sortOut(entries: readonly (readonly [string, string])[]): void {
    if (entries.length === 0) return;
    const host = this.#host;
    const home = host.realPath(this.folder);
    // A link, or a file system that ignores letter case, can give a file that is still in use another name.
    const { depfile, answers } = this.job;
    const inUse = [...this.outputs.map(({ path }) => path), ...this.inputs.seen.keys(), depfile, answers];
    const taken = new Set(inUse.map((path) => path !== undefined && host.stat(path) && host.realPath(path)));
    for (const [name, digest] of entries) {
      const path = this.#pathOf(name);
      if (!this.#liesInside(name, home)) {
        this.#warn(
          `"${this.#listPath}" names ${JSON.stringify(name)}, which is no place for an output`,
          "it is left alone",
        );
        continue;
      }
      const kind = host.lstat(path)?.kind;
      if (kind === undefined || kind === "folder" || (kind === "file" && taken.has(host.realPath(path)))) continue;
      if (this.#holds(path, digest)) {
        taken.add(host.realPath(path));
        this.#expected.set(path, digest);
      } else {
        this.edited.push(path);
        this.#digests.set(name, digest);
        this.#warn(
          `"${path}" is no longer made, but stays, as it ${
            kind === "file" ? "has been edited" : "is not a regular file"
          }`,
          `delete it; or, to keep it, delete its line in "${this.#listPath}"`,
        );
      }
    }
    this.#warnOfOtherRun(entries.length);
  }

  /** Whether `name` stays within the folder, links and all, and out of Git's own files. */
  #liesInside(name: string, home: string): boolean {
    const host = this.#host;
    const parts = name.split("/");
    if (name.includes("\0") || (host.os === "windows" && /[\\:]|[. ](?:\/|$)/.test(name))) return false;
    if (parts.some((part) => part === "" || part === "." || part === "..")) return false;
    const parent = host.paths.dirname(this.#pathOf(name));
    if (!host.stat(parent)) return true;
    const real = host.paths.join(host.realPath(parent), parts.at(-1)!);
    const realParts = host.paths.relative(home, real).toLowerCase().split(host.paths.separator);
    return host.paths.isInside(home, real) && !realParts.includes(".git") && realParts.at(-1) !== LIST_NAME;
  }

  #holds(path: string, digest: string): boolean {
    return this.#host.lstat(path)?.kind === "file" && digestOf(this.#host.readFile(path)) === digest;
  }

  #warn(message: string, hint: string): void {
    this.reporter.warn({ name: "not-pruned", message, hint });
  }

  /**
   * Warns if another template's run shares the folder. There is one list, so each run would prune the other's files.
   */
  #warnOfOtherRun(dropped: number): void {
    const { template, digests } = this.#old!;
    if (template === this.#template || dropped < digests.size || this.leftovers.length === 0) return;
    this.reporter.warn({
      name: "shared-folder",
      message: `--prune removes all that another run, of "${template}", wrote to "${this.folder}"`,
      hint: "if both are still in use, give each an output folder of its own",
    });
  }
}

function digestOf(bytes: Uint8Array): string {
  return bytesToHex(DIGESTS.sha256(bytes));
}
