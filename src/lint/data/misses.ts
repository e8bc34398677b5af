// The names and keys that one template uses and the data lacks, as warnings.
import { didYouMean, isSlipFor, type Warning } from "../../base.ts";
import type { Expr } from "../../engine/ast.ts";
import { keyHint } from "../../engine/compile/hints.ts";
import type { Tree } from "../../setup/tree.ts";
import { dictKeys, isDict } from "../../value/mod.ts";
import type { Miss } from "./shape.ts";

export class Misses {
  /** The places that found a value, or may have, at least once. A macro or an include comes to a place many times. */
  readonly cleared = new Set<Expr>();
  /** The names and keys whose presence the template asks about. */
  readonly tested = new Set<string>();
  readonly #used = new Map<Expr, Miss>();

  constructor(readonly tree: Tree) {}

  use(miss: Miss, isGuarded: boolean): void {
    if (this.#used.get(miss.node)?.isGuarded === false) return;
    this.#used.set(miss.node, { ...miss, isGuarded: isGuarded || miss.isGuarded });
  }

  /** `mayGive` tells of the top-level names that may yet be given, and `defaults` are keys that a schema may fill in. */
  warnings(mayGive: (name: string) => boolean, defaults: ReadonlySet<string>): Warning[] {
    const mayCome = ({ key, owners, lacksContext }: Miss): boolean =>
      !lacksContext && (defaults.has(key) || (owners.length === 0 && mayGive(key)));
    return [...this.#used.values()].filter((miss) => !mayCome(miss) && this.#isMistake(miss)).map((miss) => ({
      name: "missing-key",
      message: miss.node.type === "const"
        ? `no item in the data has "${miss.key}"`
        : `"${miss.file.textOf(miss.node)}" is not in the data`,
      span: miss.file.span(miss.node),
      hint: this.#hint(miss) ?? 'give it a value, or guard it with "is defined" or "default"',
    }));
  }

  /** In guarded code only a misspelling is reported: data that has the tested key may well have other keys too. */
  #isMistake(miss: Miss): boolean {
    if (this.cleared.has(miss.node)) return false;
    if (!miss.isGuarded) return true;
    return !this.tested.has(miss.key) && this.#candidates(miss).some((known) => isSlipFor(miss.key, known));
  }

  #candidates({ owners }: Miss): string[] {
    const keys = new Set(owners.length > 0 ? owners.filter(isDict).flatMap(dictKeys) : this.tree.keys());
    return [...keys, ...this.tested].filter((key) => typeof key === "string");
  }

  #hint(miss: Miss): string | undefined {
    const { file: { source, engine: { settings } }, node, key, owners } = miss;
    if (miss.lacksContext) return 'an imported template sees the data only if it is imported "with context"';
    if (node.type !== "attr" && node.type !== "item") return didYouMean(key, this.#candidates(miss));
    const prefix = `${miss.file.textOf(node.object)}.`;
    return didYouMean(key, this.#candidates(miss), prefix) ??
      keyHint(owners[0], key, node, { unit: { source, settings } });
  }
}
