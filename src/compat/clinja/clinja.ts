// clinja 1.2: a template, and values from a store, from a user's module and from questions.
import { flag, usageError } from "../../cli/arguments.ts";
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Reporter } from "../../job/job.ts";
import { compareText, str, type Value } from "../../value/mod.ts";
import { type Command, parseCommand, print } from "../shared/command.ts";
import { withPlainErrors } from "../shared/jinja/failures.ts";
import { CLICK } from "../shared/styles.ts";
import { SHELLS } from "./completion.ts";
import { dynamicValues } from "./dynamic.ts";
import { add, remove } from "./edit.ts";
import { Aborted } from "./lines.ts";
import { run, type RunOptions } from "./run.ts";
import { parseVariables, Store, type Variables } from "./store.ts";

interface Options extends RunOptions {
  force?: boolean;
  template?: string;
  destination?: string;
  cwd?: string;
  json?: string;
}

interface Subcommand extends Omit<Command<Options>, "style"> {
  /** Gives the exit code, or nothing for success. */
  act(words: string[], options: Options, store: Store, reporter: Reporter): number | void | Promise<number | void>;
}

const COMMANDS: Readonly<Record<string, Subcommand>> = {
  add: {
    usage: "clinja add [-f] [NAME] [VALUE...]",
    about: "Stores a value: a Python literal, or else text. It asks for what is left out.",
    flags: [flag("-f --force", "Replace a value without asking", (to) => to.force = true)],
    act: (words, { force = false }, store) => add(words, force, store),
  },
  completion: {
    usage: `clinja completion ${Object.keys(SHELLS).join("|")}`,
    about: "Prints a completion script.",
    most: 1,
    flags: [],
    act([shell], _, { host }) {
      if (!Object.hasOwn(SHELLS, shell)) throw usageError(`name a shell: ${COMMANDS.completion.usage}`);
      print(host, SHELLS[shell](Object.keys(COMMANDS).join(" ")));
    },
  },
  list: {
    usage: "clinja list [PATTERN]",
    about: "Shows the stored values, or those whose names match a regular expression.",
    most: 1,
    flags: [],
    async act([pattern], _, store) {
      const regex = pattern && (await import("../../builtins/regex/python.ts")).pythonRegex(pattern);
      show([...store.read()].filter(([name]) => !regex || regex.find(name)), store.host);
    },
  },
  remove: {
    usage: "clinja remove [NAME...]",
    about: "Removes stored values.",
    flags: [],
    act: (names, _, store) => remove(names, store),
  },
  run: {
    usage: "clinja run [--prompt WHEN] [-d] [TEMPLATE] [DESTINATION]",
    about: "Renders TEMPLATE, or stdin, to DESTINATION, or stdout.",
    most: 2,
    flags: [
      flag("--prompt WHEN", "Which names to ask for; all by default", (to, when) => to.prompt = when, {
        choices: ["always", "missing", "never"],
      }),
      flag("-d --dry-run", "Write no file", (to) => to.dry = true),
    ],
    act: run,
  },
  test: {
    usage: "clinja test [OPTIONS]",
    about: "Shows the values that dynamic.ts gives.",
    most: 0,
    flags: [
      flag("--template PATH", "Its TEMPLATE", (to, path) => to.template = path),
      flag("--destination PATH", "Its DESTINATION", (to, path) => to.destination = path),
      flag("--run_cwd PATH", "Its RUN_CWD; the working folder by default", (to, path) => to.cwd = path),
      flag("--static_vars JSON", "Its STATIC_VARS; the store by default", (to, json) => to.json = json),
    ],
    async act(_, options, store) {
      const variables = options.json === undefined ? store.read() : staticVars(options.json);
      const values = await dynamicValues(store, { ...options, variables });
      show([...values].sort(([a], [b]) => compareText(a, b)), store.host);
    },
  },
};

export function clinja([word = "run", ...args]: readonly string[], host: Host): Promise<number> {
  return withPlainErrors(host, async (reporter) => {
    if (word.startsWith("-")) {
      const lines = Object.entries(COMMANDS).map(([name, { about }]) => `\n  ${name.padEnd(12)}${about}`).join("");
      const top = { usage: "clinja COMMAND [ARGS...]", about: `Commands:${lines}`, most: 0, flags: [], style: CLICK };
      if (await parseCommand(top, [word], {}, host)) throw usageError("name a command", "--help lists them");
      return 0;
    }
    const command = commandFor(word);
    const options: Options = {};
    const words = await parseCommand({ ...command, style: CLICK }, args, options, host);
    try {
      return words && await command.act(words, options, new Store(host), reporter) || 0;
    } catch (thrown) {
      if (!(thrown instanceof Aborted)) throw thrown;
      host.writeStderr("Aborted!\n");
      return 1;
    }
  });
}

/** The command of this name, or else the only one that has all its letters. */
function commandFor(word: string): Subcommand {
  const all = Object.keys(COMMANDS);
  const names = all.includes(word) ? [word] : all.filter((name) => [...word].every((letter) => name.includes(letter)));
  if (names.length === 1) return COMMANDS[names[0]];
  if (names.length === 0) throw usageError(`there is no command "${word}"`, `the commands are: ${all.join(", ")}`);
  throw usageError(`"${word}" could be any of: ${names.join(", ")}`);
}

function staticVars(json: string): Variables {
  try {
    return parseVariables(json, "--static_vars");
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    throw new InlayError("data", `--static_vars is not a JSON object: ${json}`, { hint: error.message });
  }
}

function show(variables: readonly [string, Value][], host: Host): void {
  print(host, variables.map(([name, value]) => `${name}: ${str(value)}\n`).join(""));
}
