import { escapeWith } from "../../value/types.ts";
import type { Body, Newline, NodeOf, Stmt } from "../ast.ts";
import type { Eval, Exec } from "../frame.ts";
import type { Site } from "../site.ts";
import { recover } from "./recover.ts";
import { compileStatement } from "./statement.ts";

/**
 * Compiles a run of statements into one closure. It holds the literal text itself and prints plain values itself,
 * as those two are most of any template.
 */
export function compileBody(body: Body, site: Site): Exec {
  const { print, newline, settings } = site.unit;
  const nodes: Stmt[] = [];
  const parts: Eval[] = [];
  /** The text before each part, and after the last. */
  const texts = [""];
  for (let i = 0; i < body.length; i++) {
    const node = body[i];
    if (node.type === "text" && !site.yieldsToParent) {
      texts[parts.length] += withNewlines(node.text, newline);
    } else {
      nodes.push(node);
      parts.push(compilePart(node, site));
      texts.push("");
    }
  }
  const first = texts[0];
  const count = parts.length;
  let run: Exec = count === 0 ? () => first : (frame) => {
    let out = first;
    for (let i = 0; i < count; i++) {
      try {
        const value = parts[i](frame);
        out += typeof value === "string" ? value : print(value);
      } catch (thrown) {
        out += recover(thrown, frame, site, nodes[i]);
      }
      if (frame.jump !== undefined) break;
      out += texts[i + 1];
    }
    return out;
  };
  if (settings.steps !== undefined) {
    const unmetered = run;
    const cost = 1 + count + (texts.join("").length >> 5);
    run = (frame) => (frame.context.render.spend(cost), unmetered(frame));
  }
  return run;
}

function compilePart(node: Stmt, site: Site): Eval {
  let part: Eval;
  if (node.type === "text") {
    const text = withNewlines(node.text, site.unit.newline);
    part = () => text;
  } else part = node.type === "print" ? compilePrint(node, site) : compileStatement(node, site);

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
    return (typeof value === "string" ? value : print(value)).replace(/[\n\r](?=[^\n\r])/g, `$&${indent}`);
  };
}

export function withNewlines(text: string, newline: Newline | undefined): string {
  return !newline || newline === "keep" ? text : text.replace(/\r\n?|\n/g, newline === "lf" ? "\n" : "\r\n");
}
