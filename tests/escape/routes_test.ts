// Any route by which a value can travel, in any place: the value reads back as it would print unescaped, or the render fails.
import assert from "node:assert/strict";
import { compile, InlayError, parseData, render, renderFile } from "../../mod.ts";
import { Scratch } from "../support/command.ts";
import { table } from "../engine/support.ts";

const VALUES = [
  ...["word", "", "a b", "no", "1.10", "it's", 'say "x"', "$(echo x)", "`echo x`", "$HOME", "a\\", "*", "{1,2}"],
  ...["a: b", "a #b", "- a", "a\nb", "a\r\nb", "a\u2028b", "a\tb", "%s {}", "'; echo x; '", '"; echo x; "', "é😀"],
];

const HEAD = "{% macro m(x) %}{{ x }}{% endmacro %}{% macro c() %}{{ caller() }}{% endmacro %}" +
  "{% set s %}{{ v }}{% endset %}{% set f %}%s{% endset %}{% set u | upper %}{{ v }}{% endset %}" +
  '{% import "v" as module with context %}{% if false %}{% block b %}{{ v }}{% endblock %}{% endif %}';
const TEMPLATES = { v: "{{ v }}" };

/** These change no value and are never refused in an ordinary place. */
const PLAIN_ROUTES = [
  ...["v", "m(v)", "m(m(v))", "s", "self.b()", "m(v) | safe", "s | safe", "s | string", "s | default", "[s][0]"]
    .concat(['"" ~ m(v)', 'm(v) + ""', "m(v) | indent", "f % v", "f | format(v)", "module | safe"])
    .map((expression) => `{{ ${expression} }}`),
  '{% include "v" %}',
  "{% call c() %}{{ v }}{% endcall %}",
  "{% filter indent %}{{ v }}{% endfilter %}",
  "{% autoescape false %}{{ m(v) }}{% endautoescape %}",
];
const CHANGES = [
  ...[
    "| upper",
    "| b64encode",
    '| replace("a", "o")',
    '| replace("a", v)',
    '| regex_replace("[aw]", "")',
    "| tojson | length",
  ],
  ...[
    "| center(12)",
    "| truncate(5, true, '', 0)",
    "| reverse",
    '| map("upper") | join(d="_") | lower',
    "| title | lower",
    "| e",
    "| wordwrap(2)",
  ],
];
const CHANGING_ROUTES = [
  ...CHANGES.flatMap((change) => [`{{ s ${change} }}`, `{{ s ${change} | safe }}`]),
  ...CHANGES.map((change) => `{% filter ${change.slice(2)} %}{{ v }}{% endfilter %}`),
  ...["u", "s[1:]", "s[1:] | safe", "s * 2", "s.upper()", 's.replace("a", v)', '"%s" % s', '("%s" % s) | safe']
    .concat(['"{}".format(s)', "s ~ v", "s == v", "[s, s] | join", "[s, v] | join | safe", "s.join([v, v])"])
    .concat(["s.split(' ') | join('_') | safe", "s.split(' ')[0] | safe", "[s] | map('upper') | join | safe"])
    .concat(['("%5s" | safe) % v', '("%.1s" | safe) % v', '("" | safe) ~ v', '("{}" | safe).format(v)'])
    .concat(["s | splitext | first | safe", "s | unique | join | safe", "s.encode().decode() | safe", "s | pprint"])
    .concat(['s | regex_findall("(?s)(^)(.*)") | first | last | safe', "s[:99]", "s.splitlines() | join | safe"])
    .concat(['("x" | safe).replace("x", v)', "(s | upper ~ v) | safe"])
    .map((expression) => `{{ ${expression} }}`),
  '{% filter replace("x", v) %}x{% endfilter %}',
  "{% set all = namespace(text='') %}{% for c in s %}{% set all.text = all.text ~ c %}{% endfor %}{{ all.text | safe }}",
  ...["{{ s | trim }}", "{{ s.rstrip('d') }}"],
];

function viaBash(scripts) {
  const run = new Deno.Command("bash", { args: ["-s"], stdin: "piped", stdout: "piped", clearEnv: true }).spawn();
  const writer = run.stdin.getWriter();
  const all = `p() { printf '[%s]' "$@"; }\n${scripts.map((script) => `(\n${script}\n)\nprintf '\\0'\n`).join("")}`;
  writer.write(new TextEncoder().encode(all.replace(/^\(\n(p .*)\n\)$/gm, "$1"))).then(() => writer.close());
  return run.output().then(({ stdout }) => new TextDecoder().decode(stdout).split("\0").slice(0, -1));
}

