import { InlayError, keyOf, type Warning } from "../base.ts";
import type { Host } from "../host/host.ts";
import type { Reporter } from "../job/job.ts";
import { formatError, formatNotice, formatWarning, type MessageOptions, type ReportStyle } from "./report.ts";
import type { Level } from "./warning_flags.ts";

const PROGRESS_AFTER_MS = 1000;
const PROGRESS_EVERY_MS = 100;

/** Ends a run whose warnings count as errors. This error is not printed, as the warnings have been. */
class FatalWarnings extends InlayError {}

export class StderrReporter implements Reporter {
  readonly options: MessageOptions = {};
  levelOf: (name: string) => Level = () => "warning";
  readonly #warned = new Set<string>();
  readonly #failedOn = new Set<string>();
  #hasFatal = false;
  /** When the progress line may next be drawn. */
  #due = 0;
  #drawn = false;

  constructor(readonly host: Host) {}

  get #style(): ReportStyle {
    return { ...this.options, colour: !this.host.noColor && this.#isScreen };
  }

  /** Whether stderr understands control sequences. */
  get #isScreen(): boolean {
    return this.host.isTerminal("stderr") && this.host.variable("TERM") !== "dumb";
  }

  error(error: InlayError): void {
    if (!(error instanceof FatalWarnings)) this.#write(formatError(error, this.#style));
  }

  warn(warning: Warning): void {
    const level = this.levelOf(warning.name);
    // A round of --watch in which no file has changed fails again, but does not print the warning again.
    this.#hasFatal ||= level === "error";
    if (level === "off" || (level === "warning" && this.options.verbosity === "quiet")) return;
    const known = level === "error" ? this.#failedOn : this.#warned;
    if (known.has(keyOf(warning))) return;
    known.add(keyOf(warning));
    this.#write(formatWarning(warning, this.#style, level));
  }

  takeFatal(): InlayError | undefined {
    if (!this.#hasFatal) return undefined;
    this.#hasFatal = false;
    return new FatalWarnings("render", "a warning counts as an error");
  }

  forgetFailures(): void {
    this.#failedOn.clear();
  }

  notice(text: string): void {
    if (this.options.verbosity !== "quiet") this.#write(formatNotice(text, this.options));
  }

  detail(text: string): void {
    if (this.options.verbosity === "verbose") this.notice(text);
  }

  progress(done: number, total: number, stage?: string): void {
    if (done === total) return this.#write("");
    const now = Date.now();
    if (done === 0) this.#due = now + PROGRESS_AFTER_MS;
    if (now < this.#due || this.options.verbosity === "quiet" || !this.#isScreen) return;
    this.#due = now + PROGRESS_EVERY_MS;
    this.#write(`inlay: ${done} of ${total} files${stage ? ` ${stage}` : ""}`);
    this.#drawn = true;
  }

  /** Writes over the progress line, if there is one. */
  #write(text: string): void {
    if (this.#drawn || text) this.host.writeStderr(this.#drawn ? `\r\x1b[K${text}` : text);
    this.#drawn = false;
  }
}
