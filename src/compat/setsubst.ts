import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { GO_FLAGS } from "./styles.ts";
import { rewrite, SCAN } from "./substitution/cicd_files.ts";
import { type Command, helpFlag, printAbout } from "./substitution/command.ts";
import { bytesFrom } from "./substitution/scanner.ts";
import { parseWithSets, readSets, setFlag, type SetOptions } from "./substitution/sets.ts";

const COMMAND: Command<SetOptions> = {
  usage: "setsubst -s SET... PATH...",
  summary: "Rewrites files and folders in place, with each {{NAME}} replaced from the sets.",
  flags: [setFlag(), helpFlag()],
  style: GO_FLAGS,
};

export function setsubst(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options = parseWithSets(COMMAND, args, { positionals: [], sets: [] }, host);
    if (options.print) return await printAbout(COMMAND, options, host);
    const valueOf = bytesFrom(readSets(options, host));
    rewrite(options.positionals, SCAN, host, (path) => ({ name }) => {
      const value = valueOf(name);
      if (!value) reporter.warn({ message: `no set has "${name}", so it stays in "${path}"` });
      return value;
    });
    return 0;
  }, () => 1);
}
