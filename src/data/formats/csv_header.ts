// Tells a table's header from the title above it and the rows below it, by how they look.
import { isFilled, type Records } from "./csv_records.ts";

export type Row = Pick<Records, "cells" | "start" | "afterGap" | "hasLooseQuote">;

/** A number, date or address, which is data and not a column's name. A year may be either. */
const FIGURE = /^(?!(?:19|20)\d\d$)[-+]?\d[\d.,:/-]*$/;
/** A bare number or an address. Years and dates are left out, as they often name the columns of a report. */
const SELDOM_A_NAME = /^(?!(?:19|20)\d\d$)(?:[-+]?\d+(?:[.,]\d+)?|\d+(?:\.\d+){3}(?:\/\d+)?)$/;
/** The most lines that are suspected of being a title although they have several cells. */
const MAX_TITLES = 8;

/** Divides the first rows of a file into what is above the header, and the table from the header on. */
export function partsOf(rows: readonly Row[]): { titles: Row[]; table: Row[]; isSpaced: boolean } {
  const index = rows.findIndex(({ cells }) => cells.filter(isFilled).length > 1);
  const titles = rows.slice(0, index < 0 ? titlesOfColumn(rows) : isHeader(rows, index) ? index : 0);
  const table = rows.slice(titles.length);
  const spaced = table.slice(1).filter(({ cells }) => cells.some((cell, i) => i > 0 && cell[0] === " "));
  return { titles, table, isSpaced: spaced.length * 2 >= table.length && table.length > 0 && isProse(table[0]) };
}

/** Whether a table follows from this row, the first to have several filled cells. */
function isHeader(rows: readonly Row[], index: number): boolean {
  const below = rows.slice(index + 1);
  if (below.filter(isSplit).length * 2 < below.length) return false;
  return standsApart(rows, index) || (below.length > 0 && isNames(rows[index]));
}

/** How many lines are above the header of a single column: comments, or a phrase and an empty line. */
function titlesOfColumn(rows: readonly Row[]): number {
  const comments = rows.findIndex((row) => !textOf(row).startsWith("# "));
  const count = comments > 0 ? comments : rows.length > 2 && standsApart(rows, 1) && isPhrase(rows[0]) ? 1 : 0;
  return count > 0 && isNames(rows[count]) ? count : 0;
}

/** A row that may be meant otherwise than `partsOf` takes it. */
export function doubtAbout(
  titles: readonly Row[],
  table: readonly Row[],
): { row: Row; message: string; hint: string } | undefined {
  if (table.length === 0) return undefined;
  const [header, first, second] = table;
  if (titles.length > 0 && !isSurelyTitle(titles, table)) {
    const message = "this line is taken for the header, and what is above it for a title";
    return { row: header, message, hint: "remove the title; if there is none, name every column in the first line" };
  }
  if (titles.length === 0 && (mayBeTitle(table) || isCaption(table))) {
    const message = "this line is taken for the header, but it may be a title";
    return { row: header, message, hint: "remove a title; under a header, remove the empty line" };
  }
  if (header.cells.some((cell) => SELDOM_A_NAME.test(cell.trim()))) {
    const message = "this line is taken for the header, but it looks like data";
    return { row: header, message, hint: "add a first line that names the columns" };
  }
  if (second && !isFilled(first.cells[0]) && isFilled(second.cells[0]) && isUnits(first, second)) {
    return { row: first, message: "the row is read as data, but it may hold units", hint: "remove it if it does" };
  }
}

/** Whether `titles` cannot well be a header that lacks names, and its first rows. */
export function isSurelyTitle(titles: readonly Row[], table: readonly Row[]): boolean {
  if (!isSplit(table[0]) || !isNames(table[0])) return false;
  if (table[0].afterGap) return titles.length === 1 || table.length > 1;
  return titles.every((row) => isSplit(row) ? !/^\p{Ll}\S*$/u.test(textOf(row)) : isPhrase(row) && !isProse(table[0]));
}

/** Whether an empty line soon leads to a row that looks more like a header than the first one does. */
function mayBeTitle(table: readonly Row[]): boolean {
  const index = table.slice(0, MAX_TITLES + 1).findIndex((_, i) => i > 0 && standsApart(table, i));
  if (index < 0 || index === table.length - 1 || !isNames(table[index])) return false;
  if (!isNames(table[0]) || (isProse(table[0]) && !isProse(table[index]))) return true;
  return index === 1 && !isSplit(table[0]);
}

/** Whether the first row reads as a sentence, a comment or a label, and the second has names above columns of numbers. */
function isCaption([header, first, ...rest]: readonly Row[]): boolean {
  if (rest.length === 0 || !isNames(first) || !first.cells.every(isFilled) || isProse(first)) return false;
  if (!isProse(header) && !/^# |:$/.test(header.cells[0])) return false;
  return first.cells.some((_, i) => rest.every(({ cells }) => FIGURE.test(cells[i]?.trim() ?? "")));
}

/** Whether a row has text only where the next one has numbers, and has no number itself. */
function isUnits(row: Row, next: Row): boolean {
  return isNames(row) && row.cells.every((cell, i) => !isFilled(cell) || FIGURE.test(next.cells[i]?.trim() ?? ""));
}

/** Whether an empty line is above this row, in text that is not double-spaced. */
function standsApart(rows: readonly Row[], index: number): boolean {
  return rows[index].afterGap && !rows[index + 1]?.afterGap;
}

export function isSplit({ cells }: Row): boolean {
  return cells.length > 1;
}

function isNames({ cells }: Row): boolean {
  return !cells.some((cell) => FIGURE.test(cell.trim()));
}

/** Whether a space follows each delimiter, as it does a comma in a sentence. */
function isProse(row: Row): boolean {
  const rest = row.cells.slice(1).filter(isFilled);
  return rest.length > 0 && rest.every((cell) => cell[0] === " ");
}

function isPhrase(row: Row): boolean {
  return textOf(row).includes(" ");
}

function textOf({ cells }: Row): string {
  return cells.join("").trim();
}
