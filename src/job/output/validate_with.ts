// --validate-with: another program judges each finished file before it replaces anything.
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { tailOf } from "./temporaries.ts";
import { type Output, type Progress, type StagedOutputs, writeOutputs } from "./write.ts";

const PIECE = /'([^']*)'|"((?:[^"\\]|\\[^])*)"|\\([^])|([^\s'"\\]+)|(\s+)|[^]/gy;

/** The validator ran and rejected a file. Another try with the same files would be refused too. */
export class Refusal extends InlayError {}

/** Splits a command into its program and arguments. Quotes and backslashes work as in a shell; nothing else does. */
export function wordsOf(command: string): string[] {
  const refuse = (problem: string, hint: string): never => {
    throw new InlayError("usage", `the command of --validate-with ${problem}`, { hint });
  };
  const words: (string | undefined)[] = [undefined];
  for (const [, single, double, escaped, bare, space] of command.matchAll(PIECE)) {
    if (space) words.push(undefined);
    else if (/^(?:\|\|?|&&?|;|\d?>.*|<.*)$/.test(bare ?? "")) {
      refuse(`has "${bare}", but runs without a shell`, `for a shell, write: sh -c '… "$1"' - %s`);
    } else {
      const piece = single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? bare;
      words.push((words.pop() ?? "") + (piece ?? refuse("has a quote that is never closed", "close it")));
    }
  }
  if (!command.includes("%s")) refuse("has no %s", "write %s where the name of the file goes: 'nginx -t -c %s'");
  return words.filter((word) => word !== undefined);
}

/** Runs `command` on each of the staged files that is `wanted`, and fails at the first that it refuses. */
export async function validateWith(
  command: string,
  { files }: StagedOutputs,
  wanted: (output: Output) => boolean,
  host: Host,
  progress: Progress,
): Promise<void> {
  const words = wordsOf(command);
  const due = files.filter(({ output }) => wanted(output));
  for (const [index, { output, temporary }] of due.entries()) {
    const path = host.paths.resolve(
      host.cwd(),
      temporary === undefined ? spareCopy(output, host) : host.realPath(temporary),
    );
    const [program, ...args] = words.map((word) => word.replaceAll("%s", () => path));
    const { status, error, stdout, stderr } = await host.run(program, args, { capture: true })
      .finally(() => {
        if (temporary === undefined) host.remove(path);
      });
    if (error) throw error;
    progress(index + 1, due.length, "validated");
    if (status === 0) continue;
    const said = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trimEnd()).filter(Boolean);
    throw new Refusal("render", `"${command}" refused the new "${output.path}", with status ${status}`, {
      hint: [...said.map((text) => text.replaceAll(path, () => output.path)), "nothing was replaced"].join("\n"),
    });
  }
}

/** Writes a private copy to the system's temporary folder, for an output whose own folder cannot hold one. */
function spareCopy({ bytes, path: original }: Output, host: Host): string {
  const folder = host.variable("TMPDIR") || host.variable("TEMP") || "/tmp";
  const name = tailOf(host.paths.basename(original));
  const path = host.paths.join(folder, `.inlay-${Math.random().toString(36).slice(2)}-${name}`);
  writeOutputs(host, [{ path, bytes, mode: 0o600 }]);
  return path;
}
