import {
  type Arguments,
  type BinaryOperator,
  ChainBuilder,
  compact,
  type CompareOperator,
  type Expr,
  type Located,
  NO_ARGUMENTS,
  NO_KEYWORDS,
} from "../../engine/ast.ts";
import { negate, numberOf, type Value } from "../../value/mod.ts";
import type { Cursor } from "./cursor.ts";

export const CONSTANTS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
  ["none", null],
  ["None", null],
]);

const NOT = 3;
const COMPARE = 4;
const CONCAT = 6;
/** How tightly each infix operator binds. All associate to the left, `**` too. */
const LEVELS = new Map(
  ["or", "and", "", "== != < <= > >= in", "+ -", "~", "* / // %", "**"]
    .flatMap((operators, i) => operators ? operators.split(" ").map((operator) => [operator, i + 1] as const) : []),
);

/** One expression, or several with commas as a tuple. `item` parses each. */
export function parseTuple(at: Cursor, item: (at: Cursor) => Expr = parseExpression): Expr {
  const first = item(at);
  if (!at.sees(",")) return first;
  const items = [first];
  while (at.skip(",") && !at.atEnd && !at.sees(")")) items.push(item(at));
  return { type: "tuple", start: first.start, end: at.lastEnd, items };
}

export function parseExpression(at: Cursor): Expr {
  at.enter();
  const { start } = at.token;
  let node = parseOperators(at);
  if (at.sees("if")) {
    const branches: [Expr, Expr][] = [];
    let otherwise: Expr | undefined = node;
    while (otherwise && at.skip("if")) {
      const tests = [parseOperators(at)];
      // `a if b if c` asks c first, and then b.
      while (at.skip("if")) {
        at.enter();
        tests.push(parseOperators(at));
      }
      const last = tests.pop()!;
      for (const test of tests) {
        otherwise = { type: "choice", start: otherwise.start, end: test.end, branches: [[test, otherwise]] };
        at.leave();
      }
      branches.push([last, otherwise]);
      otherwise = at.skip("else") ? parseOperators(at) : undefined;
    }
    node = { type: "choice", start, end: at.lastEnd, branches, otherwise };
  }
  at.leave();
  return node;
}

function levelOf(at: Cursor): number {
  return LEVELS.get(at.token.text) ?? (at.sees("not") && at.ahead.text === "in" ? COMPARE : 0);
}

/** An expression without an inline `if`, whose operators bind at least as tightly as `lowest`. */
export function parseOperators(at: Cursor, lowest = 1): Expr {
  const { start } = at.token;
  let left: Expr;
  if (lowest <= NOT && at.skip("not")) {
    at.enter();
    left = { type: "not", start, operand: parseOperators(at, NOT), end: at.lastEnd };
    at.leave();
  } else left = parseUnary(at, true);
  let chain: ChainBuilder | undefined;
  for (let level = levelOf(at); level >= lowest; level = levelOf(at)) {
    left = (chain ??= new ChainBuilder()).link(left);
    if (level === COMPARE) {
      const rest: [CompareOperator, Expr][] = [];
      while (levelOf(at) === COMPARE) {
        const operator = (at.skip("not") ? "not " : "") + at.take().text;
        rest.push([operator as CompareOperator, parseOperators(at, level + 1)]);
      }
      left = { type: "compare", start, end: at.lastEnd, first: left, rest: compact(rest) };
    } else if (level === CONCAT) {
      const items = [left];
      while (at.skip("~")) items.push(parseOperators(at, level + 1));
      left = { type: "concat", start, end: at.lastEnd, items: compact(items) };
    } else {
      const operator = at.take().text;
      const right = parseOperators(at, level + 1);
      left = operator === "and" || operator === "or"
        ? { type: "logic", start, end: at.lastEnd, operator, left, right }
        : { type: "binary", start, end: at.lastEnd, operator: operator as BinaryOperator, left, right };
    }
  }
  return chain ? chain.finish(left) : left;
}

/** A sign binds less tightly than `.` and `[]`, and more tightly than a filter: `-1 | abs` is 1. */
function parseUnary(at: Cursor, filters: boolean): Expr {
  const { start, text: operator } = at.token;
  let node: Expr;
  if (operator === "-" || operator === "+") {
    at.take();
    at.enter();
    const operand = parseUnary(at, false);
    at.leave();
    node = operator === "-" && operand.type === "const" && numberOf(operand.value) !== undefined
      ? { type: "const", start, end: operand.end, value: negate(operand.value) }
      : { type: "unary", start, end: at.lastEnd, operator, operand };
  } else node = parsePrimary(at);
  return at.atEnd ? node : parseSuffixes(at, node, start, filters);
}

function parseSuffixes(at: Cursor, node: Expr, start: number, filters: boolean): Expr {
  const chain = new ChainBuilder();
  for (let filtered = false;;) {
    const { text } = at.token;
    if (text === "(") {
      node = { type: "call", start, callee: chain.link(node), args: parseArguments(at), end: at.lastEnd };
    } else if (!filtered && text === ".") node = parseAttribute(at, chain.link(node), start);
    else if (!filtered && text === "[") node = parseSubscript(at, chain.link(node), start);
    else if (filters && at.skip("|")) node = parseFilter(at, chain.link(node));
    else if (filters && at.skip("is")) node = parseTest(at, chain.link(node));
    else return chain.finish(node);
    filtered ||= text === "|" || text === "is";
  }
}

