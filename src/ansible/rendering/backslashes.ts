// In a variable's value, Ansible takes each backslash within `{{ }}` literally: `'\n'` there is two characters.
import { findNode } from "../../engine/ast.ts";
import type { Syntax } from "../../engine/settings.ts";
import { mainOf, parseForAnsible, templateSyntax } from "./text.ts";

/** Takes a backslash's place during parsing. It is a lone surrogate, which no data file holds. */
const STAND_IN = "\udbff";
/** The tokens that matter in finding a tag's end: a string literal, `%}`, or a brace. */
const MARK = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|%\}|[{}]/gs;
const TAG_START = /\{#.*?#\}|\{%[-+]?\s*raw\s*[-+]?%\}.*?\{%[-+]?\s*endraw|\{[{%]/gs;

/** The syntax of a template that is a variable's value. */
export const valueSyntax: Syntax = {
  ...templateSyntax,
  parse(source, settings) {
    if (mainOf(source) !== source || !source.isDataValue || !source.text.includes("\\")) {
      return templateSyntax.parse(source, settings);
    }
    // The parser sees `STAND_IN` for each such backslash, so that no escape starts. The AST gets the backslash back.
    const text = withStandIns(source.text);
    // Ansible runs its lexer twice over such a template, and each pass drops one final line end.
    const ast = parseForAnsible({ ...source, text: text.includes("{{") ? text.replace(/\n$/, "") : text }, settings);
    findNode(ast.body, (node) => {
      if (node.type === "const" && typeof node.value === "string") Object.assign(node, { value: restored(node.value) });
      if (node.type === "text") Object.assign(node, { text: restored(node.text) });
      return false;
    });
    return { ...ast, source };
  },
};

/** `text` with `STAND_IN` for each backslash within `{{ }}`. Comments, raw blocks and statements keep theirs. */
function withStandIns(text: string): string {
  let result = "";
  for (;;) {
    TAG_START.lastIndex = result.length;
    const tag = TAG_START.exec(text);
    if (!tag) break;
    result += text.slice(result.length, TAG_START.lastIndex);
    if (tag[0].length > 2) continue;
    const inside = text.slice(result.length, endOfTag(text, result.length));
    result += tag[0] === "{{" ? inside.replaceAll("\\", STAND_IN) : inside;
  }
  return result + text.slice(result.length);
}

/** The offset of the `}}` or `%}` that closes the tag whose content begins at `start`. */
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
