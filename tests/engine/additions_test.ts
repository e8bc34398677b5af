// Where inlay differs from Jinja2 on purpose.
import assert from "node:assert/strict";
import { stepRows } from "../support/rows.ts";
import { outcome, table } from "./support.ts";

table("text passes through byte for byte", { n: 1 }, { templates: { marked: "\ufeffb" } }, [
  ["a\r\n{{ n }}\rb\n\n", "a\r\n1\rb\n\n"],
  ["\ufeffa{% include 'marked' %}", "\ufeffab"],
  ["\ufeff  {% if n %}\r\n  a\r\n  {% endif %}\r\nb", "\ufeff  a\r\nb", { trimBlocks: true, lstripBlocks: true }],
  ["  {% if n %}\r  a\r  {% endif %}\rb", "  a\rb", { trimBlocks: true, lstripBlocks: true }],
  ["% if n\r\na\r\n% endif\r\nb // c\r\n", "a\r\nb\r\n", { lineStatementPrefix: "%", lineCommentPrefix: "//" }],
]);

table("a #jinja2: line sets the options of its own file", { n: 1 }, { templates: { part: "{{ n }}[[ n ]]" } }, [
  [
    "#jinja2: trim_blocks: True, variable_start_string: '[[', variable_end_string: ']]'\n{% if n %}\n[[ n ]]{% include 'part' %}{% endif %}",
    "11[[ n ]]",
  ],
  ['\ufeff#jinja2:lstrip_blocks:"True"\r\n  {% if n %}a{% endif %}', "\ufeffa"],
  ["#jinja2: trim_blocks: false\n{% if n %}\na{% endif %}", "\na", { trimBlocks: true }],
  ["#jinja2: newline_sequence: '\\r\\n', comment_start_string: '{,:'\na\n{,: b #}", "a\r\n"],
  ["\n#jinja2: trim_blocks: True\n", "\n#jinja2: trim_blocks: True\n"],
]);

table("the undefined modes", { db: { host: "h" } }, {}, [
  ["{{ a.b.c | default('d') }}", "d"],
  ["{{ a[0].b is defined }}", "False"],
  ["{{ db.x.y is undefined }}", "True"],
  ["[{{ a }}{{ db.x }}]{% for x in a %}{% else %}none{% endfor %}", "[]none", { undefined: "empty" }],
  ["{{ not a }}", "True", { undefined: "empty" }],
  ["[{{ a.b[0].c }}]", "[]", { undefined: "chain" }],
  ["{{ db.host }} {{  a.b | upper }} {{db.x}} {{ db.host }}", "h {{  a.b | upper }} {{db.x}} h", { undefined: "keep" }],
  ["{{ 1 + a }}", "{{ 1 + a }}", { undefined: "keep" }],
  ["{{ a | d(1) }}", "1", { undefined: "keep" }],
  ["{% macro m() %}<{{ a }}>{% endmacro %}{{ m() }}", "<{{ a }}>", { undefined: "keep", escape: "json" }],
]);

table("escaping for other languages happens once", { v: 'a\'b "c"' }, { templates: { part: "{{ v }}" } }, [
  ["{{ v }}", String.raw`"a'b \"c\""`, { escape: "json" }],
  ["{{ [1, none] }}", "[1, null]", { escape: "json" }],
  ["{{ v | safe }}", `a'b "c"`, { escape: "json" }],
  ["{{ [v] | tojson }}", String.raw`["a\u0027b \"c\""]`, { escape: "json" }],
  ["{% macro m() %}[{{ 'x' }}]{% endmacro %}{{ m() }} {% set b %}{{ 'y' }}{% endset %}{{ b }}", '["x"] "y"', {
    escape: "json",
  }],
  ["{% include 'part' %}", `'a'"'"'b "c"'`, { escape: "shell" }],
  ["{{ 'ls ' | safe + '$(x)' }}", "ls '$(x)'", { escape: "shell" }],
  ["{{ 'a; b' | e }}", "'a; b'", { escape: "shell" }],
  ["{{ [1, 2] | tojson }}", "'[1, 2]'", { escape: "shell" }],
]);

