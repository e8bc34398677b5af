import { checkSize } from "../../base.ts";
import { dictEntries, DictView, flatten, iterate, Range, type Value } from "../../value/mod.ts";
import { type AnyNode, findNode, type NodeOf } from "../ast.ts";
import type { Drain } from "../engine.ts";
import { locate, type Site } from "../site.ts";

/** Joined strings are trees of small pieces until they are read. Reading one at this length lets the pieces die young. */
export const CHUNK = 16 * 1024;

/** A loop's text so far, with a full chunk added, unless a drain takes that. */
export function sealed(done: string, chunk: string, drain?: Drain): string {
  if (drain) return drain(chunk), done;
  checkSize(done.length + chunk.length, "the output");
  return done + flatten(chunk);
}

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
