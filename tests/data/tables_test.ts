import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5";
import { readCsv } from "../../src/data/formats/csv.ts";
import { readCases, RUNS, soup } from "./support.ts";

const ROWS = "[{'host': 'a', 'ip': '1'}, {'host': 'b', 'ip': '2'}]";
const NAMES = "[{'host': 'a'}, {'host': 'b'}]";
const TITLED = "this line is taken for the header, and what is above it for a title";
const MAYBE_TITLE = "1:1: this line is taken for the header, but it may be a title";
const SHORT = "the row has fewer cells than the header, so its last ones are taken to be empty";

readCases("csv", [
  ["commas", "host,ip\na,1\nb,2\n", ROWS],
  ["semicolons", "host;ip\na;1\nb;2", ROWS],
  ["tabs", "host\tip\na\t1\nb\t2\n", ROWS],
  ["bars", "host|ip\na|1\nb|2\n", ROWS],
  ["a sep= line", "sep=:\nhost:ip\na:1\nb:2\n", ROWS],
  ["a sep= line that was saved again", '"sep=;";\nhost;ip\na;1\nb;2\n', ROWS],
  ["a title and an empty line", "Hosts\n\nhost,ip\na,1\nb,2\n", ROWS],
  ["a padded title", "Hosts,,\nhost,ip,\na,1,\nb,2,\n", ROWS],
  ["titles right above the header", "Our hosts\n# from: the shop\nhost;ip\na;1\nb;2\n", ROWS],
  ["a title with another delimiter", "Hosts, in March\n\nhost;ip\na;1\nb;2\n", ROWS],
  ["a quoted title", '"Hosts, in March"\n\nhost,ip\na,1\nb,2\n', ROWS],
  ["empty rows", '\n,\nhost,ip\n\na,1\n , \n"",\nb,2\n,,,\n', ROWS],
  ["double spacing", "host,ip\n\na,1\n\nb,2\n\n", ROWS],
  ["unnamed empty columns", ",host,,ip,\n,a,,1,\n,b, ,2,\n", ROWS],
  ["trailing delimiters", "host,ip\na,1,\nb,2,,\n", ROWS],
  ["spaces around a header", ' host\xa0, "ip" \na,1\nb,2\n', ROWS],
  ["spaces after every delimiter", "host, ip\na, 1\nb , 2\n", ROWS],
  ["Ctrl-Z at the end", "host,ip\na,1\nb,2\n\x1a", ROWS],
  ["cells are text, with their spaces", "a,b,c\n007, 1.10 ,\n", "[{'a': '007', 'b': ' 1.10 ', 'c': ''}]"],
  ["quotes", 'a,b,c\n"x,""y""","1\n\n2",19" rack\n', `[{'a': 'x,"y"', 'b': '1\\n\\n2', 'c': '19" rack'}]`],
  ["lines in a cell that another delimiter splits", 'a,b\nx,"1;2\n3;4\n5;6"', "[{'a': 'x', 'b': '1;2\\n3;4\\n5;6'}]"],
  ["decimal commas", "a;b\n1,5;2,5\n", "[{'a': '1,5', 'b': '2,5'}]"],
  ["a comma in a header too", "a;b, kg\nx;2,5\ny;3\n", "[{'a': 'x', 'b, kg': '2,5'}, {'a': 'y', 'b, kg': '3'}]"],
  ["semicolons in cells", "a,b\nx,p;q;r\n", "[{'a': 'x', 'b': 'p;q;r'}]"],
  [
    "names that an object would move",
    "b,2,__proto__\nx,y,z\n",
    "[{'b': 'x', '2': 'y', '__proto__': 'z'}]",
    "1:1: this line is taken for the header, but it looks like data",
  ],
  ["one column", "host\na\n\nb\n", NAMES],
  ["one column with padding", "host;;\na;;\nb;;\n", NAMES],
  ["one column with a semicolon", "host\na;b\nc\n", "[{'host': 'a;b'}, {'host': 'c'}]"],
  ["only a header", "host,ip\n", "[]"],
  ["nothing", "", "[]"],

  ["a word above the header", "Hosts\nhost,ip\na,1\nb,2\n", ROWS, `2:1: ${TITLED}`],
  ["a title or a header that lacks a name", "name,\nhost,ip\na,1\nb,2\n", ROWS, `2:1: ${TITLED}`],
  ["a title above one column", "Our hosts\n\nhost\na\nb\n", NAMES, `3:1: ${TITLED}`],
  ["comments above one column", "# ours\nhost\na\nb\n", NAMES, `2:1: ${TITLED}`],
  ["an empty line under one column's header", "host\n\na\nb\n", NAMES, MAYBE_TITLE],
  ["a title with a comma", "A, B\n\nc,d\n1,2\n", "[{'A': 'c', 'B': 'd'}, {'A': '1', 'B': '2'}]", MAYBE_TITLE],
  ["a title with a comma, and no gap", "A, B\nc,d\n1,2\n", "[{'A': 'c', 'B': 'd'}, {'A': '1', 'B': '2'}]", MAYBE_TITLE],
  ["a label above the header", "A:,B\nc,d\n1,2\n", "[{'A:': 'c', 'B': 'd'}, {'A:': '1', 'B': '2'}]", MAYBE_TITLE],
  ["a spaced header above rows of text", "a, b\nc,d\ne,f\n", "[{'a': 'c', 'b': 'd'}, {'a': 'e', 'b': 'f'}]"],
  [
    "one column with a bar in every row",
    "cmd\nls | wc\nps | wc\n",
    "[{'cmd': 'ls | wc'}, {'cmd': 'ps | wc'}]",
    "1:1: this is taken for the header of one column, but the rows have bars",
  ],
  [
    "the header again, after a byte-order mark",
    "a,b\n\ufeffa,b\n",
    "[{'a': '\\ufeffa', 'b': 'b'}]",
    "2:1: the row repeats the header, and is read as data",
  ],
  ["short rows", "a,b\n1\n2\n", "[{'a': '1', 'b': ''}, {'a': '2', 'b': ''}]", `2:1: ${SHORT}`],
  ["no header", "a,192.0.2.1\n", "[]", "1:1: this line is taken for the header, but it looks like data"],
  ["a number in the header", "sw1,10\n", "[]", "1:1: this line is taken for the header, but it looks like data"],
  ["years and dates in the header", "a,2024,2025-01\nx,1,2", "[{'a': 'x', '2024': '1', '2025-01': '2'}]"],
  ["the header again", "a,b\na,b\n", "[{'a': 'a', 'b': 'b'}]", "2:1: the row repeats the header, and is read as data"],
  [
    "units",
    "a,b\n,kg\nx,1\n",
    "[{'a': '', 'b': 'kg'}, {'a': 'x', 'b': '1'}]",
    "2:1: the row is read as data, but it may hold units",
  ],
  [
    "totals",
    "a,b\nx,1\nTotal,1\n\n",
    "[{'a': 'x', 'b': '1'}, {'a': 'Total', 'b': '1'}]",
    "3:1: the last row is read as data, but it may hold totals",
  ],
  [
    "two delimiters, of which one gives more columns",
    "a;b;c,d\n1;2;3,4\n",
    "[{'a': '1', 'b': '2', 'c,d': '3,4'}]",
    "1:1: semicolons are taken to separate the cells, but commas would fit too",
  ],
  [
    "a delimiter in every row but the header",
    "a\nx;1\ny;2\n",
    "[{'a': 'x;1'}, {'a': 'y;2'}]",
    "1:1: this is taken for the header of one column, but the rows have semicolons",
  ],

  ["two delimiters alike", "a;b,c\n1;2,5\n", "data 1:1: cannot tell whether commas or semicolons separate the cells"],
  ["a repeated header", "a,b, a\n1,2,3\n", "data 1:1: invalid CSV: columns 1 and 3 have the same header"],
  ["too many cells", 'a,b\n"1\n",2\n3,4,5\n', "data 4:1: invalid CSV: the row has 3 cells, but the header has 2"],
  ["too many for one column", "a\nx\ny,z\nw\n", "data 3:1: invalid CSV: the row has 2 cells, but the header has 1"],
  ["decimal commas in one column", "a\n1,5\n2,5\n", "data 2:1: invalid CSV: the row has 2 cells, but the header has 1"],
  ["a column without a header", "a,,c\n1,2,3\n", "data 2:1: invalid CSV: column 2 has a cell but no header"],
  ["a last column without a header", "a,\nx,1\ny,2\n", "data 2:1: invalid CSV: column 2 has a cell but no header"],
  ["an open quote", 'a,b\n1,"x\n2,y\n', "data 2:3: invalid CSV: the quote is never closed"],
  [
    "an open quote above another",
    'a,b\n1,"x\n2,"y"\n',
    "data 2:3: invalid CSV: the quote is not closed at the end of its cell",
  ],
  ["a workbook in XML", '<?xml version="1.0"?>\n<Workbook/>', "data 1:1: this is XML or a web page, not CSV"],
  ["a code fence", "```csv\na\n```\n", "data 1:1: the table is inside a Markdown code fence"],
]);