function parsePrimary(at: Cursor): Expr {
  const { type, text, value, start, end } = at.token;
  if (type === "name") {
    at.take();
    return CONSTANTS.has(text)
      ? { type: "const", start, end, value: CONSTANTS.get(text)! }
      : { type, start, end, name: text };
  }
  if (type === "number") {
    at.take();
    return { type: "const", start, end, value };
  }
  if (type === "string") {
    let joined = "";
    while (at.token.type === "string") joined += at.take().value;
    return { type: "const", start, end: at.lastEnd, value: joined };
  }
  if (at.skip("(")) {
    const inner: Expr = at.sees(")") ? { type: "tuple", start, end, items: [] } : parseTuple(at);
    at.expect(")");
    return inner.type === "tuple" ? { ...inner, start, end: at.lastEnd } : inner;
  }
  if (at.skip("[")) return { type: "list", start, items: parseList(at, "]", parseExpression), end: at.lastEnd };
  if (!at.sees("{") || at.ahead.text === "{") throw at.unexpected("an expression");
  at.take();
  const entries = parseList(at, "}", (): [Expr, Expr] => {
    const key = parseExpression(at);
    at.expect(":");
    return [key, parseExpression(at)];
  });
  return { type: "dict", start, end: at.lastEnd, entries };
}

/** Items with commas between them, and perhaps after them, up to and including `close`. */
export function parseList<T>(at: Cursor, close: string, item: (at: Cursor) => T): T[] {
  const items: T[] = [];
  while (!at.skip(close)) {
    items.push(item(at));
    if (!at.skip(",") && !at.sees(close)) throw at.unexpected(`"," or "${close}"`);
  }
  return items;
}

function parseAttribute(at: Cursor, object: Expr, start: number): Expr {
  at.take();
  if (at.token.type === "number") return { type: "item", start, object, key: parsePrimary(at), end: at.lastEnd };
  const { text, end } = at.name("a name after the dot");
  return { type: "attr", start, end, object, name: text };
}

function parseSubscript(at: Cursor, object: Expr, start: number): Expr {
  const open = at.take();
  const none: Expr = { type: "const", start: open.start, end: open.end, value: null };
  const bound = (): Expr => at.sees(":") || at.sees("]") ? none : parseExpression(at);
  const first = bound();
  if (at.skip(":")) {
    const bounds: [Expr, Expr, Expr] = [first, bound(), at.skip(":") ? bound() : none];
    return { type: "slice", start, end: at.expect("]").end, object, bounds };
  }
  const items = first === none ? [] : [first];
  while (at.skip(",")) items.push(parseExpression(at));
  const { end } = at.expect("]");
  return { type: "item", start, end, object, key: items.length === 1 ? first : { type: "tuple", start, end, items } };
}

function parseArguments(at: Cursor): Arguments {
  const positional: Expr[] = [];
  let keywords: Map<string, Expr> | undefined;
  let spread: Expr | undefined;
  let spreadKeywords: Expr | undefined;
  at.expect("(");
  parseList(at, ")", () => {
    const { token } = at;
    const keyword = token.type === "name" && at.ahead.text === "=";
    if (spreadKeywords) throw at.error(token, 'nothing may follow a "**" argument');
    if (at.skip("**")) spreadKeywords = parseExpression(at);
    else if (keyword) {
      if ((keywords ??= new Map()).has(token.text)) {
        throw at.error(token, `the argument "${token.text}" is given twice`);
      }
      at.take();
      at.take();
      keywords.set(token.text, parseExpression(at));
    } else if (spread) throw at.error(token, 'only keyword arguments may follow a "*" argument');
    else if (at.skip("*")) spread = parseExpression(at);
    else if (keywords) throw at.error(token, "a positional argument cannot follow a keyword argument");
    else positional.push(parseExpression(at));
  });
  return { positional: compact(positional), keywords: keywords ?? NO_KEYWORDS, spread, spreadKeywords };
}

function parseDottedName(at: Cursor, what: string): [string, Located] {
  const { start } = at.token;
  let name = at.name(what).text;
  while (at.skip(".")) name += `.${at.name().text}`;
  return [name, { start, end: at.lastEnd }];
}

function parseFilter(at: Cursor, subject: Expr): Expr {
  const [name, nameAt] = parseDottedName(at, "the name of a filter");
  const args = at.sees("(") ? parseArguments(at) : NO_ARGUMENTS;
  return { type: "builtin", kind: "filter", start: subject.start, end: at.lastEnd, name, nameAt, subject, args };
}

/** The filters of a `filter` block or a block `set`, applied to a `carry`. */
export function parseFilters(at: Cursor): Expr {
  const chain = new ChainBuilder();
  let node: Expr = { type: "carry", start: at.token.start, end: at.token.start };
  do node = parseFilter(at, chain.link(node)); while (at.skip("|"));
  return chain.finish(node);
}

function parseTest(at: Cursor, subject: Expr): Expr {
  const negated = at.skip("not");
  const [name, nameAt] = parseDottedName(at, "the name of a test");
  const { type, text, start: argumentStart } = at.token;
  let args = NO_ARGUMENTS;
  if (text === "(") args = parseArguments(at);
  else if (text === "is") {
    throw at.error(at.token, 'tests cannot be chained with "is"', "put the first test in parentheses");
  } else if (
    type === "operator" ? text === "[" || text === "{" : type !== "end" && !["else", "or", "and"].includes(text)
  ) {
    args = { ...NO_ARGUMENTS, positional: [parseSuffixes(at, parsePrimary(at), argumentStart, false)] };
  }
  const { start } = subject;
  const test: Expr = { type: "builtin", kind: "test", start, end: at.lastEnd, name, nameAt, subject, args };
  return negated ? { type: "not", start, end: test.end, operand: test } : test;
}
