import { flag } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import type { Host } from "../host/host.ts";
import { parseCommand } from "./shared/command.ts";
import { environmentOf } from "./shared/environment.ts";
import { readEntries } from "./shared/substitution/envsub_entries.ts";
import { fileCommand, type FileOptions, renderFile } from "./shared/substitution/envsub_files.ts";
import { bytesFrom, type Form, NOTHING, scannerOf, substitute } from "./shared/substitution/scanner.ts";

interface Options extends FileOptions {
  syntax: string;
  readonly entries: string[];
  readonly files: string[];
  all?: boolean;
  system?: boolean;
  protect?: boolean;
}

const COMMAND = fileCommand<Options>({
  usage: "envsub [OPTIONS] TEMPLATE [OUTPUT]",
  about: "Replaces the placeholders in TEMPLATE from the environment, or only those of a list.",
  flags: [
    flag(
      "-s --syntax SYNTAX",
      "default or dollar-curly for ${A} and ${A:-text}, dollar-basic for $A, dollar-both, or handlebars for {{A}}",
      (options, name) => {
        // An unknown one is passed over.
        if (/^(?:default|dollar-(?:curly|basic|both)|handlebars)$/i.test(name)) options.syntax = name.toLowerCase();
      },
    ),
    flag("-e --env NAME[=VALUE]", "Add an entry to the list", ({ entries }, entry) => entries.push(entry)),
    flag("-f --env-file FILE", "Add each line of FILE to the list", ({ files }, path) => files.push(path)),
    flag("-a --all", "Add every environment variable to the list", (options) => options.all = true),
    flag("-S --system", "Let the environment win over an entry's value", (options) => options.system = true),
    flag("-p --protect", "Keep a placeholder whose value is unset or empty", (options) => options.protect = true),
  ],
});

const BARE: Form = { open: "$", name: "word", close: "" };
const CURLY: Form = { open: "${", name: "word", close: "}", padded: true };

function formsOf(syntax: string, hasList: boolean): Form[] {
  if (syntax === "dollar-basic") return [BARE];
  if (syntax === "dollar-both") return [{ ...CURLY, defaults: hasList }, BARE];
  if (syntax === "handlebars") return [{ open: "{{", name: "word", close: "}}", padded: true }];
  return [{ ...CURLY, defaults: true }];
}

export function envsub(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options: Options = { syntax: "default", entries: [], files: [] };
    const paths = await parseCommand(COMMAND, args, options, host);
    if (!paths) return 0;
    const { syntax, all, system, protect } = options;
    return renderFile(paths, options, host, (template) => {
      const env = environmentOf(host);
      const entries = readEntries(options.entries, options.files, host, reporter);
      const hasList = all || entries.size > 0;
      const values = new Map<string, string | undefined>(all || !hasList ? env : []);
      for (const [name, value] of entries) values.set(name, system ? env.get(name) ?? value : value ?? env.get(name));
      const valueOf = bytesFrom(values);
      const fillsDefaults = all && syntax !== "dollar-both";
      return substitute(scannerOf(...formsOf(syntax, hasList)), template, ({ name, fallback, start, end }) => {
        // With a list, a listed name is found even in the default of a placeholder that stays.
        if (hasList && !values.has(name) && !(fallback && fillsDefaults)) return undefined;
        const value = valueOf(name);
        if (protect && !value?.length) return hasList ? undefined : template.subarray(start, end);
        return value ?? fallback ?? NOTHING;
      });
    });
  }, () => 1);
}
