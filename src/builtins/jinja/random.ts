import { checkItems, fail } from "../../base.ts";
import {
  aTypeName,
  html,
  type Int,
  int,
  intOf,
  itemOf,
  length,
  toArray,
  truthy,
  typeFault,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, type Caller, filter, flag, func, integer } from "../params.ts";
import { type Draw, shuffled } from "../crypto/chance.ts";
import { drawFrom } from "../python/random.ts";

const WORDS = "lorem ipsum dolor sit amet consectetur adipiscing elit sed do eiusmod tempor incididunt ut labore et " +
  "dolore magna aliqua enim ad minim veniam quis nostrud exercitation ullamco laboris nisi aliquip ex ea commodo";

/** From `low` up to but not including `high`. */
function between(low: number, high: number): number {
  return low + Math.floor(Math.random() * (high - low));
}

function paragraph(wordCount: number): string {
  const words = WORDS.split(" ");
  const sentences: string[] = [];
  for (let left = wordCount; left > 0;) {
    const size = Math.min(left, between(6, 16));
    const text = Array.from({ length: size }, () => words[between(0, words.length)]).join(" ");
    sentences.push(text[0].toUpperCase() + text.slice(1));
    left -= size;
  }
  return sentences.join(". ") + ".";
}

function lipsum(total: number, asHtml: boolean, fewest: number, most: number): Value {
  if (total > 0 && fewest >= most) fail('"max" must be greater than "min"');
  checkItems(total * Math.max(1, most), "the filler text");
  const paragraphs = Array.from({ length: total }, () => paragraph(between(fewest, most)));
  return asHtml ? html(paragraphs.map((text) => `<p>${text}</p>`).join("\n")) : paragraphs.join("\n\n");
}

function numberBelow(end: Int, start: Value, step: Value, draw: Draw): Int {
  const whole = (value: Value, otherwise: Int): bigint =>
    BigInt(truthy(value) ? intOf(value) ?? typeFault('"start" and "step" must be ints', [value]) : otherwise);
  const [first, stride] = [whole(start, 0), whole(step, 1)];
  const count = (BigInt(end) - first + stride - (stride > 0n ? 1n : -1n)) / stride;
  return count > 0n ? int(first + stride * draw(count)) : fail("there is no number to choose: the range is empty");
}

function random(this: Caller, value: Value, start: Value, step: Value, seed: Value): Value {
  const end = intOf(value);
  if (end !== undefined) return numberBelow(end, start, step, drawFrom(seed));
  if (truthy(start) || truthy(step)) typeFault('"start" and "step" are only for an int', [value]);
  const size = length(value);
  if (size === 0) return this.undefined("there is no random item: the sequence is empty");
  const item = itemOf(value, Number(drawFrom(seed)(BigInt(size))));
  return item === undefined ? fail(`cannot choose by position from ${aTypeName(value)}`, 'add "| list"') : item;
}

function shuffle(value: Value, seed: Value): Value[] {
  // Ansible takes a false seed, such as 0, for none.
  return shuffled(toArray(value), drawFrom(truthy(seed) ? seed : null));
}

export const heading = "Chance";
export const builtins: Builtin[] = [
  filter({
    name: "random",
    doc: "An item chosen by chance, or undefined if there is none. As in Ansible, an int gives a number below it, " +
      "from `start` by `step`, and a `seed` always gives the same choice.",
    example: [`{{ 60 | random(seed="web1", start=5, step=5) }}`, "30"],
    params: [any("start", null), any("step", null), any("seed", null)],
    run: random,
  }),
  filter({
    name: "shuffle",
    doc: "The items in an order chosen by chance, which is always the same for one `seed`.",
    example: [`{{ [1, 2, 3, 4] | shuffle(seed="a") }}`, "[2, 1, 4, 3]"],
    params: [any("seed", null)],
    run: shuffle,
  }),
  func({
    name: "lipsum",
    doc:
      "`n` paragraphs of filler text, each of at least `min` words and fewer than `max`, as HTML unless `html` is false.",
    example: [`{{ lipsum(1, false, 8, 9) | wordcount }}`, "8"],
    params: [integer("n", 5), flag("html", true), integer("min", 20), integer("max", 100)],
    run: lipsum,
  }),
];
