// Building and cutting up strings within the limits.
import { checkItems, checkSize, countPieces } from "../base.ts";

/** Joins the text of each part, stopping as soon as the result would pass the size limit. */
export function joinText<T>(parts: readonly T[], separator: string, show: (part: T) => string): string {
  if (parts.length > 16) {
    let size = -separator.length;
    let text = "";
    // In batches, so that the parts of a long list are not all alive at once.
    for (let from = 0; from < parts.length; from += 4096) {
      const batch = Array.from(parts.slice(from, from + 4096), (part) => {
        const piece = show(part);
        checkSize(size += piece.length + separator.length);
        return piece;
      });
      text += (from > 0 ? separator : "") + batch.join(separator);
    }
    return text;
  }
  let text = "";
  for (let i = 0; i < parts.length; i++) {
    text += i === 0 ? show(parts[i]) : separator + show(parts[i]);
    checkSize(text.length);
  }
  return text;
}

/** `text` repeated, within the size limit. A count below one gives nothing. */
export function repeat(text: string, count: number): string {
  if (count <= 0) return "";
  checkSize(text.length * count);
  return text.repeat(count);
}

export const MIB = 1 << 20;
/** `flatten` stores the character that it reads here, so that the read is not optimised away. */
const sink = { unit: 0 };

/** Makes the runtime flatten a concatenated string. Until it is read, it is a rope of some 32 bytes a piece. */
export function flatten(text: string): string {
  sink.unit = text.charCodeAt(0);
  return text;
}

/** `a + b`, within the size limit. A string that grows by small pieces is flattened every 4 MiB. */
export function append(a: string, b: string): string {
  const size = a.length + b.length;
  if (size < MIB) return a + b;
  checkSize(size);
  const added = Math.min(a.length, b.length);
  return added < 256 && size % (4 * MIB) < added ? flatten(a + b) : a + b;
}

/** The longest text given to the runtime's `replace`, `split` and `match`, which hold every match in memory at once. */
const SHORT = 128 * 1024;

/** How many pieces (see `countPieces`) one match in a long text costs. */
export const PIECES_A_MATCH = 4;

function everyMatch(text: string, pattern: RegExp): Iterable<RegExpExecArray> {
  return text.matchAll(new RegExp(pattern, pattern.global ? pattern.flags : `${pattern.flags}g`));
}

/**
 * `text.replace` with a global pattern. A fixed `replacement` must hold no `$`. Where one match can give much text,
 * the function must check the size.
 */
export function replaceEach(
  text: string,
  pattern: RegExp,
  replacement: string | ((match: string, ...groups: string[]) => string),
): string {
  if (text.length <= SHORT) return text.replace(pattern, replacement as string);
  let done = "";
  let chunk = "";
  let copied = 0;
  for (const match of everyMatch(text, pattern)) {
    countPieces(PIECES_A_MATCH);
    chunk += text.slice(copied, match.index);
    chunk += typeof replacement === "string" ? replacement : replacement(...match as [string]);
    copied = match.index + match[0].length;
    if (chunk.length < SHORT) continue;
    done = append(done, flatten(chunk));
    chunk = "";
  }
  return append(done, chunk + text.slice(copied));
}

/** `change(text)` in chunks, for a change that treats each character alone and may make the text many times longer. */
export function byParts(text: string, change: (part: string) => string): string {
  if (text.length <= SHORT) return change(text);
  return replaceEach(text, /[^]{1,4096}/gu, (part) => {
    const changed = change(part);
    countPieces(Math.max(0, changed.length - part.length));
    return changed;
  });
}

/** `text.split`, within the limit on lists. */
export function splitAt(text: string, pattern: RegExp): string[] {
  if (text.length <= SHORT) return text.split(pattern);
  const parts: string[] = [];
  let start = 0;
  for (const match of everyMatch(text, pattern)) {
    const end = match.index + match[0].length;
    if (end === start || match.index === text.length) continue;
    checkItems(parts.push(text.slice(start, match.index), ...match.slice(1)));
    start = end;
  }
  parts.push(text.slice(start));
  return parts;
}

/** The text of each match of a global pattern, within the limit on lists. */
export function matchesOf(text: string, pattern: RegExp): string[] {
  if (text.length <= SHORT) return text.match(pattern) ?? [];
  const found: string[] = [];
  for (const [match] of everyMatch(text, pattern)) checkItems(found.push(match));
  return found;
}
