// INI files as Python's configparser reads them.
import type { Source } from "../../base.ts";
import { refuse } from "../../data/formats/reading.ts";
import { strip } from "./text.ts";

export interface ConfigOptions {
  /** Keys are not changed to lower case. */
  readonly keepsCase?: boolean;
  /** A line may hold only a key, whose value is then None. */
  readonly allowsBareKeys?: boolean;
  /** The result has `DEFAULT` among its sections. */
  readonly listsDefaults?: boolean;
  /** The file may begin with keys, which are then those of `[DEFAULT]`. */
  readonly startsInDefaults?: boolean;
}

/** The keys of each section, with those of `[DEFAULT]` first. A `%(name)s` is left as it is. */
export function readConfig(source: Source, options: ConfigOptions = {}): Map<string, Map<string, string | null>> {
  /** Each key's value, as its lines. */
  type Section = Map<string, string[] | null>;
  const defaults: Section = new Map();
  const sections = new Map<string, Section>();
  let section = options.startsInDefaults ? defaults : undefined;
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
      if (at === 0 || (at < 0 && !options.allowsBareKeys)) refuse(source, offset, "expected a key, and then = or :");
      const written = at < 0 ? text : strip(text.slice(0, at), null);
      const key = options.keepsCase ? written : written.toLowerCase();
      if (section.has(key)) refuse(source, offset, `the key "${key}" is repeated in its section`);
      open = at < 0 ? undefined : { lines: [strip(text.slice(at + 1), null)], indent };
      section.set(key, open?.lines ?? null);
    }
  }
  if (options.listsDefaults) sections.set("DEFAULT", defaults);
  const valuesOf = (own: Section): Map<string, string | null> =>
    new Map([...defaults, ...own].map(([key, lines]) => [key, lines && strip(lines.join("\n"), null, "end")]));
  return new Map([...sections].map(([name, own]) => [name, valuesOf(own)]));
}
