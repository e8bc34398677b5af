// Follows the data through every branch of a template and of the files that it names, without running anything.
import { type AnyNode, type Body, findNode, type NodeOf, type Stmt, type Target } from "../../engine/ast.ts";
import type { Reference } from "../../engine/scope.ts";
import type { Value } from "../../value/mod.ts";
import { File } from "../file.ts";
import { ExpressionTracer } from "./expressions.ts";
import { BOTH, type Closure, guardsOf, isGuard, Names, NOTHING, type Shape, UNKNOWN } from "./shape.ts";

/** How often one macro or file is followed with what its caller gives it. Calls within calls would multiply without end. */
const MOST_VISITS = 32;

/** A template that is being rendered, with those that it extends. They share their top-level names and their blocks. */
interface Family {
  readonly top: Names;
  /** For each name, the versions from the child's up to the base's. */
  readonly blocks: Map<string, { readonly node: NodeOf<"block">; readonly file: File }[]>;
  parents: File[];
}

export class Tracer extends ExpressionTracer {
  #family!: Family;
  readonly #visits = new Map<Body, number>();
  readonly #open = new Set<Body>();
  /** For each macro and block, how to follow it if nothing is seen to call it. */
  readonly #uncalled = new Map<Body, [Family, follow: () => void]>();

  /** `loop` is the head of a loop whose body is the whole of `file`. The keys of its variable `spread` are names too. */
  trace(file: File, loop?: File, spread?: string): void {
    const head = loop?.body[0];
    if (head?.type !== "for") this.#template(new Names(file, true));
    else this.#loop(head, new Names(loop!, true), (round) => this.#template(this.#spread(round, spread).nested(file)));
    this.lookups.isGuarded = true;
    for (const [body, [family, follow]] of this.#uncalled) {
      this.#family = family;
      if (!this.#visits.has(body)) follow();
    }
  }

  #spread(round: Names, name: string | undefined): Names {
    if (name === undefined) return round;
    const { reads } = this;
    const items = round.own.get(name) ?? UNKNOWN;
    const { values: keys } = reads.itemsOf(items);
    const below = new Names(round.file, true);
    below.isOpen = !keys?.length;
    for (const key of new Set(keys?.map(String))) {
      const own = reads.under(items, key, round.file.engine.settings.library);
      below.own.set(key, reads.join(own, reads.topLevel(key) ?? NOTHING));
    }
    // Reads of the item's keys as top-level names are not recorded, so no key can be called unread.
    reads.isUnbounded = true;
    return new Names(round.file, true, below, round.own);
  }

