// Tells from a table's first records what its delimiter is and where its header stands.
import type { Source, Warning } from "../../base.ts";
import { isFilled, Records } from "./csv_records.ts";
import { dataSpan, refuse } from "./reading.ts";

export interface Layout {
  readonly delimiter: string;
  /** The offset of the header, or of empty rows above it. */
  readonly start: number;
  /** Another way in which the text could be meant. */
  readonly doubt?: Warning;
}

/** A layout, and how well the first records suit it. */
interface Trial extends Layout {
  /** The cells of the header. */
  readonly width: number;
  /** The records that the delimiter splits, from the header on. */
  readonly split: number;
  /** Those that have just the header's cells. */
  readonly even: number;
  /** Whether a quote is out of place. */
  readonly faulty: boolean;
}

type Row = Pick<Records, "cells" | "start" | "afterGap">;

/** The records that are looked at: enough to pass a title and see a pattern. */
const SAMPLE = 100;
const DELIMITERS: Readonly<Record<string, string>> = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
/** Excel's way to name the delimiter. A spreadsheet that does not know it saves it back quoted or padded. */
const SEP_LINE = /^\s*("?)sep=([^"\n])\1[,;\t ]*(?:\n|$)/i;
/** A number, date or address, which is data and not a column's name. A year may be either. */
const FIGURE = /^(?!(?:19|20)\d\d$)[-+]?\d[\d.,:/-]*$/;
const NAME_DELIMITER = 'name the delimiter in a first line such as "sep=;"';

/** `usual` is the format's own delimiter, which a single column is taken to have. */
export function layoutOf(source: Source, usual: string): Layout {
  const named = SEP_LINE.exec(source.text);
  if (named) return attempt(source, named[2], named[0].length);
  const own = attempt(source, usual, 0);
  // A tab is hardly ever part of a name, so a TSV file whose header has one is what it says.
  if (usual === "\t" && own.width > 1) return own;
  const trials = Object.keys(DELIMITERS).map((each) => each === usual ? own : attempt(source, each, 0));
  const [best, second] = trials.filter(({ width }) => width > 1).sort((a, b) => rank(a, b) || b.width - a.width);
  if (!best) return singleColumn(source, own, trials);
  if (!second || rank(best, second) !== 0) return best;
  const tabbed = [best, second].find(({ delimiter }) => delimiter === "\t");
  if (tabbed || second.delimiter === "|") return tabbed ?? best;
  const [one, other] = [best, second].map(({ delimiter }) => DELIMITERS[delimiter]);
  if (best.width === second.width) {
    refuse(source, best.start, `cannot tell whether ${one} or ${other} separate the cells`, NAME_DELIMITER);
  }
  return doubted(source, best, `${one} are taken to separate the cells, but ${other} would fit too`, NAME_DELIMITER);
}

/** Sorts the likelier trial first. */
function rank(a: Trial, b: Trial): number {
  return b.split - a.split || Number(a.faulty) - Number(b.faulty) || b.even - a.even;
}

function doubted<T extends Layout>(source: Source, layout: T, message: string, hint: string): T {
  return { ...layout, doubt: { message, span: dataSpan(source, layout.start), hint } };
}

/** No delimiter splits the header. One that splits every row below it may be meant all the same. */
function singleColumn(source: Source, own: Trial, trials: readonly Trial[]): Layout {
  const rival = trials.find(({ split }) => split > 1 && split >= own.even - 1);
  if (!rival || own.split > 0 || own.delimiter === "\t") return own;
  const message = `this is taken for the header of one column, but the rows have ${DELIMITERS[rival.delimiter]}`;
  return doubted(
    source,
    own,
    message,
    'give the header the rows\' delimiter, or keep one column with a first line "sep=,"',
  );
}

function attempt(source: Source, delimiter: string, from: number): Trial {
  const records = new Records(source.text, delimiter, from);
  const rows: Row[] = [];
  while (rows.length < SAMPLE && records.next()) {
    rows.push({ cells: records.cells, start: records.start, afterGap: records.afterGap });
  }
  const titles = rows.slice(0, headerIndex(rows));
  const table = rows.slice(titles.length);
  const width = table[0]?.cells.length ?? 0;
  const trial: Trial = {
    delimiter,
    start: table[0]?.start ?? from,
    width,
    split: table.filter(isSplit).length,
    even: table.filter(({ cells }) => cells.length === width).length,
    faulty: records.fault !== undefined,
  };
  if (titles.length > 0 && !isSurelyTitle(titles, table)) {
    const hint = "put an empty line under a title; if the first line is the header, name every column in it";
    return doubted(source, trial, "this line is taken for the header, and what is above it for a title", hint);
  }
  if (table.length > 2 && standsApart(table, 1) && isProse(table[0]) && !isProse(table[1]) && isNames(table[1])) {
    const hint = "put a title in double quotes; under a header, remove the empty line";
    return doubted(source, trial, "this line is taken for the header, but it may be a title", hint);
  }
  return trial;
}

/** The header is the first row with several filled cells, if a table follows from there. Otherwise it is the first. */
function headerIndex(rows: readonly Row[]): number {
  const index = rows.findIndex(({ cells }) => cells.filter(isFilled).length > 1);
  if (index < 0) {
    // One column has only an empty line to tell its title by.
    return rows.length > 2 && standsApart(rows, 1) && isPhrase(rows[0]) && !isPhrase(rows[1]) && isNames(rows[1])
      ? 1
      : 0;
  }
  const below = rows.slice(index + 1);
  if (below.filter(isSplit).length * 2 < below.length) return 0;
  return standsApart(rows, index) || (below.length > 0 && isNames(rows[index])) ? index : 0;
}

/** Whether `titles` cannot well be a header that lacks names, and its first rows. */
function isSurelyTitle(titles: readonly Row[], table: readonly Row[]): boolean {
  if (!isSplit(table[0]) || !isNames(table[0])) return false;
  if (table[0].afterGap) return titles.length === 1 || table.length > 1;
  return titles.every((row) => isSplit(row) ? !/^\p{Ll}\S*$/u.test(textOf(row)) : isPhrase(row) && !isProse(table[0]));
}

/** Whether an empty line is above this row, in text that is not double-spaced. */
function standsApart(rows: readonly Row[], index: number): boolean {
  return rows[index].afterGap && !rows[index + 1]?.afterGap;
}

function isSplit({ cells }: Row): boolean {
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
