// Every expected text here is what Jinja2 3.1.6 prints.
import { table } from "./support.ts";

const data = {
  n: 3,
  word: "abc",
  xs: [1, 2, 3],
  db: { host: "pg1", items: 7, port: 5432 },
  pairs: [["a", 1], ["b", 2]],
  nothing: null,
  tree: [{ v: 1, kids: [{ v: 2, kids: [] }, { v: 3, kids: [{ v: 4, kids: [] }] }] }, { v: 5, kids: [] }],
  markup: "<b>",
};

const templates = {
  show: "[{{ x }}|{{ n }}]",
  sets: "{% set x = 9 %}{{ x }}",
  counter: "{{ loop is defined }}",
  lib:
    "{% set size = 4 %}{% set _own = 1 %}{% macro tag(t) %}<{{ t }}{{ n }}>{% endmacro %}{% macro here() %}{{ x }}{% endmacro %}text",
  base: "<{% block head %}H{% endblock %}|{% block body %}B{% block inner %}I{% endblock %}{% endblock %}|{{ title }}>",
  middle: "{% extends 'base' %}{% block head %}m{{ super() }}{% endblock %}",
  rows:
    "{% for x in xs %}{% block row scoped %}{{ x }}{% endblock %}{% block plain %}{{ x }}{% endblock %}{% endfor %}",
  needy: "{% block must required %} {# say #}{% endblock %}",
};

const lenient = { undefined: "empty", templates } as const;

table("literals and operators", data, lenient, [
  ["{{ 1_000 }}", "1000"],
  ["{{ 0x1f }}", "31"],
  ["{{ 0o17 }}", "15"],
  ["{{ 0b11 }}", "3"],
  ["{{ 1e3 }}", "1000.0"],
  ["{{ 2.50 }}", "2.5"],
  ["{{ 12345678901234567890 }}", "12345678901234567890"],
  [`{{ 'a' "b" }}`, "ab"],
  ["{{ '\\x41\\u00e9\\101\\q\\'' }}", "AéA\\q'"],
  ["{{ ['\\n'] }}", "['\\n']"],
  ["{{ () }}", "()"],
  ["{{ (1,) }}", "(1,)"],
  ["{{ 1, 2 }}", "(1, 2)"],
  ["{{ [1, [2],] }}", "[1, [2]]"],
  ["{{ {'a': {'b': 1},} }}", "{'a': {'b': 1}}"],
  ["{{ {1: 'a', 1.0: 'b', true: 'c'} }}", "{1: 'c'}"],
  ["{{ 1 + 2 * 3 }}", "7"],
  ["{{ 2 ** 3 ** 2 }}", "64"],
  ["{{ -n ** 2 }}", "9"],
  ["{{ -n | abs }}", "3"],
  ["{{ 7 // -2 }}", "-4"],
  ["{{ -7 % 3 }}", "2"],
  ["{{ 6 / 3 }}", "2.0"],
  ["{{ +true }}", "1"],
  ["{{ 1 ~ 2 * 3 ~ none }}", "16None"],
  ["{{ '%s-%03d' % (word, n) }}", "abc-003"],
  ["{{ word * 2 }}", "abcabc"],
  ["{{ xs + [4] }}", "[1, 2, 3, 4]"],
  ["{{ 1 < n <= 3 }}", "True"],
  ["{{ 1 < n < 2 }}", "False"],
  ["{{ n not in xs }}", "False"],
  ["{{ not n in xs }}", "False"],
  ["{{ 'b' in word }}", "True"],
  ["{{ 'host' in db }}", "True"],
  ["{{ 1 == 1.0 }}", "True"],
  ["{{ 0 or 'x' }}", "x"],
  ["{{ n and [] }}", "[]"],
  ["{{ nothing or nothing }}", "None"],
  ["{{ not n or word }}", "abc"],
  ["{{ 'a' if n > 5 else 'b' if n > 2 else 'c' }}", "b"],
  ["[{{ 'a' if false }}]", "[]"],
  ["[{{ 'a' if true if false }}]", "[]"],
  ["{{ 'a' if false if false else 'z' }}", "z"],
  ["{{ xs[-1] }}", "3"],
  ["{{ xs.0 }}", "1"],
  ["{{ pairs.1.0 }}", "b"],
  ["{{ xs[1:] }}", "[2, 3]"],
  ["{{ word[::-1] }}", "cba"],
  ["{{ '😀é!'[1] }}", "é"],
  ["{{ (1, 2, 3)[:2] }}", "(1, 2)"],
  ["{{ {(1, 2): 'p'}[1, 2] }}", "p"],
  ["{{ db['items'] }}", "7"],
  ["{{ db.items() | list }}", "[('host', 'pg1'), ('items', 7), ('port', 5432)]"],
  ["{{ db['keys']() | list }}", "['host', 'items', 'port']"],
  ["{{ db.port }}", "5432"],
  ["{{ n is odd }}", "True"],
  ["{{ n is not divisibleby 2 }}", "True"],
  ["{{ n is in xs }}", "True"],
  ["{{ n is eq db.port or n is gt(1) }}", "True"],
  ["{{ word | replace(*['a', 'x']) }}", "xbc"],
  ["{{ xs | join(**{'d': '+'}) }}", "1+2+3"],
  ["{{ dict(a=1, **db).a }}", "1"],
  ["{% set é = 1 %}{{ é }}", "1"],
  ["{% for v in [word, xs, (1, 1)] %}{{ v.count(v[0]) }}{% endfor %}", "112"],
  ["{% for v in [db, [5, 6]] %}{{ v.copy() | length }}{% endfor %}", "32"],
]);

