// How the Jinja tools report.
import { guard } from "../../../cli/main.ts";
import { formatError } from "../../../cli/report.ts";
import { InlayError } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";
import type { Reporter } from "../../../job/job.ts";
import { repr, typeName, UndefinedError } from "../../../value/mod.ts";

/** The originals print no warnings about templates, and scripts may take anything on stderr for a failure. */
export function quietly(
  host: Host,
  command: (reporter: Reporter) => Promise<number>,
  exitCodeOf?: (error: InlayError) => number,
): Promise<number> {
  return guard(host, (reporter) => {
    reporter.options.verbosity = "quiet";
    return command(reporter);
  }, exitCodeOf);
}

/** As `quietly`, for a tool whose errors read `Error: text`. */
export function withPlainErrors(host: Host, command: (reporter: Reporter) => Promise<number>): Promise<number> {
  return quietly(host, async (reporter) => {
    try {
      return await command(reporter);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      for (const each of [error, ...error.others]) each.message = jinjaMessage(each);
      host.writeStderr(formatError(error).replace(/^error:/gm, "Error:"));
      return error.kind === "usage" ? 2 : 1;
    }
  });
}

/** An error's message, with an undefined name worded as Jinja2 has it. */
export function jinjaMessage(error: InlayError): string {
  const { key, owner } = error instanceof UndefinedError ? error.absence : {};
  if (key === undefined) return error.message;
  if (owner === undefined) return `${repr(key)} is undefined`;
  const holder = owner === null ? "None" : `${typeName(owner)} object`;
  return typeof key === "string"
    ? `'${holder}' has no attribute ${repr(key)}`
    : `${holder} has no element ${repr(key)}`;
}
