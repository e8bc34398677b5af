// Data files, as Python's libraries read them for j2, jinjanate and jinja2.
import { readConfig } from "../../../builtins/python/configparser.ts";
import { cleanText } from "../../../data/formats/reading.ts";
import { loadReader } from "../../../data/formats/table.ts";
import { InlayError, type Source } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";
import { readToken } from "../../../syntax/jinja/tokens.ts";
import { decodeData } from "../../../text/encoding.ts";
import { aTypeName, type Dict, type Value } from "../../../value/mod.ts";

/** The text of a file, or of stdin for `-`. */
export function dataSource(path: string, host: Host): Source {
  if (path === "-") return { name: "<stdin>", text: decodeData(host.readStdin(), "<stdin>"), secret: true };
  // Python takes a lone CR for a line end in a file, and not on stdin.
  return { name: path, text: cleanText(decodeData(host.readFile(path), path)), secret: true };
}

/** The complaint about `value`, which is all that a file holds. */
export function notMapping(value: Value, { name }: Source): string {
  if (value === null) return `"${name}" holds no data`;
  return `"${name}" holds ${aTypeName(value)} at the top, not a mapping`;
}

/** What one of Python's backslash escapes stands for. Jinja's strings have the same ones. */
export function unescaped(escape: string): string {
  return readToken({ name: "", text: `"${escape}"` }, 0, "\n").value as string;
}

export async function readJson(source: Source): Promise<Value> {
  return (await import("../../../data/formats/json.ts")).parseStrictJson(source, { constants: true });
}

/** One document of YAML 1.1. An empty file is None. */
export async function readYaml(source: Source): Promise<Value> {
  const options = { yaml: "1.1" } as const;
  // The usual reader is quicker, but it would merge several documents.
  if (!/[\r\n](?:---|\.\.\.)/.test(source.text)) {
    return (await loadReader("yaml", source.text))(source, options) ?? null;
  }
  const documents = (await import("../../../data/formats/yaml.ts")).readYamlDocuments(source, options);
  if (documents.length <= 1) return documents[0] ?? null;
  throw new InlayError("data", `"${source.name}" holds more than one YAML document`, { file: source.name });
}

/** The dialect of Python's configparser, without interpolation. */
export function readIni(source: Source): Dict {
  return readConfig(source);
}
