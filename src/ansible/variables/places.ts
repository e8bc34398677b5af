// Positions in YAML and JSON files. The readers keep none, so a key is found again by searching the text.
import type { Source, Span } from "../../base.ts";
import { dataSpan } from "../../data/formats/reading.ts";
import { literalPattern } from "../../text/scanner.ts";
import { str, type Value } from "../../value/mod.ts";

/** Where the last of `keys` stands, each being a key or item within the one before. */
export function placeOf(file: Source, keys: readonly Value[]): Span {
  const { text } = file;
  let at = 0;
  for (const [depth, key] of keys.entries()) {
    const word = `["']?${literalPattern(str(key))}["']?`;
    const rest = `${depth === 0 ? "\n" : ""}${text.slice(at)}`;
    // The key's own line has the indentation of the first line below its parent. A deeper one is another key's.
    const indent = /\n( *)(?!---|\{\s)[^\s#%]/.exec(rest)?.[1] ?? "";
    const found = [`(?<=\\n${indent})${word}\\s*:`, `(?<![\\w.-])${word}(?![\\w.-])`]
      .map((pattern) => rest.search(new RegExp(pattern))).find((index) => index >= 0);
    if (found !== undefined) at += found - (depth === 0 ? 1 : 0);
  }
  return dataSpan(file, at);
}