table("if and for", data, lenient, [
  ["{% for x in xs %}{% if x == 1 %}one{% elif x == 2 %}two{% else %}more{% endif %} {% endfor %}", "one two more "],
  [
    "{% for x in xs %}{{ (loop.index, loop.index0, loop.revindex, loop.revindex0, loop.first, loop.last, loop.length) }}{% endfor %}",
    "(1, 0, 3, 2, True, False, 3)(2, 1, 2, 1, False, False, 3)(3, 2, 1, 0, False, True, 3)",
  ],
  [
    "{% for x in xs %}{{ loop.previtem }}<{{ x }}>{{ loop.nextitem }}{{ loop.cycle('a', 'b') }}{{ loop.changed(x > 1) }} {% endfor %}",
    "<1>2aTrue 1<2>3bTrue 2<3>aFalse ",
  ],
  [
    "{% for x in xs if x is odd %}{{ x }}/{{ loop.length }} {% endfor %}{% for x in xs if x > 5 %}x{% else %}none{% endfor %}",
    "1/2 3/2 none",
  ],
  [
    "{% set ns = namespace(seen=false) %}{% for x in xs if not ns.seen %}{{ x }}{% set ns.seen = x == 2 %}{% endfor %}",
    "12",
  ],
  ["{% for k, v in pairs %}{{ k }}{{ v }}{% endfor %}", "a1b2"],
  ["{% for a, (b, c) in [[1, 'xy']] %}{{ c }}{% endfor %}", "y"],
  ["{% for k in db %}{{ k }},{% endfor %}", "host,items,port,"],
  ["{% for k, v in db.items() %}{{ loop.previtem }};{% endfor %}", ";('host', 'pg1');('items', 7);"],
  ["{% for c in 'é😀' %}[{{ c }}]{% endfor %}", "[é][😀]"],
  [
    "{% for x in xs %}{% for y in xs %}{% if y > x %}{% break %}{% endif %}{{ y }}{% endfor %}{% if x == 2 %}{% continue %}{% endif %};{% endfor %}",
    "1;12123;",
  ],
  ["{% for x in xs %}a{% filter upper %}b{% break %}{% endfilter %}c{% else %}else{% endfor %}", "aelse"],
  ["{% for x in xs %}{% for y in [] %}{% else %}{{ x }}{% break %}{% endfor %}!{% endfor %}", "1"],
  [
    "{% for t in tree recursive %}{{ loop.depth }}:{{ t.v }}({{ loop(t.kids) }}){% else %}-{% endfor %}",
    "1:1(2:2(-)2:3(3:4(-)))1:5(-)",
  ],
  ["{% set q = [1] %}{% for x in q %}{{ x }}{% if x < 3 %}{% do q.append(x + 1) %}{% endif %}{% endfor %}", "123"],
  ["{% set odd = xs | select('odd') %}{{ odd | list }}{{ odd | list }}{{ 'true' if odd }}", "[1, 3][]true"],
  ["{% for x in xs: %}{% print x, '.' %}{% endfor %}", "1.2.3."],
]);

