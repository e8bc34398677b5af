import { escapeWith, replaceEach, type Value } from "../../value/mod.ts";
import { type Expr, findNode, type Newline, type NodeOf, type Stmt } from "../ast.ts";
import { warnAt } from "../checks/expressions.ts";
import type { Eval } from "../frame.ts";
import { type Site, spanOf } from "../site.ts";

/** Whether a statement's text is written as it is: not escaped, not indented, and not dropped for a parent's. */
export function isPlain(node: Stmt, { unit, escaping, yieldsToParent }: Site): boolean {
  return !yieldsToParent && !unit.settings.origins &&
    (node.type !== "print" || (escaping === false && !unit.settings.autoIndent && !unit.settings.placer));
}

/** Compiles one statement of a body. The closure returns text, or a value that the caller turns into text. */
export function compilePart(node: Stmt, site: Site): Eval {
  const { origins } = site.unit.settings;
  let part: Eval;
  if (node.type === "text") {
    const plain = withNewlines(node.text, site.unit.newline);
    const text = origins?.text(plain, node, site.unit.source) ?? plain;
    part = () => text;
  } else part = node.type === "print" ? compilePrint(node, site) : site.unit.statement(node, site);

  if (site.unit.settings.autoIndent && (node.type === "include" || (node.type === "print" && !node.raw))) {
    part = indented(part, site.unit.indentAt(node.start), site);
  }
  if (origins && node.type === "print") {
    const [print, mark] = [part, origins.markOf(spanOf(site, node))];
    const textOf = (value: Value): string => typeof value === "string" ? value : site.unit.show(value ?? null);
    const readsVariable = !!findNode(
      [node],
      (each) => each.type === "name" && site.scope.find(each.name)?.written === true,
    );
    part = (frame) => origins.printed(mark, readsVariable, () => textOf(print(frame)));
  }
  if (!site.yieldsToParent) return part;
  // As in Jinja2, a child's includes, call blocks and blocks within loops still write.
  const dropped = node.type === "text" || (node.type === "print" && !node.raw) ||
    (node.type === "block" && site.scope === site.unit.analysis.root);
  return dropped ? (frame) => frame.context.parent ? "" : part(frame) : part;
}

function compilePrint(node: NodeOf<"print">, site: Site): Eval {
  const { escaping, unit: { escaper, show, expr, settings } } = site;
  const value = expr(node.value, site);
  if (!settings.placer && (node.raw || escaping === false)) return value;
  const indent = indenter(settings.autoIndent ? site.unit.indentAt(node.start) : "");
  const indentedBy = settings.autoIndent ? "line" : usesIndent(node.value) ? "filter" : undefined;
  const span = spanOf(site, node.value);
  const tag = {
    span,
    isFixed: isFixed(node.value),
    indentedBy,
    indent,
    escaper,
    print: show,
    ifWhole: warnOfQuoting(node, site),
  } as const;
  if (node.raw || escaping === false) return (frame) => frame.context.render.placeholders!.printRaw(value(frame), tag);
  return (frame) => {
    const result = value(frame);
    const { escape, render: { placeholders } } = frame.context;
    if (escaping === "dynamic" && escape === "none") return placeholders?.printRaw(result, tag) ?? result;
    return placeholders ? placeholders.print(result, tag) : escapeWith(escaper, result);
  };
}

/** The warning for a tag that quotes its value by itself, if `--escape yaml` then quotes that text again. */
function warnOfQuoting({ value, quotedBy }: NodeOf<"print">, site: Site): (() => void) | undefined {
  const { escape, syntax } = site.unit.settings;
  const name = value.type === "builtin" && /(^|\.)to_(nice_)?json$/.test(value.name) ? value.name : quotedBy;
  if (escape !== "yaml" || !name) return undefined;
  const hint = `for the value itself, leave out "${name}"; for its ${name === "squote" ? "quoted" : "JSON"} text, ` +
    (syntax.isJinja ? 'add "| string"' : 'add "| toString"');
  return () =>
    warnAt(site, value, ["quoted-twice", "is quoted again by --escape yaml, so it reads back as text", hint]);
}

/** Whether an expression can only give a string constant, or nothing. */
function isFixed(node: Expr | undefined): boolean {
  if (node?.type === "choice") return isFixed(node.otherwise) && node.branches.every(([, result]) => isFixed(result));
  return node === undefined || (node.type === "const" && typeof node.value === "string");
}

/** Whether `indent` is among the filters that an expression ends with. */
function usesIndent(node: Expr): boolean {
  return node.type === "builtin" && (node.name === "indent" || usesIndent(node.subject));
}

function indenter(indent: string): (text: string) => string {
  return (text) => indent === "" ? text : replaceEach(text, /[\n\r](?=[^\n\r])/g, (end) => end + indent);
}

function indented(part: Eval, margin: string, { unit: { show } }: Site): Eval {
  if (margin === "") return part;
  const indent = indenter(margin);
  return (frame) => {
    const value = part(frame);
    return indent(typeof value === "string" ? value : show(value));
  };
}

export function withNewlines(text: string, newline: Newline | undefined): string {
  return !newline || newline === "keep" ? text : replaceEach(text, /\r\n?|\n/g, newline === "lf" ? "\n" : "\r\n");
}
