// gomplate's `data`: text to values and back.
import { parseText } from "../../../builtins/parse_text.ts";
import { fail, InlayError, MAX_DEPTH, tooDeep } from "../../../base.ts";
import type { FormatName } from "../../../data/formats/table.ts";
import { StringMap } from "../../../go/template/root.ts";
import { YAML_WRITER } from "../../../go/sprig/helm.ts";
import { goJson } from "../../../go/stdlib/json.ts";
import { OnDemand } from "../../../go/stdlib/on_demand.ts";
import type { Functions, Typed } from "../../../go/stdlib/signature.ts";
import { describe, kindOf, withArticle } from "../../../go/stdlib/values.ts";
import { dictEntries, isDict, type Value } from "../../../value/mod.ts";
import { readRows, writeRows } from "../csv.ts";
import { FORMATS } from "../formats.ts";
import { toText } from "./conv.ts";

/** `value` with text for each key of its maps, so that `index` finds YAML's `80:` under "80". */
export function withTextKeys(value: Value, depth = 0): Value {
  if (depth > MAX_DEPTH) throw tooDeep("the data");
  if (Array.isArray(value)) return value.map((item) => withTextKeys(item, depth + 1));
  if (!isDict(value)) return value;
  return new Map(dictEntries(value).map(([key, item]) => [toText(key), withTextKeys(item, depth + 1)]));
}

function delimiterOf(value: Value): string {
  return typeof value === "string" && value.length === 1 ? value : fail("the delimiter must be one character");
}

/** Takes `[DELIMITER] [NAMES] TEXT`. Without names, the first row has them; empty names stand for A, B, C and so on. */
function readTable(name: string, args: string[]): { names: string[]; rows: string[][] } {
  const text = args.pop()!;
  const delimiter = args.length === 2 || args[0]?.length === 1 ? delimiterOf(args.shift()!) : ",";
  const rows = readRows(text, delimiter, `the argument of "${name}"`);
  if (rows.length === 0) return { names: [], rows };
  const letters = (_: string, i: number): string => String.fromCharCode(65 + i % 26).repeat(1 + i / 26);
  const names = args.length === 0 ? rows.shift()! : args[0] === "" ? rows[0].map(letters) : args[0].split(delimiter);
  if (rows[0]?.length > names.length) fail("the rows have more cells than there are names");
  return { names, rows };
}

function fromTable(name: string, shape: (names: string[], rows: string[][]) => Value): Typed {
  return ["string string? string?", (...args: string[]) => {
    const { names, rows } = readTable(name, args);
    return shape(names, rows);
  }];
}

function toCsv(...args: Value[]): string {
  const rows = args.at(-1);
  if (!Array.isArray(rows) || !rows.every(Array.isArray)) fail('"toCSV" takes a list of lists');
  return writeRows((rows as Value[][]).map((row) => row.map(toText)), delimiterOf(args.at(-2) ?? ","));
}

function reading(name: string, format: FormatName, kind: "map" | "list"): Typed {
  return ["any", (given: Value) => {
    const { read } = FORMATS[format].code;
    const value = parseText(toText(given), name, (source) => read(source, {}) ?? (kind === "map" ? new Map() : []));
    if (kindOf(value) === kind) return withTextKeys(value);
    throw new InlayError("data", `the argument of "${name}" holds ${describe(value)}, not ${withArticle(kind)}`);
  }, FORMATS[format].traits];
}

const TOML_WRITER = new OnDemand(() => import("../toml.ts"));

export const DATA: Functions = {
  "data.JSON json": reading("json", "json", "map"),
  "data.JSONArray jsonArray": reading("jsonArray", "json", "list"),
  "data.YAML yaml": reading("yaml", "yaml", "map"),
  "data.YAMLArray yamlArray": reading("yamlArray", "yaml", "list"),
  "data.TOML toml": reading("toml", "toml", "map"),
  "data.CSV csv": fromTable("csv", (names, rows) => [names, ...rows]),
  "data.CSVByRow csvByRow": fromTable("csvByRow", (names, rows) => {
    return rows.map((row) => new StringMap(row.map((cell, i) => [names[i], cell])));
  }),
  "data.CSVByColumn csvByColumn": fromTable("csvByColumn", (names, rows) => {
    return new Map(rows[0]?.map((_, i) => [names[i], rows.map((row) => row[i])]));
  }),
  "data.ToJSON toJSON": ["any", (value: Value) => goJson(value)],
  "data.ToJSONPretty toJSONPretty": ["string any", (indent: string, value: Value) => {
    // Go puts each item on a line of its own even without indentation. JSON has no bare tabs of its own.
    return goJson(value, "\t").replaceAll("\t", () => indent);
  }],
  "data.ToYAML toYAML": YAML_WRITER.exported("gomplateYaml", "any"),
  "data.ToTOML toTOML": TOML_WRITER.exported("toToml", "any"),
  "data.ToCSV toCSV": ["any any?", toCsv],
};
