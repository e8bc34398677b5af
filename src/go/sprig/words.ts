// The functions that see words in text: letter case, wrapping and shortening. Widths are in bytes.
import { fail } from "../../base.ts";
import { append, type Int, matchesOf, replaceEach } from "../../value/mod.ts";
import type { Functions } from "../stdlib/signature.ts";
import { fromBytes, SPACE, toBytes, toLower, toUpper } from "../stdlib/strings.ts";

/** Compiles a pattern when it is first used, since those with Unicode classes are slow to make. */
function lazy(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => pattern ??= new RegExp(source, "gsu");
}

const BLANKS = lazy(`[${SPACE}]+`);
const INITIAL = lazy(`(?<![^${SPACE}])[^${SPACE}]`);
const CASED = lazy("[\\p{Lu}\\p{Lt}\\p{Ll}]");
const JOINERS = `${SPACE}_\\-`;
const CAMEL_PIECE = lazy(`[${JOINERS}]*[^${JOINERS}]+`);
const JOINER = lazy(`[${JOINERS}]`);
/** Joiners, punctuation, a word that may start with a capital, capitals, digits, or anything else. */
const TOKEN = lazy(
  `(?<joiner>[${JOINERS}]+)|(?<mark>\\p{P}+)|(?<capital>\\p{Lu}\\p{Ll}+|\\p{Lu}+(?!\\p{Ll}))|(?<small>\\p{Ll}+)|` +
    `(?<digits>\\p{N}+)|(?<other>[^${JOINERS}\\p{P}\\p{Lu}\\p{Ll}\\p{N}]+)`,
);

/** Each word with a capital. One joiner before each is dropped, but not those at the start. */
function camelCase(text: string): string {
  return text.replace(CAMEL_PIECE(), (piece, at: number) => {
    const [first, ...rest] = piece.replace(JOINER(), "");
    const joiners = piece.slice(0, piece.indexOf(first));
    return (at === 0 ? joiners : joiners.slice(0, -1)) + toUpper(first) + toLower(rest.join(""));
  });
}

/**
 * The words in lower case with `joiner` between. Digits end the word before them, as in `http2_server`, unless small
 * letters follow, when they start one, as in `http_2xx`.
 */
function joinWords(joiner: string, text: string): string {
  const tokens = [...text.matchAll(TOKEN())];
  const kinds = tokens.map(({ groups }) => Object.keys(groups!).find((kind) => groups![kind] !== undefined));
  let inNumber = false;
  return tokens.map(([token], i) => {
    const [before, kind, after] = [kinds[i - 1], kinds[i], kinds[i + 1]];
    const isBreak = (each: string | undefined): boolean => each === undefined || each === "joiner" || each === "mark";
    const continues = kind === "digits" ? inNumber || after !== "small" : kind === "small" && inNumber;
    inNumber = kind === "digits" || (kind === "small" && inNumber);
    if (kind === "joiner") return joiner.repeat(token.length);
    return (isBreak(before) || isBreak(kind) || continues ? "" : joiner) + toLower(token);
  }).join("");
}

/** Breaks lines at spaces. With `cutsWords`, a word that is longer than a line is broken too. */
export function wrapText(text: string, columns: Int, lineEnd: string, cutsWords: boolean): string {
  const bytes = toBytes(text);
  const width = Math.max(1, Number(columns));
  let [result, at] = ["", 0];
  while (bytes.length - at > width) {
    const space = bytes.slice(at, at + width + 1).lastIndexOf(" ");
    const end = space >= 0 ? at + space : cutsWords ? at + width : bytes.indexOf(" ", at + width);
    if (bytes[at] === " ") at++;
    else if (end < 0) break;
    else {
      result = append(result, bytes.slice(at, end) + toBytes(lineEnd || "\n"));
      at = bytes[end] === " " ? end + 1 : end;
    }
  }
  return fromBytes(result + bytes.slice(at));
}

/** At most `columns` bytes that show the one at `offset`, with three dots for each end that is left out. */
export function abbreviate(offset: Int, columns: Int, text: string): string {
  const bytes = toBytes(text);
  const width = Number(columns);
  if (bytes.length <= width) return text;
  const start = Math.min(Number(offset), bytes.length - width + 3);
  if (width < (start > 4 ? 7 : 4)) fail("the width leaves no room beside the dots");
  if (start <= 4) return `${fromBytes(bytes.slice(0, width - 3))}...`;
  return `...${abbreviate(0, width - 3, fromBytes(bytes.slice(start)))}`;
}

function swapCase(text: string): string {
  return replaceEach(text, CASED(), (char) => toLower(char) === char ? toUpper(char) : toLower(char));
}

export const WORDS: Functions = {
  untitle: ["string", (text: string) => replaceEach(text, INITIAL(), toLower)],
  swapcase: ["string", swapCase],
  camelcase: ["string", camelCase],
  snakecase: ["string", (text: string) => joinWords("_", text)],
  kebabcase: ["string", (text: string) => joinWords("-", text)],
  nospace: ["string", (text: string) => replaceEach(text, BLANKS(), "")],
  initials: ["string", (text: string) => matchesOf(text, INITIAL()).join("")],
  wrap: ["int string", (width: Int, text: string) => wrapText(text, width, "\n", false)],
  wrapWith: ["int string string", (width: Int, lineEnd: string, text: string) => wrapText(text, width, lineEnd, true)],
  abbrev: ["int string", (width: Int, text: string) => width < 4 ? text : abbreviate(0, width, text)],
  abbrevboth: ["int int string", (offset: Int, width: Int, text: string) => {
    return width < (offset > 0 ? 7 : 4) ? text : abbreviate(offset, width, text);
  }],
};
