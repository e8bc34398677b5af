import { usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import { failure, systemError } from "../host/failure.ts";
import type { Host } from "../host/host.ts";
import { GO_FLAGS } from "./styles.ts";
import { filesUnder, SCAN, writeEach } from "./substitution/cicd_files.ts";
import {
  type Command,
  environmentOf,
  helpFlag,
  parseCommand,
  printAbout,
  type Request,
} from "./substitution/command.ts";
import { namesIn } from "./substitution/scanner.ts";

const COMMAND: Command<Request> = {
  usage: "envmake DEST PATH...",
  summary: "Writes DEST with a NAME=value line for each {{NAME}} in the files and folders, from the environment.",
  flags: [helpFlag()],
  style: GO_FLAGS,
};

export function envmake(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async () => {
    const request = parseCommand(COMMAND, args, { positionals: [] });
    if (request.print) return await printAbout(COMMAND, request, host);
    const [destination, ...paths] = request.positionals;
    if (destination === undefined) throw usageError(`name the file to write: ${COMMAND.usage}`);
    for (const path of paths) if (!host.lstat(path)) throw failure("read", path, systemError("ENOENT"));
    const names = new Set(filesUnder(paths, host).flatMap((path) => namesIn(SCAN, host.readFile(path))));
    const env = environmentOf(host);
    const lines = [...names].sort().map((name) => `${name}=${env.get(name) ?? `{{${name}}}`}\n`);
    writeEach([destination], lines.join(""), host);
    return 0;
  }, () => 1);
}
