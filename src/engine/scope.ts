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
  /** Where the value comes from while the slot is empty: the data, an enclosing scope's variable, or nowhere. */
  fallback: "data" | Binding | undefined;
  /** The template assigns this variable. Otherwise the slot only caches a look-up in the data. */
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

  /** The template's own variables that are visible in this scope. Call only once the analysis is done. */
  visible(): ReadonlyMap<string, Binding> {
    const own = (): [string, Binding][] => [...this.bindings].filter(([, binding]) => binding.written);
    return this.#visible ??= new Map([...this.parent?.visible() ?? [], ...own()]);
  }

  read(name: string): Binding {
    return this.find(name) ?? this.#add(name, "data");
  }

  /** Records an assignment. A conditional one falls back on the data. Any other hides the data in the whole scope. */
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

/**
 * A point in the order in which statements run. Each body and each branch of an `if` has its own `sets`, which maps
 * each name that it sets to the time of the first assignment.
 */
class Moment {
  constructor(readonly sets: Map<string, number>, readonly time: number, readonly outer: Moment | undefined) {}

  /** Whether `name` is set on every path to this point. */
  hasSet(name: string): boolean {
    return (this.sets.get(name) ?? Infinity) < this.time || (this.outer?.hasSet(name) ?? false);
  }
}

/** An include, import or extends. */
export interface Reference {
  readonly node: NodeOf<"include" | "import" | "extends">;
  /** Whether the other template is sure to get `name` from this one, and so not from the data. */
  supplies(name: string): boolean;
}

export interface Analysis {
  readonly root: Scope;
  /** The scope of each body that has its own, and of each loop filter and lambda, keyed by the body or expression. */
  readonly scopes: Map<Body | AnyNode, Scope>;
  readonly blocks: NodeOf<"block">[];
  readonly references: Reference[];
  /** The names that may be looked up in the data, each with whether it is only ever called. */
  readonly reads: Map<string, "called" | "used">;
  /** The names that a syntax's own operators look up. The lists are lazy, as making them may read other files. */
  readonly lookups: Iterable<string>[];
  extends: boolean;
}

type Nodes = readonly (AnyNode | undefined)[];

/**
 * Gives every name a slot, by Jinja2's rules, and finds the names that are left to the data. A scope is read to its end
 * before the scopes inside it, so a loop or macro sees a variable of the enclosing scope even if that is set further down.
 */
export function analyse(ast: Ast): Analysis {
  const root = new Scope(new Layout(0));
  const analysis: Analysis = {
    root,
    scopes: new Map(),
    blocks: [],
    references: [],
    reads: new Map(),
    lookups: [],
    extends: false,
  };
  const topSets = new Map<string, number>();
  const topEnd = new Moment(topSets, Infinity, undefined);
  const waiting: [Scope, Nodes, params: string[], outer?: Moment, top?: Moment][] = [[root, ast.body, []]];
  let scope = root;
  let conditional = false;
  let clock = 0;
  let sets = topSets;
  let outer: Moment | undefined;
  /** In an inner scope, the point that the top level has reached. A block sees only the variables set by then. */
  let top: Moment | undefined;

  const now = (): Moment => new Moment(sets, ++clock, outer);
  /** Queues `nodes` to be read in a new scope. */
  const open = (key: Body | AnyNode, inner: Scope, nodes: Nodes, params: string[], from = now()): void => {
    analysis.scopes.set(key, inner);
    waiting.push([inner, nodes, params, from, top ?? from]);
  };
  const nested = (layout = scope.layout): Scope => new Scope(layout, scope);
  const newLayout = (): Layout => new Layout(scope.layout.level + 1);
  const visitAll = (nodes: Nodes): void => {
    for (let i = 0; i < nodes.length; i++) if (nodes[i]) visit(nodes[i]!);
  };
  const noteSet = (name: string): void => {
    if (!sets.has(name)) sets.set(name, ++clock);
  };
  const write = (name: string): void => {
    scope.write(name, conditional);
    noteSet(name);
  };

  function read(name: string, how: "called" | "used"): void {
    let binding = scope.read(name);
    if (analysis.reads.get(name) === "used") return;
    while (typeof binding.fallback === "object") binding = binding.fallback;
    if (binding.fallback === "data" && !now().hasSet(name)) analysis.reads.set(name, how);
  }

  function refer(node: Reference["node"]): void {
    visit(node.template);
    const moment = node.type === "extends" ? topEnd : now();
    analysis.references.push({ node, supplies: (name) => moment.hasSet(name) });
  }

  /** Reads one branch of an `if`, and gives the names that it sets. */
  function branch(body: Body): Map<string, number> {
    const before = [sets, outer] as const;
    outer = now();
    const own = sets = new Map();
    visitAll(body);
    [sets, outer] = before;
    return own;
  }

  function visit(node: AnyNode): void {
    switch (node.type) {
      case "text":
      case "const":
        return;
      case "print":
        return visit(node.value);
      case "name":
        return read(node.name, "used");
      case "attr":
        // `self.title()` calls a block.
        return node.object.type === "name" && node.object.name === "self"
          ? void scope.read("self")
          : visit(node.object);
      case "item": {
        // `vars["log-level"]` reads a top-level key that is not an identifier.
        const key = node.object.type === "name" && node.object.name === "vars" && node.key.type === "const" &&
          node.key.value;
        if (typeof key === "string" && /\W/.test(key)) analysis.lookups.push([key]);
        break;
      }
      case "call":
        if (node.callee.type !== "name") break;
        read(node.callee.name, "called");
        return visitAll(childrenOf(node).slice(1));
      case "apply":
        if (node.reads) analysis.lookups.push(node.reads);
        break;
      case "variable":
        return write(node.name);
      case "assign":
        if (!node.outer) break;
        visit(node.value);
        return namesOf(node.target).forEach((name) => scope.read(name));
      case "extends":
        analysis.extends = true;
        return refer(node);
      case "include":
        return refer(node);
      case "import":
        refer(node);
        return node.names.forEach(({ alias }) => write(alias));
      case "if": {
        const before = conditional;
        conditional = true;
        const paths = node.branches.map(([test, body]) => {
          visit(test);
          return branch(body);
        });
        for (const name of branch(node.otherwise).keys()) if (paths.every((path) => path.has(name))) noteSet(name);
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
      case "block": {
        analysis.blocks.push(node);
        // The blocks of a child template run only once its top level has run to its end.
        const from = node.scoped ? now() : analysis.extends ? topEnd : top ?? now();
        return open(node.body, new Scope(new Layout(0)), node.body, reads(node.body, "super") ? ["super"] : [], from);
      }
    }
    visitAll(childrenOf(node));
  }

  for (const [next, nodes, params, from, topThen] of waiting) {
    [scope, sets, outer, top] = [next, next === root ? topSets : new Map(), from, topThen];
    for (const name of params) {
      scope.declare(name);
      noteSet(name);
    }
    visitAll(nodes);
  }
  return analysis;
}

/** The names that Jinja2's `meta.find_undeclared_variables` gives: those that may fall back on the data. */
export function undeclaredNames({ root, scopes }: Analysis): Set<string> {
  const bindings = [root, ...scopes.values()].flatMap((scope) => [...scope.bindings.values()]);
  return new Set(
    bindings.filter(({ name, fallback }) => fallback === "data" && name !== "self").map(({ name }) => name),
  );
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
