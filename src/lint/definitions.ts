// What a name in a template stands for, where the text alone can tell: a macro, a module, or a fixed expression.
import { type AnyNode, childrenOf, type Expr, type NodeOf } from "../engine/ast.ts";
import type { Analysis, Binding, Scope } from "../engine/scope.ts";
import type { File } from "./file.ts";

/** One place that gives a variable a value. A parameter or a loop's variable is `unknown`. */
type Write =
  | { readonly by: "set"; readonly value: Expr }
  | { readonly by: "import"; readonly node: NodeOf<"import">; readonly name: string | undefined }
  | { readonly by: "unknown" };

export type Meaning =
  | { readonly is: "expression"; readonly node: Expr; readonly file: File }
  | { readonly is: "module"; readonly file: File }
  | { readonly is: "unknown" };

const UNKNOWN: Meaning[] = [{ is: "unknown" }];
const byFile = new WeakMap<File, Definitions>();

export function definitionsOf(file: File): Definitions {
  if (!byFile.has(file)) byFile.set(file, new Definitions(file));
  return byFile.get(file)!;
}

class Definitions {
  readonly #analysis: Analysis;
  readonly #writes = new Map<Binding, Write[]>();
  readonly #scopes = new Map<NodeOf<"name">, Scope>();

  constructor(readonly file: File) {
    const { root, scopes } = this.#analysis = file.engine.analyse(file.source);
    for (const { parameters } of scopes.values()) {
      for (const binding of parameters.values()) this.#add(binding, { by: "unknown" });
    }
    for (const node of file.body) this.#visit(node, root);
  }

  /** All that `node` may stand for. Empty for a name that only the data or a built-in function can give. */
  meaningsOf(node: Expr): Meaning[] {
    if (node.type === "attr") {
      return this.meaningsOf(node.object).flatMap((owner) => {
        return owner.is === "module" && definitionsOf(owner.file).exported(node.name) || UNKNOWN;
      });
    }
    if (node.type !== "name") return UNKNOWN;
    let scope = this.#scopes.get(node)!;
    const meanings: Meaning[] = [];
    let binding: Binding["fallback"] = scope.find(node.name);
    for (; typeof binding === "object"; binding = binding.fallback) meanings.push(...this.#meaningsAt(binding));
    while (scope.parent) scope = scope.parent;
    if (scope === this.#analysis.root || binding !== "data") return meanings;
    // A block has no enclosing scope. It sees the top level of its own template, and of those that it extends.
    const family = this.#family();
    return family ? [...meanings, ...family.flatMap((each) => each.#meaningsAt(each.#topLevel(node.name)))] : UNKNOWN;
  }

  /** What an import of this file finds under `name`; `undefined` if it surely finds nothing. */
  exported(name: string): Meaning[] | undefined {
    const meanings = this.#family()?.flatMap((each) => each.#exports(name)) ?? UNKNOWN;
    return meanings.length > 0 ? meanings : undefined;
  }

  exportedNames(): string[] {
    const names = this.#family()?.flatMap((each) => [...each.#analysis.root.bindings.keys()]) ?? [];
    return names.filter((name) => this.exported(name));
  }

  /** A file does not hand on what it has imported itself. */
  #exports(name: string): Meaning[] {
    const writes = name[0] === "_" ? [] : this.#writes.get(this.#topLevel(name)!) ?? [];
    return writes.filter(({ by }) => by !== "import").flatMap((write) => this.#meaningsOfWrite(write));
  }

  #family(): Definitions[] | undefined {
    return this.file.ancestors()?.map(definitionsOf).concat(this);
  }

  #topLevel(name: string): Binding | undefined {
    return this.#analysis.root.bindings.get(name);
  }

  #meaningsAt(binding: Binding | undefined): Meaning[] {
    return (binding && this.#writes.get(binding))?.flatMap((write) => this.#meaningsOfWrite(write)) ?? [];
  }

  #meaningsOfWrite(write: Write): Meaning[] {
    if (write.by === "set") return [{ is: "expression", node: write.value, file: this.file }];
    const file = write.by === "import" && this.file.fileOf(write.node);
    if (!file) return UNKNOWN;
    return write.name === undefined ? [{ is: "module", file }] : definitionsOf(file).exported(write.name) ?? UNKNOWN;
  }

  #add(binding: Binding, write: Write): void {
    if (!this.#writes.has(binding)) this.#writes.set(binding, []);
    this.#writes.get(binding)!.push(write);
  }

  #visit(node: AnyNode | undefined, scope: Scope): void {
    if (!node) return;
    if (node.type === "name") this.#scopes.set(node, scope);
    else if (node.type === "variable") this.#add(scope.find(node.name)!, { by: "unknown" });
    else if (node.type === "assign" && node.target.type === "variable") {
      this.#add(scope.find(node.target.name)!, { by: "set", value: node.value });
      this.#visit(node.value, scope);
    } else {
      if (node.type === "import") {
        for (const { name, alias } of node.names) this.#add(scope.find(alias)!, { by: "import", node, name });
      }
      for (const [children, inner] of this.#childrenByScope(node, scope)) {
        for (const child of children) this.#visit(child, inner);
      }
    }
  }

  /** The nodes under `node`, with the scope that each runs in. The targets of `for` and `with` are parameters. */
  #childrenByScope(node: AnyNode, scope: Scope): [readonly (AnyNode | undefined)[], Scope][] {
    const { scopes } = this.#analysis;
    if (!("body" in node)) return [[childrenOf(node), scope]];
    const inner = scopes.get(node.body)!;
    if (node.type === "with") return [[node.bindings.map(([, value]) => value), scope], [node.body, inner]];
    if (node.type !== "for") return [[childrenOf(node), inner]];
    return [
      [[node.items], scope],
      [[node.filter], node.filter ? scopes.get(node.filter)! : scope],
      [node.body, inner],
      [node.otherwise, scopes.get(node.otherwise)!],
    ];
  }
}
