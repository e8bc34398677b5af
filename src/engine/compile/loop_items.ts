import { dictEntries, DictView, iterate, Range, type Value } from "../../value/mod.ts";
import { type AnyNode, findNode, type NodeOf } from "../ast.ts";
import { locate, type Site } from "../site.ts";

const isBreak = (node: AnyNode): boolean => node.type === "jump" && node.to === "break";

/** Gives the items of the value that a loop is over. */
export function itemsReader(node: NodeOf<"for">, site: Site): (value: Value) => Iterable<Value> {
  // Pairs that are unpacked at once, with no `loop` to show them, need not be tuples.
  const bare = node.target.type === "unpack" && !site.unit.analysis.scopes.get(node.body)!.parameters.has("loop");
  // A long range with a `break` is how templates write `while`.
  let breaks: boolean | undefined;
  return (value) => {
    if (Array.isArray(value)) return value;
    if (value instanceof Range && value.length > 1000 && (breaks ??= findNode(node.body, isBreak) !== undefined)) {
      return value.lazily();
    }
    try {
      return bare && value instanceof DictView && value.part === "items" ? dictEntries(value.dict) : iterate(value);
    } catch (thrown) {
      throw locate(thrown, site, node.items);
    }
  };
}
