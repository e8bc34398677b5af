// `program > values.yaml` empties the file long before it writes to it. A render in between would publish the defaults.
import { ifPossible } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Inputs } from "../inputs.ts";
import type { Reporter } from "../job.ts";
import { FILE_POLL_MS, SETTLE_MS, sleep } from "./watch_changes.ts";

/** A file that stays empty this long, and that no program is seen to be writing, is meant to be empty. */
const GRACE_MS = 5000;
const OWNER_MAY_WRITE = 0o200;

/** Holds back a watch while an input is empty that had text before. Lives as long as the watch. */
export class EmptiedInputs {
  /** The inputs that had text when they were last used. */
  readonly #filled = new Set<string>();

  constructor(readonly host: Host, readonly reporter: Reporter) {}

  /** Whether an input was emptied while the round read it, which spoils its results. */
  hasSpoiled(inputs: Inputs): boolean {
    this.#note(inputs);
    return [...inputs.seen].some(([path, info]) =>
      this.#filled.has(path) && info?.kind === "file" && (info.size === 0 || this.#isEmpty(path))
    );
  }

  /** Waits until each of a round's inputs that has been emptied is written again, or counts as meant to be empty. */
  async wait(inputs: Inputs): Promise<void> {
    this.#note(inputs);
    const start = Date.now();
    for (const path of inputs.seen.keys()) {
      if (!this.#filled.has(path) || !this.#isEmpty(path)) continue;
      this.reporter.notice(`"${path}" has been emptied: waiting for it to be written`);
      while (this.#isEmpty(path)) {
        if (Date.now() - start < GRACE_MS) await sleep(SETTLE_MS);
        else if (isBeingWritten(path, this.host)) await sleep(FILE_POLL_MS);
        else break;
      }
      if (this.#isEmpty(path)) this.#filled.delete(path);
      // Gives the writer time to finish.
      await sleep(SETTLE_MS);
    }
  }

  #note({ seen }: Inputs): void {
    for (const [path, info] of seen) if (info?.kind === "file" && info.size > 0) this.#filled.add(path);
  }

  #isEmpty(path: string): boolean {
    const info = ifPossible(() => this.host.stat(path));
    return info?.kind === "file" && info.size === 0;
  }
}

/** Whether /proc shows a process that has the file open for writing. */
function isBeingWritten(path: string, host: Host): boolean {
  const real = ifPossible(() => host.realPath(path));
  const numbersIn = (folder: string): string[] =>
    (ifPossible(() => host.readDir(folder)) ?? []).filter(({ name }) => /^\d+$/.test(name))
      .map(({ name }) => `${folder}/${name}`);
  return numbersIn("/proc").flatMap((process) => numbersIn(`${process}/fd`)).some((link) =>
    ifPossible(() => host.readLink(link) === real && (host.lstat(link)?.mode ?? 0) & OWNER_MAY_WRITE)
  );
}
