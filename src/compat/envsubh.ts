import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { handlebarsWith } from "../syntax/handlebars/handlebars.ts";
import { encodeText } from "../text/encoding.ts";
import { parseCommand } from "./shared/command.ts";
import { fileCommand, type FileOptions, renderFile } from "./shared/substitution/envsub_files.ts";
import { renderBytes } from "./shared/substitution/render_bytes.ts";

const COMMAND = fileCommand({
  usage: "envsubh [OPTIONS] TEMPLATE [OUTPUT]",
  about: "Renders a Handlebars template with the environment as its context.",
  flags: [],
});

export function envsubh(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options: FileOptions = {};
    const paths = await parseCommand(COMMAND, args, options, host);
    if (!paths) return 0;
    const syntax = handlebarsWith((line) => host.writeStdout(encodeText(`${line}\n`)));
    const settings = { syntax: () => Promise.resolve(syntax) };
    return renderFile(paths, options, host, (bytes, name) => renderBytes(bytes, name, settings, host, reporter));
  }, () => 1);
}
