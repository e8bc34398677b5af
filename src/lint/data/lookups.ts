// Looks names and keys up in the data, and notes those that are needed and missing.
import { type Expr, fixedText, type NodeOf } from "../../engine/ast.ts";
import { isDict, truthy } from "../../value/mod.ts";
import { Misses } from "./misses.ts";
import type { Reads } from "./reads.ts";
import {
  BOTH,
  type Guards,
  type Miss,
  type Names,
  NEITHER,
  type Shape,
  UNKNOWN,
  WHEN_FALSE,
  WHEN_TRUE,
} from "./shape.ts";

/** The names that the engine gives where they make sense. */
const ENGINE_NAMES = new Set(["loop", "caller", "varargs", "kwargs", "super", "self"]);

export class Lookups {
  readonly misses: Misses;
  /** Whether the code being followed is guarded. shape.ts explains the term. */
  isGuarded = false;

  constructor(readonly reads: Reads) {
    this.misses = new Misses(reads.data.tree);
  }

  /** Runs `work` behind a guard, if `isGuarded`. A guard that `work` sets up ends with it. */
  guardedIf<T>(isGuarded: boolean, work: () => T): T {
    const before = this.isGuarded;
    this.isGuarded ||= isGuarded;
    const result = work();
    this.isGuarded = before;
    return result;
  }

  /** Reports the misses of a value that must be defined here. */
  need(shape: Shape): Shape {
    if (!shape.misses) return shape;
    for (const miss of shape.misses) this.misses.use(miss, this.isGuarded);
    // The misses are dropped, so that the values derived from this one do not report them again.
    return { ...shape, misses: undefined };
  }

  /** As `need`, for a value of which any part may be read, such as one that is printed. */
  use(shape: Shape): Shape {
    return this.reads.lose(this.need(shape));
  }

  /** Drops the misses of a value whose presence the template tests. */
  tested(shape: Shape): Shape {
    for (const { key } of shape.misses ?? []) this.misses.tested.add(key);
    return { ...shape, misses: undefined };
  }

  lookUp(node: NodeOf<"name">, names: Names): Shape {
    const { name } = node;
    const own = names.find(name);
    if (own) return own;
    const { library, globals } = names.file.engine.settings;
    const given = this.reads.topLevel(name);
    if (given && names.hasData) return this.reads.reached(given);
    if (name === "vars") this.reads.isUnbounded = true;
    const builtin = library.find("function", name);
    if (ENGINE_NAMES.has(name) || globals?.has(name) || (builtin && !builtin.callOnly)) {
      return UNKNOWN;
    }
    const lacksContext = given !== undefined;
    return this.#missing({ file: names.file, node, key: name, owners: [], lacksContext });
  }

  /** Notes that the look-up at `node` may succeed, unless it has just failed. */
  noted(node: Expr, shape: Shape): Shape {
    if (!shape.misses?.some((miss) => miss.node === node)) this.misses.cleared.add(node);
    return shape;
  }

  /** A key is missing only if none of the values that `owner` may be has it. */
  key(owner: Shape, key: string, node: Expr, { file }: Names): Shape {
    if (owner.module) return owner.module.own.get(key) ?? UNKNOWN;
    const found = this.reads.under(owner, key, file.engine.settings.library);
    // `null`, `false` and "" stand for a setting that is switched off, whose keys are not meant to be there.
    const owners = found.values?.length === 0 ? owner.values!.filter((value) => isDict(value) || truthy(value)) : [];
    if (owners.length > 0 && !key.startsWith("__")) return this.#missing({ file, node, key, owners });
    return this.noted(node, { ...found, misses: owner.misses, guards: owner.guards && BOTH });
  }

  /** A key that the template asks for without needing it. */
  optionalKey(owner: Shape, key: string, node: Expr, names: Names): Shape {
    this.misses.tested.add(key);
    return this.key(owner, key, node, names);
  }

  /** Which branches of `VALUE is defined` are guarded. */
  presence(shape: Shape): Guards {
    this.tested(shape);
    if (shape.misses) return shape.values?.length === 0 ? WHEN_TRUE : BOTH;
    return !shape.values?.length ? BOTH : shape.isPartial ? NEITHER : WHEN_FALSE;
  }

  /** What `attribute="a.b"` finds in the items. It counts as guarded: a later filter may drop undefined values. */
  attribute(items: Shape, attribute: Expr, names: Names): Shape {
    const paths = fixedText(attribute)!.split(",").map((path) => path.split("."));
    if (paths.flat().some((step) => /^\d+$/.test(step))) return this.reads.lose(items);
    return this.guardedIf(true, () => {
      const found = paths.map((path) => path.reduce((owner, key) => this.key(owner, key, attribute, names), items));
      // The steps of a path share one node, so that a step that is found must not clear one that is not.
      if (found.some(({ misses }) => misses)) this.misses.cleared.delete(attribute);
      return this.need(found.reduce((a, b) => this.reads.join(a, b)));
    });
  }

  #missing(miss: Omit<Miss, "isGuarded">): Shape {
    return { values: [], misses: [{ ...miss, isGuarded: this.isGuarded }] };
  }
}
