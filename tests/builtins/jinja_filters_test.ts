// The expected output is what Jinja2 3.1.6 prints.
import { fails, prints } from "../value/expect.ts";

Deno.test("default looks at truth only when asked to", () => {
  prints(`{{ [nope | default(1), none | default(1), 0 | default(1, true), nope.a.b | d("x")] }}`, "[1, None, 1, 'x']");
});

Deno.test("replace counts from the left and takes any value", () => {
  prints(`{{ "aaa" | replace("a", "$&", 2) }}`, "$&$&a");
  prints(`{{ "a😀" | replace("", "-") }}`, "-a-😀-");
  prints("{{ 1001 | replace(0, none) }}", "1NoneNone1");
});

Deno.test("join reads attributes and prints as Python does", () => {
  prints(`{{ [1.0, none, true, [1]] | join("|") }}`, "1.0|None|True|[1]");
  prints(`{{ [{"a": [7]}, {"a": [8]}] | join(",", attribute="a.0") }}`, "7,8");
});

Deno.test("first and last", () => {
  prints(
    `{{ ["😀b" | first, "a😀" | last, {"a": 1, "b": 2} | last, range(3) | last, [none] | last, [] | first is defined] }}`,
    "['😀', '😀', 'b', 2, None, False]",
  );
  fails("{{ [1] | select | last }}", "a value of type generator has no last item");
  fails("{{ 5 | first }}", "cannot loop over a value of type int");
});

Deno.test("int reads what Python reads", () => {
  prints(
    `{{ [" 1_000 " | int, "1__0" | int, "-0" | int, "4.9e1" | int, "٤٢" | int, "inf" | int(7), none | int, -2.9 | int] }}`,
    "[1000, 0, 0, 49, 42, 7, 0, -2]",
  );
  prints(
    `{{ ["0x_fF" | int(base=16), "0b11" | int(base=0), "010" | int(base=0), "z" | int(base=36), "0b1" | int(base=16)] }}`,
    "[255, 3, 10, 35, 177]",
  );
  prints(
    `{{ ["123456789012345678901234567890" | int, 1e22 | int] }}`,
    "[123456789012345678901234567890, 10000000000000000000000]",
  );
  fails("{{ nope | int }}", `"nope" is undefined`);
});

Deno.test("float reads what Python reads", () => {
  prints(
    `{{ [".5" | float, "5." | float, "1_0.0" | float, "0x10" | float, "" | float(none), "-Infinity" | float, true | float] }}`,
    "[0.5, 5.0, 10.0, 0.0, None, -inf, 1.0]",
  );
});

Deno.test("round goes to even on the exact binary value", () => {
  prints(
    "{{ [0.5 | round, 1.5 | round, 2.675 | round(2), 0.125 | round(2), -0.4 | round, 1250.0 | round(-2), 2.5 | round(none)] }}",
    "[0.0, 2.0, 2.67, 0.12, -0.0, 1200.0, 2]",
  );
  prints(
    `{{ [25 | round(-1), 35 | round(-1), -25 | round(-1), 7 | round, 7 | round(0, "ceil"), -0.2 | round(0, "ceil"), 1.19 | round(1, "floor")] }}`,
    "[20, 40, -20, 7, 7.0, 0.0, 1.1]",
  );
  fails(`{{ "1.5" | round }}`, `filter "round" needs a number, not str`);
  fails(`{{ 1.5 | round(0, "up") }}`, `"method" must be one of: common, ceil, floor`);
});

Deno.test("filesizeformat", () => {
  prints(
    `{{ [1 | filesizeformat, 999 | filesizeformat, "1250" | filesizeformat, 1048576 | filesizeformat(true), 1e30 | filesizeformat] }}`,
    "['1 Byte', '999 Bytes', '1.2 kB', '1.0 MiB', '1000000.0 YB']",
  );
});

Deno.test("sort is stable, ignores case and orders by code point", () => {
  prints(`{{ ["b", "A", "a", "B"] | sort(reverse=true) }}`, "['b', 'B', 'A', 'a']");
  prints(
    `{{ ["😀", "\\uffff", "a"] | sort | map("length") | list ~ (["😀", "\\uffff"] | sort | last) }}`,
    "[1, 1, 1]😀",
  );
  prints(
    `{{ [{"a": 1, "b": 2}, {"a": 1, "b": 1}, {"a": 0, "b": 3}] | sort(attribute="a,b") | join(attribute="b") }}`,
    "312",
  );
  prints("{{ [none, none] | sort }}", "[None, None]");
  fails(`{{ [1, "a"] | sort }}`, "cannot order str and int");
});

