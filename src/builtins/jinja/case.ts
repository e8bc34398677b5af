import { type Builtin, filter, test } from "../../engine/builtin.ts";
import { replaceEach, str } from "../../value/mod.ts";
import { like, SPACE } from "../python/text.ts";
import { capitalize, isAscii, isLower, isUpper, lazyPattern, WORD } from "../python/unicode.ts";

const titleWord = lazyPattern(`([^-({[<${SPACE}])([^-({[<${SPACE}]*)`, "gu");
const word = lazyPattern(`[${WORD}]+`, "gu");

export const heading = "Letter case and words";
export const builtins: Builtin[] = [
  filter({
    name: "capitalize",
    doc: "The first character in upper case and the rest in lower.",
    example: [`{{ "web HOST" | capitalize }}`, "Web host"],
    run: (value) => like(value, capitalize(str(value))),
  }),
  filter({
    name: "title",
    doc: "Each word starts in upper case and goes on in lower.",
    example: [`{{ "it's a read-only disk" | title }}`, "It's A Read-Only Disk"],
    run: (value) =>
      replaceEach(
        str(value),
        titleWord(),
        (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase(),
      ),
  }),
  filter({
    name: "wordcount",
    doc: "The number of words.",
    example: [`{{ "one, two" | wordcount }}`, "2"],
    run(value): number {
      const text = str(value);
      const pattern = isAscii(text) ? /\w+/g : word();
      let count = 0;
      while (pattern.test(text)) count++;
      return count;
    },
  }),
  test({
    name: "lower",
    doc: "Whether there are letters with case, all lower.",
    example: [`{{ "eth0" is lower }}`, "True"],
    run: (value) => isLower(str(value)),
  }),
  test({
    name: "upper",
    doc: "Whether there are letters with case, all upper.",
    example: [`{{ "ETH0" is upper }}`, "True"],
    run: (value) => isUpper(str(value)),
  }),
];
