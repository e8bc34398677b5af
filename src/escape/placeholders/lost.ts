// Values that have left their placeholders as ordinary strings, such as the items of a tuple that a filter returned.
import type { PlaceholderTable } from "./table.ts";
import { Derived } from "./texts.ts";

/** A character that some place of some language has to escape. */
export const SPECIAL = /[^\w+/=.:,@%-]/;

const lostCharacters = new WeakMap<PlaceholderTable, Set<string>>();

/**
 * Whether `text` may come from a value that left its placeholder by a way that cannot be followed: it has a special
 * character of such a value, or has only characters of such values.
 */
export function mayHoldLostValue(text: string, table: PlaceholderTable): boolean {
  const lost = lostCharacters.get(table) ?? lostCharacters.set(table, new Set()).get(table)!;
  for (const read of new Set(table.reads.splice(0))) {
    const texts = read instanceof Derived ? [read.real] : table.valuesIn(read.marked).map((value) => value.text);
    for (const each of texts) for (const char of each) lost.add(char);
  }
  if (lost.size === 0 || text === "") return false;
  const chars = [...new Set(text)];
  return chars.every((char) => lost.has(char)) || chars.some((char) => lost.has(char) && SPECIAL.test(char));
}
