// From files to a `Schema`. A mistake in a schema is found here, whether or not the data would have reached it.
import { InlayError, type Source } from "../base.ts";
import type { Reader } from "../data/formats/reading.ts";
import type { Loader } from "../engine/settings.ts";
import { type Dict, dictGet, type Value } from "../value/mod.ts";
import { isObject, type Json, JsonCopies } from "./json.ts";
import { type Keywords, Schema, type Subschema } from "./schema.ts";
import { subjectOf, violationsOf } from "./violations.ts";

export interface SchemaFile {
  /** What messages call it. One file has one name. */
  readonly name: string;
  readonly value: Value;
}

/** Reads the file at `path`, which starts from the folder of the first file. Gives nothing if there is none. */
export type ReadBeside = (path: string) => SchemaFile | undefined;

export interface SchemaReaders {
  readonly json: Reader;
  readonly yaml: Reader;
}

/** A name that does not say JSON means YAML, which reads plain JSON too. */
export function formatOfSchema(name: string): keyof SchemaReaders {
  return /\.jsonc?$/i.test(name) ? "json" : "yaml";
}

/** Finds the files of `$ref` as `loader` finds includes, and within the same limits. */
export function readingWith(loader: Loader | undefined, readers: SchemaReaders): ReadBeside {
  const from: Source = { name: "<schema>", text: "" };
  return (path) => {
    const file = loader?.load(path, from);
    return file && { name: file.name, value: readers[formatOfSchema(file.name)](file, {}) ?? null };
  };
}

/** Deep enough that the `..` of a reference does not run into the root, where two paths would become one URI. */
const FOLDERS = "/folder".repeat(20);

export function loadSchema(first: SchemaFile, readBeside: ReadBeside): Schema {
  const copies = new JsonCopies();
  const schema = new Schema(first.name, copies.of(first.value) as Subschema);
  const grammar = grammarOf(schema.draft === "4");
  const roots = new Map<string, Subschema>();
  /** The way from the first file's folder to that of each other file. */
  const folderOf = new Map<string, string>();
  const fileOf = new Map<Keywords, SchemaFile>();

  function add(file: SchemaFile): Subschema {
    if (roots.has(file.name)) return roots.get(file.name)!;
    const root = copies.of(file.value) as Subschema;
    roots.set(file.name, root);
    checkGrammar(root, file, grammar);
    dropPointerIds(root as Json);
    try {
      for (const part of schema.index(root, `file:///${roots.size}${FOLDERS}/`)) fileOf.set(part, file);
    } catch (cause) {
      throw invalid(file, "an $id or $ref is not a valid URI, or two parts have the same $id", undefined, cause);
    }
    return root;
  }

  add(first);
  // The loop also visits the parts of the files that it adds.
  for (const [{ $ref, __absolute_ref__: uri }, file] of fileOf) {
    const path = typeof $ref === "string" && !/^[a-z][\w+.-]*:|^\/\//i.test($ref) && $ref.split("#")[0];
    if (!path || uri! in schema.byUri) continue;
    const joined = (path[0] === "/" ? "" : folderOf.get(file.name) ?? "") + unescaped(path).replace(/^\.\//, "");
    const other = readBeside(joined);
    if (!other) throw invalid(file, `there is no file for the $ref "${$ref}"`);
    if (!roots.has(other.name)) folderOf.set(other.name, joined.replace(/[^/]*$/, ""));
    // The file's own `$id` may differ from the URI by which it was reached.
    const root = add(other);
    const { hash } = new URL(uri!);
    schema.byUri[uri!] = hash && typeof root === "object" ? schema.byUri[root.__absolute_uri__ + hash] : root;
  }

  for (const [part, file] of fileOf) {
    if (typeof part.pattern === "string") part.pattern = strictPattern(part.pattern, file);
    part.patternProperties &&= Object.fromEntries(
      Object.entries(part.patternProperties).map(([pattern, each]) => [strictPattern(pattern, file), each]),
    );
    if (typeof part.$ref !== "string") continue;
    const [target] = schema.target(part);
    if (target === undefined) throw unresolved(part.$ref, file);
    // A target under a keyword that JSON Schema does not know was not checked with its file.
    checkGrammar(target, file, grammar);
  }
  for (const [part, file] of fileOf) {
    if (typeof part.$ref === "string" && schema.everBeside(schema.target(part)[0]).includes(part)) {
      throw invalid(file, `the $ref "${part.$ref}" leads back to itself`);
    }
  }
  for (const part of fileOf.keys()) {
    // The generators of Helm's schemas write `default: null` for a key that has no default, whatever its type.
    if (!("default" in part) || (part.default === null && schema.types([part])?.has("null") === false)) continue;
    schema.defaults.set(part, dictGet(copies.originals.get(part) as Dict, "default")!);
  }
  return schema;
}

/** Generators write `"$id": "#/properties/a"`. In a part that was then copied, that id would hide the real `a`. */
function dropPointerIds(root: Json): void {
  const parts = new Set([root]);
  // The loop also visits the parts that it adds.
  for (const part of parts) {
    if (typeof part !== "object" || part === null) continue;
    if (isObject(part) && typeof part.$id === "string" && part.$id.startsWith("#/")) delete part.$id;
    for (const each of Object.values(part)) parts.add(each);
  }
}

/** The validator uses the strict syntax of Unicode mode. Schemas for other tools often hold `\_`, `[\w-.]` or `{{`. */
function strictPattern(pattern: string, file: SchemaFile): string {
  // The alternatives without a group match what is sound as it is: other escapes, and counts such as `{2,3}`.
  const pieces = /(\\[wds])-|\\([^a-z\d])|\\[pu]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|([{}])/gi;
  const mended = pattern.replace(pieces, (piece, beforeHyphen, sign, brace) => {
    if (beforeHyphen) return `${beforeHyphen}\\x2d`;
    if (brace) return `\\${brace}`;
    return sign && !"^$\\.*+?()[]{}|/".includes(sign) ? `\\u{${sign.codePointAt(0).toString(16)}}` : piece;
  });
  for (const each of [pattern, mended]) {
    try {
      new RegExp(each, "u");
      return each;
    } catch {
      // The next spelling may do.
    }
  }
  throw invalid(file, `the pattern ${pattern} is not a regular expression of JavaScript's`);
}

function unescaped(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (bytes) => {
    return new TextDecoder().decode(Uint8Array.from(bytes.slice(1).split("%"), (hex) => parseInt(hex, 16)));
  });
}

