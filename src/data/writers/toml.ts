import { fail } from "../../base.ts";
import {
  append,
  type Dict,
  dictEntries,
  isDict,
  joinText,
  replaceEach,
  str,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { escapeUnit } from "./json.ts";
import { isCollection, Nesting, type Scalar, toData, writeTree } from "./walk.ts";

/** A TOML document. In each table the plain values come first, as TOML requires; otherwise the order is kept. */
export function writeToml(value: Value): string {
  const root = toData(value, "TOML");
  if (!isDict(root)) fail(`a TOML document must be a dict, not ${typeName(root)}`);
  const nesting = new Nesting("TOML");
  let text = "";
  const line = (line: string): void => {
    text = append(text, `${line}\n`);
  };

  const table = (dict: Dict, path: string, inList: boolean): void => {
    nesting.enter(dict);
    const entries = namedEntries(dict);
    const values = entries.filter(([, data]) => !holdsTables(data));
    // The header of a table that holds only tables is implied by theirs.
    if (path && (inList || values.length > 0 || entries.length === 0)) {
      line((text && "\n") + (inList ? `[[${path}]]` : `[${path}]`));
    }
    const prefix = path && `${path}.`;
    for (const [key, data] of values) line(`${key} = ${inline(data, prefix + key)}`);
    for (const [key, data] of entries) {
      if (isDict(data)) table(data, prefix + key, false);
      else if (holdsTables(data)) { for (const item of data as Dict[]) table(item, prefix + key, true); }
    }
    nesting.leave(dict);
  };
  table(root, "", false);
  return text;
}

function holdsTables(data: Value): boolean {
  if (!Array.isArray(data)) return isDict(data);
  return data.length > 0 && data.every((item) => isDict(item) && isDict(toData(item, "TOML")));
}

function namedEntries(dict: Dict): [string, Value][] {
  const entries = new Map<string, Value>();
  for (const [given, value] of dictEntries(dict)) {
    const key = toData(given, "TOML");
    if (key === null || isCollection(key)) fail(`a TOML key cannot be of type ${typeName(key)}`);
    const text = typeof key === "boolean" ? `${key}` : str(key);
    const name = /^[\w-]+$/.test(text) ? text : quote(text);
    if (entries.has(name)) fail(`two keys would both be written as ${name} in TOML`);
    entries.set(name, toData(value, "TOML"));
  }
  return [...entries];
}

function inline(value: Value, path: string): string {
  return writeTree(value, {
    format: "TOML",
    scalar(data: Scalar): string {
      if (data === null) fail(`TOML has no way to write the None in ${path}`, "leave the key out, or give it a value");
      return typeof data === "string" ? quote(data) : typeof data === "boolean" ? `${data}` : str(data);
    },
    collection(data, write): string {
      if (Array.isArray(data)) return `[${joinText(data, ", ", write)}]`;
      const pairs = joinText(namedEntries(data), ", ", ([key, item]) => `${key} = ${write(item)}`);
      return pairs ? `{ ${pairs} }` : "{}";
    },
  });
}

function quote(text: string): string {
  if (/[\ud800-\udfff]/u.test(text)) fail("cannot write half of a surrogate pair as TOML");
  return `"${replaceEach(text, /["\\\0-\x1f\x7f]/g, escapeUnit)}"`;
}