readCases("tsv", [
  ["commas in cells", "a,b\tc\n1,2\t3\n", "[{'a,b': '1,2', 'c': '3'}]"],
  ["one column with commas", "a\nx,1\n", "[{'a': 'x,1'}]"],
  [
    "one column with a comma in every row",
    "name\nDoe,Jo\nRoe,Al\n",
    "[{'name': 'Doe,Jo'}, {'name': 'Roe,Al'}]",
    "1:1: this is taken for the header of one column, but the rows have commas",
  ],
  ["saved with commas", "host,ip\na,1\nb,2\n", ROWS],
  ["too many cells", "a\tb\n1\t2\t3\n", "data 2:1: invalid TSV: the row has 3 cells, but the header has 2"],
]);

Deno.test("a table that a spreadsheet saves is read back", () => {
  const cell = soup(["x", "é", " ", ",", ";", "\t", '"', "\n", "1"]);
  const rows = fc.array(fc.record({ a: cell.map((text) => `k${text}`), b: cell, c: cell }), { maxLength: 5 });
  fc.assert(
    fc.property(rows, fc.constantFrom(",", ";", "\t"), (rows, delimiter) => {
      const quote = (text: string) =>
        text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = [["a", "b", "c"], ...rows.map(Object.values)].map((row) => row.map(quote).join(delimiter));
      const read = readCsv({ name: "d", text: lines.join("\r\n") }, { warn: ({ message }) => assert.fail(message) });
      assert.deepEqual(read, rows.map((row) => ({ ...row })));
    }),
    RUNS,
  );
});
