import type { Chance } from "../differential/chance.ts";
import type { Case } from "./commands.ts";

export function envsubstCase(chance: Chance): Case {
  const piece = (): string => chance.word("$ $ $ ${ ${ { } } A A AB b _ 1 :- \\ - é");
  const odd = (): string => chance.pick([" ", "\n", "\r\n", "\0", "\xff\xfe", "A".repeat(40)]);
  const format = (): string => chance.several(0, 8, piece).join("");
  const option = (): string => chance.word("-v --variables --var --v -vv -x -- - --variables=1");
  return {
    args: chance.oneOf(
      () => [],
      () => ["--", format()],
      () => [chance.pick(["$A", "${AB} $b", "$A,$_,$AA"])],
      () => chance.several(1, 3, () => chance.odds(0.5) ? option() : format()),
    ),
    env: { A: "1", AB: "$A ${b} é", b: "", _: "\\1\n", A1: "x" },
    stdin: chance.several(0, 12, () => chance.several(1, 6, () => chance.odds(0.15) ? odd() : piece()).join("")),
    files: {},
  };
}

/**
 * These stay clear of the faults that inlay mends on purpose: no name starts another, and there is no `$` in a value,
 * no placeholder in a default, no `:-` after `$NAME` and no `#` in a flag's value or in quotes.
 */
export function envsubCase(chance: Chance): Case {
  const name = (): string => chance.word("AA BB c_1 EMPTY GONE SPACED");
  const pad = (): string => chance.pick(["", "", "", " ", "  ", "\t"]);
  const placeholder = (): string =>
    chance.oneOf(
      () => `$${name()}`,
      () => `\${${pad()}${name()}${pad()}}`,
      () => `\${${pad()}${name()}${chance.word(":- :- :- - :")}${chance.pick(["", "d", " d ", "a\nb", "{", "a:-b"])}}`,
      () => `{{${pad()}${name()}${pad()}}}`,
      () => chance.pick(["text", "same\n", "\\", "$", "${}", "$1", "{", "}", "\xc3\xa9"]),
    ) + chance.pick([" ", "\n", "\n", "\r\n", "/", "\n\n"]);
  const entry = (): string => {
    const value = chance.pick(["v", "", "two words", '" q "', "'s'", "a=b", '""', '"a"b"', '"', "\\n"]);
    const key = chance.odds(0.85) ? name() : chance.pick(["", "1x", "a-b"]);
    return pad() + chance.maybe("export ", 0.2) + pad() + key + pad() + chance.maybe(`=${pad()}${value}${pad()}`, 0.7);
  };
  const envFile = (): string =>
    chance.several(0, 4, () => entry() + chance.maybe(" # note", 0.2)).join(chance.pick(["\n", "\r\n"]));
  const options = chance.several(0, 4, () =>
    chance.oneOf(
      () => ["-s", chance.word("default dollar-curly dollar-basic dollar-both Dollar-Both handlebars other")],
      () => ["-e", entry()],
      () => ["-f", chance.word("a.env b.env lost.env")],
      () => [chance.word("-a -S -p -d -d -pS -aS --all --syntax=dollar-both -shandlebars")],
    )).flat();
  const places = ["t", ...chance.pick([[], [""], ["stdout"], ["out"], ["-"], ["out", "more"], ["no/out"]])];
  return {
    args: chance.odds(0.7) ? [...options, ...places] : [...places, ...options],
    env: { AA: "one", BB: "two\nlines", c_1: '"q"', EMPTY: "", SPACED: " s " },
    stdin: [],
    files: { "t": chance.several(0, 10, placeholder).join(""), "a.env": envFile(), "b.env": envFile() },
  };
}
