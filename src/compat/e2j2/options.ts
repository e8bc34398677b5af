// e2j2's flags and its config file, which share one table. The options go by their keys in that file.
import { type Flag, flag, usageError } from "../../cli/arguments.ts";
import { fail } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { decodeData } from "../../text/encoding.ts";
import { type Command, versionFlag } from "../shared/command.ts";
import { ARGPARSE } from "../shared/styles.ts";
import { type MarkerOptions, MARKERS, SET_NAMES } from "./markers.ts";
import { check, oneOf, parseObject, type Rule, SWITCH, TEXT, TEXTS, upTo } from "./schema.ts";

export interface Options extends MarkerOptions {
  readonly extension: string;
  readonly filelist?: string[];
  readonly searchlist: string[];
  readonly recursive?: boolean;
  readonly noop?: boolean;
  readonly no_color?: boolean;
  readonly twopass?: boolean;
  readonly nested_tags?: boolean;
  readonly env_whitelist?: string[];
  readonly env_blacklist?: string[];
  readonly copy_file_permissions?: boolean;
  readonly stacktrace?: boolean;
  readonly stderr?: boolean;
  readonly run?: string[];
  readonly watchlist?: string[];
  readonly splay?: number;
  readonly initial_run?: boolean;
}

/** What the flags said. */
export type Given = Partial<Options> & { config?: string };

const MARKER: Rule = ["a string or null", (value) => value === null || typeof value === "string"];
const SPLAY = upTo(900);
const SET = oneOf(SET_NAMES);

const TABLE: readonly (readonly [key: keyof Options, rule: Rule, usage: string, help: string])[] = [
  ["extension", TEXT, "-e --ext --extension ENDING", "The ending of templates; .j2 by default"],
  ["filelist", TEXTS, "-f --filelist A,B", "Render these templates, and search for none"],
  ["searchlist", TEXTS, "-s --searchlist A,B", "The folders to search; else E2J2_SEARCHLIST, else ."],
  ["recursive", SWITCH, "-r --recursive", "Search the folders within them too"],
  ["noop", SWITCH, "-N --noop", "Render, but write and run nothing"],
  ["no_color", SWITCH, "--no-color --no_color --nocolor", "Use no colour"],
  ["twopass", SWITCH, "-2 --twopass", "Render each result again"],
  ["nested_tags", SWITCH, "-n --nested-tags", "Resolve the tags within json, jsonfile and list values"],
  ["marker_set", SET, "-m --marker-set SET", "The set of markers"],
  ["autodetect_marker_set", SWITCH, "-A --autodetect-marker-set --autodetect_marker_set", "Choose it by the text"],
  ...MARKERS.map((key) => {
    return [key, MARKER, `--${key.replace("_", "-")} --${key} TEXT`, "Replace this marker of the set"] as const;
  }),
  ["env_whitelist", TEXTS, "-w --env-whitelist --env_whitelist A,B", "Use only these variables"],
  ["env_blacklist", TEXTS, "-b --env-blacklist --env_blacklist A,B", "Leave these variables out"],
  ["copy_file_permissions", SWITCH, "-P --copy-file-permissions --copy_file_permissions", "Copy the owner and mode"],
  ["stacktrace", SWITCH, "-S --stacktrace", "Add the full report to each error"],
  ["stderr", SWITCH, "--stderr", "Print errors, and write no .err files"],
  ["watchlist", TEXTS, "--watchlist A,B", "Render again whenever the values of these variables change"],
  ["splay", SPLAY, "--splay N", "Look every 1 to N seconds, not every second"],
  ["initial_run", SWITCH, "--initial-run --initial_run", "Run the command after the first round too"],
  ["run", TEXTS, "-R --run CMD ARG...", "Run CMD after success. It takes all remaining arguments"],
];

function flagOf([key, rule, usage, help]: typeof TABLE[number]): Flag<Given> {
  return flag<Given>(usage, help, (given, text) => {
    if (rule === SPLAY && !/^[-+]?\d+$/.test(text)) throw usageError("--splay needs a whole number of seconds");
    if (key === "run") Object.assign(given, { run: [...given.run ?? [], text] });
    else if (rule === SWITCH) Object.assign(given, { [key]: true });
    // An empty value, as from an unset shell variable, counts as none.
    else if (text === "") delete given[key];
    else Object.assign(given, { [key]: rule === TEXTS ? text.split(",") : rule === SPLAY ? Number(text) : text });
  }, { takes: key === "run" ? "rest" : undefined, choices: rule === SET ? SET_NAMES : undefined });
}

export const COMMAND: Command<Given> = {
  usage: "e2j2 [OPTIONS]",
  about: "Renders each NAME.j2 to NAME with the environment, whose values may be tags such as json: and file:.",
  style: ARGPARSE,
  most: 0,
  flags: [
    flag("-c --config FILE", "Read options from a JSON file. Flags win", (given, path) => given.config = path),
    ...TABLE.map(flagOf),
  ],
  answers: [versionFlag("-v --version", "e2j2 0.7.0")],
};

/** The rules that flags must keep among themselves, whatever the config file says. */
export function checkUsage(given: Given, host: Host): void {
  if (given.recursive && !given.searchlist && !host.variable("E2J2_SEARCHLIST")) {
    throw usageError("--recursive needs --searchlist or E2J2_SEARCHLIST");
  }
  if (given.splay !== undefined && !given.watchlist) throw usageError("--splay needs --watchlist");
  if (given.initial_run && !(given.watchlist && given.run)) {
    throw usageError("--initial-run needs both --watchlist and --run");
  }
}

/** The flags, over the config file, over the defaults. */
export function optionsOf({ config, ...given }: Given, host: Host): Options {
  const schema = { ...Object.fromEntries(TABLE.map(([key, rule]) => [key, rule])), test_first: SWITCH };
  const stored = config ? parseObject(decodeData(host.readFile(config), config), config) : {};
  check(stored, schema);
  check(given, schema);
  // An empty list or ending says nothing.
  const said = Object.entries(stored).filter(([key, value]) => key !== "noop" && (value as string)?.length !== 0);
  const searchlist = (host.variable("E2J2_SEARCHLIST") || ".").split(",");
  const options: Options = { extension: ".j2", marker_set: "{{", searchlist, ...Object.fromEntries(said), ...given };
  if (options.initial_run && !(options.watchlist && options.run)) fail('"initial_run" needs "watchlist" and "run"');
  return options;
}
