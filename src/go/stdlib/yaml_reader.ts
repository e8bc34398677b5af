// YAML as Helm reads it: by go-yaml's rules for plain scalars, and then through JSON, so that every number is a float.
import { parseText } from "../../builtins/parse_text.ts";
import { cleanSource } from "../../data/formats/reading.ts";
import { readYamlNodes } from "../../data/formats/yaml.ts";
import { Builder, type YamlNode } from "../../data/formats/yaml_nodes.ts";
import { float, int, type Value } from "../../value/mod.ts";
import { goJson, jsonOfKind } from "./json.ts";
import { parseYamlNumber } from "./numbers.ts";

/** The value of a plain scalar, where it may differ from YAML 1.2's. */
function plainValue(text: string): Value | undefined {
  if (/^(?:[yY]|[Yy]es|YES|[Oo]n|ON)$/.test(text)) return true;
  if (/^(?:[nN]|[Nn]o|NO|[Oo]ff|OFF)$/.test(text)) return false;
  const number = /^[-+\d]/.test(text) ? parseYamlNumber(text) : undefined;
  if (number === undefined) return undefined;
  return typeof number === "bigint" ? int(number) : float(number);
}

function resolvePlain(root: YamlNode): YamlNode {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if ("items" in node) node.items.forEach((item) => nodes.add(item));
    else if (node.kind === "plain" && node.tag === undefined) node.value = plainValue(node.text);
  }
  return root;
}

/** Only the first document counts. */
function read(name: string, kind: "map" | "list", text: string): Value {
  const value = parseText(text, name, (given) => {
    const source = cleanSource(given);
    const [root] = readYamlNodes(source);
    return root ? new Builder(source, {}).value(resolvePlain(root)) : null;
  });
  return jsonOfKind(kind, goJson(value), `the argument of "${name}"`);
}

export const fromYaml = (text: string): Value => read("fromYaml", "map", text);
export const fromYamlArray = (text: string): Value => read("fromYamlArray", "list", text);
