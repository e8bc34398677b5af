import { usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import { failure, systemError } from "../host/failure.ts";
import type { Host } from "../host/host.ts";
import { type Command, parseCommand } from "./shared/command.ts";
import { environmentOf } from "./shared/environment.ts";
import { GO_FLAGS } from "./shared/styles.ts";
import { filesUnder, SCAN, writeEach } from "./shared/substitution/cicd_files.ts";
import { namesIn } from "./shared/substitution/scanner.ts";

const COMMAND: Command<undefined> = {
  usage: "envmake DEST PATH...",
  about: "Writes DEST with a NAME=value line for each {{NAME}} in the files and folders, from the environment.",
  flags: [],
  style: GO_FLAGS,
};

export function envmake(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async () => {
    const words = await parseCommand(COMMAND, args, undefined, host);
    if (!words) return 0;
    const [destination, ...paths] = words;
    if (destination === undefined) throw usageError(`name the file to write: ${COMMAND.usage}`);
    for (const path of paths) if (!host.lstat(path)) throw failure("read", path, systemError("ENOENT"));
    const names = new Set(filesUnder(paths, host).flatMap((path) => namesIn(SCAN, host.readFile(path))));
    const env = environmentOf(host);
    const lines = [...names].sort().map((name) => `${name}=${env.get(name) ?? `{{${name}}}`}\n`);
    await writeEach([destination], lines.join(""), host);
    return 0;
  }, () => 1);
}
