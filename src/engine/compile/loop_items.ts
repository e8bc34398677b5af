import { dictEntries, DictView, iterate, Range, type Value } from "../../value/mod.ts";
import type { NodeOf } from "../ast.ts";
import { checkLoop } from "../checks/expressions.ts";
import { locate, type Site } from "../site.ts";

/** Returns a function that gives the items of the value that a loop goes over. */
export function itemsReader(node: NodeOf<"for">, site: Site): (value: Value) => Iterable<Value> {
  // Pairs that are unpacked at once, with no `loop` to show them, need not be tuples.
  const bare = node.target.type === "unpack" && !site.unit.analysis.scopes.get(node.body)!.parameters.has("loop");
  return (value) => {
    if (Array.isArray(value)) return value;
    // A list of a long range would take much memory, and the loop may `break` long before its end.
    if (value instanceof Range && value.length > 1000) return value;
    checkLoop(value, node, site);
    try {
      return bare && value instanceof DictView && value.part === "items" ? dictEntries(value.dict) : iterate(value);
    } catch (thrown) {
      throw locate(thrown, site, node.items);
    }
  };
}