  /**
   * Calls `follow` for the body of a macro, block or file. On recursion, or after many visits, the body is followed one
   * last time "blind", with unknown arguments. Every look-up may then succeed, which cancels the earlier misses.
   */
  #visit(body: Body, follow: (isBlind: boolean) => void): void {
    const visits = this.#visits.get(body) ?? 0;
    if (visits > MOST_VISITS) return;
    const isBlind = this.#isBlind(body);
    this.#visits.set(body, isBlind ? Infinity : visits + 1);
    this.#open.add(body);
    follow(isBlind);
    this.#open.delete(body);
  }

  /** Whether a visit to `body` now would go without what its caller gives it. */
  #isBlind(body: Body): boolean {
    return this.#open.has(body) || (this.#visits.get(body) ?? 0) >= MOST_VISITS;
  }

  #template(top: Names): void {
    const outer = this.#family;
    const family: Family = this.#family = { top, blocks: new Map(), parents: [top.file] };
    for (const file of family.parents) {
      if (file.fault) this.#loseSight(top);
      const names = top.sharedWith(file);
      for (const node of blocksOf(file)) {
        family.blocks.set(node.name, [...family.blocks.get(node.name) ?? [], { node, file }]);
        this.#unlessCalled(node.body, () => this.#block(node.body, names));
      }
      this.#visit(file.body, (isBlind) => {
        if (isBlind) this.#loseSight(top);
        this.traceBody(file.body, names);
      });
    }
    this.#family = outer;
  }

  /** Gives up on a scope in which code that cannot be seen may set and read any name. */
  #loseSight(names: Names): void {
    this.reads.isUnbounded = true;
    names.own.clear();
    names.isOpen = true;
  }

  #block(body: Body, names: Names): void {
    this.#visit(body, () => this.traceBody(body, names.nested()));
  }

  #unlessCalled(body: Body, follow: () => void): void {
    this.#uncalled.set(body, [this.#family, follow]);
  }

  protected traceBody(body: Body, names: Names): void {
    // A statement such as `{% if x is undefined %}{% continue %}{% endif %}` guards the rest of the body, and no more.
    this.lookups.guardedIf(false, () => body.forEach((node) => this.#statement(node, names)));
  }

  #statement(node: Stmt, names: Names): unknown {
    switch (node.type) {
      case "print":
      case "do":
        return this.lookups.use(this.evaluate(node.value, names));
      case "if":
        return this.#if(node, names);
      case "for":
        return this.#loop(node, names, (round) => this.traceBody(node.body, round));
      case "assign":
        return this.#assign(node.target, this.evaluate(node.value, names), names);
      case "with": {
        const inner = names.nested();
        for (const [target, value] of node.bindings) this.#assign(target, this.evaluate(value, names), inner);
        return this.traceBody(node.body, inner);
      }
      case "autoescape":
        this.condition(node.enabled, names);
        return this.traceBody(node.body, names.nested());
      case "include":
        return this.#filesOf(node, names)?.forEach((file) => this.#enter(file, node, names));
      case "import":
        return this.#import(node, names);
      case "extends": {
        const { parents, top } = this.#family;
        const files = this.#filesOf(node, names);
        return files ? parents.push(...files.filter((file) => !parents.includes(file))) : this.#loseSight(top);
      }
      case "block":
        return this.#blockCall(node, names);
    }
  }

  #if({ branches, otherwise }: NodeOf<"if">, names: Names): void {
    let guardsRest = false;
    names.openIfs++;
    this.lookups.guardedIf(false, () => {
      for (const [test, body] of branches) {
        const { whenTrue, whenFalse } = guardsOf(this.condition(test, names));
        this.lookups.guardedIf(whenTrue, () => this.traceBody(body, names));
        this.lookups.isGuarded ||= whenFalse;
        guardsRest ||= (whenFalse && mayLeave(body)) || (whenTrue && mayLeave(otherwise));
      }
      this.traceBody(otherwise, names);
    });
    names.openIfs--;
    this.lookups.isGuarded ||= guardsRest;
  }

  #loop(node: NodeOf<"for">, names: Names, traceRound: (round: Names) => void): void {
    const list = this.condition(node.items, names);
    const round = names.nested();
    // The deeper rounds of a recursive loop have items that are not seen here.
    this.#assign(node.target, node.recursive ? this.lookups.use(list) : this.reads.itemsOf(list), round);
    if (findNode(node.body, (inner) => inner.type === "attr" && /^(?:prev|next)item$/.test(inner.name))) {
      this.lookups.use(list);
    }
    this.lookups.guardedIf(guardsOf(list).whenTrue, () => {
      if (node.filter) {
        this.lookups.isGuarded = guardsOf(this.condition(node.filter, round)).whenTrue || this.lookups.isGuarded;
      }
      traceRound(round);
    });
    this.traceBody(node.otherwise, names.nested());
  }

  #assign(target: Target, shape: Shape, names: Names): void {
    if (target.type === "field") this.lookups.guardedIf(true, () => this.lookups.use(shape));
    else if (target.type === "unpack") {
      const rows = this.lookups.need(shape).values?.every(Array.isArray) ? shape.values as Value[][] : undefined;
      if (!rows) this.lookups.use(shape);
      target.items.forEach((item, i) => {
        this.#assign(item, { values: rows?.flatMap((row) => row.slice(i, i + 1)) }, names);
      });
    } else if (names.openIfs === 0) names.own.set(target.name, shape);
    else {
      const old = names.find(target.name) ?? (names.hasData ? this.reads.topLevel(target.name) : undefined);
      const either = !old || old.misses ? { ...shape, isPartial: true } : this.reads.join(old, shape);
      // A flag that a guarded branch sets is a guard too.
      const isFlag = this.lookups.isGuarded || (shape.guards && isGuard(shape)) || old?.guards;
      const misses = either.misses?.map((miss) => ({ ...miss, isGuarded: true }));
      names.own.set(target.name, { ...either, misses, guards: isFlag ? BOTH : undefined });
    }
  }

  /** The files that a tag may lead to; `undefined` if they cannot all be seen. */
  #filesOf(node: Reference["node"], names: Names): File[] | undefined {
    // The list of an include may have undefined items.
    this.lookups.guardedIf(node.template.type === "list", () => this.lookups.use(this.evaluate(node.template, names)));
    const destinations = names.file.destinationsOf(node);
    if (destinations.every((each) => each instanceof File)) return destinations;
    this.reads.isUnbounded = true;
  }

  /** Follows an included or imported file, and gives its top-level names. */
  #enter(file: File, { withContext }: NodeOf<"include" | "import">, names: Names): Names {
    const top = withContext ? names.nested(file) : new Names(file, false);
    this.#template(top);
    return top;
  }

  #import(node: NodeOf<"import">, names: Names): void {
    const [module, other] = this.#filesOf(node, names)?.map((file) => this.#enter(file, node, names)) ?? [];
    for (const { name, alias } of node.names) {
      const shape = !module || other ? UNKNOWN : name === undefined ? { module } : module.own.get(name) ?? UNKNOWN;
      this.#assign({ ...node, type: "variable", name: alias }, shape, names);
    }
  }

  #blockCall({ name, scoped }: NodeOf<"block">, names: Names): void {
    const family = this.#family;
    // A child's blocks run where its parent puts them.
    const isChild = family.parents.at(-1) !== names.file && names.own === family.top.own;
    if (isChild || family.top.isOpen) return;
    this.lookups.guardedIf(false, () => {
      for (const { node, file } of family.blocks.get(name) ?? []) {
        this.#block(node.body, (scoped ? names : family.top).sharedWith(file));
        // Unless this version calls `super()`, the parents' versions never run.
        this.lookups.isGuarded ||= !findNode(node.body, (inner) => inner.type === "name" && inner.name === "super");
      }
    });
  }

  protected define(macro: Closure): void {
    // The body of a `call` block is run by the macro that gets it.
    if (macro.node.name === "caller") this.#run(macro);
    else this.#unlessCalled(macro.node.body, () => this.#run(macro));
  }

  protected callMacro(macro: Closure, positional: Shape[], keywords: Map<string, Shape>): void {
    const { params } = macro.node;
    const given = new Map([...keywords, ...positional.map((shape, i) => [params[i]?.name ?? `${i}`, shape] as const)]);
    const isBlind = this.#isBlind(macro.node.body);
    for (const [name, shape] of given) {
      if (isBlind || !params.some((param) => param.name === name)) this.reads.lose(shape);
    }
    this.#run(macro, given);
  }

  /** Without `given`, the arguments may be anything. */
  #run({ node, home }: Closure, given?: ReadonlyMap<string, Shape>): void {
    if (node.name === "caller" && given) return given.forEach((shape) => this.reads.lose(shape));
    this.#visit(node.body, (isBlind) => {
      const names = home.nested();
      for (const { name, fallback } of node.params) {
        const argument = given && !isBlind ? given.get(name) : UNKNOWN;
        const preset = fallback && this.lookups.guardedIf(argument !== undefined, () => this.evaluate(fallback, names));
        if (argument && preset) this.reads.lose(preset);
        names.own.set(name, argument ?? preset ?? UNKNOWN);
      }
      this.traceBody(node.body, names);
    });
  }
}

function blocksOf({ fault, engine, source }: File): NodeOf<"block">[] {
  return fault || !source.text.includes("block") ? [] : engine.analyse(source).blocks;
}

/** Whether `body` may end the round of a loop, or the render. */
function mayLeave(body: Body): boolean {
  const leaves = (node: AnyNode): boolean =>
    node.type === "jump" || ("name" in node && /^(?:raise|undef|mandatory)$/.test(node.name));
  return findNode(body, leaves) !== undefined;
}
