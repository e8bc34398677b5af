// What a lookup is given, and what several lookups do with it.
import { fail, InlayError } from "../../base.ts";
import { type Caller, toText } from "../../builtins/params.ts";
import type { Reach } from "../../engine/builtin.ts";
import { globTest } from "../../job/render/glob.ts";
import type { Value } from "../../value/mod.ts";
import type { AnsibleValues } from "../rendering/values.ts";

/** One call of a lookup. */
export interface Call {
  readonly caller: Caller;
  readonly values: AnsibleValues;
  readonly terms: readonly Value[];
  /** The value of an option, or `fallback`. */
  option(name: string, fallback?: Value): Value | undefined;
  /** The places where a relative path may be, given the role's folder for that kind of file. */
  places(path: string, kind: "files" | "templates"): string[];
}

export interface Lookup {
  readonly options: readonly string[];
  readonly run: (call: Call) => Value[];
  /** What it may use, given its terms as far as they are constants. */
  readonly reach?: (terms: readonly (Value | undefined)[]) => Reach;
}

/** The path of the file that `term` names. */
export function find({ caller, places }: Call, term: Value, kind: "files" | "templates"): string {
  const path = toText(term, "the name of a file");
  const found = places(path, kind).find((place) => caller.files.kindOf(place) !== undefined);
  if (found !== undefined) return found;
  throw new InlayError("not-found", `cannot find "${path}"`, { hint: "add its folder with -I" });
}

/** A test for one of Python's globs, in which braces and backslashes are ordinary characters. */
export function fnmatch(pattern: string): (name: string) => boolean {
  return globTest(pattern.replace(/[{}\\]/g, "\\$&"));
}

/** A term with options written into it, as in `"web file=hosts.csv col=2"`. */
export interface Term {
  /** The words that are no options. */
  readonly subject: string;
  readonly options: Map<string, string>;
}

/** Fails unless each option of a term is `known`. The message names none, since a term may come from data. */
export function checkOptions(term: Term, lookup: string, known: readonly string[]): Term {
  if ([...term.options.keys()].every((name) => known.includes(name))) return term;
  return fail(`a term of the lookup "${lookup}" has an unknown option`, `it takes ${known.join(", ")}`);
}

/** Splits a term at its spaces. An option's value may be in quotes, and may then hold spaces. */
export function splitTerm(term: Value, lookup: string, known: readonly string[]): Term {
  const words: string[] = [];
  const options = new Map<string, string>();
  const text = toText(term, `each term of "${lookup}"`).replaceAll("\\t", "\t");
  for (const [word] of text.matchAll(/(?:"[^"]*"|'[^']*'|[^ \n])+ */g)) {
    const [, name, value] = /^([^=]+)=(.*?) *$/s.exec(word) ?? [];
    if (name === undefined) words.push(word);
    else options.set(name, value.replace(/^(["'])(.*)\1$/s, "$2"));
  }
  return checkOptions({ subject: words.join("").replace(/ +$/, ""), options }, lookup, known);
}
