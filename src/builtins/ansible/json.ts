import { parseStrictJson } from "../../data/formats/json.ts";
import { writeJson } from "../../data/writers/json.ts";
import { textOf, toIndex, type Value } from "../../value/mod.ts";
import { any, type Builtin, type Caller, filter, flag, toText, typed, wrongType } from "../params.ts";
import { parseText } from "../parse_text.ts";

type Separators = [item: string, key: string];

function toSeparators(value: Value, what: string): Separators {
  if (!Array.isArray(value) || value.length !== 2) wrongType(what, "a pair of strings", value);
  return [toText(value[0], "a separator"), toText(value[1], "a separator")];
}

/** The last two are accepted and idle: they are about Ansible's vaulted and unsafe text. */
const OPTIONS = [
  flag("ensure_ascii", true),
  flag("allow_nan", true),
  typed(toSeparators)("separators", null),
  any("vault_to_text", true),
  any("preprocess_unsafe", false),
] as const;

function toJson(
  this: Caller,
  value: Value,
  width: Value,
  sort: boolean,
  ascii: boolean,
  nan: boolean,
  marks: Separators | null,
): Value {
  const indent = width === null ? undefined : textOf(width) ?? toIndex(width, '"indent"');
  const separators = marks ?? undefined;
  const text = writeJson(value, { indent, separators, sortKeys: sort, ensureAscii: ascii, allowNan: nan });
  return this.literal(text, "json");
}

export const heading = "Ansible: JSON";
export const builtins: Builtin[] = [
  filter({
    name: "to_json",
    doc: "The value as JSON, as Python's `json.dumps` writes it.",
    params: [any("indent", null), flag("sort_keys", false), ...OPTIONS],
    example: [`{{ {"up": true, "load": [1.0, none]} | to_json }}`, `{"up": true, "load": [1.0, null]}`],
    run: toJson,
  }),
  filter({
    name: "to_nice_json",
    doc: "The value as indented JSON with sorted keys.",
    params: [any("indent", 4), flag("sort_keys", true), ...OPTIONS],
    example: [`{{ {"b": 1, "a": 2} | to_nice_json(2) }}`, `{\n  "a": 2,\n  "b": 1\n}`],
    run(value, indent, sort, ascii, nan, marks): Value {
      return toJson.call(this, value, indent, sort, ascii, nan, marks ?? [",", ": "]);
    },
  }),
  filter({
    name: "from_json",
    doc: "The value that a JSON text holds.",
    example: [`{{ ('{"ports": [80, 443]}' | from_json).ports[1] }}`, "443"],
    run: (text) => parseText(text, "from_json", (source) => parseStrictJson(source, { constants: true })),
  }),
];
