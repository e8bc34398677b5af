// How --watch learns that it is time to render again.
import { ifPossible } from "../../base.ts";
import { sameBytes } from "../../host/bytes.ts";
import type { FileInfo, Host } from "../../host/host.ts";
import type { Inputs } from "../inputs.ts";

/** The pause between two looks at the inputs, since an editor's save is several changes in a row. */
export const SETTLE_MS = 40;
/** A file that keeps changing is read anyway after this many pauses. */
const MOST_SETTLING = 25;
/** The polling interval. Network file systems send no events, nor does a folder that is not there yet. */
export const FILE_POLL_MS = 1000;
/** Deno and some file systems give times to the second or two, so a second change within this long may not show. */
const COARSE_TIME_MS = 2000;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function fingerprint(info: FileInfo | undefined): string {
  return info ? `${info.inode} ${info.mtime} ${info.ctime} ${info.size} ${info.mode}` : "";
}

/** Detects changes to a round's inputs, and the deletion of its outputs. Lives until the next round. */
export class Changes {
  readonly #host: Host;
  readonly #found: string;
  /** The bytes of the files that changed so recently that another change might leave their timestamps the same. */
  readonly #recent = new Map<string, Uint8Array>();
  readonly #since = Date.now();

  constructor(readonly inputs: Inputs, readonly outputs: readonly string[]) {
    const { host, seen } = inputs;
    this.#host = host;
    this.#found = [...seen.values()].map(fingerprint).join();
    for (const [path, info] of seen) {
      if (info?.kind !== "file" || this.#since - (info.ctime ?? info.mtime) > COARSE_TIME_MS) continue;
      const bytes = ifPossible(() => host.readFile(path));
      if (bytes) this.#recent.set(path, bytes);
    }
  }

  /** The outputs that are no longer there. */
  deleted(): string[] {
    return this.outputs.filter((path) => ifPossible(() => !this.#host.stat(path)));
  }

  /**
   * Waits until an input has changed and settled, an output is deleted, or `patience` milliseconds pass. Returns
   * whether a file was the reason. Folders are watched, so a save by renaming is seen.
   */
  async next(patience: number): Promise<boolean> {
    let wake = (): void => {};
    // Without events, as when the system is out of watches, the poll still finds every change.
    const stop = await this.#host.watch(this.#folders(), () => wake()).catch(() => undefined);
    try {
      for (const deadline = Date.now() + patience; Date.now() < deadline;) {
        let now = await this.#afterPause();
        if (now !== this.#found || this.#hasOtherBytes() || this.deleted().length > 0) {
          for (let last = "", pauses = 0; now !== last && pauses < MOST_SETTLING; pauses++) {
            [last, now] = [now, await this.#afterPause()];
          }
          return true;
        }
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, FILE_POLL_MS);
          wake = () => {
            clearTimeout(timer);
            resolve();
          };
        });
      }
      return false;
    } finally {
      stop?.();
    }
  }

  #folders(): string[] {
    const host = this.#host;
    const folders = new Set(this.outputs.map((path) => host.paths.dirname(path)));
    for (const [path, info] of this.inputs.seen) {
      const real = info && ifPossible(() => host.realPath(path));
      for (const each of real ? [path, real] : [path]) {
        folders.add(info?.kind === "folder" ? each : host.paths.dirname(each));
      }
    }
    return [...folders].filter((folder) => ifPossible(() => host.stat(folder))?.kind === "folder");
  }

  async #afterPause(): Promise<string> {
    await sleep(SETTLE_MS);
    return [...this.inputs.seen.keys()].map((path) => fingerprint(ifPossible(() => this.#host.stat(path)))).join();
  }

  #hasOtherBytes(): boolean {
    const isLastLook = Date.now() - this.#since > COARSE_TIME_MS;
    for (const [path, bytes] of this.#recent) {
      if (!sameBytes(ifPossible(() => this.#host.readFile(path)) ?? bytes, bytes)) return true;
    }
    if (isLastLook) this.#recent.clear();
    return false;
  }
}
