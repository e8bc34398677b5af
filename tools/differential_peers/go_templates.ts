// Random Go templates over one fixed tree of data.
import type { Chance } from "../differential/chance.ts";

/** As JSON text, which keeps `2.0` a float. */
export const DATA = `{
  "i": 7, "z": 0, "neg": -42, "big": 9007199254740993, "f": 2.5, "w": 2.0, "tiny": 2e-5, "huge": 1.25e21,
  "s": "a b", "e": "", "u": "blå ß 😀 ǆ", "h": "<a href='x'>&\\"\\n", "t": true, "no": false, "none": null, "loop": "l",
  "l": [1, "b", 2.5, null, [true]], "ints": [3, 1, 2], "el": [], "em": {},
  "m": {"b": 1, "a": "x", "Z": [1], "n": null, "m": {"i": 3}}, "rows": [{"i": 1, "s": "p"}, {"i": 2, "s": ""}]
}`;

const FIELDS = "i z neg big f w tiny huge s e u h t no none loop l ints el em m rows m.a m.b m.n m.m m.m.i";
const LITERALS = String
  .raw`0 1 2 -3 +4 0x1F 010 0b11 0o7 1_000 1.0 .5 1e3 1e6 -0.0 0.00001 0x1p-2 123456.789 0.5 1.5 'a' '\n' 'é' '\x41' 9223372036854775807 true false "" "a" "b" "\t\"\\" "\u00e9\x41\101" "\xff" "\xc3\xa5" "\x00\x7f" "}}" "\u2028" ${"`r\\n`"}`;
const NOISE = [
  "{{",
  "}}",
  "-",
  " ",
  "\n",
  "(",
  ")",
  "|",
  ".",
  "$",
  '"',
  "'",
  "`",
  ":=",
  "=",
  ",",
  "/*",
  "*/",
  "_",
  "0",
  "e",
  "x",
  "nil",
  "\\",
];

export class Templates {
  #variables: string[] = [];
  #loops = 0;
  #defined: string[] = [];

  constructor(readonly chance: Chance) {}

  next(): string {
    const { chance } = this;
    [this.#variables, this.#defined] = [[], []];
    if (chance.odds(0.3)) return this.#action(this.#printf(0));
    let text = chance.several(0, chance.odds(0.2) ? 2 : 0, () => this.#define()).join("") + this.#list(2);
    if (chance.odds(0.25)) {
      const chars = [...text];
      chars.splice(chance.between(0, chars.length), chance.between(0, 1), chance.maybe(chance.pick(NOISE), 0.8));
      text = chars.join("");
    }
    return text;
  }

  #action(inside: string): string {
    const { chance } = this;
    return `{{${chance.pick(["", " ", " ", "- ", "\n"])}${inside}${chance.pick(["", " ", " ", " -", "  -"])}}}`;
  }

  #define(): string {
    const name = this.chance.word('"a" "b" `c`');
    // No template calls itself: Go takes minutes to give up on one that does so from inside a range.
    this.#defined = this.#defined.filter((other) => other !== name);
    const text = this.#action(`define ${name}`) + this.#list(1) + this.#action("end");
    this.#defined.push(name);
    return text;
  }

  #list(depth: number): string {
    const known = this.#variables.length;
    const text = this.chance.several(0, 3, () => this.#statement(depth)).join("");
    this.#variables.length = known;
    return text;
  }

