// What the substitution tools' command lines share.
import { type Flag, flag, parseArguments, type Style } from "../../cli/arguments.ts";
import { InlayError } from "../../errors.ts";
import type { Host } from "../../host/host.ts";
import { decodeRaw, encodeText } from "../../text/encoding.ts";

export interface Request {
  readonly positionals: string[];
  /** What to print instead of running. */
  print?: "help" | "version";
}

export interface Command<State> {
  readonly usage: string;
  readonly summary: string;
  readonly flags: readonly Flag<State>[];
  readonly style?: Style;
  readonly version?: string;
}

export function helpFlag(): Flag<Request> {
  return flag("-h --help", "print this help", (request) => request.print ??= "help");
}

export function versionFlag(names: string): Flag<Request> {
  return flag(names, "print the version", (request) => request.print = "version");
}

export function parseCommand<State extends Request>(
  { flags, style }: Command<State>,
  args: readonly string[],
  request: NoInfer<State>,
  positional: (argument: string) => void = (argument) => request.positionals.push(argument),
): State {
  parseArguments(args, flags, request, positional, style);
  return request;
}

/** The help or the version, as `request` asks. */
export async function about<State>(command: Command<State>, { print }: Request): Promise<Uint8Array> {
  if (print === "version") return encodeText(`${command.version}\n`);
  const { describeFlags } = await import("../../cli/help.ts");
  return encodeText(`Usage: ${command.usage}\n\n${command.summary}\n\nOptions:\n${describeFlags(command.flags)}`);
}

export async function printAbout<State>(command: Command<State>, request: Request, host: Host): Promise<number> {
  host.writeStdout(await about(command, request));
  return 0;
}

/** The environment, with the very bytes of values that are not UTF-8 where the system shows them. */
export function environmentOf(host: Host): Map<string, string> {
  const env = host.orderedEnv();
  // Going on would blank every placeholder.
  if (!env) throw new InlayError("permission", "cannot read the environment: run Deno with --allow-env");
  // Deno leaves such a variable out, and the other runtimes put U+FFFD in it.
  for (const entry of host.os === "linux" ? rawEnvironment(host).split("\0") : []) {
    const equals = entry.indexOf("=");
    if (equals > 0 && !entry.isWellFormed()) env.set(entry.slice(0, equals), entry.slice(equals + 1));
  }
  return env;
}

function rawEnvironment(host: Host): string {
  try {
    return decodeRaw(host.readFile("/proc/self/environ"));
  } catch (error) {
    // There may be no /proc, and Deno shows it only under --allow-all.
    if (error instanceof InlayError) return "";
    throw error;
  }
}
