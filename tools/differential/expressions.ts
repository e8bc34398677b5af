import { type Builtin, REQUIRED } from "../../src/engine/builtin.ts";
import type { Case } from "./case.ts";
import type { Chance } from "./chance.ts";
import { braceFormat, percentFormat } from "./formats.ts";
import { Values } from "./values.ts";

type Maker = (values: Values) => string;

/** Looks a maker up by name, in a table whose keys each list several names. */
function table(makers: Record<string, Maker>): (name: string) => Maker | undefined {
  const byName = new Map(
    Object.entries(makers).flatMap(([names, make]) => names.split(" ").map((name) => [name, make])),
  );
  return (name) => byName.get(name);
}

const oneOf = (choices: string): Maker => (v) => v.chance.word(choices);

/** By filter, test or type of method: a subject that it is meant for. */
const subjectFor = table({
  "str capitalize center lower upper title trim replace wordcount escape forceescape": (v) => v.text(),
  "indent truncate wordwrap": (v) => v.text(30),
  "striptags urlize": (v) => v.webText(),
  "Markup": (v) => `(${v.webText()}|safe)`,
  "bytes": (v) => `${v.text()}.encode(${v.chance.word('"utf-8" "utf-16"')})`,
  "abs round filesizeformat odd even divisibleby": (v) => v.number(),
  "int float": (v) => v.chance.odds(0.7) ? v.numericText() : v.number(),
  "int.": (v) => v.int(),
  "float.": (v) => v.float(),
  "list.": (v) => v.list(),
  "tuple": (v) => v.tuple(),
  "range": (v) => v.range(),
  "dict dictsort items xmlattr": (v) => v.dict(),
  "pprint tojson": (v) => v.tree(),
  "filter test": oneOf('"upper" "odd" "nothing" "=="'),
  "batch slice first last join length list map max min reject rejectattr select selectattr sort groupby sum unique reverse urlencode":
    (v) => v.iterable(),
});

/** By parameter: an argument that it is meant for. */
const argumentFor = table({
  "chars old new sep sub prefix suffix d fillchar wrapstring x y z": (v) => v.text(v.chance.pick([1, 1, 2])),
  "count maxsplit start stop index precision tabsize linecount slices leeway num indent": (v) => v.small(-2, 5),
  "end": (v) => v.chance.odds(0.7) ? v.small() : v.text(2),
  "width length trim_url_limit": (v) => v.small(0, 20),
  "boolean reverse case_sensitive first blank killwords binary keepends autospace nofollow break_long_words break_on_hyphens":
    (v) => v.boolean(),
  "attribute": oneOf('"a" "b" "c" "b.0" "a,b" "c.x" 0 1 "1"'),
  "base": oneOf("0 2 8 10 16 36"),
  "by": oneOf('"key" "value"'),
  "method": oneOf('"common" "ceil" "floor"'),
  "name": oneOf('"a" "start" "grouper"'),
  "rel target": oneOf('"_top" "b\\ta" "<"'),
  "extra_schemes": oneOf('["tel:"] ["tel:","x"]'),
  "encoding": oneOf('"utf-8" "ascii" "latin-1" "UTF-16LE" "utf-16"'),
  "errors": oneOf('"strict" "replace" "ignore"'),
  "table": oneOf('{97:"<>",98:none,32:95} "".maketrans("ab","ba")'),
  "iterable seq": (v) => v.iterable(),
  "key": (v) => v.key(),
  "value": (v) => v.small(0, 4),
});

/** By name: the arguments of what takes any number. */
const restFor = table({
  "map": oneOf(
    '"upper" "int" "string" "length" "first" "default",1 "round",precision=1 "replace","a","<" ' +
      'attribute="a" attribute="c",default=0 attribute="b.0" attribute=0 attribute="a",x=1 "nothing" ',
  ),
  "select reject": oneOf('"odd" "string" "none" "defined" ">",1 "eq",2 "in",[1,"a"] "divisibleby",num=2 "nothing" '),
  "selectattr rejectattr": oneOf('"c" "c","defined" "a","eq","x" "b.0" "b.0","ge",1 0,"string" 1,"odd" '),
  "format": (v) => v.chance.maybe(v.any()),
  "dict.update": (v) => v.chance.oneOf(() => v.dict(), () => v.list(), () => `${v.dict()}, z=1`),
});

/** Python takes the arguments of other methods, and of comparisons, by position only. */
const TAKES_KEYWORDS = /^(?!eq|ne|[lg][te]$)\w+$|\.(r?split|splitlines|expandtabs|encode|decode|sort)$/;
const LAZY = /^(batch|slice|map|(select|reject)(attr)?|items|unique|reverse)$/;

class Expressions {
  readonly values: Values;

  constructor(readonly chance: Chance, readonly builtins: readonly Builtin[]) {
    this.values = new Values(chance);
  }

