import { escapeWith, replaceEach } from "../../value/mod.ts";
import type { Newline, NodeOf, Stmt } from "../ast.ts";
import type { Eval } from "../frame.ts";
import type { Site } from "../site.ts";

/** Whether a statement's text is written as it is: not escaped, not indented, and not dropped for a parent's. */
export function isPlain(node: Stmt, { unit, escaping, yieldsToParent }: Site): boolean {
  return !yieldsToParent && (node.type !== "print" || (escaping === false && !unit.settings.autoIndent));
}

/** Compiles one statement of a body. What it gives is printed, unless that is text already. */
export function compilePart(node: Stmt, site: Site): Eval {
  let part: Eval;
  if (node.type === "text") {
    const text = withNewlines(node.text, site.unit.newline);
    part = () => text;
  } else part = node.type === "print" ? compilePrint(node, site) : site.unit.statement(node, site);

  if (site.unit.settings.autoIndent && (node.type === "include" || (node.type === "print" && !node.raw))) {
    part = indented(part, site.unit.indentAt(node.start), site);
  }
  if (!site.yieldsToParent) return part;
  // As in Jinja2, a child's includes, call blocks and blocks within loops still write.
  const dropped = node.type === "text" || (node.type === "print" && !node.raw) ||
    (node.type === "block" && site.scope === site.unit.analysis.root);
  return dropped ? (frame) => frame.context.parent ? "" : part(frame) : part;
}

function compilePrint(node: NodeOf<"print">, site: Site): Eval {
  const { escaping, unit: { escaper, print, expr } } = site;
  const value = expr(node.value, site);
  if (node.raw || escaping === false) return value;
  if (escaping === true) return (frame) => escapeWith(escaper, value(frame));
  return (frame) => frame.context.escape === "none" ? print(value(frame)) : escapeWith(escaper, value(frame));
}

function indented(part: Eval, indent: string, { unit: { print } }: Site): Eval {
  if (indent === "") return part;
  return (frame) => {
    const value = part(frame);
    return replaceEach(typeof value === "string" ? value : print(value), /[\n\r](?=[^\n\r])/g, (end) => end + indent);
  };
}

export function withNewlines(text: string, newline: Newline | undefined): string {
  return !newline || newline === "keep" ? text : replaceEach(text, /\r\n?|\n/g, newline === "lf" ? "\n" : "\r\n");
}