Deno.test("groupby, unique, min, max and sum", () => {
  prints(
    `{{ [{"k": "b"}, {"k": "A"}, {}, {"k": "a"}] | groupby("k", default="B") | map(attribute="grouper") | list }}`,
    "['A', 'b']",
  );
  prints(`{{ [1, 1.0, true, "1", (1,), (1.0,)] | unique | list }}`, "[1, '1', (1,)]");
  prints(
    `{{ [["a", "B"] | max, ["a", "B"] | max(true), [1.0, 1] | min, [[1], [2]] | sum(start=[]), [0.1, 0.2] | sum] }}`,
    "['B', 'a', 1.0, [1, 2], 0.30000000000000004]",
  );
  prints(`{{ {"b": 1, "A": 2} | dictsort(by="value", reverse=true) }}`, "[('A', 2), ('b', 1)]");
});

Deno.test("generators are lazy and are used up by one pass", () => {
  prints(`{% set odd = [1, 2, 3, 5] | select("odd") %}{{ odd | first }}{{ odd | list }}{{ odd | list }}`, "1[3, 5][]");
  prints(
    `{{ "yes" if [] | select else "no" }} {{ none | map("upper") | list }} {{ [1, "a"] | map("abs") | first }}`,
    "yes [] 1",
  );
  fails("{{ [1] | select | length }}", "a value of type generator has no length");
  fails("{{ [1] | map | list }}", `filter "map" needs the name of a filter, or attribute="name"`);
});

Deno.test("batch and slice", () => {
  prints(
    `{{ [range(5) | batch(2) | list, range(4) | slice(3, "-") | list, range(2) | slice(2, "-") | list] }}`,
    "[[[0, 1], [2, 3], [4]], [[0, 1], [2, '-'], [3, '-']], [[0, '-'], [1, '-']]]",
  );
});

Deno.test("indent leaves blank lines alone and takes every line end", () => {
  prints(`{{ "a\\n\\nb\\r\\nc\\n" | indent(2) }}`, "a\n\n  b\n  c\n");
  prints(`{{ "a\\n\\nb\\n" | indent("> ", first=true, blank=true) }}`, "> a\n> \n> b\n> ");
  fails("{{ 5 | indent }}", `filter "indent" needs a str, not int`);
});

Deno.test("truncate and center count code points", () => {
  prints(
    `{{ ["😀😀😀😀😀😀" | truncate(4, true, "…", 0), "one two three" | truncate(9), "one two three" | truncate(9, leeway=0), "😀" | center(4), "ab" | center(5)] }}`,
    "['😀😀😀…', 'one two three', 'one...', ' 😀  ', '  ab ']",
  );
  fails(`{{ "abc" | truncate(2) }}`, `"length" must be at least the length of "end"`);
});

Deno.test("title, capitalize and wordcount", () => {
  prints(
    `{{ ["o'neil mc-coy (jr) a_b" | title, "ǆAΣ" | capitalize, "né à 3h_x" | wordcount] }}`,
    `["O'neil Mc-Coy (Jr) A_b", 'ǅaς', 3]`,
  );
});

Deno.test("wordwrap", () => {
  prints(
    `{{ "a well-known long-winded remark--really\\n\\n  kept indent" | wordwrap(12) }}`,
    "a well-known\nlong-winded\nremark--\nreally\n\n  kept\nindent",
  );
  prints(
    `{{ ["abcdefgh ij" | wordwrap(3), "abcdefgh ij" | wordwrap(3, false, "|"), "12-34567" | wordwrap(5), "ab-cd ef" | wordwrap(4, break_on_hyphens=false)] }}`,
    "['abc\\ndef\\ngh\\nij', 'abcdefgh|ij', '12-\\n34567', 'ab-c\\nd ef']",
  );
  fails(`{{ "a" | wordwrap(0) }}`, `"width" must be at least 1`);
});

Deno.test("pprint", () => {
  prints(
    `{{ {"z": range(30) | list, "a": ("word " * 20,), 1: none} | pprint }}`,
    "{1: None,\n 'a': ('word word word word word word word word word word word word word word '\n       'word word word word word word ',),\n 'z': [0,\n       1,\n       2,\n       3,\n       4,\n       5,\n       6,\n       7,\n       8,\n       9,\n       10,\n       11,\n       12,\n       13,\n       14,\n       15,\n       16,\n       17,\n       18,\n       19,\n       20,\n       21,\n       22,\n       23,\n       24,\n       25,\n       26,\n       27,\n       28,\n       29]}",
  );
  prints(
    `{{ ("line one\\n" ~ "word " * 17) | pprint }}`,
    "('line one\\n'\n 'word word word word word word word word word word word word word word word '\n 'word word ')",
  );
});

Deno.test("striptags", () => {
  prints(
    `{{ "<p>a <!-- <b> --> b</p>\\n&copy; &#x41;&#1;&#150; &notit; &nope; 1 < 2" | striptags }}`,
    "a b © A– ¬it; &nope; 1 < 2",
  );
  prints(
    `{{ ["<!<!-- a -->-- > -->b" | striptags, "<!-->a" | striptags, "a<!-- b" | striptags] }}`,
    "['b', 'a', 'a<!-- b']",
  );
});

