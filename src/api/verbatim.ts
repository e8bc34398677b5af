// Tracks text that must never be expanded, such as YAML's `!unsafe`. A caller's tree holds plain strings, which cannot
// be marked. So the list or mapping that holds such a text notes its key under a symbol, which survives
// `{ ...mapping }`.
import { Deferred, dictGet, isDict, mapLeaves, type Value } from "../value/mod.ts";

/** Stands in for verbatim text while a tree is read or merged. */
export class Verbatim extends Deferred {
  constructor(readonly text: string) {
    super(() => text);
  }
}

/** A container's keys that hold verbatim text, each with that text, since the caller may replace the value later. */
class VerbatimKeys extends Map<Value, string> {}

/** Notes which keys of `container` hold verbatim text. */
export function noteVerbatim(container: object, entries: readonly (readonly [Value, Value])[]): void {
  const keys = new VerbatimKeys();
  for (const [key, value] of entries) if (value instanceof Verbatim) keys.set(key, value.text);
  // Equal trees get equal symbols. Two mappings that are spread into one keep both notes, unless their keys are the same.
  if (keys.size > 0) Object.assign(container, { [Symbol.for(`never expanded: ${[...keys.keys()].join("\n")}`)]: keys });
}

/** Whether `path` leads from `root` to a verbatim text. */
export function isVerbatimAt(root: Value, path: readonly Value[]): boolean {
  const child = (parent: Value | undefined, key: Value): Value | undefined =>
    Array.isArray(parent) ? parent[key as number] : isDict(parent) ? dictGet(parent, key) : undefined;
  const container = path.slice(0, -1).reduce(child, root);
  const text = child(container, path.at(-1)!);
  return typeof text === "string" && Object.getOwnPropertySymbols(container).some((symbol) => {
    const keys: unknown = Reflect.get(container as object, symbol);
    if (!(keys instanceof VerbatimKeys)) return false;
    // The caller may have sorted a list, so that a noted text has left its place.
    const hasMoved = ([key, noted]: [Value, string]): boolean => noted === text && child(container, key) !== text;
    return keys.get(path.at(-1)!) === text || (Array.isArray(container) && [...keys].some(hasMoved));
  });
}

/** `tree` with a stand-in for each verbatim text. */
export function withStandIns(tree: Value): Value {
  return mapLeaves(tree, (leaf, path) => {
    return typeof leaf === "string" && mayHoldTag(leaf) && isVerbatimAt(tree, path) ? new Verbatim(leaf) : leaf;
  });
}

/** Whether `text` could be a template. Other text gets no note, so its tree stays equal to one written by hand. */
export function mayHoldTag(text: string): boolean {
  return /[{$]/.test(text);
}
