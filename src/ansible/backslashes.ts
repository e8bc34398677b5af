// In the `{{ }}` of a template within data, a backslash in a string is only a backslash.
import { findNode } from "../engine/ast.ts";
import type { Syntax } from "../engine/settings.ts";
import { mainOf, parseForAnsible, templateSyntax } from "./text.ts";

/** A lone surrogate, which no data file holds. */
const STAND_IN = "\udbff";
/** What tells where a tag ends: a whole string, the end of a statement, or a brace. */
const MARK = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|%\}|[{}]/gs;
const TAG_START = /\{#.*?#\}|\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw|\{[{%]/gs;

/** The syntax of a template within data. */
export const valueSyntax: Syntax = {
  ...templateSyntax,
  parse(source, settings) {
    if (mainOf(source) !== source || !source.isDataValue || !source.text.includes("\\")) {
      return templateSyntax.parse(source, settings);
    }
    // Each such backslash is read as a stand-in, which starts no escape, and is then put back.
    const text = withStandIns(source.text);
    // Ansible reads such a template twice, and so drops one more of its last line ends.
    const ast = parseForAnsible({ ...source, text: text.includes("{{") ? text.replace(/\n$/, "") : text }, settings);
    findNode(ast.body, (node) => {
      if (node.type === "const" && typeof node.value === "string") Object.assign(node, { value: restored(node.value) });
      if (node.type === "text") Object.assign(node, { text: restored(node.text) });
      return false;
    });
    return { ...ast, source };
  },
};

function withStandIns(text: string): string {
  let result = "";
  for (let tag; TAG_START.lastIndex = result.length, tag = TAG_START.exec(text);) {
    result += text.slice(result.length, TAG_START.lastIndex);
    if (tag[0].length > 2) continue;
    const inside = text.slice(result.length, endOfTag(text, result.length));
    result += tag[0] === "{{" ? inside.replaceAll("\\", STAND_IN) : inside;
  }
  return result + text.slice(result.length);
}

/** Where the tag whose inside begins at `start` begins to close. */
function endOfTag(text: string, start: number): number {
  let depth = 0;
  MARK.lastIndex = start;
  for (let mark; (mark = MARK.exec(text));) {
    if (mark[0] === "{") depth++;
    else if (mark[0].endsWith("}") && depth-- === 0) return mark.index;
  }
  return text.length;
}

function restored(text: string): string {
  return text.replace(/\udbff(?![\udc00-\udfff])/g, "\\");
}
