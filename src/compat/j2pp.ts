// j2pp 1.0: a template, and data from -D alone.
import { flag } from "../cli/arguments.ts";
import { InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import type { Host } from "../host/host.ts";
import { Inputs } from "../job/inputs.ts";
import { runJob } from "../job/run.ts";
import type { Value } from "../value/mod.ts";
import { type Command, parseCommand, versionFlag } from "./shared/command.ts";
import { quietly } from "./shared/jinja/failures.ts";
import { folderLoader } from "./shared/jinja/loaders.ts";
import { stockJob } from "./shared/jinja/stock.ts";
import { ARGPARSE } from "./shared/styles.ts";

interface Options {
  defines: string[];
  folders: string[];
  verbosity: number;
  input?: string;
  output?: string;
}

const COMMAND: Command<Options> = {
  usage: "j2pp [-v]... [-D NAME[=VALUE]]... [-I DIR]... [-i INPUT] [-o OUTPUT]",
  about: "Renders a Jinja template with the values that -D defines.",
  style: ARGPARSE,
  most: 0,
  flags: [
    flag("-D --define NAME[=VALUE]", "Set a.b or a[b] to VALUE, or to 1. Repeats make a list", (to, text) => {
      to.defines.push(text);
    }),
    flag("-I --search DIR[:DIR]", "Look for includes here", (to, list) => to.folders.push(...list.split(":"))),
    flag("-i --input FILE", "Read the template from FILE, not stdin", (to, path) => to.input = path),
    flag("-o --output FILE", "Write to FILE, not stdout", (to, path) => to.output = path),
    flag("-v --verbose", "Report conflicts; twice, progress; three times, details", (to) => to.verbosity++),
  ],
  answers: [versionFlag("-V --version", "j2pp version 1.0"), ["--selftest", "Do nothing", ""]],
};

const LEVELS = ["WARNING", "INFO", "DEBUG"] as const;
type Log = (level: typeof LEVELS[number], text: string) => void;
type Tree = Map<Value, Value>;

export function j2pp(args: readonly string[], host: Host): Promise<number> {
  return quietly(host, async (reporter) => {
    const options: Options = { defines: [], folders: [], verbosity: 0 };
    if (!await parseCommand(COMMAND, args, options, host)) return 0;
    const { defines, folders, verbosity, input, output } = options;
    const log: Log = (level, text) => {
      if (LEVELS.indexOf(level) < verbosity) host.writeStderr(`j2pp: ${level}: ${text}\n`);
    };
    const value = treeOf(defines, log);
    log("INFO", `rendering ${input ?? "stdin"} to ${output ?? "stdout"}`);
    const job = stockJob({
      tasks: [{ input: new Inputs(host, undefined).template(input === undefined ? "stdin" : { path: input }), output }],
      layers: [{ label: "the defines", value }],
      options: { undefined: "empty" },
      profile: { loader: (inputs) => folderLoader(inputs, folders, "j2pp looks only in the folders that -I names") },
    });
    return runJob(job, host, reporter);
  });
}

export function treeOf(defines: readonly string[], log: Log): Tree {
  const root: Tree = new Map();
  for (const define of defines) {
    const [name] = define.split("=", 1);
    const value = name === define ? 1 : define.slice(name.length + 1);
    const keys = keysOf(name);
    log("DEBUG", `defining "${name}"`);
    const last = keys.pop();
    let node = root;
    for (const key of keys) {
      if (!(node.get(key) instanceof Map)) {
        if (node.has(key)) log("WARNING", `the define "${name}" replaces the value of "${key}" with a mapping`);
        node.set(key, new Map());
      }
      node = node.get(key) as Tree;
    }
    const old = last === undefined ? node : node.get(last);
    if (old instanceof Map) log("WARNING", `the define "${name}" is ignored: a mapping is there already`);
    else if (Array.isArray(old)) old.push(value);
    else node.set(last!, old === undefined ? value : [old, value]);
  }
  return root;
}

/** Cuts at dots and at the outermost brackets. */
function keysOf(name: string): string[] {
  const keys = [""];
  let depth = 0;
  for (const char of name) {
    const cuts = char === "[" ? depth++ === 0 : char === "]" ? --depth === 0 : char === "." && depth === 0;
    if (depth < 0) break;
    if (cuts) keys.push("");
    else keys[keys.length - 1] += char;
  }
  if (depth !== 0) throw new InlayError("data", `the brackets of the define "${name}" do not balance`);
  const named = keys.filter(Boolean);
  if (named.length > MAX_DEPTH) throw tooDeep("a define");
  return named;
}
