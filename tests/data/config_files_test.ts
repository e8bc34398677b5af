// YAML, INI and env files as other programs write them, and the values in them that have two readings.
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@5.0.1";
import { parseData } from "../../mod.ts";
import type { ReadOptions } from "../../src/data/formats/reading.ts";
import { type FormatName, likelyFormatOfPath, loadReader } from "../../src/data/formats/table.ts";
import { checkYaml } from "../../src/data/formats/yaml.ts";
import { Deferred, type Dict, dictGet, force, mapLeaves, resolvedOnRead } from "../../src/value/mod.ts";
import { outcome, RUNS, soup } from "./support.ts";

const env = new Map([["HOME", "/home/u"], ["BLANK", ""]]);
const whenUsed: ReadOptions["whenUsed"] = (use) => new Deferred(use);

/** What a template that reads the key `use`, or else everything, would get, then a line for each warning. */
async function read(format: FormatName, text: string, { use, ...options }: ReadOptions & { use?: string }) {
  const reader = await loadReader(format, text);
  const warnings: string[] = [];
  const warn: ReadOptions["warn"] = ({ span, message }) =>
    warnings.push(`${text.slice(0, span?.start).split("\n").length}: ${message}`);
  const value = outcome(() => {
    const data = resolvedOnRead(reader({ name: "d", text }, { env, warn, whenUsed, ...options })!);
    return use ? force(dictGet(data as Dict, use)) : data;
  });
  return [value, ...warnings].join("\n");
}

function table(format: FormatName, rows: [string, string, string, Parameters<typeof read>[2]?][]): void {
  for (const [name, text, expected, options = {}] of rows) {
    Deno.test(`${format}: ${name}`, async () => assert.equal(await read(format, text, options), expected));
  }
}

const unlike = (line: number, key: string) => `\n${line}: the number in "${key}" does not print as it is written`;
const VAULT = "a: 1\nb: &b !vault |\n  6162\nc: [*b]";
const VAULT_ERROR = "data 2:7: the value has the YAML tag !vault, which inlay does not read";
const BAD_ESCAPE = "the backslash does not start a valid escape";

table("yaml", [
  ["a version", "a: 2.10", "{'a': 2.1}" + unlike(1, "a")],
  ["a leading zero", "a: 0193456", "{'a': 193456}" + unlike(1, "a")],
  ["a hash with an e", "a: 58123e0", "{'a': 58123.0}" + unlike(1, "a")],
  ["a hash too large for a float", "a: 12e4567", "{'a': '12e4567'}"],
  ["hexadecimal, which is mostly formatted again", "a: 0x1F", "{'a': 31}"],
  ["a pair of ports", "a: 22:22", "{'a': 1342}" + unlike(1, "a"), { yaml: "1.1" }],
  ["a number in a list", "x:\n  a:\n  - [+1]", "{'x': {'a': [[1]]}}" + unlike(3, "a")],
  ["a merged number", "a: &a {v: 1.10}\nb: {<<: *a}", "{'v': 1.1}" + unlike(1, "v"), { use: "b" }],
  ["a number in pairs", "!!omap [v: 1.10]", "[('v', 1.1)]" + unlike(1, "v")],
  ["a number as a key", "3.10: a", "{3.1: 'a'}\n1: the number does not print as it is written"],
  ["an unused number", "a: 2.10\nb: 1", "1", { use: "b" }],
  ["ordinary numbers", "[80, 0.5, 1.0, -3, 0]", "[80, 0.5, 1.0, -3, 0]"],
  ["an exponent with a sign", "a: 1e-3", "{'a': 0.001}" + unlike(1, "a")],
  ["grouped digits", "a: 1_000", "{'a': 1000}" + unlike(1, "a"), { yaml: "1.1" }],
  ["deliberate spellings", "[.inf, !!float 2.10]", "[inf, 2.1]"],
  ["an unused tag", VAULT, "1", { use: "a" }],
  ["a used tag", VAULT, VAULT_ERROR, { use: "b" }],
  ["a tag behind an alias", VAULT, VAULT_ERROR, { use: "c" }],
  ["an unused tag on a list", "a: 1\nb: !Join [x, !Ref y]", "1", { use: "a" }],
  ["a tag under a merge key", "<<: !load a", "data 1:5: the value has the YAML tag !load, which inlay does not read"],
  ["documents as layers", "a: 1\n---\na: 2", "{'a': 2}"],
  ["named documents that agree", "a: [1]\n---\na: [1]\nb: 2", "{'a': [1], 'b': 2}", { isNamed: true }],
  [
    "named documents that overwrite",
    "a: {b: 1}\n---\na: {b: 2}",
    "{'a': {'b': 2}}\n1: the file's YAML documents are merged, and a later one overwrites values of this one",
    { isNamed: true },
  ],
  ["an unknown escape", 'a: "C:\\data"', `data 1:7: invalid YAML: ${BAD_ESCAPE}`],
  ["a short escape", 'a: "C:\\Users"', `data 1:7: invalid YAML: ${BAD_ESCAPE}`],
]);