function unresolved(ref: string, file: SchemaFile): InlayError {
  if (!/^(?:https?:)?\/\//i.test(ref)) return invalid(file, `the $ref "${ref}" leads nowhere`);
  const hint = "save that schema beside this one, and refer to it by its file name";
  return invalid(file, `inlay does not fetch the $ref "${ref.replace(/\/\/[^/]*@/, "//")}"`, hint);
}

function invalid({ name }: SchemaFile, problem: string, hint?: string, cause?: unknown): InlayError {
  return new InlayError("data", `invalid schema "${name}": ${problem}`, { hint, ...cause !== undefined && { cause } });
}

function checkGrammar(part: Subschema, file: SchemaFile, grammar: Schema): void {
  const [first] = violationsOf(grammar, part as Json);
  if (!first) return;
  if (first.path.length === 0) throw invalid(file, "it must hold a mapping");
  const hint = first.path.at(-1) === "$dynamicRef" ? "inlay does not follow dynamic references; use $ref" : first.hint;
  throw invalid(file, `${subjectOf(first.path)} ${first.problem}`, hint);
}

/** A schema for schemas. The validator trusts its keywords, and would pass any data for `minimum: "one"`. */
function grammarOf(isDraft4: boolean): Schema {
  const part = { $ref: "#" };
  const parts = { type: "array", items: part, minItems: 1 };
  const names = { type: "array", items: { type: "string" } };
  const type = { enum: ["string", "integer", "number", "boolean", "null", "array", "object"] };
  const mappingOf = (additionalProperties: object): object => ({ type: "object", additionalProperties });
  const kinds: [string, object | boolean][] = [
    ["not if then else contains propertyNames additionalProperties additionalItems", part],
    ["unevaluatedProperties unevaluatedItems", part],
    ["allOf anyOf oneOf prefixItems", parts],
    ["items", { anyOf: [part, parts] }],
    ["properties patternProperties dependentSchemas $defs definitions", mappingOf(part)],
    ["dependencies", mappingOf({ anyOf: [part, names] })],
    ["dependentRequired", mappingOf(names)],
    ["required", names],
    ["type", { if: { type: "array" }, then: { items: type }, else: type }],
    ["enum", { type: "array" }],
    ["$ref $id $anchor $schema format pattern", { type: "string" }],
    ["minimum maximum", { type: "number" }],
    ["exclusiveMinimum exclusiveMaximum", { type: isDraft4 ? "boolean" : "number" }],
    ["multipleOf", { type: "number", exclusiveMinimum: 0 }],
    ["minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties", { type: "integer" }],
    ["uniqueItems", { type: "boolean" }],
    ["$dynamicRef", false],
  ];
  const properties = Object.fromEntries(kinds.flatMap(([keywords, kind]) => keywords.split(" ").map((k) => [k, kind])));
  const root = new JsonCopies().of({ type: ["object", "boolean"], properties } as Value) as Subschema;
  const grammar = new Schema("", root);
  grammar.index(root, "file:///");
  return grammar;
}
