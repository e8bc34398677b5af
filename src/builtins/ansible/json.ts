import { parseStrictJson } from "../../data/formats/json.ts";
import { writeJson } from "../../data/writers/json.ts";
import { type Builtin, filter } from "../../engine/builtin.ts";
import { textOf, truthy, type Value } from "../../value/mod.ts";
import { toText } from "../python/text.ts";
import { optionalInt, wrongType } from "./arguments.ts";
import { parseText } from "./parse_text.ts";

/** The last two are accepted and idle: they are about Ansible's vaulted and unsafe text. */
const OPTIONS = {
  ensure_ascii: true,
  allow_nan: true,
  separators: null,
  vault_to_text: true,
  preprocess_unsafe: false,
};

function toJson(value: Value, indent: Value, sort: Value, ascii: Value, nan: Value, separators: Value): string {
  return writeJson(value, {
    indent: textOf(indent) ?? optionalInt(indent, '"indent"'),
    sortKeys: truthy(sort),
    ensureAscii: truthy(ascii),
    allowNan: truthy(nan),
    separators: separators === null ? undefined : pairOf(separators),
  });
}

function pairOf(separators: Value): [string, string] {
  if (!Array.isArray(separators) || separators.length !== 2) wrongType('"separators"', "a pair of strings", separators);
  return [toText(separators[0], "a separator"), toText(separators[1], "a separator")];
}

export const heading = "Ansible: JSON";
export const builtins: Builtin[] = [
  filter({
    name: "to_json",
    doc: "The value as JSON, as Python's `json.dumps` writes it.",
    params: { indent: null, sort_keys: false, ...OPTIONS },
    example: [`{{ {"up": true, "load": [1.0, none]} | to_json }}`, `{"up": true, "load": [1.0, null]}`],
    run: toJson,
  }),
  filter({
    name: "to_nice_json",
    doc: "The value as indented JSON with sorted keys.",
    params: { indent: 4, sort_keys: true, ...OPTIONS },
    example: [`{{ {"b": 1, "a": 2} | to_nice_json(2) }}`, `{\n  "a": 2,\n  "b": 1\n}`],
    run: (value: Value, indent: Value, sort: Value, ascii: Value, nan: Value, separators: Value): string =>
      toJson(value, indent, sort, ascii, nan, separators ?? [",", ": "]),
  }),
  filter({
    name: "from_json",
    doc: "The value that a JSON text holds.",
    example: [`{{ ('{"ports": [80, 443]}' | from_json).ports[1] }}`, "443"],
    run: (text: Value): Value => parseText(text, "from_json", (source) => parseStrictJson(source, { constants: true })),
  }),
];
