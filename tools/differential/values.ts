import type { Chance } from "./chance.ts";

const PIECES = [
  ..."a b A B ab foo Bar x1 it's well-known -- --- _ , . : / - 0 7 42 ( ) [ < > & \" ' \\ $& = ß é İ ǆ Σ ΑΣ 😀 ٣ ² 中"
    .split(" "),
  ..." | | | |  |\n|\n|\t|\r\n|\x0b|\x1c|\x85|\xa0|\u2028|\ufeff|\x00".split("|"),
];
const WEB_PIECES = (
  "http:// https:// www. example.com a.org x.io b me@ mailto: tel: @ :80 /p?q=1 10.0.0.1 [::1] ( ) < > . , <b> </b> " +
  "<!-- --> <!- - &amp; &lt &#65; &#x41 &#1; &#150; &copy; &notit; &nope; & HTTP://"
).split(" ").concat(" ", " ", " ", "\n");
const NUMERIC_PIECES = "1 0 25 007 - + . .5 e3 E-2 _ 0x 0b 0o f inf nan ٣ 9007199254740993".split(" ").concat(" ");
const INTS = "0 1 2 3 -1 -2 5 7 10 12 25 80 -15 255 1000 1024 123456789 9007199254740991 -9007199254740993 " +
  "100000000000000000000";
const FLOATS = "0.0 -0.0 1.0 2.0 0.5 1.5 2.5 -2.5 0.1 0.125 2.675 3.14159 -7.75 99.995 1e-05 1e-07 1234567.891 1e+15 " +
  "1e+16 1e+22 1e+23 1.5e+300 5e-324";

/** Makes the source text of values. Plain ones are passed as data half of the time, to get past constant folding. */
export class Values {
  readonly #data: string[] = [];

  constructor(readonly chance: Chance) {}

  get data(): string {
    return `{${this.#data.map((json, i) => `"v${i}": ${json}`).join(", ")}}`;
  }

  /** The expression for a value written as JSON. */
  place(json: string): string {
    if (this.chance.odds(0.5)) return `v${this.#data.push(json) - 1}`;
    return json[0] === "-" || /^\d/.test(json) ? `(${json})` : json.replaceAll("null", "none");
  }

  quoted(text: string): string {
    return this.place(JSON.stringify(text));
  }

  #joined(pieces: readonly string[], most: number): string {
    return this.chance.several(0, most, () => this.chance.pick(pieces)).join("");
  }

  text(most = 6): string {
    return this.#sometimesSafe(this.quoted(this.#joined(PIECES, most)));
  }

  #sometimesSafe(expression: string): string {
    return this.chance.odds(0.12) ? `(${expression}|${this.chance.word("safe e")})` : expression;
  }

  webText(): string {
    return this.#sometimesSafe(this.quoted(this.#joined(WEB_PIECES, 9)));
  }

  numericText(): string {
    return this.quoted(this.#joined(NUMERIC_PIECES, 3));
  }

  small(low = -3, high = 12): string {
    return this.place(`${this.chance.between(low, high)}`);
  }

  int(): string {
    return this.place(this.chance.word(INTS));
  }

  float(): string {
    const { chance } = this;
    if (chance.odds(0.04)) return `(v${this.#data.push(`"${chance.word("inf -inf nan")}"`) - 1}|float)`;
    if (chance.odds(0.6)) return this.place(chance.word(FLOATS));
    return this.place(`${chance.between(-99999, 99999)}e${chance.between(-9, 6)}`);
  }

  number(): string {
    return this.chance.oneOf(() => this.int(), () => this.float(), () => this.float(), () => this.small());
  }

  boolean(): string {
    return this.place(this.chance.word("true false"));
  }

  #json(depth: number): string {
    const { chance } = this;
    if (depth > 0 && chance.odds(0.3)) return `[${chance.several(0, 5, () => this.#json(depth - 1)).join(", ")}]`;
    if (depth > 0 && chance.odds(0.4)) return this.#jsonDict(depth);
    return chance.oneOf(
      () => JSON.stringify(this.#joined(PIECES, chance.odds(0.1) ? 60 : 4)),
      () => chance.word(`${INTS} ${FLOATS}`),
      () => chance.word("true false null 1 2"),
    );
  }

  #jsonDict(depth: number): string {
    const keys = new Set(this.chance.several(0, 4, () => this.chance.word("a b B c 1 <k é")));
    return `{${[...keys].map((key) => `"${key}": ${this.#json(depth - 1)}`).join(", ")} }`;
  }

  tree(): string {
    return this.place(this.#json(3));
  }

  key(): string {
    return this.chance.word(`"a" "b" "B" "c" "1" 1 1.0 true 0 2 none (1,2) ("a"|safe)`);
  }

  dict(): string {
    if (this.chance.odds(0.6)) return this.place(this.#jsonDict(2));
    return `{${this.chance.several(0, 4, () => `${this.key()}: ${this.any(0)}`).join(", ")} }`;
  }

  /** Items of one kind, so that sorting and summing them usually works. */
  #items(): string[] {
    const { chance } = this;
    const record = (): string =>
      `{"a": ${chance.word('"x" "X" "y"')}, "b": [${this.small(0, 2)}]${chance.maybe(', "c": 1')} }`;
    const pair = (): string => `(${this.key()}, ${this.small()})`;
    return chance.several(
      0,
      6,
      chance.pick([
        () => this.small(0, 4),
        () => this.number(),
        () => this.text(2),
        () => this.any(0),
        record,
        pair,
      ]),
    );
  }

  list(): string {
    return `[${this.#items().join(", ")}]`;
  }

  tuple(): string {
    return `(${this.#items().map((item) => `${item},`).join(" ")})`;
  }

  range(): string {
    return `range(${this.chance.several(1, 3, () => this.small()).join(", ")})`;
  }

  iterable(): string {
    return this.chance.oneOf(
      ...Array(5).fill(() => this.list()),
      () => this.tuple(),
      () => this.range(),
      () => this.text(),
      () => this.dict(),
      () => `${this.dict()}.${this.chance.word("keys values items")}()`,
    );
  }

  any(depth = 1): string {
    if (depth > 0 && this.chance.odds(0.4)) return this.chance.odds(0.7) ? this.iterable() : this.tree();
    if (this.chance.odds(0.06)) return "missing";
    return this.chance.oneOf(
      () => this.text(3),
      () => this.numericText(),
      () => this.number(),
      () => this.small(),
      () => this.place(this.chance.word("true false null")),
    );
  }
}
