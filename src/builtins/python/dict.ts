import { fail } from "../../base.ts";
import {
  type Dict,
  dictClear,
  dictDelete,
  dictEntries,
  dictFrom,
  dictGet,
  dictHas,
  dictSet,
  dictSize,
  DictView,
  isDict,
  toArray,
  tuple,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, func, iterable, type Keywords, method, optional } from "../params.ts";

/** An item that must be a key and a value. */
export function toPair(item: Value): [Value, Value] {
  const pair = toArray(item);
  return pair.length === 2
    ? [pair[0], pair[1]]
    : fail(`each item must be a key and a value, not ${pair.length} things`);
}

/** The entries that the arguments of `dict` and `update` stand for. */
export function entriesOf(args: Value[], keywords: Keywords): [Value, Value][] {
  if (args.length > 1) fail("expected one dict or list of pairs, and keyword arguments");
  const [source = []] = args;
  if (source instanceof Undefined) source.fail();
  return [...isDict(source) ? dictEntries(source) : toArray(source).map(toPair), ...keywords];
}

function view(part: DictView["part"], doc: string, printed: string): Builtin {
  return method({
    name: `dict.${part}`,
    aliases: [`dict.iter${part}`],
    doc,
    example: [`{{ {"web": 80}.${part}() | list }}`, printed],
    run: (self: Dict) => new DictView(self, part),
  });
}

function example(call: string, result: string): [string, string] {
  return [`{% set ports = {"web": 80} %}{% do ports.${call} %}{{ ports }}`, result];
}

export const heading = "Methods of dict";
export const builtins: Builtin[] = [
  func({
    name: "dict",
    doc: "A dict of the keyword arguments, after the entries of a dict or a list of pairs.",
    example: [`{{ dict([("web", 80)], ssh=22) }}`, "{'web': 80, 'ssh': 22}"],
    rest: true,
    keywords: true,
    run: (args, keywords) => dictFrom(entriesOf(args, keywords)),
  }),
  view("items", "The entries, as pairs.", "[('web', 80)]"),
  view("keys", "The keys.", "['web']"),
  view("values", "The values.", "[80]"),
  method({
    name: "dict.get",
    doc: "The value under `key`, or `default`.",
    example: [`{{ {"web": 80}.get("ssh", 22) }}`, "22"],
    params: [any("key"), any("default", null)],
    run(self: Dict, key, fallback): Value {
      const found = dictGet(self, key);
      return found === undefined ? fallback : found;
    },
  }),
  method({
    name: "dict.has_key",
    doc: "Whether `key` is there, as in Python 2.",
    example: [`{{ {"web": 80}.has_key("web") }}`, "True"],
    params: [any("key")],
    run: dictHas,
  }),
  method({
    name: "dict.update",
    doc: "Sets the entries of a dict or a list of pairs, and the keyword arguments.",
    example: example("update(ssh=22)", "{'web': 80, 'ssh': 22}"),
    rest: true,
    keywords: true,
    run(self: Dict, args, keywords): null {
      const entries = [...entriesOf(args, keywords)];
      this.willChange(self, entries.filter(([key]) => !dictHas(self, key)).flat(1));
      for (const [key, value] of entries) dictSet(self, key, value);
      return null;
    },
  }),
  method({
    name: "dict.setdefault",
    doc: "The value under `key`, which is first set to `default` if it is missing.",
    example: example(`setdefault("ssh", 22)`, "{'web': 80, 'ssh': 22}"),
    params: [any("key"), any("default", null)],
    run(self: Dict, key, fallback): Value {
      const found = dictGet(self, key);
      if (found !== undefined) return found;
      this.willChange(self, [key, fallback]);
      dictSet(self, key, fallback);
      return fallback;
    },
  }),
  method({
    name: "dict.pop",
    doc: "Removes `key` and returns its value, or `default` if it is missing.",
    example: [`{{ {"web": 80}.pop("web") }}`, "80"],
    params: [any("key"), optional(any("default"))],
    run(self: Dict, key, fallback): Value {
      // Python does not look at the key if the dict is empty.
      const found = typeof key !== "string" && dictSize(self) === 0 ? undefined : dictGet(self, key);
      if (found === undefined) {
        return fallback === undefined
          ? fail("the key to pop is not in the dict", "give a default: pop(key, none)")
          : fallback;
      }
      this.willChange(self);
      dictDelete(self, key);
      return found;
    },
  }),
  method({
    name: "dict.popitem",
    doc: "Removes and returns the last entry.",
    example: [`{{ {"web": 80, "ssh": 22}.popitem() }}`, "('ssh', 22)"],
    run(self: Dict): Value {
      const last = dictEntries(self).pop() ?? fail("cannot pop from an empty dict");
      this.willChange(self);
      dictDelete(self, last[0]);
      return tuple(last);
    },
  }),
  method({
    name: "dict.clear",
    doc: "Removes every entry.",
    example: example("clear()", "{}"),
    run(self: Dict): null {
      this.willChange(self);
      dictClear(self);
      return null;
    },
  }),
  method({
    name: "dict.copy",
    doc: "A new dict of the same entries.",
    example: [`{{ {"web": 80}.copy() }}`, "{'web': 80}"],
    run: (self: Dict) => dictFrom(dictEntries(self)),
  }),
  method({
    name: "dict.fromkeys",
    doc: "A new dict that has `value` under each of the given keys.",
    example: [`{{ {}.fromkeys(["a", "b"], 0) }}`, "{'a': 0, 'b': 0}"],
    params: [iterable("iterable"), any("value", null)],
    run: (_self: Dict, keys, value) => dictFrom(keys.map((key) => [key, value])),
  }),
];
