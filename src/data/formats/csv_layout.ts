// Tells from a table's first records what its delimiter is and where its header stands.
import type { Source, Warning } from "../../base.ts";
import { doubtAbout, isSplit, isSurelyTitle, partsOf, type Row } from "./csv_header.ts";
import { Records } from "./csv_records.ts";
import { dataSpan, refuse } from "./reading.ts";

export interface Layout {
  readonly delimiter: string;
  /** The offset of the header, or of empty rows above it. */
  readonly start: number;
  /** Whether the header and the rows have spaces after their delimiters, which are then no part of the cells. */
  readonly isSpaced: boolean;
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
  /** Whether it skips lines as a title that may as well be a header and rows. */
  readonly guessesTitle: boolean;
}

/** The records that are looked at: enough to pass a title and see a pattern. */
const SAMPLE = 100;
const DELIMITERS: Readonly<Record<string, string>> = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
/** Excel's way to name the delimiter. A spreadsheet that does not know it saves it back quoted or padded. */
const SEP_LINE = /^\s*("?)sep=([^"\r\n])\1[,;\t ]*(?:[\r\n]|$)/i;
const NAME_DELIMITER = 'name the delimiter in a first line such as "sep=;"';

/** `usual` is the format's own delimiter, which a single column is taken to have. */
export function layoutOf(source: Source, usual: string): Layout {
  const named = SEP_LINE.exec(source.text);
  if (named) return attempt(source, named[2], named[0].length);
  const own = attempt(source, usual, 0);
  // A tab is hardly ever part of a name, so a TSV file whose header has one is what it says.
  if (usual === "\t" && own.width > 1) return own;
  const trials = Object.keys(DELIMITERS).map((each) => each === usual ? own : attempt(source, each, 0));
  // A guessed title and an unlikely delimiter together are less likely than one column that holds that character.
  const isFarFetched = ({ guessesTitle, delimiter }: Trial): boolean =>
    guessesTitle && delimiter !== usual && (usual === "\t" || delimiter === "|");
  const [best, second] = trials.filter((each) => each.width > 1 && !isFarFetched(each)).sort((a, b) =>
    rank(a, b) || b.width - a.width
  );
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
  return Number(a.faulty) - Number(b.faulty) || b.split - a.split || b.even - a.even;
}

function doubted(source: Source, layout: Layout, message: string, hint: string): Layout {
  return { ...layout, doubt: { name: "csv-layout", message, span: dataSpan(source, layout.start), hint } };
}

/** No delimiter splits the header. One that splits every row below it may be meant all the same. */
function singleColumn(source: Source, own: Trial, trials: readonly Trial[]): Layout {
  const rival = trials.find(({ split }) => split > 1 && split >= own.even - 1);
  if (!rival || own.split > 0 || (own.delimiter === "\t" && !rival.guessesTitle)) return own;
  const unused = rival.delimiter === "," ? ";" : ",";
  const message = `this is taken for the header of one column, but the rows have ${DELIMITERS[rival.delimiter]}`;
  return doubted(
    source,
    own,
    message,
    `remove a title, or give the header the rows' delimiter, or keep one column with a first line "sep=${unused}"`,
  );
}

function attempt(source: Source, delimiter: string, from: number): Trial {
  const records = new Records(source.text, delimiter, from);
  const rows: Row[] = [];
  while (rows.length < SAMPLE && records.next()) rows.push({ ...records, cells: [...records.cells] });
  const { titles, table, isSpaced } = partsOf(rows);
  const width = table[0]?.cells.length ?? 0;
  const doubt = doubtAbout(titles, table);
  return {
    delimiter,
    start: table[0]?.start ?? from,
    isSpaced,
    doubt: doubt &&
      { name: "csv-layout", message: doubt.message, span: dataSpan(source, doubt.row.start), hint: doubt.hint },
    guessesTitle: titles.length > 0 && !isSurelyTitle(titles, table),
    width,
    split: table.filter(isSplit).length,
    even: table.filter(({ cells }) => cells.length === width).length,
    // A title may quote what it likes.
    faulty: rows.slice(titles.length > 0 ? 1 : 0).some((row) => row.hasLooseQuote),
  };
}
