// j2pp, j2 and envtpl, and the stock Jinja2 that they share.
import assert from "node:assert/strict";
import { readEnvText } from "../../src/compat/j2cli/j2.ts";
import { readIni } from "../../src/compat/shared/jinja/data.ts";
import { treeOf } from "../../src/compat/j2pp.ts";
import { repr } from "../../src/value/print.ts";
import { failed, printed, Scratch } from "../support/command.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { outcome, runTool } from "./in_process.ts";

testRows("j2pp's defines build one tree", [
  ["n=1 flag e= q=a=b", "{'n': '1', 'flag': 1, 'e': '', 'q': 'a=b'}"],
  ["a.b[c]=1 a[b].c=2 a[b]c=3 a..b.c", "{'a': {'b': {'c': ['1', '2', '3', 1]}}}"],
  ['a[x.y]=1 a[m[2]]=2 a["q"]=3 a[0]=4', `{'a': {'x.y': '1', 'm[2]': '2', '"q"': '3', '0': '4'}}`],
  ["a[]=1 self=2 __proto__.x=3", "{'a': '1', 'self': '2', '__proto__': {'x': '3'}}"],
  ["a=1 a=2 a.b=3", "{'a': {'b': '3'}}", 1],
  ["a.b=1 a=2 =3", "{'a': {'b': '1'}}", 2],
], ([defines, expected, warnings = 0]) => {
  const levels: string[] = [];
  assert.equal(repr(treeOf(defines.split(" "), (level) => levels.push(level))), expected);
  assert.equal(levels.filter((level) => level === "WARNING").length, warnings);
});

testRows("j2pp's brackets must balance", ["a[b", "a]b[", "a[x=y]"], (name) => {
  assert.throws(() => treeOf([name], () => {}), /do not balance/);
});

Deno.test("j2pp's defines nest 200 levels and no more", () => {
  assert.throws(() => treeOf(["a.".repeat(201)], () => {}), /limit of 200/);
});

Deno.test("j2pp is Jinja2 with nothing added", async (test) => {
  using scratch = new Scratch({ "one/a": "A{{ self }}\n", "two/a": "no", "two/b": "B\r\n\r\n", "top": "no" });
  await stepRows(test, [
    ["{% include 'a' %}{% include '/./b' %}|\n", "AmeB\n|"],
    ["{% include '../top' %}", '1 error: cannot find "../top"'],
    ["{% include 'top' %}", '1 error: cannot find "top"'],
    ["#jinja2: trim_blocks: True\r{% if 1 %}\r\n{% endif %}", "#jinja2: trim_blocks: True\n\n"],
    ["[{{ HOME }}{{ env }}]{{ {'k': 1}.has_key('k') }}", "[]True"],
    ["{{ gone.a }}", '1 error: "gone" is undefined'],
    ["{% do 1 %}", '1 error: unknown statement "do"'],
    ["{{ 1 | to_json }}", '1 error: unknown filter "to_json"'],
  ], async ([stdin, expected]) => {
    const setting = { stdin, folder: scratch.path, env: { HOME: "/home" } };
    assert.equal(outcome(await runTool(["j2pp", "-Ione:two", "--def", "self=me"], setting)), expected);
  });
  assert.deepEqual(await runTool(["j2pp", "-V", "--wrong"]), printed("j2pp version 1.0\n"));
  assert.deepEqual(await runTool(["j2pp", "-vv", "-Da.b", "-Da=secret"]), {
    ...printed(""),
    stderr: 'j2pp: WARNING: the define "a" is ignored: a mapping is there already\n' +
      "j2pp: INFO: rendering stdin to stdout\n",
  });
});

Deno.test("j2's env text and INI follow Python", async (test) => {
  const text = ' A = "x" # y \nexport B=$A\n#C=\\n\nnothing\nA=1=2\r\n\x1fD\xa0=';
  assert.equal(repr(readEnvText({ name: "", text })), "{'A': '1=2', 'export B': '$A', '#C': '\\\\n', 'D': ''}");
  const ini = (text: string) => repr(readIni({ name: "d.ini", text }));
  await stepRows(test, [
    ["[s]\nb=1\nA: x=y\n[DEFAULT]\nc=2\nb=3\n[DEFAULT]\nd=", "{'s': {'c': '2', 'b': '1', 'd': '', 'a': 'x=y'}}"],
    [
      "[ a]b ] c\n k = 1\n\n  ; note\n  [two]\n\n j = '%(k)s' ; x",
      `{' a]b ': {'k': '1\\n\\n[two]', 'j': "'%(k)s' ; x"}}`,
    ],
    ["[s]\nk =\n\tv\n[t]\n  k = w", "{'s': {'k': '\\nv'}, 't': {'k': 'w'}}"],
  ], ([text, expected]) => {
    assert.equal(ini(text), expected);
  });
  await stepRows(test, [
    ["k=1", "a key comes before any section", 1],
    ["[s]\nk", "expected a key, and then = or :", 2],
    ["[s]\n=1", "expected a key, and then = or :", 2],
    ["[s]\n[t]\n[s]", 'the section "s" is repeated', 3],
    ["[s]\nk=1\nK=2", 'the key "k" is repeated in its section', 3],
  ], ([text, message, line]) => {
    assert.throws(() => ini(text), { message, line });
  });
});

