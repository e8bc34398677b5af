import type { Case } from "./case.ts";
import type { Chance } from "./chance.ts";

const ATOMS = `n n m m s l d 1 2 0.5 "x" true none nope () (n,) [n,m] {n:m} l.0 d.a d["a"] l[-1] s[1:] range(m)`;
const OPERATORS = ["+", "-", "*", "/", "//", "%", "~", "and", "or", "==", "!=", "<", ">=", "in", "not in", "if", ","];
const SUFFIXES = [
  ..."|abs |string |int |length |default(m) |d |round(*[1]) |int(**{'default':7}) .real [0] [:1,] .upper() ()".split(
    " ",
  ),
  ...["odd", "not none", "defined", "eq 2", "eq(2)", "in l", "gt n", "divisibleby m", "sameas true", "string"].map((
    test,
  ) => ` is ${test}`),
];
const STRAYS = "( ) [ ] { } , : = | . is not else * 1. .5 01 1e ' ;".split(" ");

/** Expressions without protective brackets, now and then with a stray token, to try precedence and syntax errors. */
export function grammarCase(chance: Chance): Case {
  const term = (depth: number): string =>
    chance.maybe(chance.pick(["-", "+", "not ", "- -", "not not "]), 0.15) +
    (depth > 0 && chance.odds(0.15) ? `(${expression(depth - 1)})` : chance.word(chance.odds(0.5) ? "n m 3" : ATOMS)) +
    chance.maybe(chance.pick(SUFFIXES), 0.25) + chance.maybe(chance.pick(SUFFIXES), 0.05) +
    chance.maybe(" ** 2", 0.08) +
    chance.maybe(` ${chance.pick(STRAYS)}`, 0.02);
  const tail = (depth: number): string => {
    const operator = chance.pick(OPERATORS);
    return ` ${operator} ${term(depth)}${operator === "if" ? chance.maybe(` else ${term(depth)}`, 0.7) : ""}`;
  };
  const expression = (depth: number): string => term(depth) + chance.several(0, 2, () => tail(depth)).join("");
  const text = expression(1);
  const source = chance.pick([
    `{{ ${text} }}`,
    `{{ ${text} }}`,
    `{% if ${text} %}y{% endif %}`,
    `{% set x = ${text} %}{{ x }}`,
    `{% for x in l if ${text} %}{{ x }}{% endfor %}`,
    `{% for x in ${text} %}{{ x }}{% endfor %}`,
    `{% with x = ${text} %}{{ x }}{% endwith %}`,
  ]);
  const data = '{"n": 2, "m": 3, "s": "ab", "l": [1, 2], "d": {"a": 5}}';
  return { source, data, options: { undefined: chance.pick(["error", "empty"] as const) } };
}
