// How a data file's format and encoding are told.
import assert from "node:assert/strict";
import { chooseFormat, decodeFile, type FormatName, formatOfPath, formatOfType } from "../../src/data/formats/table.ts";

const declared = (encoding: string, body: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;
const WORKBOOK = "is a workbook, which inlay does not read";
const ARCHIVE = "is a workbook or an archive, which inlay does not read";

/** The file's name, its bytes as characters, and its text or the error; then its warnings. */
const DECODED: [label: string, name: string, bytes: string, ...expected: string[]][] = [
  ["XML in Latin-1", "a.xml", declared("ISO-8859-1", "\xe9"), declared("ISO-8859-1", "é")],
  ["XML in Windows-1252", "a.xml", declared("windows-1252", "\x80"), declared("windows-1252", "€")],
  ["XML in Shift JIS", "a.xml", declared("Shift_JIS", "\x82\xa0"), declared("Shift_JIS", "あ")],
  ["XML in UTF-16 without a mark", "a.xml", "<\0a\0/\0>\0", "<a/>"],
  ["XML that only says UTF-16", "a.xml", declared("utf-16", "\xc3\xa9"), declared("utf-16", "é")],
  ["XML whose mark wins", "a.xml", `\xef\xbb\xbf${declared("latin1", "\xc3\xa9")}`, declared("latin1", "é")],
  [
    "XML that looks like UTF-8",
    "a.xml",
    declared("latin1", "\xc3\xa9"),
    declared("latin1", "Ã©"),
    "the file is read as latin1, which it declares, but it looks like UTF-8",
  ],
  [
    "XML in no known way",
    "a.xml",
    declared("x", "\xe9"),
    "a.xml declares the encoding x, which inlay cannot read here",
  ],
  ["XML that is not UTF-8", "a.xml", "<a>\xe9</a>", "the text is not valid UTF-8"],
  ["properties in UTF-8", "a.properties", "a=\xc3\xa9", "a=é"],
  ["properties in Latin-1", "a.properties", "a=\xe9", "a=é"],
  ["properties in neither", "a.properties", "a=\x80", "the text is not valid UTF-8"],
  ["a workbook by its name", "a.XLS", "<html>", `"a.XLS" ${WORKBOOK}`],
  ["a renamed .xlsx", "a.csv", "PK\x03\x04\0", `"a.csv" ${ARCHIVE}`],
  ["a renamed .xls", "a.csv", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", `"a.csv" ${ARCHIVE}`],
];
for (const [label, name, written, ...expected] of DECODED) {
  Deno.test(`decoding: ${label}`, async () => {
    const warnings: string[] = [];
    const bytes = Uint8Array.from(written, (char) => char.charCodeAt(0));
    const text = await decodeFile(bytes, name, formatOfPath(name), { warn: ({ message }) => warnings.push(message) })
      .then((file) => file?.text, (error) => error.message);
    assert.deepEqual([text, ...warnings], expected);
  });
}

const CHOSEN: [name: string, given: FormatName | undefined, isShared: boolean, expected: FormatName][] = [
  ["a.NDJSON", undefined, false, "jsonl"],
  [".env.properties", undefined, false, "env"],
  ["a.json", "yaml", false, "json"],
  ["a.xml", "ini", false, "ini"],
  ["a.xml", "csv", false, "xml"],
  ["a.csv", "yaml", true, "csv"],
  ["a.properties", "env", true, "env"],
  ["a.txt", "tsv", false, "tsv"],
];
for (const [name, given, isShared, expected] of CHOSEN) {
  Deno.test(`${name} with -f ${given}${isShared ? ", which other data needs," : ""} is ${expected}`, () => {
    assert.equal(chooseFormat(formatOfPath(name), given, isShared), expected);
  });
}

const TYPES: [string, FormatName | undefined][] = [
  ["Text/CSV; charset=utf-8", "csv"],
  ["text/tab-separated-values", "tsv"],
  ["application/atom+xml", "xml"],
  ["application/xhtml+xml", undefined],
  ["application/json5", "json5"],
  ["application/x-ndjson", "jsonl"],
  ["text/x-java-properties", "properties"],
];
for (const [type, format] of TYPES) Deno.test(`${type} is ${format}`, () => assert.equal(formatOfType(type), format));
