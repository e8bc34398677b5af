import { checkSize, fail } from "../../base.ts";
import {
  add,
  compare,
  length,
  Markup,
  repeat,
  slice,
  str,
  subtract,
  textOf,
  toIndex,
  truthy,
  typeFault,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, filter, flag, integer, toText } from "../params.ts";
import { center } from "../python/str_layout.ts";
import { join, like, splitLines } from "../python/text.ts";
import { toStr } from "./core.ts";

function indent(value: Value, width: Value, first: boolean, blank: boolean): Value {
  const text = textOf(value) ??
    typeFault(`filter "indent" needs a str, not ${typeName(value)}`, [value], 'put "| string" before it');
  const margin = textOf(width) ?? repeat(" ", toIndex(width, '"width"'));
  const lines = splitLines(text + "\n");
  if (width instanceof Markup && !(value instanceof Markup)) return indentSafely(lines, width, first, blank);
  let result = first ? margin + lines[0] : lines[0];
  for (let i = 1; i < lines.length; i++) {
    checkSize(result.length + margin.length + lines[i].length);
    result += lines[i] || blank ? "\n" + margin + lines[i] : "\n";
  }
  return like(value, result);
}

/** A safe margin escapes whatever plain text it is added to. */
function indentSafely(lines: string[], margin: Markup, first: boolean, blank: boolean): Value {
  const body = blank
    ? join(margin.with("\n" + margin.text), lines)
    : join("\n", lines.map((line, i) => i > 0 && line ? add(margin, line) : line));
  return first ? add(margin, body) : body;
}

function truncate(value: Value, limit: Value, killWords: Value, end: Value, leeway: Value): Value {
  leeway ??= 5;
  if (!(compare(limit, length(end)) >= 0)) fail('"length" must be at least the length of "end"');
  if (!(compare(leeway, 0) >= 0)) fail('"leeway" cannot be negative');
  if (compare(length(value), add(limit, leeway)) <= 0) return value;
  const kept = slice(value, null, subtract(limit, length(end)), null);
  if (truthy(killWords)) return add(kept, end);
  const text = toText(kept, "the value to truncate");
  const space = text.lastIndexOf(" ");
  return add(space < 0 ? kept : like(value, str(kept).slice(0, space)), end);
}

export const heading = "Laying out text";
export const builtins: Builtin[] = [
  filter({
    name: "indent",
    doc: "Indents later lines by `width` spaces or by the text `width`; `first` and `blank` include those lines too.",
    example: [`{{ "a:\\nb" | indent(2) }}`, "a:\n  b"],
    params: [any("width", 4), flag("first", false), flag("blank", false)],
    run: indent,
  }),
  filter({
    name: "center",
    doc: "Pads both ends with spaces to make `width` characters.",
    example: [`[{{ "db" | center(6) }}]`, "[  db  ]"],
    params: [integer("width", 80)],
    run: (value, width) => center(toStr(value), width, " "),
  }),
  filter({
    name: "truncate",
    doc: "Cuts text that exceeds `length` by more than `leeway` (5), at a space unless `killwords`, and adds `end`.",
    example: [`{{ "the quick brown fox" | truncate(13) }}`, "the quick..."],
    params: [any("length", 255), any("killwords", false), any("end", "..."), any("leeway", null)],
    run: truncate,
  }),
];
