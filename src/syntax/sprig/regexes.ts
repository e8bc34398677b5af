import { checkItems, countSteps, fail } from "../../base.ts";
import { append, type Int, replaceEach, type Value } from "../../value/mod.ts";
import { nilList } from "../go_stdlib/json.ts";
import { compileRe2 } from "../go_stdlib/re2.ts";
import type { Functions } from "../go_stdlib/signature.ts";

type Pattern = ReturnType<typeof compileRe2>;
type Match = ReturnType<Pattern["matcher"]>;

const MOST_KEPT = 100;
const compiled = new Map<string, Pattern>();

function compile(source: string): Pattern {
  if (!compiled.has(source)) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(source, compileRe2(source, (problem) => fail(`the regular expression is not valid: ${problem}`)));
  }
  return compiled.get(source)!;
}

/** The first `most` matches, or all if that is negative. As in Go, an empty match may not touch the one before it. */
function* matches(source: string, text: string, most: Int = -1): Generator<Match> {
  const match = compile(source).matcher(text);
  countSteps(text.length);
  for (let [at, lastEnd, count] = [0, -1, 0]; count !== most && at <= text.length && match.find(at);) {
    const end = match.end();
    if (end !== lastEnd) {
      checkItems(++count);
      yield match;
    }
    lastEnd = end;
    at = end > match.start() ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
  }
}

function findAll(source: string, text: string, most: Int): Value[] {
  const found = Array.from(matches(source, text, most), (match) => match.group()!);
  return found.length > 0 ? found : nilList();
}

function replaceAll(source: string, text: string, replacement: (match: Match) => string): string {
  let [result, at] = ["", 0];
  for (const match of matches(source, text)) {
    result = append(result, text.slice(at, match.start()) + replacement(match));
    at = match.end();
  }
  return append(result, text.slice(at));
}

/** Replaces each match. In `template`, `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar sign. */
function replaceExpanding(source: string, text: string, template: string): string {
  const names: Record<string, number> = compile(source).namedGroups();
  return replaceAll(
    source,
    text,
    (match) =>
      replaceEach(template, /\$(?:\$|[\p{L}\p{Nd}_]+|\{[\p{L}\p{Nd}_]+\})/gu, (written) => {
        if (written === "$$") return "$";
        const name = written.replace(/[${}]/g, "");
        const group = /^(?:0|[1-9]\d*)$/.test(name)
          ? Number(name)
          : Object.hasOwn(names, name)
          ? names[name]
          : Infinity;
        return group <= match.groupCount() ? match.group(group) ?? "" : "";
      }),
  );
}

/** At most `most` parts, or all if that is negative. An empty match at either end of the text makes no part. */
function splitAtMatches(source: string, text: string, most: Int): Value[] {
  compile(source);
  if (most === 0) return nilList();
  if (text === "" && source !== "") return [""];
  const parts: string[] = [];
  let [at, lastStart] = [0, 0];
  for (const match of matches(source, text)) {
    if (parts.length + 1 === most) break;
    lastStart = match.start();
    if (match.end() > 0) parts.push(text.slice(at, lastStart));
    at = match.end();
  }
  return lastStart === text.length ? parts : [...parts, text.slice(at)];
}

export const REGEXES: Functions = {
  "regexMatch mustRegexMatch": ["string string", (source: string, text: string) => findAll(source, text, 1).length > 0],
  "regexFind mustRegexFind": ["string string", (source: string, text: string) => findAll(source, text, 1)[0] ?? ""],
  "regexFindAll mustRegexFindAll": ["string string int", findAll],
  "regexReplaceAll mustRegexReplaceAll": ["string string string", replaceExpanding],
  "regexReplaceAllLiteral mustRegexReplaceAllLiteral": [
    "string string string",
    (source: string, text: string, literal: string) => replaceAll(source, text, () => literal),
  ],
  "regexSplit mustRegexSplit": ["string string int", splitAtMatches],
  regexQuoteMeta: ["string", (text: string) => replaceEach(text, /[\\.+*?()|[\]{}^$]/g, (char) => `\\${char}`)],
};
