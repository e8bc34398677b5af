import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import type { Command } from "./shared/command.ts";
import { GO_FLAGS } from "./shared/styles.ts";
import { rewrite, SCAN } from "./shared/substitution/cicd_files.ts";
import { bytesFrom } from "./shared/substitution/scanner.ts";
import { parseWithSets, readSets, setFlag, type SetOptions } from "./shared/substitution/sets.ts";

const COMMAND: Command<SetOptions> = {
  usage: "setsubst -s SET... PATH...",
  about: "Rewrites files and folders in place, with each {{NAME}} replaced from the sets.",
  flags: [setFlag()],
  style: GO_FLAGS,
};

export function setsubst(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options: SetOptions = { sets: [] };
    const paths = await parseWithSets(COMMAND, args, options, host);
    if (!paths) return 0;
    const valueOf = bytesFrom(readSets(options, host));
    await rewrite(paths, SCAN, host, (path) => ({ name }) => {
      const value = valueOf(name);
      if (!value) reporter.warn({ name: "drop-in", message: `no set has "${name}", so it stays in "${path}"` });
      return value;
    });
    return 0;
  }, () => 1);
}