  #declare(): string {
    this.#variables.push(this.chance.word("$a $b $é"));
    return this.#variables.at(-1)!;
  }

  #statement(depth: number): string {
    const { chance } = this;
    const simple = [
      () => chance.pick(["x", " ", " y\n", "\t\r\n", "}}", "é"]),
      () => this.#action(this.#pipeline(2)),
      () => this.#action(this.#pipeline(1)),
      () => this.#action(`${[this.#pipeline(1), ":=", this.#declare()].reverse().join(" ")}`),
      () =>
        this.#variables.length > 0
          ? this.#action(`${chance.pick(this.#variables)} = ${this.#pipeline(1)}`)
          : "{{/* c */}}",
      () => this.#loops > 0 ? this.#action(chance.word("break continue")) : "{{- /* c */ -}}",
      () =>
        this.#defined.length > 0
          ? this.#action(`template ${chance.pick(this.#defined)} ${chance.pick(["", "$", ".", "$.m"])}`)
          : "",
    ];
    return depth > 0 && chance.odds(0.45) ? this.#block(depth - 1) : chance.oneOf(...simple);
  }

  #block(depth: number): string {
    const { chance } = this;
    const [known, loops] = [this.#variables.length, this.#loops];
    const word = chance.word("if with range");
    const value = word === "range" && chance.odds(0.9)
      ? `$.${chance.word("l ints el em m rows none")}`
      : this.#pipeline(1);
    const names = chance.several(0, word === "range" ? 2 : 1, () => this.#declare()).join(", ");
    if (word === "range") this.#loops++;
    let text = this.#action(`${word} ${names && `${names} := `}${value}`) + this.#list(depth);
    // In Go, a `break` in the `else` of a range leaves only that range.
    this.#loops = word === "range" ? 0 : loops;
    if (word === "if" && chance.odds(0.4)) text += this.#action(`else if ${this.#pipeline(1)}`) + this.#list(depth);
    if (chance.odds(0.5)) text += this.#action("else") + this.#list(depth);
    [this.#variables.length, this.#loops] = [known, loops];
    return text + this.#action("end");
  }

  #operand(depth: number): string {
    const { chance } = this;
    if (depth > 0 && chance.odds(0.25)) return `(${this.#pipeline(depth - 1)})`;
    if (chance.odds(0.1)) return chance.word(". . . .i .s nil $.absent");
    if (this.#variables.length > 0 && chance.odds(0.4)) return chance.pick(this.#variables);
    return chance.odds(0.5) ? `$.${chance.word(FIELDS)}` : chance.word(LITERALS);
  }

  #pipeline(depth: number): string {
    const { chance } = this;
    const operands = (low: number, high: number): string =>
      chance.several(low, high, () => this.#operand(depth)).join(" ");
    const alike = (): string => {
      const words = chance.pick([
        "1 7 -42 $.i $.big $.z",
        '"a" "" $.s $.u "\\xff" "\\uffff" "😀"',
        "2.0 $.w $.f",
        "true $.no nil",
      ]);
      return `${chance.word(words)} ${chance.word(words)}`;
    };
    const first = chance.oneOf(
      () => operands(1, 1),
      () => operands(1, 1),
      () => `${chance.word("and or print println html js urlquery slice")} ${operands(0, 3)}`,
      () => `${chance.word("not len")} ${operands(1, 1)}`,
      () => `${chance.word("toUpper toLower title")} $.${chance.word("s u h e")}`,
      () => `${chance.word("eq ne lt le gt ge")} ${chance.odds(0.7) ? alike() : operands(2, 3)}`,
      () =>
        `index ${chance.word("$ $.l $.m $.rows $.none")} ${
          chance.several(0, 2, () => chance.word('0 1 4 5 -1 1.0 "m" "i" "q" nil')).join(" ")
        }`,
      () => this.#printf(depth),
    );
    return first +
      chance.maybe(
        ` | ${chance.pick(["print", "not", "len", "html", "or 0", "and 1", 'printf "%v"', "slice 1", "eq 1"])}`,
        0.2,
      );
  }

  #printf(depth: number): string {
    const { chance } = this;
    const verbs = chance.several(1, 2, () => {
      const flags = chance.several(0, 2, () => chance.pick([..."-+0# "])).join("");
      const index = (): string => chance.maybe(chance.word("[1] [2] [3] [0] [x] ["), 0.04);
      const width = chance.maybe(chance.word("1 3 8 14 14 *"), 0.4) +
        chance.maybe(chance.word(". .0 .1 .2 .3 .10 .20 .*"), 0.35);
      return `%${flags}${index()}${width}${index()}${chance.pick([..."vvvssqqddboOxxXcUtffFeEggGT%zé", ""])}${
        chance.maybe("|")
      }`;
    });
    const count = verbs.length + (chance.odds(0.15) ? chance.pick([-1, 1]) : 0);
    return `printf "${verbs.join("")}" ${chance.several(count, count, () => this.#operand(depth)).join(" ")}`;
  }
}
