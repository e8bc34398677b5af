// e2j2 0.7.0: each template in some folders, and an environment whose values may be tags.
import { InlayError, placeOf } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { parseCommand } from "../shared/command.ts";
import { quietly } from "../shared/jinja/failures.ts";
import { checkUsage, COMMAND, type Given, type Options, optionsOf } from "./options.ts";
import { Round } from "./round.ts";

export function e2j2(args: readonly string[], host: Host): Promise<number> {
  return quietly(host, async (reporter) => {
    const given: Given = {};
    if (!await parseCommand(COMMAND, args, given, host)) return 0;
    checkUsage(given, host);
    let options: Options;
    try {
      options = optionsOf(given, host);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      const { message, span, hint } = error;
      host.writeStderr(
        `E2J2 configuration error: ${[message, span && placeOf(span), hint].filter(Boolean).join("; ")}\n`,
      );
      return 1;
    }
    if (options.watchlist) return (await import("./watch.ts")).watch(options.watchlist, options, host, reporter);
    const round = await Round.start(options, host, reporter);
    const rendered = await round.renderAll(options.noop === true);
    return await round.runCommand(rendered && !options.noop) && rendered ? 0 : 1;
  });
}
