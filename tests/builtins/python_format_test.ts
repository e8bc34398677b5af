// The expected output is what Jinja2 3.1.6 prints.
import { fails, prints } from "../value/expect.ts";

Deno.test("% pads and signs ints", () => {
  prints(
    `{{ "%5d|%-5d|%05d|%+d|% d|%.3d|%#x|%#06X|%#o|%d" % (1, 2, -3, 4, 5, 6, 255, 255, 8, 2.9) }}`,
    "    1|2    |-0003|+4| 5|006|0xff|0X00FF|0o10|2",
  );
  prints(`{{ "%*d|%-*d|%.*f" % (3, 1, -3, 2, 1, 0.25) }}`, "  1|2  |0.2");
});

Deno.test("% rounds floats exactly", () => {
  prints(
    `{{ "%.0f %.0f %.2f %.20f %f %#.0f" % (0.5, 1.5, 2.675, 0.1, 1e22, 1) }}`,
    "0 2 2.67 0.10000000000000000555 10000000000000000000000.000000 1.",
  );
  prints(
    `{{ "%e %.0e %.17e %g %g %g %#g %G" % (0, 25, 1e23, 100000, 999999.5, 0.00001, 1.5, 1e-10) }}`,
    "0.000000e+00 2e+01 9.99999999999999916e+22 100000 1e+06 1e-05 1.50000 1E-10",
  );
});

Deno.test("% takes text, tuples and dicts", () => {
  prints(
    `{{ "%5s|%-3s|%.1s|%r|%a|%c%c|%%" % ("😀", none, "😀b", "é", "é", 65, "b") }}`,
    "    😀|None|😀|'é'|'\\xe9'|Ab|%",
  );
  prints(
    `{{ ["%s" % [1], "%s" % ((1,),), "%(a)s %(b(c))d" % {"a": 1, "b(c)": 2}, "a" % [], "a" % {}] }}`,
    "['[1]', '(1,)', '1 2', 'a', 'a']",
  );
  fails(`{{ "%s %s" % 1 }}`, "the format needs more values than it was given");
  fails(`{{ "10" % 3 }}`, `the format was given more values than it has places for, such as "%s"`);
  fails(`{{ "%d" % "1" }}`, `"%d" needs a number, not str`);
  fails(`{{ "%x" % 1.0 }}`, `"%x" needs an int, not float`);
  fails(`{{ "100%" % () }}`, `the format ends in the middle of a "%"`);
  fails(`{{ "%(a)s" % {} }}`, `the format needs a value for "a"`);
  fails(`{{ "%999999999d" % 1 }}`, "the string is larger than the limit of 256 MiB");
  fails(`{{ "%.999999999f" % 1 }}`, "the string is larger than the limit of 256 MiB");
});

Deno.test("str.format finds its arguments", () => {
  prints(`{{ "{1}{0[a][0]}{x!r:>{w}}{{}}{2.stop}".format({"a": [1]}, 2, range(3), x="é", w=5) }}`, "21  'é'{}3");
  fails(`{{ "{} {0}".format(1) }}`, `the format mixes "{}" with numbered fields`);
  fails(`{{ "{a}".format() }}`, `the format needs a value for "a"`);
  fails(`{{ "{".format() }}`, `the format has a "{" that is never closed`);
  fails(`{{ "{0.a}".format({"a": 1}) }}`, `the format asks for "a", which the dict lacks`);
});

Deno.test("the format spec, on ints and text", () => {
  prints(
    `{{ "{:08,} {:_x} {:#b} {:=+6} {:*^6} {:c} {:05} {:.1} {:>5} {}".format(1234, 1048575, 5, 3, 1, 97, "a", "xy", true, true) }}`,
    "0,001,234 f_ffff 0b101 +    3 **1*** a a0000 x     1 True",
  );
  fails(`{{ "{:d}".format("1") }}`, "the format spec does not suit a value of type str");
  fails(`{{ "{:5}".format(none) }}`, "the format spec does not suit a value of type NoneType");
  fails(`{{ "{:.2}".format(1) }}`, "the format spec does not suit a value of type int");
  fails(`{{ "{:5.}".format(1) }}`, "the format spec is not valid");
  fails(`{{ "{:999999999}".format(1) }}`, "the string is larger than the limit of 256 MiB");
});

Deno.test("the format spec, on floats", () => {
  prints(
    `{{ "{:,.2f} {:.1%} {:z.1f} {:.3} {:.3} {:.3} {:10} {:e} {:#.0f} {:010,.1f}".format(1234567.891, 0.125, -0.01, 100.0, 10.0, 1234.5, 1e16, 5, 2.5, -1234.5) }}`,
    "1,234,567.89 12.5% 0.0 1e+02 10.0 1.23e+03      1e+16 5.000000e+00 2. -001,234.5",
  );
});