table("toml", [
  ["an unknown escape", 'a = "C:\\data"', `data 1:8: invalid TOML: ${BAD_ESCAPE}`],
  ["a short escape", 'a = "C:\\Users\\someone"', `data 1:8: invalid TOML: ${BAD_ESCAPE}`],
]);

const COMMENT = '\n1: the value of "a" keeps what looks like a comment';

table("ini", [
  ["a repeated key", "[s]\na=1\na=\n[s]\na=2", "{'s': {'a': ['1', '', '2']}}"],
  ["a key over a default", "[DEFAULT]\na=1\n[s]\na=2", "{'s': {'a': '2'}}"],
  ["only defaults", "[DEFAULT]\na=1", "{'DEFAULT': {'a': '1'}}"],
  ["keys without values", "quick # a=b\n  safe\n!include c:/x", "{'quick': True, 'safe': True, '!include c:/x': True}"],
  ["two quoted words", 'a="A=1" "B=2"', `{'a': '"A=1" "B=2"'}`],
  ["quotes within quotes", 'a="say "hi" now"', `{'a': 'say "hi" now'}`],
  ["a tab, then spaces", "\ta = 1\n    b = 2\n\tc", "{'a': '1', 'b': '2', 'c': True}"],
  ["a value that starts below its key", "a =\n\tx = 1\n\ty", "{'a': '\\nx = 1\\ny'}"],
  ["an indented section", "a = 1\n\n [s]\n b = 2", "{'a': '1', 's': {'b': '2'}}"],
  ["a backslash before a line", "a=x \\\nB=1", "{'a': 'x \\\\\\nB=1'}"],
  ["a Windows folder", "a=C:\\x\\\nb=1", "{'a': 'C:\\\\x\\\\', 'b': '1'}"],
  ["colons in keys", "f:m n = x\nidmap config * : r = 1", "{'f:m n': 'x', 'idmap config * : r': '1'}"],
  ["an equals sign after a colon", "q: a = b", "{'q': 'a = b'}"],
  ["what looks like a comment", "a = 1 ; x", "{'a': '1 ; x'}" + COMMENT],
  ["a comment in place of a value", "a = # x", "{'a': '# x'}" + COMMENT],
  ["an unused comment", "a = 1 ; x\nb = 2", "'2'", { use: "b" }],
  ["no comments", 'a = #fff\nb = ;\nc = sh "x ; y"', `{'a': '#fff', 'b': ';', 'c': 'sh "x ; y"'}`],
  ["comments on request", "a = #f\t# x\n  2 ; y\nb = ; z", "{'a': '#f\\n2', 'b': ''}", { iniComments: true }],
  [
    "a key that is indented too far",
    "a = 1\n  b = 2",
    `{'a': '1\\nb = 2'}\n1: the value of "a" goes on in an indented line that looks like a key`,
  ],
]);

const QUOTES = '\n1: the quotes in the value of "A" mean one thing to a shell and another to dotenv libraries';

