import type { Values } from "./values.ts";

/** A value that suits the conversion letter, most of the time. */
function valueFor(values: Values, type: string): string {
  if (values.chance.odds(0.1) || /^[sra]?$/.test(type)) return values.any();
  return type === "c" ? values.small(30, 300) : /[bdinoxX]/.test(type) ? values.int() : values.number();
}

function template(values: Values, fields: string[]): string {
  const { chance } = values;
  const text = values.quoted(fields.join(chance.word("<> | %% {{")) + chance.maybe(chance.word("% { } %("), 0.03));
  return chance.odds(0.08) ? `(${text}|safe)` : text;
}

export function percentFormat(values: Values): string {
  const { chance } = values;
  const named = chance.odds(0.2);
  const args: string[] = [];
  const fields = chance.several(1, 2, () => {
    const type = chance.word("s s r a d i u o x X e E f f F g g G c");
    const flags = chance.several(0, 2, () => chance.pick([..."-+ #0"])).join("");
    const width = chance.maybe(chance.word("1 5 12 *"));
    const precision = chance.maybe(chance.word(". .0 .1 .2 .3 .17 .30 .*"));
    for (const _ of (width + precision).matchAll(/\*/g)) args.push(values.small());
    args.push(valueFor(values, type));
    return `%${named ? `(k${args.length - 1})` : ""}${flags}${width}${precision}${type}`;
  });
  const text = template(values, fields);
  const list = args.map((arg, i) => named ? `k${i}=${arg}` : arg).join(", ");
  return chance.odds(0.3) ? `${text}|format(${list})` : `${text} % ${named ? "dict" : ""}(${list})`;
}

export function braceFormat(values: Values): string {
  const { chance } = values;
  const naming = chance.word("auto auto number name");
  const args: string[] = [];
  const add = (value: string): string => {
    const index = args.push(naming === "name" ? `k${args.length}=${value}` : value) - 1;
    return naming === "name" ? `k${index}` : naming === "number" ? `${index}` : "";
  };
  const fields = chance.several(1, 2, () => {
    if (chance.odds(0.1)) return `{${add(values.iterable())}${chance.word("[0] [a] [-1] [0][a] .start . [ []")}}`;
    const type = chance.maybe(chance.word("s b c d n o x X e E f f F g g G %"), 0.7);
    const name = add(type === "" && chance.odds(0.6) ? values.number() : valueFor(values, type));
    const spec = [
      chance.maybe(chance.maybe(chance.word("* 0 😀")) + chance.word("< > ^ ="), 0.4),
      chance.maybe(chance.pick([..."+- "]), 0.2),
      chance.maybe("z", 0.07),
      chance.maybe("#", 0.15),
      chance.maybe("0", 0.25),
      chance.odds(0.1) ? `{${add(values.small(0, 12))}}` : chance.maybe(`${chance.between(1, 14)}`),
      chance.maybe(chance.word(", _"), 0.25),
      chance.maybe(chance.word(".0 .1 .2 .3 .6 .17 .25"), /[bcdoxX]/.test(type) ? 0.03 : 0.5),
      type,
    ].join("");
    return `{${name}${chance.maybe(chance.word("!s !r !a"), 0.1)}${spec && ":"}${spec}}`;
  });
  const call = naming === "name" && chance.odds(0.3) ? `format_map(dict(${args}))` : `format(${args})`;
  return `${template(values, fields)}.${call}`;
}
