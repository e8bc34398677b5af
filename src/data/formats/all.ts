import { readEnv } from "./env.ts";
import { readIni } from "./ini.ts";
import { readJson } from "./json.ts";
import type { FormatName, Reader } from "./table.ts";
import { readToml } from "./toml.ts";
import { readYaml } from "./yaml.ts";

/** Every reader, for the synchronous library. The command imports only those it needs, through `loadReader`. */
export const READERS: Record<FormatName, Reader> = {
  json: readJson,
  yaml: readYaml,
  toml: readToml,
  ini: readIni,
  env: readEnv,
};
