// In every place, a value reads back unchanged or the render fails.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { compile, InlayError, type Options } from "../../mod.ts";
import { readYaml } from "../../src/data/formats/yaml.ts";
import { plain } from "../writers/values.ts";

const RUNS = Number(Deno.args[0] ?? 60);
const PIECES = [
  ..."'\"\\$`#:,-?[]{}()!&*|<>%@=~;/. \n\t\r\x85é😀an10",
  ...["$(echo x)", "${HOME}", "EOF", "\nEOF\n", "\\\n", "---", ": ", " #", "yes", "A=1", "if", "esac", "word", "\n  "],
];
const SAMPLES = [
  "",
  ...PIECES,
  ...await fc.sample(
    fc.array(fc.constantFrom(...PIECES), { minLength: 2, maxLength: 5 }).map((parts) => parts.join("")),
    { seed: 7, numRuns: RUNS },
  ),
];

/** Each sample that `source` accepts in place of `§`, with the output. */
function accepted(source: string, escape: Options["escape"]): [string, string][] {
  const template = compile(source.replaceAll("§", "{{ v }}"), { escape });
  const results = SAMPLES.flatMap((v): [string, string][] => {
    try {
      return [[v, template.render({ v })]];
    } catch (error) {
      if (error instanceof InlayError && error.kind === "render" && error.hint) return [];
      throw error;
    }
  });
  assert.ok(results.some(([v]) => v === "word"), "a plain word is accepted");
  return results;
}

/** A script, and what it prints. `p` prints each argument in brackets, and `$x` is `X`. */
const SCRIPTS = [
  ["p § a§b §§", "[§][a§b][§§]"],
  [`p "a § b" "§§" 'a § b' "it's"§`, "[a § b][§§][a § b][it's§]"],
  [`p "\\§" '\\§' \\"§`, '[\\§][\\§]["§]'],
  [`p $x§ "$x§b" "\${x}§"`, "[X§][X§b][X§]"],
  [`p "$(p § "§" '§')"`, "[[§][§][§]]"],
  [`p "$(p "$(p "§")")§"`, "[[[§]]§]"],
  [`y=\`p § "§" '§'\`; p "$y"`, "[[§][§][§]]"],
  ['p "`p § \\"§\\" \'§\'`"', "[[§][§][§]]"],
  ['y=`z=\\`p § "§"\\`; p "$z"`; p "$y"', "[[[§][§]]]"],
  [`p \${u:-a§} \${u:-"a§"} \${u:-'a§'}`, "[a§][a§][a§]"],
  [`p "\${u:-a§b}" "\${x:+§}"`, "[a§b][§]"],
  [`p "\${u:-"a§"}"`, "[a§]"],
  [`p "\${u:-'§'}"`, "['§']"],
  [`y=§z; p "\${y#§}" \${y#§}; y=z§; p "\${y%§}" \${y%§}`, "[z][z][z][z]"],
  [`p $((1 << 2)) § $(( (1) ))"§"`, "[4][§][1§]"],
  ["p a # it's §\np § a#'§'", "[a][§][a#§]"],
  [`p "$(case a in a) p "§";; (b|c) ;; esac; p §)§"`, "[[§][§]§]"],
  [`p "$( (p §); p case "§" )§"`, "[[§][case][§]§]"],
  ["case § in §) p y;; *) p n;; esac", "[y]"],
  ['y=§ z=a; p "$y"; p §>&1', "[§][§]"],
  ['cat <<EOF\n§\nit\'s "§" \\§ $(p § "§")\nEOF\np §', '§\nit\'s "§" \\§ [§][§]\n[§]'],
  ["cat <<EOF\n${x}§ E§\nE§\nEOF", "X§ E§\nE§\n"],
  ['cat <<EOF\n${u:-§} `p § "§"`\nEOF', "§ [§][§]\n"],
  ["cat <<EOF\nE\\\n§\nEOF", "E§\n"],
  ["cat <<'EOF'; cat <<\\END\n§\n$§\nEOF\n`§\nEND", "§\n$§\n`§\n"],
  ["cat <<-EOF\n\t§.\n\tEOF\np §", "§.\n[§]"],
  ['p "$(cat <<"EOF"\n§\n.\nEOF\n)"', "[§\n.]"],
  ['p "$(cat <<EOF\nEOF_§\nEOF§.\n.\nEOF\n)"', "[EOF_§\nEOF§.\n.]"],
];
const BASH_SCRIPTS = [
  ["p $'a\\t§\\'' §", "[a\t§'][§]"],
  ['y=(§ "§"); p "${y[@]}"; cat <<<§', "[§][§]§\n"],
  ["p {a,b§}", "[a][b§]"],
  ['y=${x/X/a§}; p "${x/X/§}" "$y"', "[§][a§]"],
  ['((y = 1 << 2)); cat < <(p "§"; echo)', "[§]\n"],
];

for (const [shell, scripts] of [["sh", SCRIPTS], ["bash", [...SCRIPTS, ...BASH_SCRIPTS]]] as const) {
  for (const [source, printed] of scripts) {
    Deno.test(`${shell} reads back ${JSON.stringify(source)}`, { ignore: Deno.build.os === "windows" }, async () => {
      const cases = accepted(source, "shell");
      const prelude =
        `x=X; p() { printf '[%s]' "$@"; }; cat() { while IFS= read -r l; do printf '%s\\n' "$l"; done; }\n`;
      const script = cases.map(([, text]) => `${text}\nprintf '\\000'\n`).join("");
      const child = new Deno.Command(shell, { stdin: "piped", stdout: "piped", env: { LC_ALL: "C" } }).spawn();
      const [{ stdout }] = await Promise.all([
        child.output(),
        new Blob([prelude, script]).stream().pipeTo(child.stdin),
      ]);
      const results = new TextDecoder().decode(stdout).split("\0");
      cases.forEach(([v, text], i) => assert.deepEqual([text, results[i]], [text, printed.replaceAll("§", () => v)]));
    });
  }
}

