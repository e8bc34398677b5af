// What bash's operators do to a text. They count characters, not bytes or UTF-16 units.
import { checkItems, checkSize, fail } from "../../base.ts";
import { replaceEach } from "../../value/mod.ts";
import { Glob } from "./glob.ts";

export function charsOf(text: string): string[] {
  checkItems(text.length, "the text");
  return [...text];
}

/** `text` as a pattern or replacement that stands for itself. */
export function verbatim(text: string, use: "pattern" | "replacement"): string {
  return replaceEach(text, use === "pattern" ? /[!-/:-@[-^]/g : /[\\&]/g, (char) => `\\${char}`);
}

/** `#`, `##`, `%` and `%%`. */
export function trim(operator: string, text: string, pattern: string): string {
  const chars = charsOf(text);
  const glob = Glob.of(pattern);
  const longest = operator.length === 2;
  if (operator[0] === "#") return chars.slice(Math.max(0, glob.prefix(chars, longest))).join("");
  return chars.slice(0, chars.length - Math.max(0, glob.suffix(chars, longest))).join("");
}

/** `/` and `//`. After one slash, a `#` or `%` at the start of the pattern ties it to that end of the text. */
export function substitute(operator: string, text: string, pattern: string, replacement: string): string {
  const chars = charsOf(text);
  const anchor = operator === "/" ? /^[#%]?/.exec(pattern)![0] : "";
  if (pattern === "") return text;
  const glob = Glob.of(pattern.slice(anchor.length));
  let result = "";
  let at = 0;
  const replace = (start: number, end: number): void => {
    const match = chars.slice(start, end).join("");
    result += chars.slice(at, start).join("") +
      replaceEach(replacement, /\\[\\&]|&/g, (found) => found === "&" ? match : found[1]);
    checkSize(result.length);
    at = end;
  };
  if (anchor) {
    const length = anchor === "#" ? glob.prefix(chars, true) : glob.suffix(chars, true);
    const start = anchor === "#" ? 0 : chars.length - length;
    if (length >= 0) replace(start, start + length);
  } else {
    for (let match; (match = glob.find(chars, at));) {
      replace(...match);
      if (operator === "/" || at === chars.length) break;
    }
  }
  return result + chars.slice(at).join("");
}

/** `^`, `^^`, `,` and `,,`. Without a `pattern`, any character changes. */
export function changeCase(operator: string, text: string, pattern: string): string {
  const glob = Glob.of(pattern || "?");
  return charsOf(text).map((char, i) => {
    if ((i > 0 && operator.length === 1) || glob.prefix([char], true) !== 1) return char;
    // One character always gives one: "ß" stays, and "İ" becomes "i".
    const [changed, more] = operator[0] === "^" ? char.toUpperCase() : char.toLowerCase();
    return more && operator[0] === "^" ? char : changed;
  }).join("");
}

/** `:offset:length`. A negative number counts from the end. */
export function slice(text: string, offset: number, length: number | undefined): string {
  const chars = charsOf(text);
  const start = offset < 0 ? chars.length + offset : offset;
  if (start < 0 || start > chars.length) return "";
  const end = length === undefined ? chars.length : length < 0 ? chars.length + length : start + length;
  if (end < start) fail("the slice ends before it starts", "a negative length counts back from the end of the text");
  return chars.slice(start, end).join("");
}
