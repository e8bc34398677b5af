import { checkSize, type Source } from "../../base.ts";
import { endOfMatch } from "../../text/scanner.ts";
import { malformed } from "./reading.ts";

const BLANKS = /[ \t]*/y;
const REST_OF_LINE = /[^\n]*/y;
const MARKER = /(?:---|\.\.\.)(?![^ \t\n])/y;
const ENTRY = /[-?:](?![^ \t\n])/y;
const PROPERTY = /[&!][^ \t\n]*/y;
const PLAIN = /[^\n]*?(?=:(?![^ \t\n])|[ \t]#|\n|$)/y;
const FLOW_PLAIN = /[^\n]+?(?=:(?![^ \t\n,[\]{}])|[ \t]#|[\n,[\]{}]|$)/y;
const KEY_END = /[ \t]*:(?![^ \t\n])/y;

/**
 * Indents the later lines of brackets and quotes past their key, which does not change what they mean. YAML demands
 * that, and js-yaml with it, but PyYAML does not, and so people often put a closing bracket right under its key.
 */
export function indentFlowLines(source: Source): Source {
  const { name, text } = source;
  let result = "";
  let copied = 0;
  let at = 0;
  /** The column of the key or dash that the next value belongs to. */
  let parent = -1;

  const skip = (pattern: RegExp): boolean => {
    const end = endOfMatch(pattern, text, at);
    if (end >= 0) at = end;
    return end >= 0;
  };
  const isMarker = (lineStart: number): boolean => endOfMatch(MARKER, text, lineStart) >= 0;

  /** Whether a ":" or "?" inside brackets is punctuation here, and not part of a plain scalar. */
  const isSeparator = (inPlain: boolean): boolean => {
    if (text[at] !== ":" && (inPlain || text[at] !== "?")) return false;
    if (" \t\n,[]{}".includes(text[at + 1])) return true;
    let before = at - 1;
    while (" \t\n".includes(text[before])) before--;
    return !inPlain && "\"']}".includes(text[before]);
  };

  const skipBracketsOrQuotes = (): void => {
    const start = at;
    let depth = 0;
    let quote = "";
    let inPlain = false;
    do {
      const char = text[at];
      if (char === undefined || (text[at - 1] === "\n" && skip(MARKER))) {
        malformed("YAML", source, start, `the ${depth > 0 ? "bracket" : "quote"} is never closed`);
      }
      if (char === "\n") {
        const lineStart = ++at;
        while (text[at] === " ") at++;
        if (at - lineStart > parent || isMarker(lineStart)) continue;
        checkSize(result.length + parent, name);
        result += text.slice(copied, lineStart) + " ".repeat(parent + 1);
        copied = at;
      } else if (quote) {
        const escapes = quote === '"' ? char === "\\" && text[at + 1] !== "\n" : text.startsWith("''", at);
        at += escapes ? 2 : 1;
        if (char === quote && !escapes) quote = "";
      } else if (char === "#") skip(REST_OF_LINE);
      else if (" \t".includes(char)) at++;
      else if ("[{]},".includes(char) || (!inPlain && "\"'".includes(char)) || isSeparator(inPlain)) {
        if ("\"'".includes(char)) quote = char;
        depth += "[{".includes(char) ? 1 : "]}".includes(char) ? -1 : 0;
        inPlain = false;
        at++;
      } else if (inPlain || !skip(/[&!][^ \t\n,[\]{}]*/y)) inPlain = skip(FLOW_PLAIN);
    } while (depth > 0 || quote);
  };

  /** Skips one line, and tells whether deeper lines below it are the text of a scalar. */
  const skipLine = (lineStart: number): boolean => {
    if (at === lineStart && skip(MARKER)) parent = -1;
    while (skip(BLANKS)) {
      const column = at - lineStart;
      if (!skip(ENTRY)) {
        while (skip(PROPERTY)) skip(BLANKS);
        const char = text[at] ?? "\n";
        if ("\n#%|>".includes(char)) return "|>".includes(char);
        if ("[{\"'".includes(char)) skipBracketsOrQuotes();
        else skip(PLAIN);
        if (!skip(KEY_END)) break;
      }
      parent = column;
    }
    return true;
  };

  for (let inScalar = false; at < text.length; at++) {
    const lineStart = at;
    skip(BLANKS);
    const goesOn = inScalar && (text[at] === "\n" || at - lineStart > parent) && !isMarker(lineStart);
    if (!goesOn) inScalar = skipLine(lineStart);
    skip(REST_OF_LINE);
  }
  return { name, text: result + text.slice(copied) };
}
