// What is wrong with data, in words that never quote it. The validator judges, and this module finds the place and words it.
import { closest, didYouMean } from "../base.ts";
import { formatPath } from "../data/path.ts";
import { isObject, type Json, type JsonObject, typeOf } from "./json.ts";
import { type Keywords, type OutputUnit, type Schema, type Subschema, within } from "./schema.ts";

export type Path = readonly (string | number)[];

export interface Violation {
  readonly path: Path;
  /** The schema's keyword. */
  readonly rule: string;
  /** The words that follow the name of the value: "must be at most 10". */
  readonly problem: string;
  readonly hint?: string;
  /** There is no value at `path`. */
  readonly isMissing?: boolean;
}

const TYPE_WORDS: Record<string, string> = {
  string: "text",
  integer: "an integer",
  number: "a number",
  boolean: "true or false",
  null: "null",
  array: "a list",
  object: "a mapping",
};

const shown = (json: Json): string => JSON.stringify(json);
const counted = (count: number | undefined, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The words for each keyword that is about the value as a whole. */
const PROBLEMS: Record<string, ((part: Keywords, json: Json) => string) | undefined> = {
  type({ type }, json) {
    const actual = typeof json === "boolean" ? "a boolean" : TYPE_WORDS[typeOf(json)];
    return `must be ${[type!].flat().map((each) => TYPE_WORDS[each]).join(" or ")}, not ${actual}`;
  },
  const: (part) => `must be ${shown(part.const)}`,
  enum: (part) => `must be one of ${part.enum!.map(shown).join(", ")}`,
  not: () => "is something that the schema forbids",
  minimum: (part) => `must be ${part.exclusiveMinimum === true ? "more than" : "at least"} ${part.minimum}`,
  maximum: (part) => `must be ${part.exclusiveMaximum === true ? "less than" : "at most"} ${part.maximum}`,
  exclusiveMinimum: (part) => `must be more than ${part.exclusiveMinimum}`,
  exclusiveMaximum: (part) => `must be less than ${part.exclusiveMaximum}`,
  multipleOf: (part) => `must be a multiple of ${part.multipleOf}`,
  minLength: (part) => `must have at least ${counted(part.minLength, "character")}`,
  maxLength: (part) => `must have at most ${counted(part.maxLength, "character")}`,
  pattern: (part) => `must match ${part.pattern}`,
  format: (part) => `must be a valid ${part.format}`,
  minItems: (part) => `must have at least ${counted(part.minItems, "item")}`,
  maxItems: (part) => `must have at most ${counted(part.maxItems, "item")}`,
  uniqueItems: () => "must not have the same item twice",
  contains: () => "must have an item of the kind that the schema names",
  minContains: (part) => `must have at least ${counted(part.minContains, "item")} of the kind that the schema names`,
  maxContains: (part) => `must have at most ${counted(part.maxContains, "item")} of the kind that the schema names`,
  minProperties: (part) => `must have at least ${counted(part.minProperties, "key")}`,
  maxProperties: (part) => `must have at most ${counted(part.maxProperties, "key")}`,
};

/** The violations of `part`, which `rule` brought in. There is at least one if the validator refuses `json`. */
export function* violationsOf(
  schema: Schema,
  json: Json,
  part: Subschema = schema.root,
  path: Path = [],
  rule = "false",
): Generator<Violation> {
  if (part === false) return yield { path, rule, problem: "is not allowed" };
  const errors = schema.errors(json, part);
  if (part === true || errors.length === 0) return;
  let isExplained = false;
  for (const violation of causes(schema, json, part, path, errors)) {
    isExplained = true;
    yield violation;
  }
  if (!isExplained) yield { path, rule: errors[0].keyword, problem: "does not fit the schema" };
}

function* causes(schema: Schema, json: Json, part: Keywords, path: Path, errors: OutputUnit[]): Generator<Violation> {
  for (const target of schema.target(part)) yield* violationsOf(schema, json, target, path, "$ref");
  if (schema.isOnlyReference(part)) return;
  const failed = new Set(errors.filter(isOwn).map(({ keyword }) => keyword));
  for (const rule of failed) {
    const problem = PROBLEMS[rule]?.(part, json);
    if (problem) yield { path, rule, problem };
    // Whatever else fails would only follow from the wrong type.
    if (rule === "type") return;
    if (rule === "anyOf" || rule === "oneOf") yield* ofBranches(schema, json, rule, part[rule]!, path);
  }
  for (const each of [...part.allOf ?? [], ...schema.triggered(json, part)]) {
    yield* violationsOf(schema, json, each, path);
  }
  if (typeof json !== "object" || json === null) return;

  const listed = schema.keysListed(part);
  const hasUnevaluated = (part.unevaluatedProperties ?? part.unevaluatedItems) !== undefined;
  const unevaluated = unevaluatedIn(hasUnevaluated ? schema.errors(json, part, false) : []);
  for (const step of Array.isArray(json) ? json.keys() : Object.keys(json)) {
    const parts = within(part, step);
    // The validator also counts the keys of a failing branch as unevaluated, and those have their own violations.
    const rule = !listed.has(`${step}`) && unevaluated.get(`${step}`);
    if (rule) parts.push([rule, part[rule]]);
    for (const [rule, each] of parts) {
      const at = [...path, step];
      if (each === false) yield { path: at, rule, problem: "is not allowed", hint: spelling(at, listed) };
      else if (each !== true) yield* violationsOf(schema, (json as JsonObject)[step], each, at);
    }
    if (typeof step === "number" || !failed.has("propertyNames")) continue;
    for (const { problem } of violationsOf(schema, step, part.propertyNames)) {
      yield { path: [...path, step], rule: "propertyNames", problem: `has a name that ${problem}` };
    }
  }
  if (isObject(json)) yield* ofMissingKeys(json, part, path, listed);
}

/** Whether an error comes from a keyword of the subschema that was tried, and not from one further in. */
function isOwn({ instanceLocation, keywordLocation }: OutputUnit): boolean {
  return instanceLocation === "#" && keywordLocation.lastIndexOf("/") === 1;
}

/** The keys and indexes that an `unevaluated...` keyword refused. The error after that keyword's has the place. */
function unevaluatedIn(errors: readonly OutputUnit[]): Map<string, string> {
  return new Map(errors.flatMap((error, i) => {
    if (!isOwn(error) || !error.keyword.startsWith("unevaluated")) return [];
    const step = decodeURIComponent(errors[i + 1].instanceLocation.split("/")[1]);
    return [[step.replaceAll("~1", "/").replaceAll("~0", "~"), error.keyword]];
  }));
}

function spelling(path: Path, listed: ReadonlySet<string>): string | undefined {
  const key = path.at(-1);
  const prefix = path.length > 1 ? `${formatPath(path.slice(0, -1))}.` : "";
  return typeof key === "string" ? didYouMean(key, listed, prefix) : undefined;
}

function* ofMissingKeys(json: JsonObject, part: Keywords, path: Path, listed: Set<string>): Generator<Violation> {
  const demands: [rule: string, keys: string[], by?: string][] = [["required", part.required ?? []]];
  for (const rule of ["dependentRequired", "dependencies"]) {
    for (const [by, keys] of Object.entries(part[rule] ?? {})) {
      if (by in json && Array.isArray(keys)) demands.push([rule, keys, by]);
    }
  }
  const nameOf = (key: string): string => `"${formatPath([...path, key])}"`;
  for (const [rule, keys, by] of demands) {
    for (const key of keys.filter((key) => !(key in json))) {
      const near = closest(key, Object.keys(json).filter((other) => !listed.has(other)));
      const hint = near ? `is ${nameOf(near)} a misspelling of it?` : by && `${nameOf(by)} needs it`;
      yield { path: [...path, key], rule, problem: "is missing", hint, isMissing: true };
    }
  }
}

/** Where the data is plainly meant for one branch, only that branch's violations help. */
function* ofBranches(schema: Schema, json: Json, rule: string, all: Subschema[], path: Path): Generator<Violation> {
  const fitting = all.filter((branch) => schema.accepts(json, branch)).length;
  if (fitting > 1) return yield { path, rule, problem: `must fit exactly one alternative, and fits ${fitting}` };
  const likely = all.filter((branch) => schema.isMeantFor(json, branch));
  if (likely.length === 1) return yield* violationsOf(schema, json, likely[0], path);
  const reasons = (likely.length > 0 ? likely : all).map((branch) => {
    const [first] = violationsOf(schema, json, branch, path);
    return `${subjectOf(first.path)} ${first.problem}`;
  });
  yield { path, rule, problem: "fits none of the alternatives", hint: [...new Set(reasons)].join(", or\n") };
}

export function subjectOf(path: Path): string {
  return path.length === 0 ? "the data" : `"${formatPath(path)}"`;
}
