// What j2 and jinjanate share: a template, and data from one file or from the environment.
import { flag, usageError } from "../../cli/arguments.ts";
import { StderrReporter } from "../../cli/reporter.ts";
import type { ReadOptions } from "../../data/formats/reading.ts";
import { InlayError, type Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import { runJob } from "../../job/run.ts";
import { type Dict, dictEntries, dictFrom, UndefinedError, type Value } from "../../value/mod.ts";
import { type Command, parseCommand, versionFlag } from "../shared/command.ts";
import { environmentOf } from "../shared/environment.ts";
import { dataSource, readIni, readJson } from "../shared/jinja/data.ts";
import { quietly } from "../shared/jinja/failures.ts";
import { jobOf, newSetup } from "../shared/jinja/setup.ts";
import { ARGPARSE } from "../shared/styles.ts";
import { listNameOf, variablesOf } from "./format_options.ts";
import type { Modules } from "./modules.ts";

const FORMATS = ["ini", "json", "yaml", "env"] as const;
type Format = typeof FORMATS[number];

interface Options extends Modules {
  format?: Format;
  readonly formatOptions: string[];
  importEnv?: string;
  output?: string;
  lenient?: boolean;
  quiet?: boolean;
}

/** All in which the two tools differ. */
export interface Variant {
  readonly name: string;
  readonly version: string;
  /** Whether --filters and --tests take each word up to the next option, or only one. */
  readonly takesModules?: "many";
  /** The built-ins that it has besides Jinja2's and `env`, as `kind:name`. */
  readonly added: readonly string[];
  readonly readEnv: (source: Source, options: ReadOptions) => Dict;
  readonly readYaml: (source: Source) => Promise<Value>;
  readonly exitCodeOf: (error: InlayError) => number;
  /** Whether to warn that stdin is a pipe or a file, when the data is the environment. */
  readonly warnsOfPipe: (options: Options) => boolean;
}

function commandOf({ name, version, takesModules: takes }: Variant): Command<Options> {
  const modules = takes ? "MODULE..." : "MODULE";
  return {
    usage: `${name} [OPTIONS] TEMPLATE [DATA]`,
    about: "Renders a Jinja template. DATA is a file, or - for stdin. Without it, the data is the environment.",
    style: ARGPARSE,
    most: 2,
    flags: [
      flag("-f --format FORMAT", "The format of the data; ? goes by the file's ending", (to, format) => {
        to.format = format === "?" ? undefined : format as Format;
      }, { choices: ["?", ...FORMATS] }),
      flag("--format-option OPTION", "Name a list: array-name=VAR for JSON, sequence-name=VAR for YAML", (to, text) => {
        to.formatOptions.push(text);
      }),
      flag("-e --import-env VAR", "Add the environment as VAR, or at the top if VAR is empty", (to, variable) => {
        to.importEnv = variable;
      }),
      flag("-o --output-file FILE", "Write to FILE, not stdout", (to, path) => to.output = path),
      flag("--undefined", "Print nothing for an undefined name", (to) => to.lenient = true),
      flag("--quiet", "Do not warn that stdin goes unread", (to) => to.quiet = true),
      flag(`--filters ${modules}`, "Make a filter of each exported function", (to, path) => to.filters.push(path), {
        takes,
      }),
      flag(`--tests ${modules}`, "Make a test of each exported function", (to, path) => to.tests.push(path), { takes }),
      flag("--customize MODULE", "Run the hooks that MODULE exports", (to, path) => to.customize = path),
    ],
    answers: [versionFlag("-v --version", `${version}, Jinja2 3.1.6`)],
  };
}

export function runVariant(variant: Variant, args: readonly string[], host: Host): Promise<number> {
  return quietly(host, async (reporter) => {
    const command = commandOf(variant);
    const options: Options = { filters: [], tests: [], formatOptions: [] };
    const positionals = await parseCommand(command, args, options, host);
    if (!positionals) return 0;
    const [path, dataPath] = positionals;
    if (path === undefined) throw usageError("name a template", `usage: ${command.usage}`);
    const format = options.format ?? formatOf(dataPath);
    const listName = listNameOf(options.formatOptions, format);
    const source = format === "env" && dataPath === undefined ? undefined : dataSource(dataPath ?? "-", host);
    const data = source
      ? variablesOf(await read(source, format, variant, host), source, format, listName)
      : environmentOf(host);

    const inputs = new Inputs(host, undefined);
    const setup = newSetup(withEnvironment(data, options.importEnv, host), options.lenient ? "empty" : "error");
    setup.added.push("function:env", "filter:env", ...variant.added);
    if (options.customize || options.filters.length > 0 || options.tests.length > 0) {
      await (await import("./modules.ts")).applyModules(options, setup, inputs);
    }
    const tasks = [{ input: inputs.template({ path }), output: options.output || undefined }];
    const addDash = `to read it from stdin, add a dash: ${variant.name} ${path} -`;
    const code = await runJob(jobOf(setup, tasks), host, reporter).catch((error) => {
      if (!source && error instanceof UndefinedError && !host.isTerminal("stdin")) {
        error.hint = `${error.hint ? `${error.hint}\n` : ""}the data is the environment; ${addDash}`;
      }
      throw error;
    });
    if (!source && !options.quiet && variant.warnsOfPipe(options) && isStdinUnread(path, host)) {
      new StderrReporter(host).warn({
        name: "drop-in",
        message: "stdin is a pipe or a file, but the data is the environment",
        hint: `${addDash}\nif the environment is meant, give --quiet`,
      });
    }
    return code;
  }, variant.exitCodeOf);
}

function formatOf(path = "-"): Format {
  const ending = path === "-" ? "env" : /\.(ini|json|ya?ml|env)$/.exec(path)?.[1];
  if (ending) return ending === "yml" ? "yaml" : ending as Format;
  throw new InlayError("data", `cannot tell the format of "${path}"`, {
    hint: "name it with -f; --help lists the formats",
  });
}

function read(source: Source, format: Format, { readEnv, readYaml }: Variant, host: Host): Value | Promise<Value> {
  if (format !== "env") return { ini: readIni, json: readJson, yaml: readYaml }[format](source);
  // The original reports a line that it skips even under --quiet.
  const reporter = new StderrReporter(host);
  let env: Map<string, string> | undefined;
  return readEnv(source, {
    env: { get: (name) => (env ??= environmentOf(host)).get(name) },
    warn: (warning) => reporter.warn(warning),
  });
}

function withEnvironment(data: Dict, name: string | undefined, host: Host): Dict {
  if (name === undefined) return data;
  const env = environmentOf(host);
  return dictFrom([...dictEntries(data), ...name === "" ? env : [[name, env] as const]]);
}

/** Whether stdin may hold data. To look would wait on a pipe that nobody writes to, or take a later command's input. */
function isStdinUnread(template: string, host: Host): boolean {
  return host.stdinKind() === "data" && !/^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/0)$/.test(template);
}
