import { InlayError } from "../../base.ts";
import type { Host, Running } from "../../host/host.ts";
import type { Reporter } from "../job.ts";

/** The `--exec` command of a watch. Changes that come while it runs lead to one more run after it. */
export class Command {
  #child: Running | undefined;
  #starting: Promise<Running> | undefined;
  #runs: Promise<void> | undefined;
  /** Whether the running command would be ended if this process died. */
  #isTethered = false;
  #wanted = false;
  #ending: string | undefined;

  constructor(readonly host: Host, readonly words: readonly string[], readonly reporter: Reporter) {}

  /** Whether a run is under way. */
  get isRunning(): boolean {
    return this.#runs !== undefined;
  }

  /** Whether this process may die without leaving the command running. */
  async mayBeLeft(): Promise<boolean> {
    await this.#starting?.catch(() => {});
    return !this.#child || this.#isTethered;
  }

  request(): void {
    this.#wanted = true;
    this.#runs ??= this.#runWhileWanted();
  }

  forward(signal: string): void {
    this.#child?.forward(signal);
  }

  /** Forwards a last signal to the running command, and waits for it to exit. */
  async end(signal: string): Promise<void> {
    this.#ending = signal;
    this.forward(signal);
    await this.#runs;
  }

  async #runWhileWanted(): Promise<void> {
    const [program, ...args] = this.words;
    while (this.#wanted && !this.#ending) {
      this.#wanted = false;
      try {
        this.#child = await (this.#starting = this.host.start(program, args));
        this.#isTethered = this.#child.tether();
        if (this.#ending) this.#child.kill(this.#ending);
        const { status, error } = await this.#child.result;
        if (error) throw error;
        if (status !== 0 && !this.#ending) this.reporter.notice(`${program} ended with status ${status}`);
      } catch (error) {
        if (!(error instanceof InlayError)) throw error;
        this.reporter.error(error);
      }
      this.#child = undefined;
    }
    this.#runs = undefined;
  }
}
