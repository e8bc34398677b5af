import { type Builtin, filter, REQUIRED, test } from "../../engine/builtin.ts";
import { checkItems, fail } from "../../base.ts";
import { replaceEach, str, toIndex, truthy, tuple, type Value } from "../../value/mod.ts";
import { toText } from "../python/text.ts";
import { needChoice, pick } from "./arguments.ts";
import { type MatchType, type PythonRegex, pythonRegex } from "./python_regex.ts";

function compile(pattern: Value, ignoreCase: Value, multiline: Value): PythonRegex {
  return pythonRegex(toText(pattern, "the pattern"), (truthy(ignoreCase) ? "i" : "") + (truthy(multiline) ? "m" : ""));
}

const MATCH_TYPES: readonly MatchType[] = ["search", "match", "fullmatch"];

function matches(value: Value, pattern: Value, ignoreCase: Value, multiline: Value, type: Value): boolean {
  const regex = compile(pattern, ignoreCase, multiline);
  return regex.find(str(value), needChoice(type, MATCH_TYPES, '"match_type"')) !== undefined;
}

const SPECIAL_CHARACTERS = { python: /[\t-\r #$&(-+.?[-^{-~-]/g, posix_basic: /[$*.[-^]/g };

export const heading = "Ansible: regular expressions";
export const builtins: Builtin[] = [
  filter({
    name: "regex_replace",
    doc: "Replaces the matches of a Python pattern: all, or the first `count`. `mandatory_count` demands that many.",
    params: { pattern: "", replacement: "", ignorecase: false, multiline: false, count: 0, mandatory_count: 0 },
    example: [String.raw`{{ "db:5432" | regex_replace("(.*):(\\d+)", "\\2 on \\1") }}`, "5432 on db"],
    run(
      value: Value,
      pattern: Value,
      to: Value,
      ignoreCase: Value,
      multiline: Value,
      limit: Value,
      needed: Value,
    ): string {
      const [text, count] = compile(pattern, ignoreCase, multiline)
        .replace(str(value), toText(to, "the replacement"), toIndex(limit, '"count"'));
      const wanted = toIndex(needed, '"mandatory_count"');
      return wanted === 0 || wanted === count
        ? text
        : fail(`the number of matches, ${count}, is not "mandatory_count"`);
    },
  }),
  filter({
    name: "regex_search",
    doc:
      "The first match of a Python pattern, or None. Further arguments such as `\\1` or `\\g<name>` ask for a list " +
      "of those groups. Takes the keywords `ignorecase` and `multiline`.",
    params: { regex: REQUIRED },
    rest: true,
    keywords: true,
    example: [`{{ "nginx/1.27.3" | regex_search("[0-9.]+") }}`, "1.27.3"],
    run(value: Value, pattern: Value, wanted: Value[], options: Map<string, Value>): Value {
      const regex = compile(pattern, options.get("ignorecase") ?? false, options.get("multiline") ?? false);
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
    params: { regex: REQUIRED, multiline: false, ignorecase: false },
    example: [`{{ "a=1 b=2" | regex_findall("(.)=(.)") }}`, "[('a', '1'), ('b', '2')]"],
    run(value: Value, pattern: Value, multiline: Value, ignoreCase: Value): Value[] {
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
    params: { re_type: "python" },
    example: [`{{ "10.0.0.1" | regex_escape }}`, String.raw`10\.0\.0\.1`],
    run: (value: Value, syntax: Value): string =>
      replaceEach(str(value), pick(SPECIAL_CHARACTERS, syntax, '"re_type"'), (char) => `\\${char}`),
  }),
  test({
    name: "match",
    doc: "Whether a Python pattern matches at the start of the text.",
    params: { pattern: "", ignorecase: false, multiline: false },
    example: [`{{ "web1" is match("web") }}`, "True"],
    run: (value: Value, pattern: Value, ignoreCase: Value, multiline: Value): boolean =>
      matches(value, pattern, ignoreCase, multiline, "match"),
  }),
  test({
    name: "search",
    doc: "Whether a Python pattern matches anywhere in the text.",
    params: { pattern: "", ignorecase: false, multiline: false },
    example: [`{{ "web1" is search("[0-9]") }}`, "True"],
    run: (value: Value, pattern: Value, ignoreCase: Value, multiline: Value): boolean =>
      matches(value, pattern, ignoreCase, multiline, "search"),
  }),
  test({
    name: "regex",
    doc: "Whether a Python pattern matches, by the `match_type` `search`, `match` or `fullmatch`.",
    params: { pattern: "", ignorecase: false, multiline: false, match_type: "search" },
    example: [`{{ "web1" is regex("web", match_type="fullmatch") }}`, "False"],
    run: matches,
  }),
];
