// Small roles whose variables refer to each other, each with a template that uses them.
import type { Chance } from "../differential/chance.ts";

/** The text of each file, by its path within the role. */
export type RoleFiles = Record<string, string>;

/** Values as YAML spells them. */
const PLAIN = [
  ...["1", "0", "1.5", "2.0", "0755", "yes", "false", "~", "word", '""', '"7"', '"True"', '"[1, 2]"', "'a\\b'"],
  ...['"two\\nlines\\n"', '"end\\n\\n"', '"é"', "[]", "[b, a, b]", "[1, ~]", "{}", "{k: 1, j: [x]}", "2024-02-03"],
  ...['!unsafe "{{ v0 }}"', '!unsafe "[1]"', '!unsafe ["{{ 1 }}"]', "2024-02-03 04:05:06", '"it\'s"', '"a\\r\\nb"'],
];
const CONSTANTS = ["1", "none", "true", "'x'", "'[3]'", "'a\\\\b'", "'a\\nb'", "[]", "(1, 2)", "range(2)", "nope"];
const FILTERS = [
  ...["default('d')", "default(none)", "default([], true)", "string", "to_json", "to_nice_json", "to_yaml", "trim"],
  ...["to_nice_yaml", "to_json | from_json", "lower", "bool", "int", "ternary('y', [0])", "quote", "string | length"],
  ...["regex_replace('(.)$', '\\1!')", "replace('1', '2')", "mandatory", "string | indent(2)", "string | comment"],
];
const LIST_FILTERS = ["first", "last", "join", "join(',')", "select", "map('string')", "unique", "flatten", "reverse"];
const LOOKUPS = [
  ...["'env', 'GREETING'", "'env', 'BRACES'", "'env', 'LISTED'", "'env', 'NO_SUCH'", "'file', 'note'"],
  ...["'template', 'part.j2'", "'template', 'part.j2', convert_data=false", "'varnames', '^v[01]'"],
];
const HEADERS = ["trim_blocks: False", "lstrip_blocks: True", 'lstrip_blocks: "True", trim_blocks: "False"'];

export function ansibleRole(chance: Chance): RoleFiles {
  /** The number of variables so far. Each refers only to earlier ones. */
  let known = 0;
  let anchors = 0;
  let mayLookUp = true;
  const name = (): string => `v${chance.between(Math.max(0, known - 2), known - 1)}`;

  function expression(depth = 2): string {
    if (depth === 0) return chance.odds(0.85) ? name() : chance.pick(CONSTANTS);
    const part = (): string => expression(chance.between(0, depth - 1));
    return chance.oneOf(
      name,
      part,
      () => `(${part()}) | ${chance.pick(FILTERS)}`,
      () => `${name()} | ${chance.pick(FILTERS)}`,
      () => `[${part()}, ${part()}]${chance.maybe(` | ${chance.pick(LIST_FILTERS)}`)}`,
      () => `{'k': ${part()} }${chance.pick(["", ".k", ".items()", " | dict2items", " | combine({'j': 1})"])}`,
      () => `(${part()} ~ ${part()})`,
      () => `(${part()} if ${part()}${chance.maybe(` else ${part()}`, 0.8)})`,
      () => `(${name()} is ${chance.word("defined string mapping none number sequence")})`,
      () => `${name()}${chance.word(".k [0] .k.j")} | default('-')`,
      () => `${chance.word("lookup query")}(${mayLookUp ? chance.pick(LOOKUPS) : LOOKUPS[0]})`,
      () => chance.pick([`lookup('vars', '${name()}')`, `vars['${name()}']`]),
    );
  }

  function text(): string {
    const tag = (): string => `{{ ${expression()} }}`;
    return chance.oneOf(
      tag,
      tag,
      tag,
      () => chance.pick([`{{ ${name()} }}`, `{{${name()}}}`, ` {{ ${name()} }}`]),
      () => `${tag()}${chance.pick(["", " ", "\\", "\n", ", "])}${tag()}`,
      () => chance.pick([`[${tag()}]`, `['${tag()}']`, `{"k": ${tag()} }`, `/${tag()}`, `{# note #}${tag()}`]),
      () => `{% if ${expression(1)} %}${chance.maybe("\n")}${tag()}${chance.maybe("\n")}{% endif %}`,
      () => `[{% for x in [${name()}, 1] %}{{ x | to_json }},{% endfor %}]`,
      () => `{% set x = ${expression()} %}${chance.maybe("\n")}{{ x }}`,
      () => `{% set x %}${tag()}{% endset %}{{ [x] }}`,
      () => `{% raw %}{{ ${name()} }}{% endraw %}`,
    ) + chance.pick(["", "", "", "\n", "\n\n"]);
  }

  function value(depth = 2): string {
    if (depth > 0 && chance.odds(0.25)) {
      if (chance.odds(0.2)) return `[&a${++anchors} [${value(0)}], *a${anchors}]`;
      return chance.pick([`[${value(depth - 1)}, ${value(depth - 1)}]`, `{k: ${value(depth - 1)}, j: ${value(0)}}`]);
    }
    return known === 0 || chance.odds(0.25) ? chance.pick(PLAIN) : JSON.stringify(text());
  }

  let defaults = `v0: ${value()}\n`;
  // The part is written now, so that it reads only the first variable and never looks itself up.
  [known, mayLookUp] = [1, false];
  const part = text();
  mayLookUp = true;
  for (const count = chance.between(2, 4); known < count; known++) defaults += `v${known}: ${value()}\n`;

  const change = (list = name()): string => `{% set _ = ${list}.append(0) if ${list} | type_debug == "list" %}`;
  const line = (): string =>
    chance.oneOf(
      text,
      () => `{{ [v${known - 1}] }}`,
      () => `{{ v${known - 1} | to_json }}`,
      () => `{{ {'a': ${name()}, 'b': ${name()} } | to_nice_yaml }}`,
      () => `${change()}{{ ${name()} }}`,
      () =>
        `{% for i in range(${chance.pick([2, 400])}) %}${change()}{{ ${name()} if i == 1 or loop.last }}{% endfor %}`,
      () => `  {% if true %}\n{{ ${name()} }}\n  {% endif %}${chance.maybe("\n")}`,
      () => `{% include "part.j2" %}${chance.maybe("\n")}`,
    );
  const main = chance.maybe(`#jinja2: ${chance.pick(HEADERS)}\n`, 0.15) + chance.several(1, 2, line).join("");
  const all = defaults + main;
  return {
    "defaults/main.yml": defaults,
    "templates/main.j2": chance.odds(0.05) ? main.replaceAll("\n", "\r\n") : main,
    ...all.includes("part.j2") && { "templates/part.j2": part },
    ...all.includes("'note'") && { "files/note": chance.pick([" {{ v0 }}\n\n", "[1]\n", "a\r\nb\r\n"]) },
  };
}