table("env", [
  ["adjacent quotes", `A='a'"'"'b'\\''c'\${HOME}/d`, `{'A': "a'b'c/home/u/d"}`],
  ["an escaped quote in single quotes", "A='a\\'s b' # c", `{'A': "a's b"}`],
  ["a backslash before the last quote", "A='C:\\'\nB='x'", "{'A': 'C:\\\\', 'B': 'x'}"],
  ["a shell's quote after a backslash", "A='\\'\\'' #'", `{'A': "\\\\' #"}` + QUOTES],
  ["a shell's quote after a backslash, at a line's end", "A='\\'\\''\nb'", `{'A': "\\\\'\\nb"}` + QUOTES],
  ["two escaped quotes at the end", "A='a=\\'\\''\nB='b'", `{'A': "a=''", 'B': 'b'}`],
  ["an escaped quote in double quotes", `A="a\\'s"`, `{'A': "a's"}` + QUOTES],
  ["an escaped quote in plain text", "A=a\\'s", `{'A': "a's"}` + QUOTES],
  ["quotes within quotes", 'A="{"a"}"', "{'A': '{a}'}" + QUOTES],
  ["quotes within a word", 'A=a"b"', `{'A': 'a"b"'}` + QUOTES],
  ["both quotes within a word", `A=a"b"'c'`, `{'A': 'a"b"\\'c\\''}` + QUOTES],
  ["two quoted parts within a word", `A=a'b'c'd'`, `{'A': "a'b'c'd'"}` + QUOTES],
  ["text between both quotes", `A="a"b'c'`, "{'A': 'abc'}" + QUOTES],
  ["both quotes in a default", `A=\${NO:-"b"'c'}`, `{'A': '"b"\\'c\\''}` + QUOTES],
  ["a quoted default", 'A=${NO:-"b"}', `{'A': '"b"'}` + QUOTES],
  ["JSON without outer quotes", 'A={"a":"b"}', `{'A': '{"a":"b"}'}`],
  ["a stray quote", "A='a's'\nB='b'", "data 1:7: invalid env file: there is more text after the closing quote"],
  ["defaults that assign", "A=${X:=1}${X}${BLANK=2}", "{'X': '1', 'A': '11'}"],
  ["a line that only assigns", ': "${X:=a b}"', "{'X': 'a b'}"],
  ["export without a value", "A=1\nexport A HOME NO # c", "{'A': '1', 'HOME': '/home/u'}"],
  ["bare names", "HOME\nNO", "{'HOME': '/home/u'}"],
]);

Deno.test("env: whatever is quoted for a shell reads back", async () => {
  const reader = await loadReader("env");
  await fc.assert(
    fc.property(soup([..."a'\"\\ #$\n{}"]), (A) => {
      const text = `A='${A.replaceAll("'", `'"'"'`)}'\nB='b'`;
      assert.deepEqual(reader({ name: "d", text }, {}), { A, B: "b" });
    }),
    RUNS,
  );
});

const NEVER_TEMPLATES: [FormatName, string, string][] = [
  [
    "yaml",
    "a: &a x\nb: !unsafe {c: [*a, 1], d: y}\ne: !unsafe 2",
    "{'a': 'x', 'b': {'c': [..., 1], 'd': ...}, 'e': ...}",
  ],
  ["env", "A=${HOME}\nB=x${A}\nHOME\nC=${HOME:+y}${NO:-z}", "{'A': ..., 'B': ..., 'HOME': ..., 'C': 'yz'}"],
];
for (const [format, text, expected] of NEVER_TEMPLATES) {
  Deno.test(`${format}: text that must not be a template has a stand-in`, async () => {
    const data = (await loadReader(format, text))({ name: "d", text }, { env, whenUsed })!;
    const shown = outcome(() => mapLeaves(data, (leaf) => leaf instanceof Deferred ? "..." : leaf));
    assert.equal(shown.replaceAll("'...'", "..."), expected);
  });
}

Deno.test("one file's warnings stop after twenty", async () => {
  const lines = (await read("yaml", "- 1.10\n".repeat(50), {})).split("\n");
  assert.deepEqual(lines.slice(20), [
    "20: the number does not print as it is written",
    '51: more values in "d" are in doubt',
  ]);
});

Deno.test("checking YAML accepts any tag", () => {
  assert.equal(outcome(() => checkYaml({ name: "d", text: "!Ref a: !If [b]" }, {})), "empty");
});

Deno.test("parseData takes iniComments", () => {
  assert.deepEqual(parseData("a = 1 ; x", "ini", { iniComments: true }), { a: "1" });
});

const NAMES = {
  "my.cnf": "ini",
  "a/web.service": "ini",
  "php.ini-production": "ini",
  ".env-prod": "env",
  "app.env.example": "env",
  "app.env.j2": undefined,
  ".envrc": undefined,
};
for (const [name, format] of Object.entries(NAMES)) {
  Deno.test(`the likely format of ${name}`, () => assert.equal(likelyFormatOfPath(name), format));
}
