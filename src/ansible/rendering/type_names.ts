// `type_debug` under Ansible, which has a type of its own for text that was read from YAML. A plain string records no
// origin, so the filter's subject is traced back through the template to the variable that it comes from.
import { any } from "../../builtins/params.ts";
import { type Ast, type Expr, findNode, namesOf } from "../../engine/ast.ts";
import type { Builtin, Caller } from "../../engine/builtin.ts";
import { Expanded } from "../../setup/expand.ts";
import type { Tree } from "../../setup/tree.ts";
import { mapLeaves, Undefined, type Value } from "../../value/mod.ts";
import type { AnsibleLayer } from "../variables/ranks.ts";

/** The filters that may give a value, or a part of one, as they got it. */
const PASSING_FILTER =
  /(?:^|\.)(?:d|default|ternary|mandatory|first|last|min|max|random|attr|json_query|list|sort|dictsort|dict2items|reverse|unique|flatten|combine|(?:select|reject)(?:attr)?)$/;
const PASSING_METHOD = /^(?:get|items|keys|values)$/;
/** A variable's value that only names another variable, or a part of one. */
const REFERENCE = /^\{\{\s*(\w+)[\w.]*\s*\}\}$/;

/** The name of the variable that some text comes from, null if the template makes the text, or "" if it is unknown. */
type Origin = string | null;

/** The origin of the text in `expression`. `bound` has those of the names that the template has set so far. */
function originOf(expression: Expr, bound: ReadonlyMap<string, Origin>): Origin {
  switch (expression.type) {
    case "name":
      return bound.has(expression.name) ? bound.get(expression.name)! : expression.name;
    case "attr":
    case "item":
      return originOf(expression.object, bound);
    case "builtin":
      return PASSING_FILTER.test(expression.name) ? originOf(expression.subject, bound) : null;
    case "call": {
      const { callee } = expression;
      return callee.type === "attr" && PASSING_METHOD.test(callee.name) ? originOf(callee, bound) : null;
    }
    default:
      return ["const", "concat", "binary", "slice", "capture"].includes(expression.type) ? null : "";
  }
}

/** Gives each `type_debug` in `ast` the origin of its subject as an argument. */
export function traceTypeNames(ast: Ast): void {
  const bound = new Map<string, Origin>();
  findNode(ast.body, (node) => {
    if (node.type === "macro") { for (const { name } of node.params) bound.set(name, ""); }
    if (node.type === "for" || node.type === "assign") {
      const origin = originOf(node.type === "for" ? node.items : node.value, bound);
      for (const name of namesOf(node.target)) bound.set(name, origin);
    }
    if (node.type !== "builtin") return false;
    const { args, start, end } = node;
    const [first] = args.positional;
    const filter = node.name === "map" && first?.type === "const" ? first.value : node.name;
    if (typeof filter === "string" && /(?:^|\.)type_debug$/.test(filter)) {
      const origin: Expr = { type: "const", value: originOf(node.subject, bound), start, end };
      Object.assign(node, { args: { ...args, positional: [...args.positional, origin] } });
    }
    return false;
  });
}

/** Whether the variable `name` has `text` from a YAML file. So does most text whose variable is unknown. */
function isFromYaml(text: string, name: string, tree: Tree, visited = new Set<string>()): boolean {
  if (tree.stack.edits.some(({ path }) => path.length === 1 && path[0] === name)) return false;
  const part = tree.partsOf(name).at(-1);
  if (!part || name === "hostvars") return true;
  const { file, isIni }: AnsibleLayer = part.layer;
  let isFound = false;
  visited.add(name);
  mapLeaves(part.value, (leaf, path) => {
    const other = leaf instanceof Expanded ? REFERENCE.exec(leaf.template.text)?.[1] : undefined;
    if (leaf === text || path.includes(text)) isFound ||= !!file && !isIni && !/^\s*\{/.test(file.text);
    else if (other && !visited.has(other)) isFound ||= isFromYaml(text, other, tree, visited);
    return leaf;
  });
  return isFound;
}

/** `type_debug` with Ansible's names for types. `treeNow` gives the data of the host that is being rendered. */
export function withAnsibleTypes(builtin: Builtin, treeNow: () => Tree | undefined): Builtin {
  function run(this: Caller, value: Value, origin: Origin): Value {
    if (value instanceof Undefined) return "AnsibleUndefined";
    const tree = treeNow();
    if (typeof value === "string" && origin !== null && tree && isFromYaml(value, origin, tree)) {
      return "AnsibleUnicode";
    }
    return builtin.run.call(this, value as never);
  }
  return { ...builtin, params: [any("origin", "")], run };
}
