// The expected output is what Jinja2 3.1.6 prints.
import { fails, gives, prints, renders } from "../support/expressions.ts";

gives("ints stay exact past 2 ** 53", [
  ["9007199254740991 + 2", "9007199254740993"],
  ["2 ** 64 - 2 ** 64 + 1", "1"],
  ["94906267 * 94906267", "9007199515875289"],
  ["-(2 ** 70) // 3", "-393530540239137101142"],
  ["-(2 ** 70) % 7", "5"],
  ["10 ** 30 / 10 ** 29", "10.0"],
  ["0 * -1", "0"],
  ["2 ** 53 + 1 == 2.0 ** 53", "False"],
  ["2 ** 53 + 1 > 2.0 ** 53", "True"],
]);

fails("ints stay exact past 2 ** 53", [
  ["2 ** (10 ** 7)", "the integer is larger than the limit of a million bits"],
]);

gives("division floors, and the remainder has the divisor's sign", [
  ["-7 // 2", "-4"],
  ["7 % -2", "-1"],
  ["-7.5 // 2", "-4.0"],
  ["-7.5 % 2", "0.5"],
  ["4 / 2", "2.0"],
  ["1 // 0.1", "9.0"],
  ["0.0 % -1", "-0.0"],
  ["2 ** -1", "0.5"],
  ["true + true", "2"],
]);

fails("division floors, and the remainder has the divisor's sign", [
  ["1 // 0", "division by zero"],
  [`"1" + 1`, `cannot apply "+" to str and int`],
]);

gives("floats print as Python's do", [
  ["1e15", "1000000000000000.0"],
  ["1e16", "1e+16"],
  ["0.0001", "0.0001"],
  ["0.00001", "1e-05"],
  ["-0.0", "-0.0"],
  ["1.5e300", "1.5e+300"],
  ["0.1 + 0.2", "0.30000000000000004"],
  ["9007199254740992.0", "9007199254740992.0"],
]);

gives("repr chooses quotes and escapes", [
  [`"it's"`, `"it's"`],
  [String.raw`"\"'"`, String.raw`'"\''`],
  [String.raw`"\t\x00\x7f\xa0é\u200b😀"`, "'\\t\\x00\\x7f\\xa0é\\u200b😀'"],
  ["(1,)", "(1,)"],
  ["()", "()"],
  ["{1: {} }", "{1: {}}"],
  ["range(0, 4, 2)", "range(0, 4, 2)"],
  [`{"a": 1}.items()`, "dict_items([('a', 1)])"],
]);

renders("repr chooses quotes and escapes", [
  ["{% set l = [] %}{% do l.append(l) %}{{ l }}", "[[...]]"],
]);

gives("equality and order", [
  ["1 == 1.0", "True"],
  ["[1] == (1,)", "False"],
  [`{"a": 1, "b": 2} == {"b": 2, "a": 1}`, "True"],
  ["[1, 2] < [1, 2, 0]", "True"],
  [String.raw`"\uffff" < "😀"`, "True"],
  ["range(0) == range(2, 2)", "True"],
  ["{1: 0}.keys() == {1.0: 1}.keys()", "True"],
]);

fails("equality and order", [
  [`1 < "2"`, "cannot order int and str"],
]);

gives("slices go by code point", [
  [`"a😀b"[1]`, "'😀'"],
  [`"a😀b"[::-1]`, "'b😀a'"],
  ["[1, 2, 3][-9:2]", "[1, 2]"],
  ["(1, 2, 3)[::2]", "(1, 3)"],
  ["range(10)[8:2:-3]", "range(8, 2, -3)"],
  [`"abc"[5:]`, "''"],
]);

fails("slices go by code point", [
  ["[1][::0]", "the step of a slice cannot be zero"],
]);

prints("keys that are equal are one key", [
  [`{1: "a", 1.0: "b", true: "c", (1, 2): "d", (1.0, 2): "e", "1": "f"}`, "{1: 'c', (1, 2): 'e', '1': 'f'}"],
]);

fails("keys that are equal are one key", [
  ["{[1]: 2}", "a list cannot be a key: it is unhashable"],
]);
