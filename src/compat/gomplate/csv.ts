// CSV as gomplate has it: a list of rows of cells. Unlike a data file, it has no header, and keeps rows of empty cells.
import { checkItems, InlayError } from "../../base.ts";
import { cleanText } from "../../data/formats/reading.ts";
import { joinText } from "../../value/mod.ts";

/** Every row must have as many cells as the first. `what` names the text in errors. */
export function readRows(given: string, delimiter: string, what: string): string[][] {
  const text = cleanText(given);
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^"\\n${mark}]*))(${mark}|\\n|$)`, "y");
  const rows: string[][] = [];
  const refuse = (problem: string): never => {
    throw new InlayError("data", `${what} is not valid CSV: row ${rows.length + 1} ${problem}`);
  };
  for (let row: string[] = []; cell.lastIndex < text.length || row.length > 0;) {
    const [whole, quoted, plain, end] = cell.exec(text) ?? refuse("has a stray quote");
    if (whole === "\n" && row.length === 0) continue;
    row.push(plain ?? quoted.replaceAll('""', '"'));
    if (end === delimiter) continue;
    if (row.length !== (rows[0] ?? row).length) refuse(`has ${row.length} cells, not ${rows[0].length}`);
    checkItems(rows.push(row));
    row = [];
  }
  return rows;
}

/** Lines end in CRLF, as RFC 4180 has it. */
export function writeRows(rows: readonly string[][], delimiter: string): string {
  const write = (cell: string): string =>
    cell.includes(delimiter) || /["\r\n]|^\s/.test(cell)
      ? `"${cell.replaceAll('"', '""').replaceAll("\r", "").replaceAll("\n", "\r\n")}"`
      : cell;
  return joinText(rows, "", (row) => `${joinText(row, delimiter, write)}\r\n`);
}
