import { readCases } from "./support.ts";

readCases("json5", [
  ["keys", "{b: 1, $é_2: 2, '1': 3, \\u0061: 4, null: 5,}", "{'b': 1, '$é_2': 2, '1': 3, 'a': 4, 'null': 5}"],
  ["numbers", "[+1, .5, 2., 1e2, -0XfF, +Infinity, -NaN]", "[1, 0.5, 2.0, 100.0, -255, inf, nan]"],
  ["big integers", "[0x10000000000000001, 9007199254740993]", "[18446744073709551617, 9007199254740993]"],
  ["strings", `['a"\\'', "\\x41\\u00e9\\q\\0\\v", 'b\\\n c\t']`, `['a"\\'', 'Aéq\\x00\\x0b', 'b c\\t']`],
  ["comments and white space", "// a\n[\xa0true /* b\n */,\fnull] // c", "[True, None]"],
  ["nothing", "// a\n", "empty"],
  ["a leading zero", "[010]", "data 1:2: invalid JSON5: a number starts with a zero"],
  ["a number for a key", "{1: 2}", "data 1:2: invalid JSON5: expected a name or a key in quotes"],
  ["an octal escape", "'\\1'", "data 1:2: invalid JSON5: unknown escape"],
  ["an open string", "['a\n']", "data 1:2: invalid JSON5: the string is not closed on its line"],
  ["201 levels", "[".repeat(201), "limit 1:201: the data is nested deeper than the limit of 200 levels"],
]);

readCases("jsonl", [
  ["any values", '{"b": 1.0, "1": 2}\n \n9007199254740993\nnull\n', "[{'b': 1.0, '1': 2}, 9007199254740993, None]"],
  ["nothing", "", "[]"],
  ["a value over two lines", '1\n{"a":\n2}', "data 2:6: invalid JSON: expected a value, but the text ends"],
  ["two values on a line", "1\n2 3", "data 2:3: invalid JSON: there is more text after the value"],
]);

readCases("properties", [
  ["separators", "a.b=1\n c : 2\nd 3 \ne\nf = = 4", "{'a.b': '1', 'c': '2', 'd': '3 ', 'e': '', 'f': '= 4'}"],
  ["comments", "# a\\\nb=1 # c\n ! d", "{'b': '1 # c'}"],
  ["escapes", "a\\ \\:b=\\ \\t\\u00e9\\q\\\\u", "{'a :b': ' \\téq\\\\u'}"],
  ["continued lines", "a=1,\\\n  #2\nb=\\\\\nc=3\\\n\nd=4\\", "{'a': '1,#2', 'b': '\\\\', 'c': '3', 'd': '4'}"],
  ["order, and a repeated key", "b=1\n2=x\nb=3", "{'b': '3', '2': 'x'}"],
  ["nothing", "# a\n", "empty"],
  ["a bad escape", "a=1\nb=c:\\users", "data 2:1: invalid properties: \\u needs four hexadecimal digits"],
]);

readCases("jsonl", [
  [
    "a key with an escape, after a key with a backslash",
    '{"a":1,"\\\\":2}\n{"a":1,"\\n":2}\n{"b":1,"x\\\\":2}\n[{"b":1,"x\\u0041":2}]',
    "[{'a': 1, '\\\\': 2}, {'a': 1, '\\n': 2}, {'b': 1, 'x\\\\': 2}, [{'b': 1, 'xA': 2}]]",
  ],
]);
