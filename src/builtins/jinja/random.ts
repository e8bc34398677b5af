// Chance
import { type Builtin, filter, func } from "../../engine/builtin.ts";
import { fail } from "../../errors.ts";
import { checkItems } from "../../limits.ts";
import { truthy } from "../../value/compare.ts";
import { toIndex } from "../../value/number.ts";
import { html } from "../../value/print.ts";
import { itemOf, length } from "../../value/sequence.ts";
import { typeName, type Value } from "../../value/types.ts";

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

function lipsum(count: Value, asHtml: Value, min: Value, max: Value): Value {
  const [total, fewest, most] = [toIndex(count, '"n"'), toIndex(min, '"min"'), toIndex(max, '"max"')];
  if (total > 0 && fewest >= most) fail('"max" must be greater than "min"');
  checkItems(total * Math.max(1, most), "the filler text");
  const paragraphs = Array.from({ length: total }, () => paragraph(between(fewest, most)));
  return truthy(asHtml) ? html(paragraphs.map((text) => `<p>${text}</p>`).join("\n")) : paragraphs.join("\n\n");
}

export const builtins: Builtin[] = [
  filter({
    name: "random",
    doc: "An item chosen by chance, or undefined if there is none.",
    example: [`{{ ["a", "b"] | random in "ab" }}`, "True"],
    run(value: Value): Value {
      const size = length(value);
      if (size === 0) return this.undefined("there is no random item: the sequence is empty");
      const item = itemOf(value, between(0, size));
      return item === undefined ? fail(`cannot choose by position from a ${typeName(value)}`, 'add "| list"') : item;
    },
  }),
  func({
    name: "lipsum",
    doc:
      "`n` paragraphs of filler text, each of at least `min` words and fewer than `max`, as HTML unless `html` is false.",
    example: [`{{ lipsum(1, false, 8, 9) | wordcount }}`, "8"],
    params: { n: 5, html: true, min: 20, max: 100 },
    run: lipsum,
  }),
];
