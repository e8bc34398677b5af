import { InlayError } from "../../base.ts";
import { escapeHtml, str, type UndefinedMode } from "../../value/mod.ts";
import type { Ast, NodeOf } from "../ast.ts";
import type { Block, CompiledTemplate, Context } from "../context.ts";
import { Frame } from "../frame.ts";
import type { Analysis } from "../scope.ts";
import type { Settings } from "../settings.ts";
import { enter, type Site, spanOf, type Specialise, type Unit } from "../site.ts";
import { compileBody, HotBody } from "./body.ts";
import { compileExpr } from "./expression.ts";
import { compileStatement } from "./statement.ts";

/** Turns an AST into closures. */
export function compileTemplate(
  ast: Ast,
  analysis: Analysis,
  engine: { readonly settings: Settings; readonly mode: UndefinedMode; readonly specialise?: Specialise },
): CompiledTemplate {
  const { settings, mode } = engine;
  const { escape, escaper } = settings;
  const unit: Unit = {
    source: ast.source,
    ast,
    settings,
    analysis,
    mode,
    newline: ast.newline ?? settings.newline,
    print: settings.syntax.rules?.print ?? str,
    show: settings.show ?? settings.syntax.rules?.print ?? str,
    escaper: escaper ? settings.syntax.rules?.escaper?.(escape!, escaper) ?? escaper : escapeHtml,
    specialise: (body, site) => engine.specialise?.(body, site),
    indentAt: indentFinder(ast.source.text),
    expr: compileExpr,
    statement: compileStatement,
    body: compileBody,
  };
  const { root } = analysis;
  const escaping = escaper !== undefined;
  const yieldsToParent = analysis.extends;
  const site: Site = { unit, scope: root, escaping, conditional: false, yieldsToParent, streams: !yieldsToParent };
  const body = new HotBody(ast.body, site);

  const blocks = new Map<string, Block[]>();
  for (const node of analysis.blocks) {
    if (blocks.has(node.name)) {
      throw new InlayError("syntax", `block "${node.name}" is defined twice`, { span: spanOf(site, node) });
    }
    blocks.set(node.name, [compileBlock(node, enter(site, node.body, { yieldsToParent: false }))]);
  }

  const { size } = root.layout;
  const run = (context: Context): string => {
    const text = body.run(new Frame(new Array(size), context, undefined));
    const { parent } = context;
    if (!parent) return text;
    context.parent = undefined;
    if (text !== "") context.emit = undefined;
    context.variables &&= new Map(context.variables);
    return text + context.render.descend(parent.template.run, context, "extended from", parent.from);
  };
  return { source: ast.source, blocks, run };
}

function compileBlock(node: NodeOf<"block">, site: Site): Block {
  const body = compileBody(node.body, site);
  const { layout, parameters } = site.scope;
  const parent = parameters.get("super");
  const block: Block = (context) => {
    const frame = new Frame(new Array(layout.size), context, undefined);
    if (parent) {
      frame.slots[parent.slot] = context.blockFunction(node.name, context.blocks.get(node.name)!.indexOf(block) + 1);
    }
    return body(frame);
  };
  return block;
}

/** Returns a function that finds the indentation at an offset. It caches the last line, which may hold many tags. */
function indentFinder(text: string): (offset: number) => string {
  let lineStart = 0;
  let lineEnd = -1;
  let indent = "";
  return (offset) => {
    if (offset < lineStart || offset > lineEnd) {
      for (lineStart = offset; lineStart > 0 && !"\n\r\ufeff".includes(text[lineStart - 1]);) lineStart--;
      for (lineEnd = offset; lineEnd < text.length && !"\n\r".includes(text[lineEnd]);) lineEnd++;
      indent = /^[ \t]*/.exec(text.slice(lineStart, lineEnd))![0];
    }
    return indent;
  };
}
