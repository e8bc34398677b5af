import type { Source } from "../../base.ts";
import { type DataEncoding, decodeData, decodeRaw } from "../../text/encoding.ts";
import type { Value } from "../../value/mod.ts";
import { mappingOf } from "../mapping.ts";
import { cleanSource, malformed, type ReadOptions } from "./reading.ts";

/** UTF-8 or else ISO-8859-1, as Java reads a resource bundle, unless the user has named an encoding. */
export function decodeProperties(
  bytes: Uint8Array,
  name: string,
  asked: DataEncoding = "utf-8",
  warn?: ReadOptions["warn"],
): string {
  // Bytes 0x80 to 0x9F are no text in ISO-8859-1, so they show some other encoding, which has to be named.
  const isLatin1 = asked === "utf-8" && !decodeRaw(bytes).isWellFormed() && !bytes.some((byte) => byte >> 5 === 4);
  return decodeData(bytes, name, isLatin1 ? "latin1" : asked, warn);
}

/** Reads Java properties as `java.util.Properties` does, but in order. A dot in a key is only a dot. */
export function readProperties(given: Source): Value | undefined {
  const source = cleanSource(given);
  const entries: [string, string][] = [];
  for (const { line, at } of logicalLines(source.text)) {
    const unescaped = (part: string): string =>
      part.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) => {
        if (escape === "u") {
          malformed("properties", source, at, "\\u needs four hexadecimal digits", "write a backslash as \\\\");
        }
        return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : ESCAPED[escape] ?? escape;
      });
    let end = 0;
    while (end < line.length && !"=: \t\f".includes(line[end])) end += line[end] === "\\" ? 2 : 1;
    entries.push([unescaped(line.slice(0, end)), unescaped(line.slice(end).replace(/^[ \t\f]*[=:]?[ \t\f]*/, ""))]);
  }
  return entries.length > 0 ? mappingOf(entries) : undefined;
}

const ESCAPED: Readonly<Record<string, string>> = { t: "\t", n: "\n", f: "\f", r: "\r" };

/** The lines that hold a key, each joined with those that continue it, and the offsets at which they begin. */
function* logicalLines(text: string): Generator<{ line: string; at: number }> {
  let line = "";
  let at = 0;
  for (const { 1: part, index } of text.matchAll(/(?<=^|\n)[ \t\f]*([^\n]*)/g)) {
    if (line === "") {
      if (part[0] === "#" || part[0] === "!") continue;
      at = index;
    }
    let slashes = 0;
    while (part[part.length - 1 - slashes] === "\\") slashes++;
    line += slashes % 2 ? part.slice(0, -1) : part;
    if (slashes % 2 || line === "") continue;
    yield { line, at };
    line = "";
  }
  if (line !== "") yield { line, at };
}