/** For each language: its reader, and its places with what each reads back as. The first places are ordinary. */
const LANGUAGES = {
  shell: [viaBash, [["p §", "[§]"], ['p "a § b"', "[a § b]"], ["p 'a§'", "[a§]"], ["p --x=§", "[--x=§]"]], 4],
  json: [(texts) => texts.map((text) => JSON.parse(text).k), [['{"k": §}', "§"], ['{"k": "a § b"}', "a § b"]], 2],
  yaml: [
    (texts) => texts.map((text) => parseData(text, "yaml", { yaml: "1.1" }).k),
    [["k: §", "§"], ['k: "a § b"', "a § b"], ["k: 'a§'", "a§"], ["k: a-§", "a-§"], ["k: |-\n  a§b\n", "a§b"]],
    2,
  ],
};

for (const [escape, [read, places, ordinary]] of Object.entries(LANGUAGES)) {
  for (const [index, [place, expected]] of places.entries()) {
    Deno.test(`every route into ${JSON.stringify(place)} under ${escape}`, async () => {
      const runs = [...PLAIN_ROUTES, ...CHANGING_ROUTES].flatMap((route) => {
        const template = compile(HEAD + place.replace("§", () => route), { escape, templates: TEMPLATES });
        const unescaped = compile(HEAD + route.replaceAll(" | safe", ""), { templates: TEMPLATES });
        const isPlain = PLAIN_ROUTES.includes(route);
        // Nothing is left of an empty value after `map`, or after it is joined to other text.
        return VALUES.filter((v) =>
          v !== "" || !/s \| (map|unique)|safe\) ~|splitlines|for c in|\| safe }}$/.test(route)
        ).flatMap((v) => {
          try {
            return [{ route, v, output: template.render({ v }), value: isPlain ? v : unescaped.render({ v }) }];
          } catch (error) {
            const mayRefuse = !(isPlain && index < ordinary) && error instanceof InlayError && error.hint;
            assert(mayRefuse, `${route} with ${JSON.stringify(v)}: ${error.message}`);
            return [];
          }
        });
      });
      const results = await read(runs.map(({ output }) => output));
      const wrong = runs.map((run, i) => ({ ...run, got: results[i] })).filter(({ route, value, got }) => {
        // A number or a boolean is spelled the language's way.
        if (/length|==/.test(route)) return `${got}`.toLowerCase() !== expected.replace("§", value).toLowerCase();
        return got !== expected.replace("§", () => value);
      });
      assert.deepEqual(wrong.map(({ route, v, output }) => JSON.stringify([route, v, output])).slice(0, 10), []);
      assert(runs.length > (PLAIN_ROUTES.length + CHANGING_ROUTES.length) * VALUES.length / 3);
    });
  }
}

const M = "{% macro m(x) %}- {{ x }}\n{% endmacro %}";
table("filtered text on lines of its own", { v: "a: b", n: 80 }, { escape: "yaml" }, [
  [`${M}{{ "" ~ m(v) ~ m(n) }}`, '- "a: b"\n- 80\n'],
  [`${M}{{ m(v) | upper }}{{ m(n) | upper }}`, '- "A: B"\n- 80\n'],
  [`${M}{{ [m(v), m(n)] | join | replace("- ", "  - ") | safe }}`, '  - "a: b"\n  - 80\n'],
  ['{% filter regex_replace("\\n+", "\\n") %}a: {{ v }}\n\n\nb: {{ n }}{% endfilter %}', 'a: "a: b"\nb: 80'],
  ['{% filter replace("V", v) %}a: V{% endfilter %}', 'a: "a: b"'],
  ["{% set s %}{{ v }}{% endset %}a: {{ s | b64encode }} # {{ s | length }} {{ s == v }}", 'a: "YTogYg==" # 4 true'],
  ['{% filter replace("a: b", v) %}k: a: b{% endfilter %}', 'k: "a: b"'],
  ['{% set s %}{% for x in [n, v, ""] %}{{ x }},{% endfor %}{% endset %}k: [{{ s[:-1] }}]', 'k: [80,"a: b",""]'],
  [`${M}k:\n{% for line in (m(v) ~ m(n)).splitlines() %}  {{ line }}\n{% endfor %}`, 'k:\n  - "a: b"\n  - 80\n'],
  [`${M}k:\n  {{ (m(v) ~ m(n)).split("\\n") | join("\\n  ") | safe }}`, 'k:\n  - "a: b"\n  - 80\n  '],
  [`${M}k:\n  {{ [m("a\\nb"), m(n)] | join | indent(2) | safe }}`, 'k:\n  - "a\\nb"\n  - 80\n'],
  ["{% filter lower %}K: [{{ true }}, {{ n }}]{% endfilter %}", "k: [true, 80]"],
  ["{% set s %}{{ n }}{% endset %}k: {{ s | lower }}", "k: 80"],
  ['{% set s %}{{ v }}{% endset %}k: {{ s == v }} # {{ "a b" | safe }} {{ "c" | upper | safe }}', "k: true # a b C"],
  ["{% set s %}k: {{ v }}{% endset %}a: {{ (s | from_yaml).k }}", 'a: "a: b"'],
]);

