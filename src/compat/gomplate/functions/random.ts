// gomplate's `random`, as far as Sprig has no function for it.
import { fail } from "../../../base.ts";
import { compileRegex } from "../../../go/sprig/regexes.ts";
import { ALPHANUMERIC, charsBetween, integer, textOf } from "../../../go/stdlib/random.ts";
import { PatternCache } from "../../../builtins/regex/cache.ts";
import { countCodePoints, float, type Int, type Value } from "../../../value/mod.ts";
import { toDouble, toInt, toText } from "./conv.ts";

const LAST_CODE = 0x10ffff;
const GRAPHIC = /[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}]/u;
/** The characters that each pattern matches. They are cached, since finding them tries all of Unicode. */
const matching = new PatternCache<string[]>();

function graphicBetween(first: Int, last: Int): string[] {
  return charsBetween(Math.max(0, Number(first)), Math.min(LAST_CODE, Number(last))).filter((char) =>
    GRAPHIC.test(char)
  );
}

/** The characters to choose from. `args` is empty, a pattern, or two bounds, each a character or its code. */
function charsOf(args: Value[]): ArrayLike<string> {
  if (args.length === 2) {
    const areChars = args.every((bound) => typeof bound === "string" && countCodePoints(bound) === 1);
    const [first, last] = args.map((bound) => areChars ? toText(bound).codePointAt(0)! : toInt(bound));
    return graphicBetween(first, last);
  }
  const source = args.length === 0 ? "" : toText(args[0]);
  if (source === "") return `${ALPHANUMERIC}_.-`;
  const pattern = compileRegex(source);
  return matching.get(source, () => graphicBetween(0, LAST_CODE).filter((char) => pattern.test(char)));
}

export function text(count: Value, ...args: Value[]): string {
  if (toInt(count) === 0) fail("the count must be at least 1");
  const chars = charsOf(args);
  return chars.length > 0 ? textOf(toInt(count), chars) : fail("there is no printable character to choose");
}

export function item(items: Value[]): Value {
  return items.length > 0
    ? items[Number(integer(0, items.length))]
    : fail("there is no item to choose: the list is empty");
}

/** Takes `[[LEAST] MOST]`. */
export function number(...args: Value[]): Int {
  const [least, most] = [args.at(-2) ?? 0, args.at(-1) ?? 100].map(toInt);
  return integer(least, BigInt(most) + 1n);
}

/** Takes `[[LEAST] END]`. */
export function fraction(...args: Value[]): Value {
  const [least, end] = [args.at(-2) ?? 0, args.at(-1) ?? 1].map(toDouble);
  return float(least + Number(integer(0, 2n ** 53n)) / 2 ** 53 * (end - least));
}
