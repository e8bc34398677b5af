// Python's letter case and character classes, by way of JavaScript's Unicode tables.
import { replaceEach } from "../../value/mod.ts";

/** A regular expression that is built on first use, since Unicode classes are slow to compile. */
export function lazyPattern(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => pattern ??= new RegExp(source, flags);
}

/** What `\w` matches in Python, for use inside a character class. */
export const WORD = "\\p{L}\\p{N}_";

const cased = lazyPattern("\\p{Cased}");
const lower = lazyPattern("\\p{Lowercase}");
const upper = lazyPattern("\\p{Uppercase}");
const notLower = lazyPattern("[\\p{Uppercase}\\p{Lt}]");
const notUpper = lazyPattern("[\\p{Lowercase}\\p{Lt}]");

export function isAscii(text: string): boolean {
  return !/[^\x00-\x7f]/.test(text);
}

function isCased(char: string): boolean {
  return char < "\x80" ? /[a-z]/i.test(char) : cased().test(char);
}

export function isLower(text: string): boolean {
  return isAscii(text)
    ? text !== text.toUpperCase() && !/[A-Z]/.test(text)
    : lower().test(text) && !notLower().test(text);
}

export function isUpper(text: string): boolean {
  return isAscii(text)
    ? text !== text.toLowerCase() && !/[a-z]/.test(text)
    : upper().test(text) && !notUpper().test(text);
}

export function isTitle(text: string): boolean {
  let inWord = false;
  let found = false;
  for (const char of text) {
    if (!isCased(char)) inWord = false;
    else if (isLower(char) !== inWord) return false;
    else found = inWord = true;
  }
  return found;
}

/** The form of a letter that starts a word. JavaScript has no such mapping; it is upper case but for these. */
function titleCase(char: string): string {
  const code = char.codePointAt(0)!;
  if (code >= 0x1c4 && code <= 0x1cc) return String.fromCharCode(code - (code - 0x1c4) % 3 + 1); // Digraphs
  if (code >= 0x1f1 && code <= 0x1f3) return "\u01f2";
  if (code >= 0x10d0 && code <= 0x10ff) return char; // Georgian
  const capital = char.toUpperCase();
  if (capital.length === char.length || code === 0x149) return capital;
  // A Greek iota stays a subscript.
  if (code >= 0x1f80 && code <= 0x1faf) return String.fromCharCode(code | 8);
  if (capital.endsWith("\u0399")) {
    const subscript = capital.slice(0, -1) + "\u0345";
    return (code & 0xf) === 3 || (code & 0xf) === 0xc ? subscript.normalize() : subscript;
  }
  return capital[0] + capital.slice(1).toLowerCase();
}

/** Maps each character, given its lower case in context: a sigma that ends a word has a form of its own. */
function recase(text: string, change: (char: string, small: string) => string): string {
  const lowered = text.toLowerCase();
  let offset = 0;
  return replaceEach(text, /./gsu, (char) => change(char, lowered.slice(offset, offset += char.toLowerCase().length)));
}

export function capitalize(text: string): string {
  const [first] = text;
  return text && titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

export function title(text: string): string {
  let inWord = false;
  return recase(text, (char, small) => {
    const changed = inWord ? small : titleCase(char);
    inWord = isCased(char);
    return changed;
  });
}

export function swapCase(text: string): string {
  return recase(text, (char, small) => isUpper(char) ? small : isLower(char) ? char.toUpperCase() : char);
}

export function caseFold(text: string): string {
  // The dotless i folds to itself, and Cherokee to upper case.
  return replaceEach(text, /[^\u0131]/gu, (char) => {
    const capital = char.toLowerCase().toUpperCase();
    return /[\u13a0-\u13f5]/.test(capital) ? capital : capital.toLowerCase();
  });
}
