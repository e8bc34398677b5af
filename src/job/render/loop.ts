// --for: the items of a loop whose body is a whole template.
import { InlayError, type Source } from "../../base.ts";
import { type Ast, type Expr, findNode, namesOf, type Stmt, type Target } from "../../engine/ast.ts";
import { Engine } from "../../engine/engine.ts";
import { Loop } from "../../engine/loop.ts";
import type { Settings, Variables } from "../../engine/settings.ts";
import { parseBare } from "../../syntax/jinja/bare.ts";
import { jinja } from "../../syntax/jinja/jinja.ts";
import { parseLoopHead } from "../../syntax/jinja/statements.ts";
import { tuple, type Value } from "../../value/mod.ts";
import { asJinja } from "../../setup/settings.ts";

/** The head of the loop, as a template of its own that only gathers the items. */
export class LoopHead {
  readonly source: Source;
  readonly engine: Engine;
  readonly #target: Target;
  #items: Value[] = [];
  /** The head without its `if`, if it has one. Tells an empty list from a list whose items were all filtered out. */
  readonly #unfiltered: Source | undefined;
  /** A filter chooses among the items, as a condition does. */
  readonly #selects: boolean;

  /** `spread` is the variable that `--spread` names. */
  constructor(text: string, settings: Settings, spread?: string) {
    const source = this.source = { name: "--for", text };
    const head = parseHead(source);
    const names = [...namesOf(head.target)];
    if (spread !== undefined && !names.includes(spread)) {
      throw new InlayError("usage", `--for has no variable "${spread}" to spread`, {
        hint: `write --spread ${names.at(-1)}`,
      });
    }
    const where = { start: 0, end: text.length };
    const run = (item: Value): number => this.#items.push(item);
    const value: Expr = { type: "apply", run, operands: [packed(this.#target = head.target)], ...where };
    const loop: Stmt = { type: "for", ...head, body: [{ type: "do", value, ...where }], otherwise: [], ...where };
    this.#unfiltered = head.filter && { ...source };
    this.#selects =
      findNode([head.items], (node) => node.type === "builtin" && /^(select|reject)/.test(node.name)) !== undefined;
    const parse = (each: Source): Ast => ({
      source: each,
      body: [each === source ? loop : { ...loop, filter: undefined }],
    });
    this.engine = new Engine({ ...asJinja(settings), syntax: { ...jinja, parse } });
  }

  /** The names of the variables that each iteration gets. */
  get bound(): string[] {
    return [...namesOf(this.#target), "loop"];
  }

  /** Starts the loop. Returns its cursor, and the data overlaid with the loop's variables, which follow the cursor. */
  start(data: Variables): { loop: Loop; names: Variables } {
    const items = this.#itemsOf(this.source, data);
    if (
      items.length === 0 && !this.#selects && !(this.#unfiltered && this.#itemsOf(this.#unfiltered, data).length > 0)
    ) {
      this.engine.settings.warn?.({
        name: "no-items",
        message: "--for has no items to look at, so nothing is rendered",
        hint: "is the data empty, or was it not read?",
      });
    }
    const loop = new Loop(items, this.engine.mode, 0, undefined);
    const paths = new Map(placesOf(this.#target, []));
    const get = (name: string): Value | undefined => {
      const path = paths.get(name);
      if (!path) return name === "loop" ? loop : data.get(name);
      let value = items[loop.index0];
      for (const index of path) value = (value as Value[])[index];
      return value;
    };
    return { loop, names: { get, keys: () => new Set([...data.keys(), ...this.bound]), loopNames: this.bound } };
  }

  #itemsOf(head: Source, data: Variables): Value[] {
    const items = this.#items = [];
    this.engine.render(this.engine.compile(head), data);
    return items;
  }
}

function parseHead(source: Source): ReturnType<typeof parseLoopHead> {
  try {
    const head = parseBare(source, parseLoopHead);
    if (!namesOf(head.target).includes("loop")) return head;
    throw new InlayError("syntax", 'cannot assign to "loop"', { span: { source, ...head.target } });
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    throw new InlayError("usage", error.message, {
      span: error.span,
      hint: "write --for 'NAME in LIST [if CONDITION]'",
    });
  }
}

/** An expression that puts the values of a target's names together again. */
function packed(target: Target): Expr {
  const { start, end } = target;
  if (target.type !== "unpack") return { type: "name", name: target.name, start, end };
  return { type: "apply", run: (...parts) => tuple(parts), operands: target.items.map(packed), start, end };
}

/** Each name of a target, with the indexes that lead to its part of an item. */
function placesOf(target: Target, path: number[]): [string, number[]][] {
  if (target.type !== "unpack") return [[target.name, path]];
  return target.items.flatMap((item, i) => placesOf(item, [...path, i]));
}
