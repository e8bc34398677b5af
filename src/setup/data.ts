// From layers of data to the variables that templates read. The command and the library both come through here.
import type { Variables } from "../engine/settings.ts";
import type { Value } from "../value/mod.ts";
import type { Expander } from "./expand.ts";
import { type MarkTemplates, type Stack, Tree } from "./tree.ts";

/** How templates within data files are treated: rendered, or only marked. The caller imports the code if needed. */
export type TextInData = { readonly expander: Expander } | { readonly mark?: MarkTemplates };

/** One data tree, as templates see it. */
export class DataTree {
  readonly variables: Variables;
  /** Renders the templates within the data. Absent without `--expand`. */
  readonly expander: Expander | undefined;
  readonly tree: Tree;
  /** As `variables`, but a template within a list or mapping waits until its own key is read, under any profile. */
  readonly unrendered: Variables;

  /** `overlay` lays further names over the tree, for the templates within the data too. */
  constructor(
    readonly stack: Stack,
    text: TextInData = {},
    readonly overlay: (variables: Variables) => Variables = (variables) => variables,
    base?: DataTree,
  ) {
    this.expander = "expander" in text ? text.expander : undefined;
    this.tree = new Tree(stack, "expander" in text ? text.expander.mark : text.mark, base?.tree);
    const finish = (variables: Variables): Variables => overlay(stack.typed?.(variables, stack) ?? variables);
    this.variables = this.expander?.start(this.tree, finish) ?? finish(this.tree);
    this.unrendered = this.expander?.rules ? finish(this.tree) : this.variables;
  }

  /**
   * The data for one item of a loop: `stack` holds the item's layers too, and `bound` are the loop's variables. The
   * templates within the data see both, and are rendered afresh. Values that do not depend on the item are shared.
   */
  forItem(stack: Stack, bound: ReadonlyMap<string, Value> = new Map()): DataTree {
    const expander = this.expander?.fresh();
    const own = expander ? expander.adoptAll(bound) : bound;
    const overlay = (variables: Variables): Variables => {
      const below = this.overlay(variables);
      return {
        get: (name) => own.has(name) ? own.get(name) : below.get(name),
        keys: () => new Set([...below.keys(), ...own.keys()]),
      };
    };
    return new DataTree(stack, expander ? { expander } : { mark: this.tree.mark }, overlay, this);
  }
}
