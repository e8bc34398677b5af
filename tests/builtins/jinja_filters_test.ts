// The expected output is what Jinja2 3.1.6 prints.
import { fails, gives, prints, renders } from "../support/expressions.ts";

gives("default looks at truth only when asked to", [
  ["nope | default(1)", "1"],
  ["none | default(1)", "None"],
  ["0 | default(1, true)", "1"],
  [`nope.a.b | d("x")`, "'x'"],
]);

prints("replace counts from the left and takes any value", [
  [`"aaa" | replace("a", "$&", 2)`, "$&$&a"],
  [`"a😀" | replace("", "-")`, "-a-😀-"],
  ["1001 | replace(0, none)", "1NoneNone1"],
]);

prints("join reads attributes and prints as Python does", [
  [`[1.0, none, true, [1]] | join("|")`, "1.0|None|True|[1]"],
  [`[{"a": [7]}, {"a": [8]}] | join(",", attribute="a.0")`, "7,8"],
]);

gives("first and last", [
  [`"😀b" | first`, "'😀'"],
  [`"a😀" | last`, "'😀'"],
  [`{"a": 1, "b": 2} | last`, "'b'"],
  ["range(3) | last", "2"],
  ["[none] | last", "None"],
  ["[] | first is defined", "False"],
]);

fails("first and last", [
  ["[1] | select | last", "a value of type generator has no last item"],
  ["5 | first", "cannot loop over a value of type int"],
]);

gives("int reads what Python reads", [
  [`" 1_000 " | int`, "1000"],
  [`"1__0" | int`, "0"],
  [`"-0" | int`, "0"],
  [`"4.9e1" | int`, "49"],
  [`"٤٢" | int`, "42"],
  [`"inf" | int(7)`, "7"],
  ["none | int", "0"],
  ["-2.9 | int", "-2"],
  [`"0x_fF" | int(base=16)`, "255"],
  [`"0b11" | int(base=0)`, "3"],
  [`"010" | int(base=0)`, "10"],
  [`"z" | int(base=36)`, "35"],
  [`"0b1" | int(base=16)`, "177"],
  [`"123456789012345678901234567890" | int`, "123456789012345678901234567890"],
  ["1e22 | int", "10000000000000000000000"],
]);

fails("int reads what Python reads", [
  ["nope | int", `"nope" is undefined`],
]);

gives("float reads what Python reads", [
  [`".5" | float`, "0.5"],
  [`"5." | float`, "5.0"],
  [`"1_0.0" | float`, "10.0"],
  [`"0x10" | float`, "0.0"],
  [`"" | float(none)`, "None"],
  [`"-Infinity" | float`, "-inf"],
  ["true | float", "1.0"],
]);

gives("round goes to even on the exact binary value", [
  ["0.5 | round", "0.0"],
  ["1.5 | round", "2.0"],
  ["2.675 | round(2)", "2.67"],
  ["0.125 | round(2)", "0.12"],
  ["-0.4 | round", "-0.0"],
  ["1250.0 | round(-2)", "1200.0"],
  ["2.5 | round(none)", "2"],
  ["25 | round(-1)", "20"],
  ["35 | round(-1)", "40"],
  ["-25 | round(-1)", "-20"],
  ["7 | round", "7"],
  [`7 | round(0, "ceil")`, "7.0"],
  [`-0.2 | round(0, "ceil")`, "0.0"],
  [`1.19 | round(1, "floor")`, "1.1"],
]);

fails("round goes to even on the exact binary value", [
  [`"1.5" | round`, `filter "round" needs a number, not str`],
  [`1.5 | round(0, "up")`, `"method" must be one of: common, ceil, floor`],
]);

gives("filesizeformat", [
  ["1 | filesizeformat", "'1 Byte'"],
  ["999 | filesizeformat", "'999 Bytes'"],
  [`"1250" | filesizeformat`, "'1.2 kB'"],
  ["1048576 | filesizeformat(true)", "'1.0 MiB'"],
  ["1e30 | filesizeformat", "'1000000.0 YB'"],
]);

prints("sort is stable, ignores case and orders by code point", [
  [`["b", "A", "a", "B"] | sort(reverse=true)`, "['b', 'B', 'A', 'a']"],
  [String.raw`["😀", "\uffff", "a"] | sort | map("length") | list ~ (["😀", "\uffff"] | sort | last)`, "[1, 1, 1]😀"],
  [`[{"a": 1, "b": 2}, {"a": 1, "b": 1}, {"a": 0, "b": 3}] | sort(attribute="a,b") | join(attribute="b")`, "312"],
  ["[none, none] | sort", "[None, None]"],
]);

fails("sort is stable, ignores case and orders by code point", [
  [`[1, "a"] | sort`, "cannot order str and int"],
]);

