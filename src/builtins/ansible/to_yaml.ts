import { writeYaml } from "../../data/writers/yaml.ts";
import { truthy } from "../../value/mod.ts";
import { any, type Builtin, filter, flag, integer, toChoice } from "../params.ts";

const STYLES = ["'", '"', "|", ">"] as const;

/** A filter that writes YAML. The `nice` one differs only in two defaults. */
function writer(nice: boolean, about: Pick<Builtin, "name" | "doc" | "example">): Builtin {
  return filter({
    ...about,
    params: [
      { ...integer("indent", null), fallback: nice ? 4 : null },
      any("default_flow_style", nice ? false : null),
      integer("width", null),
      flag("sort_keys", true),
      any("default_style", null),
      flag("explicit_start", false),
      flag("explicit_end", false),
    ],
    run(value, indent, flow, width, sortKeys, style, explicitStart, explicitEnd) {
      const text = writeYaml(value, {
        indent: indent ?? undefined,
        width: width ?? undefined,
        flow: flow === null ? "leaves" : truthy(flow) ? "all" : "none",
        style: truthy(style) ? toChoice(style, STYLES, '"default_style"') : "",
        sortKeys,
        explicitStart,
        explicitEnd,
        pyyamlOnly: true,
      });
      return this.literal(text, "yaml");
    },
  });
}

export const heading = "Ansible: writing YAML";
export const builtins: Builtin[] = [
  writer(false, {
    name: "to_yaml",
    doc: "The value as YAML with sorted keys, where a collection of scalars is written in brackets.",
    example: [`{{ {"ports": [80, 443], "debug": "no"} | to_yaml }}`, "debug: 'no'\nports: [80, 443]\n"],
  }),
  writer(true, {
    name: "to_nice_yaml",
    doc: "The value as YAML with sorted keys and one item a line.",
    example: [`{{ {"db": {"ports": [5432]}} | to_nice_yaml(indent=2) }}`, "db:\n  ports:\n  - 5432\n"],
  }),
];
