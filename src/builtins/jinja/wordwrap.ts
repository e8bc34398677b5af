import { checkItems, fail } from "../../base.ts";
import { codePoints, compare, matchesOf, numberOf, splitAt, truthy, type Value } from "../../value/mod.ts";
import { any, type Builtin, filter, toText } from "../params.ts";
import { join, like, splitLines, type Str, strip } from "../python/text.ts";
import { lazyPattern, WORD } from "../python/unicode.ts";

const LETTER = "[\\p{L}\\p{Nl}\\p{No}_]";
const WORD_END = `[${WORD}!"'&.,?]`;
/** Where a word may break: after a hyphen between letters, and on either side of a dash written as hyphens. */
const hyphenBreak = lazyPattern([
  `(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`,
  `(?<=${WORD_END})(?=--+[${WORD}])`,
  `(?=[${WORD}])(?<=${WORD_END}--+)`,
].join("|"));

/** A word or a run of spaces, indexed by code point. */
type Chunk = string | string[];

function textOfChunk(chunk: Chunk): string {
  return typeof chunk === "string" ? chunk : chunk.join("");
}

function isBlank(chunk: Chunk): boolean {
  return strip(textOfChunk(chunk), null) === "";
}

/** How much to take of `head`, the part of an overlong word that fits: up to its last proper hyphen, or all. */
function cut(head: Chunk, atHyphens: boolean): number {
  const hyphen = atHyphens ? head.lastIndexOf("-") : -1;
  return hyphen > 0 && /[^-]/.test(textOfChunk(head.slice(0, hyphen))) ? hyphen + 1 : head.length;
}

function wrap(text: string, width: number, breakLong: boolean, atHyphens: Value): string[] {
  // Reversed, to take from the end. Python's rule for hyphens in short words needs `true` itself.
  const chunks = matchesOf(text, /[\t ]+|[^\t ]+/g)
    .flatMap((chunk) => atHyphens === true && chunk.includes("-") ? splitAt(chunk, hyphenBreak()) : chunk)
    .map(codePoints).reverse();
  const lines: string[] = [];
  while (chunks.length > 0) {
    if (lines.length > 0 && isBlank(chunks.at(-1)!)) chunks.pop();
    const line: Chunk[] = [];
    let room = width;
    while (chunks.length > 0 && chunks.at(-1)!.length <= room) {
      room -= chunks.at(-1)!.length;
      line.push(chunks.pop()!);
    }
    const next = chunks.at(-1);
    if (next && next.length > width) {
      if (breakLong) {
        const end = cut(next.slice(0, room), truthy(atHyphens));
        line.push(next.slice(0, end));
        chunks[chunks.length - 1] = next.slice(end);
      } else if (line.length === 0) line.push(chunks.pop()!);
    }
    if (line.length > 0 && isBlank(line.at(-1)!)) line.pop();
    if (line.length > 0) checkItems(lines.push(line.map(textOfChunk).join("")));
  }
  return lines;
}

export const heading = "Wrapping lines";
export const builtins: Builtin[] = [
  filter({
    name: "wordwrap",
    doc: "Breaks each line into lines of at most `width` characters, joined by `wrapstring` or a newline.",
    example: [`{{ "one two three" | wordwrap(7) }}`, "one two\nthree"],
    params: [any("width", 79), any("break_long_words", true), any("wrapstring", null), any("break_on_hyphens", true)],
    run(value, width, breakLong, wrapString, atHyphens): Str {
      const separator = wrapString === null ? "\n" : like(wrapString, toText(wrapString, '"wrapstring"'));
      const paragraphs = splitLines(toText(value, "the value to wrap")).map((line) => {
        if (!(compare(width, 1) >= 0)) fail('"width" must be at least 1');
        return join(separator, wrap(line, Number(numberOf(width)), truthy(breakLong), atHyphens));
      });
      return join(separator, paragraphs);
    },
  }),
];
