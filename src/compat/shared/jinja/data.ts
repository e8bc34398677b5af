// Data files, as Python's libraries read them for j2, jinjanate and jinja2.
import { strip } from "../../../builtins/python/text.ts";
import { cleanText, refuse } from "../../../data/formats/reading.ts";
import { loadReader } from "../../../data/formats/table.ts";
import { InlayError, type Source } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";
import { readToken } from "../../../syntax/jinja/tokens.ts";
import { decodeData } from "../../../text/encoding.ts";
import { type Dict, typeName, type Value } from "../../../value/mod.ts";

/** The text of a file, or of stdin for `-`. */
export function dataSource(path: string, host: Host): Source {
  if (path === "-") return { name: "<stdin>", text: decodeData(host.readStdin(), "<stdin>"), secret: true };
  // Python takes a lone CR for a line end in a file, and not on stdin.
  return { name: path, text: cleanText(decodeData(host.readFile(path), path)), secret: true };
}

/** The complaint about `value`, which is all that a file holds. */
export function notMapping(value: Value, { name }: Source): string {
  if (value === null) return `"${name}" holds no data`;
  return `"${name}" holds a ${typeName(value)} at the top, not a mapping`;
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
