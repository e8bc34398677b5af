// What each placer writes or refuses in the places where reading a value back cannot tell.
import assert from "node:assert/strict";
import type { Options } from "../../mod.ts";
import { go } from "../../syntaxes.ts";
import { outcome } from "../syntax/table.ts";

const DATA = { s: "a b", e: "", n: 7, t: true, q: '$("x")', lines: "1\n2", tree: { k: { j: 1 } } };

function table(options: Options, rows: string[][]): void {
  for (const [name, source, expected] of rows) {
    Deno.test(`--escape ${options.escape}: ${name}`, () => assert.equal(outcome(source, options, DATA), expected));
  }
}

table({ escape: "shell" }, [
  ["a whole word", "echo {{ s }} {{ e }} {{ n }}", "echo 'a b' '' 7"],
  ["quote as a whole word", "echo {{ s | quote }} {{ [s, n] | map('quote') | join(' ') }}", "echo 'a b' 'a b' 7"],
  ["quote within quotes is text", 'ssh h "ls {{ s | quote }}"', "ssh h \"ls 'a b'\""],
  [
    "through a macro and a loop",
    '{% macro m(x) %}{{ x }}{% endmacro %}echo "{% for x in [s, q] %}{{ m(x) }}{% endfor %}"',
    'echo "a b\\$(\\"x\\")"',
  ],
  [
    "through a macro that is trimmed",
    '{% macro m() %} {{ q }} {% endmacro %}echo "{{ m() | trim }}"',
    'echo "\\$(\\"x\\")"',
  ],
  [
    "through a macro that is indented",
    '{% macro m() %}a\n{{ q }}{% endmacro %}echo "{{ m() | indent(2) }}"',
    'echo "a\n  \\$(\\"x\\")"',
  ],
  ["after a dollar sign", 'echo "${{ n }}"', 'render 1:11: the shell would expand a value that stands right after "$"'],
  ["after a backslash", "echo \\{{ s }}", "render 1:10: a value cannot stand in an escape that a backslash starts"],
  ["after a name", 'echo $a{{ n }} "$a{{ n }}"', 'echo $a\'7\' "$a""7"'],
  [
    "after a name in a here-document",
    "cat <<E\n$a{{ n }}\nE",
    "render 2:6: this value would become part of the name of the variable before it",
  ],
  ["in a variable's name", "echo ${A_{{ n }}}", "echo ${A_7}"],
  ["a number in arithmetic", "echo $(({{ n }} + 1)) ${a:{{ n }}}", "echo $((7 + 1)) ${a:7}"],
  [
    "text in arithmetic",
    "echo $(({{ s }}))",
    "render 1:12: only a whole number without leading zeros can stand in shell arithmetic",
  ],
  ["an index that would be run", "a[{{ q }}]=1", "render 1:6: bash would evaluate this value as an array's index"],
  [
    "a keyword or assignment as a command",
    "{{ 'if' }} {{ 'if' }}; A=1 {{ 'B=2' }} {{ 'C=3' }}",
    "'if' if; A=1 'B=2' C=3",
  ],
  ["the name in an assignment", "{{ 'A' }}={{ s }}; export {{ 'B=2' }}", "A='a b'; export B=2"],
  ["a file descriptor", "echo {{ n }}>f; exec {{ n }}>f", "echo '7'>f; exec 7>f"],
  ["a comment", "# {{ s }}", "# a b"],
  ["two lines in a comment", "# {{ lines }}", "render 1:6: this value would end the comment that it stands in"],
  ["a printed delimiter", "cat <<{{ 'END' }}\n{{ s }}\n{{ 'END' }}\necho {{ s }}", "cat <<END\na b\nEND\necho 'a b'"],
  [
    "a value that makes the delimiter",
    "cat <<E7\nE{{ n }}\nE7",
    "render 2:5: a line of this value would be taken for the end of the here-document",
  ],
  [
    "a tab that <<- would strip",
    "cat <<-E\n{{ '\\ta' }}\nE",
    'render 2:4: "<<-" would take the tabs from the start of this value\'s lines',
  ],
  [
    "within an escape of $'…'",
    "echo $'\\x{{ n }}'",
    "render 1:13: a value cannot stand in an escape that a backslash starts",
  ],
  [
    "a quote that is never closed",
    "echo it's {{ s }}",
    "render 1:14: this value stands after a quote that is never closed",
  ],
  ["a script that ends in a backslash within backquotes", "echo {{ n }} `a\\", "echo 7 `a\\"],
  ["a NUL in quotes", "echo '{{ \"\\0\" }}'", "render 1:10: a shell word cannot hold a NUL character"],
]);

