// The expected output is what Jinja2 3.1.6 prints.
import { fails, gives, prints, renders } from "../support/expressions.ts";

gives("split and strip know Python's white space", [
  [String.raw`"\x1c a\x85b\ufeff ".split()`, "['a', 'b\\ufeff']"],
  [`" a b c ".split(none, 1)`, "['a', 'b c ']"],
  [`" a b c ".rsplit(none, 1)`, "[' a b', 'c']"],
  [`"aaa".rsplit("aa")`, "['a', '']"],
  [`"".split(",")`, "['']"],
  [`"😀a😁".strip("😁😀")`, "'a'"],
]);

prints("split and strip know Python's white space", [
  [String.raw`"a\r\nb\x0bc\u2028".splitlines(true)`, "['a\\r\\n', 'b\\x0b', 'c\\u2028']"],
]);

fails("split and strip know Python's white space", [
  [`"a".split("")`, "the separator cannot be empty"],
  [`",".join([1])`, "str.join needs items of type str, not int"],
]);

gives("searching counts code points", [
  [`"😀ab".find("b")`, "2"],
  [`"😀ab".rfind("a", -2)`, "1"],
  [`"ab".find("", 3)`, "-1"],
  [`"😀a".count("")`, "3"],
  [`"abc".startswith("b", 1)`, "True"],
  [`"abc".endswith(("x", "b"), 0, -1)`, "True"],
  [`"a".partition(":")`, "('a', '', '')"],
  [`"a".rpartition(":")`, "('', '', 'a')"],
  [`"ab".removesuffix("")`, "'ab'"],
]);

fails("searching counts code points", [
  [`"a".index("b")`, "the text was not found"],
  [`"a".startswith(["a"])`, "the text to look for must be a str, not list"],
]);

gives("letter case beyond ASCII", [
  [`"ßa ǆb ΑΣ it's".title()`, `"Ssa ǅb Ας It'S"`],
  [`"ᾳ".capitalize()`, "'ᾼ'"],
  [`"aΣ".swapcase()`, "'Aς'"],
  [`"ẞı".casefold()`, "'ssı'"],
  [`"²".isdigit()`, "True"],
  [`"²".isdecimal()`, "False"],
  [`"三".isnumeric()`, "True"],
  [`"".isalpha()`, "False"],
  [`"A1 B".istitle()`, "True"],
]);

gives("padding and translating", [
  [`"+1".zfill(4)`, "'+001'"],
  [String.raw`"a\tb\n😀\tc".expandtabs(3)`, "'a  b\\n😀  c'"],
  [`"a".rjust(3, "😀")`, "'😀😀a'"],
  [`"abc".translate({97: "xy", 98: none})`, "'xyc'"],
]);

fails("padding and translating", [
  [`"a".ljust(3, "ab")`, `"fillchar" must be exactly one character`],
  [`"a".zfill(10 ** 9)`, "the string is larger than the limit of 256 MiB"],
  [String.raw`"\t".expandtabs(10 ** 9)`, "the string is larger than the limit of 256 MiB"],
]);

gives("methods of safe text", [
  [`("a b" | safe).split()`, "[Markup('a'), Markup('b')]"],
  [`("," | safe).join(["<", 1])`, "Markup('&lt;,1')"],
  [`("a" | safe).replace("a", "<")`, "Markup('&lt;')"],
  [`("{}{}" | safe).format("<", "<" | safe)`, "Markup('&lt;<')"],
]);

gives("bytes", [
  [`"é'".encode()`, String.raw`b"\xc3\xa9'"`],
  [`"é€".encode("latin-1", "xmlcharrefreplace")`, "b'\\xe9&#8364;'"],
  [`"é".encode("utf-16").hex()`, "'fffee900'"],
  [`"é".encode().decode("ascii", "replace")`, "'��'"],
  [`"é".encode() | length`, "2"],
]);

fails("bytes", [
  [`"é".encode("ascii")`, "the value does not fit the encoding ascii"],
  [`"é".encode("latin-1").decode()`, "the value does not fit the encoding utf-8"],
]);

renders("lists change in place", [
  [
    "{% set l = [3, 1] %}{{ l.extend(l) }}{{ l.insert(-1, 2) }}{{ l.pop(0) }}{{ l.remove(1.0) }}{{ l.sort(reverse=true) }}{{ l }}{{ l.index(1, -1) }}",
    "NoneNone3NoneNone[3, 2, 1]2",
  ],
]);

fails("lists change in place", [
  ["[].pop()", "cannot pop from an empty list"],
  ["[1].remove(2)", "the item was not found"],
]);

renders("dicts take 1, 1.0 and true for one key", [
  [
    `{% set d = {1: none} %}{{ d.get(1.0, 5) }}{{ d.setdefault(true, 6) }}{{ d.update([(1.0, 7)], a=8) }}{{ d }}{{ d.pop("b", none) }}`,
    "NoneNoneNone{1: 7, 'a': 8}None",
  ],
  [
    `{% set d = {} %}{% set keys = d.keys() %}{% do d.update({"__proto__": 1, "2": 2, "1": 3}) %}{{ keys }}`,
    "dict_keys(['__proto__', '2', '1'])",
  ],
]);

fails("dicts take 1, 1.0 and true for one key", [
  [`{}.pop("a")`, "the key to pop is not in the dict"],
  ["{}.get([])", "a list cannot be a key: it is unhashable"],
]);

gives("numbers", [
  ["(0).bit_length()", "0"],
  ["(-2 ** 70).bit_length()", "71"],
  ["true.bit_count()", "1"],
  ["(0.1).as_integer_ratio()", "(3602879701896397, 36028797018963968)"],
  ["(5e-324).hex()", "'0x0.0000000000001p-1022'"],
  ["(1e300).is_integer()", "True"],
]);
