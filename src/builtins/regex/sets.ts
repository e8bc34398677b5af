import { SPACE } from "../python/text.ts";
import { WORD } from "../python/unicode.ts";

/** Part of a character set: a range of code points, or the letter of a class such as `\d`. */
export type Member = readonly [low: number, high: number] | string;

/** The letters whose other cases must be spelled out, where JavaScript's `i` flag cannot do it. */
export type Folding = "none" | "ascii" | "unicode";

const LAST_CASED = 0x1e943;

/** The characters of a lower-case class, to stand between brackets. */
function classOf(letter: string, ascii: boolean, asciiFlag: boolean): string {
  if (letter === "s") return asciiFlag ? "\\t-\\r " : SPACE;
  return ascii ? `\\${letter}` : letter === "d" ? "\\p{Nd}" : WORD;
}

export function literal(code: number): string {
  const char = String.fromCodePoint(code);
  return /[a-zA-Z]/.test(char) ? char : `\\u{${code.toString(16)}}`;
}

export function wordBoundary(anchor: "\\b" | "\\B", ascii: boolean): string {
  if (ascii) return anchor;
  const [ahead, notAhead] = [`(?=[${WORD}])`, `(?![${WORD}])`];
  const [afterWord, afterOther] = anchor === "\\b" ? [notAhead, ahead] : [ahead, notAhead];
  return `(?:(?<=[${WORD}])${afterWord}|(?<![${WORD}])${afterOther})`;
}

/** What decides the meaning of a set. */
export interface SetRules {
  /** The text is known to be ASCII, so the quick classes will do. */
  readonly asciiText: boolean;
  /** Python's `a` flag. */
  readonly asciiFlag: boolean;
  readonly folding: Folding;
}

/** Matches one character that is among `members`, or with `negated` is not. */
export function anyOf(members: readonly Member[], negated: boolean, rules: SetRules): string {
  const { asciiText, asciiFlag, folding } = rules;
  let listed = "";
  const sets: string[] = [];
  for (const member of members) {
    if (typeof member !== "string") listed += range(member, folding);
    else if (member >= "a") listed += classOf(member, asciiText || asciiFlag, asciiFlag);
    else sets.push(`[^${classOf(member.toLowerCase(), asciiText || asciiFlag, asciiFlag)}]`);
  }
  if (sets.length === 0) return negated ? `[^${listed}]` : `[${listed}]`;
  if (listed) sets.push(`[${listed}]`);
  if (sets.length === 1 && !negated) return sets[0];
  // Not a bare choice, whose overlapping branches would make a repeat backtrack without end.
  return `(?${negated ? "!" : "="}${sets.join("|")})[^]`;
}

function range([low, high]: readonly [number, number], folding: Folding): string {
  let listed = low === high ? literal(low) : `${literal(low)}-${literal(high)}`;
  const last = Math.min(high, folding === "none" ? -1 : folding === "ascii" ? 0x7f : LAST_CASED);
  for (let code = low; code <= last; code++) {
    const char = String.fromCodePoint(code);
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      if (other !== char && other.length === char.length) listed += literal(other.codePointAt(0)!);
    }
  }
  return listed;
}
