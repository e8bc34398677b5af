// The small YAML reader's view of the text: lines, comments and the text of scalars.
import { endOfMatch, Scanner } from "../../text/scanner.ts";
import type { ScalarNode } from "./yaml_nodes.ts";

const INDICATORS = "?:,[]{}#&*!|>%@` \t\n";
const MARKER = /(?:---|\.\.\.)\s/y;
const BLOCK_HEADER = /([|>])([-+]?)(?: +#[^\n]*| *)\n/y;

/** Thrown at whatever the small reader leaves to the full one. */
export const DECLINED = Symbol("declined");

export function decline(): never {
  throw DECLINED;
}

/**
 * Its text ends in a newline, so no scan within a line needs to watch for the end. `parent` is always the column of the
 * key or dash that a value belongs to; the value's later lines must be deeper.
 */
export class YamlScanner extends Scanner {
  lineStart = 0;
  /** The column of the current line's first character; -1 at the end of a document. */
  indent = 0;

  /** From the start of a line, moves to the first character that is not a blank or a comment. */
  findLine(): void {
    const text = this.text;
    while (this.at < text.length && !this.#isMarker(this.at)) {
      this.lineStart = this.at;
      const char = this.skipSpaces();
      this.indent = this.at - this.lineStart;
      if (char !== "\n" && char !== "#") return;
      this.at = text.indexOf("\n", this.at) + 1;
    }
    this.indent = -1;
  }

  #isMarker(at: number): boolean {
    return (this.text[at] === "-" || this.text[at] === ".") && endOfMatch(MARKER, this.text, at) >= 0;
  }

  skipSpaces(): string {
    while (this.text.charCodeAt(this.at) === 32) this.at++;
    return this.text[this.at];
  }

  /** Moves to the next line if only a comment is left on this one. */
  endsLine(): boolean {
    const char = this.skipSpaces();
    if (char !== "\n" && !(char === "#" && this.text[this.at - 1] === " ")) return false;
    this.at = this.text.indexOf("\n", this.at) + 1;
    this.findLine();
    return true;
  }

  sees(indicator: string): boolean {
    const next = this.text[this.at + 1];
    return this.text[this.at] === indicator && (next === " " || next === "\n");
  }

  /** A scalar in quotes or without. Inside brackets, one without quotes keeps to its line. */
  scalar(parent: number, inFlow: boolean): ScalarNode {
    const { text, at: start } = this;
    const first = text[start];
    if (first === '"' || first === "'") return { kind: "quoted", start: start + 1, text: this.#quoted(first, parent) };
    if (INDICATORS.includes(first) || (first === "-" && INDICATORS.includes(text[start + 1]))) decline();
    if (text.startsWith("---", start) || text.startsWith("...", start)) decline();
    let written = this.#plainLine(inFlow);
    for (let gap; !inFlow && (gap = this.#toDeeperLine(parent, true)) !== undefined;) {
      written += gap + (this.#plainLine(false) || decline());
    }
    return { kind: "plain", start, text: written };
  }

  #plainLine(inFlow: boolean): string {
    const { text, at: start } = this;
    for (let at = start;; at++) {
      const char = text[at];
      if (char === " ") continue;
      if (char === "\t") decline();
      if (char === "\n" || (char === "#" && text[at - 1] === " ") || (inFlow && ",[]{}".includes(char))) break;
      if (char === ":" && (inFlow ? " \n,[]{}" : " \n").includes(text[at + 1])) break;
      this.at = at + 1;
    }
    return text.slice(start, this.at);
  }

  /** If the line ends here and a deeper one follows, moves there and gives what the line breaks between stand for. */
  #toDeeperLine(parent: number, stopsAtComment: boolean): string | undefined {
    const { text } = this;
    let at = this.at;
    let breaks = 0;
    let lineStart = 0;
    for (; text[at] === " " || text[at] === "\n"; at++) {
      if (text[at] === " ") continue;
      breaks++;
      lineStart = at + 1;
    }
    if (breaks === 0 || at - lineStart <= Math.max(parent, 0) || at === text.length) return undefined;
    if (stopsAtComment && text[at] === "#") return undefined;
    if (text[at] === "\t") decline();
    this.at = at;
    this.lineStart = lineStart;
    return "\n".repeat(breaks - 1) || " ";
  }

  #quoted(quote: string, parent: number): string {
    const { text } = this;
    let value = "";
    for (this.at++;;) {
      const start = this.at;
      let end = start;
      let hasEscapes = false;
      for (; text[end] !== "\n"; end++) {
        const escapes = quote === '"' ? text[end] === "\\" : text[end] === "'" && text[end + 1] === "'";
        if (!escapes && text[end] === quote) break;
        if (escapes && text[++end] === "\n") decline();
        hasEscapes ||= escapes;
      }
      const isLast = text[end] === quote;
      this.at = isLast ? end + 1 : end;
      while (!isLast && end > start && " \t".includes(text[end - 1])) end--;
      const line = text.slice(start, end);
      value += !hasEscapes ? line : quote === "'" ? line.replaceAll("''", "'") : unescaped(line);
      if (isLast) return value;
      value += this.#toDeeperLine(parent, false) ?? decline();
    }
  }

  /** Reads a `|` or `>` scalar, and moves to the line after it. */
  blockScalar(parent: number): ScalarNode {
    const { text } = this;
    const [, style, chomping] = this.exec(BLOCK_HEADER) ?? decline();
    const start = this.at;
    const depth = this.skipSpaces() === "\n" ? decline() : this.at - start;
    if (depth <= parent || this.at === text.length || text[this.at] === "\t") decline();
    const parts: string[] = [];
    let breaks = 0;
    let mayFold = false;
    for (this.at = start; this.at < text.length; breaks++) {
      const lineStart = this.at;
      const char = this.skipSpaces();
      if (this.at - lineStart < depth && char !== "\n") {
        this.at = lineStart;
        break;
      }
      this.at = text.indexOf("\n", this.at) + 1;
      const line = text.slice(lineStart + depth, this.at - 1);
      if (line === "") continue;
      const folds = style === ">" && line[0] !== " " && line[0] !== "\t";
      parts.push(mayFold && folds ? "\n".repeat(breaks - 1) || " " : "\n".repeat(breaks), line);
      mayFold = folds;
      breaks = 0;
    }
    parts.push("\n".repeat(chomping === "+" ? breaks : chomping === "-" ? 0 : 1));
    this.findLine();
    return { kind: "quoted", start, text: parts.join("") };
  }
}

/** JSON's escapes mean the same in YAML. The few others are left to the full reader. */
function unescaped(line: string): string {
  try {
    return JSON.parse(`"${line}"`);
  } catch {
    return decline();
  }
}
