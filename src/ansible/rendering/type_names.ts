// `type_debug` under Ansible, which has a type of its own for text that was read from YAML.
import { type Ast, type Expr, findNode } from "../../engine/ast.ts";
import type { Caller } from "../../engine/builtin.ts";
import { mapLeaves, Undefined, type Value } from "../../value/mod.ts";
import type { AnsibleLayer } from "../variables/ranks.ts";

/** The filters that may give a value, or a part of one, as they got it. */
const PASSING_FILTER = /(?:^|\.)(?:d|default|ternary|mandatory|first|last|min|max|random|extract|attr|json_query)$/;
const TEXT_METHOD = /^(?:[lr]?strip|replace|lower|upper|format|join)$/;

/** Whether any text that `expression` gives is new, even where it equals text in the data. */
function makesNewText(expression: Expr): boolean {
  if (expression.type === "builtin") return !PASSING_FILTER.test(expression.name);
  if (expression.type === "call") return expression.callee.type === "attr" && TEXT_METHOD.test(expression.callee.name);
  return ["const", "concat", "binary", "slice"].includes(expression.type);
}

function typeOfNew(this: Caller, value: Value): Value {
  return typeof value === "string" ? "str" : this.apply("filter", "type_debug", [value]);
}

/** Makes each `type_debug` in `ast` answer `str` where the template itself makes the text. */
export function settleTypeNames(ast: Ast): void {
  findNode(ast.body, (node) => {
    if (node.type === "builtin" && /(?:^|\.)type_debug$/.test(node.name) && makesNewText(node.subject)) {
      const reach = { builtins: ["filter:type_debug"] };
      Object.assign(node, { type: "apply", run: typeOfNew, operands: [node.subject], reach });
    }
    return false;
  });
}

const yamlTexts = new WeakMap<object, Set<Value>>();

/** The keys and values of a layer that was read from YAML. */
function textsOf({ file, value, isIni }: AnsibleLayer): Set<Value> | undefined {
  if (!file || isIni || /^\s*\{/.test(file.text)) return undefined;
  if (!yamlTexts.has(value)) {
    const texts = new Set<Value>();
    mapLeaves(value, (leaf, path) => {
      texts.add(leaf).add(path.at(-1)!);
      return leaf;
    });
    yamlTexts.set(value, texts);
  }
  return yamlTexts.get(value);
}

/**
 * Ansible's name for the type of `value`, where that is not Python's. Data holds plain strings, which record no origin,
 * so text counts as read from YAML if one of the YAML files in `layers` spells it.
 */
export function ansibleTypeName(value: Value, layers: readonly AnsibleLayer[]): string | undefined {
  if (value instanceof Undefined) return "AnsibleUndefined";
  return typeof value === "string" && layers.some((layer) => textsOf(layer)?.has(value)) ? "AnsibleUnicode" : undefined;
}
