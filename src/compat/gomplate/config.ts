// gomplate's file of settings. Its values are read as they are written, so that `chmod: 0644` stays octal digits.
import { didYouMean, InlayError, type Source } from "../../base.ts";
import { cleanSource, dataSpan } from "../../data/formats/reading.ts";
import { readYamlNodes } from "../../data/formats/yaml.ts";
import type { YamlNode } from "../../data/formats/yaml_nodes.ts";
import { decodeData } from "../../text/encoding.ts";
import { isMode, MISSING_KEY_MODES, MODE_HINT, type Settings } from "./settings.ts";

const TEXTS = {
  in: "text",
  inputDir: "inputDir",
  outputDir: "outputDir",
  outputMap: "outputMap",
  chmod: "chmod",
  leftDelim: "leftDelim",
  rightDelim: "rightDelim",
  missingKey: "missingKey",
} as const;
const LISTS = { inputFiles: "files", outputFiles: "outputs", excludes: "excludes", postExec: "exec" } as const;
const SOURCES = { datasources: "sources", context: "contexts", templates: "templates" } as const;
/** These change nothing: inlay runs no plug-ins, and its experimental functions are always there. */
const WITHOUT_EFFECT = ["experimental", "pluginTimeout"];
/** These are refused unless they are empty or false. */
const LACKING = ["plugins", "execPipe", "excludeProcessing"];
const KEYS = [...[TEXTS, LISTS, SOURCES].flatMap(Object.keys), ...WITHOUT_EFFECT, ...LACKING, "suppressEmpty"];

const isNull = (node: YamlNode): boolean => node.kind === "plain" && /^(?:|~|null|Null|NULL)$/.test(node.text);
const isFalse = (node: YamlNode): boolean => "text" in node && /^(?:false|no|off)$/i.test(node.text);
const isEmpty = (node: YamlNode): boolean => "items" in node ? node.items.length === 0 : node.text === "";
const isIn = <T extends object>(table: T, key: string): key is string & keyof T => Object.hasOwn(table, key);

class ConfigReader {
  readonly settings: Partial<Settings> = {};

  constructor(readonly source: Source) {}

  refuse(node: YamlNode, message: string, hint?: string): never {
    throw new InlayError("usage", message, { span: dataSpan(this.source, node.start), hint });
  }

  text(node: YamlNode, key: string): string {
    return "text" in node
      ? node.text
      : this.refuse(node, `"${key}" must be text`, 'put quotes around a value that starts with "{" or "["');
  }

  list(node: YamlNode, key: string): string[] {
    if (node.kind !== "sequence") this.refuse(node, `"${key}" must be a list`);
    return node.items.map((item) => this.text(item, key));
  }

  /** The entries of a mapping, less those without a value. */
  entries(node: YamlNode, what: string): [key: string, value: YamlNode, keyNode: YamlNode][] {
    if (node.kind !== "mapping") this.refuse(node, `${what} must be a mapping`);
    const seen = new Set<string>();
    return node.items.flatMap((keyNode, i) => {
      if (i % 2 === 1) return [];
      const key = this.text(keyNode, "a key");
      if (seen.has(key)) this.refuse(keyNode, `"${key}" is given twice`);
      seen.add(key);
      return isNull(node.items[i + 1]) ? [] : [[key, node.items[i + 1], keyNode]];
    });
  }

  /** A mapping of aliases to `{url: …}`, as the texts `ALIAS=URL` that the flags take. */
  sources(node: YamlNode, key: string): string[] {
    return this.entries(node, `"${key}"`).map(([alias, source]) => {
      const entries = this.entries(source, `"${key}.${alias}"`);
      const other = entries.find(([name]) => name !== "url");
      if (other) {
        this.refuse(other[2], `inlay does not have the setting "${other[0]}" of a datasource`, 'give only "url"');
      }
      const [, url] = entries[0] ?? this.refuse(source, `"${key}.${alias}" has no "url"`);
      return `${alias}=${this.text(url, "url")}`;
    });
  }

  apply(key: string, node: YamlNode, keyNode: YamlNode): void {
    const { settings } = this;
    if (!KEYS.includes(key)) this.refuse(keyNode, `gomplate has no setting "${key}"`, didYouMean(key, KEYS));
    if (isEmpty(node)) return;
    if (isIn(TEXTS, key)) settings[TEXTS[key]] = this.text(node, key);
    else if (isIn(LISTS, key)) settings[LISTS[key]] = this.list(node, key);
    else if (key === "templates" && node.kind === "sequence") settings.templates = this.list(node, key);
    else if (isIn(SOURCES, key)) settings[SOURCES[key]] = this.sources(node, key);
    else if (key === "suppressEmpty" && isFalse(node)) {
      this.refuse(
        keyNode,
        'inlay cannot turn "suppressEmpty" off',
        "as in gomplate 4, an empty output is never written",
      );
    } else if (LACKING.includes(key) && !isFalse(node)) {
      this.refuse(
        keyNode,
        `inlay does not have gomplate's setting "${key}"`,
        "remove it, or name another file with --config",
      );
    }
    if (key === "chmod" && !isMode(settings.chmod!)) this.refuse(node, '"chmod" is no file mode', MODE_HINT);
    if (key === "missingKey" && !MISSING_KEY_MODES.includes(settings.missingKey!)) {
      this.refuse(node, `"missingKey" must be one of ${MISSING_KEY_MODES.join(", ")}`);
    }
  }
}

export function readConfig(bytes: Uint8Array, name: string): Partial<Settings> {
  const reader = new ConfigReader(cleanSource({ name, text: decodeData(bytes, name), secret: true }));
  const [root] = readYamlNodes(reader.source);
  if (root && !isNull(root)) {
    for (const entry of reader.entries(root, "gomplate's settings")) {
      reader.apply(...entry);
    }
  }
  return reader.settings;
}
