// What the command lines of all the replaced tools share.
import { type Flag, flag, parseArguments, usageError } from "../../cli/arguments.ts";
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { ToolStyle } from "./styles.ts";

/** A flag that prints `text` instead of running. */
type Answer = readonly [usage: string, help: string, text: string];

export interface Command<State> {
  /** What follows "Usage:". */
  readonly usage: string;
  /** The text between the usage and the options. */
  readonly about: string;
  readonly flags: readonly Flag<State>[];
  readonly style: ToolStyle;
  /** How many positional arguments it takes at most. */
  readonly most?: number;
  readonly answers?: readonly Answer[];
  readonly helpOnStderr?: boolean;
}

export function versionFlag(usage: string, version: string): Answer {
  return [usage, "Show the version", `${version}\n`];
}

/**
 * Applies the flags to `state` and gives the positionals, less those that `claim` takes. It gives nothing if a flag such
 * as --help has been answered.
 */
export async function parseCommand<State>(
  { usage, about, flags, style, most = Infinity, answers = [], helpOnStderr }: Command<State>,
  args: readonly string[],
  state: NoInfer<State>,
  host: Host,
  claim?: (word: string) => boolean,
): Promise<string[] | undefined> {
  // Help has no text yet.
  const asked: (string | undefined)[] = [];
  const all = [
    ...flags,
    ...answers.map(([names, help, text]) => flag<State>(names, help, () => asked.push(text))),
    flag<State>(style.helpFlag ?? "-h --help", "Show this help", () => asked.push(undefined)),
  ];
  const positionals: string[] = [];
  try {
    parseArguments(args, all, state, (word) => {
      if (!claim?.(word)) positionals.push(word);
    }, style);
  } catch (error) {
    if (!(error instanceof InlayError && style.answersAtOnce && asked.length > 0)) throw error;
  }
  if (asked.length > 0) {
    const text = (style.answersAtOnce ? asked[0] : asked.find(Boolean)) ??
      `Usage: ${usage}\n\n${about}\n\nOptions:\n${(await import("../../cli/help.ts")).describeFlags(all)}`;
    if (helpOnStderr) host.writeStderr(text);
    else print(host, text);
    return undefined;
  }
  if (positionals.length > most) throw usageError(`unexpected argument "${positionals[most]}"`, `usage: ${usage}`);
  return positionals;
}

export function print(host: Host, text: string): void {
  host.writeStdout(new TextEncoder().encode(text));
}
