// What envsub and envsubh share: TEMPLATE, OUTPUT and the diff.
import { flag, usageError } from "../../../cli/arguments.ts";
import type { Host } from "../../../host/host.ts";
import { saveOutputs } from "../../../job/output/write.ts";
import { decodeRaw, encodeText } from "../../../text/encoding.ts";
import { type Command, versionFlag } from "../command.ts";
import { COMMANDER } from "../styles.ts";

export interface FileOptions {
  diff?: boolean;
}

/** The command, with the options that the two have in common after its own. */
export function fileCommand<State extends FileOptions>(
  own: Pick<Command<State>, "usage" | "about" | "flags">,
): Command<State> {
  const diff = flag<State>("-d --diff", "Print a diff of the template against the result", (to) => to.diff = true);
  return {
    usage: own.usage,
    about: `${own.about}\nWithout OUTPUT, TEMPLATE is overwritten. The word stdout means standard output.`,
    flags: [...own.flags, diff],
    style: COMMANDER,
    answers: [versionFlag("-V --version", "4.1.0")],
  };
}

/** Passes TEMPLATE through `render` to OUTPUT. */
export async function renderFile(
  [template, output]: readonly string[],
  { diff }: FileOptions,
  host: Host,
  render: (bytes: Uint8Array, name: string) => Uint8Array | Promise<Uint8Array>,
): Promise<number> {
  if (!template) throw usageError("name a template file", "--help shows the usage");
  const before = host.readFile(template);
  const bytes = await render(before, template);
  if (diff) host.writeStdout(await diffOf(before, bytes, !host.noColor && host.isTerminal("stdout")));
  const path = output || template;
  if (output === "stdout") host.writeStdout(bytes);
  else await saveOutputs(host, [{ path, bytes }], { ifChanged: path === template });
  return 0;
}

const [RED, GREEN, GREY] = [31, 32, 90];

async function diffOf(before: Uint8Array, after: Uint8Array, colour: boolean): Promise<Uint8Array> {
  const paint = (code: number, text: string): string => colour ? `\x1b[${code}m${text}\x1b[39m` : text;
  const [old, made] = [before, after].map(decodeRaw);
  if (old === made) return encodeText(paint(GREY, "no difference"));
  const runs = (await import("../../../job/modes/diff.ts")).lineRuns(old, made).map(({ value, added, removed }) => {
    if (!added && !removed) return paint(GREY, value);
    return paint(added ? GREEN : RED, (added ? "+" : "-") + value.replace(/\n(?!$)/g, "\n "));
  });
  return encodeText(runs.join(""));
}
