// Warnings for values that are sound to compute with, but are seldom meant to be printed: the 2.1 that a file spells
// `2.10`, the None of an empty YAML value, the False of a failed address filter. A plain number or constant cannot be
// tagged, so a tag is checked only if its expression can be traced to the key or filter that gave the value.
import type { Warning } from "../../base.ts";
import { numberOf, type Value } from "../../value/mod.ts";
import {
  type AnyNode,
  type Arguments,
  type Ast,
  type Expr,
  findNode,
  fixedText,
  namesOf,
  type NodeOf,
  type Target,
} from "../ast.ts";
import type { Settings } from "../settings.ts";
import { warningOf } from "./text.ts";

/** Filters that return their subject, or items of it, unchanged. */
const HANDING_ON = /^(d|default|mandatory|first|last|sort|unique|reverse|list|min|max)$/;
/** Filters that print their subject as a tag would. */
const PRINTING = /^(string|upper|lower|trim|quote|join)$/;

/** Returns the warning for printing `value`, if there is one. `key` is the value of the expression `Suspect.key`. */
type Check = (value: Value, key?: Value) => Warning | undefined;

interface Suspect {
  readonly check: Check;
  /** The expression that holds the value's key, where that is known only at run time. */
  readonly key?: Expr;
}

/** Only this many calls of a macro are followed, since each one adds a check to the macro's tags. */
const MOST_CALLS = 8;

const done = new WeakSet<Ast>();

/**
 * Wraps a check around each printed expression that may give a suspect value. Other expressions cost nothing. An
 * `evaluated` template returns the value of its one tag, which cannot be traced further, so a number warns at that tag.
 */
export function checkPrinting(ast: Ast, settings: Settings, use: "printed" | "evaluated" = "printed"): void {
  if (!settings.warn || !settings.syntax.isJinja || done.has(ast)) return;
  done.add(ast);
  new PrintChecks(ast, settings, use === "evaluated").wrapAll();
}

class PrintChecks {
  readonly #assigned = new Map<string, Expr[]>();
  /** The loops around the statement at hand, innermost last. */
  readonly #loops: NodeOf<"for">[] = [];
  /** The macro around the statement at hand. */
  #macro: NodeOf<"macro"> | undefined;
  /** The arguments of the template's calls, by the name that is called. */
  #calls: Map<string, Arguments[]> | undefined;

  constructor(readonly ast: Ast, readonly settings: Settings, readonly isNumbersOnly: boolean) {}