table("auto-indent", { v: "a\n\nb\n", crlf: "a\r\nb" }, { autoIndent: true, templates: { part: "x:\n  {{ v }}" } }, [
  ["k:\n  - {{ v }}end", "k:\n  - a\n\n  b\nend"],
  ["\t{{ crlf }}\n{{ crlf }}", "\ta\r\n\tb\na\r\nb"],
  ["  {% include 'part' %}", "  x:\n    a\n\n    b\n"],
]);

table("functions that inlay adds leave their names free", { env: "prod" }, { env: { A: "1" } }, [
  ["{{ env }} {{ env('A') }} {{ environment | default('dev') }} {{ A }}", "prod 1 dev 1"],
]);

Deno.test("JavaScript's own names are ordinary keys", async (test) => {
  const probes = [
    "constructor",
    "__proto__",
    "toString",
    "hasOwnProperty",
    "valueOf",
    "prototype",
    "call",
    "code",
    "home",
  ];
  await stepRows(test, [
    "{}",
    "o",
    "[]",
    "''",
    "1",
    "1.0",
    "range",
    "range(1)",
    "m",
    "f",
    "loop",
    "namespace()",
    "{}.items",
    "nope | d(none)",
  ], (owner) => {
    for (const name of probes) {
      const template = `{% macro m() %}{% endmacro %}{% for _ in [1] %}{{ (${owner}).${name} is defined }}` +
        `{{ (${owner})['${name}'] is defined }}{{ (${owner}) | attr('${name}') is defined }}{% endfor %}`;
      assert.equal(outcome(template, { o: {}, f: () => 1 }), "FalseFalseFalse", template);
    }
  });
  assert.equal(
    outcome("{% do o.update({'__proto__': {'x': 1}}) %}{{ o }} {{ {}.x is defined }}", { o: {} }),
    "{'__proto__': {'x': 1}} False",
  );
  assert.equal(outcome("{{ o.constructor }}{{ o.a }}", { o: { constructor: "c", a: 1 } }), "c1");
});

Deno.test("text that looks like JavaScript stays text in a hot body", () => {
  const nasty = '"`${globalThis.x = 1}`*/\\\u2028';
  const template = `{% for i in [1, 2] %}${nasty}{{ o[key] }}{{ dict(**{key: 1}) | length }}{% endfor %}`;
  assert.equal(outcome(template, { key: nasty, o: { [nasty]: "v" } }), `${nasty}v1`.repeat(2));
});

Deno.test("a template's changes to the data are undone", () => {
  const data = { xs: [3, 1], db: { b: 1, a: 2 }, table: new Map([[1, "x"]]) };
  const template =
    "{% do xs.append(2) %}{% do xs.sort() %}{% do db.pop('b') %}{% do db.update({80: 'p', '1': 'q'}) %}" +
    "{% do table.clear() %}{{ xs }} {{ db }} {{ db.a }} {{ table }}";
  assert.equal(outcome(template, data), "[1, 2, 3] {'a': 2, 80: 'p', '1': 'q'} 2 {}");
  assert.match(outcome(`${template}{{ 1 / 0 }}`, data), /^error: division by zero/);
  assert.deepEqual(data, { xs: [3, 1], db: { b: 1, a: 2 }, table: new Map([[1, "x"]]) });
  assert.deepEqual(Reflect.ownKeys(data.db), ["b", "a"]);
});

Deno.test("an inner loop over items() gives the same pairs for every kind of dict", () => {
  const pairs = (subject, body = "") =>
    `{% for _ in [1, 2] %}{% for k, v in ${subject}.items() %}{{ k }}={{ v }},${body}{% endfor %};{% endfor %}`;
  const data = { plain: { a: 1, gone: undefined, b: null }, map: new Map([[1, 2]]), empty: {}, deep: { a: [1, 2] } };
  assert.equal(outcome(pairs("plain"), data), "a=1,b=None,;a=1,b=None,;");
  assert.equal(outcome(pairs("map") + pairs("empty"), data), "1=2,;1=2,;;;");
  assert.equal(outcome(pairs("plain", "{% do plain.update({80: k}) %}"), data), "a=1,b=None,;a=1,b=None,80=b,;");
  assert.equal(outcome(pairs("deep").replace("k, v", "k, (_, v)"), data), "a=2,;a=2,;");
  assert.equal(outcome(pairs("deep.a"), data).split("\n")[0], 'error: "deep.a.items" is undefined');
  assert.equal(outcome(pairs("nope"), data).split("\n")[0], 'error: "nope" is undefined');
});
