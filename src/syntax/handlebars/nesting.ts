import { MAX_DEPTH, type Source, tooDeep } from "../../base.ts";

const TAG = /(?<!\\)\\\{\{|\{\{~?!--[^]*?(?:--~?\}\}|$)|\{\{~?([^]*?)(?:\}\}|$)/g;

/** Refuses deep nesting before the package's parser sees it, as that takes quadratic time over it. */
export function checkNesting(source: Source): void {
  /** The depth outside each open block. An `else if` nests too, and ends with its block. */
  const outer: number[] = [];
  let depth = 0;
  for (const { 0: tag, 1: inside = "!", index } of source.text.matchAll(TAG)) {
    if (inside[0] === "!") continue;
    if (inside[0] === "/") depth = outer.pop() ?? 0;
    else if (/^(#|\^\s*[^\s~])/.test(inside)) outer.push(depth++);
    else if (/^\s*else\s+[^\s~]/.test(inside)) depth++;
    let deepest = depth;
    let level = depth;
    for (const [token] of inside.matchAll(/"[^"]*"|'[^']*'|[()]/g)) {
      if (token.length === 1) deepest = Math.max(deepest, level += token === "(" ? 1 : -1);
    }
    if (deepest > MAX_DEPTH) {
      throw Object.assign(tooDeep("the template"), { span: { source, start: index, end: index + tag.length } });
    }
  }
}