  #arguments({ name, params = [], rest }: Builtin): string {
    const { chance, values } = this;
    if (rest) return restFor(name)?.(values) ?? "";
    let byKeyword = name === "list.sort";
    const args: string[] = [];
    for (const { name: param, fallback } of params) {
      const left = (fallback !== REQUIRED && chance.odds(0.45)) || chance.odds(0.01);
      if ((left || chance.odds(0.2)) && TAKES_KEYWORDS.test(name)) byKeyword = true;
      if (left && !byKeyword) break;
      if (left) continue;
      const make = argumentFor(param);
      // A huge count would have Python fill the memory.
      const stray = (): string => chance.oneOf(() => values.text(2), () => chance.word("none true 2.0 [] missing"));
      args.push((byKeyword ? `${param}=` : "") + (!make ? values.any() : chance.odds(0.93) ? make(values) : stray()));
    }
    return args.join(", ");
  }

  /** A use of a filter, test or method, on `given` or on a subject of its own. */
  use(builtin: Builtin, given?: string): string {
    const { chance, values } = this;
    const { kind, name, aliases = [] } = builtin;
    const [type, member] = name.split(".");
    const suited = (member && subjectFor(`${type}.`)) || subjectFor(type);
    const subject = given ?? (suited && (member || chance.odds(0.8)) ? suited(values) : values.any());
    const args = this.#arguments(builtin);
    if (member) return `${subject}.${member}(${args})`;
    const called = chance.pick([name, ...aliases].filter((alias) => /^\w/.test(alias))) + (args && `(${args})`);
    if (kind === "test") return `(${subject} is ${chance.maybe("not ", 0.2)}${called})`;
    return `(${subject}|${called}${LAZY.test(name) ? chance.word("|list |list |list |first") : ""})`;
  }

  operand(depth: number): string {
    const { chance, values } = this;
    if (depth > 0 && chance.odds(0.5)) return `(${this.compound(depth - 1)})`;
    return chance.odds(0.5) ? values.number() : values.any();
  }

  compound(depth: number): string {
    const { chance, values } = this;
    const operand = (): string => this.operand(depth);
    const bound = (): string => chance.maybe(values.small(-4, 5));
    const comparison = (): string => chance.pick(["==", "!=", "<", "<=", ">", ">=", "in", "not in"]);
    const alike = chance.pick([
      () => values.text(2),
      () => values.list(),
      () => values.tuple(),
      () => values.iterable(),
    ]);
    return chance.oneOf(
      () => `${operand()} ${chance.word("+ - / // % ~ and or")} ${operand()}`,
      () =>
        `${values.number()} ${chance.word("+ - * / // %")} ${values.number()} ${
          chance.word("+ - * / // % ~ <")
        } ${values.number()}`,
      () => `${operand()} ${chance.word("* **")} ${values.small(-2, 4)}`,
      () => `${values.small(0, 12)} ** ${chance.word("0.5 1.5 -0.25 2.0 30")}`,
      () => `${operand()} ${comparison()} ${operand()}${chance.maybe(` ${comparison()} ${operand()}`, 0.2)}`,
      () => `${alike()} ${chance.odds(0.3) ? chance.word("+ ~") : comparison()} ${alike()}`,
      () => `${chance.word("- + not")} ${operand()}`,
      () => `${operand()} if ${operand()}${chance.maybe(` else ${operand()}`, 0.8)}`,
      () => `${values.iterable()}[${chance.odds(0.5) ? values.key() : values.small()}]${chance.maybe(".a", 0.2)}`,
      () => `${values.iterable()}[${bound()}:${bound()}${chance.maybe(`:${bound()}`)}]`,
      () => `dict(${restFor("dict.update")!(values)})`,
      () => this.use(chance.pick(this.builtins.filter(({ kind }) => kind !== "method")), operand()),
    );
  }

  template(): string {
    const { chance, values } = this;
    const roll = chance.fraction();
    if (roll < 0.08) return `{{ ${percentFormat(values)} }}`;
    if (roll < 0.16) return `{{ ${braceFormat(values)} }}`;
    if (roll < 0.4) return this.#shown(this.compound(1));
    const builtin = chance.pick(this.builtins);
    const [type, member] = builtin.name.split(".");
    if (!member || (type !== "list" && type !== "dict")) return this.#shown(this.use(builtin));
    return `{% set x = ${values[type]()} %}${this.#shown(this.use(builtin, "x"))} {{ x }}`;
  }

  /** Inside a list a value shows its type, and whether it is safe. */
  #shown(expression: string): string {
    return this.chance.odds(0.5) ? `{{ ${expression} }}` : `{{ [${expression}] }}`;
  }
}

/** One expression: an operator, or any of `builtins`, over values that mostly suit it. */
export function expressionCase(chance: Chance, builtins: readonly Builtin[]): Case {
  const expressions = new Expressions(chance, builtins);
  const source = expressions.template();
  const mode = chance.pick(["error", "empty", "chain"] as const);
  return {
    source,
    data: expressions.values.data,
    options: { undefined: mode, escape: chance.odds(0.2) ? "html" : undefined },
  };
}
