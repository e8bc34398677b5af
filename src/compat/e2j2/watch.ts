// e2j2's --watchlist.
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Reporter } from "../../job/job.ts";
import { equals, type Value } from "../../value/mod.ts";
import type { Options } from "./options.ts";
import { Round } from "./round.ts";
import { resolveVariables } from "./tags.ts";

/** An interrupt is the usual way to end the watch. */
const EXIT_CODES: Record<string, number> = { SIGINT: 0, SIGTERM: 143, SIGHUP: 129 };

/** Runs one round at a time until a signal ends it. */
export async function watch(names: string[], options: Options, host: Host, reporter: Reporter): Promise<number> {
  let exitCode: number | undefined;
  let commandRuns = false;
  // The command gets the signal too, and is waited for.
  await host.onSignal(Object.keys(EXIT_CODES), (signal) => {
    exitCode = EXIT_CODES[signal];
    if (!commandRuns) host.exit(exitCode);
  });

  async function apply(withCommand: boolean): Promise<void> {
    host.writeStderr("Changes detected, testing templates:\n");
    const round = await Round.start(options, host, reporter);
    try {
      if (!await round.renderAll(true) || options.noop) return;
      host.writeStderr("Applying changes:\n");
      const written = await round.renderAll(false);
      commandRuns = true;
      await round.runCommand(written && withCommand);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      reporter.error(error);
    } finally {
      commandRuns = false;
    }
  }

  let last: Value | undefined;
  for (;;) {
    const { values } = await resolveVariables(names, options, host);
    if (last === undefined || !equals(values, last)) await apply(last !== undefined || options.initial_run === true);
    if (exitCode !== undefined) return exitCode;
    last = values;
    const seconds = 1 + Math.floor(Math.random() * (options.splay || 1));
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}
