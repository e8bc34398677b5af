import { checkSize, fail } from "../../base.ts";
import {
  dictEntries,
  dictFrom,
  intOf,
  itemOf,
  length,
  Markup,
  matchesOf,
  repeat,
  replaceEach,
  str,
  textOf,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, integer, method, optional, text, toDict, toText } from "../params.ts";
import { character, like, type Str } from "./text.ts";

/** Pads to `width`. `share` says how much of the padding goes before the text. */
function pad(self: Str, total: number, fill: Value, share: (padding: number, width: number) => number): Str {
  const char = self instanceof Markup && fill !== " " ? self.absorb(fill) : toText(fill, '"fillchar"');
  if (length(char) !== 1) fail('"fillchar" must be exactly one character');
  checkSize(total);
  const padding = Math.max(0, total - length(self));
  const before = share(padding, total);
  return like(self, repeat(char, before) + str(self) + repeat(char, padding - before));
}

export function center(self: Str, width: number, fill: Value): Str {
  // Python gives the odd character to the left only when the width is odd too.
  return pad(self, width, fill, (padding, total) => (padding >> 1) + (padding & total & 1));
}

function expandTabs(self: Str, size: number): Str {
  let total = 0;
  const expanded = replaceEach(str(self), /([^\t\r\n]*)([\t\r\n]|$)/g, (whole, run: string, end: string) => {
    // Every run starts at a tab stop, so its own length tells the way to the next.
    const text = end === "\t" ? run + repeat(" ", size > 0 ? size - length(run) % size : 0) : whole;
    checkSize(total += text.length);
    return text;
  });
  return like(self, expanded);
}

function makeTable(_self: Str, from: Value, to?: string, removed = ""): Value {
  const codes = (text: Value): number[] =>
    matchesOf(toText(text, "each argument"), /./gsu).map((char) => char.codePointAt(0)!);
  if (to === undefined) {
    return dictFrom(
      dictEntries(toDict(from, "a lone argument")).map(([key, value]) => {
        if (intOf(key) !== undefined) return [key, value];
        return textOf(key) && length(key) === 1
          ? [codes(key)[0], value]
          : fail("each key must be an int or one character");
      }),
    );
  }
  const [keys, values] = [codes(from), codes(to)];
  if (keys.length !== values.length) fail("the first two arguments must have the same length");
  const table = new Map<Value, Value>(keys.map((key, i) => [key, values[i]]));
  for (const key of codes(removed)) table.set(key, null);
  return table;
}

function translate(self: Str, table: Value): Str {
  let total = 0;
  const translated = replaceEach(str(self), /./gsu, (char) => {
    if (!Array.isArray(table) && textOf(table) === undefined) toDict(table, '"table"');
    const found = itemOf(table, char.codePointAt(0)!);
    const text = found === undefined ? char : found === null ? "" : textOf(found) ?? character(found);
    checkSize(total += text.length);
    return text;
  });
  return like(self, translated);
}

const PADDING = [integer("width"), any("fillchar", " ")] as const;

export const heading = "Methods of str: padding and translating";
export const builtins: Builtin[] = [
  method({
    name: "str.ljust",
    doc: "Pads the end to make `width` characters.",
    example: [`{{ "key".ljust(6, ".") }}`, "key..."],
    params: PADDING,
    run: (self: Str, width, fill) => pad(self, width, fill, () => 0),
  }),
  method({
    name: "str.rjust",
    doc: "Pads the start to make `width` characters.",
    example: [`{{ "key".rjust(6, ".") }}`, "...key"],
    params: PADDING,
    run: (self: Str, width, fill) => pad(self, width, fill, (padding) => padding),
  }),
  method({
    name: "str.center",
    doc: "Pads both ends to make `width` characters.",
    example: [`{{ "db".center(6, "=") }}`, "==db=="],
    params: PADDING,
    run: center,
  }),
  method({
    name: "str.zfill",
    doc: "Pads with zeros, after any sign, to make `width` characters.",
    example: [`{{ "-7".zfill(4) }}`, "-007"],
    params: [integer("width")],
    run(self: Str, width): Str {
      const zeros = repeat("0", width - length(self));
      return like(self, str(self).replace(/^[+-]?/, (sign) => sign + zeros));
    },
  }),
  method({
    name: "str.expandtabs",
    doc: "Replaces each tab with spaces up to the next tab stop.",
    example: [`{{ "a\\tb".expandtabs(4) }}`, "a   b"],
    params: [integer("tabsize", 8)],
    run: expandTabs,
  }),
  method({
    name: "str.maketrans",
    doc: "A table for `translate` that maps the characters of `x` to those of `y` and drops those of `z`.",
    example: [`{{ "".maketrans("a", "b") }}`, "{97: 98}"],
    params: [any("x"), optional(text("y")), optional(text("z"))],
    run: makeTable,
  }),
  method({
    name: "str.translate",
    doc: "Maps each character through a table of character codes.",
    example: [`{{ "a-b.c".translate("".maketrans("-.", "__")) }}`, "a_b_c"],
    params: [any("table")],
    run: translate,
  }),
];
