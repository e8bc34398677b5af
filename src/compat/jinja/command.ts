// What the command lines of the Jinja tools share.
import { type Flag, flag, parseArguments, type Style, usageError } from "../../cli/arguments.ts";
import { guard } from "../../cli/main.ts";
import { formatError } from "../../cli/report.ts";
import { InlayError } from "../../errors.ts";
import type { Host } from "../../host/host.ts";
import type { Reporter } from "../../job/job.ts";
import { repr } from "../../value/print.ts";
import { typeName, UndefinedError } from "../../value/types.ts";
import { ARGPARSE } from "../styles.ts";

export interface Command<State> {
  /** What follows "Usage:". */
  readonly usage: string;
  /** The text between the usage and the options. */
  readonly about: string;
  readonly flags: readonly Flag<State>[];
  /** How many positional arguments it takes at most. */
  readonly most: number;
  /** Python's argparse by default. */
  readonly style?: Style;
  readonly helpFlag?: string;
}

/** Ends the parsing of a command line with an answer for stdout. Without a text, that is the help. */
class Answer {
  constructor(readonly text?: string) {}
}

/** A flag that prints `text` and ends the run, whatever follows it. */
export function answering<State>(usage: string, help: string, text?: string): Flag<State> {
  return flag(usage, help, () => {
    throw new Answer(text);
  });
}

/** Applies the flags to `state` and gives the positionals, or nothing if a flag such as --help has been answered. */
export async function parseCommand<State>(
  { usage, about, flags, most, style = ARGPARSE, helpFlag = "-h --help" }: Command<State>,
  args: readonly string[],
  state: State,
  host: Host,
): Promise<string[] | undefined> {
  const all = [...flags, answering<State>(helpFlag, "Show this help")];
  const positionals: string[] = [];
  try {
    parseArguments(args, all, state, (argument) => positionals.push(argument), style);
  } catch (thrown) {
    if (!(thrown instanceof Answer)) throw thrown;
    const { describeFlags } = await import("../../cli/help.ts");
    print(host, thrown.text ?? `Usage: ${usage}\n\n${about}\n\nOptions:\n${describeFlags(all)}`);
    return undefined;
  }
  if (positionals.length > most) throw usageError(`unexpected argument "${positionals[most]}"`, `usage: ${usage}`);
  return positionals;
}

export function print(host: Host, text: string): void {
  host.writeStdout(new TextEncoder().encode(text));
}

/** The originals print no warnings about templates, and scripts may take anything on stderr for a failure. */
export function quietly(
  host: Host,
  command: (reporter: Reporter) => Promise<number>,
  exitCodeOf?: (error: InlayError) => number,
): Promise<number> {
  return guard(host, (reporter) => {
    reporter.verbosity = "quiet";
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
      host.writeStderr(formatError(error, false).replace(/^error:/gm, "Error:"));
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

/** The environment, for a tool that cannot work without it. */
export function environmentOf(host: Host): Map<string, string> {
  const env = host.orderedEnv();
  if (env) return env;
  throw new InlayError("permission", "cannot read the environment", { hint: "run Deno with --allow-env" });
}