/** `shape` with `v` in place of each `§`. */
function filled(shape: unknown, v: string): unknown {
  return JSON.parse(JSON.stringify(shape).replaceAll("§", () => JSON.stringify(v).slice(1, -1)));
}

const JSON_DOCUMENTS: [string, unknown][] = [
  ['{"a": §, "b\\"": "x§\\\\§", §: ["§§"]}', { "a": "§", 'b"': "x§\\§", "§": ["§§"] }],
  ['[{% for i in [1, 2] %}§{{ "," if not loop.last }}{% endfor %}]', ["§", "§"]],
  ['[{% for i in [1, 2] %}{{ ", " if not loop.first }}"§"{% endfor %}]', ["§", "§"]],
  ["[{{ v | to_json }}, {{ [v] | tojson }}]", ["§", ["§"]]],
];
for (const [source, shape] of JSON_DOCUMENTS) {
  Deno.test(`JSON reads back ${JSON.stringify(source)}`, () => {
    for (const [v, text] of accepted(source, "json")) assert.deepEqual(JSON.parse(text), filled(shape, v));
  });
}

const YAML_DOCUMENTS: [string, unknown][] = [
  ["§", "§"],
  ["§§\n", "§§"],
  ["--- §\n", "§"],
  ["kk: § # c\n§: [§, { §: §}]\n", { kk: "§", "§": ["§", { "§": "§" }] }],
  ["k: a§\n", { k: "a§" }],
  ["k: §a\n", { k: "§a" }],
  ["k: §.§\n", { k: "§.§" }],
  ["k: it's § b\nj: §\n", { k: "it's § b", j: "§" }],
  ["- -§\n- a:§\n", ["-§", "a:§"]],
  ["§_k: 1\nk_§: 2\n", { "§_k": 1, "k_§": 2 }],
  ["k: a\n  §\n  b\nj: §\n", { k: "a § b", j: "§" }],
  ["k:\n  §\n\n  §\n", { k: "§\n§" }],
  ["k: [a§, §b, {c§: §d}]\n", { k: ["a§", "§b", { "c§": "§d" }] }],
  ['{"k":§, §:§}', { k: "§", "§": "§" }],
  ['k: [{% for i in [1, 2] %}§{{ ", " if not loop.last }}{% endfor %}]', { k: ["§", "§"] }],
  ['k: [{% for i in [1, 2] %}\n  {{ "," if not loop.first }} §{% endfor %}\n  ]', { k: ["§", "§"] }],
  ['k: "a\\"§\\\\§"\n"§_": 1\n', { k: 'a"§\\§', "§_": 1 }],
  ['k: "a§\n  §b"\n', { k: "a§ §b" }],
  ["k: 'it''s §'\n", { k: "it's §" }],
  ["k: 'a§\n  §b'\n", { k: "a§ §b" }],
  ["# it's §\nk: § # §\n", { k: "§" }],
  ["k: &a !!str §\nj: *a\n", { k: "§", j: "§" }],
  ["? §\n: §\n", { "§": "§" }],
  ["k: |\n  §\n  it's\nj: §\n", { k: "§\nit's\n", j: "§" }],
  ["k: |-\n  a\n    §\nj: 1\n", { k: "a\n  §", j: 1 }],
  ["k: |-\n  §\n", { k: "§" }],
  ["k: |+\n  a§\nj: 1\n", { k: "a§\n", j: 1 }],
  ["- k: |2 # c\n    §§.\n  j: §\n", [{ k: "§§.\n", j: "§" }]],
  ["k: |\n  a{{ v | indent(2) }}.\n", { k: "a§.\n" }],
  ["k: >-\n  a\n  §\n  b §\n", { k: "a § b §" }],
  ["k: {{ v | to_yaml }}\nj: {{ [v] | tojson }}\n", { k: "§", j: ["§"] }],
  ["a:\n  k: {{ v | to_yaml }}\n  j: [{{ v | to_yaml }}, 1]\n", { a: { k: "§", j: ["§", 1] } }],
  ["a:\n  k: {{ [v] | to_yaml }}\n  j: {{ [v] | tojson(2) }}\n", { a: { k: ["§"], j: ["§"] } }],
  ["k:\n  {{ {v: {'a': v} } | to_nice_yaml | indent(2) }}\nj: §\n", { k: { "§": { a: "§" } }, j: "§" }],
  ["- {{ {v: v} | to_nice_yaml }}\n- §\n", [{ "§": "§" }, "§"]],
];
for (const [source, shape] of YAML_DOCUMENTS) {
  Deno.test(`YAML reads back ${JSON.stringify(source)}`, () => {
    for (const [v, text] of accepted(source, "yaml")) {
      // The `indent` filter has line ends of its own, and `to_yaml` writes for YAML 1.1.
      if (source.includes("indent") && /[\r\x85]/.test(v)) continue;
      for (const yaml of source.includes("_yaml") ? ["1.1"] as const : ["1.1", "1.2"] as const) {
        let read: unknown;
        try {
          read = JSON.parse(JSON.stringify(plain(readYaml({ name: "t", text }, { yaml })!), (_, item) => plain(item)));
        } catch (error) {
          read = `${error}`;
        }
        assert.deepEqual([text, read], [text, filled(shape, v)]);
      }
    }
  });
}