Deno.test("urlize", () => {
  prints(
    `{{ "(see http://a.io/x_(y)), <me@b.org> www.c.de. tel:1" | urlize(10, true, "_top", extra_schemes=["tel:"]) }}`,
    `(see <a href="http://a.io/x_(y)" rel="nofollow noopener" target="_top">http://a.i...</a>), &lt;<a href="mailto:me@b.org">me@b.org</a>&gt; <a href="https://www.c.de" rel="nofollow noopener" target="_top">www.c.de</a>. <a href="tel:1" rel="nofollow noopener" target="_top">tel:1</a>`,
  );
  fails(`{{ "a" | urlize(extra_schemes=["tel"]) }}`, `each of "extra_schemes" must look like "tel:" or "ftp://"`);
});

Deno.test("urlencode, xmlattr and tojson", () => {
  prints(
    `{{ ["é ~*'/" | urlencode, [("a b", none), "xy"] | urlencode, 1.0 | urlencode] }}`,
    "['%C3%A9%20~%2A%27/', 'a+b=None&x=y', '1.0']",
  );
  prints(`{{ {"a": "<\\"", "b": nope, "c": 0} | xmlattr(false) }}`, `a="&lt;&#34;" c="0"`);
  prints(`{{ {"b": ["é'", 1.0], "a": {} } | tojson(1) }}`, '{\n "a": {},\n "b": [\n  "\\u00e9\\u0027",\n  1.0\n ]\n}');
  fails(`{{ {"a b": 1} | xmlattr }}`, `the name of an attribute cannot hold white space, "/", ">" or "="`);
});

Deno.test("safe text stays safe, and escapes what joins it", () => {
  prints(
    `{{ ["<a>" | safe | upper, "<a>" | safe | title, " <" | safe | trim, "<" | e | e, "<" | e | forceescape, "%s" | safe | format("<")] }}`,
    "[Markup('<A>'), '<A>', Markup('<'), Markup('&lt;'), Markup('&amp;lt;'), Markup('&lt;')]",
  );
  prints(
    `{% autoescape true %}{{ ["<", "<" | safe] | join("&") }} {{ "<a" | replace("a", "<b>" | safe) }} {{ {"a": 1} | xmlattr }}{% endautoescape %}`,
    `&lt;&amp;< &lt;<b>  a="1"`,
  );
  prints(`{{ ["<", "<" | safe] | join("&") }}`, "<&<");
});

Deno.test("tests of type", () => {
  prints(
    `{{ [true is number, true is integer, 1.0 is integer, {} is sequence, {}.keys() is sequence, nope is sequence, 1 is iterable, "".upper is callable] }}`,
    "[True, False, False, True, False, False, False, True]",
  );
  prints(
    `{{ [3.0 is odd, -3 is odd, 1 is sameas true, () is sameas(()), "a1" is lower, "1" is upper, "==" is test, 1 is filter] }}`,
    "[True, True, False, True, True, False, True, False]",
  );
  fails(`{{ "3" is odd }}`, `cannot apply "%" to str and int`);
});

Deno.test("cycler, joiner and dict", () => {
  prints(
    "{% set c = cycler(1, 2) %}{{ c.next() }}{{ c.current }}{{ c.reset() }}{{ c.next() }}{{ c.next() }}{{ c.next() }}",
    "12None121",
  );
  prints(`{% set j = joiner("+") %}{{ j() }}a{{ j() }}b{{ j() }}`, "a+b+");
  prints(`{{ dict({1: 2}, a=dict(["xy"])) }}`, "{1: 2, 'a': {'x': 'y'}}");
  fails(`{{ range("3") }}`, "range needs ints, not str");
  fails("{{ range(1, 2, 0) }}", "the step of a range cannot be zero");
  fails("{{ dict([(1, 2, 3)]) }}", "each item must be a key and a value, not 3 things");
});

Deno.test("counts and widths stop at the limits", () => {
  fails(`{{ "a" | center(10 ** 9) }}`, "the string is larger than the limit of 256 MiB");
  fails(`{{ "a\\nb" | indent(10 ** 9) }}`, "the string is larger than the limit of 256 MiB");
  fails("{{ [1] | batch(10 ** 8, 0) | list }}", "the list is longer than the limit of 10 million items");
  fails("{{ [1] | slice(10 ** 8) | list }}", "the list is longer than the limit of 10 million items");
  fails(`{{ ("a" * 20000) | replace("a", "b" * 20000) }}`, "the string is larger than the limit of 256 MiB");
  fails("{{ lipsum(10 ** 8) }}", "the filler text is longer than the limit of 10 million items");
});
