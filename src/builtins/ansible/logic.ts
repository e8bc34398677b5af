import { InlayError } from "../../base.ts";
import { equals, iterate, str, textOf, truthy, typeName, Undefined, type Value } from "../../value/mod.ts";
import { decides } from "../doubts.ts";
import { any, type Builtin, filter, flag, test } from "../params.ts";

function isTruthy(value: Value, convert: boolean): boolean {
  const word = convert ? textOf(value)?.trim().toLowerCase() : undefined;
  return word !== undefined && ["n", "no", "off", "0", "false", "f"].includes(word) ? false : truthy(value);
}

function hasItem(items: Value, truth: boolean): boolean {
  for (const item of iterate(items)) if (truthy(item) === truth) return true;
  return false;
}

export const heading = "Ansible: truth and presence";
export const builtins: Builtin[] = [
  filter({
    name: "bool",
    doc: "True for `yes`, `on`, `1` and `true` in any letter case, and false for anything else; None stays None.",
    example: [`{{ "Yes" | bool }} {{ "false" | bool }}`, "True False"],
    run(value): Value {
      const text = textOf(value);
      if (text !== undefined) return /^(yes|on|1|true)$/i.test(text);
      return value === null ? null : equals(value, 1);
    },
  }),
  filter({
    name: "mandatory",
    doc: "The value, or an error with the message `msg` if it is undefined, whatever `--undefined` says.",
    params: [any("msg", null)],
    example: [`{{ 80 | mandatory("set the port") }}`, "80"],
    run(value, message): Value {
      if (!(value instanceof Undefined)) return value;
      if (message === null) value.fail();
      throw new InlayError("undefined", str(message), { span: value.absence.span, hint: value.absence.hint?.() });
    },
  }),
  filter({
    name: "ternary",
    doc: "`true_val` if the value is true, else `false_val`; `none_val`, if given, for None.",
    params: [any("true_val"), any("false_val"), any("none_val", null)],
    example: [`{{ (2 > 1) | ternary("on", "off") }}`, "on"],
    run(value, yes, no, none): Value {
      return value === null && none !== null ? none : decides(this, value) ? yes : no;
    },
  }),
  filter({
    name: "type_debug",
    doc: "Python's name for the type of the value.",
    example: [`{{ 1.0 | type_debug }}`, "float"],
    run: typeName,
  }),
  test({
    name: "truthy",
    doc: "Whether the value is true. With `convert_bool`, words such as `no` and `off` are false.",
    params: [flag("convert_bool", false)],
    example: [`{{ "off" is truthy }} {{ "off" is truthy(convert_bool=true) }}`, "True False"],
    run: isTruthy,
  }),
  test({
    name: "falsy",
    doc: "The opposite of `truthy`.",
    params: [flag("convert_bool", false)],
    example: [`{{ [] is falsy }}`, "True"],
    run: (value, convert) => !isTruthy(value, convert),
  }),
  test({
    name: "any",
    doc: "Whether some item is true.",
    example: [`{{ [0, 3] is any }}`, "True"],
    run: (items) => hasItem(items, true),
  }),
  test({
    name: "all",
    doc: "Whether every item is true.",
    example: [`{{ [0, 3] is all }}`, "False"],
    run: (items) => !hasItem(items, false),
  }),
];