table("scopes", data, lenient, [
  ["{% set n = 0 %}{% for x in xs %}{% set n = n + x %}{{ n }}{% endfor %}{{ n }}", "1230"],
  ["{% for x in xs %}[{{ y }}]{% set y = x %}{% endfor %}[{{ x }}]", "[][][][]"],
  ["{{ n }}{% set n = 5 %}{{ n }}{% if false %}{% set word = 1 %}{% endif %}{{ word }}", "35abc"],
  ["{% for x in [1] %}[{{ n }}]{% endfor %}{% set n = 5 %}", "[]"],
  ["{% with n = 1, m = n %}{{ n }}{{ m }}{% set word = 0 %}{% endwith %}{{ n }}{{ word }}", "133abc"],
  ["{% set a, b = 1, 2 %}{% set a, b = b, a %}{{ a }}{{ b }}", "21"],
  ["{% set ns = namespace({'a': 1}) %}{% set ns.a, ns.b = 2, 3 %}{{ ns }}", "<Namespace {'a': 2, 'b': 3}>"],
  ["{% set t | upper | trim %} a{{ n }}{% set n = 0 %} {% endset %}{{ t }}{{ n }}", "A33"],
  ["{% macro m() %}{{ late }}{% endmacro %}[{{ m() }}]{% set late = 1 %}[{{ m() }}]", "[][1]"],
  ["{% for x in xs %}{% macro m() %}{{ x }}{{ loop.index }}{% endmacro %}{{ m() }}{% endfor %}", "112233"],
  ["{% set range = 1 %}{{ range }}", "1"],
]);

table("macros", data, lenient, [
  [
    "{% macro m(a, b=a ~ '!', c=none) %}{{ a }}{{ b }}{{ c }}{% endmacro %}{{ m(1) }} {{ m(1, c=2) }} {{ m(*xs) }} {{ m() }}",
    "11!None 11!2 123 !None",
  ],
  ["{% macro m(a) %}{{ varargs }}{{ kwargs }}{% endmacro %}{{ m(1, 2, k=3) }} {{ m(1) }}", "(2,){'k': 3} (){}"],
  [
    "{% macro list(items) %}{% for i in items %}({{ caller(i) }}){% endfor %}{% endmacro %}{% call(i, j=0) list(xs) %}{{ i * n + j }}{% endcall %}",
    "(3)(6)(9)",
  ],
  ["{% macro down(k) %}{{ k }}{{ down(k - 1) if k }}{% endmacro %}{{ down(3) }}", "3210"],
  [
    "{% macro m(a, b=1) %}{{ caller }}{% endmacro %}{{ m.name }} {{ m.arguments }} {{ m.caller }} {{ m.catch_kwargs }}",
    "m ('a', 'b') True False",
  ],
  ["{% filter upper | replace('B', n) %}{{ word }}{% endfilter %}", "A3C"],
]);

table("includes and imports", data, lenient, [
  ["{% for x in xs %}{% include 'show' %}{% endfor %}{% include 'show' without context %}", "[1|3][2|3][3|3][|]"],
  ["{% set x = 1 %}{% include 'sets' %}{{ x }}", "91"],
  ["{% for x in [1] %}{% include 'counter' %}{% endfor %}", "False"],
  ["{% for x in [1] %}{{ loop.index }}{% include 'counter' %}{% endfor %}", "1True"],
  [
    "{% include ['gone', 'sets'] %}{% include 'gone' ignore missing %}{% include ['gone'] ignore missing without context %}",
    "9",
  ],
  ["{% import 'lib' as lib %}{{ lib.tag('p') }}{{ lib.size }}[{{ lib._own }}]{{ lib }}", "<p>4[]text"],
  ["{% from 'lib' import tag as t, size with context %}{{ t(size) }}", "<43>"],
  ["{% set x = 1 %}{% from 'lib' import here with context %}{% set x = 2 %}{{ here() }}", "1"],
]);

