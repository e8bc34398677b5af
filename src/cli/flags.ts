import type { Warning } from "../base.ts";
import { parseDefine, parseUndefine } from "../data/defines.ts";
import { FORMAT_NAMES, type FormatName, formatOfPath } from "../data/formats/table.ts";
import { parsePath } from "../data/path.ts";
import { CHOICES, type TextOptions } from "../engine/settings.ts";
import type { Input } from "../job/inputs.ts";
import { type Inspection, type Job, type Layer, TEMPLATE_EXTENSIONS, templateEnding } from "../job/job.ts";
import { SYNTAXES } from "../syntax/table.ts";
import { dataEncodingNamed, encodingNamed } from "../text/encoding.ts";
import { type Flag, flag, usageError } from "./arguments.ts";
import { MESSAGE_FORMATS, type MessageOptions } from "./report.ts";

/** A parsed command line. */
export interface Request {
  readonly job: Job;
  template?: Input;
  output?: string;
  /** The depfile is to be named after the output. */
  namesDepfile?: boolean;
  /** Something to tell the user about how the command line was understood. */
  notice?: string;
  warning?: Warning;
  /** Ansible's options, under `--ansible`. They are applied to the job after parsing. */
  ansible?: { inventories: string[]; roles: string[]; passwordFiles: string[]; limit?: string; facts?: string };
  /** Under `--lint`, the layers that were given without -d. Any of them may be a template. */
  positionals?: Layer[];
  readonly messages: MessageOptions;
  /** The word after each -W. */
  readonly warningFlags: string[];
  /** Text to print instead of running the job. */
  print?: "help" | "version" | "filters" | "man" | Shell;
}

export const SHELLS = ["bash", "zsh", "fish"] as const;
export type Shell = typeof SHELLS[number];

type NativeFlag = Flag<Request>;

const YML = { yml: "yaml" };

/** A flag that takes one of a few words. */
function choice<Word extends string>(
  usage: string,
  choices: readonly Word[],
  help: string,
  apply: (request: Request, word: Word) => void,
  more?: Partial<NativeFlag>,
): NativeFlag {
  return flag(usage, help, apply as NativeFlag["apply"], { choices, ...more });
}

function marker(name: string, key: keyof TextOptions, help: string): NativeFlag {
  return flag(`${name} TEXT`, help, ({ job }, text) => Object.assign(job.options, { [key]: text }));
}

function setTemplate(request: Request, template: Input): void {
  if (request.template) throw usageError("only one template can be given", "to render several, name their folder");
  request.template = template;
}

/** The request's Ansible options, made on first use, since each of Ansible's flags implies --ansible. */
function ansibleOf(request: Request): NonNullable<Request["ansible"]> {
  return request.ansible ??= { inventories: [], roles: [], passwordFiles: [] };
}

function setInspection({ job }: Request, inspection: Inspection): void {
  if (job.inspect) throw usageError("choose one of --list-vars, --dump and --explain");
  job.inspect = inspection;
}

/** `[NAME=]SOURCE`. A name has no slash or colon outside brackets, so `./a=b.json` and URLs stay whole. */
function layerOf(text: string): Extract<Layer, { source: string }> {
  const equals = text.replace(/\[[^[\]]*\]/g, (part) => "_".repeat(part.length)).search(/[=/\\:]/);
  if (text[equals] !== "=") return { source: text };
  return { under: parsePath(text.slice(0, equals)), source: text.slice(equals + 1) };
}

function setEndings({ job }: Request, list: string): void {
  const endings = list.split(",").map((ending) => ending.trim().replace(/^\.?/, ".")).filter((each) => each !== ".");
  if (endings.length === 0) throw usageError("--ext names no ending", "give a list, such as .j2,.in");
  job.rendersAllText ||= endings.includes(".*");
  job.extensions = [...job.extensions ?? [], ...endings.filter((each) => each !== ".*")];
}

function modeOf(text: string): number {
  if (!/^0?[0-7]{3,4}$/.test(text)) {
    throw usageError(`--mode does not take "${text}"`, "give octal digits, such as 600");
  }
  return parseInt(text, 8);
}

function secondsOf(text: string): number {
  const seconds = /^\d*\.?\d+$/.test(text) ? Number(text) : 0;
  // A timer cannot be set for more than 24 days.
  if (seconds > 0 && seconds < 2_000_000) return seconds;
  throw usageError(`--timeout does not take "${text}"`, "give a number of seconds, such as 10 or 0.5");
}

/**
 * Checks the value of `-M`. In cpp that flag takes no value, so the word may be an input, which must not be replaced.
 */
