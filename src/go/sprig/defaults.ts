import type { Caller } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { replaceEach, type Value } from "../../value/mod.ts";
import { isTrue, namedVariable } from "../template/functions.ts";
import { goType } from "../template/root.ts";
import { NamedInt, ValueStruct } from "../template/structs.ts";
import type { Functions } from "../stdlib/signature.ts";
import { deepEqual, type Kind, kindOf } from "../stdlib/values.ts";

const REFLECTED: Partial<Record<Kind, string>> = {
  nil: "invalid",
  float: "float64",
  list: "slice",
  function: "func",
  object: "ptr",
};

/** The name that Go's reflect package has for the kind of `value`. */
export function reflectedKind(value: Value): string {
  if (value instanceof NamedInt) return value.type === "time.Duration" ? "int64" : "int";
  if (value instanceof ValueStruct) return "struct";
  return REFLECTED[kindOf(value)] ?? kindOf(value);
}

export function orDefault(fallback: Value, value: Value = null): Value {
  return isTrue(value) ? value : fallback;
}

/** Whether `required` refuses the value. */
export function isUnset(value: Value): boolean {
  return value === null || value === "";
}

/** Go's `os.Expand`: replaces `$NAME` and `${NAME}`. */
export function expandVariables(text: string, valueOf: (name: string) => string): string {
  return replaceEach(text, /\$(?:\{[^}]*\}|\{|[*#$@!?\d-]|\w+)/g, (found) => {
    const name = found[1] === "{" ? found.slice(2, -1) : found.slice(1);
    return name && valueOf(name);
  });
}

/** Any text is true but the words for false, so that a template can ask whether a URL is set, as Jitsi's do. */
function toBool(value: Value): boolean {
  // Docker leaves the quotes of an env file in the value.
  return typeof value === "string" ? !/^(?:0|f|false|n|no|off|)$/i.test(value.replace(/["']/g, "")) : isTrue(value);
}

export const DEFAULTS: Functions = {
  default: ["any any...", orDefault],
  empty: ["any", (value: Value) => !isTrue(value)],
  coalesce: ["any...", (...values: Value[]) => values.find(isTrue) ?? null],
  all: ["any...", (...values: Value[]) => values.every(isTrue)],
  any: ["any...", (...values: Value[]) => values.some(isTrue)],
  ternary: ["any any bool", (yes: Value, no: Value, test: boolean) => test ? yes : no],
  toBool: ["string|bool|number|nil", toBool],
  isTrue: ["string|bool", (value: Value) => /^(?:1|t|true|yes|on)$/i.test(`${value}`)],
  fail: ["string", (message: string) => fail(message)],
  required: ["string any", (message: string, value: Value) => isUnset(value) ? fail(message) : value],
  "typeOf": ["any", goType],
  "typeIs typeIsLike": ["string any", (type: string, value: Value) => goType(value) === type],
  kindOf: ["any", reflectedKind],
  kindIs: ["string any", (kind: string, value: Value) => reflectedKind(value) === kind],
  deepEqual: ["any any", (a: Value, b: Value) => deepEqual(a, b, false)],
  env: ["string", function (this: Caller, name: string): string {
    return this.env.get(name) ?? "";
  }, { reach: namedVariable }],
  expandenv: ["string", function (this: Caller, text: string): string {
    return expandVariables(text, (name) => this.env.get(name) ?? "");
  }, { reach: ([text]) => ({ env: (name) => text?.includes(name) ?? true }) }],
};