Deno.test("j2 takes its data from one source", async (test) => {
  using scratch = new Scratch({
    "t": "{{ K | default('-') }} {{ sys.K if sys is defined }}",
    ".env": "K=file\rJ=1",
    "empty.yml": "",
    "two.yaml": "K: 1\n---\nK: 2\n",
    "one.yaml": "# c\n---\nK: [010, on, 1:30]\n...\n",
    "list.json": "[]",
    "d.JSON": "{}",
  });
  await stepRows(test, [
    ["t -e sys", "outer outer"],
    ["t -o= .env", "file "],
    ["t - -e sys", "piped outer"],
    ["t .env --import-env=", "outer "],
    ["t empty.yml", "- "],
    ["t one.yaml", "[8, True, 90] "],
    ["t two.yaml", '1 error: "two.yaml" holds more than one YAML document'],
    ["t list.json", '1 error: "list.json" holds a list at the top, not a mapping'],
    ["t d.JSON", '1 error: cannot tell the format of "d.JSON"'],
    ["t .env more", '1 error: unexpected argument "more"'],
    ["-v", "j2cli 0.3.12, Jinja2 3.1.6\n"],
  ], async ([args, expected]) => {
    const setting = { stdin: "K=piped", folder: scratch.path, env: { K: "outer" } };
    assert.equal(outcome(await runTool(["j2", ...args.split(" ")], setting)), expected);
  });
});

testRows("j2 is strict as Jinja2 is, and leaves messages untranslated", [
  ["{{ gone.a | default(1) }}", '1 error: "gone" is undefined'],
  ["{% set d = {} %}{{ d.a['b'] is defined }}", '1 error: "d.a" is undefined'],
  ["{% set v = gone.a %}", '1 error: "gone" is undefined'],
  ["{% set d = {} %}{{ d.a | default(1) }}{% for i in 'ab' %}{{ loop.index | abs }}{% endfor %}", "112"],
  ["{{ _('a %s') }}", "a %s"],
  ["{{ gettext('%(n)d', n=1) }}", "1"],
  ["{{ ngettext('x', 'xs', 2) }}", "xs"],
  ["{{ pgettext('c', 'y') }}", "y"],
  ["{% trans %}5% of {{ K }}{% endtrans %} {% trans 'menu' %}6%{% endtrans %}", "5% of <k> 6%"],
  [
    "{% for i in 1, 2 %}{% trans n=i, K %}{{ K }}{% pluralize %}{{ n }} {{ K }}s{% endtrans %}{% endfor %}",
    "<k>2 <k>s",
  ],
  ["{% trans a=2, b=1 %}one{% pluralize b %}many{% endtrans %}", "one"],
  ["{% trans trimmed %}\n a  b\r\n\n c\n{% endtrans %}", "a  b c"],
  ["{% autoescape true %}{% trans %}<b>{{ K }}{% endtrans %}{% endautoescape %}", "<b>&lt;k&gt;"],
  ["{% trans %}{{ K.a }}{% endtrans %}", '1 error: "trans" holds only text and plain names'],
  ["{% trans %}a{% pluralize %}b{% endtrans %}", '1 error: "pluralize" needs a variable to count'],
  ["{% trans %}{{ gone }}{% endtrans %}", '1 error: "gone" is undefined'],
], async ([stdin, expected]) => {
  assert.equal(outcome(await runTool(["j2", "/dev/stdin"], { stdin, env: { K: "<k>" } })), expected);
});

Deno.test("j2 hints at the dash for data on stdin", async () => {
  assert.match(
    (await runTool(["j2", "/dev/stdin"], { stdin: "{{ gone }}" })).stderr,
    /add a dash: j2 \/dev\/stdin -\n/,
  );
});

testRows("envtpl's last newline and errors", [
  ["x", "x"],
  ["x\r\n", "x\n"],
  ["x\n\n", "x\n"],
  ["x\n\n\n", "x\n\n"],
  ["{{ '' }}\n", ""],
  ["{% set A_b = 2 %}{{ environment('A_') }}", "[('a', '[1.0]'), ('b', 2)]"],
  ["{{ A_a | from_json }}", "[1.0]"],
  ["{{ X }}", "1 Error: 'X' is undefined"],
  ["{{ {}.k }}", "1 Error: 'dict object' has no attribute 'k'"],
  ["{{ [][1] }}", "1 Error: list object has no element 1"],
  ["{% include 'x' %}", '1 Error: cannot find "x"'],
], async ([stdin, expected]) => {
  assert.equal(outcome(await runTool(["envtpl"], { stdin, env: { A_a: "[1.0]" } })), expected);
});

Deno.test("envtpl's --keep-template needs a file", async () => {
  assert.deepEqual(await runTool(["envtpl", "--keep"]), failed(1, "Error: --keep-template needs an input file\n"));
});