function depfileOf(path: string): string {
  if (/^[MGQ]$/.test(path)) throw usageError(`there is no option -M${path}`, "use -MD, -MF FILE or -MT TARGET");
  if (/^--?[A-Za-z][\w-]*$/.test(path)) {
    throw usageError(
      `-M needs a file name, but "${path}" is an option`,
      "write -M FILE, or -MD to name it after the output",
    );
  }
  if (templateEnding(path) || formatOfPath(path)) {
    throw usageError(`-M would write over "${path}", which is named like an input`, "name the depfile, as in -M out.d");
  }
  return path === "-" ? "/dev/stdout" : path;
}

export function inputOf(path: string): Input {
  return path === "-" ? "stdin" : { path };
}

export const SECTIONS: Readonly<Record<string, readonly NativeFlag[]>> = {
  "Everyday": [
    flag(
      "-t --template TEXT",
      "use TEXT as the template; the files named are then all data",
      (request, text) => setTemplate(request, { name: "<template>", text }),
    ),
    flag(
      "-D --define PATH[=VALUE]",
      "set a value: db.host=pg1 gives text, port:=80 reads JSON, tags[]=web adds to a list, and a PATH alone gives 1",
      ({ job }, text) => job.edits.push(parseDefine(text)),
    ),
    flag(
      "-d --data [NAME=]SOURCE",
      "read data from a file, a folder, - (stdin), a URL or a source such as vault:PATH; with NAME=, put it all under that name",
      ({ job }, text) => job.layers.push(layerOf(text)),
    ),
    flag(
      "-o --output --outfile FILE",
      "write to FILE, which is replaced only if the run succeeds; if TEMPLATE is a folder, so is FILE",
      (request, path) => request.output = path,
    ),
    flag(
      "-I --include-dir DIR",
      "look for includes here too; repeatable",
      ({ job }, folder) => job.includeDirs.push(folder),
    ),
    flag(
      "--for HEAD",
      "render once for each item, as in --for 'h in hosts' -o '{{ h.name }}.cfg'",
      ({ job }, head) => {
        if (job.loop !== undefined) {
          throw usageError(
            "--for can be given only once",
            'combine two lists with "| product"',
          );
        }
        job.loop = head;
      },
    ),
    choice(
      "--escape LANGUAGE",
      CHOICES.escape,
      "quote or escape each printed value for this language",
      ({ job }, mode) => job.options.escape = mode,
    ),
    flag("--check", "write nothing; exit 3 if an output would change", ({ job }) => job.check = true),
    flag("--diff", "write nothing; print what would change", ({ job }) => job.diff = true),
    flag(
      "--lint",
      "render nothing; find mistakes in every branch of the templates",
      ({ job }) => job.lint = true,
    ),
    flag(
      "--explain PATH",
      "render nothing; show each file or flag that set the value at PATH, and which won",
      (request, path) => setInspection(request, { show: "origin", path: parsePath(path) }),
    ),
    flag("-h --help", "print this help", (request) => request.print = "help"),
  ],
  "Data": [
    flag(
      "-U --undefine PATH",
      "remove a value, whichever layer gave it",
      ({ job }, text) => job.edits.push(parseUndefine(text)),
    ),
    flag(
      "--optional-data [NAME=]FILE",
      "as -d, for a file that may be absent",
      ({ job }, text) => job.layers.push({ ...layerOf(text), optional: true }),
    ),
    choice<FormatName>(
      "-f --format FORMAT",
      FORMAT_NAMES,
      "the format of stdin, and of data whose name does not tell",
      ({ job }, name) => job.format = name,
      { synonyms: YML },
    ),
    choice(
      "--yaml VERSION",
      ["1.2", "1.1"],
      "1.1 reads YAML as PyYAML does: no is false, 010 is 8",
      ({ job }, version) => job.yaml = version,
    ),
    flag(
      "--data-encoding NAME",
      "the encoding of data files alone, such as windows-1251 or shift_jis",
      ({ job }, name) => job.dataEncoding = dataEncodingNamed(name),
    ),
    flag(
      "--ini-comments",
      "in INI files, a ; or # after a space starts a comment",
      ({ job }) => job.iniComments = true,
    ),
    flag(
      "--expand",
      "render text in data files as templates, so values can refer to values",
      ({ job }) => job.expand = true,
    ),
    flag(
      "--schema FILE",
      "check the data against a JSON Schema, which also gives types and defaults",
      ({ job }, path) => {
        if (job.schema !== undefined) throw usageError("--schema can be given only once", 'join schemas with "allOf"');
        job.schema = path;
      },
    ),
    flag("--no-env", "hide the environment from the template", ({ job }) => job.environment = "hidden"),
    flag("--env-override", "rank the environment above data files, below -D", ({ job }) => {
      if (job.environment !== "hidden") job.environment = "above";
    }),
    flag(
      "--tags",
      "replace an environment or -D value such as file:PATH or vault:PATH with what it names",
      ({ job }) => job.tags = true,
    ),
    flag(
      "--plugin FILE",
      "a module that adds filters, tests, globals or data; repeatable",
      ({ job }, path) => (job.plugins ??= []).push(path),
    ),
    choice(
      "--prompt WHEN",
      ["never", "missing", "always"],
      "ask at the terminal for the names that the template needs",
      ({ job }, when) => job.prompt = when === "never" ? undefined : when,
    ),
    flag(
      "--answers FILE",
      "a JSON file that gives earlier answers and stores new ones",
      ({ job }, path) => job.answers = path,
    ),
  ],
  "Templates": [
    flag(
      "-i --input FILE",
      "use FILE as the template; the files named are then all data",
      (request, path) => setTemplate(request, inputOf(path)),
    ),
    flag(
      "-include FILE",
      "render FILE first, and let the template see its macros and variables",
      ({ job }, path) => (job.include ??= []).push(path),
    ),
    flag("-imacros FILE", "as -include, but drop its text", ({ job }, path) => (job.imacros ??= []).push(path)),
    choice(
      "--syntax NAME",
      Object.keys(SYNTAXES),
      "the template language",
      ({ job }, name) => job.syntax = SYNTAXES[name],
    ),
    choice(
      "--undefined MODE",
      CHOICES.undefined,
      "what an undefined name does; keep leaves its tag as written",
      ({ job }, mode) => job.options.undefined = mode,
    ),
    flag("--strict", "the same as --undefined error", ({ job }) => job.options.undefined = "error"),
    flag(
      "--timeout SECONDS",
      "fail if rendering takes longer than this",
      ({ job }, text) => job.timeout = secondsOf(text),
    ),
    flag(
      "--auto-indent",
      "indent later lines of a value or include like the tag's line",
      ({ job }) => job.options.autoIndent = true,
    ),
    flag("--trim-blocks", "drop the first line end after a {% %} tag", ({ job }) => job.options.trimBlocks = true),
    flag("--lstrip-blocks", "drop the indentation before a {% %} tag", ({ job }) => job.options.lstripBlocks = true),
    flag(
      "--no-trailing-newline",
      "drop each template's last line end, as stock Jinja2 does",
      ({ job }) => job.options.keepTrailingNewline = false,
    ),
    marker("--block-start", "blockStart", "in place of {%"),
    marker("--block-end", "blockEnd", "in place of %}"),
    marker("--variable-start", "variableStart", "in place of {{"),
    marker("--variable-end", "variableEnd", "in place of }}"),
    marker("--comment-start", "commentStart", "in place of {#"),
    marker("--comment-end", "commentEnd", "in place of #}"),
    marker("--line-statement-prefix", "lineStatementPrefix", "a line that starts with this is a statement"),
    marker("--line-comment-prefix", "lineCommentPrefix", "from this to the end of the line is a comment"),
    choice(
      "--newline STYLE",
      CHOICES.newline,
      "the line ends of the template's text",
      ({ job }, style) => job.options.newline = style,
    ),
    flag(
      "--encoding NAME",
      "the encoding of the output, and of input without a byte-order mark",
      ({ job }, name) => job.encoding = encodingNamed(name),
    ),
  ],
  "Ansible": [
    flag("--ansible", "render as Ansible's template module does", ansibleOf),
    flag(
      "--inventory PATH",
      "render once for each host of an inventory; the name after -o is then a template",
      (request, path) => {
        ansibleOf(request).inventories.push(path);
      },
    ),
    flag(
      "--limit PATTERN",
      "render only for the hosts that match",
      (request, pattern) => ansibleOf(request).limit = pattern,
    ),
    flag("--role DIR", "another role of the play, or a folder of them", (request, folder) => {
      ansibleOf(request).roles.push(folder);
    }),
    flag(
      "--facts DIR",
      "a folder with a file of facts for each host",
      (request, path) => ansibleOf(request).facts = path,
    ),
    flag("--vault-password-file FILE", "decrypt variables with this password of Ansible Vault", (request, path) => {
      ansibleOf(request).passwordFiles.push(path);
    }),
  ],
  "Output": [
    flag(
      "--spread NAME",
      "make the keys of this --for variable top-level names, which win over data files",
      ({ job }, name) => {
        if (job.spread !== undefined) {
          throw usageError("--spread can be given only once", 'join mappings with "| combine"');
        }
        job.spread = name;
      },
    ),
    flag(
      "--render-names",
      "in a folder, render the names of files and folders too",
      ({ job }) => job.renderNames = true,
    ),
    flag("--skip-empty", "write no file for a result that is only white space", ({ job }) => job.skipEmpty = true),
    flag(
      "--prune",
      "remove what an earlier run with --prune wrote and this one does not",
      ({ job }) => job.prune = true,
    ),
    flag(
      "--ext LIST",
      `in a folder, the endings of templates (${TEMPLATE_EXTENSIONS.join()}), or * for all text`,
      setEndings,
    ),
    flag(
      "--exclude GLOB",
      "in a folder, leave out the paths that match; repeatable",
      ({ job }, glob) => job.exclude.push(glob),
    ),
    flag(
      "--line-markers --synclines",
      "write #line directives, so that a C compiler points at the template",
      ({ job }) => job.lineMarkers = true,
    ),
    flag("--mode OCTAL", "the output's permissions", ({ job }, text) => job.mode = modeOf(text)),
    flag("--owner USER[:GROUP]", "the output's owner, by name or number", ({ job }, text) => job.owner = text),
    flag("--if-changed", "leave a file alone if it already holds the result", ({ job }) => job.ifChanged = true),
    choice(
      "--validate FORMAT",
      ["json", "yaml", "toml"],
      "refuse a result that does not parse",
      ({ job }, format) => job.validate = format,
      { synonyms: YML },
    ),
    flag(
      "--validate-with COMMAND",
      "run COMMAND, with each finished file in place of %s, before anything is replaced",
      ({ job }, command) => job.validateWith = command,
    ),
    flag(
      "-M -MF --depfile FILE",
      "write a Make rule that names every file read",
      ({ job }, path) => job.depfile = depfileOf(path),
    ),
    flag("-MD -MMD", "as -M, named like the output but ending in .d", (request) => request.namesDepfile = true),
    flag("-MT TARGET", "the target of that rule, as it is written; repeatable", ({ job }, target) => {
      (job.depfileTargets ??= []).push(target);
    }),
    flag("-MP", "accepted for cpp's sake; each file gets an empty rule anyway", () => {}),
    choice(
      "--depfile-for TOOL",
      ["make", "ninja"],
      "which tool reads that rule, if inlay cannot tell",
      ({ job }, tool) => job.depfileFor = tool,
    ),
    flag("--watch", "render again whenever an input changes", ({ job }) => job.watch = true),
    flag(
      "--exec CMD ARGS...",
      "after success run CMD; takes all remaining arguments",
      ({ job }, word) => (job.exec ??= []).push(word),
      { takes: "rest" },
    ),
  ],
  "Instead of rendering": [
    flag(
      "--list-vars",
      "list the top-level names that the template needs",
      (request) => setInspection(request, { show: "variables" }),
    ),
    choice(
      "--dump FORMAT",
      ["json", "yaml", "toml", "env"],
      "print the merged data, without the environment",
      (request, format) => {
        setInspection(request, { show: "data", format: format || "json" });
      },
      { takes: "optional", synonyms: YML },
    ),
    flag(
      "--blame",
      "print each line of the result with the template line that wrote it",
      ({ job }) => job.blame = true,
    ),
    flag(
      "--list-filters",
      "list the built-in filters, tests, functions and methods",
      (request) => request.print = "filters",
    ),
    choice("--completions SHELL", SHELLS, "print a completion script", (request, shell) => request.print = shell),
    flag("--man", "print the manual page, in roff", (request) => request.print = "man"),
    flag("-V --version", "print the version", (request) => request.print = "version"),
  ],
  "Messages": [
    flag(
      "-W WHICH",
      "-Werror fails on any warning, -Werror=NAME on one, and -Wno-error=NAME exempts one; -Wno-NAME turns one off",
      ({ warningFlags }, word) => warningFlags.push(word),
    ),
    flag("--fatal-warnings", "the same as -Werror", ({ warningFlags }) => warningFlags.push("error")),
    choice(
      "--message-format STYLE",
      MESSAGE_FORMATS,
      "how errors and warnings are printed",
      ({ messages }, format) => messages.format = format,
    ),
    flag("-q --quiet", "print errors only", ({ messages }) => messages.verbosity = "quiet"),
    flag("-v --verbose", "also say what is read and written", ({ messages }) => messages.verbosity = "verbose"),
  ],
};

export const FLAGS: readonly NativeFlag[] = Object.values(SECTIONS).flat();
