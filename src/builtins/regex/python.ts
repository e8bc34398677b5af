import { countPieces, fail } from "../../base.ts";
import { append, splitAt } from "../../value/mod.ts";
import { isAscii } from "../python/unicode.ts";
import { PatternCache } from "./cache.ts";
import { CONTROL_ESCAPES, translate, type Translation } from "./syntax.ts";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match and then each group; `null` for a group that took no part. */
  readonly groups: readonly (string | null)[];
}

/** Python's ways to look for one match: anywhere, at the start, or over the whole text. */
export type MatchType = "search" | "match" | "fullmatch";

/** `advance` matches at one position, and prefers any match that takes text to one that takes none. */
type Form = MatchType | "advance";

/**
 * What follows the pattern in each form. JavaScriptCore, under Bun and Safari, answers "no match" when it gives up on a
 * long or hard search. So each form has a last choice that always matches, and whose group means "no match".
 */
const ENDINGS: Record<Form, string> = { search: "|$()", match: "|()", fullmatch: "$|()", advance: "?|()" };

const cache = new PatternCache<PythonRegex>();

/** Python's `re.compile`. `flags` holds the letters of inline flags, such as `"im"`. */
export function pythonRegex(pattern: string, flags = ""): PythonRegex {
  return cache.get(`${flags}/${pattern}`, () => new PythonRegex(pattern, flags));
}

/** A regular expression with Python's syntax and meaning, run by JavaScript's engine. */
export class PythonRegex {
  readonly #forAscii: Translation;
  readonly #compiled = new Map<string, RegExp>();

  constructor(readonly pattern: string, readonly flags: string) {
    this.#forAscii = translate(pattern, flags, true);
  }

  get groupCount(): number {
    return this.#forAscii.groups;
  }

  /** The number of the group with this name or number. */
  groupNumber(name: string): number {
    const number = /^\d+$/.test(name) ? Number(name) : this.#forAscii.names.get(name);
    return number !== undefined && number <= this.groupCount ? number : fail(`the pattern has no group ${name}`);
  }

  find(text: string, type: MatchType = "search"): Match | undefined {
    return this.#run(text, isAscii(text), type, 0);
  }

  /** Python's `finditer`. */
  *findAll(text: string): Generator<Match> {
    const ascii = isAscii(text);
    let match = this.#run(text, ascii, "search", 0);
    while (match) {
      yield match;
      const { start, end } = match;
      // After a match of no text Python tries for a longer one in the same place, where JavaScript moves on.
      const longer = start === end ? this.#run(text, ascii, "advance", end)! : undefined;
      if (!longer) match = this.#run(text, ascii, "search", end);
      else if (longer.end > end) match = longer;
      else match = this.#run(text, ascii, "search", end + (text.codePointAt(end)! > 0xffff ? 2 : 1));
    }
  }

  /** Python's `subn`: the new text and the number of replacements. A `limit` of 0 means all. */
  replace(text: string, template: string, limit = 0): [string, number] {
    const parts = this.#parseTemplate(template);
    let result = "";
    let copied = 0;
    let count = 0;
    for (const { start, end, groups } of limit < 0 ? [] : this.findAll(text)) {
      result = append(result, text.slice(copied, start));
      for (const part of parts) result = append(result, typeof part === "string" ? part : groups[part] ?? "");
      copied = end;
      // A match takes far longer than any other piece does.
      if (count > 100_000) countPieces(10);
      if (++count === limit) break;
    }
    return [append(result, text.slice(copied)), count];
  }

  /** Text, and the numbers of the groups to put between. */
  #parseTemplate(template: string): (string | number)[] {
    return splitAt(template, /\\(g<[^>]*>|0[0-7]{0,2}|[0-7]{3}|\d\d?|[^]|$)/).map((part, i) => {
      if (i % 2 === 0 || part === "\\") return part;
      if (part.startsWith("g<")) return this.groupNumber(part.slice(2, -1));
      if (/^(0|[0-3]\d\d)/.test(part)) return String.fromCharCode(parseInt(part, 8));
      if (/^\d\d?$/.test(part)) return this.groupNumber(part);
      if (part in CONTROL_ESCAPES || part === "b") return CONTROL_ESCAPES[part] ?? "\b";
      if (/^[^a-zA-Z\d]/.test(part)) return `\\${part}`;
      return fail(`"\\${part}" is not an escape in a replacement`, "double a backslash that stands for itself");
    });
  }

  #run(text: string, ascii: boolean, form: Form, from: number): Match | undefined {
    if (from > text.length) return undefined;
    const regex = this.#regex(ascii, form);
    regex.lastIndex = from;
    let found = execute(regex, text);
    // V8 tries an assertion such as \B between the halves of a surrogate pair too.
    while (found && text.codePointAt(found.index - 1)! > 0xffff) {
      regex.lastIndex = found.index + 1;
      found = execute(regex, text);
    }
    if (!found) return undefined;
    const groups: (string | null)[] = [found[0]];
    for (let i = 1; i <= this.groupCount; i++) groups.push(found.groups![`g${i}`] ?? null);
    return { start: found.index, end: found.index + found[0].length, groups };
  }

  #regex(ascii: boolean, form: Form): RegExp {
    const key = ascii ? form : `${form} unicode`;
    let regex = this.#compiled.get(key);
    if (!regex) {
      const { source, flags } = ascii ? this.#forAscii : translate(this.pattern, this.flags, false);
      const whole = `(?:${source})${ENDINGS[form]}`;
      regex = withinEngine(() => new RegExp(whole, flags + (form === "search" ? "g" : "y")));
      this.#compiled.set(key, regex);
    }
    return regex;
  }
}

function execute(regex: RegExp, text: string): RegExpExecArray | null {
  const found = withinEngine(() => regex.exec(text)) ?? giveUp();
  return found.at(-1) === undefined ? found : null;
}

function giveUp(): never {
  return fail("the pattern is too large, or has to keep too many ways back over this text");
}

/** The engine has limits of its own, and its message would show the pattern. */
function withinEngine<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    // QuickJS and Firefox throw the last of these.
    if (!["SyntaxError", "RangeError", "InternalError"].includes((error as Error).name)) throw error;
    return giveUp();
  }
}
