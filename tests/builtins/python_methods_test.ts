// The expected output is what Jinja2 3.1.6 prints.
import { fails, prints } from "../value/expect.ts";

Deno.test("split and strip know Python's white space", () => {
  prints(
    `{{ ["\\x1c a\\x85b\\ufeff ".split(), " a b c ".split(none, 1), " a b c ".rsplit(none, 1), "aaa".rsplit("aa"), "".split(","), "😀a😁".strip("😁😀")] }}`,
    "[['a', 'b\\ufeff'], ['a', 'b c '], [' a b', 'c'], ['a', ''], [''], 'a']",
  );
  prints(`{{ "a\\r\\nb\\x0bc\\u2028".splitlines(true) }}`, "['a\\r\\n', 'b\\x0b', 'c\\u2028']");
  fails(`{{ "a".split("") }}`, "the separator cannot be empty");
  fails(`{{ ",".join([1]) }}`, "str.join needs items of type str, not int");
});

Deno.test("searching counts code points", () => {
  prints(
    `{{ ["😀ab".find("b"), "😀ab".rfind("a", -2), "ab".find("", 3), "😀a".count(""), "abc".startswith("b", 1), "abc".endswith(("x", "b"), 0, -1)] }}`,
    "[2, 1, -1, 3, True, True]",
  );
  prints(
    `{{ ["a".partition(":"), "a".rpartition(":"), "ab".removesuffix("")] }}`,
    "[('a', '', ''), ('', '', 'a'), 'ab']",
  );
  fails(`{{ "a".index("b") }}`, "the text was not found");
  fails(`{{ "a".startswith(["a"]) }}`, "the text to look for must be a str, not list");
});

Deno.test("letter case beyond ASCII", () => {
  prints(
    `{{ ["ßa ǆb ΑΣ it's".title(), "ᾳ".capitalize(), "aΣ".swapcase(), "ẞı".casefold(), "²".isdigit(), "²".isdecimal(), "三".isnumeric(), "".isalpha(), "A1 B".istitle()] }}`,
    `["Ssa ǅb Ας It'S", 'ᾼ', 'Aς', 'ssı', True, False, True, False, True]`,
  );
});

Deno.test("padding and translating", () => {
  prints(
    `{{ ["+1".zfill(4), "a\\tb\\n😀\\tc".expandtabs(3), "a".rjust(3, "😀"), "abc".translate({97: "xy", 98: none})] }}`,
    "['+001', 'a  b\\n😀  c', '😀😀a', 'xyc']",
  );
  fails(`{{ "a".ljust(3, "ab") }}`, `"fillchar" must be exactly one character`);
  fails(`{{ "a".zfill(10 ** 9) }}`, "the string is larger than the limit of 256 MiB");
  fails(`{{ "\\t".expandtabs(10 ** 9) }}`, "the string is larger than the limit of 256 MiB");
});

Deno.test("methods of safe text", () => {
  prints(
    `{{ [("a b" | safe).split(), ("," | safe).join(["<", 1]), ("a" | safe).replace("a", "<"), ("{}{}" | safe).format("<", "<" | safe)] }}`,
    "[[Markup('a'), Markup('b')], Markup('&lt;,1'), Markup('&lt;'), Markup('&lt;<')]",
  );
});

Deno.test("bytes", () => {
  prints(
    `{{ ["é'".encode(), "é€".encode("latin-1", "xmlcharrefreplace"), "é".encode("utf-16").hex(), "é".encode().decode("ascii", "replace"), "é".encode() | length] }}`,
    `[b"\\xc3\\xa9'", b'\\xe9&#8364;', 'fffee900', '��', 2]`,
  );
  fails(`{{ "é".encode("ascii") }}`, "the value does not fit the encoding ascii");
  fails(`{{ "é".encode("latin-1").decode() }}`, "the value does not fit the encoding utf-8");
});

Deno.test("lists change in place", () => {
  prints(
    "{% set l = [3, 1] %}{{ l.extend(l) }}{{ l.insert(-1, 2) }}{{ l.pop(0) }}{{ l.remove(1.0) }}{{ l.sort(reverse=true) }}{{ l }}{{ l.index(1, -1) }}",
    "NoneNone3NoneNone[3, 2, 1]2",
  );
  fails("{{ [].pop() }}", "cannot pop from an empty list");
  fails("{{ [1].remove(2) }}", "the item was not found");
});

Deno.test("dicts take 1, 1.0 and true for one key", () => {
  prints(
    `{% set d = {1: none} %}{{ d.get(1.0, 5) }}{{ d.setdefault(true, 6) }}{{ d.update([(1.0, 7)], a=8) }}{{ d }}{{ d.pop("b", none) }}`,
    "NoneNoneNone{1: 7, 'a': 8}None",
  );
  prints(
    `{% set d = {} %}{% set keys = d.keys() %}{% do d.update({"__proto__": 1, "2": 2, "1": 3}) %}{{ keys }}`,
    "dict_keys(['__proto__', '2', '1'])",
  );
  fails(`{{ {}.pop("a") }}`, "the key to pop is not in the dict");
  fails("{{ {}.get([]) }}", "a list cannot be a key: it is unhashable");
});

Deno.test("numbers", () => {
  prints(
    "{{ [(0).bit_length(), (-2 ** 70).bit_length(), true.bit_count(), (0.1).as_integer_ratio(), (5e-324).hex(), (1e300).is_integer()] }}",
    "[0, 71, 1, (3602879701896397, 36028797018963968), '0x0.0000000000001p-1022', True]",
  );
});
