import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { GROUPS } from "../../src/builtins/groups.ts";
import { lazyLibrary } from "../../src/builtins/library.ts";
import { fails, prints } from "./ansible_tables.ts";

prints("Ansible: truth", [
  [`[none, 1.0, 2, "y", "oN", []] | map("bool") | list`, "[None, True, False, False, True, False]"],
  [`none | ternary(1, 2), none | ternary(1, 2, 3)`, "(2, 3)"],
]);

prints("Ansible: text", [
  [`none | quote, 5 | quote`, "(\"''\", '5')"],
  [String.raw`"a\n\nb" | comment("cblock")`, "/*\n *\n * a\n *\n * b\n *\n */"],
  [`"a" | comment(decoration="; ", prefix="", postfix="--", postfix_count=2)`, "; a\n--\n--"],
  [`" a  b " | split`, "['a', 'b']"],
]);

prints("Ansible: Base64 and hashes", [
  [`"dir" | b64encode("utf-16-le"), "ZABpAHIA" | b64decode("utf-16-le")`, "('ZABpAHIA', 'dir')"],
  [`"//4AgA==" | b64decode | b64encode`, "//4AgA=="],
  [String.raw`"YW\nJj" | b64decode`, "abc"],
  [
    `5 | md5, "é" | hash("SHA224")`,
    "('e4da3b7fbbce2345d7772b0674a318d5', '33dd9448e5538d16ddc6df32dd7f16240cac6cb5238c1c22cb33ae66')",
  ],
  [`"a" | to_uuid("6ba7b810-9dad-11d1-80b4-00c04fd430c8")`, "4f3f2898-69e3-5a0d-820a-c4e87987dbce"],
]);

prints("Ansible: dicts", [
  [`[{"a": 1}, {"b": 2}] | combine({"a": 3}), [] | combine`, "({'a': 3, 'b': 2}, {})"],
  [
    `{"a": {"x": [1, 2]} } | combine({"a": {"x": [1]} }, recursive=true, list_merge="append_rp")`,
    "{'a': {'x': [2, 1]}}",
  ],
  [`{"a": [1]} | combine({"a": [1]}, list_merge="append")`, "{'a': [1]}"],
  [`[{"a": {"b": [1]} }, {}] | subelements("a.b", skip_missing=true)`, "[({'a': {'b': [1]}}, 1)]"],
  [`"a" | extract({"a": [{"b": 5}]}, [0, "b"])`, "5"],
]);

prints("Ansible: lists and sets", [
  [`[1, ["None", (2, [3])], none] | flatten(levels=2), [none] | flatten(skip_nulls=false)`, "([1, 2, [3]], [None])"],
  [`[1, 1.0, {"a": 1}, "A"] | union([true, {"a": 1.0}, "a"])`, "[1, {'a': 1}, 'A', 'a']"],
  [`[[1], [2], [1]] | intersect([[1]])`, "[[1]]"],
  [`[0, 1] | product(repeat=2) | list`, "[(0, 0), (0, 1), (1, 0), (1, 1)]"],
  [
    `[1, 2, 3] | permutations(2) | list, [1] | combinations(0) | list, [1] | combinations(2) | list`,
    "([(1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2)], [()], [])",
  ],
  [`[none] | zip_longest([1, 2], fillvalue=0) | list`, "[(None, 1), (0, 2)]"],
]);