table("inheritance", data, lenient, [
  ["{% extends 'base' %}dropped{{ n }}{% set title = 'T' %}{% block inner %}i{% endblock inner %}", "<H|Bi|T>"],
  [
    "before{% extends 'middle' %}{% block head %}c{{ super() }}{{ super.super() }}{% endblock %}{% block body %}{{ self.head() }}{% endblock %}",
    "before<cmHH|cmHH|>",
  ],
  ["{% if n > 5 %}{% extends 'base' %}{% endif %}own {% block head %}h{% endblock %}", "own h"],
  ["{% extends 'rows' %}{% block row %}<{{ x }}>{% endblock %}", "<1><2><3>"],
  ["{% extends 'needy' %}{% block must %}given{% endblock %}", "given"],
]);

table("autoescape", data, lenient, [
  [
    "{% autoescape true %}{{ markup }}{{ markup | safe }}{{ markup ~ markup | safe }}{% set b %}<{{ markup }}>{% endset %}{{ b }}{% endautoescape %}{{ markup }}",
    "&lt;b&gt;<b>&lt;b&gt;<b><&lt;b&gt;><b>",
  ],
  ["{% for on in [true, false] %}{% autoescape on %}{{ markup }}{% endautoescape %}{% endfor %}", "&lt;b&gt;<b>"],
  [
    "{% macro m(v) %}<i>{{ v }}</i>{% endmacro %}{{ m(markup) }}{% autoescape false %}{{ markup }}{% endautoescape %}",
    "<i>&lt;b&gt;</i><b>",
    { escape: "html" },
  ],
]);

table("white space and delimiters", data, lenient, [
  ["a \n{#- c -#}\n b {{- n -}} \t c {%- if n -%} \n d {%- endif %}\n", "ab3cd\n"],
  ["{% raw %}{{ a }} {% if %}{% endraw %} x {%- raw -%} y {%- endraw -%} z", "{{ a }} {% if %} xyz"],
  ["{{ '}}' }} {{ {'a': {'b': 1}} }} }} %} #}", "}} {'a': {'b': 1}} }} %} #}"],
  ["  {% if n %}\n  a\n  {%+ if n +%}\nb{% endif %}\n  {# c #}\n  {{ n }}\n\t{% endif %}\n", "  a\n  \nb  3\n", {
    trimBlocks: true,
    lstripBlocks: true,
  }],
  ["x {% if n %}\na{% endif %}", "x \na", { lstripBlocks: true }],
  ["<% if n %><%= n %><%# c %>{{ n }}<% endif %>", "3{{ n }}", {
    blockStart: "<%",
    blockEnd: "%>",
    variableStart: "<%=",
    variableEnd: "%>",
    commentStart: "<%#",
    commentEnd: "%>",
  }],
  ["# for x in [1,\n  2]:\n{{ x }} # text ## gone\n  # endfor\n\nend", "1 # text\n2 # text\nend", {
    lineStatementPrefix: "#",
    lineCommentPrefix: "##",
  }],
  ["a\r\nb\n{{ 'c\\n' }}\n", "a\r\nb\r\nc\n\r\n", { newline: "crlf" }],
  ["a\r\nb\rc\n\n", "a\nb\nc\n", { newline: "lf", keepTrailingNewline: false }],
]);

table("dict views are ordered as sets", data, lenient, [
  ["{{ {'b': [2]}.items() > {'k': 1}.keys() }}", "False"],
  ["{{ {'k': 1}.keys() < db.keys() }}", "False"],
  ["{{ {'port': 1}.keys() < db.keys() }}", "True"],
]);
