import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { GROUPS } from "../../src/builtins/groups.ts";
import { lazyLibrary } from "../../src/builtins/library.ts";
import { fails, gives, prints } from "../support/expressions.ts";

gives("Ansible: truth", [
  ["none | bool", "None"],
  ["1.0 | bool", "True"],
  ["2 | bool", "False"],
  [`"y" | bool`, "False"],
  [`"oN" | bool`, "True"],
  ["[] | bool", "False"],
  ["none | ternary(1, 2)", "2"],
  ["none | ternary(1, 2, 3)", "3"],
]);

gives("Ansible: text", [
  ["none | quote", `"''"`],
  ["5 | quote", "'5'"],
]);

prints("Ansible: text", [
  [String.raw`"a\n\nb" | comment("cblock")`, "/*\n *\n * a\n *\n * b\n *\n */"],
  [`"a" | comment(decoration="; ", prefix="", postfix="--", postfix_count=2)`, "; a\n--\n--"],
  [`" a  b " | split`, "['a', 'b']"],
]);

gives("Ansible: Base64 and hashes", [
  [`"dir" | b64encode("utf-16-le")`, "'ZABpAHIA'"],
  [`"ZABpAHIA" | b64decode("utf-16-le")`, "'dir'"],
  ["5 | md5", "'e4da3b7fbbce2345d7772b0674a318d5'"],
  [`"é" | hash("SHA224")`, "'33dd9448e5538d16ddc6df32dd7f16240cac6cb5238c1c22cb33ae66'"],
]);

prints("Ansible: Base64 and hashes", [
  [`"//4AgA==" | b64decode | b64encode`, "//4AgA=="],
  [String.raw`"YW\nJj" | b64decode`, "abc"],
  [`"a" | to_uuid("6ba7b810-9dad-11d1-80b4-00c04fd430c8")`, "4f3f2898-69e3-5a0d-820a-c4e87987dbce"],
]);

gives("Ansible: dicts", [
  [`[{"a": 1}, {"b": 2}] | combine({"a": 3})`, "{'a': 3, 'b': 2}"],
  ["[] | combine", "{}"],
]);

prints("Ansible: dicts", [
  [
    `{"a": {"x": [1, 2]} } | combine({"a": {"x": [1]} }, recursive=true, list_merge="append_rp")`,
    "{'a': {'x': [2, 1]}}",
  ],
  [`{"a": [1]} | combine({"a": [1]}, list_merge="append")`, "{'a': [1]}"],
  [`[{"a": {"b": [1]} }, {}] | subelements("a.b", skip_missing=true)`, "[({'a': {'b': [1]}}, 1)]"],
  [`"a" | extract({"a": [{"b": 5}]}, [0, "b"])`, "5"],
]);

gives("Ansible: lists and sets", [
  [`[1, ["None", (2, [3])], none] | flatten(levels=2)`, "[1, 2, [3]]"],
  ["[none] | flatten(skip_nulls=false)", "[None]"],
  ["[1, 2, 3] | permutations(2) | list", "[(1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2)]"],
  ["[1] | combinations(0) | list", "[()]"],
  ["[1] | combinations(2) | list", "[]"],
]);

prints("Ansible: lists and sets", [
  [`[1, 1.0, {"a": 1}, "A"] | union([true, {"a": 1.0}, "a"])`, "[1, {'a': 1}, 'A', 'a']"],
  [`[[1], [2], [1]] | intersect([[1]])`, "[[1]]"],
  [`[0, 1] | product(repeat=2) | list`, "[(0, 0), (0, 1), (1, 0), (1, 1)]"],
  [`[none] | zip_longest([1, 2], fillvalue=0) | list`, "[(None, 1), (0, 2)]"],
]);

gives("Ansible: paths and URLs", [
  [`"/" | dirname`, "'/'"],
  [`"a/" | dirname`, "'a'"],
  [`"//a" | dirname`, "'//'"],
  [`"a//b" | dirname`, "'a'"],
  [`".rc" | splitext`, "('.rc', '')"],
  [`"a.b/c" | splitext`, "('a.b/c', '')"],
  [`"..a.b" | splitext`, "('..a', '.b')"],
  [`"a." | splitext`, "('a', '.')"],
]);

