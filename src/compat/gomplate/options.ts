// gomplate's command line: that of 0.5, which had only -d, and that of today.
import { type Flag, flag, parseArguments, usageError } from "../../cli/arguments.ts";
import { ifPossible, InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { type Command, parseCommand, versionFlag } from "../shared/command.ts";
import { GO_FLAG, type ToolStyle } from "../shared/styles.ts";
import {
  isMode,
  type ListName,
  merged,
  MISSING_KEY_MODES,
  MODE_HINT,
  type Settings,
  type TextName,
} from "./settings.ts";

export interface Options extends Settings {
  /** Whether the call is one that gomplate 0.5 takes. It then gets that release's results. */
  isOld: boolean;
  verbose?: boolean;
  config?: string;
}

function list(usage: string, help: string, name: ListName): Flag<Options> {
  return flag(usage, help, (options, text) => options[name].push(...options.isOld ? [text] : text.split(",")));
}

function single(usage: string, help: string, name: TextName | "config", choices?: readonly string[]): Flag<Options> {
  return flag(usage, help, (options, text) => options[name] = text, { choices });
}

const CONFIG_FILE = ".gomplate.yaml";
const DATASOURCE = list("-d --datasource SOURCE", "ALIAS=PATH, ALIAS=URL or ALIAS.EXT; repeatable", "sources");

const FLAGS: readonly Flag<Options>[] = [
  DATASOURCE,
  list("-c --context SOURCE", "A datasource that is also .ALIAS; the alias . makes it dot itself", "contexts"),
  list("-f --file FILE", "A template, or - for stdin; repeatable", "files"),
  single("-i --in TEXT", "The template itself", "text"),
  list("-o --out FILE", "The output, or - for stdout; one for each template", "outputs"),
  list("-t --template [ALIAS=]PATH", "A file or folder of templates to call; repeatable", "templates"),
  single("--input-dir DIR", "Render every file in DIR", "inputDir"),
  single("--output-dir DIR", "Where those go; . by default", "outputDir"),
  single("--output-map TEMPLATE", "Gives each one's output from its path, which is .in", "outputMap"),
  list("--exclude PATTERN", "Leave out the files that match, as in .gitignore; repeatable", "excludes"),
  list("--include PATTERN", "Render only the files that match; repeatable", "includes"),
  single("--chmod OCTAL", "The outputs' permissions", "chmod"),
  single("--left-delim TEXT", "In place of {{, as is $GOMPLATE_LEFT_DELIM", "leftDelim"),
  single("--right-delim TEXT", "In place of }}, as is $GOMPLATE_RIGHT_DELIM", "rightDelim"),
  single("--missing-key MODE", "What a missing key gives", "missingKey", MISSING_KEY_MODES),
  single("--config FILE", `Settings, in place of $GOMPLATE_CONFIG or ${CONFIG_FILE}; "" for none`, "config"),
  flag("--experimental", "Has no effect: the experimental functions that inlay has are always there", () => {}),
  flag("-V --verbose", "Name each file that is written", (options) => options.verbose = true),
];

const LACKING = /^(?:--(?:datasource-header|exclude-processing|exec-pipe|plugin)|-H)(?==|$)/;
const PFLAG: ToolStyle = { shortEquals: true };

const COMMAND: Omit<Command<Options>, "style"> = {
  usage: "gomplate [OPTIONS] [-- COMMAND...]",
  about: "Renders Go templates, from stdin to stdout by default, and then runs COMMAND.\n" +
    "With no option but -d and no file of settings, it adds a newline, as gomplate 0.5 did.",
  flags: FLAGS,
  answers: [versionFlag("-v --version", "gomplate version 0.5.0")],
};

/** Whether `words`, which are the arguments that are no flags, all stand after `--`. */
function isCommand(words: readonly string[], args: readonly string[]): boolean {
  return words.length > 0 && args.at(-words.length - 1) === "--";
}

function isOldCall(args: readonly string[]): boolean {
  const flags = ["-d --datasource SOURCE", "-v --version", "-h --help"].map((usage) => flag(usage, "", () => {}));
  const words: string[] = [];
  try {
    parseArguments(args, flags, undefined, (word) => words.push(word), GO_FLAG);
  } catch (error) {
    if (error instanceof InlayError) return false;
    throw error;
  }
  return !isCommand(words, args);
}

/** Whether a call that gomplate 0.5 takes is one that gomplate 4 would refuse or misread. */
function isOnlyOld(args: readonly string[]): boolean {
  const isValue = (position: number): boolean => ["-d", "--datasource"].includes(args[position - 1]);
  return args.some((word, i) => !isValue(i) && !/^(?:-d|--datasource)(?:=|$)|^--$/.test(word));
}

/** The path of the file of settings, or "" for none. */
function configPath({ config }: Options, host: Host): string {
  // A call that reads only stdin needs no permission for files.
  return config ?? host.variable("GOMPLATE_CONFIG") ?? (ifPossible(() => host.stat(CONFIG_FILE)) ? CONFIG_FILE : "");
}

/** Gives nothing if a flag such as --help has been answered. */
export async function parseOptions(args: readonly string[], host: Host): Promise<Options | undefined> {
  const flags = await parseFlags(args, isOldCall(args), host);
  if (!flags || (flags.isOld && isOnlyOld(args))) return flags;
  const path = configPath(flags, host);
  const file = path ? (await import("./config.ts")).readConfig(host.readFile(path), path) : {};
  if (Object.keys(file).length === 0) return checked(flags);
  // gomplate 0.5 had no file of settings, so whoever has one expects gomplate 4.
  const newFlags = flags.isOld ? (await parseFlags(args, false, host))! : flags;
  const hint = `"${path}" counts too, where -i is "in", -f is "inputFiles" and -o is "outputFiles"`;
  return checked(merged(newFlags, file), hint);
}

async function parseFlags(args: readonly string[], isOld: boolean, host: Host): Promise<Options | undefined> {
  const lists = { sources: [], contexts: [], files: [], outputs: [], templates: [], excludes: [], includes: [] };
  const options: Options = { isOld, ...lists };
  const command = { ...COMMAND, style: isOld ? GO_FLAG : PFLAG };
  const words = await parseCommand(command, args, options, host).catch((error) => {
    const [name] = args.flatMap((word) => LACKING.exec(word) ?? []);
    throw name ? usageError(`inlay does not have gomplate's option "${name}"`, "--help lists the options") : error;
  });
  if (!words) return undefined;
  if (["help", "h"].includes(words[0]) && isOld) return parseFlags(["--help"], true, host);
  if (isOld) return options;
  if (isCommand(words, args)) options.exec = words;
  else if (words.length > 0) throw usageError(`unexpected argument "${words[0]}"`, "name a template with -f");
  return options;
}

/** `options`, unless some of them do not go together. */
function checked(options: Options, hint?: string): Options {
  const { files, text, inputDir, outputs, outputDir, outputMap, chmod } = options;
  const count = (...given: unknown[]): number => given.filter((each) => each !== undefined).length;
  if (count(files[0], text, inputDir) > 1) throw usageError("give only one of -f, -i and --input-dir", hint);
  if (count(outputs[0], outputDir, outputMap) > 1) {
    throw usageError("give only one of -o, --output-dir and --output-map", hint);
  }
  if (inputDir === undefined ? count(outputDir, outputMap) > 0 : outputs.length > 0) {
    throw usageError("--input-dir goes with --output-dir or --output-map, and -o with -f or -i", hint);
  }
  if ((files.length || 1) !== (outputs.length || 1)) throw usageError("give one -o for each template", hint);
  if (chmod !== undefined && !isMode(chmod)) throw usageError(`--chmod does not take "${chmod}"`, MODE_HINT);
  return options;
}
