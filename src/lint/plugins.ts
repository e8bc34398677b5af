// What plug-ins may give, told from their text. Importing one would run it, which a check must not do.
import { isSlipFor } from "../base.ts";
import type { Additions } from "../setup/settings.ts";
import type { Finding } from "./file.ts";
import { standIns } from "./stand_ins.ts";

/** A word that is not the property in `a.b`, unless that is assigned to. */
const WORD = /(?<![\p{L}\p{N}_]|[^.]\.)[\p{L}_][\p{L}\p{N}_]*|(?<=\.)\w+(?=\s*=[^=])|(?<=["'])\w+(?:\.\w+)+(?=["'])/gu;
/** Ways to fill a table with names that the text does not spell. */
const COMPUTES_NAMES = [
  /\bObject\.(?:fromEntries|assign)\b/,
  /[{,]\s*(?:\.\.\.\w+(?:\(|\s*[,}])|\[.*\]\s*:)/,
  /\b(?:filters|tests)\s*(?:\[|=\s*[^\s{])/,
  /\bexport\s*(?:\*[^;"']*|\{[^}]*\})\s*from\s*["'][^./]/,
];

export interface PluginGuess {
  /** A filter, a test and a global for each word in the texts. */
  readonly additions: Additions;
  readonly givesData: boolean;
  /** Whether the finding is about a name that a plug-in may compute, and that is near no known one. */
  mayExplain(finding: Finding): boolean;
}

export function guessPlugins(texts: readonly string[]): PluginGuess {
  const text = texts.join("\n");
  const words = [...new Set(text.match(WORD))];
  const computesNames = COMPUTES_NAMES.some((pattern) => pattern.test(text));
  return {
    additions: { builtins: standIns(words), globals: new Map(words.map((word) => [word, null])) },
    givesData: /\b(?:function|const|let|var|as)\s+data\b|\bexports\.data\b|\bexport\s*\{[^}]*\bdata\b/.test(text),
    mayExplain({ message, hint = "" }) {
      const name = /^unknown (?:filter|test|function|helper) "(.*?)"/.exec(message)?.[1];
      const near = /^did you mean "(.*)"/.exec(hint)?.[1] ?? "";
      // A word that the name starts with may be the fixed part of a computed name.
      return computesNames && name !== undefined &&
        (!isSlipFor(name, near) || (near.endsWith("_") && name.startsWith(near)));
    },
  };
}