prints("Ansible: paths and URLs", [
  [`["a", "/b", "", "c"] | path_join`, "/b/c"],
  [`"//host/share/a" | win_splitdrive`, "('//host/share', '/a')"],
  [
    `"HTTP://u:p@[::1]:80/a?b#c" | urlsplit`,
    "{'fragment': 'c', 'hostname': '::1', 'netloc': 'u:p@[::1]:80', 'password': 'p', 'path': '/a', 'port': 80, 'query': 'b', 'scheme': 'http', 'username': 'u'}",
  ],
  [
    `"a/b:c" | urlsplit`,
    "{'fragment': '', 'hostname': None, 'netloc': '', 'password': None, 'path': 'a/b:c', 'port': None, 'query': '', 'scheme': '', 'username': None}",
  ],
]);

gives("Ansible: numbers", [
  ["1152 | human_readable", "'1.12 KB'"],
  ["5 | human_readable(true)", "'5.00 bits'"],
  [`2048 | human_readable(unit="m")`, "'0.00 MB'"],
  [`2048 | human_readable(unit="")`, "'2048.00 Bytes'"],
  [`"2.5" | human_to_bytes`, "2"],
  [`2 | human_to_bytes("M")`, "2097152"],
  [`"1 Kb" | human_to_bytes(isbits=true)`, "1024"],
]);

gives("Ansible: versions", [
  [`"1.0" is version("1.0.0", "<")`, "True"],
  [`"1.0" is version("1.0.0", strict=true)`, "True"],
  [`7.10 is version(7.9, "lt")`, "True"],
]);

prints("Ansible: versions", [
  [`"1.0.0-rc.2" is version("1.0.0-rc.10", "<", version_type="semver")`, "True"],
  [`"1.0.dev1" is version("1.0a1", "<", version_type="pep440")`, "True"],
]);

prints("Ansible: time", [
  [`"%a" | strftime(1609459200, utc=true)`, "Fri"],
  [`"%b" | strftime(1609459200, utc=true)`, "Jan"],
  [`"%e" | strftime(1609459200, utc=true)`, " 1"],
  [`"%-d" | strftime(1609459200, utc=true)`, "1"],
  [`"%j" | strftime(1609459200, utc=true)`, "001"],
  [`"%I%p" | strftime(1609459200, utc=true)`, "12AM"],
  [`"%U" | strftime(1609459200, utc=true)`, "00"],
  [`"%W" | strftime(1609459200, utc=true)`, "00"],
  [`"%G-W%V" | strftime(1609459200, utc=true)`, "2020-W53"],
  [`"%^B" | strftime(1609459200, utc=true)`, "JANUARY"],
  [`"%z" | strftime(1609459200, utc=true)`, "+0000"],
  [`"%%" | strftime(1609459200, utc=true)`, "%"],
]);

fails("Ansible: bad input", [
  ['nope | mandatory("set it")', "set it"],
  ["nope | bool", '"nope" is undefined'],
  ["{} | combine(nope)", '"nope" is undefined'],
  ["{} | combine(1)", 'each part of "combine" must be a dict, not int'],
  ['"YQ" | b64decode', "the text is not Base64: it is cut short, or lacks its padding"],
  ['"1,5 GB" | human_to_bytes', '"human_to_bytes" needs a number and an optional unit, such as "1.5 GB"'],
  ['"http://a:b" | urlsplit', "the port of the URL is not a number from 0 to 65535"],
  ['"http://a[::1]" | urlsplit', "the URL has a bracket that does not enclose its host"],
  ['"1.a" is version("1.2")', "the versions cannot be compared: one has a number where the other has text"],
  ['"/a" | relpath', "the result would depend on the working folder"],
  ["range(20) | permutations", "the list is longer than the limit of 10 million items"],
  ["range(1000) | product(repeat=9)", "the list is longer than the limit of 10 million items"],
]);

gives("Ansible: full names", [
  [`"a b" | ansible.builtin.quote`, `"'a b'"`],
  [`"ab" is ansible.builtin.match("a")`, "True"],
]);

