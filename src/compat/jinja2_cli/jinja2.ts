// jinja2-cli 1.0: a template, and data from files, from stdin and from -D.
import { type Flag, flag } from "../../cli/arguments.ts";
import { func, text } from "../../builtins/params.ts";
import { merge } from "../../data/merge.ts";
import type { Builtin } from "../../engine/builtin.ts";
import { InlayError, type Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { Inputs } from "../../job/inputs.ts";
import { runJob } from "../../job/run.ts";
import { setJinjaOption } from "../../syntax/jinja/header.ts";
import type { Dict, Value } from "../../value/mod.ts";
import { type Command, parseCommand, versionFlag } from "../shared/command.ts";
import { quietly } from "../shared/jinja/failures.ts";
import { folderLoader } from "../shared/jinja/loaders.ts";
import { jobOf, newSetup } from "../shared/jinja/setup.ts";
import { ARGPARSE } from "../shared/styles.ts";
import { definesOf, FORMATS, readFiles, sectionOf } from "./data.ts";

interface Options {
  format: string;
  readonly extensions: string[];
  readonly filters: string[];
  readonly defines: string[];
  readonly folders: string[];
  /** By Jinja2's names for them. */
  readonly settings: Map<string, Value>;
  section?: string;
  output?: string;
  strict?: boolean;
  autoescape?: boolean;
  stream?: boolean;
}

/** A flag that is named after one of Jinja2's settings. */
function setting(usage: string, help: string, suffix = ""): Flag<Options> {
  const [name, takesText] = usage.slice("--".length).replaceAll("-", "_").split(" ");
  return flag(usage, help, ({ settings }, value) => settings.set(name + suffix, takesText ? value : true));
}

const COMMAND: Command<Options> = {
  usage: "jinja2 [OPTIONS] TEMPLATE [DATA...]",
  about:
    "Renders a Jinja template. Later DATA files merge over earlier ones. Without any, or for -, stdin is the data.",
  style: ARGPARSE,
  flags: [
    flag("-f --format FORMAT", `The format of the data: auto, ${FORMATS.join(", ")}`, (to, name) => to.format = name),
    flag("-e --extension NAME", "Turn on an extension, such as i18n", (to, name) => to.extensions.push(name)),
    flag("-F --filter MODULE", "Add a module's filters, or Ansible's", (to, name) => to.filters.push(name)),
    flag("-D NAME[=VALUE]", "Set a or a.b to the text VALUE, or to None", (to, define) => to.defines.push(define)),
    flag("-I --include DIR", "Look for templates here too", (to, path) => to.folders.push(path)),
    flag("-s --section KEY", "Use only what is under this key of the data", (to, key) => to.section = key),
    flag("--strict", "Fail on an undefined name", (to) => to.strict = true),
    flag("-o --outfile FILE", "Write to FILE, not stdout", (to, path) => to.output = path),
    setting("--trim-blocks", "Drop the newline after a statement"),
    setting("--lstrip-blocks", "Drop the indentation before a statement"),
    flag("--autoescape", "Escape printed values for HTML", (to) => to.autoescape = true),
    setting("--variable-start TEXT", "In place of {{", "_string"),
    setting("--variable-end TEXT", "In place of }}", "_string"),
    setting("--block-start TEXT", "In place of {%", "_string"),
    setting("--block-end TEXT", "In place of %}", "_string"),
    setting("--comment-start TEXT", "In place of {#", "_string"),
    setting("--comment-end TEXT", "In place of #}", "_string"),
    setting("--line-statement-prefix TEXT", "A line that starts with TEXT is a statement"),
    setting("--line-comment-prefix TEXT", "TEXT starts a comment that ends with the line"),
    flag("--newline-sequence TEXT", "End lines with \\n or \\r\\n", ({ settings }, value) => {
      settings.set("newline_sequence", value.replace("\\r", "\r").replace("\\n", "\n"));
    }),
    flag("-S --stream", "Read the template from stdin; each argument is DATA", (to) => to.stream = true),
  ],
  answers: [versionFlag("--version", "jinja2-cli v1.0.1\n - Jinja2 v3.1.6")],
};

export function jinja2(args: readonly string[], host: Host): Promise<number> {
  return quietly(host, async (reporter) => {
    const lists = { extensions: [], filters: [], defines: [], folders: [] };
    const options: Options = { ...lists, format: "auto", settings: new Map() };
    const paths = await parseCommand(COMMAND, args, options, host);
    if (!paths) return 0;
    const { stream, section, strict, folders, extensions, filters } = options;
    if (!stream && paths.length === 0) {
      throw new InlayError("io", "name a template, or give -S to pipe one in", { hint: `usage: ${COMMAND.usage}` });
    }
    const inputs = new Inputs(host, undefined);
    const path = stream ? undefined : paths.shift()!;
    // The template is read before the data, since it may be /dev/stdin.
    const input = path === undefined ? inputs.template("stdin") : findTemplate(path, folders, inputs);
    const all = await readFiles(paths.length > 0 || stream ? paths : [""], options.format, host);
    const data = merge(section ? sectionOf(all, section) : all, definesOf(options.defines));

    const setup = newSetup(data, strict ? "error" : "empty");
    const searched = path === undefined ? folders : [host.paths.dirname(path), ...folders];
    setup.loader = (reader) => folderLoader(reader, searched, "stdin has no folder to search; name one with -I");
    setup.autoescape = options.autoescape;
    setup.extensions.delete("i18n");
    setup.builtins.push(...functionsFor(data, strict));
    for (const [name, value] of options.settings) setJinjaOption(setup.text, name, value);
    if (extensions.length > 0 || filters.length > 0) {
      await (await import("./modules.ts")).applyModules(extensions, filters, setup, host);
    }
    return runJob(jobOf(setup, [{ input, output: options.output }]), host, reporter);
  });
}

/** A template that is not at `path` is looked for in the folders of -I, by the last part of its name. */
function findTemplate(path: string, folders: readonly string[], inputs: Inputs): Source {
  const { basename, join } = inputs.host.paths;
  const candidates = [path, ...folders.map((folder) => join(folder, basename(path)))];
  return inputs.template({ path: candidates.find((each) => inputs.look(each)) ?? path });
}

function functionsFor(data: Dict, strict = false): Builtin[] {
  return [
    func({
      name: "environ",
      doc: "The environment variable `key`. If it is not set: None, or an error under --strict.",
      params: [text("key")],
      example: [`{{ environ("NO_SUCH_NAME") }}`, "None"],
      reaches: () => ({ env: () => true }),
      run(key): Value {
        const value = this.env.get(key);
        if (value !== undefined || !strict) return value ?? null;
        throw new InlayError("undefined", `environment variable '${key}' is not defined`, {
          hint: "set it; without --strict it is None",
        });
      },
    }),
    func({
      name: "get_context",
      doc: "All the data as one dict.",
      example: ["{{ get_context() }}", "{}"],
      run: () => data,
    }),
  ];
}
