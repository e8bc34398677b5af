// expr's names, strings and numbers. Each reader gives `undefined` if none of its kind comes next.
import { float, int, type Value } from "../../value/mod.ts";
import { parseDecimal, parseDouble, parseInteger } from "../../go/stdlib/numbers.ts";
import { unquote } from "../../go/stdlib/strings.ts";
import { fitsInt } from "../../go/stdlib/values.ts";
import type { Parser } from "./grammar.ts";

let unicodeName: RegExp | undefined;

export function readName(parser: Parser): string | undefined {
  parser.skip();
  if (!parser.peek(/[\w$]*[^\0-\x7f]/y)) return parser.match(/[A-Za-z_$][\w$]*/y);
  return parser.match(unicodeName ??= new RegExp("[\\p{L}_$][\\p{L}\\p{Nd}_$]*", "uy"));
}

export function readString(parser: Parser): string | undefined {
  const start = parser.at;
  const mark = parser.match(/['"`]/y);
  if (!mark) return undefined;
  while (parser.match(mark === "`" ? /[^`]+/y : mark === '"' ? /[^"\\\n]+|\\./y : /[^'\\\n]+|\\./y));
  const inside = parser.text.slice(start + 1, parser.at);
  if (!parser.take(mark)) parser.refuse("the string is never closed", { start, end: start + 1 });
  return mark === "`"
    ? inside
    : unquote(inside, mark, true) ?? parser.refuse("the string has a bad escape", parser.since(start));
}

export function readNumber(parser: Parser): Value | undefined {
  const start = parser.at;
  const written = parser.match(/(?:0[xob]|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d)?)\w*/iy)?.replaceAll(
    "_",
    "",
  );
  if (written === undefined) return undefined;
  const isBased = /^0[xob]/i.test(written);
  const value = isBased ? parseInteger(written) : /[.e]/i.test(written) ? parseDouble(written) : parseDecimal(written);
  if (typeof value === "number") return float(value);
  return value !== undefined && fitsInt(value)
    ? int(value)
    : parser.refuse("the number is malformed or too large", parser.since(start));
}
