import assert from "node:assert/strict";
import { Drawing, Line, readKey } from "../../src/host/terminal/line_editor.ts";

const [LEFT, RIGHT, UP, HOME, END, DELETE] = ["D", "C", "A", "H", "F", "3~"].map((rest) => `\x1b[${rest}`);

/** Types `keys` after the question "? " on a screen of 6 columns. */
function type(keys: string) {
  const rest = [...keys];
  const [line, drawing] = [new Line(), new Drawing("? ", 6)];
  let drawn = "";
  while (rest.length > 0 && !line.press(readKey(() => rest.shift() ?? ""))) {
    drawn += drawing.update(line.characters, line.cursor);
  }
  return { text: line.characters.join(""), drawn };
}

for (
  const [name, keys, text] of [
    ["arrows move", `ac${LEFT}b${RIGHT}${RIGHT}d`, "abcd"],
    ["arrows move in a terminal's application mode", "ac\x1bODb", "abc"],
    ["Home and End", `b${HOME}a${END}c`, "abc"],
    ["Ctrl-A and Ctrl-E", "b\x01a\x05c", "abc"],
    ["Delete and Ctrl-D", `abc${HOME}${DELETE}\x04`, "c"],
    ["Backspace at the start", `a${HOME}\x7fb`, "ba"],
    ["Backspace takes a letter with its accent", "ae\u0301\x7f😀\x7f", "a"],
    ["Ctrl-U and Ctrl-K", `abc${LEFT}\x0b${LEFT}\x15`, "b"],
    ["Ctrl-W", "one two  \x17", "one "],
    ["moving by words", "a b c\x1b[1;5D\x1bbx\x1bfy", "a xby c"],
    ["keys without a meaning", `a${UP}\x1b[15~\x1bOP\x1b[[A\x1ab`, "ab"],
    ["Escape alone", "a\x1bz\x1b\rb", "az"],
    ["a tab", "a\tb", "a\tb"],
  ]
) Deno.test(`editing a line: ${name}`, () => assert.equal(type(keys).text, text));

for (
  const [name, keys, drawn] of [
    ["typing is only echoed", "ab", "ab"],
    ["an insertion redraws the rest", `b${LEFT}a`, "b\x1b[1D\x1b[Jab\x1b[1D"],
    ["a wide character takes two columns", `日${LEFT}`, "日\x1b[2D"],
    ["the cursor goes back over a wrap", `abcde${HOME}`, "abcd\r\ne\x1b[1A\x1b[1C"],
    ["Backspace goes back over a wrap", "abcd\x7f", "abcd\r\n\x1b[1A\x1b[5C\x1b[J"],
  ]
) Deno.test(`drawing a line: ${name}`, () => assert.equal(type(keys).drawn, drawn));
