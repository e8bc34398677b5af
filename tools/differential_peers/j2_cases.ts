// Data files and templates for j2, made to sit near the edges of its dialects.
import { utf8 } from "../../tests/compat/in_process.ts";
import type { Chance } from "../differential/chance.ts";
import type { Case } from "./commands.ts";

const blank = (chance: Chance): string => chance.pick(["", "", "", "", " ", "  ", "\t", "\xa0", "\x0c", "\x1f"]);

function text(chance: Chance): string {
  const part = (): string => chance.word(`a B é 1 = : # ; " ' $X \\n %(a)s % [ ] {{ İ ß`) + blank(chance);
  return chance.several(0, 4, part).join("");
}

function lines(chance: Chance, line: () => string): string {
  return chance.several(0, 7, () => line() + chance.pick(["\n", "\n", "\n", "\n", "\n", "\r\n", "\r", "\n\n"])).join(
    "",
  );
}

function env(chance: Chance): string {
  return lines(chance, () => {
    const name = chance.pick(["A", "B", "c", "export A", "#A", "", "é", "__proto__", "10", "2"]);
    return blank(chance) + name + blank(chance) + chance.maybe("=", 0.85) + blank(chance) + text(chance);
  });
}

function ini(chance: Chance): string {
  const section = (): string =>
    `[${chance.pick(["DEFAULT", "DEFAULT", "default", " a ", "a]b", "T", "a", "b", "é", "[x", ""])}]${
      chance.maybe(text(chance), 0.2)
    }`;
  const entry = (): string => {
    const key = chance.word("a A b Key É İ x.y 1 2 c d e f g [k") + chance.maybe(" z", 0.2);
    return key + blank(chance) + chance.maybe(chance.word("= = :"), 0.97) + blank(chance) + text(chance);
  };
  const comment = (): string => chance.word("# ;") + text(chance);
  const line = (): string => blank(chance) + chance.oneOf(section, entry, entry, entry, comment, () => "");
  return chance.maybe("[main]\n", 0.95) + lines(chance, line);
}

const YAML_SCALARS = "yes No ON oFF y n ~ null 010 08 0x1f 0o7 0b11 1_000 1:30 1e3 1.0e+3 1. .5 -0 +1 .inf 'a' \"é\" " +
  "12345678901234567890 [1,a] {b:1} [] text 1.10";

function yaml(chance: Chance): string {
  const entry = (): string => `${chance.word("a b c d")}: ${chance.word(YAML_SCALARS)}\n`;
  const anchored = "base: &b {x: 1, y: 2}\nchild: {<<: *b, y: 3}\n";
  return chance.maybe("---\n", 0.2) + chance.several(1, 4, entry).join("") + chance.maybe(anchored, 0.2) +
    chance.maybe(chance.pick(["...\n", "---\n", "---\nz: 1\n"]), 0.2);
}

function json(chance: Chance): string {
  const scalars = '1.0 1e3 -0 -0.0 NaN -Infinity 12345678901234567890 null "\\u00e9" [] {"10":1,"2":2} 1E-7 01 [1,]';
  return `{${chance.several(0, 3, () => `"${chance.word("a b c")}": ${chance.word(scalars)}`).join()}}`;
}

const PIECES = [
  "{{ gone.a | default(1) }}",
  "{{ d.gone | default(1) }}",
  "{{ d.gone.a is defined }}",
  "{% set v = gone['a'] %}",
  "{{ d.k.upper() }}{{ d.k | upper }}",
  "{% for i in l %}{{ loop.index | string }}{% if i == 2 %}{% break %}{% endif %}{% endfor %}",
  "{% set ns = namespace(a=1) %}{% set ns.a = ns.a + 1 %}{{ ns.a | abs }}",
  "{% block b %}B{% endblock %}{{ self.b() | lower }}{{ self.b is defined }}",
  "{% do l.append(4) %}{{ l }}",
  "{{ gone }}",
  "{{ env is defined }}",
  "{{ env('GONE', '') }}{{ 'GONE' | env('x') }}",
  "{{ 'tcp://[::1]:80' | docker_link('{{{proto}}} {addr}') }}",
  "{{ l | to_json }}",
  "{{ raise is defined }}",
  "#jinja2: trim_blocks: True\n",
  "\r\n",
  "\r",
  "\n",
  "{{ 'a\r\nb' }}",
];

/** Prints each top-level name that the data above can define and a template can spell. */
const EVERY_NAME = "A B a b c d é __proto__ main T default DEFAULT base child z".split(" ")
  .map((name) => `{{ [${name}] if ${name} is defined }};`).join("");

function inputs(chance: Chance): [template: string, format: string, data: string] {
  if (chance.odds(0.15)) {
    return [chance.several(1, 3, () => chance.pick(PIECES)).join(""), "json", '{"d": {"k": "v"}, "l": [1, 2, 3]}'];
  }
  const make = chance.pick([env, env, ini, ini, ini, ini, yaml, json]);
  return [EVERY_NAME, make.name, make(chance)];
}

export function j2Case(chance: Chance): Case {
  const [piped, lenient] = [chance.odds(0.3), chance.odds(0.3)];
  const [template, format, data] = inputs(chance).map(utf8);
  return {
    args: ["-f", format, ...lenient ? ["--undefined"] : [], "template", piped ? "-" : "data"],
    env: { LC_ALL: "C.UTF-8" },
    stdin: [data],
    files: { template, data },
  };
}
