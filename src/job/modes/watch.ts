import { ifPossible, InlayError } from "../../base.ts";
import { sameBytes } from "../../host/bytes.ts";
import { codeOf } from "../../host/failure.ts";
import type { Host } from "../../host/host.ts";
import { forwardedSignals } from "../../host/process/process.ts";
import { ENDING_SIGNALS } from "../../host/process/signals.ts";
import { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import { Refusal } from "../output/validate_with.ts";
import { deliver, isFile, produce, type Production } from "../pipeline.ts";
import type { Result } from "../render/render.ts";
import { Changes, FILE_POLL_MS, fingerprint } from "./watch_changes.ts";
import { Command } from "./watch_command.ts";
import { EmptiedInputs } from "./watch_emptied.ts";

const REMOTE_POLL_MS = 5000;

/** Renders whenever something that the last round read has changed, until a signal ends it. */
export async function watch(job: Job, host: Host, reporter: Reporter): Promise<never> {
  const command = job.exec && new Command(host, job.exec, reporter);
  await host.onSignal(command ? forwardedSignals() : Object.keys(ENDING_SIGNALS), async (signal) => {
    if (!(signal in ENDING_SIGNALS)) return command?.forward(signal);
    await command?.end(signal);
    host.exit(128 + ENDING_SIGNALS[signal]);
  });
  try {
    return await new Rounds({ ...job, ifChanged: true }, host, reporter, command).run();
  } finally {
    await command?.end("SIGTERM");
  }
}

/** The state that a watch keeps from one round to the next. */
class Rounds {
  /** The bytes of each output after the last successful round, by path. The key of stdout is `undefined`. */
  #published: Map<string | undefined, Uint8Array> | undefined;
  /** The last error message reported, so that it is not repeated until a file changes. */
  #reported: string | undefined;
  #isFailing = false;
  /** The outputs that were deleted after the last round. */
  #deleted = new Set<string>();
  /** The results that the validator refused last, and the fingerprints of the files that they were rendered from. */
  #refused: { readonly results: readonly Result[]; readonly files: string } | undefined;
  readonly #emptied: EmptiedInputs;

  constructor(readonly job: Job, readonly host: Host, readonly reporter: Reporter, readonly command?: Command) {
    this.#emptied = new EmptiedInputs(host, reporter);
  }

  async run(): Promise<never> {
    for (let isFirst = true, hasChanged = true;;) {
      const inputs = new Inputs(this.host, this.job.encoding);
      let unwritten = false;
      try {
        const production = await this.#produce(inputs, hasChanged).finally(() => refusePipes(inputs));
        if (this.#emptied.hasSpoiled(inputs)) {
          await this.#emptied.wait(inputs);
          continue;
        }
        unwritten = true;
        await this.#publishUnlessRefused(production, inputs);
        unwritten = false;
      } catch (error) {
        if (error instanceof Refusal) unwritten = false;
        this.#report(error, inputs);
      }
      const outputs = this.#isFailing ? [] : [...this.#published!.keys()].filter((path) => path !== undefined);
      const changes = new Changes(inputs, outputs);
      if (isFirst) this.reporter.notice("watching for changes");
      isFirst = false;
      // Polls after a failed write, as no event tells when a full disk has room again.
      hasChanged = await changes.next(inputs.remote ? REMOTE_POLL_MS : unwritten ? FILE_POLL_MS : Infinity);
      if (hasChanged) {
        this.#reported = undefined;
        this.reporter.forgetFailures?.();
      }
      await this.#emptied.wait(inputs);
      this.#deleted = new Set(changes.deleted());
    }
  }

  /**
   * Runs one round. A render may never end, so a signal normally interrupts it. The signal waits instead if dying would
   * orphan the `--exec` command, or if the round only polls the network, so that the command can end cleanly.
   */
  async #produce(inputs: Inputs, hasChanged: boolean): Promise<Production> {
    const { command } = this;
    const work = (): Promise<Production> => produce(this.job, inputs, this.reporter);
    return !command?.isRunning || (hasChanged && await command.mayBeLeft()) ? this.host.interruptible(work) : work();
  }

  /**
   * Publishes the results, unless the validator has refused the same ones and no input file has changed. Such a round
   * follows a poll of the network, or a change to a folder that the temporary files themselves made.
   */
  async #publishUnlessRefused(production: Production, inputs: Inputs): Promise<void> {
    const { results } = production;
    const files = [...inputs.seen.values()].filter((info) => info?.kind === "file").map(fingerprint).join();
    if (this.#refused?.files === files && sameResults(this.#refused.results, results)) return;
    this.#refused = undefined;
    try {
      await this.#publish(production, inputs);
    } catch (error) {
      if (error instanceof Refusal) this.#refused = { results, files };
      throw error;
    }
  }

  async #publish({ results, pruning }: Production, inputs: Inputs): Promise<void> {
    const before = this.#published;
    const repeats = ({ path, bytes }: Result): boolean =>
      before?.has(path) === true && sameBytes(before.get(path)!, bytes);
    const due = results.filter((result) => isFile(result) || !repeats(result));
    const { written, removed } = await deliver({ results: due, pruning }, this.job, inputs, this.reporter);
    this.#published = new Map(results.map(({ path, bytes }) => [path, bytes]));
    if (written.length > 0) {
      this.reporter.notice(`wrote ${summaryOf(written)}`);
      ignoreOwnWrites(written, inputs);
    }
    if (removed.length > 0) this.reporter.notice(`removed ${summaryOf(removed)}`);
    if (this.#isFailing) this.reporter.notice("the error is gone, and the output is up to date");
    this.#isFailing = false;
    this.#reported = undefined;
    // Restoring a deleted output does not rerun the command: if the command deletes the file, that would never end.
    const restored = new Set(
      due.filter((each) => isFile(each) && this.#deleted.has(each.path) && repeats(each)).map(({ path }) => path),
    );
    const isNew = removed.length > 0 || written.some((path) => !restored.has(path));
    if (!before || !due.every(isFile) || isNew) this.command?.request();
  }

  #report(error: unknown, inputs: Inputs): void {
    if (!(error instanceof InlayError)) throw error;
    // The warnings of this round must not fail the next one.
    this.reporter.takeFatal?.();
    // Ends the watch on an error that no change to a file could fix.
    if (!this.#published && (error.kind === "usage" || codeOf(error) === "NotCapable")) throw error;
    if (inputs.seen.size === 0 && !inputs.remote) throw error;
    if (error.message !== this.#reported) this.reporter.error(error);
    this.#reported = error.message;
    this.#isFailing = true;
  }
}

function summaryOf(paths: readonly string[]): string {
  return paths.length > 3 ? `${paths.length} files` : paths.join(", ");
}

function sameResults(a: readonly Result[], b: readonly Result[]): boolean {
  return a.length === b.length && a.every(({ path, bytes }, i) => path === b[i].path && sameBytes(bytes, b[i].bytes));
}

/** Fails if an input is a pipe: a second round would find it empty, and render without its data. */
function refusePipes({ seen }: Inputs): void {
  for (const [path, info] of seen) {
    if (info?.kind !== "other" || path === "/dev/null") continue;
    throw new InlayError("usage", `--watch cannot follow "${path}", which can be read only once`, {
      hint: "name a file instead",
    });
  }
}

/** Refreshes the status of each input that was just written, by any name, so that it does not start another round. */
function ignoreOwnWrites(written: readonly string[], inputs: Inputs): void {
  const real = (path: string): string | undefined => ifPossible(() => inputs.host.realPath(path));
  const outputs = new Set(written.map(real));
  for (const [path, info] of [...inputs.seen]) {
    if (!info || !outputs.has(real(path) ?? path)) continue;
    inputs.seen.delete(path);
    inputs.look(path);
  }
}
