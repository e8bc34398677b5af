import { compact, type Expr, findNode, type NodeOf, type Parameter, type Stmt, type Target } from "../../engine/ast.ts";
import type { Cursor } from "./cursor.ts";
import { CONSTANTS, parseExpression, parseFilters, parseList, parseOperators, parseTuple } from "./expressions.ts";
import type { Parser, StatementParser, Tag } from "./parser.ts";

function parseVariable(at: Cursor): NodeOf<"variable"> {
  const { text, start, end } = at.name("the name of a variable");
  if (CONSTANTS.has(text)) throw at.error({ start, end }, `cannot assign to "${text}"`);
  return { type: "variable", start, end, name: text };
}

/** What is assigned to. `fields` allows the attributes of a namespace. */
function parseTarget(at: Cursor, fields = false): Target {
  const one = (): Target => {
    const { start } = at.token;
    if (at.skip("(")) {
      at.enter();
      const inner: Target = at.sees(")") ? { type: "unpack", start, end: at.token.end, items: [] } : parseTarget(at);
      at.leave();
      at.expect(")");
      return inner;
    }
    const variable = parseVariable(at);
    if (!fields || !at.skip(".")) return variable;
    return { type: "field", start, object: { ...variable, type: "name" }, name: at.name().text, end: at.lastEnd };
  };
  const first = one();
  if (!at.sees(",")) return first;
  const items = [first];
  while (at.skip(",") && !at.atEnd && !at.sees(")")) items.push(one());
  return { type: "unpack", start: first.start, end: at.lastEnd, items };
}

function parseIf(at: Parser, tag: Tag): Stmt {
  const branches: NodeOf<"if">["branches"] = [];
  do branches.push([parseTuple(at, parseOperators), at.body(tag, "elif", "else", "endif")]); while (
    at.closer === "elif"
  );
  return {
    type: "if",
    start: tag.start,
    end: tag.end,
    branches: compact(branches),
    otherwise: at.closer === "else" ? at.body(tag, "endif") : [],
  };
}

/** `TARGET in ITEMS [if FILTER]`. */
export function parseLoopHead(at: Cursor): Pick<NodeOf<"for">, "target" | "items" | "filter"> {
  const target = parseTarget(at);
  at.expect("in");
  const items = parseTuple(at, parseOperators);
  return { target, items, filter: at.skip("if") ? parseExpression(at) : undefined };
}

function parseFor(at: Parser, tag: Tag): Stmt {
  const { target, items, filter } = parseLoopHead(at);
  const recursive = at.skip("recursive");
  const body = at.bodyWith(true, tag, "else", "endfor");
  const otherwise = at.closer === "else" ? at.bodyWith(at.inLoop && !recursive, tag, "endfor") : [];
  // An inner loop has checked itself.
  const clash = findNode(
    [target, ...body, ...otherwise],
    (node) => node.type === "variable" && node.name === "loop",
    (node) => node.type !== "for",
  );
  if (clash) throw at.error(clash, 'cannot assign to "loop" inside a loop');
  return { type: "for", start: tag.start, end: tag.end, target, items, filter, body, otherwise, recursive };
}

function parseJump(at: Parser, tag: Tag): Stmt {
  if (!at.inLoop) throw at.error(tag, `"${tag.name}" is outside a loop`);
  return { type: "jump", start: tag.start, end: tag.end, to: tag.name === "break" ? "break" : "continue" };
}

function parseSet(at: Parser, tag: Tag): Stmt {
  const { start, end } = tag;
  const target = parseTarget(at, true);
  if (at.skip("=")) return { type: "assign", start, end, target, value: parseTuple(at) };
  const filter = at.skip("|") ? parseFilters(at) : undefined;
  if (!filter && !at.atEnd && !at.sees(":")) throw at.unexpected('"="');
  const body = at.body(tag, "endset");
  return { type: "assign", start, end, target, value: { type: "capture", start, end, body, filter, keep: true } };
}

function parseWith(at: Parser, tag: Tag): Stmt {
  const bindings: [Target, Expr][] = [];
  while (!at.atEnd) {
    if (bindings.length > 0) at.expect(",");
    const target = parseTarget(at);
    at.expect("=");
    bindings.push([target, parseExpression(at)]);
  }
  return { type: "with", start: tag.start, end: tag.end, bindings, body: at.body(tag, "endwith") };
}

function parseParameters(at: Parser): Parameter[] {
  const names = new Set<string>();
  let optional = false;
  at.expect("(");
  return parseList(at, ")", () => {
    const variable = parseVariable(at);
    const { name } = variable;
    if (names.has(name)) throw at.error(variable, `the parameter "${name}" is named twice`);
    names.add(name);
    const fallback = at.skip("=") ? parseExpression(at) : undefined;
    if (optional && !fallback) {
      throw at.error(variable, `"${name}" needs a default, as the parameter before it has one`);
    }
    optional = fallback !== undefined;
    return { name, fallback };
  });
}

