import { applyEdits, parseDefine } from "../data/defines.ts";
import { type DataFormat, READERS } from "../data/formats/all.ts";
import { FORMAT_NAMES, untypedIn } from "../data/formats/table.ts";
import { hasRadix } from "../data/formats/misprints.ts";
import { isMapping } from "../data/mapping.ts";
import { mergeAll } from "../data/merge.ts";
import { type Diagnostic, InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import { Origin, originsOfEdits } from "../schema/origins.ts";
import { withoutMark } from "../text/encoding.ts";
import { type Dict, dictEntries, fitsPlainObject, isDict, isList, type PlainDict, type Value } from "../value/mod.ts";
import { check, checkOptions, FUNCTION, oneOf, SWITCH, TABLE, TEXT, TEXTS } from "./check.ts";
import { withMergedOrigins, withOrigins } from "./origins.ts";
import { mayHoldTag, noteVerbatim, Verbatim, withStandIns } from "./verbatim.ts";
import { listenerOf } from "./warnings.ts";

/**
 * A data tree. Mappings are plain objects, but a mapping whose keys an object would reorder or turn into text is a
 * `Map`. A large integer is a `bigint`, and a whole float such as `2.0` is a box whose `valueOf` is the number.
 */
export type Tree = Record<string, unknown>;

/** The options of {@linkcode parseData}. */
export interface ParseOptions {
  /** The name of the text in errors. */
  name?: string;
  /** `1.1` reads YAML as PyYAML does. */
  yaml?: "1.1" | "1.2";
  /** In an INI file, a `;` or `#` after white space starts a comment. */
  iniComments?: boolean;
  /** The variables for `${NAME}` in an env file, used if no earlier line of the file sets the name. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Called for each value that has two plausible readings, such as YAML's `2.10`. */
  onWarning?: (warning: Diagnostic) => void;
}

/**
 * Reads data as the command reads a file. Ints, floats, big integers and the order of keys all survive.
 * Empty text gives an empty tree, and a list or scalar at the top is returned as it is.
 *
 * @throws {InlayError} With one of these kinds:
 * - `data`, if the text is not valid in its format, has a YAML tag that inlay does not read, or requires a variable
 *   that is not set, as `${NAME:?}` does in an env file.
 * - `limit`, if the data is too large or too deeply nested.
 * - `usage`, if the format is not known, an argument or option is of the wrong type, or an option is misspelt.
 *
 * @example
 * ```ts
 * import { parseData, render } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(parseData("[db]\nhost = pg1", "ini"), { db: { host: "pg1" } });
 * assert.equal(render("{{ ratio }}", parseData('{"ratio": 1.0}', "json")), "1.0");
 * ```
 */
export function parseData(text: string, format: DataFormat, options: ParseOptions = {}): Tree {
  check("the format", format, oneOf(FORMAT_NAMES));
  check("the data's text", text, TEXT);
  checkOptions(options, {
    name: TEXT,
    yaml: oneOf(["1.1", "1.2"]),
    iniComments: SWITCH,
    env: TABLE,
    onWarning: FUNCTION,
  });
  const { name = `<${format}>`, yaml, iniComments, env = {}, onWarning } = options;
  const warn = onWarning && listenerOf(onWarning).warn;
  const value = READERS[format]({ name, text: withoutMark(text), secret: true }, {
    yaml,
    iniComments,
    env: new Map(Object.entries(env)),
    // The caller may go on to expand the data.
    expand: true,
    warn,
    // Warns at once, as there is no way to know which values the caller will print.
    whenPrinted: warn && ((value, text, _key, warning) => {
      if (value !== null && !hasRadix(text)) warn(warning());
    }),
    whenUsed(use) {
      const used = use();
      return typeof used === "string" && mayHoldTag(used) ? new Verbatim(used) : used;
    },
  });
  const tree = treeOf(value === undefined ? {} : value);
  return withOrigins(tree, () => new Origin(name, untypedIn(format)).replace(tree as Value));
}

/**
 * Builds a tree from what would follow each `-D` on the command line.
 *
 * @throws {InlayError} With one of these kinds:
 * - `usage`, if `defines` is not an array of strings, or one has a malformed path, bad JSON after `:=` or an index
 *   outside its list, or two give one key different shapes.
 * - `limit`, if a path or a value is too large or too deeply nested.
 *
 * @example
 * ```ts
 * import { parseDefines } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * assert.deepEqual(parseDefines(["db.host=pg1", "db.port:=5432", "tags[]=a"]), {
 *   db: { host: "pg1", port: 5432 },
 *   tags: ["a"],
 * });
 * ```
 */
export function parseDefines(defines: readonly string[]): Tree {
  check("the defines", defines, TEXTS);
  const edits = defines.map((define) => parseDefine(define));
  return withOrigins(treeOf(applyEdits(new Map(), edits)), () => applyEdits(new Map(), originsOfEdits(edits)));
}

/**
 * Merges trees into a new one. Later trees win: mappings merge deeply, and anything else replaces.
 *
 * @throws {InlayError} Of kind `usage` if a layer is not an object or a `Map`, and `limit` if the data is nested more
 * than 200 levels deep.
 *
 * @example
 * ```ts
 * import { merge } from "@inlay/inlay";
 * import assert from "node:assert/strict";
 *
 * const base = { db: { host: "a", port: 1 }, tags: ["x"] };
 * assert.deepEqual(merge(base, { db: { host: "b" }, tags: [] }), { db: { host: "b", port: 1 }, tags: [] });
 * assert.equal(base.db.host, "a");
 * ```
 */
export function merge(...layers: readonly object[]): Tree {
  if (!layers.every(isDict)) throw new InlayError("usage", "only objects and Maps can be merged");
  const tree = treeOf(mergeAll((layers as Dict[]).map((layer) => withStandIns(layer) as Dict)));
  return withMergedOrigins(tree, layers as Dict[]);
}

/** A copy with plain objects in place of `Map`s wherever that loses nothing. */
function treeOf(root: Value): Tree {
  const copies = new Map<Value, Value>();
  function copy(value: Value, depth: number): Value {
    if (!isList(value) && !isMapping(value)) return value instanceof Verbatim ? value.text : value;
    if (copies.has(value)) return copies.get(value)!;
    if (depth > MAX_DEPTH) throw tooDeep("the data");
    const entries = isDict(value) ? dictEntries(value) : [...(value as Value[]).entries()];
    const made = Array.isArray(value)
      ? []
      : entries.every(([key]) => fitsPlainObject(key))
      ? {}
      : new Map<Value, Value>();
    copies.set(value, made);
    for (const [key, item] of entries) {
      if (made instanceof Map) made.set(key, copy(item, depth + 1));
      else (made as PlainDict)[key as string] = copy(item, depth + 1);
    }
    noteVerbatim(made, entries);
    return made;
  }
  return copy(root, 0) as Tree;
}
