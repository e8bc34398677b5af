// --line-markers: `#line` directives, so that a C compiler and a debugger point at the template.
import { linesOf } from "./lines.ts";
import type { Traced } from "./tracker.ts";

/** The text, with a directive before each line that a compiler would otherwise number wrongly. */
export function withLineMarkers(traced: Traced): string {
  const reader = new CReader();
  /** The file and line number that the compiler will assign to the next line. */
  let [file, line]: [string | undefined, number] = [undefined, 0];
  let result = "";
  for (const [index, { text, ...origin }] of linesOf(traced).entries()) {
    const [, mark, rest] = /^(\ufeff?)([^]*)$/.exec(text)!;
    const isWrong = origin.file !== file || origin.line !== line;
    const mayMark = reader.isBetweenLines && rest.trim() !== "" && !(index === 0 && rest.startsWith("#!"));
    result += mark;
    if (isWrong && mayMark) {
      ({ file, line } = origin);
      result += `#line ${line} "${escaped(file)}"${rest.endsWith("\r\n") ? "\r\n" : "\n"}`;
      reader.noteDirective();
    }
    result += rest;
    line++;
    if (reader.read(rest) === "numbering lost") file = undefined;
  }
  return result;
}

function escaped(name: string): string {
  return name.replace(/["\\]/g, "\\$&").replace(
    /[\0-\x1f]/g,
    (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
}

/** A comment, a raw string, or a whole token that could be taken for the start of one. */
const TOKEN =
  /\/\/|\/\*|\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(|\d(?:'\w|[\w.])*|\w+|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

/** The start of a conditional directive, or an `#include` with its header's name, in which nothing opens a comment. */
const DIRECTIVE = /^(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/)*#\s*(?:(if|el|endif)|include\s*<[^>]*>)/;

/** Follows C and C++ far enough to know where a directive may stand. */
class CReader {
  /** The lines that ended in a backslash, joined. */
  #continued: string | undefined;
  /** The delimiter that ends the open comment or raw string. */
  #closer: string | undefined;
  /** For each open `#if`, whether a `#line` stands in it. The compiler does not read one in a branch that it skips. */
  readonly #conditionals: boolean[] = [];

  get isBetweenLines(): boolean {
    return this.#continued === undefined && this.#closer === undefined;
  }

  noteDirective(): void {
    this.#conditionals.fill(true);
  }

  read(line: string): "numbering lost" | undefined {
    const text = (this.#continued ?? "") + line;
    // GCC and Clang allow white space after the backslash.
    const splice = /\\[ \t]*\r?\n$/.exec(line);
    this.#continued = splice ? text.slice(0, -splice[0].length) : undefined;
    if (splice) return undefined;
    const start = this.#closer === undefined ? DIRECTIVE.exec(text) : null;
    const directive = start?.[1];
    this.#scan(text.slice(start?.[0].length));
    if (directive === "if") this.#conditionals.push(false);
    const hadDirective = directive === "endif"
      ? this.#conditionals.pop()
      : directive === "el" && this.#conditionals.at(-1);
    return hadDirective ? "numbering lost" : undefined;
  }

  #scan(text: string): void {
    for (let at = 0;;) {
      if (this.#closer !== undefined) {
        const end = text.indexOf(this.#closer, at);
        if (end < 0) return;
        at = end + this.#closer.length;
        this.#closer = undefined;
      }
      TOKEN.lastIndex = at;
      const token = TOKEN.exec(text);
      if (!token || token[0] === "//") return;
      at = TOKEN.lastIndex;
      this.#closer = token[0] === "/*" ? "*/" : token[1] === undefined ? undefined : `)${token[1]}"`;
    }
  }
}
