import { flag, usageError } from "../cli/arguments.ts";
import { guard } from "../cli/main.ts";
import { Page } from "../data/writers/yaml_page.ts";
import { chooseStyle, LINE_BREAK, looksTyped, writeScalar } from "../data/writers/yaml_scalar.ts";
import { combine, didYouMean, InlayError } from "../base.ts";
import type { Host } from "../host/host.ts";
import type { Reporter } from "../job/job.ts";
import { toBytes } from "../go/stdlib/strings.ts";
import { compareText } from "../value/mod.ts";
import type { Command } from "./shared/command.ts";
import { GO_FLAGS } from "./shared/styles.ts";
import { kindAt, SCAN, writeEach } from "./shared/substitution/cicd_files.ts";
import { namesIn } from "./shared/substitution/scanner.ts";
import { parseWithSets, readSets, setFlag, type SetOptions } from "./shared/substitution/sets.ts";

interface Options extends SetOptions {
  name?: string;
  readonly references: string[];
}

const COMMAND: Command<Options> = {
  usage: "set2secret -s SET... -n NAME [-r FILE]... [DEST...]",
  about: "Writes the sets to each DEST as a Kubernetes Secret. Without DEST it only checks.",
  flags: [
    setFlag(),
    flag("-n --secret-name NAME", "The name of the Secret", (options, name) => options.name = name),
    flag("-r --ref FILE", "Fail unless the sets have each {{NAME}} in FILE; repeatable", ({ references }, path) => {
      references.push(path);
    }),
  ],
  style: GO_FLAGS,
};

const KEY = { indent: 2, flow: false, key: true };

export function set2secret(args: readonly string[], host: Host): Promise<number> {
  return guard(host, async (reporter) => {
    const options: Options = { sets: [], references: [] };
    const paths = await parseWithSets(COMMAND, args, options, host);
    if (!paths) return 0;
    if (options.name === undefined) throw usageError("--secret-name is required", "name the Secret: -n NAME");
    const values = readSets(options, host);
    if (options.references.length > 0) check(options.references, values, host, reporter);
    await writeEach(paths, manifest(options.name, values), host);
    return 0;
  }, () => 1);
}

function check(references: string[], values: ReadonlyMap<string, string>, host: Host, reporter: Reporter): void {
  const unused = new Set(values.keys());
  const failures: InlayError[] = [];
  for (const file of references) {
    if ((kindAt(file, host) ?? "folder") === "folder") continue;
    for (const name of new Set(namesIn(SCAN, host.readFile(file)))) {
      unused.delete(name);
      if (values.has(name)) continue;
      const hint = didYouMean(name, values.keys());
      failures.push(new InlayError("undefined", `no set has "${name}", which "${file}" needs`, { file, hint }));
    }
  }
  for (const key of unused) reporter.warn({ name: "drop-in", message: `no reference uses "${key}"` });
  if (failures.length > 0) throw combine(failures);
}

export function manifest(name: string, values: ReadonlyMap<string, string>): string {
  const keys = [...values.keys()].sort(compareText);
  const data = keys.map((key) => `\n  ${scalar(key)}: ${scalar(btoa(toBytes(values.get(key)!)))}`).join("");
  return `apiVersion: v1\ndata:${data || " {}"}\nkind: Secret\nmetadata:\n  name: ${scalar(name)}\ntype: Opaque\n`;
}

/** `text` on one line, in quotes only if it would not read back without. */
function scalar(text: string): string {
  // Kubernetes reads YAML in Go, which also takes 0X1F for a number.
  const isTyped = text === "" || looksTyped(text, false) || /^[-+]?0(?:X[\da-fA-F]+|O[0-7]+|B[01]+)$/.test(text);
  const style = isTyped || LINE_BREAK.test(text) ? '"' : chooseStyle(text, "", KEY);
  const page = new Page(2, Infinity);
  writeScalar(page, text, style, KEY);
  return page.text;
}
