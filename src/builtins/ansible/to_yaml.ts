import { writeYaml } from "../../data/writers/yaml.ts";
import { type Builtin, filter } from "../../engine/builtin.ts";
import { truthy, type Value } from "../../value/mod.ts";
import { needChoice, optionalInt } from "./arguments.ts";

const OPTIONS = { width: null, sort_keys: true, default_style: null, explicit_start: false, explicit_end: false };

function toYaml(
  value: Value,
  indent: Value,
  flow: Value,
  width: Value,
  sort: Value,
  style: Value,
  start: Value,
  end: Value,
): string {
  return writeYaml(value, {
    indent: optionalInt(indent, '"indent"'),
    width: optionalInt(width, '"width"'),
    flow: flow === null ? "leaves" : truthy(flow) ? "all" : "none",
    style: truthy(style) ? needChoice(style, ["'", '"', "|", ">"] as const, '"default_style"') : "",
    sortKeys: truthy(sort),
    explicitStart: truthy(start),
    explicitEnd: truthy(end),
    pyyamlOnly: true,
  });
}

export const heading = "Ansible: writing YAML";
export const builtins: Builtin[] = [
  filter({
    name: "to_yaml",
    doc: "The value as YAML with sorted keys, where a collection of scalars is written in brackets.",
    params: { indent: null, default_flow_style: null, ...OPTIONS },
    example: [`{{ {"ports": [80, 443], "debug": "no"} | to_yaml }}`, "debug: 'no'\nports: [80, 443]\n"],
    run: toYaml,
  }),
  filter({
    name: "to_nice_yaml",
    doc: "The value as YAML with sorted keys and one item a line.",
    params: { indent: 4, default_flow_style: false, ...OPTIONS },
    example: [`{{ {"db": {"ports": [5432]}} | to_nice_yaml(indent=2) }}`, "db:\n  ports:\n  - 5432\n"],
    run: toYaml,
  }),
];
