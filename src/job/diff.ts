import { diffLines, structuredPatch } from "npm:diff@^9.0.0";
import { decodeTemplate, encodeText, type Encoding } from "../text/encoding.ts";
import type { Output } from "./write.ts";

/** The search for the shortest diff takes the square of this. Past it, a diff replaces the whole file. */
const MAX_EDITS = 2000;

/** What would change in a file, in a form that `patch` applies. `old` is absent if there is no file yet. */
export function unifiedDiff(
  { path, bytes, mode }: Output,
  old: { bytes: Uint8Array; mode: number } | undefined,
  encoding: Encoding | undefined,
): Uint8Array {
  const octal = (bits: number): string => (bits & 0o7777).toString(8).padStart(4, "0");
  const newMode = old && mode !== undefined && octal(mode) !== octal(old.mode);
  let text = newMode ? `mode of ${path}: ${octal(old.mode)} -> ${octal(mode)}\n` : "";
  const sides = [old?.bytes ?? new Uint8Array(), bytes];
  if (!encoding?.startsWith("utf-16") && sides.some((side) => side.includes(0))) {
    const same = sides[0].length === bytes.length && sides[0].every((byte, i) => byte === bytes[i]);
    return encodeText(same ? text : `${text}Binary file ${path} differs\n`);
  }
  const [before, after] = sides.map((side) => decodeTemplate(side, path, encoding));
  // `patch` ends a name at white space, unless a tab follows the name.
  const name = path.includes(" ") ? `${path}\t` : path;
  if (before !== after || !old) text += `--- ${old ? name : "/dev/null"}\n+++ ${name}\n${hunks(before, after)}`;
  return encodeText(text);
}

/** Both texts in full, as runs of lines that stay, go or come. */
export function lineRuns(before: string, after: string): { value: string; removed?: boolean; added?: boolean }[] {
  return diffLines(before, after, { maxEditLength: MAX_EDITS }) ??
    [{ value: before, removed: true }, { value: after, added: true }].filter(({ value }) => value);
}

function hunks(before: string, after: string): string {
  const range = (start: number, count: number): string =>
    count === 1 ? `${start}` : `${count ? start : start - 1},${count}`;
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MAX_EDITS });
  if (patch) {
    return patch.hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => {
      return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join("\n")}\n`;
    }).join("");
  }
  const [gone, come] = [before, after].map(linesOf);
  const marked = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  return `@@ -${range(1, gone.length)} +${range(1, come.length)} @@\n${marked("-", gone)}${marked("+", come)}`;
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