prints("groupby, unique, min, max and sum", [
  [
    `[{"k": "b"}, {"k": "A"}, {}, {"k": "a"}] | groupby("k", default="B") | map(attribute="grouper") | list`,
    "['A', 'b']",
  ],
  [`[1, 1.0, true, "1", (1,), (1.0,)] | unique | list`, "[1, '1', (1,)]"],
  [`{"b": 1, "A": 2} | dictsort(by="value", reverse=true)`, "[('A', 2), ('b', 1)]"],
]);

gives("groupby, unique, min, max and sum", [
  [`["a", "B"] | max`, "'B'"],
  [`["a", "B"] | max(true)`, "'a'"],
  ["[1.0, 1] | min", "1.0"],
  ["[[1], [2]] | sum(start=[])", "[1, 2]"],
  ["[0.1, 0.2] | sum", "0.30000000000000004"],
]);

renders("generators are lazy and are used up by one pass", [
  [`{% set odd = [1, 2, 3, 5] | select("odd") %}{{ odd | first }}{{ odd | list }}{{ odd | list }}`, "1[3, 5][]"],
]);

prints("generators are lazy and are used up by one pass", [
  [`"yes" if [] | select else "no"`, "yes"],
  [`none | map("upper") | list`, "[]"],
  [`[1, "a"] | map("abs") | first`, "1"],
]);

fails("generators are lazy and are used up by one pass", [
  ["[1] | select | length", "a value of type generator has no length"],
  ["[1] | map | list", `filter "map" needs the name of a filter, or attribute="name"`],
]);

gives("batch and slice", [
  ["range(5) | batch(2) | list", "[[0, 1], [2, 3], [4]]"],
  [`range(4) | slice(3, "-") | list`, "[[0, 1], [2, '-'], [3, '-']]"],
  [`range(2) | slice(2, "-") | list`, "[[0, '-'], [1, '-']]"],
]);

prints("indent leaves blank lines alone and takes every line end", [
  [String.raw`"a\n\nb\r\nc\n" | indent(2)`, "a\n\n  b\n  c\n"],
  [String.raw`"a\n\nb\n" | indent("> ", first=true, blank=true)`, "> a\n> \n> b\n> "],
]);

fails("indent leaves blank lines alone and takes every line end", [
  ["5 | indent", `filter "indent" needs a str, not int`],
]);

gives("truncate and center count code points", [
  [`"😀😀😀😀😀😀" | truncate(4, true, "…", 0)`, "'😀😀😀…'"],
  [`"one two three" | truncate(9)`, "'one two three'"],
  [`"one two three" | truncate(9, leeway=0)`, "'one...'"],
  [`"😀" | center(4)`, "' 😀  '"],
  [`"ab" | center(5)`, "'  ab '"],
]);

fails("truncate and center count code points", [
  [`"abc" | truncate(2)`, `"length" must be at least the length of "end"`],
]);

gives("title, capitalize and wordcount", [
  [`"o'neil mc-coy (jr) a_b" | title`, `"O'neil Mc-Coy (Jr) A_b"`],
  [`"ǆAΣ" | capitalize`, "'ǅaς'"],
  [`"né à 3h_x" | wordcount`, "3"],
]);

prints("wordwrap", [
  [
    String.raw`"a well-known long-winded remark--really\n\n  kept indent" | wordwrap(12)`,
    "a well-known\nlong-winded\nremark--\nreally\n\n  kept\nindent",
  ],
]);

gives("wordwrap", [
  [`"abcdefgh ij" | wordwrap(3)`, "'abc\\ndef\\ngh\\nij'"],
  [`"abcdefgh ij" | wordwrap(3, false, "|")`, "'abcdefgh|ij'"],
  [`"12-34567" | wordwrap(5)`, "'12-\\n34567'"],
  [`"ab-cd ef" | wordwrap(4, break_on_hyphens=false)`, "'ab-c\\nd ef'"],
]);

fails("wordwrap", [
  [`"a" | wordwrap(0)`, `"width" must be at least 1`],
]);

prints("pprint", [
  [
    `{"z": range(30) | list, "a": ("word " * 20,), 1: none} | pprint`,
    "{1: None,\n 'a': ('word word word word word word word word word word word word word word '\n       'word word word word word word ',),\n 'z': [0,\n       1,\n       2,\n       3,\n       4,\n       5,\n       6,\n       7,\n       8,\n       9,\n       10,\n       11,\n       12,\n       13,\n       14,\n       15,\n       16,\n       17,\n       18,\n       19,\n       20,\n       21,\n       22,\n       23,\n       24,\n       25,\n       26,\n       27,\n       28,\n       29]}",
  ],
  [
    String.raw`("line one\n" ~ "word " * 17) | pprint`,
    "('line one\\n'\n 'word word word word word word word word word word word word word word word '\n 'word word ')",
  ],
]);

prints("striptags", [
  [
    String.raw`"<p>a <!-- <b> --> b</p>\n&copy; &#x41;&#1;&#150; &notit; &nope; 1 < 2" | striptags`,
    "a b © A– ¬it; &nope; 1 < 2",
  ],
]);

