import { checkItems, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, malformed } from "./reading.ts";

/** The lines of each key's value. */
type Section = Map<string, string[]>;

export function readIni(given: Source): Value | undefined {
  const source = cleanSource(given);
  const top: Section = new Map();
  const sections = new Map<string, Section>();
  let section = top;
  let last: { lines: string[]; indent: number } | undefined;
  let next = 0;

  for (const [raw] of source.text.matchAll(/(?<=^|\n)[^\n]*/g)) {
    const line = raw.trim();
    const indent = raw.length - raw.trimStart().length;
    const at = next + indent;
    const bad = (problem: string, hint?: string): never => malformed("INI", source, at, `${problem}`, hint);
    next += raw.length + 1;
    if (line[0] === "#" || line[0] === ";") continue;
    if (line === "" || (last && indent > last.indent)) last?.lines.push(line);
    else if (line[0] === "[") {
      const close = line.search(/\]\s*(?:$|[#;])/);
      if (close < 0) bad('expected "]" at the end of the section\'s line');
      const name = line.slice(1, close).trim();
      if (name === "") bad("the section has no name");
      if (top.has(name) && name !== "DEFAULT") bad("the section has the name of a key above it", "rename one of them");
      sections.set(name, section = sections.get(name) ?? new Map());
      last = undefined;
    } else {
      const split = line.search(/[=:]/);
      if (split < 0) bad('expected "key = value" or "[section]"', "indent a line to continue the value above it");
      if (split === 0) bad("the key is missing");
      const key = line.slice(0, split).trimEnd();
      if (section.has(key)) bad("the key is repeated in its section", "remove one of the two");
      last = { lines: [line.slice(split + 1).trimStart()], indent };
      section.set(key, last.lines);
    }
  }

  if (top.size + sections.size === 0) return undefined;
  const defaults = entriesOf(sections.get("DEFAULT") ?? new Map());
  sections.delete("DEFAULT");
  checkItems(defaults.length * sections.size, `what [DEFAULT] adds to ${source.name}`);
  return mappingOf([
    ...entriesOf(top),
    ...Array.from(sections, ([name, keys]) => [name, mappingOf([...defaults, ...entriesOf(keys)])] as const),
  ]);
}

function entriesOf(section: Section): [string, string][] {
  return Array.from(section, ([key, lines]) => [key, unquote(lines.join("\n").trimEnd())]);
}

function unquote(value: string): string {
  // Only after a closing quote can "#" or ";" be nothing but a comment.
  const commented = /^(?:"([^"]*)"|'([^']*)')[ \t]+[#;][^\n]*$/.exec(value);
  if (commented) return commented[1] ?? commented[2];
  const quoted = value.length > 1 && (value[0] === '"' || value[0] === "'") && value.endsWith(value[0]);
  return quoted ? value.slice(1, -1) : value;
}