Deno.test("filtered text that cannot be told apart from its values is refused", () => {
  const fails = (source, message) =>
    assert.throws(() => render(M + source, { v: "a: b" }, { escape: "yaml" }), { message });
  fails(
    "{{ m(v) | reverse | safe }}",
    'a filter has mixed printed values into this text, so "safe" would let them out unescaped',
  );
  fails(
    '{{ m(v) | replace("-", "?") }}',
    "a filter changed this text, which holds printed values, so it would be quoted as one value",
  );
});

Deno.test("a template that is looked up gives its real text, and its values stay escaped under safe", async () => {
  using scratch = new Scratch({
    "in": "k: {{ v }}\n",
    "t": '{% set l = lookup("template", "in") %}{{ l | safe }}x: {{ l }}\ny: {{ (l | from_yaml).k }}',
  });
  const text = await renderFile(scratch.at("t"), { v: "a: b" }, { ansible: true, escape: "yaml" });
  assert.equal(text, 'k: "a: b"\nx: "k: a: b\\n"\ny: "a: b"');
});

Deno.test("a block that is quoted whole for a second reader must not hold a value that is unescaped for it", () => {
  const shell = (source, v) => render(source, { v }, { escape: "shell" });
  const source = "{% set c %}ls {{ v }}{% endset %}sh -c {{ c | quote }}";
  assert.equal(shell(source, "a"), "sh -c 'ls a'");
  assert.throws(() => shell(source, "a; b"), { message: /^"quote" would quote this text as a whole/ });
  assert.equal(shell(source.replace("v }}", "v | quote }}"), "a; b"), `sh -c 'ls '"'"'a; b'"'"''`);
  const json = (inner) =>
    render(`{% set c %}{"n": ${inner}}{% endset %}[{{ c | tojson }}]`, { v: "a" }, { escape: "json" });
  assert.throws(() => json("{{ v }}"), { message: /^"tojson" would quote this text as a whole/ });
  assert.equal(json('"{{ v }}"'), '["{\\"n\\": \\"a\\"}"]');
  assert.deepEqual(JSON.parse(JSON.parse(json("{{ v | tojson }}"))[0]), { n: "a" });
});

Deno.test("a value that is joined to a quoted one is escaped for its own place", () => {
  const data = { a: "x y", b: "$(z)" };
  assert.equal(
    render(`p {{ (a | quote) ~ b }} "{{ (a | quote) ~ b }}"`, data, { escape: "shell" }),
    `p 'x y''$(z)' "'x y'\\$(z)"`,
  );
  assert.equal(render("p {{ (b | quote)[1:] }}", data, { escape: "shell" }), `p '$(z)'"'"''`);
});

Deno.test("text is gathered with ~ and + in steps that grow with its length alone", () => {
  const source =
    `${M}{% set ns = namespace(a="") %}{% for i in range(20000) %}{% set ns.a = ns.a ~ m(i) + m(i) %}{% endfor %}{{ ns.a }}`;
  assert.equal(render(source, {}, { escape: "yaml" }).split("\n").length, 40001);
  const filtered = source.replace("ns.a ~ m(i) + m(i)", '(ns.a if ns.a else "") ~ m(i) | replace("-", "?")').replace(
    "ns.a }}",
    "ns.a | safe }}",
  );
  assert.equal(render(filtered, {}, { escape: "yaml" }).split("\n").length, 20001);
});
