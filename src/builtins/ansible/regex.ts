import { checkItems, fail } from "../../base.ts";
import { replaceEach, str, truthy, tuple, type Value } from "../../value/mod.ts";
import { type Builtin, choice, filter, flag, integer, test, text, toText } from "../params.ts";
import { type MatchType, type PythonRegex, pythonRegex } from "../regex/python.ts";

function compile(pattern: string, ignoreCase: boolean, multiline: boolean): PythonRegex {
  return pythonRegex(pattern, (ignoreCase ? "i" : "") + (multiline ? "m" : ""));
}

function matches(value: Value, pattern: string, ignoreCase: boolean, multiline: boolean, type: MatchType): boolean {
  return compile(pattern, ignoreCase, multiline).find(str(value), type) !== undefined;
}

const FLAGS = [flag("ignorecase", false), flag("multiline", false)] as const;
const SPECIAL_CHARACTERS = { python: /[\t-\r #$&(-+.?[-^{-~-]/g, posix_basic: /[$*.[-^]/g };

export const heading = "Ansible: regular expressions";
export const builtins: Builtin[] = [
  filter({
    name: "regex_replace",
    doc: "Replaces the matches of a Python pattern: all, or the first `count`. `mandatory_count` demands that many.",
    params: [
      text("pattern", ""),
      text("replacement", ""),
      ...FLAGS,
      integer("count", 0),
      integer("mandatory_count", 0),
    ],
    example: [String.raw`{{ "db:5432" | regex_replace("(.*):(\\d+)", "\\2 on \\1") }}`, "5432 on db"],
    run(value, pattern, to, ignoreCase, multiline, limit, wanted): string {
      const [text, count] = compile(pattern, ignoreCase, multiline).replace(str(value), to, limit);
      if (wanted !== 0 && wanted !== count) fail(`the number of matches, ${count}, is not "mandatory_count"`);
      return text;
    },
  }),
  filter({
    name: "regex_search",
    doc:
      "The first match of a Python pattern, or None. Further arguments such as `\\1` or `\\g<name>` ask for a list " +
      "of those groups. Takes the keywords `ignorecase` and `multiline`.",
    params: [text("regex")],
    rest: true,
    keywords: true,
    example: [`{{ "nginx/1.27.3" | regex_search("[0-9.]+") }}`, "1.27.3"],
    run(value, pattern, wanted, options): Value {
      const isOn = (name: string): boolean => truthy(options.get(name) ?? false);
      const regex = compile(pattern, isOn("ignorecase"), isOn("multiline"));
      const names = wanted.map((group) => {
        const [, number, name] = /^\\(?:(\d+)|g<(\S+)>)/.exec(toText(group, "a group")) ??
          fail("a group is asked for as \\1 or \\g<name>", 'in a template string, double the backslash: "\\\\1"');
        return number ?? name;
      });
      const match = regex.find(str(value));
      if (!match) return null;
      return names.length === 0 ? match.groups[0] : names.map((name) => match.groups[regex.groupNumber(name)]);
    },
  }),
  filter({
    name: "regex_findall",
    doc: "Every match of a Python pattern: its text, its one group, or a tuple of its groups.",
    params: [text("regex"), flag("multiline", false), flag("ignorecase", false)],
    example: [`{{ "a=1 b=2" | regex_findall("(.)=(.)") }}`, "[('a', '1'), ('b', '2')]"],
    run(value, pattern, multiline, ignoreCase): Value[] {
      const found: Value[] = [];
      for (const { groups } of compile(pattern, ignoreCase, multiline).findAll(str(value))) {
        const texts = groups.map((group) => group ?? "");
        checkItems(found.push(texts.length > 2 ? tuple(texts.slice(1)) : texts.at(-1)!));
      }
      return found;
    },
  }),
  filter({
    name: "regex_escape",
    doc: "A pattern that matches the text literally, in the syntax `python` or `posix_basic`.",
    params: [choice("re_type", ["python", "posix_basic"], "python")],
    example: [`{{ "10.0.0.1" | regex_escape }}`, String.raw`10\.0\.0\.1`],
    run: (value, syntax) => replaceEach(str(value), SPECIAL_CHARACTERS[syntax], (char) => `\\${char}`),
  }),
  test({
    name: "match",
    doc: "Whether a Python pattern matches at the start of the text.",
    params: [text("pattern", ""), ...FLAGS],
    example: [`{{ "web1" is match("web") }}`, "True"],
    run: (value, pattern, ignoreCase, multiline) => matches(value, pattern, ignoreCase, multiline, "match"),
  }),
  test({
    name: "search",
    doc: "Whether a Python pattern matches anywhere in the text.",
    params: [text("pattern", ""), ...FLAGS],
    example: [`{{ "web1" is search("[0-9]") }}`, "True"],
    run: (value, pattern, ignoreCase, multiline) => matches(value, pattern, ignoreCase, multiline, "search"),
  }),
  test({
    name: "regex",
    doc: "Whether a Python pattern matches, by the `match_type` `search`, `match` or `fullmatch`.",
    params: [text("pattern", ""), ...FLAGS, choice("match_type", ["search", "match", "fullmatch"], "search")],
    example: [`{{ "web1" is regex("web", match_type="fullmatch") }}`, "False"],
    run: matches,
  }),
];
