import type { InlayError, Warning } from "../base.ts";
import type { Host } from "../host/host.ts";
import type { Reporter } from "../job/job.ts";
import { formatError, formatWarning } from "./report.ts";

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

export class StderrReporter implements Reporter {
  verbosity: "quiet" | "normal" | "verbose" = "normal";
  /** The drop-ins take no -W flags, so their warnings show no names. */
  showsNames = false;
  readonly #warned = new Set<string>();
  /** When the progress line may next be drawn. */
  #due = 0;
  #drawn = false;

  constructor(readonly host: Host) {}

  get #colour(): boolean {
    return !this.host.noColor && this.#isScreen;
  }

  /** Whether stderr understands control sequences. */
  get #isScreen(): boolean {
    return this.host.isTerminal("stderr") && this.host.variable("TERM") !== "dumb";
  }

  error(error: InlayError): void {
    this.#write(formatError(error, this.#colour));
  }

  warn(warning: Warning): void {
    const key = `${warning.span?.source.name}:${warning.span?.start}:${warning.message}`;
    if (this.verbosity === "quiet" || this.#warned.has(key)) return;
    this.#warned.add(key);
    this.#write(formatWarning(warning, this.#colour, this.showsNames));
  }

  notice(text: string): void {
    if (this.verbosity !== "quiet") this.#write(`inlay: ${text}\n`);
  }

  detail(text: string): void {
    if (this.verbosity === "verbose") this.notice(text);
  }

  progress(done: number, total: number): void {
    if (done === total) return this.#write("");
    const now = Date.now();
    if (done === 0) this.#due = now + PROGRESS_AFTER_MS;
    if (now < this.#due || this.verbosity === "quiet" || !this.#isScreen) return;
    this.#due = now + PROGRESS_EVERY_MS;
    this.#write(`inlay: ${done} of ${total} files`);
    this.#drawn = true;
  }

  /** Writes over the progress line, if there is one. */
  #write(text: string): void {
    if (this.#drawn || text) this.host.writeStderr(this.#drawn ? `\r\x1b[K${text}` : text);
    this.#drawn = false;
  }
}
