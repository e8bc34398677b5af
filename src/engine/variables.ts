import type { Source } from "../base.ts";
import { type AnyNode, type Body, childrenOf, type Expr, namesOf } from "./ast.ts";
import type { Engine } from "./engine.ts";

/** Names that are bound at some point of a template: its own, over those of the enclosing scopes. */
class Bound {
  readonly own: Set<string>;

  constructor(readonly outer?: Bound, names: Iterable<string> = []) {
    this.own = new Set(names);
  }

  has(name: string): boolean {
    return this.own.has(name) || (this.outer?.has(name) ?? false);
  }
}

/**
 * The top-level names that a template may read from its data, sorted. It leaves out what the template is sure to have
 * bound by then, and follows the includes, imports and parents that have fixed names.
 */
export function variablesOf(engine: Engine, source: Source): string[] {
  const { library, globals } = engine.settings;
  const known = new Map<Source, Set<string>>();

  function needsOf(file: Source): Set<string> {
    if (known.has(file)) return known.get(file)!;
    const needs = new Set<string>();
    known.set(file, needs);
    const top = new Bound();
    /** What runs after the top level, and so sees all that it binds. */
    const later: (() => void)[] = [];

    const read = (name: string, bound: Bound): void => void (bound.has(name) || needs.add(name));
    const follow = (template: Expr, bound: Bound): void => {
      const choices = template.type === "list" || template.type === "tuple" ? template.items : [template];
      const names = choices.flatMap((node) =>
        node.type === "const" && typeof node.value === "string" ? node.value : []
      );
      const found = engine.find(names, file);
      if (found) { for (const name of needsOf(found)) read(name, bound); }
    };
    const visitAll = (nodes: readonly (AnyNode | undefined)[], bound: Bound): Bound => {
      for (const node of nodes) if (node) visit(node, bound);
      return bound;
    };
    const branch = (body: Body, bound: Bound): Set<string> => visitAll(body, new Bound(bound)).own;

    function visit(node: AnyNode, bound: Bound): unknown {
      switch (node.type) {
        case "name":
          return read(node.name, bound);
        case "apply":
          for (const name of node.reads ?? []) needs.add(name);
          break;
        case "variable":
          return bound.own.add(node.name);
        case "call": {
          const added = node.callee.type === "name" && library.has("function", node.callee.name);
          return visitAll(childrenOf(node).slice(added ? 1 : 0), bound);
        }
        case "if": {
          const paths = node.branches.map(([test, body]) => (visit(test, bound), branch(body, bound)));
          const inAll = [...branch(node.otherwise, bound)].filter((name) => paths.every((path) => path.has(name)));
          return inAll.forEach((name) => bound.own.add(name));
        }
        case "for":
          visit(node.items, bound);
          visitAll([node.filter, ...node.body], new Bound(bound, [...namesOf(node.target), "loop"]));
          return branch(node.otherwise, bound);
        case "with":
          node.bindings.forEach(([, value]) => visit(value, bound));
          return visitAll(node.body, new Bound(bound, node.bindings.flatMap(([target]) => namesOf(target))));
        case "capture":
        case "autoescape":
          return visitAll(childrenOf(node), new Bound(bound));
        case "lambda":
          return visit(node.result, new Bound(bound, node.params));
        case "macro": {
          const inner = new Bound(bound, [...node.params.map(({ name }) => name), "caller", "varargs", "kwargs"]);
          return later.push(() => visitAll(childrenOf(node), inner));
        }
        case "block":
          return later.push(() => visitAll(node.body, new Bound(node.scoped ? bound : top, ["super", "self"])));
        case "extends":
          later.push(() => follow(node.template, top));
          break;
        case "include":
        case "import":
          if (node.withContext) follow(node.template, bound);
          visit(node.template, bound);
          return node.type === "import" && node.names.forEach(({ alias }) => bound.own.add(alias));
        case "attr":
          if (node.object.type === "name" && node.object.name === "self") return;
      }
      visitAll(childrenOf(node), bound);
    }

    visitAll(engine.parse(file).body, top);
    for (const step of later) step();
    return needs;
  }

  const isGlobal = (name: string): boolean => {
    const builtin = library.find("function", name);
    return (builtin !== undefined && !builtin.callOnly) || (globals?.has(name) ?? false);
  };
  return [...needsOf(source)].filter((name) => !isGlobal(name)).sort();
}
