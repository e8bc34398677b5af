import { checkItems, type Source } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, doubter, malformed, type ReadOptions } from "./reading.ts";

/** One appearance of a key. */
interface Entry {
  readonly start: number;
  /** The white space before the key. */
  readonly indent: string;
  /** The text after the `=` or `:`, then each line that continues it. A key without a value has none. */
  readonly lines: string[];
}

type Section = Map<string, Entry[]>;

/** One word, or MySQL's `!include PATH`. Several words are more likely a line that lacks its `=`. */
const BARE_KEY = /^(?:!include(?:dir)?\s.*|[^\s=:;"'{}<>]+(?=$|\s+[#;]))/;
const SECTION = /^\[[^[\],]+\]\s*(?:$|[#;])/;
const KEY = /^\w[\w .*[\]-]*[=:]/;
/** A quoted word, which a backslash may carry over a line's end, or what may be a comment. */
const QUOTED_OR_COMMENT = /(?<![\w\\])(["'])(?:(?!\1)[^\n]|(?<=\\)\n)*\1|[ \t][#;][^\n]*/g;
/** A colour such as `#fff`, or a lone `;`, is the value itself. */
const COMMENT_SIGN_AS_VALUE = /^[ \t]+(?=#\S|[#;](?:\n|$))/;

export function readIni(given: Source, options: ReadOptions = {}): Value | undefined {
  const source = cleanSource(given);
  const { top, sections } = parse(source);
  if (top.size + sections.size === 0) return undefined;
  const doubted = doubter("ini-value", source, options);

  function valueOf(key: string, { start, lines }: Entry): Value {
    if (lines.length === 0) return true;
    const written = trimmed(lines);
    const quoted = unquoted(written);
    if (quoted !== undefined) return quoted;
    const bare = trimmed(withoutComments(lines));
    if (bare !== written && !options.iniComments) {
      const hint = "if it is a comment, pass --ini-comments; if not, put the value in quotes";
      return doubted(written, start, `the value of "${key}" keeps what looks like a comment`, hint);
    }
    const text = unquoted(bare) ?? bare;
    if (!swallowsKey(lines)) return text;
    const hint = "line that key up with the one above; if it is part of the value, start the value on a new line";
    return doubted(text, start, `the value of "${key}" goes on in an indented line that looks like a key`, hint);
  }

  function entriesOf(section: Section): [string, Value][] {
    return Array.from(section, ([key, entries]) => {
      const values = entries.map((entry) => valueOf(key, entry));
      return [key, values.length === 1 ? values[0] : values];
    });
  }

  // With no other section to supply, [DEFAULT] is a section like any other.
  const defaults = entriesOf(sections.size > 1 && sections.get("DEFAULT") || new Map());
  if (sections.size > 1 || top.has("DEFAULT")) sections.delete("DEFAULT");
  checkItems(defaults.length * sections.size, `what [DEFAULT] adds to ${source.name}`);
  return mappingOf([
    ...entriesOf(top),
    ...Array.from(sections, ([name, keys]) => [name, mappingOf([...defaults, ...entriesOf(keys)])] as const),
  ]);
}

function parse(source: Source): { top: Section; sections: Map<string, Section> } {
  const top: Section = new Map();
  const sections = new Map<string, Section>();
  let section = top;
  /** The entry whose value may go on. */
  let last: Entry | undefined;
  let usesColons = false;

  for (const { 0: raw, index } of source.text.matchAll(/(?<=^|\n)[^\n]*/g)) {
    const line = raw.trim();
    const indent = raw.slice(0, raw.length - raw.trimStart().length);
    const start = index + indent.length;
    const bad = (problem: string, hint?: string): never => malformed("INI", source, start, problem, hint);
    if (line[0] === "#" || line[0] === ";") continue;
    if (line === "" || (last && continues(last, indent, line))) last?.lines.push(line);
    else if (line[0] === "[") {
      const close = line.search(/\]\s*(?:$|[#;])/);
      if (close < 0) bad('expected "]" at the end of the section\'s line');
      const name = line.slice(1, close).trim();
      if (name === "") bad("the section has no name");
      if (top.has(name) && name !== "DEFAULT") bad("the section has the name of a key above it", "rename one of them");
      sections.set(name, section = sections.get(name) ?? new Map());
      last = undefined;
    } else {
      const bareKey = BARE_KEY.exec(line)?.[0];
      const split: number = bareKey?.length ?? separatorIn(line, usesColons);
      if (split < 0) bad('expected "key = value" or "[section]"', "indent a line to continue the value above it");
      if (split === 0) bad("the key is missing");
      const key = line.slice(0, split).trimEnd();
      const entry = { start, indent, lines: bareKey ? [] : [line.slice(split + 1)] };
      if (!section.has(key)) section.set(key, []);
      section.get(key)!.push(entry);
      last = bareKey ? undefined : entry;
      usesColons ||= line[split] === ":";
    }
  }
  return { top, sections };
}

/** Whether a line that is not blank belongs to the value above it. */
function continues(above: Entry, indent: string, line: string): boolean {
  const before = above.lines.at(-1)!;
  if (before === "" && above.lines.length > 1 && SECTION.test(line)) return false;
  // A backslash carries a value on in systemd and Samba, but it also ends a Windows folder.
  if (before.endsWith("\\") && !SECTION.test(line) && (/\S\s+\\$/.test(before) || !KEY.test(line))) return true;
  if (indent.length <= above.indent.length) return false;
  // A tab and spaces cannot be compared, so there only a line that is clearly deeper and is no key goes on.
  return indent.startsWith(above.indent) || (widthOf(indent) > widthOf(above.indent) && !line.includes("="));
}

function widthOf(indent: string): number {
  return indent.replaceAll("\t", "        ").length;
}

/** Where the key ends: at the first `=` or `:`, but for Samba's `fruit:model = x` and `idmap config * : range = x`. */
function separatorIn(line: string, usesColons: boolean): number {
  const first = line.search(/[=:]/);
  const equals = line.indexOf("=");
  if (equals <= first || !/^\s=\s?$/.test(line.slice(equals - 1, equals + 2))) return first;
  const isBare = /\S/.test(line[first + 1]);
  return isBare || (!usesColons && /\s\S+\s+$/.test(line.slice(0, first).slice(-200))) ? equals : first;
}

/** Whether a value that starts beside its key goes on in a line that could as well be a key. */
function swallowsKey([first, ...more]: readonly string[]): boolean {
  return first !== "" && !/=|\\$/.test(first) && more.some((line) => /^\w[\w .:-]* = /.test(line));
}

function trimmed(lines: readonly string[]): string {
  return lines.map((line) => line.trim()).join("\n").trimEnd();
}

function withoutComments(lines: readonly string[]): string[] {
  const text = lines.join("\n").replace(COMMENT_SIGN_AS_VALUE, "");
  return text.replace(QUOTED_OR_COMMENT, (found, quote) => quote ? found : "").split("\n");
}

/** What is inside, if the value is one pair of quotes. */
function unquoted(value: string): string | undefined {
  // Only after a closing quote can "#" or ";" be nothing but a comment.
  const commented = /^(?:"([^"]*)"|'([^']*)')[ \t]+[#;][^\n]*$/.exec(value);
  if (commented) return commented[1] ?? commented[2];
  const quote = value[0];
  if (value.length < 2 || (quote !== '"' && quote !== "'") || !value.endsWith(quote)) return undefined;
  const inside = value.slice(1, -1);
  const [before, after, ...rest] = inside.replaceAll(`\\${quote}`, "_").split(quote);
  // The first quote inside either closes a word, as in `"a" "b"`, or opens one, as in `"say "hi" now"`.
  return rest.length === 0 || (/[\s=([{]$/.test(before) && /^[^\s,]/.test(after)) ? inside : undefined;
}