prints("Ansible: full names", [
  [`["v1"] | map("ansible.builtin.regex_replace", "^v") | list`, "['1']"],
]);

Deno.test("Ansible: a full name loads its group, and is not taken by a filter of the caller's", async () => {
  const library = lazyLibrary(GROUPS);
  assert(library.has("filter", "ansible.builtin.quote"));
  await library.load(["filter:ansible.builtin.quote"]);
  assert.equal(library.find("filter", "ansible.builtin.quote").name, "quote");
  assert.equal(render("{{ 1 | quote }} {{ 1 | ansible.builtin.quote }}", {}, { filters: { quote: () => 2 } }), "2 1");
});

gives("Ansible: unique gives a list, of any items", [
  [`["a", "A"] | unique | length`, "1"],
  [`(["a"] | unique) + [1]`, "['a', 1]"],
  ["[] | unique | ternary(1, 2)", "2"],
]);

prints("Ansible: unique gives a list, of any items", [
  [`[{"a": 1, "b": 2}, {"b": 2, "a": 1.0}, {"a": 2}] | unique`, "[{'a': 1, 'b': 2}, {'a': 2}]"],
  [`[[1], [1], "a", "A"] | unique`, "[[1], 'a', 'A']"],
  [`[[[1] * 20000] * 20000] | unique | length`, "1"],
]);

gives("Ansible: a seed gives Python's choices", [
  [`10 | random(seed="a")`, "4"],
  [`["a", "b", "c"] | random(seed=3)`, "'a'"],
  [`"abc" | shuffle(seed=1)`, "['b', 'c', 'a']"],
  ["(2 ** 70) | random(seed=-(2 ** 40))", "118550848839724526584"],
  [`0 | random(9, -2, "é")`, "3"],
  [`(range(999) | shuffle("x"))[:3]`, "[774, 865, 21]"],
  ["1 | random", "0"],
  ["[1] | shuffle", "[1]"],
]);

gives("Ansible: results of tasks, and URIs", [
  ["{} is failed", "False"],
  [`{"failed": "x"} is success`, "False"],
  [`{"rc": 1} is failed`, "False"],
  ["{} is skipped", "False"],
  [`{"results": [{}, {"changed": 1}]} is changed`, "True"],
  [`{"changed": false, "results": [{"changed": 1}]} is changed`, "False"],
  ["{} is finished", "True"],
  [`{"finished": 0} is finished`, "False"],
  [`"a" is uri`, "True"],
  [`"a:b" is uri(["c"])`, "False"],
  [`"a:b" is urn`, "False"],
  [`"http://[" is uri`, "False"],
]);

gives("Ansible: Base64 and bytes know the same encodings", [
  [`"€ÿ✓".encode("cp1252", "replace")`, "b'\\x80\\xff?'"],
  [`"gA==" | b64decode("cp1252")`, "'€'"],
  [`"€".encode("cp1252").decode("cp1252")`, "'€'"],
  [`"ÿþa" | b64encode("latin1") | b64decode("latin1")`, "'ÿþa'"],
  [`"é".encode().decode("ascii", "backslashreplace")`, "'\\\\xc3\\\\xa9'"],
]);

fails("Ansible: more bad input", [
  ["0 | random", "there is no number to choose: the range is empty"],
  ["[1] | random(start=1)", '"start" and "step" are only for an int'],
  ["9 | random(seed=1.5)", '"seed" must be a str or an int, not float'],
  ["9 | random(seed=nope)", '"nope" is undefined'],
  ["1 is failed", 'the subject of "failed" must be a dict, not int'],
  ['"a" | b64encode("hunter2")', "the encoding is not known"],
]);

Deno.test("Ansible: combine copes with dicts that stand in many places", () => {
  const tower = (leaf) => Array(40).fill().reduce((inner) => ({ a: inner, b: inner }), leaf);
  const data = { low: tower({ x: 1 }), high: tower({ x: 2 }) };
  assert.equal(render(`{{ (low | combine(high, recursive=true))${".b.a".repeat(20)} }}`, data), "{'x': 2}");
});
