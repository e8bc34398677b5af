// j2's data formats. Its env text and INI are not inlay's.
import { strip } from "../../builtins/python/text.ts";
import { cleanText, refuse } from "../../data/formats/reading.ts";
import { loadReader } from "../../data/formats/table.ts";
import { InlayError, type Source } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { decodeData } from "../../text/encoding.ts";
import { type Dict, isDict, typeName, type Value } from "../../value/mod.ts";

export const FORMATS = ["ini", "json", "yaml", "env"] as const;
export type Format = typeof FORMATS[number];

export function formatOf(path = "-"): Format {
  const ending = path === "-" ? "env" : /\.(ini|json|ya?ml|env)$/.exec(path)?.[1];
  if (ending) return ending === "yml" ? "yaml" : ending as Format;
  throw new InlayError("data", `cannot tell the format of "${path}"`, {
    hint: "name it with -f; --help lists the formats",
  });
}

/** Reads a file, or stdin for `-`. */
export async function readData(path: string, format: Format, host: Host): Promise<Dict> {
  const name = path === "-" ? "<stdin>" : path;
  const text = decodeData(path === "-" ? host.readStdin() : host.readFile(path), name);
  // Python takes a lone CR for a line end in a file, and not on stdin.
  const value = await READERS[format]({ name, text: path === "-" ? text : cleanText(text), secret: true });
  if (isDict(value)) return value;
  throw new InlayError("data", `"${name}" holds a ${typeName(value)} at the top, not a mapping`, { file: name });
}

const READERS: Record<Format, (source: Source) => Value | Promise<Value>> = {
  env: readEnvText,
  ini: readIni,
  json: async (source) => (await import("../../data/formats/json.ts")).parseStrictJson(source, { constants: true }),
  async yaml(source) {
    const options = { yaml: "1.1" } as const;
    // The usual reader is quicker, but it would merge several documents.
    if (!/[\r\n](?:---|\.\.\.)/.test(source.text)) {
      return (await loadReader("yaml", source.text))(source, options) ?? new Map();
    }
    const documents = (await import("../../data/formats/yaml.ts")).readYamlDocuments(source, options);
    if (documents.length <= 1) return documents[0] ?? new Map();
    throw new InlayError("data", `"${source.name}" holds more than one YAML document`, { file: source.name });
  },
};

export function readEnvText({ text }: Source): Dict {
  const variables = new Map<Value, Value>();
  for (const line of text.split("\n")) {
    const at = line.indexOf("=");
    if (at >= 0) variables.set(strip(line.slice(0, at), null), strip(line.slice(at + 1), null));
  }
  return variables;
}

/** The dialect of Python's configparser, without interpolation. */
export function readIni(source: Source): Dict {
  /** Each key's value, as its lines. */
  type Section = Map<string, string[]>;
  const defaults: Section = new Map();
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  let open: { lines: string[]; indent: number } | undefined;
  let next = 0;
  for (const line of source.text.split("\n")) {
    const text = strip(line, null);
    const indent = line.length - strip(line, null, "start").length;
    const offset = next + indent;
    next += line.length + 1;
    if (text[0] === "#" || text[0] === ";") continue;
    if (text === "" || (open && indent > open.indent)) {
      open?.lines.push(text);
    } else if (text[0] === "[" && text.lastIndexOf("]") > 1) {
      const name = text.slice(1, text.lastIndexOf("]"));
      if (sections.has(name)) refuse(source, offset, `the section "${name}" is repeated`);
      if (name === "DEFAULT") section = defaults;
      else sections.set(name, section = new Map());
      open = undefined;
    } else {
      if (!section) refuse(source, offset, "a key comes before any section", "start with a line such as [main]");
      const at = text.search(/[=:]/);
      if (at <= 0) refuse(source, offset, "expected a key, and then = or :");
      const key = strip(text.slice(0, at), null).toLowerCase();
      if (section.has(key)) refuse(source, offset, `the key "${key}" is repeated in its section`);
      open = { lines: [strip(text.slice(at + 1), null)], indent };
      section.set(key, open.lines);
    }
  }
  const valuesOf = (own: Section): Dict =>
    new Map([...defaults, ...own].map(([key, lines]) => [key, strip(lines.join("\n"), null, "end")]));
  return new Map([...sections].map(([name, own]) => [name, valuesOf(own)]));
}
