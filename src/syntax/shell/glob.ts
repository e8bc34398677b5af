// The shell's patterns. Between two stars a pattern has a fixed length, so matching never backtracks.
import { countSteps, fail } from "../../base.ts";

type Test = (char: string) => boolean;

/** The classes as the C library has them in a UTF-8 locale. */
const CLASSES = new Map(Object.entries({
  alnum: /[\p{Alphabetic}\p{Nd}]/u,
  alpha: /(?![0-9])[\p{Alphabetic}\p{Nd}]/u,
  ascii: /[\0-\x7f]/,
  blank: /(?![\xa0\u2007\u202f])[\t\p{Zs}]/u,
  cntrl: /[\p{Cc}\u2028\u2029]/u,
  digit: /[0-9]/,
  graph: /[\xa0\u2007\u202f]|[^\p{Cc}\p{Cn}\p{Z}]/u,
  lower: /\p{Lowercase}/u,
  print: /[^\p{Cc}\p{Cn}\u2028\u2029]/u,
  punct: /[\xa0\u2007\u202f]|[^\p{Cc}\p{Cn}\p{Z}\p{Alphabetic}\p{Nd}]/u,
  space: /(?![\xa0\u2007\u202f])[\t-\r\p{Z}]/u,
  upper: /\p{Uppercase}/u,
  word: /[\p{Alphabetic}\p{Nd}_]/u,
  xdigit: /[0-9A-Fa-f]/,
}));

/** A pattern, matched against the characters of a text. */
export class Glob {
  /** `runs` are the tests for single characters, in the stretches between the stars. */
  private constructor(readonly runs: readonly (readonly Test[])[]) {}

  /** In `pattern`, a backslash makes the next character stand for itself. */
  static of(pattern: string): Glob {
    const chars = [...pattern];
    const runs: Test[][] = [[]];
    let mayClose = true;
    for (let at = 0; at < chars.length; at++) {
      const set: CharSet | undefined = chars[at] === "[" && mayClose ? readSet(chars, at + 1) : undefined;
      if (chars[at] === "[" && !set) mayClose = false;
      if (set) {
        runs.at(-1)!.push(set.test);
        at = set.end;
      } else if (chars[at] === "*") runs.push([]);
      else if (chars[at] === "?") runs.at(-1)!.push(() => true);
      else {
        const wanted = chars[at] === "\\" && at + 1 < chars.length ? chars[++at] : chars[at];
        runs.at(-1)!.push((char) => char === wanted);
      }
    }
    return new Glob(runs);
  }

  /** The length of the longest or shortest match at the start of `chars`; -1 if there is none. */
  prefix(chars: readonly string[], longest: boolean): number {
    return fits(this.runs[0], chars, 0) ? this.#end(chars, 0, longest) : -1;
  }

  /** The same at the end of `chars`. */
  suffix(chars: readonly string[], longest: boolean): number {
    return new Glob(this.runs.map((run) => run.toReversed()).reverse()).prefix(chars.toReversed(), longest);
  }

  /** The start and end of the first match at or after `from`, as long as it can be. */
  find(chars: readonly string[], from: number): [number, number] | undefined {
    const start = search(this.runs[0], chars, from);
    // If what follows a star is not found after this start, it is not found after a later one.
    const end = start < 0 ? -1 : this.#end(chars, start, true);
    return end < 0 ? undefined : [start, end];
  }

  /** Where a match ends whose first run fits at `start`, or -1. */
  #end(chars: readonly string[], start: number, longest: boolean): number {
    const { runs } = this;
    let at = start + runs[0].length;
    for (let i = 1; i < runs.length; i++) {
      at = search(runs[i], chars, at);
      if (at < 0) return -1;
      if (longest && i === runs.length - 1) {
        for (at = chars.length - runs[i].length; !fits(runs[i], chars, at);) at--;
      }
      at += runs[i].length;
    }
    return at;
  }
}

function fits(run: readonly Test[], chars: readonly string[], at: number): boolean {
  if (at + run.length > chars.length) return false;
  let same = 0;
  while (same < run.length && run[same](chars[at + same])) same++;
  countSteps(same);
  return same === run.length;
}

function search(run: readonly Test[], chars: readonly string[], from: number): number {
  for (let at = from; at + run.length <= chars.length; at++) if (fits(run, chars, at)) return at;
  return -1;
}

/** `[…]`. `end` is the index of its closing bracket. */
interface CharSet {
  readonly test: Test;
  readonly end: number;
}

/** The set that starts at `at`, after its bracket; `undefined` if it is never closed. */
function readSet(chars: readonly string[], at: number): CharSet | undefined {
  const isNegated = chars[at] === "!" || chars[at] === "^";
  const first = isNegated ? ++at : at;
  const tests: Test[] = [];
  const codeHere = (): number => chars[chars[at] === "\\" && at + 1 < chars.length ? ++at : at].codePointAt(0)!;
  for (; at < chars.length; at++) {
    if (chars[at] === "]" && at > first) {
      return { test: (char) => tests.some((test) => test(char)) !== isNegated, end: at };
    }
    if (chars[at] === "[" && /^[:=.]$/.test(chars[at + 1] ?? "")) {
      const name = /^\[:(\w+):\]/.exec(chars.slice(at, at + 10).join(""))?.[1] ?? "";
      const members = CLASSES.get(name) ??
        fail("the pattern has a class that is not known", `the classes are ${[...CLASSES.keys()].join(", ")}`);
      tests.push((char) => members.test(char));
      at += name.length + 3;
      continue;
    }
    const low = codeHere();
    const isRange = chars[at + 1] === "-" && at + 2 < chars.length && chars[at + 2] !== "]";
    if (isRange) at += 2;
    const high = isRange ? codeHere() : low;
    tests.push((char) => char.codePointAt(0)! >= low && char.codePointAt(0)! <= high);
  }
  return undefined;
}
