// deno-fmt-ignore-file
// Made by `deno task generate`. Do not edit.
import { readJson } from "./json.ts";
import { readYaml } from "./yaml.ts";
import { readToml } from "./toml.ts";
import { readIni } from "./ini.ts";
import { readEnv } from "./env.ts";
import { readCsv } from "./csv.ts";
import { readTsv } from "./tsv.ts";
import { readXml } from "./xml.ts";
import { readJson5 } from "./json5.ts";
import { readJsonl } from "./jsonl.ts";
import { readProperties } from "./properties.ts";
import type { Reader } from "./reading.ts";

/** A format that {@linkcode parseData} reads. */
export type DataFormat = "json" | "yaml" | "toml" | "ini" | "env" | "csv" | "tsv" | "xml" | "json5" | "jsonl" | "properties";

/** Every reader, for the synchronous library. The command imports only those it needs, through `loadReader`. */
export const READERS: Record<DataFormat, Reader> = {
  json: readJson,
  yaml: readYaml,
  toml: readToml,
  ini: readIni,
  env: readEnv,
  csv: readCsv,
  tsv: readTsv,
  xml: readXml,
  json5: readJson5,
  jsonl: readJsonl,
  properties: readProperties,
};
