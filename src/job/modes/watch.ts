import { InlayError } from "../../base.ts";
import { sameBytes } from "../../host/bytes.ts";
import { codeOf } from "../../host/failure.ts";
import type { FileInfo, Host } from "../../host/host.ts";
import { forwardedSignals } from "../../host/process.ts";
import { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import { deliver, produce } from "../pipeline.ts";
import { Command } from "./watch_command.ts";

/** An editor's save is several changes in a row. */
const SETTLE_MS = 40;
/** A file that never comes to rest is read all the same after this many pauses. */
const MOST_SETTLING = 25;
/** Network file systems send no events, nor does a folder that is not there yet. */
const FILE_POLL_MS = 1000;
const REMOTE_POLL_MS = 5000;
const ENDING_SIGNALS: Record<string, number> = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

/** Renders whenever something that the last round read has changed, until a signal ends it. */
export async function watch(job: Job, host: Host, reporter: Reporter): Promise<never> {
  const command = job.exec && new Command(host, job.exec, reporter);
  await host.onSignal(command ? forwardedSignals() : Object.keys(ENDING_SIGNALS), async (signal) => {
    if (!(signal in ENDING_SIGNALS)) return command?.forward(signal);
    await command?.end(signal);
    host.exit(128 + ENDING_SIGNALS[signal]);
  });
  try {
    return await rounds({ ...job, ifChanged: true }, host, reporter, () => command?.request());
  } finally {
    await command?.end("SIGTERM");
  }
}

async function rounds(job: Job, host: Host, reporter: Reporter, onChange: () => void): Promise<never> {
  let printed: Uint8Array | undefined;
  let succeeded = false;
  let lastFailure: string | undefined;
  for (;;) {
    const inputs = new Inputs(host, job.encoding);
    let unwritten = false;
    try {
      const results = (await produce(job, inputs, reporter).finally(() => refusePipes(inputs)))
        .filter(({ path, bytes }) => path !== undefined || !printed || !sameBytes(printed, bytes));
      unwritten = true;
      const written = await deliver(results, job, inputs, reporter);
      unwritten = false;
      const fresh = results.find(({ path }) => path === undefined)?.bytes;
      printed = fresh ?? printed;
      if (written.length > 0) {
        reporter.notice(`wrote ${written.length > 3 ? `${written.length} files` : written.join(", ")}`);
        ignoreOwnWrites(written, inputs);
      }
      if (written.length > 0 || fresh || !succeeded) onChange();
      succeeded = true;
      lastFailure = undefined;
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      // No change to a file would mend these.
      if (!succeeded && (error.kind === "usage" || codeOf(error) === "NotCapable")) throw error;
      if (inputs.seen.size === 0 && !inputs.remote) throw error;
      if (error.message !== lastFailure) reporter.error(error);
      lastFailure = error.message;
    }
    // No event tells when a full disk has room again.
    const patience = inputs.remote ? REMOTE_POLL_MS : unwritten ? FILE_POLL_MS : Infinity;
    if (await nextChange(inputs, patience)) lastFailure = undefined;
  }
}

/** A second round would find a pipe empty, and render without its data. */
function refusePipes({ seen }: Inputs): void {
  for (const [path, info] of seen) {
    if (info?.kind !== "other" || path === "/dev/null") continue;
    throw new InlayError("usage", `--watch cannot follow "${path}", which can be read only once`, {
      hint: "name a file instead",
    });
  }
}

/** An input that is also an output, by whatever name, must not set off another round. */
function ignoreOwnWrites(written: readonly string[], inputs: Inputs): void {
  const real = (path: string): string | undefined => tolerant(() => inputs.host.realPath(path));
  const outputs = new Set(written.map(real));
  for (const [path, info] of [...inputs.seen]) {
    if (!info || !outputs.has(real(path) ?? path)) continue;
    inputs.seen.delete(path);
    inputs.look(path);
  }
}

/** Gives `undefined` where a path cannot be looked at just now. */
function tolerant<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
  }
}

function fingerprint(info: FileInfo | undefined): string {
  return info ? `${info.inode} ${info.mtime} ${info.size} ${info.mode}` : "";
}

/**
 * Waits until a path differs from how the round found it and has come to rest, or for `patience`. Gives whether one
 * does. Folders are watched, so a save by renaming is seen.
 */
async function nextChange({ host, seen }: Inputs, patience: number): Promise<boolean> {
  const folders = new Set<string>();
  for (const [path, info] of seen) {
    const real = info && tolerant(() => host.realPath(path));
    for (const each of real ? [path, real] : [path]) {
      folders.add(info?.kind === "folder" ? each : host.paths.dirname(each));
    }
  }
  const found = [...seen.values()].map(fingerprint).join();
  const afterPause = async (): Promise<string> => {
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    return [...seen.keys()].map((path) => fingerprint(tolerant(() => host.stat(path)))).join();
  };
  let wake = (): void => {};
  const present = [...folders].filter((folder) => tolerant(() => host.stat(folder))?.kind === "folder");
  // Without events, as when the system is out of watches, the poll still finds every change.
  const stop = await host.watch(present, () => wake()).catch(() => undefined);
  try {
    for (const deadline = Date.now() + patience; Date.now() < deadline;) {
      let now = await afterPause();
      if (now !== found) {
        for (let last = found, pauses = 0; now !== last && pauses < MOST_SETTLING; pauses++) {
          [last, now] = [now, await afterPause()];
        }
        return true;
      }
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, FILE_POLL_MS);
        wake = () => (clearTimeout(timer), resolve());
      });
    }
    return false;
  } finally {
    stop?.();
  }
}
