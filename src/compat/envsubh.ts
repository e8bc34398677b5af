import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { handlebarsWith } from "../syntax/handlebars/handlebars.ts";
import { encodeText } from "../text/encoding.ts";
import { type Command, parseCommand, printAbout } from "./substitution/command.ts";
import { ABOUT_OUTPUT, ENVSUB_VERSION, fileFlags, type FileOptions, renderFile } from "./substitution/envsub_files.ts";
import { renderBytes } from "./substitution/render_bytes.ts";

const COMMAND: Command<FileOptions> = {
  usage: "envsubh [OPTIONS] TEMPLATE [OUTPUT]",
  summary: `Renders a Handlebars template with the environment as its context.\n${ABOUT_OUTPUT}`,
  flags: fileFlags(),
  version: ENVSUB_VERSION,
};

export function envsubh(args: readonly string[], host: Host): Promise<number> {
  return guard(host, (reporter) => {
    const options = parseCommand(COMMAND, args, { positionals: [] });
    if (options.print) return printAbout(COMMAND, options, host);
    const syntax = handlebarsWith((line) => host.writeStdout(encodeText(`${line}\n`)));
    const settings = { syntax: () => Promise.resolve(syntax) };
    return renderFile(options, host, (bytes, name) => renderBytes(bytes, name, settings, host, reporter));
  }, () => 1);
}
