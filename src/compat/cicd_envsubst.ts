import { flag } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { decodeRaw } from "../text/encoding.ts";
import { type Command, parseCommand } from "./shared/command.ts";
import { environmentOf } from "./shared/environment.ts";
import { GO_FLAGS } from "./shared/styles.ts";
import { kindAt, PLACEHOLDER, rewrite } from "./shared/substitution/cicd_files.ts";
import { bytesFrom, NOTHING, type Scanner, scannerOf } from "./shared/substitution/scanner.ts";

interface Options {
  open: string;
  close: string;
  mask: string;
  envFile?: string;
}

const MASK = "[A-Z_0-9]*";

const COMMAND: Command<Options> = {
  usage: "cicd_envsubst [OPTIONS] PATH...",
  about: "Rewrites files and folders in place, with each {{NAME}} replaced from the environment.",
  flags: [
    flag("-p --prefix TEXT", "What opens a placeholder, in place of {{", (options, text) => options.open = text),
    flag("-s --suffix TEXT", "What closes it, in place of }}", (options, text) => options.close = text),
    flag("-m --regex-mask RE2", `What a name is, in place of ${MASK}`, (options, text) => options.mask = text),
    flag("-e --env-file FILE", "Values that win over the environment", (options, path) => options.envFile = path),
  ],
  style: GO_FLAGS,
};

export function cicdEnvsubst(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const { open, close } = PLACEHOLDER;
    const options: Options = { open, close, mask: MASK };
    const paths = await parseCommand(COMMAND, args, options, host);
    if (!paths) return 0;
    const scan = await scannerFor(options);
    const { envFile } = options;
    const overrides = envFile && kindAt(envFile, host) ? parseEnvFile(decodeRaw(host.readFile(envFile))) : [];
    const valueOf = bytesFrom(new Map([...environmentOf(host), ...overrides]));
    await rewrite(paths, scan, host, (path) => ({ name }) => {
      const value = valueOf(name);
      if (!value) reporter.warn({ name: "drop-in", message: `"${name}" is not set, so it becomes empty in "${path}"` });
      return value ?? NOTHING;
    });
    return 0;
  }, () => 1);
}

async function scannerFor({ open, close, mask }: Options): Promise<Scanner> {
  // Where a delimiter could pass for a part of the name, as in __NAME__, it takes a search to tell them apart.
  const isPlain = mask === MASK && /[^A-Z0-9_]/.test(open) && !/^[A-Z0-9_]/.test(close);
  if (isPlain) return scannerOf({ ...PLACEHOLDER, open, close });
  return (await import("./shared/substitution/mask.ts")).maskScanner(open, mask, close);
}

/** On each line the first `NAME=` counts, wherever it starts. */
export function parseEnvFile(text: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const line of text.split("\n")) {
    if (line.trimStart().startsWith("#")) continue;
    for (const { 0: word, index } of line.matchAll(/[A-Za-z_]\w*=?/g)) {
      if (!word.endsWith("=")) continue;
      values.set(word.slice(0, -1), strip(strip(line.slice(index + word.length).replace(/\r$/, ""), '"'), "'"));
      break;
    }
  }
  return values;
}

function strip(text: string, quote: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === quote) start++;
  while (end > start && text[end - 1] === quote) end--;
  return text.slice(start, end);
}
