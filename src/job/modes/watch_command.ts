import { InlayError } from "../../base.ts";
import type { Host, Running } from "../../host/host.ts";
import type { Reporter } from "../job.ts";

/** The `--exec` command of a watch. Changes that come while it runs lead to one more run after it. */
export class Command {
  #child: Running | undefined;
  #runs: Promise<void> | undefined;
  #wanted = false;
  #ending: string | undefined;

  constructor(readonly host: Host, readonly words: readonly string[], readonly reporter: Reporter) {}

  request(): void {
    this.#wanted = true;
    this.#runs ??= this.#runWhileWanted();
  }

  forward(signal: string): void {
    this.#child?.kill(signal);
  }

  /** Passes on a last signal, and waits for the run that got it. */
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
        this.#child = await this.host.start(program, args);
        if (this.#ending) this.forward(this.#ending);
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
