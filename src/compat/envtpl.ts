// envtpl: a template, the environment, and the deletion of the template.
import { flag } from "../cli/arguments.ts";
import { InlayError, type Source } from "../base.ts";
import type { Host } from "../host/host.ts";
import { Inputs } from "../job/inputs.ts";
import { runJob } from "../job/run.ts";
import { type Command, parseCommand } from "./shared/command.ts";
import { withPlainErrors } from "./shared/jinja/failures.ts";
import { folderLoader } from "./shared/jinja/loaders.ts";
import { stockJob, stockLibrary } from "./shared/jinja/stock.ts";
import { ARGPARSE } from "./shared/styles.ts";

interface Options {
  output?: string;
  lenient?: boolean;
  keep?: boolean;
}

const COMMAND: Command<Options> = {
  usage: "envtpl [-o FILE] [--allow-missing] [--keep-template] [INPUT]",
  about: "Renders a Jinja template with the environment. NAME.tpl becomes NAME, and is then deleted.\n" +
    "Without INPUT, it reads stdin and writes stdout.",
  style: ARGPARSE,
  most: 1,
  flags: [
    flag("-o --output-file FILE", "Write to FILE, or to stdout for -", (to, path) => to.output = path),
    flag("--allow-missing", "Print nothing for an undefined name", (to) => to.lenient = true),
    flag("--keep-template", "Do not delete INPUT", (to) => to.keep = true),
  ],
};

export function envtpl(args: readonly string[], host: Host): Promise<number> {
  return withPlainErrors(host, async (reporter) => {
    const options: Options = {};
    const positionals = await parseCommand(COMMAND, args, options, host);
    if (!positionals) return 0;
    const [path] = positionals;
    if (options.keep && !path) throw new InlayError("io", "--keep-template needs an input file");
    const target = options.output || (path ? outputFor(path, host) : "-");
    const output = target === "-" ? undefined : target;
    const job = stockJob({
      tasks: [{ input: new Inputs(host, undefined).template(path ? { path } : "stdin"), output }],
      environment: "below",
      options: { undefined: options.lenient ? "empty" : "error" },
      profile: {
        library: () => stockLibrary(["function:environment", "filter:from_json"]),
        loader: (inputs) =>
          folderLoader(inputs, path ? [host.paths.dirname(path)] : [], "stdin has no folder to search"),
        hooks: { finish: withLastNewline },
      },
    });
    await runJob(job, host, reporter);
    if (path && !options.keep && host.stat(path)?.kind === "file") {
      if (output === undefined || host.realPath(output) !== host.realPath(path)) host.remove(path);
    }
    return 0;
  });
}

function outputFor(path: string, host: Host): string {
  if (/.\.tpl$/s.test(host.paths.basename(path))) return path.slice(0, -".tpl".length);
  throw new InlayError("io", `the name of the input must end in .tpl, after the name of the output: "${path}"`, {
    hint: "or name the output with -o",
  });
}

function withLastNewline(text: string, template: Source): string {
  return /[\r\n]/.test(template.text.slice(-1)) && text !== "" && !text.endsWith("\n") ? `${text}\n` : text;
}