function parseMacro(at: Parser, tag: Tag): Stmt {
  const { start, end } = tag;
  const target = parseVariable(at);
  const params = parseParameters(at);
  const body = at.bodyWith(false, tag, "endmacro");
  return { type: "assign", start, end, target, value: { type: "macro", start, end, name: target.name, params, body } };
}

function parseCallBlock(at: Parser, tag: Tag): Stmt {
  const { start, end } = tag;
  const params = at.sees("(") ? parseParameters(at) : [];
  const call = parseExpression(at);
  if (call.type !== "call") throw at.error(call, "expected a call, such as name()");
  if (call.args.keywords.has("caller")) throw at.error(call, 'the argument "caller" is given twice');
  const caller: Expr = { type: "macro", start, end, name: "caller", params, body: at.bodyWith(false, tag, "endcall") };
  const keywords = new Map(call.args.keywords).set("caller", caller);
  return { type: "print", start, end, raw: true, value: { ...call, args: { ...call.args, keywords } } };
}

function parseFilterBlock(at: Parser, tag: Tag): Stmt {
  const { start, end } = tag;
  const value: Expr = { type: "capture", start, end, filter: parseFilters(at), body: at.body(tag, "endfilter") };
  return { type: "print", start, end, raw: true, value };
}

function parseBlock(at: Parser, tag: Tag): Stmt {
  const name = at.name("the name of a block").text;
  if (at.sees("-")) throw at.error(at.token, "the name of a block cannot have a hyphen", "use an underscore");
  const scoped = at.skip("scoped");
  const required = at.skip("required");
  const body = at.bodyWith(false, tag, "endblock");
  const content = required && body.find((node) => node.type !== "text" || node.text.trim() !== "");
  if (content) throw at.error(content, "a required block can hold only white space and comments");
  at.skip(name);
  return { type: "block", start: tag.start, end: tag.end, name, scoped, required, body };
}

/** `with context` or `without context`, if either comes next. */
function parseContext(at: Parser): boolean | undefined {
  if ((!at.sees("with") && !at.sees("without")) || at.ahead.text !== "context") return undefined;
  const withContext = at.take().text === "with";
  at.take();
  return withContext;
}

function parseInclude(at: Parser, { start, end }: Tag): Stmt {
  const template = parseExpression(at);
  const ignoreMissing = at.skip("ignore") && !!at.expect("missing");
  return { type: "include", start, end, template, ignoreMissing, withContext: parseContext(at) ?? true };
}

function parseImport(at: Parser, { start, end }: Tag): Stmt {
  const template = parseExpression(at);
  at.expect("as");
  const names = [{ alias: parseVariable(at).name }];
  return { type: "import", start, end, template, names, withContext: parseContext(at) ?? false };
}

function parseFrom(at: Parser, { start, end }: Tag): Stmt {
  const template = parseExpression(at);
  at.expect("import");
  const names: NodeOf<"import">["names"] = [];
  let withContext: boolean | undefined;
  do {
    if ((withContext = parseContext(at)) !== undefined) break;
    const variable = parseVariable(at);
    if (variable.name[0] === "_") throw at.error(variable, "a name that starts with an underscore cannot be imported");
    names.push({ name: variable.name, alias: at.skip("as") ? parseVariable(at).name : variable.name });
  } while (at.skip(","));
  return { type: "import", start, end, template, names, withContext: withContext ?? parseContext(at) ?? false };
}

function parsePrint(at: Parser, { start, end }: Tag): Stmt[] {
  const prints: Stmt[] = [];
  while (!at.atEnd) {
    if (prints.length > 0) at.expect(",");
    prints.push({ type: "print", start, end, value: parseExpression(at) });
  }
  return prints;
}

export const STATEMENTS: ReadonlyMap<string, StatementParser> = new Map(Object.entries<StatementParser>({
  if: parseIf,
  for: parseFor,
  break: parseJump,
  continue: parseJump,
  set: parseSet,
  with: parseWith,
  macro: parseMacro,
  call: parseCallBlock,
  filter: parseFilterBlock,
  block: parseBlock,
  include: parseInclude,
  import: parseImport,
  from: parseFrom,
  print: parsePrint,
  extends: (at, { start, end }) => ({ type: "extends", start, end, template: parseExpression(at) }),
  do: (at, { start, end }) => ({ type: "do", start, end, value: parseTuple(at) }),
  autoescape: (at, tag) => {
    const { start, end } = tag;
    return { type: "autoescape", start, end, enabled: parseExpression(at), body: at.body(tag, "endautoescape") };
  },
}));