table({ escape: "json" }, [
  ["fragments", '"a": {{ s }},\n{{ n }} {{ s }}', '"a": "a b",\n7 "a b"'],
  ["what is not text, within a string", '"{{ t }} {{ none }} {{ n }} {{ [s] }}"', '"true null 7 [\\"a b\\"]"'],
  ["to_json within a string", '"{{ s | to_json }}"', '"\\"a b\\""'],
  ["fixed text as a value", '[{{ "a" if t else "b" }}, {{ "c" if not t }}]', '["a", ""]'],
  ["fixed members", '{"a": 1{{ \', "b": 2\' if t }}{{ \', "c": 3\' if not t }}}', '{"a": 1, "b": 2}'],
  ["commas in a fragment", '{% for x in [1, 2] %}{{ x }}{{ "," if not loop.last }}\n{% endfor %}', "1,\n2\n"],
  [
    "commas between objects",
    '[{% for x in [1, 2] %}{"a": {{ x }}}{{ "" if loop.last else "," }}\n{% endfor %}]',
    '[{"a": 1},\n{"a": 2}\n]',
  ],
  ["commas after fixed values", '[{% for x in [1, 2] %}{{ "a" }}{{ "," if not loop.last }}{% endfor %}]', '["a","a"]'],
  [
    "a comma too many",
    '[{% for x in [1, 2] if x %}{{ x }}{{ "," if t }}{% endfor %}]',
    "render 1:38: what this tag prints does not give JSON here",
  ],
  ["a comma too few", '[{}{{ "," if not t }} {}]', "render 1:7: what this tag prints does not give JSON here"],
  ["a leading comma", '[{{ "," if t }} 1]', "render 1:5: what this tag prints does not give JSON here"],
  [
    "a comma that is data",
    '{% set c = "," %}[1{{ c }} 2]',
    "render 1:23: this value touches other text outside a JSON string",
  ],
  [
    "a comma that is data, after a bracket",
    '{% set c = "," %}[{}{{ c }} {}]',
    "render 1:24: no comma parts this value from the one beside it",
  ],
  ["fixed text that is not JSON", '[1 {{ "and" }} 2]', "render 1:7: what this tag prints does not give JSON here"],
  ["a number as a key", "{ {{ n }}: 1}", '{ "7": 1}'],
  ["a list as a key", "{ {{ [n] }}: 1}", "render 1:6: a list or mapping cannot be a JSON key"],
  ["digits after a number", "[{{ n }}000, -{{ n }}]", "[7000, -7]"],
  ["digits after text", "[{{ s }}0]", "render 1:5: this value touches other text outside a JSON string"],
  ["two values that touch", "[{{ n }}{{ n }}]", "render 1:12: this value touches other text outside a JSON string"],
  ["two values without a comma", "[{{ n }} {{ n }}]", "render 1:13: no comma parts this value from the one beside it"],
  ["after a backslash", '"\\{{ s }}"', "render 1:6: a value cannot stand in an escape that a backslash starts"],
  ["a quote in a comment", '// 5" {{ s }}\n{{ s }}', '// 5" "a b"\n"a b"'],
]);

