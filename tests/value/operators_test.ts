// The expected output is what Jinja2 3.1.6 prints.
import { fails, prints } from "./expect.ts";

Deno.test("ints stay exact past 2 ** 53", () => {
  prints(
    "{{ [9007199254740991 + 2, 2 ** 64 - 2 ** 64 + 1, 94906267 * 94906267, -(2 ** 70) // 3, -(2 ** 70) % 7, 10 ** 30 / 10 ** 29, 0 * -1] }}",
    "[9007199254740993, 1, 9007199515875289, -393530540239137101142, 5, 10.0, 0]",
  );
  prints("{{ [2 ** 53 + 1 == 2.0 ** 53, 2 ** 53 + 1 > 2.0 ** 53] }}", "[False, True]");
  fails("{{ 2 ** (10 ** 7) }}", "the integer is larger than the limit of a million bits");
});

Deno.test("division floors, and the remainder has the divisor's sign", () => {
  prints(
    "{{ [-7 // 2, 7 % -2, -7.5 // 2, -7.5 % 2, 4 / 2, 1 // 0.1, 0.0 % -1, 2 ** -1, true + true] }}",
    "[-4, -1, -4.0, 0.5, 2.0, 9.0, -0.0, 0.5, 2]",
  );
  fails("{{ 1 // 0 }}", "division by zero");
  fails(`{{ "1" + 1 }}`, `cannot apply "+" to str and int`);
});

Deno.test("floats print as Python's do", () => {
  prints(
    "{{ [1e15, 1e16, 0.0001, 0.00001, -0.0, 1.5e300, 0.1 + 0.2, 9007199254740992.0] }}",
    "[1000000000000000.0, 1e+16, 0.0001, 1e-05, -0.0, 1.5e+300, 0.30000000000000004, 9007199254740992.0]",
  );
});

Deno.test("repr chooses quotes and escapes", () => {
  prints(
    `{{ ["it's", "\\"'", "\\t\\x00\\x7f\\xa0é\\u200b😀", (1,), (), {1: {} }, range(0, 4, 2), {"a": 1}.items()] }}`,
    `["it's", '"\\'', '\\t\\x00\\x7f\\xa0é\\u200b😀', (1,), (), {1: {}}, range(0, 4, 2), dict_items([('a', 1)])]`,
  );
  prints("{% set l = [] %}{% do l.append(l) %}{{ l }}", "[[...]]");
});

Deno.test("equality and order", () => {
  prints(
    `{{ [1 == 1.0, [1] == (1,), {"a": 1, "b": 2} == {"b": 2, "a": 1}, [1, 2] < [1, 2, 0], "\\uffff" < "😀", range(0) == range(2, 2), {1: 0}.keys() == {1.0: 1}.keys()] }}`,
    "[True, False, True, True, True, True, True]",
  );
  fails(`{{ 1 < "2" }}`, "cannot order int and str");
});

Deno.test("slices go by code point", () => {
  prints(
    `{{ ["a😀b"[1], "a😀b"[::-1], [1, 2, 3][-9:2], (1, 2, 3)[::2], range(10)[8:2:-3], "abc"[5:]] }}`,
    "['😀', 'b😀a', [1, 2], (1, 3), range(8, 2, -3), '']",
  );
  fails("{{ [1][::0] }}", "the step of a slice cannot be zero");
});

Deno.test("keys that are equal are one key", () => {
  prints(
    `{{ {1: "a", 1.0: "b", true: "c", (1, 2): "d", (1.0, 2): "e", "1": "f"} }}`,
    "{1: 'c', (1, 2): 'e', '1': 'f'}",
  );
  fails("{{ {[1]: 2} }}", "a list cannot be a key: it is unhashable");
});
