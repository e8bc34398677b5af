// The expected output is what Jinja2 3.1.6 prints.
import { fails, gives, prints } from "../support/expressions.ts";

prints("% pads and signs ints", [
  [`"%5d" % 1`, "    1"],
  [`"%-5d" % 2`, "2    "],
  [`"%05d" % -3`, "-0003"],
  [`"%+d" % 4`, "+4"],
  [`"% d" % 5`, " 5"],
  [`"%.3d" % 6`, "006"],
  [`"%#x" % 255`, "0xff"],
  [`"%#06X" % 255`, "0X00FF"],
  [`"%#o" % 8`, "0o10"],
  [`"%d" % 2.9`, "2"],
  [`"%*d" % (3, 1)`, "  1"],
  [`"%-*d" % (-3, 2)`, "2  "],
  [`"%.*f" % (1, 0.25)`, "0.2"],
]);

prints("% rounds floats exactly", [
  [`"%.0f" % 0.5`, "0"],
  [`"%.0f" % 1.5`, "2"],
  [`"%.2f" % 2.675`, "2.67"],
  [`"%.20f" % 0.1`, "0.10000000000000000555"],
  [`"%f" % 1e22`, "10000000000000000000000.000000"],
  [`"%#.0f" % 1`, "1."],
  [`"%e" % 0`, "0.000000e+00"],
  [`"%.0e" % 25`, "2e+01"],
  [`"%.17e" % 1e23`, "9.99999999999999916e+22"],
  [`"%g" % 100000`, "100000"],
  [`"%g" % 999999.5`, "1e+06"],
  [`"%g" % 0.00001`, "1e-05"],
  [`"%#g" % 1.5`, "1.50000"],
  [`"%G" % 1e-10`, "1E-10"],
]);

prints("% takes text, tuples and dicts", [
  [`"%5s" % "😀"`, "    😀"],
  [`"%-3s" % none`, "None"],
  [`"%.1s" % "😀b"`, "😀"],
  [`"%r" % "é"`, "'é'"],
  [`"%a" % "é"`, "'\\xe9'"],
  [`"%c%c" % (65, "b")`, "Ab"],
  [`"%%" % ()`, "%"],
]);

gives("% takes text, tuples and dicts", [
  [`"%s" % [1]`, "'[1]'"],
  [`"%s" % ((1,),)`, "'(1,)'"],
  [`"%(a)s %(b(c))d" % {"a": 1, "b(c)": 2}`, "'1 2'"],
  [`"a" % []`, "'a'"],
  [`"a" % {}`, "'a'"],
]);

fails("% takes text, tuples and dicts", [
  [`"%s %s" % 1`, "the format needs more values than it was given"],
  [`"10" % 3`, `the format was given more values than it has places for, such as "%s"`],
  [`"%d" % "1"`, `"%d" needs a number, not str`],
  [`"%x" % 1.0`, `"%x" needs an int, not float`],
  [`"100%" % ()`, `the format ends in the middle of a "%"`],
  [`"%(a)s" % {}`, `the format needs a value for "a"`],
  [`"%999999999d" % 1`, "the string is larger than the limit of 256 MiB"],
  [`"%.999999999f" % 1`, "the string is larger than the limit of 256 MiB"],
]);

prints("str.format finds its arguments", [
  [`"{1}{0[a][0]}{x!r:>{w}}{{}}{2.stop}".format({"a": [1]}, 2, range(3), x="é", w=5)`, "21  'é'{}3"],
]);

fails("str.format finds its arguments", [
  [`"{} {0}".format(1)`, `the format mixes "{}" with numbered fields`],
  [`"{a}".format()`, `the format needs a value for "a"`],
  [`"{".format()`, `the format has a "{" that is never closed`],
  [`"{0.a}".format({"a": 1})`, `the format asks for "a", which the dict lacks`],
]);

prints("the format spec, on ints and text", [
  [`"{:08,}".format(1234)`, "0,001,234"],
  [`"{:_x}".format(1048575)`, "f_ffff"],
  [`"{:#b}".format(5)`, "0b101"],
  [`"{:=+6}".format(3)`, "+    3"],
  [`"{:*^6}".format(1)`, "**1***"],
  [`"{:c}".format(97)`, "a"],
  [`"{:05}".format("a")`, "a0000"],
  [`"{:.1}".format("xy")`, "x"],
  [`"{:>5}".format(true)`, "    1"],
  [`"{}".format(true)`, "True"],
]);

fails("the format spec, on ints and text", [
  [`"{:d}".format("1")`, "the format spec does not suit a value of type str"],
  [`"{:5}".format(none)`, "the format spec does not suit a value of type NoneType"],
  [`"{:.2}".format(1)`, "the format spec does not suit a value of type int"],
  [`"{:5.}".format(1)`, "the format spec is not valid"],
  [`"{:999999999}".format(1)`, "the string is larger than the limit of 256 MiB"],
]);

prints("the format spec, on floats", [
  [`"{:,.2f}".format(1234567.891)`, "1,234,567.89"],
  [`"{:.1%}".format(0.125)`, "12.5%"],
  [`"{:z.1f}".format(-0.01)`, "0.0"],
  [`"{:.3}".format(100.0)`, "1e+02"],
  [`"{:.3}".format(10.0)`, "10.0"],
  [`"{:.3}".format(1234.5)`, "1.23e+03"],
  [`"{:10}".format(1e16)`, "     1e+16"],
  [`"{:e}".format(5)`, "5.000000e+00"],
  [`"{:#.0f}".format(2.5)`, "2."],
  [`"{:010,.1f}".format(-1234.5)`, "-001,234.5"],
]);
