// j2cli 0.3.12: a template, and data from one file or from the environment.
import { flag, usageError } from "../../cli/arguments.ts";
import type { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import { runJob } from "../../job/run.ts";
import { type Dict, dictEntries, dictFrom, UndefinedError } from "../../value/mod.ts";
import { type Command, parseCommand, versionFlag } from "../command.ts";
import { environmentOf } from "../environment.ts";
import { quietly } from "../jinja/failures.ts";
import { ARGPARSE } from "../styles.ts";
import { type Format, formatOf, FORMATS, readData } from "./data.ts";
import { jobOf, newSetup } from "./setup.ts";
import type { Modules } from "./modules.ts";

interface Options extends Modules {
  format?: Format;
  importEnv?: string;
  output?: string;
  lenient?: boolean;
}

const COMMAND: Command<Options> = {
  usage: "j2 [OPTIONS] TEMPLATE [DATA]",
  about: "Renders a Jinja template. DATA is a file, or - for stdin. Without it, the data is the environment.",
  style: ARGPARSE,
  most: 2,
  flags: [
    flag("-f --format FORMAT", "The format of the data; ? goes by the file's ending", (to, name) => {
      to.format = name === "?" ? undefined : name as Format;
    }, { choices: ["?", ...FORMATS] }),
    flag("-e --import-env VAR", "Add the environment as VAR, or at the top if VAR is empty", (to, name) => {
      to.importEnv = name;
    }),
    flag("-o FILE", "Write to FILE, not stdout", (to, path) => to.output = path),
    flag("--undefined", "Print nothing for an undefined name", (to) => to.lenient = true),
    flag("--filters MODULE...", "Make a filter of each exported function", (to, path) => to.filters.push(path), {
      takes: "many",
    }),
    flag("--tests MODULE...", "Make a test of each exported function", (to, path) => to.tests.push(path), {
      takes: "many",
    }),
    flag("--customize MODULE", "Run the hooks that MODULE exports", (to, path) => to.customize = path),
  ],
  answers: [versionFlag("-v --version", "j2cli 0.3.12, Jinja2 3.1.6")],
};

export function j2(args: readonly string[], host: Host): Promise<number> {
  return quietly(host, async (reporter) => {
    const options: Options = { filters: [], tests: [] };
    const positionals = await parseCommand(COMMAND, args, options, host);
    if (!positionals) return 0;
    const [path, dataPath] = positionals;
    if (path === undefined) throw usageError("name a template", `usage: ${COMMAND.usage}`);
    const format = options.format ?? formatOf(dataPath);
    const fromProcess = format === "env" && dataPath === undefined;
    const data = fromProcess ? environmentOf(host) : await readData(dataPath ?? "-", format, host);

    const inputs = new Inputs(host, undefined);
    const setup = newSetup(withEnvironment(data, options.importEnv, host), options.lenient ? "empty" : "error");
    if (options.customize || options.filters.length > 0 || options.tests.length > 0) {
      await (await import("./modules.ts")).applyModules(options, setup, inputs);
    }
    const template = inputs.template({ path });
    const tasks = [{ input: template, output: options.output || undefined }];
    try {
      return await runJob(jobOf(setup, tasks), host, reporter);
    } catch (error) {
      if (fromProcess && error instanceof UndefinedError && !host.isTerminal("stdin")) mentionStdin(error, path);
      throw error;
    }
  }, () => 1);
}

function withEnvironment(data: Dict, name: string | undefined, host: Host): Dict {
  if (name === undefined) return data;
  const env = environmentOf(host);
  return dictFrom([...dictEntries(data), ...name === "" ? env : [[name, env] as const]]);
}

function mentionStdin(error: InlayError, template: string): void {
  const advice = `the data is the environment; to read it from stdin, add a dash: j2 ${template} -`;
  error.hint = error.hint ? `${error.hint}\n${advice}` : advice;
}
