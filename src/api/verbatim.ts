// Text that must never be expanded, such as YAML's `!unsafe`. A caller's tree holds plain strings, which cannot be marked,
// so its root lists them under a symbol of its own, which survives `{ ...tree }` too.

class Verbatim extends Set<string> {}

/** The texts that `trees` list. */
export function verbatimIn(...trees: readonly object[]): Set<string> {
  const lists = trees.flatMap((tree) => Object.getOwnPropertySymbols(tree).map((key) => Reflect.get(tree, key)));
  return new Set(lists.flatMap((list) => list instanceof Verbatim ? [...list] : []));
}

/** `tree`, which now lists `texts` if there are any. */
export function withVerbatim<T>(tree: T, texts: ReadonlySet<string>): T {
  if (texts.size === 0 || typeof tree !== "object" || tree === null) return tree;
  return Object.assign(tree, { [Symbol("never expanded")]: new Verbatim(texts) });
}
