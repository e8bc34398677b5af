import { Callable } from "../../engine/builtin.ts";
import {
  compare,
  contains,
  equals,
  hashOf,
  isDict,
  isFloat,
  isInt,
  modulo,
  numberOf,
  Range,
  textOf,
  tryIterate,
  Tuple,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, type Caller, test } from "../params.ts";
import { doubtOfAbsent, doubtOfUnequal } from "../../engine/checks/text.ts";
import { warnOf } from "../doubts.ts";
import { isSafe } from "./core.ts";

/** A test without arguments. `sample` is an expression that passes it. */
function check(name: string, doc: string, sample: string, run: (this: Caller, value: Value) => boolean): Builtin {
  return test({ name, doc, example: [`{{ ${sample} is ${name} }}`, "True"], run });
}

/** The test for an operator. `sample` is a number that stands in that relation to 2. */
function relation(
  [name, ...aliases]: string[],
  words: string,
  sample: number,
  run: (this: Caller, a: Value, b: Value) => boolean,
): Builtin {
  const example = [`{{ [${sample}] | select("${name}", 2) | list }}`, `[${sample}]`] as const;
  return test({ name, aliases, doc: `Whether the value ${words} \`other\`.`, example, params: [any("other")], run });
}

function areEqual(this: Caller, a: Value, b: Value): boolean {
  return equals(a, b) || warnOf(this, doubtOfUnequal(a, b));
}

function isSequence(value: Value): boolean {
  if (value instanceof Undefined) return !value.strict;
  return Array.isArray(value) || textOf(value) !== undefined || isDict(value) || value instanceof Range ||
    typeName(value) === "bytes";
}

function names(caller: Caller, kind: "filter" | "test", value: Value): boolean {
  // Jinja2 looks the value up in a dict, which fails for what cannot be a key.
  hashOf(value);
  const name = textOf(value);
  return name !== undefined && caller.has(kind, name);
}

function isEmptyTuple(value: Value): boolean {
  return value instanceof Tuple && value.length === 0;
}

export const heading = "Tests";
export const builtins: Builtin[] = [
  check("defined", "Whether the value exists.", "range", (value) => !(value instanceof Undefined)),
  check("undefined", "Whether the value is missing.", "port", (value) => value instanceof Undefined),
  check("none", "Whether the value is none.", "none", (value) => value === null),
  check("boolean", "Whether the value is true or false.", "false", (value) => typeof value === "boolean"),
  check("true", "Whether the value is true itself.", "true", (value) => value === true),
  check("false", "Whether the value is false itself.", "false", (value) => value === false),
  check("integer", "Whether the value is an int, and not a boolean.", "80", isInt),
  check("float", "Whether the value is a float.", "2.0", isFloat),
  check(
    "number",
    "Whether the value is an int, a float or a boolean.",
    "1.5",
    (value) => numberOf(value) !== undefined,
  ),
  check("string", "Whether the value is text.", '"80"', (value) => textOf(value) !== undefined),
  check("mapping", "Whether the value is a dict.", "{}", isDict),
  check("sequence", "Whether the value has a length and items to look up, as text and dicts do too.", "[]", isSequence),
  check("iterable", "Whether a loop can go over the value.", '"text"', (value) => tryIterate(value) !== undefined),
  check(
    "callable",
    "Whether the value can be called.",
    "range",
    (value) => value instanceof Callable || value instanceof Undefined,
  ),
  check(
    "escaped",
    "Whether the value is safe text.",
    '"<" | escape',
    isSafe,
  ),
  check("odd", "Whether the number is odd.", "3", (value) => equals(modulo(value, 2), 1)),
  check("even", "Whether the number is even.", "4", (value) => equals(modulo(value, 2), 0)),
  check("filter", "Whether a filter has this name.", '"upper"', function (value): boolean {
    return names(this, "filter", value);
  }),
  check("test", "Whether a test has this name.", '"odd"', function (value): boolean {
    return names(this, "test", value);
  }),
  test({
    name: "divisibleby",
    doc: "Whether dividing by `num` leaves no remainder.",
    example: [`{{ 12 is divisibleby 4 }}`, "True"],
    params: [any("num")],
    run: (value, divisor) => equals(modulo(value, divisor), 0),
  }),
  test({
    name: "sameas",
    doc: "Whether the value is the very same object as `other`.",
    example: [`{{ 0 is sameas false }}`, "False"],
    params: [any("other")],
    run: (value, other) => Object.is(value, other) || (isEmptyTuple(value) && isEmptyTuple(other)),
  }),
  test({
    name: "in",
    doc: "Whether `seq` holds the value.",
    example: [`{{ 80 is in [80, 443] }}`, "True"],
    params: [any("seq")],
    run(value, container): boolean {
      return contains(container, value) || warnOf(this, doubtOfAbsent(value, container));
    },
  }),
  relation(["eq", "==", "equalto"], "equals", 2, areEqual),
  relation(["ne", "!="], "differs from", 1, function (a, b): boolean {
    return !areEqual.call(this, a, b);
  }),
  relation(["lt", "<", "lessthan"], "is less than", 1, (a, b) => compare(a, b) < 0),
  relation(["le", "<="], "is at most", 2, (a, b) => compare(a, b) <= 0),
  relation(["gt", ">", "greaterthan"], "is greater than", 3, (a, b) => compare(a, b) > 0),
  relation(["ge", ">="], "is at least", 2, (a, b) => compare(a, b) >= 0),
];
