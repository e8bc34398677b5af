// The sets of setsubst and set2secret: environment variables that hold YAML mappings.
import { type Flag, flag, usageError } from "../../../cli/arguments.ts";
import { cleanSource, readInt } from "../../../data/formats/reading.ts";
import { readYamlNodes } from "../../../data/formats/yaml.ts";
import { buildDocuments, type ScalarNode, type YamlNode } from "../../../data/formats/yaml_nodes.ts";
import { CORE, INVALID } from "../../../data/formats/yaml_scalar.ts";
import { didYouMean, InlayError } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";
import { goPrint } from "../../../go/stdlib/print.ts";
import { dictEntries, isDict } from "../../../value/mod.ts";
import { type Command, parseCommand } from "../command.ts";
import { environmentOf } from "../environment.ts";

export interface SetOptions {
  readonly sets: string[];
}

export function setFlag(): Flag<SetOptions> {
  const help = "An environment variable that holds a YAML mapping; repeatable, and later sets win";
  return flag("-s --set NAME", help, ({ sets }, name) => sets.push(name));
}

/** Words right after a set's name are further sets, for as long as each names a variable and no path. */
export async function parseWithSets<State extends SetOptions>(
  command: Command<State>,
  args: readonly string[],
  options: NoInfer<State>,
  host: Host,
): Promise<string[] | undefined> {
  let afterSet = false;
  const flags = command.flags.map((each): Flag<State> => ({
    ...each,
    apply(state, value): void {
      afterSet = each.names.includes("--set");
      each.apply(state, value);
    },
  }));
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const paths = await parseCommand({ ...command, flags }, args.slice(0, end), options, host, (word) => {
    afterSet &&= host.variable(word) !== undefined && !host.lstat(word);
    if (afterSet) options.sets.push(word);
    return afterSet;
  });
  return paths?.concat(args.slice(end + 1));
}

export function readSets({ sets }: SetOptions, host: Host): Map<string, string> {
  if (sets.length === 0) throw usageError("--set is required", "name a variable that holds a YAML mapping: -s NAME");
  const env = environmentOf(host);
  return new Map(sets.flatMap((name) => {
    const text = env.get(name);
    if (text !== undefined) return parseSet(name, text);
    throw new InlayError("data", `the set "${name}" is not in the environment`, { hint: didYouMean(name, env.keys()) });
  }));
}

/** The entries of one set, each value as text. */
export function parseSet(name: string, text: string): [string, string][] {
  const source = cleanSource({ name: `$${name}`, text });
  const [root] = readYamlNodes(source);
  if (!root || (root.kind === "plain" && root.text === "")) return [];
  // Under 1.1 the last of a repeated key wins.
  const [mapping] = buildDocuments([asText(root, new Map())], source, { yaml: "1.1" });
  if (isDict(mapping)) return dictEntries(mapping).map(([key, value]) => [goPrint(key), goPrint(value ?? "")]);
  throw new InlayError("data", `the set "${name}" is not a YAML mapping`, { hint: "write it as lines of KEY: value" });
}

/** `node`, with each scalar but null turned into the string that it prints as. `done` keeps aliases shared. */
function asText(node: YamlNode, done: Map<YamlNode, YamlNode>): YamlNode {
  if ("text" in node) {
    const isNull = node.kind === "plain" && CORE.null(node.text) === null;
    return isNull ? node : { ...node, kind: "quoted", text: scalarText(node) };
  }
  if (!done.has(node)) {
    const items = node.items.map((item, i): YamlNode => {
      const isKey = node.kind === "mapping" && i % 2 === 0 && "text" in item;
      return !isKey ? asText(item, done) : item.text === "<<" ? item : { ...item, kind: "quoted" };
    });
    done.set(node, { ...node, items });
  }
  return done.get(node)!;
}

function scalarText({ kind, text, tag, block }: ScalarNode): string {
  if (block) return block.folded || !block.ended ? text.replace(/\n$/, "") : text;
  if (kind === "quoted" || tag) return text;
  if (CORE.bool(text) !== undefined) return text.toLowerCase();
  const digits = /^[-+]?[\d.]/.test(text) ? text.replaceAll("_", "") : "";
  if (/^[-+]?(?:0b[01]+|0o[0-7]+|0x[\da-fA-F]+|0[0-7]*|[1-9]\d*)$/.test(digits)) {
    return `${readInt(digits.replace(/^([-+]?)0(?=\d)/, "$10o"))}`;
  }
  // Without a dot, as in 1e3, it is no float.
  const float = digits.includes(".") ? CORE.float(digits) : undefined;
  return float === undefined || float === INVALID ? text : goPrint(float);
}
