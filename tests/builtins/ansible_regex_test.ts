import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { fails, gives, prints } from "../support/expressions.ts";

prints("regex: patterns mean what they mean in Python", [
  [String.raw`"a\n" | regex_replace("a$", "b")`, "b\n"],
  [String.raw`"a\n" | regex_replace("a\\Z", "b")`, "a\n"],
  [String.raw`"a\rb\nc" | regex_findall(".+")`, "['a\\rb', 'c']"],
  [String.raw`"a\rb\nc" | regex_findall("^.", multiline=true)`, "['a', 'c']"],
  [String.raw`"é٣ x" | regex_findall("\\b\\w\\d\\b")`, "['é٣']"],
  [String.raw`"é٣ x" | regex_findall("(?a)\\w")`, "['x']"],
  [String.raw`"\x1c\ufeff" | regex_findall("\\s")`, "['\\x1c']"],
  [String.raw`"é-x_" | regex_findall("[^\\W_]")`, "['é', 'x']"],
  [String.raw`"é-x" | regex_findall("[\\Wx]")`, "['-', 'x']"],
  [String.raw`"😀😀" | regex_replace("\\B", "-")`, "-😀-😀-"],
  [`"a{b}{,} aaa" | regex_findall("a{b}|a{,2}a")`, "['a{b}', 'aaa']"],
  [String.raw`"]-^" | regex_findall("[]\\-^]")`, "[']', '-', '^']"],
  [String.raw`"ab" | regex_search("(?x) a  # first\n b")`, "ab"],
  [`"aB Ab" | regex_findall("a(?i:b)")`, "['aB']"],
  [`"aB Ab" | regex_findall("(?i)a(?-i:b)")`, "['Ab']"],
  [`"aa bc" | regex_findall("(?P<c>.)(?P=c)")`, "['a']"],
  [String.raw`"b" | regex_search("(a)?b\\1")`, "None"],
  [String.raw`"<a> <b c" | regex_findall("(<)?(\\w)(?(1)>)")`, "[('<', 'a'), ('', 'b'), ('', 'c')]"],
  [String.raw`"b" | regex_search("(a*)?(c)?b", "\\1", "\\2")`, "['', None]"],
]);

gives("regex: patterns mean what they mean in Python", [
  [`"aaa" is match("a*+a")`, "False"],
  [`"aaa" is match("(?>a*)a")`, "False"],
]);

prints("regex: empty matches", [
  [String.raw`"web" | regex_replace("(.*)", "<\\1>")`, "<web><>"],
  [`"ab" | regex_replace("|a", "-")`, "---b-"],
  [`"a😀" | regex_replace("", "-")`, "-a-😀-"],
]);

prints("regex: replacements", [
  [String.raw`"ab" | regex_replace("(?P<x>a)(c)?", "\\g<x>\\g<1>0\\2$1\\.\\n\\101\\\\")`, "aa0$1\\.\nA\\b"],
  [`8080 | regex_replace("80", "9")`, "99"],
  [`"a-b c_d/é" | regex_escape`, "a\\-b\\ c_d/é"],
  [`"a.b+[c]" | regex_escape("posix_basic")`, "a\\.b+\\[c\\]"],
]);

fails("regex: bad input", [
  ['"a" | regex_search("(a")', 'the pattern is not valid at character 1: a "(" is never closed'],
  ['"a" | regex_search("a**")', "the pattern is not valid at character 3: there is nothing to repeat"],
  ['"a" | regex_search("(?<n>a)")', "the pattern is not valid at character 1: write a named group as (?P<name>...)"],
  ['"a" | regex_search("[z-a]")', "the pattern is not valid at character 2: bad range"],
  ['"a" | regex_search("(" * 9999)', "the pattern is nested deeper than the limit of 200 levels"],
  ['"a" | regex_replace("b", "\\\\1")', "the pattern has no group 1"],
  ['"a" | regex_replace("a", "\\\\d")', '"\\d" is not an escape in a replacement'],
  ['"a" | regex_replace("a", "b", mandatory_count=2)', 'the number of matches, 1, is not "mandatory_count"'],
  ['nope | regex_replace("a", "b")', '"nope" is undefined'],
]);

gives("regex: no match is told from a match of no text", [
  [`"ab" | regex_search("x")`, "None"],
  [`"ab" | regex_search("$")`, "''"],
  [`"" | regex_search("(x)?")`, "''"],
  [`"ab" is match("b")`, "False"],
  [`"ab" is regex("a", match_type="fullmatch")`, "False"],
  [`"" is match("")`, "True"],
]);

for (
  const call of [
    `| regex_search("a+")`,
    `| regex_findall("a+")`,
    `| regex_replace("a+", "b")`,
    `is match("a+")`,
    `is search("a+")`,
    `is regex("a+", match_type="fullmatch")`,
  ]
) {
  Deno.test(`regex: an engine that gives up in silence fails the run: ${call}`, () => {
    // JavaScriptCore does this on a long text.
    const text = "a".repeat(99);
    const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (subject) {
      return subject === text ? null : exec.call(this, subject);
    };
    try {
      assert.throws(() => render(`{{ text ${call} }}`, { text }), {
        message: "the pattern is too large, or has to keep too many ways back over this text",
      });
    } finally {
      RegExp.prototype.exec = exec;
    }
  });
}
