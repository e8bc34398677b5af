import { checkItems, type Source } from "../../base.ts";
import { withoutMark } from "../../text/encoding.ts";
import { type Dict, fitsPlainObject, type PlainDict, type Value } from "../../value/mod.ts";
import { layoutOf } from "./csv_layout.ts";
import { isFilled, Records } from "./csv_records.ts";
import { dataSpan, malformed, type ReadOptions, refuse } from "./reading.ts";

export function readCsv(source: Source, options: ReadOptions): Value {
  return readTable("CSV", ",", source, options);
}

/** A list with a mapping for each row, by the header's names. `usual` is the delimiter where the text shows none. */
export function readTable(format: string, usual: string, given: Source, { warn }: ReadOptions): Value {
  // DOS programs end a file with Ctrl-Z.
  const text = withoutMark(given.text.endsWith("\x1a") ? given.text.slice(0, -1) : given.text);
  const source = { name: given.name, text };
  if (/^\s*<(?:\?xml|!doctype|html|table)[\s>]/i.test(text)) {
    refuse(source, 0, `this is XML or a web page, not ${format}`, 'if it is a workbook, save it as "CSV UTF-8"');
  }
  if (/^\s*```/.test(text)) refuse(source, 0, "the table is inside a Markdown code fence", "remove its two lines");
  const { delimiter, start, isSpaced, doubt } = layoutOf(source, usual);
  if (doubt) warn?.(doubt);

  const records = new Records(text, delimiter, start, isSpaced);
  const bad = (problem: string, hint: string, at = records.start): never =>
    malformed(format, source, at, problem, hint);
  function next(): boolean {
    const found = records.next();
    const { fault } = records;
    if (fault) bad(fault.problem, 'put the whole cell in quotes, and write a quote inside it as ""', fault.at);
    return found;
  }
  const warned = new Set<string>();
  function warnOnce(message: string, hint: string): void {
    if (!warned.has(message)) warn?.({ name: "csv-row", message, span: dataSpan(source, records.start), hint });
    warned.add(message);
  }

  if (!next()) return [];
  const header = [...records.cells];
  const names = header.map(nameOf);
  const columns = new Map<string, number>();
  const unnamed: number[] = [];
  names.forEach((name, column) => {
    const first = columns.get(name);
    if (first !== undefined) bad(`columns ${first + 1} and ${column + 1} have the same header`, "rename one of them");
    if (name === "") unnamed.push(column);
    else columns.set(name, column);
  });
  const width = names.findLastIndex((name) => name !== "") + 1;
  const rowOf = rowMaker(columns);
  // Where files were joined, the second one's byte-order mark stands before its header.
  const repeatsHeader = (cells: readonly string[]): boolean =>
    cells.every((cell, i) => (i === 0 ? withoutMark(cell) : cell) === header[i]);

  const rows: Dict[] = [];
  const orTitle = (hint: string): string => rows.length === 0 ? `${hint}; if the header is a title, remove it` : hint;
  let missing = 0;
  const last = { label: "", start };
  while (next()) {
    const { cells } = records;
    if (cells.length > names.length && cells.slice(names.length).some(isFilled)) {
      bad(`the row has ${cells.length} cells, but the header has ${names.length}`, orTitle(QUOTE_CELL));
    }
    for (let i = 0; i < unnamed.length && unnamed[i] < cells.length; i++) {
      if (!isFilled(cells[unnamed[i]])) continue;
      bad(`column ${unnamed[i] + 1} has a cell but no header`, orTitle(NAME_COLUMN));
    }
    if (cells.length < width) {
      warnOnce(
        "the row has fewer cells than the header, so its last ones are taken to be empty",
        "give every row a delimiter for each column, or remove what is not a row",
      );
      checkItems(missing += width - cells.length, `the list of cells that ${source.name} leaves out`);
      while (cells.length < width) cells.push("");
    } else if (width > 1 && repeatsHeader(cells)) {
      warnOnce("the row repeats the header, and is read as data", "remove it if two files were joined here");
    }
    checkItems(rows.push(rowOf(cells)), source.name);
    last.label = cells[0] || cells[1];
    last.start = records.start;
  }
  if (rows.length > 1 && width > 1 && TOTAL.test(last.label)) {
    const span = dataSpan(source, last.start);
    warn?.({
      name: "csv-row",
      message: "the last row is read as data, but it may hold totals",
      span,
      hint: "remove it if it does",
    });
  }
  return rows;
}

const TOTAL = /^\s*(?:(?:grand |sub)?totals?|sum):?\s*$/i;
const QUOTE_CELL = "put a cell that holds the delimiter in double quotes";
const NAME_COLUMN = "name the column in the header, which must be one row";

/** A header's cell without the spaces around it, of which some have no width. */
function nameOf(cell: string): string {
  return cell.replaceAll("\u200b", "").trim();
}

/** Makes rows from cells. They are copies of one object, and so share its shape, unless a name needs a `Map`. */
function rowMaker(columns: ReadonlyMap<string, number>): (cells: readonly string[]) => Dict {
  const names = [...columns.keys()];
  const places = [...columns.values()];
  if (names.some((name) => !fitsPlainObject(name))) {
    return (cells) => new Map(names.map((name, i) => [name, cells[places[i]]]));
  }
  const blank: PlainDict = Object.fromEntries(names.map((name) => [name, ""]));
  return (cells) => {
    const row = { ...blank };
    for (let i = 0; i < names.length; i++) row[names[i]] = cells[places[i]];
    return row;
  };
}
