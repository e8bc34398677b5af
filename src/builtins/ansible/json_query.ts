// JMESPath with the results of Python's `jmespath`. The package only parses: its own search works on JSON, which would
// lose floats, big integers and the order of keys.
import { compile } from "npm:@jmespath-community/jmespath@1.3.0";
import { countSteps, fail, InlayError } from "../../base.ts";
import { parseStrictJson } from "../../data/formats/json.ts";
import {
  compare,
  dictFrom,
  dictGet,
  dictValues,
  equals,
  isDict,
  isList,
  replaceEach,
  slice,
  Stream,
  toArray,
  truthy,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { type Builtin, filter, text } from "../params.ts";
import { functionCall, kindOf, type Search } from "./json_query_functions.ts";

type Node = ReturnType<typeof compile>;

/** A quoted name, a raw string or a JSON literal. */
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`|["'`]/gs;

/** Far beyond any real query, and short of where a runtime gives up on {@linkcode QUOTED}. */
const LONGEST_QUERY = 65_536;

const ORDERS: Record<string, (order: number) => boolean> = {
  LT: (order) => order < 0,
  LTE: (order) => order <= 0,
  GT: (order) => order > 0,
  GTE: (order) => order >= 0,
};

function parseLiteral(quoted: string): Value {
  const body = quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]);
  if (quoted[0] === "'") return body;
  const parse = (text: string): Value => parseStrictJson({ name: "the query", text }, { constants: true });
  try {
    return parse(body);
  } catch {
    // An older form, which is still common: text without its quotes.
    return parse(`"${body.trimStart()}"`);
  }
}

/** In JMESPath every number is true, and so is whatever is not JSON. */
function isTrue(value: Value): boolean {
  return kindOf(value) === "number" || kindOf(value) === null || truthy(value);
}

function compared(operator: string, a: Value, b: Value): Value {
  if (operator === "EQ" || operator === "NE") {
    return (equals(a, b) && typeof a === "boolean" === (typeof b === "boolean")) === (operator === "EQ");
  }
  const hasOrder = [a, b].every((value) => kindOf(value) === "number" || kindOf(value) === "string");
  return hasOrder ? ORDERS[operator](compare(a, b)) : null;
}

function listOf(value: Value): Value[] | null {
  if (value instanceof Undefined) value.fail();
  if (value instanceof Stream) fail("json_query cannot look into a generator", 'make it a list with "| list"');
  return isList(value) ? value as Value[] : null;
}

/** What `search` finds in each item, other than None. */
function project(items: readonly Value[] | null | undefined, search: Search): Value {
  countSteps(items?.length ?? 0);
  return items?.map((item) => search(item)).filter((found) => found !== null) ?? null;
}

/** A parsed query, with its literals set aside so that they are read as the template's own values are. */
class Query {
  readonly #literals: Value[] = [];
  readonly search: Search;

  constructor(text: string) {
    if (text.length > LONGEST_QUERY) fail(`a query can have at most ${LONGEST_QUERY} characters`);
    this.search = this.#build(this.#parse(text));
  }

  #parse(text: string): Node {
    const invalid = (): never => fail("the query is not valid JMESPath");
    try {
      return compile(replaceEach(text, QUOTED, (quoted) => {
        if (quoted.length === 1) invalid();
        return quoted[0] === '"' ? quoted : `\`${this.#literals.push(parseLiteral(quoted)) - 1}\``;
      }));
    } catch (error) {
      if (error instanceof InlayError && error.kind === "limit") throw error;
      // The parser's own message would show a part of the query.
      return invalid();
    }
  }

  #build(node: Node): Search {
    switch (node.type) {
      case "Identity":
      case "Current":
        return (value) => value;
      case "Literal":
        return () => this.#literals[node.value as number];
      case "Field":
        return (value) =>
          value instanceof Undefined ? value.fail() : isDict(value) ? dictGet(value, node.name) ?? null : null;
      case "Index":
        return (value) => listOf(value)?.at(node.value) ?? null;
      case "Slice":
        return (value) => listOf(value) && slice(value, node.start, node.stop, node.step);
      case "Flatten": {
        const child = this.#build(node.child);
        return (value) => listOf(child(value))?.flatMap((item) => listOf(item) ?? [item]) ?? null;
      }
      case "NotExpression": {
        const child = this.#build(node.child);
        return (value) => !isTrue(child(value));
      }
      case "MultiSelectList": {
        const parts = node.children.map((child) => this.#build(child));
        return (value) => value === null ? null : parts.map((part) => part(value));
      }
      case "MultiSelectHash": {
        const parts = node.children.map(({ name, value }) => [name, this.#build(value)] as const);
        return (value) => value === null ? null : dictFrom(parts.map(([name, part]) => [name, part(value)]));
      }
      case "Function":
        return functionCall(
          node.name,
          node.children.map((child) => {
            const isExpression = child.type === "ExpressionReference";
            return { isExpression, search: this.#build(isExpression ? child.child : child) };
          }),
        );
      default:
        return "left" in node ? this.#join(node, this.#build(node.left), this.#build(node.right)) : unsupported();
    }
  }

  #join(node: Node & { left: Node; right: Node }, left: Search, right: Search): Search {
    switch (node.type) {
      case "Subexpression":
      case "IndexExpression":
      case "Pipe":
        return (value) => right(left(value));
      case "OrExpression":
      case "AndExpression":
        return (value) => {
          const first = left(value);
          return isTrue(first) === (node.type === "OrExpression") ? first : right(value);
        };
      case "Comparator":
        return (value) => compared(node.name, left(value), right(value));
      case "Projection":
        if (!isSliceOfIndex(node.left)) return (value) => project(listOf(left(value)), right);
        return node.right.type === "Identity" ? left : fail(
          "Ansible does not project a slice that follows an index",
          'put "|" between the index and the slice',
        );
      case "ValueProjection":
        return (value) => {
          const dict = left(value);
          return project(isDict(dict) ? dictValues(dict) : null, right);
        };
      case "FilterProjection": {
        const condition = this.#build(node.condition);
        return (value) => project(listOf(left(value)), (item) => isTrue(condition(item)) ? right(item) : null);
      }
      default:
        return unsupported();
    }
  }
}

function isSliceOfIndex(node: Node): boolean {
  return node.type === "IndexExpression" && node.right.type === "Slice" && node.left.type === "IndexExpression";
}

function unsupported(): never {
  return fail(
    "the query uses an extension of JMESPath that Ansible lacks, such as arithmetic",
    'quote a key that has a hyphen: "a-b"',
  );
}

export const heading = "Ansible: JMESPath";
export const builtins: Builtin[] = [
  filter({
    name: "json_query",
    doc: "What a JMESPath query finds in the value, or None.",
    params: [text("expr")],
    example: [`{{ [{"n": "a", "up": true}, {"n": "b"}] | json_query("[?up].n") }}`, "['a']"],
    run(value, query): Value {
      if (value instanceof Undefined) value.fail();
      return new Query(query).search(value instanceof Stream ? [...toArray(value)] : value);
    },
  }),
];
