// What plug-ins may give, told from their text. Importing one would run it, which a check must not do.
import { fail } from "../base.ts";
import type { Builtin } from "../engine/builtin.ts";
import type { Additions } from "../setup/settings.ts";

/** A word that is not the property in `a.b`, unless that is assigned to. */
const WORD = /(?<![\p{L}\p{N}_]|[^.]\.)[\p{L}_][\p{L}\p{N}_]*|(?<=\.)\w+(?=\s*=[^=])|(?<=["'])\w+(?:\.\w+)+(?=["'])/gu;

export interface PluginGuess {
  /** A filter, a test and a global for each word in the texts. */
  readonly additions: Additions;
  readonly givesData: boolean;
}

export function guessPlugins(texts: readonly string[]): PluginGuess {
  const text = texts.join("\n");
  const words = [...new Set(text.match(WORD))];
  return {
    additions: { builtins: standIns(words), globals: new Map(words.map((word) => [word, null])) },
    givesData: /\b(?:function|const|let|var|as)\s+data\b|\bexports\.data\b|\bexport\s*\{[^}]*\bdata\b/.test(text),
  };
}

/** A filter and a test of each name, which take any arguments. They are for templates that are parsed and never run. */
export function standIns(names: readonly string[]): Builtin[] {
  const run = (): never => fail("this function is not loaded under --lint");
  const common = { doc: "", example: ["", ""], rest: true, keywords: true, external: true, run } as const;
  return (["filter", "test"] as const).flatMap((kind) => names.map((name) => ({ kind, name, ...common })));
}
