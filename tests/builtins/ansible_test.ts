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
