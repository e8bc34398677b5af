import { type AnyNode, type Ast, type Body, childrenOf, findNode, namesOf, type NodeOf } from "./ast.ts";

/** The variables of one call of a template, block, macro or recursive loop. They live in one array of slots. */
export class Layout {
  size = 0;

  /** `level` counts the enclosing layouts, whose variables are reached through the chain of frames. */
  constructor(readonly level: number) {}
}

export interface Binding {
  readonly name: string;
  readonly layout: Layout;
  readonly slot: number;
  /** What the name means while its slot is empty: the data, an enclosing scope's variable, or nothing. */
  fallback: "data" | Binding | undefined;
  /** The template itself gives it a value. Otherwise the slot only remembers a look-up in the data. */
  written: boolean;
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  /** The bindings that get their value on entry. */
  readonly parameters = new Map<string, Binding>();
  #visible: Map<string, Binding> | undefined;

  constructor(readonly layout: Layout, readonly parent?: Scope) {}

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  /** The template's own variables that show here. Ask only once the analysis is done. */
  visible(): ReadonlyMap<string, Binding> {
    const own = (): [string, Binding][] => [...this.bindings].filter(([, binding]) => binding.written);
    return this.#visible ??= new Map([...this.parent?.visible() ?? [], ...own()]);
  }

  read(name: string): void {
    if (!this.find(name)) this.#add(name, "data");
  }

  /** A write that may not happen leaves the data showing. One that must happen hides it in the whole scope. */
  write(name: string, conditional: boolean): Binding {
    const binding = this.bindings.get(name) ??
      this.#add(name, this.parent?.find(name) ?? (conditional ? "data" : undefined));
    binding.written = true;
    return binding;
  }

  declare(name: string): void {
    const binding = this.write(name, false);
    binding.fallback = undefined;
    this.parameters.set(name, binding);
  }

  #add(name: string, fallback: Binding["fallback"]): Binding {
    const binding = { name, layout: this.layout, slot: this.layout.size++, fallback, written: false };
    this.bindings.set(name, binding);
    return binding;
  }
}

export interface Analysis {
  readonly root: Scope;
  /** The scope that each body with one runs in; also that of each loop filter and lambda, by its expression. */
  readonly scopes: Map<Body | AnyNode, Scope>;
  readonly blocks: NodeOf<"block">[];
  /** The built-ins that the template names, as `kind:name`. */
  readonly builtins: Set<string>;
  extends: boolean;
}

/**
 * Gives every name a slot, by Jinja2's rules. A scope is read to its end before the scopes inside it, so a loop or
 * macro sees a variable of the enclosing scope even if that is set further down.
 */
export function analyse(ast: Ast): Analysis {
  const root = new Scope(new Layout(0));
  const analysis: Analysis = { root, scopes: new Map(), blocks: [], builtins: new Set(), extends: false };
  const waiting: [Scope, readonly (AnyNode | undefined)[], string[]][] = [[root, ast.body, []]];
  let scope = root;
  let conditional = false;

  /** Queues `nodes` to be read in a new scope. */
  const open = (key: Body | AnyNode, inner: Scope, nodes: readonly (AnyNode | undefined)[], params: string[]): void => {
    analysis.scopes.set(key, inner);
    waiting.push([inner, nodes, params]);
  };
  const nested = (layout = scope.layout): Scope => new Scope(layout, scope);
  const newLayout = (): Layout => new Layout(scope.layout.level + 1);
  const visitAll = (nodes: readonly (AnyNode | undefined)[]): void => {
    for (let i = 0; i < nodes.length; i++) if (nodes[i]) visit(nodes[i]!);
  };

  function visit(node: AnyNode): void {
    switch (node.type) {
      case "text":
      case "const":
        return;
      case "print":
        return visit(node.value);
      case "stretch":
        return visitAll(node.values);
      case "name":
        return scope.read(node.name);
      case "attr":
        return visit(node.object);
      case "variable":
        scope.write(node.name, conditional);
        return;
      case "assign":
        if (!node.outer) break;
        visit(node.value);
        return namesOf(node.target).forEach((name) => scope.read(name));
      case "import":
        visit(node.template);
        return node.names.forEach(({ alias }) => scope.write(alias, conditional));
      case "if": {
        const before = conditional;
        conditional = true;
        for (const [test, body] of node.branches) visit(test), visitAll(body);
        visitAll(node.otherwise);
        conditional = before;
        return;
      }
      case "for": {
        visit(node.items);
        const layout = node.recursive ? newLayout() : scope.layout;
        const names = namesOf(node.target);
        const usesLoop = node.recursive || reads(node.body, "loop") ||
          findNode(node.body, (inner) => inner.type === "block" && inner.scoped);
        if (node.filter) open(node.filter, nested(layout), [node.filter], names);
        open(node.body, nested(layout), node.body, usesLoop ? [...names, "loop"] : names);
        return open(node.otherwise, nested(layout), node.otherwise, []);
      }
      case "with":
        node.bindings.forEach(([, value]) => visit(value));
        return open(node.body, nested(), node.body, node.bindings.flatMap(([target]) => namesOf(target)));
      case "capture":
        // The arguments of a `filter` block count as read outside it too, which keeps a later `set` from hiding them.
        if (!node.keep) visitAll([node.filter]);
        return open(node.body, nested(), childrenOf(node), []);
      case "autoescape":
        return open(node.body, nested(), childrenOf(node), []);
      case "macro": {
        const names = node.params.map((param) => param.name);
        const implied = ["caller", "varargs", "kwargs"].filter((name) => reads(node.body, name));
        return open(node.body, nested(newLayout()), childrenOf(node), [...names, ...implied]);
      }
      case "lambda":
        return open(node, nested(newLayout()), [node.result], node.params);
      case "block":
        analysis.blocks.push(node);
        return open(node.body, new Scope(new Layout(0)), node.body, reads(node.body, "super") ? ["super"] : []);
      case "extends":
        analysis.extends = true;
        break;
      case "builtin":
        analysis.builtins.add(`${node.kind}:${node.name}`);
        break;
      case "call":
        if (node.callee.type === "name") analysis.builtins.add(`function:${node.callee.name}`);
        if (node.callee.type === "attr") {
          for (const type of ["str", "list", "dict"]) analysis.builtins.add(`method:${type}.${node.callee.name}`);
        }
    }
    visitAll(childrenOf(node));
  }

  for (const [next, nodes, params] of waiting) {
    scope = next;
    for (const name of params) scope.declare(name);
    visitAll(nodes);
  }
  return analysis;
}

/** Whether `body` reads `name` before it binds it. Such names as `loop` and `caller` exist only where they are read. */
function reads(body: Body, name: string): boolean {
  const mentions = (node: AnyNode): boolean => {
    if (node.type === "macro") return node.params.some((param) => param.name === name);
    if (node.type === "assign") return namesOf(node.target).includes(name);
    return (node.type === "name" || node.type === "variable") && node.name === name;
  };
  return findNode(body, mentions, (node) => node.type !== "block")?.type === "name";
}
