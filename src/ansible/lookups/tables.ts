// The lookups `ini` and `csvfile`, which find a value by its key in a file.
import { checkSize, fail, type Source } from "../../base.ts";
import { toChoice, toText } from "../../builtins/params.ts";
import { readConfig } from "../../builtins/python/configparser.ts";
import { parseInteger } from "../../builtins/python/parse_number.ts";
import { cleanText } from "../../data/formats/reading.ts";
import { str, truthy, type Value } from "../../value/mod.ts";
import { unencrypted } from "../project/encrypted.ts";
import { type Call, checkOptions, find, type Lookup, splitTerm, type Term } from "./call.ts";

type Option = (name: string, fallback: Value) => Value;

/** Finds the values of each term's key. As in Ansible, the options within a term also hold for the later terms. */
function eachKey(
  call: Call,
  split: (term: Value) => Term,
  usualFile: string,
  search: (key: string, file: Source, option: Option) => Value[],
): Value[] {
  const written = new Map<string, string>();
  const option: Option = (name, fallback) => written.get(name) ?? call.option(name) ?? fallback;
  return call.terms.flatMap((term) => {
    const { subject, options } = split(term);
    if (subject === "") fail("the lookup's term must begin with a key");
    for (const [name, value] of options) written.set(name, value);
    if (!/^utf[-_]?8$/i.test(str(option("encoding", "utf-8")))) fail('the only "encoding" of a lookup is utf-8');
    const file = unencrypted(call.caller.files.read(find(call, option("file", usualFile), "files")));
    return search(subject, { name: file.name, text: cleanText(file.text) }, option);
  });
}

/** The list that a lookup gives for `value`. */
function listOf(value: Value): Value[] {
  return value === null ? [] : [value].flat();
}

const INI_OPTIONS = "file section type re default case_sensitive allow_no_value allow_none encoding".split(" ");
/** The depth at which Python's configparser gives up on references. */
const DEEPEST_REFERENCE = 10;

/** A term of `ini` has no quotes: a value runs up to the next option. */
function splitIniTerm(term: Value): Term {
  const parts = toText(term, 'each term of "ini"').trim().replace(/\s+/g, " ").split(/ (?=\w+=)/);
  const subject = parts[0].includes("=") ? "" : parts.shift()!;
  const options = new Map(parts.map((part) => [part.split("=")[0], part.slice(part.indexOf("=") + 1)]));
  return checkOptions({ subject, options }, "ini", INI_OPTIONS);
}

function searchIni({ caller }: Call, key: string, file: Source, option: Option): Value[] {
  const isProperties = toChoice(option("type", "ini"), ["ini", "properties"], '"type"') === "properties";
  const keepsCase = truthy(option("case_sensitive", false));
  const allowsBareKeys = truthy(option("allow_no_value", option("allow_none", false)));
  const name = isProperties ? "DEFAULT" : str(option("section", "global"));
  const section =
    readConfig(file, { keepsCase, allowsBareKeys, listsDefaults: true, startsInDefaults: isProperties }).get(name) ??
      fail(`"${file.name}" lacks the section`, 'name one of its sections with "section"');
  const get = (key: string): string | null | undefined => section.get(keepsCase ? key : key.toLowerCase());

  const interpolated = (text: string, depth = 0): string => {
    const result = text.replace(/%(?:%|\(([^)]+)\)s)?/g, (mark, other?: string) => {
      if (mark === "%%") return "%";
      const found = other !== undefined && depth < DEEPEST_REFERENCE ? get(other) : undefined;
      if (typeof found === "string") return interpolated(found, depth + 1);
      return fail(`a "%" in "${file.name}" refers to no key that has a value`, 'for a percent sign, write "%%"');
    });
    checkSize(result.length);
    return result;
  };

  if (truthy(option("re", false))) {
    const all = Array.from(section, ([each, value]) => [each, interpolated(value ?? "")]);
    return all.filter(([each]) => caller.apply("test", "match", [each, key])).map(([, value]) => value);
  }
  const value = get(key);
  return listOf(value === undefined ? option("default", "") : value && interpolated(value));
}

export const ini: Lookup = {
  options: INI_OPTIONS,
  reach: () => ({ builtins: ["test:match"] }),
  run: (call) => eachKey(call, splitIniTerm, "ansible.ini", (...args) => searchIni(call, ...args)),
};

const CSV_OPTIONS = ["file", "col", "delimiter", "default", "encoding"];

/** The rows as Python's `csv` module reads them. Unlike the reader of CSV data, it takes no quote for a fault. */
function* rowsOf(text: string, delimiter: string): Iterable<string[]> {
  const mark = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  let row: string[] = [];
  const cells = new RegExp(`(?!$)(?:"([^"]*(?:""[^"]*)*)"?)?([^${mark}\\n]*)([^]?)`, "guy");
  for (const [whole, quoted = "", plain, end] of `${text}\n`.matchAll(cells)) {
    if (whole === "\n" && row.length === 0) continue;
    row.push(quoted.replaceAll('""', '"') + plain);
    if (end === delimiter) continue;
    yield row;
    row = [];
  }
}

function searchCsv(key: string, file: Source, option: Option): Value[] {
  const delimiter = str(option("delimiter", "TAB")).replace(/^TAB$/, "\t");
  if ([...delimiter].length !== 1) fail('"delimiter" must be one character, or TAB');
  const column = Number(parseInteger(str(option("col", 1))) ?? fail('"col" must be a whole number'));
  for (const row of rowsOf(file.text, delimiter)) {
    if (row[0] === key) return [row.at(column) ?? fail(`the key's row in "${file.name}" has no such column`)];
  }
  return listOf(option("default", null));
}

export const csvfile: Lookup = {
  options: CSV_OPTIONS,
  run: (call) => eachKey(call, (term) => splitTerm(term, "csvfile", CSV_OPTIONS), "ansible.csv", searchCsv),
};
