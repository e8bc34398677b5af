// jinja2-cli's data: its files, its two formats of its own, -s and -D.
import { splitLines, strip } from "../../builtins/python/text.ts";
import { refuse } from "../../data/formats/reading.ts";
import { type FormatName, loadReader } from "../../data/formats/table.ts";
import { mergeAll } from "../../data/merge.ts";
import { didYouMean, InlayError, MAX_DEPTH, type Source, tooDeep } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { aTypeName, type Dict, dictEntries, dictGet, isDict, str, truthy, type Value } from "../../value/mod.ts";
import { dataSource, notMapping, readIni, readJson, readYaml, unescaped } from "../shared/jinja/data.ts";

type Reader = (source: Source) => Value | Promise<Value>;
type Tree = Map<Value, Value>;

function inlays(format: FormatName): Reader {
  return async (source) => (await loadReader(format, source.text))(source, {}) ?? null;
}

/** By the name of the format, which is also the ending of its files. */
const READERS = new Map<string, Reader>([
  ["env", readEnvLines],
  ["ini", readIni],
  ["json", readJson],
  ["json5", inlays("json5")],
  ["querystring", readQuery],
  ["toml", inlays("toml")],
  ["xml", inlays("xml")],
  ["yaml", readYaml],
  ["yml", readYaml],
]);

export const FORMATS: readonly string[] = [...READERS.keys()];

/** Reads and merges the files. `-` is stdin, and so is the empty name unless stdin is a terminal. */
export async function readFiles(paths: readonly string[], format: string, host: Host): Promise<Dict> {
  const given = format === "auto" ? undefined : readerOf(format, `unknown format "${format}"`);
  if (paths.length > 1 && paths.some((path) => path === "-" || path === "")) {
    throw new InlayError("io", "cannot mix stdin (-) with file arguments", { hint: "save the piped data to a file" });
  }
  const layers: Dict[] = [];
  for (const path of paths) {
    if (path === "" && host.isTerminal("stdin")) continue;
    const ending = path === "" || path === "-" ? "yaml" : /\.(\w+)$/.exec(path)?.[1] ?? "";
    const read = given ?? readerOf(ending, `cannot tell the format of "${path}"`);
    const source = dataSource(withHome(path, host) || "-", host);
    const value = source.text === "" ? null : await read(source);
    if (isDict(value)) layers.push(value);
    else if (truthy(value)) {
      const hint = given || source.name === path ? undefined : "stdin is read as YAML; name another format with -f";
      throw new InlayError("data", notMapping(value, source), { file: source.name, hint });
    }
  }
  return mergeAll(layers);
}

function readerOf(format: string, problem: string): Reader {
  const reader = READERS.get(format);
  if (reader) return reader;
  throw format === "hjson"
    ? new InlayError("data", "inlay does not read Hjson", { hint: "convert the data to JSON5, JSON or YAML" })
    : new InlayError("data", problem, { hint: `-f takes one of: ${FORMATS.join(", ")}` });
}

/** A `~/` that the shell has left alone is the home folder. */
function withHome(path: string, host: Host): string {
  return path.startsWith("~/") ? (host.variable("HOME") ?? "~") + path.slice(1) : path;
}

export function sectionOf(data: Dict, key: string): Dict {
  const section = dictGet(data, key);
  if (isDict(section)) return section;
  if (section !== undefined) {
    throw new InlayError("data", `the section "${key}" is ${aTypeName(section)}, not a mapping`);
  }
  const hint = didYouMean(key, dictEntries(data).map(([name]) => str(name)));
  throw new InlayError("data", `unknown section "${key}"`, { hint: hint ?? "-s takes a key at the top of the data" });
}

export function definesOf(defines: readonly string[]): Dict {
  return treeOf(
    defines.map((define) => {
      const [name] = define.split("=", 1);
      return [name, name === define ? null : define.slice(name.length + 1)];
    }),
    "the defines",
  );
}

/** Nests the values by the dots in their names. A later one replaces an earlier. */
function treeOf(entries: readonly (readonly [string, Value])[], where: string): Dict {
  const root: Tree = new Map();
  for (const [name, value] of entries) {
    const keys = name.split(".");
    if (keys.length > MAX_DEPTH) throw tooDeep(`a name in ${where}`);
    let node = root;
    for (const key of keys.slice(0, -1)) {
      if (!node.has(key)) node.set(key, new Map());
      const next = node.get(key);
      if (!(next instanceof Map)) {
        throw new InlayError("data", `cannot set "${name}" in ${where}: "${key}" has a value already`);
      }
      node = next;
    }
    node.set(keys.at(-1)!, value);
  }
  return root;
}

/** A repeated name makes a list, and a name with no value is left out. */
function readQuery({ name: file, text }: Source): Dict {
  const lists = new Map<string, string[]>();
  // The "&" keeps a first "?" from being dropped.
  for (const [name, value] of new URLSearchParams(`&${text}`)) {
    if (value !== "") {
      if (!lists.has(name)) lists.set(name, []);
      lists.get(name)!.push(strip(value, null));
    }
  }
  return treeOf(Array.from(lists, ([name, list]) => [name, list.length > 1 ? list : list[0]]), `"${file}"`);
}

/** A backslash and what it escapes, or the backslash alone where that is not ASCII. */
const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[ -~]|$)/g;

/** A `NAME=value` to a line. Nothing is trimmed around `=`, and quotes count only around the whole value. */
function readEnvLines(source: Source): Dict {
  const variables: Tree = new Map();
  let next = 0;
  for (const whole of splitLines(source.text, true)) {
    const offset = next;
    next += whole.length;
    const line = strip(splitLines(whole)[0], null, "start");
    if (line === "" || line[0] === "#") continue;
    const at = line.indexOf("=");
    if (at < 0) {
      const hint = 'write a line break as \\n in double quotes, or read the variable with environ("NAME")';
      refuse(source, offset, "invalid env file: expected NAME=value", hint);
    }
    const written = line.slice(at + 1);
    const [, quote, value = written] = /^(["'])(.*)\1$/s.exec(written) ?? [];
    try {
      variables.set(line.slice(0, at), quote === '"' ? value.replace(ESCAPE, unescaped) : value);
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      refuse(source, offset, "invalid env file: the value has a bad escape", "write a backslash as \\\\");
    }
  }
  return variables;
}
