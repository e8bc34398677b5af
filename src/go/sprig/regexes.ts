import { checkItems, countSteps, fail } from "../../base.ts";
import { append, type Int, replaceEach, type Value } from "../../value/mod.ts";
import { nilList } from "../stdlib/json.ts";
import { OnDemand } from "../stdlib/on_demand.ts";
import type { compileRe2 } from "../stdlib/re2.ts";
import type { Functions, Typed } from "../stdlib/signature.ts";

type Pattern = ReturnType<typeof compileRe2>;
type Match = ReturnType<Pattern["matcher"]>;

export const RE2 = new OnDemand(() => import("../stdlib/re2.ts"));

export function compileRegex(source: string): Pattern {
  return RE2.code.compileRe2(source, (problem) => fail(`the regular expression is not valid: ${problem}`));
}

/** The first `most` matches, or all if that is negative. As in Go, an empty match may not touch the one before it. */
function* matches(source: string, text: string, most: Int = -1): Generator<Match> {
  const match = compileRegex(source).matcher(text);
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
  const names: Record<string, number> = compileRegex(source).namedGroups();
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
  compileRegex(source);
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

function replaceLiterally(source: string, text: string, literal: string): string {
  return replaceAll(source, text, () => literal);
}

/** A function of a pattern, a text and then the parameters in `more`. */
const ofText = (run: Typed[1], more = ""): Typed => [`string string ${more}`.trim(), run, RE2.traits];

/** The same with the text last, so that it can be piped in, as frep and Jitsi's tpl have it. */
function textLast<T>(run: (source: string, text: string, other: T) => Value, kind: string): Typed {
  return [`string ${kind} string`, (source: string, other: T, text: string) => run(source, text, other), RE2.traits];
}

export const REGEXES: Functions = {
  "regexMatch mustRegexMatch": ofText((source: string, text: string) => findAll(source, text, 1).length > 0),
  "regexFind mustRegexFind": ofText((source: string, text: string) => findAll(source, text, 1)[0] ?? ""),
  "regexFindAll mustRegexFindAll": ofText(findAll, "int"),
  "regexReplaceAll mustRegexReplaceAll": ofText(replaceExpanding, "string"),
  "regexReplaceAllLiteral mustRegexReplaceAllLiteral": ofText(replaceLiterally, "string"),
  "regexSplit mustRegexSplit": ofText(splitAtMatches, "int"),
  reReplaceAll: textLast(replaceExpanding, "string"),
  reReplaceAllLiteral: textLast(replaceLiterally, "string"),
  reSplit: textLast(splitAtMatches, "int"),
  regexQuoteMeta: ["string", (text: string) => replaceEach(text, /[\\.+*?()|[\]{}^$]/g, (char) => `\\${char}`)],
};
