import { diffLines, structuredPatch } from "npm:diff@9.0.0";
import { ifPossible } from "../../base.ts";
import { sameBytes } from "../../host/bytes.ts";
import type { FileInfo } from "../../host/host.ts";
import { decodeTemplate, encodeText, type Encoding } from "../../text/encoding.ts";
import type { Output } from "../output/write.ts";

/** The most edits that a diff searches for, as the search is quadratic. Past this, a diff replaces the whole file. */
const MAX_EDITS = 2000;

/** An output that differs from its file, or without `bytes` a file that should not be there. */
export type Drift = Partial<Output> & Pick<Output, "path">;

/** The changes to a file, as a unified diff that `patch` applies. `old` is absent if there is no file yet. */
export function unifiedDiff(
  { path, bytes, mode, owner }: Drift,
  old: FileInfo & { bytes: Uint8Array } | undefined,
  encoding: Encoding | undefined,
): Uint8Array {
  const octal = (bits: number): string => (bits & 0o7777).toString(8).padStart(4, "0");
  const newMode = old && mode !== undefined && octal(mode) !== octal(old.mode);
  let head = newMode ? `mode of ${path}: ${octal(old.mode)} -> ${octal(mode)}\n` : "";
  const [was, is] = [old, { ...old, ...owner }].map((each) => `${each?.uid}:${each?.gid}`);
  if (old && was !== is) head += `owner of ${path}: ${was} -> ${is}\n`;
  const sides = [old?.bytes, bytes].map((side) => side ?? new Uint8Array());
  if (old && bytes && sameBytes(old.bytes, bytes)) return encodeText(head);
  const [before, after] = sides.map((side) => textOf(side, path, encoding));
  if (before === undefined || after === undefined) return encodeText(`${head}Binary file ${path} differs\n`);
  // `patch` ends a name at white space, unless a tab follows the name or it is quoted.
  const name = /[\t\n\r"]/.test(path) ? JSON.stringify(path) : path.includes(" ") ? `${path}\t` : path;
  head += `--- ${old ? name : "/dev/null"}\n+++ ${bytes ? name : "/dev/null"}\n`;
  const whole = characters(encodeText(head)) + hunks(before, after);
  return new Uint8Array(whole.length).map((_, i) => whole.charCodeAt(i));
}

/**
 * A file's bytes as one character each, so that the diff applies in any encoding. UTF-16 is converted to UTF-8 first.
 * `undefined` for a binary file.
 */
function textOf(bytes: Uint8Array, path: string, encoding: Encoding | undefined): string | undefined {
  return ifPossible(() => {
    const shown = encoding?.startsWith("utf-16") ? encodeText(decodeTemplate(bytes, path, encoding)) : bytes;
    return shown.includes(0) ? undefined : characters(shown);
  });
}

/** One character for each byte. */
function characters(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
}

/** Both texts in full, as runs of unchanged, removed and added lines. */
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
