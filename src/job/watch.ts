import { InlayError } from "../errors.ts";
import type { FileInfo, Host, Running } from "../host/host.ts";
import { Inputs } from "./inputs.ts";
import type { Job, Reporter } from "./job.ts";
import { deliver, produce } from "./stages.ts";

/** An editor's save is several changes in a row. */
const SETTLE_MS = 40;
/** Network file systems send no events, nor does a folder that is not there yet. */
const FILE_POLL_MS = 1000;
const REMOTE_POLL_MS = 5000;
const ENDING_SIGNALS: Record<string, number> = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

/** Renders whenever something that the last round read has changed, until a signal ends it. */
export async function watch(given: Job, host: Host, reporter: Reporter): Promise<number> {
  const job = { ...given, ifChanged: true };
  const command = job.exec && new Command(host, job.exec, reporter);
  await host.onSignal([...Object.keys(ENDING_SIGNALS), "SIGUSR1", "SIGUSR2"], (signal) => {
    const running = command?.forward(signal);
    if (signal in ENDING_SIGNALS) Promise.resolve(running).then(() => host.exit(128 + ENDING_SIGNALS[signal]));
  });
  let printed: Uint8Array | undefined;
  let succeeded = false;
  let lastFailure: string | undefined;
  for (;;) {
    const inputs = new Inputs(host, job.encoding);
    try {
      const results = (await produce(job, inputs, reporter)).filter(({ path, bytes }) => {
        return path !== undefined || !printed || printed.length !== bytes.length ||
          printed.some((byte, i) => byte !== bytes[i]);
      });
      const written = await deliver(results, job, inputs, reporter);
      const fresh = results.find(({ path }) => path === undefined)?.bytes;
      printed = fresh ?? printed;
      if (written.length > 0) {
        reporter.notice(`wrote ${written.length > 3 ? `${written.length} files` : written.join(", ")}`);
      }
      // A template that is its own output must not set off another round.
      for (const path of written) if (inputs.seen.delete(path)) inputs.look(path);
      if (written.length > 0 || fresh || !succeeded) command?.request();
      succeeded = true;
      lastFailure = undefined;
    } catch (error) {
      if (
        !(error instanceof InlayError) || (!succeeded && error.kind === "usage") ||
        inputs.seen.size === 0 && !inputs.remote
      ) throw error;
      if (error.message !== lastFailure) reporter.error(error);
      lastFailure = error.message;
    }
    if (await nextChange(inputs) === "file") lastFailure = undefined;
  }
}

function fingerprint(info: FileInfo | undefined): string {
  return info ? `${info.inode} ${info.mtime} ${info.size} ${info.mode}` : "";
}

/** Waits until a path differs from how the round found it. Folders are watched, so a save by renaming is seen. */
async function nextChange({ host, seen, remote }: Inputs): Promise<"file" | "poll"> {
  /** Gives `undefined` where a path cannot be looked at just now. */
  const tolerant = <T>(look: () => T): T | undefined => {
    try {
      return look();
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
    }
  };
  const folders = new Set<string>();
  for (const [path, info] of seen) {
    const real = info && tolerant(() => host.realPath(path));
    for (const each of real ? [path, real] : [path]) {
      folders.add(info?.kind === "folder" ? each : host.paths.dirname(each));
    }
  }
  let wake = (): void => {};
  const present = [...folders].filter((folder) => tolerant(() => host.stat(folder))?.kind === "folder");
  // Without events, as when the system is out of watches, the poll still finds every change.
  const stop = await host.watch(present, () => wake()).catch(() => undefined);
  const deadline = remote ? Date.now() + REMOTE_POLL_MS : Infinity;
  try {
    while (Date.now() < deadline) {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      for (const [path, info] of seen) {
        if (fingerprint(tolerant(() => host.stat(path))) !== fingerprint(info)) return "file";
      }
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, FILE_POLL_MS);
        wake = () => (clearTimeout(timer), resolve());
      });
    }
    return "poll";
  } finally {
    stop?.();
  }
}

/** The `--exec` command of a watch. Changes that come while it runs lead to one more run after it. */
class Command {
  #child: Running | undefined;
  #runs: Promise<void> | undefined;
  #wanted = false;
  #ending = false;

  constructor(readonly host: Host, readonly words: readonly string[], readonly reporter: Reporter) {}

  request(): void {
    this.#wanted = true;
    this.#runs ??= this.#runWhileWanted();
  }

  /** Passes a signal on, and gives the end of the run that got it. */
  forward(signal: string): Promise<void> | undefined {
    this.#ending ||= signal in ENDING_SIGNALS;
    this.#child?.kill(signal);
    return this.#runs;
  }

  async #runWhileWanted(): Promise<void> {
    const [program, ...args] = this.words;
    while (this.#wanted && !this.#ending) {
      this.#wanted = false;
      try {
        this.#child = await this.host.start(program, args);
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