prints("Ansible: paths and URLs", [
  [`["/", "a/", "//a", "a//b"] | map("dirname") | list`, "['/', 'a', '//', 'a']"],
  [
    `[".rc", "a.b/c", "..a.b", "a."] | map("splitext") | list`,
    "[('.rc', ''), ('a.b/c', ''), ('..a', '.b'), ('a', '.')]",
  ],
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

prints("Ansible: numbers", [
  [
    `1152 | human_readable, 5 | human_readable(true), 2048 | human_readable(unit="m"), 2048 | human_readable(unit="")`,
    "('1.12 KB', '5.00 bits', '0.00 MB', '2048.00 Bytes')",
  ],
  [`"2.5" | human_to_bytes, 2 | human_to_bytes("M"), "1 Kb" | human_to_bytes(isbits=true)`, "(2, 2097152, 1024)"],
]);

prints("Ansible: versions", [
  [
    `"1.0" is version("1.0.0", "<"), "1.0" is version("1.0.0", strict=true), 7.10 is version(7.9, "lt")`,
    "(True, True, True)",
  ],
  [`"1.0.0-rc.2" is version("1.0.0-rc.10", "<", version_type="semver")`, "True"],
  [`"1.0.dev1" is version("1.0a1", "<", version_type="pep440")`, "True"],
]);

prints("Ansible: time", [
  [
    `"%a %b %e %-d %j %I%p %U %W %G-W%V %^B %z %%" | strftime(1609459200, utc=true)`,
    "Fri Jan  1 1 001 12AM 00 00 2020-W53 JANUARY +0000 %",
  ],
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

prints("Ansible: full names", [
  [`"a b" | ansible.builtin.quote, "ab" is ansible.builtin.match("a")`, `("'a b'", True)`],
  [`["v1"] | map("ansible.builtin.regex_replace", "^v") | list`, "['1']"],
]);

Deno.test("Ansible: a full name loads its group, and is not taken by a filter of the caller's", async () => {
  const library = lazyLibrary(GROUPS);
  assert(library.has("filter", "ansible.builtin.quote"));
  await library.load(["filter:ansible.builtin.quote"]);
  assert.equal(library.find("filter", "ansible.builtin.quote").name, "quote");
  assert.equal(render("{{ 1 | quote }} {{ 1 | ansible.builtin.quote }}", {}, { filters: { quote: () => 2 } }), "2 1");
});

prints("Ansible: unique gives a list, of any items", [
  [`["a", "A"] | unique | length, (["a"] | unique) + [1], [] | unique | ternary(1, 2)`, "(1, ['a', 1], 2)"],
  [`[{"a": 1, "b": 2}, {"b": 2, "a": 1.0}, {"a": 2}] | unique`, "[{'a': 1, 'b': 2}, {'a': 2}]"],
  [`[[1], [1], "a", "A"] | unique`, "[[1], 'a', 'A']"],
  [`[[[1] * 20000] * 20000] | unique | length`, "1"],
]);

prints("Ansible: a seed gives Python's choices", [
  [`10 | random(seed="a"), ["a", "b", "c"] | random(seed=3), "abc" | shuffle(seed=1)`, "(4, 'a', ['b', 'c', 'a'])"],
  [
    `(2 ** 70) | random(seed=-(2 ** 40)), 0 | random(9, -2, "é"), (range(999) | shuffle("x"))[:3]`,
    "(118550848839724526584, 3, [774, 865, 21])",
  ],
  [`1 | random, [1] | shuffle`, "(0, [1])"],
]);

prints("Ansible: results of tasks, and URIs", [
  [`{} is failed, {"failed": "x"} is success, {"rc": 1} is failed, {} is skipped`, "(False, False, False, False)"],
  [
    `{"results": [{}, {"changed": 1}]} is changed, {"changed": false, "results": [{"changed": 1}]} is changed`,
    "(True, False)",
  ],
  [`{} is finished, {"finished": 0} is finished`, "(True, False)"],
  [`"a" is uri, "a:b" is uri(["c"]), "a:b" is urn, "http://[" is uri`, "(True, False, False, False)"],
]);

prints("Ansible: Base64 and bytes know the same encodings", [
  [
    `"€ÿ✓".encode("cp1252", "replace"), "gA==" | b64decode("cp1252"), "€".encode("cp1252").decode("cp1252")`,
    String.raw`(b'\x80\xff?', '€', '€')`,
  ],
  [
    `"ÿþa" | b64encode("latin1") | b64decode("latin1"), "é".encode().decode("ascii", "backslashreplace")`,
    String.raw`('ÿþa', '\\xc3\\xa9')`,
  ],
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
