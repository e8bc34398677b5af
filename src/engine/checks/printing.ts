// Warnings for values that are sound to compute with, but are seldom meant to be printed: the 2.1 that a file spells
// `2.10`, the None of an empty YAML value, the False of a failed address filter. A plain number or constant cannot be
// tagged, so a tag is checked only if its expression can be traced to the key or filter that gave the value.
import type { Warning } from "../../base.ts";
import { numberOf, repr, type Value } from "../../value/mod.ts";
import { type AnyNode, type Ast, type Expr, findNode, fixedText, namesOf, type NodeOf, type Target } from "../ast.ts";
import type { Settings } from "../settings.ts";

/** Filters that return their subject, or items of it, unchanged. */
const HANDING_ON = /^(d|default|mandatory|first|last|sort|unique|reverse|list|min|max)$/;
/** Filters that print their subject as a tag would. */
const PRINTING = /^(string|upper|lower|trim|quote)$/;

/** Returns the warning for printing `value`, if there is one. `key` is the value of the expression `Origin.key`. */
type Check = (value: Value, key?: Value) => Warning | undefined;

interface Origin {
  readonly check: Check;
  /** The expression that holds the value's key, where that is known only at run time. */
  readonly key?: Expr;
}

const done = new WeakSet<Ast>();

/**
 * Wraps a check around each printed expression that may give a suspect value. Other expressions cost nothing. An
 * `evaluated` template returns the value of its one tag, which cannot be traced further, so a number warns at that tag.
 */
export function checkPrinting(ast: Ast, settings: Settings, use: "printed" | "evaluated" = "printed"): void {
  if (!settings.warn || !settings.syntax.isJinja || settings.undefined === "keep" || done.has(ast)) return;
  done.add(ast);
  new Tracer(ast, settings, use === "evaluated").wrapAll();
}

class Tracer {
  readonly #assigned = new Map<string, Expr[]>();
  /** The loops around the statement at hand, innermost last. */
  readonly #loops: NodeOf<"for">[] = [];

  constructor(readonly ast: Ast, readonly settings: Settings, readonly isNumbersOnly: boolean) {}

  wrapAll(nodes: readonly (AnyNode | undefined)[] = this.ast.body): void {
    findNode(nodes, (node) => {
      if (node.type === "print") Object.assign(node, { value: this.#wrapped(node.value) });
      else if (node.type === "assign" && node.target.type === "variable") {
        this.#assigned.set(node.target.name, [node.value, ...this.#assigned.get(node.target.name)?.slice(0, 3) ?? []]);
      } else if (node.type === "for") {
        this.#loops.push(node);
        this.wrapAll([...node.body, ...node.otherwise]);
        this.#loops.pop();
      }
      return false;
    }, (node) => node.type !== "for" && (node.type !== "print" || node.raw === true));
  }

  #wrapped(node: Expr): Expr {
    if (node.type === "concat") return Object.assign(node, { items: node.items.map((item) => this.#wrapped(item)) });
    if (node.type === "builtin" && PRINTING.test(node.name)) {
      return Object.assign(node, { subject: this.#wrapped(node.subject) });
    }
    return this.#originsOf(node, 0).reduce((inner: Expr, { check, key }): Expr => {
      const run = (value: Value, name?: Value): Value => {
        const warning = typeof value === "string" ? undefined : check(value, name);
        if (warning) this.settings.warn!(warning);
        return value;
      };
      return { type: "apply", run, operands: key ? [inner, key] : [inner], start: node.start, end: node.end };
    }, node);
  }

  #originsOf(node: Expr | undefined, depth: number): Origin[] {
    if (!node || depth > 4) return [];
    switch (node.type) {
      case "attr":
        return this.#underKey(node.name);
      case "item":
        if (fixedText(node.key) !== undefined) return this.#underKey(fixedText(node.key)!);
        // An item of a list is traced to the key that holds the list.
        return [
          ...this.#originsOf(node.object, depth),
          ...depth === 0 && node.key.type === "name" ? this.#underKey(node.key) : [],
        ];
      case "name":
        return this.#originsOfName(node, depth);
      case "logic":
        return this.#originsOf(node.right, depth);
      case "choice":
        return [...node.branches.map(([, result]) => result), node.otherwise].flatMap((each) =>
          this.#originsOf(each, depth)
        );
      case "call":
        return node.callee.type === "attr" && node.callee.name === "get"
          ? this.#underKey(fixedText(node.args.positional[0]) ?? "")
          : [];
      case "builtin":
        return HANDING_ON.test(node.name) ? this.#originsOf(node.subject, depth) : this.#resultOf(node);
      default:
        return [];
    }
  }

  #originsOfName({ name, start, end }: NodeOf<"name">, depth: number): Origin[] {
    const loop = this.#loops.findLast(({ target }) => namesOf(target).includes(name));
    if (!loop) {
      const assigned = this.#assigned.get(name) ?? [];
      return [...this.#underKey(name), ...assigned.flatMap((value) => this.#originsOf(value, depth + 1))];
    }
    if (loop.target.type !== "unpack") return this.#originsOf(loop.items, depth + 1);
    // `for key, value in mapping.items()`
    const [key, value]: (Target | undefined)[] = loop.target.items;
    const isPair = key?.type === "variable" && value?.type === "variable" && value.name === name;
    return isPair && depth === 0 ? this.#underKey({ type: "name", name: key.name, start, end }) : [];
  }

  #underKey(key: string | Expr): Origin[] {
    const { misprints } = this.settings;
    if (!misprints?.size || (typeof key === "string" && !misprints.has(key))) return [];
    const check: Check = (value, name = key as string) => {
      const isSuspect = value === null ? this.#printsNone : typeof value !== "boolean" && numberOf(value) !== undefined;
      return isSuspect ? misprints.get(name)?.get(repr(value))?.() : undefined;
    };
    return [{ check, key: typeof key === "string" ? undefined : key }];
  }

  /** Whether None prints as "None". Ansible prints nothing, and JSON and YAML print `null`. */
  get #printsNone(): boolean {
    const { show, escape } = this.settings;
    return !this.isNumbersOnly && !show && escape !== "json" && escape !== "yaml";
  }

  #resultOf(node: NodeOf<"builtin">): Origin[] {
    const doubtOf = this.settings.library.find(node.kind, node.name)?.ifPrinted;
    if (!doubtOf || this.isNumbersOnly) return [];
    const { source } = this.ast;
    const { start, end } = node;
    return [{
      check(value) {
        const [name, problem, hint] = doubtOf(value) ?? [];
        return name &&
          { name, message: `"${source.text.slice(start, end)}" ${problem}`, span: { source, start, end }, hint };
      },
    }];
  }
}