  wrapAll(nodes: readonly (AnyNode | undefined)[] = this.ast.body): void {
    findNode(nodes, (node) => {
      if (node.type === "print") Object.assign(node, { value: this.#wrapped(node.value) });
      else if (node.type === "assign") {
        if (node.value.type === "concat") this.#wrapped(node.value);
        this.#assign(node.target, node.value);
      } else if (node.type === "with") { for (const [target, value] of node.bindings) this.#assign(target, value); }
      else if (node.type === "for") {
        this.#loops.push(node);
        this.wrapAll([...node.body, ...node.otherwise]);
        this.#loops.pop();
      } else if (node.type === "macro") {
        const outer = this.#macro;
        this.#macro = node;
        this.wrapAll(node.body);
        this.#macro = outer;
      }
      return false;
    }, (node) => node.type !== "for" && node.type !== "macro" && (node.type !== "print" || node.raw === true));
  }

  /** Keeps the last few values of a variable, or of a namespace's attribute. */
  #assign(target: Target, value: Expr): void {
    if (target.type === "unpack") return;
    const name = target.type === "field" ? `.${target.name}` : target.name;
    this.#assigned.set(name, [value, ...this.#assigned.get(name)?.slice(0, 3) ?? []]);
  }

  /** The arguments that the template's calls give to a parameter of the macro at hand. */
  #argumentsFor(name: string): (Expr | undefined)[] {
    const index = this.#macro?.params.findIndex((param) => param.name === name) ?? -1;
    if (index < 0) return [];
    if (!this.#calls) {
      const calls = this.#calls = new Map<string, Arguments[]>();
      findNode(this.ast.body, (node) => {
        if (node.type !== "call" || node.callee.type !== "name") return false;
        if (!calls.has(node.callee.name)) calls.set(node.callee.name, []);
        calls.get(node.callee.name)!.push(node.args);
        return false;
      });
    }
    const calls = this.#calls.get(this.#macro!.name)?.slice(0, MOST_CALLS) ?? [];
    return calls.map(({ positional, keywords }) => positional[index] ?? keywords.get(name));
  }

  #wrapped(node: Expr): Expr {
    if (node.type === "concat") return Object.assign(node, { items: node.items.map((item) => this.#wrapped(item)) });
    if (node.type === "builtin" && PRINTING.test(node.name)) {
      return Object.assign(node, { subject: this.#wrapped(node.subject) });
    }
    return this.#suspectsOf(node, 0).reduce((inner: Expr, { check, key }): Expr => {
      const run = (value: Value, name?: Value): Value => {
        // A list prints its items.
        for (const each of Array.isArray(value) ? value : [value]) {
          const warning = typeof each === "string" ? undefined : check(each, name);
          if (warning) this.settings.warn!(warning);
        }
        return value;
      };
      return { type: "apply", run, operands: key ? [inner, key] : [inner], start: node.start, end: node.end };
    }, node);
  }

  #suspectsOf(node: Expr | undefined, depth: number): Suspect[] {
    if (!node || depth > 4) return [];
    switch (node.type) {
      case "attr":
        return [
          ...this.#underKey(node.name),
          ...this.#assigned.get(`.${node.name}`)?.flatMap((value) => this.#suspectsOf(value, depth + 2)) ?? [],
        ];
      case "item":
        if (fixedText(node.key) !== undefined) return this.#underKey(fixedText(node.key)!);
        // An item of a list is traced to the key that holds the list.
        return [
          ...this.#suspectsOf(node.object, depth),
          ...depth === 0 && node.key.type === "name" ? this.#underKey(node.key) : [],
        ];
      case "name":
        return this.#suspectsOfName(node, depth);
      case "logic":
        return [...this.#suspectsOf(node.left, depth), ...this.#suspectsOf(node.right, depth)];
      case "choice":
        return [...node.branches.map(([, result]) => result), node.otherwise].flatMap((each) =>
          this.#suspectsOf(each, depth)
        );
      case "call":
        return node.callee.type === "attr" && node.callee.name === "get"
          ? this.#underKey(fixedText(node.args.positional[0]) ?? "")
          : [];
      case "builtin":
        if (!HANDING_ON.test(node.name)) return this.#resultOf(node);
        return [node.subject, node.args.positional[0]].flatMap((each) => this.#suspectsOf(each, depth));
      default:
        return [];
    }
  }

  #suspectsOfName({ name, start, end }: NodeOf<"name">, depth: number): Suspect[] {
    const loop = this.#loops.findLast(({ target }) => namesOf(target).includes(name));
    if (!loop) {
      const assigned = [...this.#assigned.get(name) ?? [], ...depth === 0 ? this.#argumentsFor(name) : []];
      return [...this.#underKey(name), ...assigned.flatMap((value) => this.#suspectsOf(value, depth + 1))];
    }
    if (loop.target.type !== "unpack") return this.#suspectsOf(loop.items, depth + 1);
    // `for key, value in mapping.items()`
    const [key, value]: (Target | undefined)[] = loop.target.items;
    const isPair = key?.type === "variable" && value?.type === "variable" && value.name === name;
    return isPair && depth === 0 ? this.#underKey({ type: "name", name: key.name, start, end }) : [];
  }

  #underKey(key: string | Expr): Suspect[] {
    const { misprints } = this.settings;
    if (!misprints?.has(typeof key === "string" ? key : undefined)) return [];
    const check: Check = (value, name = key as string) => {
      const isSuspect = value === null ? this.#printsNone : typeof value !== "boolean" && numberOf(value) !== undefined;
      return isSuspect ? misprints.find(name, value, !this.isNumbersOnly) : undefined;
    };
    return [{ check, key: typeof key === "string" ? undefined : key }];
  }

  /** Whether None prints as "None". Ansible prints nothing, and JSON and YAML print `null`. */
  get #printsNone(): boolean {
    const { show, escape } = this.settings;
    return !this.isNumbersOnly && !show && escape !== "json" && escape !== "yaml";
  }

  #resultOf(node: NodeOf<"builtin">): Suspect[] {
    const doubtOf = this.settings.library.find(node.kind, node.name)?.ifPrinted;
    if (!doubtOf || this.isNumbersOnly) return [];
    const span = { source: this.ast.source, start: node.start, end: node.end };
    return [{
      check(value) {
        const doubt = doubtOf(value);
        return doubt && warningOf(doubt, span);
      },
    }];
  }
}
