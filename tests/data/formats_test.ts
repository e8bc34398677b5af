import assert from "node:assert/strict";
import { READERS } from "../../src/data/formats/all.ts";
import { parseStrictJson } from "../../src/data/formats/json.ts";
import { parseNatively } from "../../src/data/formats/json_native.ts";
import { FORMAT_NAMES, type FormatName, formatOfPath, loadReader } from "../../src/data/formats/table.ts";
import { readYamlDocuments } from "../../src/data/formats/yaml.ts";
import type { InlayError } from "../../src/errors.ts";
import { stepRows, testRows } from "../support/rows.ts";
import { outcome } from "./support.ts";

const env = new Map([["HOME", "/home/u"], ["BLANK", ""]]);

function read(format: FormatName, text: string, yaml?: "1.1"): string {
  return outcome(() => READERS[format]({ name: "d", text }, { yaml, env }));
}

/** Each case also runs as other editors would save it. */
function table(format: FormatName, cases: [string, string][], yaml?: "1.1"): void {
  testRows(`${format} ${yaml ?? ""}`.trim(), cases, ([text, expected]) => {
    const forms = [text, `\ufeff${text}`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r")];
    if (!/^data /.test(expected)) forms.push(`${text}\n`, `\n${text}\n \n`);
    for (const form of forms) assert.equal(read(format, form, yaml), expected, JSON.stringify(form));
  });
}

table("json", [
  ["// nothing", "empty"],
  ["null", "None"],
  ['{"z": 1, "10": 2, "2": 3}', "{'z': 1, '10': 2, '2': 3}"],
  ['{"z": 1, "\\u0031": 2}', "{'z': 1, '1': 2}"],
  ["[-0, 9007199254740993]", "[0, 9007199254740993]"],
  ["[1.0]", "[1.0]"],
  ["[2E3 ]", "[2000.0]"],
  ["[0.99999999999999999999]", "[1.0]"],
  ["[4503599627370497.5]", "[4503599627370498.0]"],
  ['{/* a */ "a": [1, NaN,], // b\n "__proto__": "\\u00e9\\n",}', "{'a': [1, nan], '__proto__': 'é\\n'}"],
  ['{\n "a": 1\n "b": 2}', 'data 3:2: invalid JSON: expected "," or "}"'],
  ["{'a': 1}", "data 1:2: invalid JSON: expected a key in double quotes"],
  ['["a\n"]', "data 1:2: invalid JSON: the string is not closed on its line"],
  ['["C:\\x"]', "data 1:5: invalid JSON: unknown escape"],
  ["[0755]", "data 1:2: invalid JSON: a number starts with a zero"],
  ["[1,", "data 1:4: invalid JSON: expected a value, but the text ends"],
  ["{} {}", "data 1:4: invalid JSON: there is more text after the value"],
]);

table("yaml", [
  ["# nothing\n---", "empty"],
  [
    "[1.0, 1e3, 0755, 0o17, -0, no, 2031-05-06, 1:30, ~, .inf]",
    "[1.0, 1000.0, 755, 15, 0, 'no', '2031-05-06', '1:30', None, inf]",
  ],
  [
    "z: 12345678901234567890\n80: a\n'2': b\n__proto__: c",
    "{'z': 12345678901234567890, 80: 'a', '2': 'b', '__proto__': 'c'}",
  ],
  [
    "- &a {x: 1, y: 2}\n- &b {y: 3, z: 4}\n- {q: 0, <<: [*a, *b], x: 9}",
    "[{'x': 1, 'y': 2}, {'y': 3, 'z': 4}, {'y': 2, 'z': 4, 'x': 9, 'q': 0}]",
  ],
  ["a: {x: 1}\n---\n---\na: {y: 2}", "{'a': {'x': 1, 'y': 2}}"],
  ["a: |\n  x\n  y", "{'a': 'x\\ny\\n'}"],
  ["[!!str 1, !!float 1, !!omap [a: 1]]", "['1', 1.0, [('a', 1)]]"],
  [
    "a: [\n  it's, # ]\n  ']'\n]\nb: |\n  [\n  '\nc:\n  - k: \"x\ny\"",
    "{'a': [\"it's\", ']'], 'b': \"[\\n'\\n\", 'c': [{'k': 'x y'}]}",
  ],
  ["a: [1,\nb: 2", "data 1:4: invalid YAML: the bracket is never closed"],
  ["a: [:'s, {'k':'v'}\n]", `{'a': [":'s", {'k': 'v'}]}`],
  ['a: "x\\\n\n  y\\\n  z\\\\\n  w"', "{'a': 'x\\nyz\\\\ w'}"],
  ["a: 1\na: 2", "data 2:1: invalid YAML: the key is repeated in its mapping"],
  ["a: &a [*a]", "data 1:8: invalid YAML: the alias is inside the value that it names"],
  ["a: *hunter2", "data 1:4: invalid YAML: no anchor above has this name"],
  ["a: !hunter2", "data 1:4: the value is a YAML tag with nothing after it"],
  ["a: !Ref b", "data 1:4: the value has a YAML tag, which inlay does not read"],
  ["[!unsafe 1, !unsafe [1, '{{ a }}']]", "['1', [1, '{{ a }}']]"],
  ["a: !hunter!2 x", "data 1:13: invalid YAML: a malformed tag"],
  ["a: {{ b }}", "data 1:5: invalid YAML: a list or a mapping cannot be a key"],
  ["a: 1\n---\n- 2", "data 3:1: this YAML document is not a mapping, so it cannot merge with the others"],
]);

table("yaml", [
  [
    "[no, On, y, 0755, 08, 0o7, 0b1_1, 1_000, 1:30, 1:30.5, 1e3, 1.0e+3]",
    "[False, True, 'y', 493, '08', '0o7', 3, 1000, 90, 90.5, '1e3', 1000.0]",
  ],
  [
    "- 2031-05-06\n- 2031-5-6t7:08:09.5 -5\n- 2031-05-06T07:08:09Z",
    "['2031-05-06', '2031-05-06 07:08:09.500000-05:00', '2031-05-06 07:08:09+00:00']",
  ],
  ["1: a\nb: 1\n1.0: c", "{1: 'c', 'b': 1}"],
  ["a: 2031-02-30", "data 1:4: invalid YAML: there is no such date or number"],
], "1.1");

table("toml", [
  ["# nothing", "empty"],
  ["a = 1.0\nb = 9007199254740993\n__proto__.c = 0x10", "{'a': 1.0, 'b': 9007199254740993, '__proto__': {'c': 16}}"],
  [
    "z = 1.5 # 'x\n80 = [{b = 1, 2 = {}}, 3]\n[[t.'9']]\n\"\" = '''\n1 = '''''\n1.0 = true",
    "{'z': 1.5, '80': [{'b': 1, '2': {}}, 3], 't': {'9': [{'': \"1 = ''\", '1': {'0': True}}]}}",
  ],
  [
    "2031-05-06 = [2031-05-06 , 07:08:09,\n2031-05-06 07:08:09.123456+02:00, 2031-05-06t07:08:09z]",
    "{'2031-05-06': ['2031-05-06', '07:08:09', '2031-05-06T07:08:09.123456+02:00', '2031-05-06T07:08:09Z']}",
  ],
  ['a = """x\\\n  """"\nb = """""\\ \n\n"""""', `{'a': 'x"', 'b': '""""'}`],
  ['a = """x\\\\\n""""', `{'a': 'x\\\\\\n"'}`],
  ["a = 2031-02-30", "data 1:5: invalid TOML: invalid date"],
  ["a = 1\nb = hunter2", "data 2:5: invalid TOML: invalid value"],
]);

table("ini", [
  ["; nothing", "empty"],
  [
    "Top = 1\n[ b c ] ; note\n2: 'x'\nurl = h:1#x ;y\n[DEFAULT]\nz=\n2=d\n[e]",
    "{'Top': '1', 'b c': {'z': '', '2': 'x', 'url': 'h:1#x ;y'}, 'e': {'z': '', '2': 'd'}}",
  ],
  [
    "[s]\n  a = 1 \n    2\n  # note\n\n    3\n\n  b = 4\n[t]\n[s]\nc=5",
    "{'s': {'a': '1\\n2\\n\\n3', 'b': '4', 'c': '5'}, 't': {}}",
  ],
  ["[s]\nport 80", 'data 2:1: invalid INI: expected "key = value" or "[section]"'],
  ['a = "x ; y" ; note', "{'a': 'x ; y'}"],
  ["a=1\n[a]", "data 2:1: invalid INI: the section has the name of a key above it"],
  ["[a", 'data 1:1: invalid INI: expected "]" at the end of the section\'s line'],
]);

table("env", [
  ["# nothing", "empty"],
  [
    "export A = x y  # why\n  B=#1\nC= # why\nexport=$A}\\n\né=1\n2=3",
    "{'A': 'x y', 'B': '#1', 'C': '', 'export': '$A}\\\\n', 'é': '1', '2': '3'}",
  ],
  ['A="1\n\\t\\"\\${X}\\q" # why\nB=\'${A}\n\\n\'', "{'A': '1\\n\\t\"${X}\\\\q', 'B': '${A}\\n\\\\n'}"],
  [
    "HOME=${HOME}/x\nA=${HOME}|${NO}|${BLANK:-${NO-d}}|${BLANK-d}|${HOME:+y}|${NO:+${NO:?}}",
    "{'HOME': '/home/u/x', 'A': '/home/u/x||d||y|'}",
  ],
  ["A=${NO:?why}", 'data 1:3: the variable "NO" is required'],
  ["A=1\nhunter2!", "data 2:8: invalid env file: expected NAME=value"],
  ['A="x\nB=1', "data 1:3: invalid env file: the quote is never closed"],
  ["A='x' y", "data 1:7: invalid env file: there is more text after the closing quote"],
  ["A=${B:-x\n}", 'data 1:3: invalid env file: "${" is never closed'],
  ["A=${B/x}", "data 1:3: invalid env file: expected ${NAME} or ${NAME:-default}"],
]);

testRows("strict JSON has no comments, trailing commas or constants", [
  ["", "data 1:1: invalid JSON: expected a value, but the text ends"],
  ["[1,]", "data 1:4: invalid JSON: expected a value"],
  ["/**/1", "data 1:1: invalid JSON: expected a value"],
  ["NaN", "data 1:1: invalid JSON: expected a value"],
  ["[NaN, -Infinity]", "[nan, -inf]", true],
], ([text, expected, constants = false]) => {
  assert.equal(outcome(() => parseStrictJson({ name: "d", text }, { constants })), expected);
});

Deno.test("ordinary floats and digits in strings leave JSON to the native parser", () => {
  const text =
    '{"a": [0.5, 0.30000000000000004, 1e-7, 1700000000000], "v1.0": "1.0", "b": "v2.0 12345678901234567890"}';
  assert.deepEqual(parseNatively(text), JSON.parse(text));
});

Deno.test("YAML documents can be had apart", () => {
  assert.equal(outcome(() => readYamlDocuments({ name: "d", text: "1\n---\n---\n[a]" })), "[1, None, ['a']]");
});

Deno.test("data may nest 200 levels and no more", async (test) => {
  const lists = (n: number) => "[".repeat(n) + "]".repeat(n);
  await stepRows(test, [
    ["json", lists],
    ["yaml", lists],
    ["yaml", (n) => "- ".repeat(n) + "x"],
    ["yaml", (n) => `- &a ${lists(100)}\n- ${"[".repeat(n - 101)}*a${"]".repeat(n - 101)}`],
    ["toml", (n) => `a = ${lists(n - 1)}`],
    ["toml", (n) => `${"a.".repeat(n - 1)}a = 1`],
    ["env", (n) => `A=${"${B:-".repeat(n)}${"}".repeat(n)}`],
  ], ([format, make]) => {
    assert.match(read(format, make(200)), /^[[{]/);
    for (const n of [201, 50_000]) assert.match(read(format, make(n)), /^limit.*deeper than the limit of 200 levels$/);
  });
});

Deno.test("small files that would fill the memory are refused", () => {
  const lines = (line: (i: number) => string) => Array.from({ length: 40 }, (_, i) => line(i)).join("\n");
  assert.equal(
    read("yaml", "- &a0 [x]\n" + lines((i) => `- &a${i + 1} [*a${i}, *a${i}]`)),
    "limit 22:15: the YAML aliases expand to more than the limit of 10 million nodes",
  );
  assert.equal(
    read("env", "A=x\n" + lines(() => "A=${A}${A}")),
    "limit: what d expands to is larger than the limit of 256 MiB",
  );
  assert.equal(read("json", "9".repeat(400_000)), "limit: the integer is larger than the limit of a million bits");
});

testRows("every format's errors mark the text as secret", FORMAT_NAMES, async (format) => {
  const reader = await loadReader(format);
  assert.throws(
    () => reader({ name: "d", text: '"\\u' }, {}),
    (error: InlayError) => error.span?.source.secret === true,
  );
});

testRows("an error near a no-break space names it", [
  ["yaml", "a:\xa01\nb: 2"],
  ["toml", "a =\xa01"],
  ["json", "[\xa01]"],
], ([format, text]) => {
  assert.throws(() => READERS[format]({ name: "d", text }, {}), {
    hint: "there is a no-break space (U+00A0) on this line or the last; try an ordinary one",
  });
});

testRows("a file's name tells its format", [
  ["a.JSONC", "json"],
  ["a.Yml", "yaml"],
  ["a.toml", "toml"],
  ["x/a.conf", "ini"],
  [".env", "env"],
  ["x\\.env.prod", "env"],
  ["a.env", "env"],
  [".env.json", "json"],
  [".env.d/a", undefined],
  ["json", undefined],
], ([name, format]) => assert.equal(formatOfPath(name), format));