table({ escape: "yaml" }, [
  ["to_yaml of text with a colon", "a: {{ 'b: c' | to_yaml }}", "a: 'b: c'\n"],
  ["two numbers that read as written", "a: {{ n }}.{{ n }}", "a: 7.7"],
  [
    "two numbers that would lose a zero",
    "a: {{ n }}.{{ 10 }}",
    "render 1:7: with this value, YAML would not read the scalar as text",
  ],
  ["a longer plain scalar", "image: x/{{ s }}:{{ n }}-{{ t }}", "image: x/a b:7-true"],
  [
    "what a plain scalar cannot hold",
    "a: see {{ 'b: c' | trim }}",
    "render 1:11: this value cannot be part of a YAML scalar that has no quotes",
  ],
  [
    "a scalar that becomes a float",
    "v: {{ n }}.{{ 10 }}",
    "render 1:7: with this value, YAML would not read the scalar as text",
  ],
  [
    "a scalar that becomes a number in base 60",
    "- {{ 22 }}:{{ 22 }}",
    "render 1:6: with this value, YAML would not read the scalar as text",
  ],
  [
    "a tab, which PyYAML cannot read in a plain scalar",
    "a: id-{{ 'b\\tc' | trim }}",
    "render 1:10: this value cannot be part of a YAML scalar that has no quotes",
  ],
  ["digits after a number", "ms: {{ n }}000", "ms: 7000"],
  ["a fixed suffix", 'a: {{ "1" | trim }}{{ "-dev" if not t }}\nb: {{ n }}{{ "-dev" if t }}', 'a: "1"\nb: 7-dev'],
  ["a fixed line", 'a: {{ n }}\n{{ "b: 1" if t }}\n{{ "c: 1" if not t }}\nd: {{ s }}', 'a: 7\nb: 1\n\nd: "a b"'],
  [
    "fixed text that would start a comment",
    '{{ "# " if t }}a: 1',
    "render 1:4: this value cannot be part of a YAML scalar that has no quotes",
  ],
  ["fixed text that is absent", '{{ "# " if not t }}- {{ s }}', '- "a b"'],
  ["an anchor and an alias", "a: &x{{ n }} {{ s }}\nb: *x{{ n }}", 'a: &x7 "a b"\nb: *x7'],
  [
    "what an anchor cannot hold",
    "a: &{{ s }} 1",
    "render 1:8: this value cannot be part of a YAML anchor, alias, tag or block header",
  ],
  ["after a closing quote", 'a: "b"{{ s }}', "render 1:10: this value follows another with nothing between them"],
  ["after a backslash", 'a: "\\{{ s }}"', "render 1:9: a value cannot stand in an escape that a backslash starts"],
  ["two lines in a comment", "# {{ lines }}", "render 1:6: this value would end the comment that it stands in"],
  ["two lines in single quotes", "a: '{{ lines }}'", "render 1:8: single quotes in YAML cannot hold this value here"],
  ["two lines in a block", "a: |\n  {{ lines }}\n", "a: |\n  1\n  2\n"],
  ["a last line break in a block", "a: |\n  {{ lines ~ '\\n' }}\nb: 1", "a: |\n  1\n  2\n\nb: 1"],
  [
    "a last line break that is chomped",
    "a: |-\n  {{ lines ~ '\\n' }}\n",
    "render 2:6: the YAML block scalar would drop the line breaks at the end of this value",
  ],
  [
    "two lines in a folded block",
    "a: >\n  {{ lines }}\n",
    "render 2:6: this value would change how the lines of the YAML block scalar are folded",
  ],
  ["a value that brings its indentation", "a: |\n{{ lines | indent(2, true) }}\n", "a: |\n  1\n  2\n"],
  [
    "too little indentation in a block",
    "a: |\n    {{ lines | indent(2) }}\n",
    "render 2:8: the later lines of this value would fall out of the YAML block scalar",
  ],
  ["to_yaml in a block is text", "a: |\n  {{ tree | to_nice_yaml }}", "a: |\n  k:\n      j: 1\n"],
  ["to_yaml at the top", "a: 1\n{{ tree | to_nice_yaml }}c: {{ s }}", 'a: 1\nk:\n    j: 1\nc: "a b"'],
  ["to_yaml that is indented", "a:\n  {{ tree | to_nice_yaml | indent(2) }}", "a:\n  k:\n      j: 1\n"],
  ["to_yaml that brings its indentation", "a:\n{{ tree | to_nice_yaml | indent(2, true) }}", "a:\n  k:\n      j: 1\n"],
  [
    "to_yaml that is not indented",
    "a:\n  {{ tree | to_nice_yaml }}",
    "render 2:6: the later lines of this YAML are not indented to suit its place",
  ],
  [
    "to_yaml after a key",
    "a: {{ tree | to_nice_yaml }}",
    "render 1:7: a YAML block cannot start on the line of its key",
  ],
  [
    "a macro that is indented into a block",
    "{% macro m() %}x = {{ s }}\n{{ q }}{% endmacro %}a: |\n  {{ m() | indent(2) }}",
    'a: |\n  x = a b\n  $("x")',
  ],
  [
    "to_yaml in a macro that is indented",
    "{% macro m() %}b: {{ s }}\n{{ tree | to_nice_yaml }}{% endmacro %}a:\n  {{ m() | indent(2) }}",
    'a:\n  b: "a b"\n  k:\n      j: 1\n',
  ],
  ["a filter block", "a:\n  {% filter indent(2) %}b: x{{ s }}\nc: {{ s }}{% endfilter %}", 'a:\n  b: xa b\n  c: "a b"'],
  ["a value on each line", "{% for x in [s, n, [n]] %}{{ x }}\n{% endfor %}", '"a b"\n7\n[7]\n'],
  ["a key that is too long", "{{ 'k' * 2000 }}: 1", "render 1:4: this value is too long for a YAML key"],
  ["Windows line ends", "a: {{ s }}\r\nb: |\r\n  {{ s }}\r\nc: x{{ n }}\r\n", 'a: "a b"\r\nb: |\r\n  a b\r\nc: x7\r\n'],
]);

table({ escape: "json", syntax: go }, [
  ["Go's toJson", "[{{ toJson .tree }}, {{ .s | quote }}]", '[{"k":{"j":1}}, "a b"]'],
  ["Go's toJson, indented", "[{{ .tree | toJson | nindent 1 }}]", '[\n {"k":{"j":1}}]'],
  ["Go's toJson within quotes is text", '"{{ toJson .s }}"', '"\\"a b\\""'],
  ["Go's toJson, quoted", "{{ .s | toJson | quote }}", '"\\"a b\\""'],
  ["Go's toJson, changed", "{{ .n | toJson | b64enc }}", '"Nw=="'],
]);

table({ escape: "yaml", syntax: go }, [
  ["Go's quote", "a: {{ .s | quote }}\nb: {{ quote .n }}", 'a: "a b"\nb: "7"'],
  [
    "Go's quote of two values",
    "a: {{ quote .s .n }}",
    "render 1:7: the function's result is not one value that can be printed here",
  ],
]);
