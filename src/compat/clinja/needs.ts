// The names that clinja asks for: those that Jinja2 would look up in the data, whether or not they are then used.
import { type AnyNode, type Body, childrenOf, namesOf } from "../../engine/ast.ts";

type Nodes = readonly (AnyNode | undefined)[];

export function undeclaredNames(body: Body): Set<string> {
  const needed = new Set<string>();

  /** One scope. Those within it are gone through last, as they see all that it binds, even further down. */
  function scope(nodes: Nodes, outer: (name: string) => boolean, bound: readonly string[]): void {
    const own = new Set(bound);
    const knows = (name: string): boolean => own.has(name) || outer(name);
    const inner: Parameters<typeof scope>[] = [];
    const read = (name: string): void => {
      if (!knows(name)) needed.add(name);
    };
    const visitAll = (nodes: Nodes, inBranch: boolean): void => nodes.forEach((node) => node && visit(node, inBranch));

    function visit(node: AnyNode, inBranch: boolean): unknown {
      // What a branch may leave unset falls back on the data.
      const bind = (name: string): unknown => (inBranch && read(name), own.add(name));
      switch (node.type) {
        case "name":
          return read(node.name);
        case "variable":
          return bind(node.name);
        case "if":
          return visitAll(childrenOf(node), true);
        case "import":
          visit(node.template, inBranch);
          return node.names.forEach(({ alias }) => bind(alias));
        case "for": {
          const targets = namesOf(node.target);
          inner.push([[node.filter], knows, targets], [node.body, knows, [...targets, "loop"]]);
          inner.push([node.otherwise, knows, []]);
          return visit(node.items, inBranch);
        }
        case "with":
          inner.push([node.body, knows, node.bindings.flatMap(([target]) => namesOf(target))]);
          return visitAll(node.bindings.map(([, value]) => value), inBranch);
        case "macro": {
          const params = [...node.params.map(({ name }) => name), "caller", "varargs", "kwargs"];
          return inner.push([childrenOf(node), knows, params]);
        }
        case "capture":
          inner.push([childrenOf(node), knows, []]);
          // The arguments of a filter block are read outside it.
          return node.keep || visitAll([node.filter], inBranch);
        case "autoescape":
          return inner.push([childrenOf(node), knows, []]);
        case "block":
          return inner.push([node.body, () => false, ["self", "super"]]);
        default:
          return visitAll(childrenOf(node), inBranch);
      }
    }

    visitAll(nodes, false);
    for (const each of inner) scope(...each);
  }

  scope(body, () => false, ["self"]);
  return needed;
}