gives("striptags", [
  [`"<!<!-- a -->-- > -->b" | striptags`, "'b'"],
  [`"<!-->a" | striptags`, "'a'"],
  [`"a<!-- b" | striptags`, "'a<!-- b'"],
]);

prints("urlize", [
  [
    `"(see http://a.io/x_(y)), <me@b.org> www.c.de. tel:1" | urlize(10, true, "_top", extra_schemes=["tel:"])`,
    `(see <a href="http://a.io/x_(y)" rel="nofollow noopener" target="_top">http://a.i...</a>), &lt;<a href="mailto:me@b.org">me@b.org</a>&gt; <a href="https://www.c.de" rel="nofollow noopener" target="_top">www.c.de</a>. <a href="tel:1" rel="nofollow noopener" target="_top">tel:1</a>`,
  ],
]);

fails("urlize", [
  [`"a" | urlize(extra_schemes=["tel"])`, `each of "extra_schemes" must look like "tel:" or "ftp://"`],
]);

gives("urlencode, xmlattr and tojson", [
  [`"é ~*'/" | urlencode`, "'%C3%A9%20~%2A%27/'"],
  [`[("a b", none), "xy"] | urlencode`, "'a+b=None&x=y'"],
  ["1.0 | urlencode", "'1.0'"],
]);

prints("urlencode, xmlattr and tojson", [
  [String.raw`{"a": "<\"", "b": nope, "c": 0} | xmlattr(false)`, `a="&lt;&#34;" c="0"`],
  [`{"b": ["é'", 1.0], "a": {} } | tojson(1)`, '{\n "a": {},\n "b": [\n  "\\u00e9\\u0027",\n  1.0\n ]\n}'],
]);

fails("urlencode, xmlattr and tojson", [
  [`{"a b": 1} | xmlattr`, `the name of an attribute cannot hold white space, "/", ">" or "="`],
]);

gives("safe text stays safe, and escapes what joins it", [
  [`"<a>" | safe | upper`, "Markup('<A>')"],
  [`"<a>" | safe | title`, "'<A>'"],
  [`" <" | safe | trim`, "Markup('<')"],
  [`"<" | e | e`, "Markup('&lt;')"],
  [`"<" | e | forceescape`, "Markup('&amp;lt;')"],
  [`"%s" | safe | format("<")`, "Markup('&lt;')"],
]);

renders("safe text stays safe, and escapes what joins it", [
  [
    `{% autoescape true %}{{ ["<", "<" | safe] | join("&") }} {{ "<a" | replace("a", "<b>" | safe) }} {{ {"a": 1} | xmlattr }}{% endautoescape %}`,
    `&lt;&amp;< &lt;<b>  a="1"`,
  ],
]);

prints("safe text stays safe, and escapes what joins it", [
  [`["<", "<" | safe] | join("&")`, "<&<"],
]);

gives("tests of type", [
  ["true is number", "True"],
  ["true is integer", "False"],
  ["1.0 is integer", "False"],
  ["{} is sequence", "True"],
  ["{}.keys() is sequence", "False"],
  ["nope is sequence", "False"],
  ["1 is iterable", "False"],
  [`"".upper is callable`, "True"],
  ["3.0 is odd", "True"],
  ["-3 is odd", "True"],
  ["1 is sameas true", "False"],
  ["() is sameas(())", "True"],
  [`"a1" is lower`, "True"],
  [`"1" is upper`, "False"],
  [`"==" is test`, "True"],
  ["1 is filter", "False"],
]);

fails("tests of type", [
  [`"3" is odd`, `cannot apply "%" to str and int`],
]);

renders("cycler, joiner and dict", [
  [
    "{% set c = cycler(1, 2) %}{{ c.next() }}{{ c.current }}{{ c.reset() }}{{ c.next() }}{{ c.next() }}{{ c.next() }}",
    "12None121",
  ],
  [`{% set j = joiner("+") %}{{ j() }}a{{ j() }}b{{ j() }}`, "a+b+"],
]);

prints("cycler, joiner and dict", [
  [`dict({1: 2}, a=dict(["xy"]))`, "{1: 2, 'a': {'x': 'y'}}"],
]);

fails("cycler, joiner and dict", [
  [`range("3")`, "range needs ints, not str"],
  ["range(1, 2, 0)", "the step of a range cannot be zero"],
  ["dict([(1, 2, 3)])", "each item must be a key and a value, not 3 things"],
]);

fails("counts and widths stop at the limits", [
  [`"a" | center(10 ** 9)`, "the string is larger than the limit of 256 MiB"],
  [String.raw`"a\nb" | indent(10 ** 9)`, "the string is larger than the limit of 256 MiB"],
  ["[1] | batch(10 ** 8, 0) | list", "the list is longer than the limit of 10 million items"],
  ["[1] | slice(10 ** 8) | list", "the list is longer than the limit of 10 million items"],
  [`("a" * 20000) | replace("a", "b" * 20000)`, "the string is larger than the limit of 256 MiB"],
  ["lipsum(10 ** 8)", "the filler text is longer than the limit of 10 million items"],
]);
