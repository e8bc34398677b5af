// The drop-in for jinja2-cli.
import assert from "node:assert/strict";
import { printed, Scratch } from "../support/command.ts";
import { outcome, runTool, utf8 } from "./in_process.ts";

const FILES = {
  "all": "{{ get_context() }}",
  "a.yaml": "m: {x: 1, l: [1]}\nk: no\n",
  "b.toml": "[m]\ny = 2.0\nl = [2]\n",
  "c.json5": "{k: 0x10,}",
  "d.xml": '<r id="1"><i>a</i><i/></r>',
  "e.ini": '[DEFAULT]\nd=1\n[s]\nKey = "%(d)s"\n',
  "empty.json": "",
  "list.json": "[1]",
  "d.hjson": "a: b",
  "vars": "a=b",
  "sub/t": "{% include '/p' %}{% include 'q' %}",
  "sub/p": "near",
  "lib/p": "far",
  "lib/q": "Q",
};

async function jinja2(args: string, stdin: string): Promise<string> {
  using scratch = new Scratch(FILES);
  const env = { TIER: "prod", HOME: scratch.path };
  return outcome(await runTool(["jinja2", ...args.split(" ")], { stdin, env, folder: scratch.path }));
}

for (
  const [name, args, stdin, expected] of [
    ["stdin is YAML 1.1", "all", '{"a": 1, b: on}', "{'a': 1, 'b': True}"],
    ["a dash is stdin", "all - -f json", '{"a": 1e2}', "{'a': 100.0}"],
    ["empty stdin is no data", "all --format=json", "", "{}"],
    ["a false value is no data", "all", "[]", "{}"],
    ["env text is not YAML", "all", "A=1", '1 error: "<stdin>" holds a str at the top, not a mapping'],
    ["files merge", "all a.yaml b.toml empty.json c.json5", "", "{'m': {'x': 1, 'l': [2], 'y': 2.0}, 'k': 16}"],
    ["XML", "all d.xml", "", "{'r': {'@id': '1', 'i': ['a', None]}}"],
    ["INI, with a section", "all e.ini -s s -Dd=2", "", `{'d': '2', 'key': '"%(d)s"'}`],
    ["-f wins over the ending", "all -f yaml d.hjson", "", "{'a': 'b'}"],
    ["~ is the home folder", "all ~/c.json5", "", "{'k': 16}"],
    ["no ending", "all vars", "", '1 error: cannot tell the format of "vars"'],
    ["an unknown format", "all -f csv", "", '1 error: unknown format "csv"'],
    ["Hjson", "all d.hjson", "", "1 error: inlay does not read Hjson"],
    ["a list", "all list.json", "", '1 error: "list.json" holds a list at the top, not a mapping'],
    ["stdin with a file", "all - a.yaml", "", "1 error: cannot mix stdin (-) with file arguments"],
    ["a missing section", "all a.yaml -s n", "", '1 error: unknown section "n"'],
    ["a section that is a value", "all a.yaml -s k", "", '1 error: the section "k" is a bool, not a mapping'],
    ["defines are text", "all -Da=1 -Da=2=3 -D b -Dc= -Dd[0]=4", "", "{'a': '2=3', 'b': None, 'c': '', 'd[0]': '4'}"],
    [
      "defines merge over data",
      "all a.yaml -Dm.l.z=1 -Dk.z=2",
      "",
      "{'m': {'x': 1, 'l': {'z': '1'}}, 'k': {'z': '2'}}",
    ],
    [
      "defines that clash",
      "all -Da=1 -Da.b=2",
      "",
      '1 error: cannot set "a.b" in the defines: "a" has a value already',
    ],
    [
      "a query",
      "all -f querystring",
      "?a=1&u.n=x+%41&l=1&l=2&e=&f\n",
      "{'?a': '1', 'u': {'n': 'x A'}, 'l': ['1', '2']}",
    ],
    ["env lines are not trimmed", "all -f env", "# c\n export A = 1 # c\r\n", "{'export A ': ' 1 # c'}"],
    [
      "env quotes",
      "all -f env",
      `A="\\x41\\t\\q"\nB='\\t'\nC="\nD="a" `,
      `{'A': 'A\\t\\\\q', 'B': '\\\\t', 'C': '"', 'D': '"a" '}`,
    ],
    ["env quotes keep UTF-8", "all -f env", utf8('A="é"'), utf8("{'A': 'é'}")],
    ["an env line with no value", "all -f env", "A=1\nB", "1 error: invalid env file: expected NAME=value"],
    ["a bad env escape", "all -f env", 'A="C:\\users"', "1 error: invalid env file: the value has a bad escape"],
    ["includes", "sub/t -I lib", "", "nearQ"],
    ["a template in a folder of -I", "q -I lib", "", "Q"],
    ["a stream with data", "-S c.json5", "{{ k }}\n", "16\n"],
    ["a stream includes from the folders of -I", "-S -I lib", "{% include 'q' %}", "Q"],
    ["no template", "--strict", "", "1 error: name a template, or give -S to pipe one in"],
    ["an unknown option", "all --wrong", "", '2 error: unknown option "--wrong"'],
    ["the environment is apart", "-S", "[{{ TIER }}] {{ environ('TIER') }} {{ environ('N') }}", "[] prod None"],
    ["data hides a function", "-S -Denviron=1", "{{ environ }}", "1"],
    ["a strict name", "-S --strict", "{{ n }}", '1 error: "n" is undefined'],
    ["a strict environ()", "-S --strict", "{{ environ('N') | d }}", "1 error: environment variable 'N' is not defined"],
    ["white space", "-S --trim-blocks --lstrip", " {% if 1 %}\na\n {% endif %}\n", "a\n"],
    [
      "markers",
      "-S --variable-start << --variable-end >> --block-start <% --block-end %>",
      "<%if 1%><<2>>{{<%endif%>",
      "2{{",
    ],
    ["comments", "-S --comment-start /* --comment-end */ --line-comment-prefix //", "a/*b*/{#// c\n", "a{#\n"],
    ["line statements", "-S --line-statement-prefix %", "% if 1\na\n% endif\n", "a\n"],
    ["CRLF", "-S --newline-sequence \r\n", "a\n", "a\r\n"],
    ["CRLF, spelled out", "-S --newline-sequence \\r\\n", "a\n", "a\r\n"],
    ["escaping", "-S --autoescape -Da=<", "{{ a }}", "&lt;"],
    ["do and break", "-S", "{% for i in 'ab' %}{% do 1 %}{{ i }}{% break %}{% endfor %}", "a"],
    ["i18n is off", "-S", "{% trans %}a{% endtrans %}", '1 error: unknown statement "trans"'],
    ["Jinja2's extensions", "-S -e i18n -e jinja2.ext.do -e with_", "{% trans %}a{% endtrans %}", "a"],
    ["an unknown extension", "-S -e nope", "", '1 error: there is no extension "nope"'],
    ["only Jinja2's filters", "-S", "{{ 1 | to_json }}", '1 error: unknown filter "to_json"'],
    ["Ansible's filters", "-S -F ansible.plugins.filter.core", "{{ ['a'] | map('b64encode') | first }}", "YQ=="],
    [
      "Ansible's as an extension",
      "-S -e jinja2_ansible_filters.AnsibleCoreFiltersExtension",
      "{{ 'on' | bool }}",
      "True",
    ],
    [
      "Python filters",
      "-S -F my.f",
      "",
      '1 error: cannot load "my.f": inlay runs JavaScript and TypeScript, not Python',
    ],
    [
      "a Python extension",
      "-S -e my:E",
      "",
      '1 error: cannot load "my:E": inlay runs JavaScript and TypeScript, not Python',
    ],
  ]
) Deno.test(`jinja2: ${name}`, async () => assert.equal(await jinja2(args, stdin), expected));

Deno.test("jinja2 does not wait for data from a terminal", async () => {
  using scratch = new Scratch(FILES);
  const setting = { stdin: "a: 1", folder: scratch.path, host: { isTerminal: () => true } };
  assert.deepEqual(await runTool(["jinja2", "all"], setting), printed("{}"));
});

Deno.test("jinja2 may write over its template, and only after a good render", async () => {
  using scratch = new Scratch({ t: "{{ a }}\n" });
  const run = (...args: string[]) => runTool(["jinja2", "--strict", "t", "-o", "t", ...args], { folder: scratch.path });
  assert.deepEqual([(await run()).code, scratch.read("t")], [1, "{{ a }}\n"]);
  assert.deepEqual([await run("-Da=1"), scratch.read("t")], [printed(""), "1\n"]);
});
