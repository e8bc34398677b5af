import { readYamlDocuments } from "../../data/formats/yaml.ts";
import { type Builtin, filter } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { textOf, type Value } from "../../value/mod.ts";
import { parseText } from "../parse_text.ts";

function documents(text: Value, name: string): Value[] {
  return parseText(text, name, (source) => readYamlDocuments(source, { yaml: "1.1" })) as Value[];
}

export const heading = "Ansible: reading YAML";
export const builtins: Builtin[] = [
  filter({
    name: "from_yaml",
    doc: "The value that a YAML 1.1 text holds. Anything but text is returned as it is.",
    example: [`{{ "{tls: on, port: 443}" | from_yaml }}`, "{'tls': True, 'port': 443}"],
    run(value): Value {
      if (textOf(value) === undefined) return value;
      const [first = null, ...more] = documents(value, "from_yaml");
      return more.length === 0 ? first : fail("the text holds several YAML documents", 'use "from_yaml_all"');
    },
  }),
  filter({
    name: "from_yaml_all",
    doc: "A list of the documents in a YAML 1.1 text. Anything but text is returned as it is.",
    example: [String.raw`{{ "a: 1\n---\nb: 2" | from_yaml_all }}`, "[{'a': 1}, {'b': 2}]"],
    run: (value) => textOf(value) === undefined ? value : documents(value, "from_yaml_all"),
  }),
];
