// The lookups that only rearrange their terms.
import { fail, MAX_DEPTH, tooDeep } from "../base.ts";
import { toDict } from "../builtins/params.ts";
import { dictEntries, dictFrom, DictView, isDict, textOf, Undefined, type Value } from "../value/mod.ts";
import { unrolled } from "./text.ts";

/** The terms as a lookup gets them, with lists for tuples. Ansible would also render each text in them once more. */
export function plain(terms: readonly Value[], depth = 0): Value[] {
  if (depth > MAX_DEPTH) throw tooDeep("a lookup's term");
  return Array.from(terms, (given) => {
    if (given instanceof DictView) fail("Ansible would make a set of this view of a dict", 'end it with "| list"');
    const term = unrolled(given);
    if (term instanceof Undefined) return term.fail();
    if (/\{[{%#]/.test(textOf(term) ?? "")) {
      fail("a text in the lookup's terms holds a tag, which Ansible would render");
    }
    if (Array.isArray(term)) return plain(term, depth + 1);
    return isDict(term) ? dictFrom(dictEntries(term).map(([key, item]) => [key, plain([item], depth + 1)[0]])) : term;
  });
}

/** The items at any depth. */
export function flattened(terms: Value[]): Value[] {
  return terms.flatMap((term) => {
    if (Array.isArray(term)) return flattened(term);
    if (term !== null && textOf(term) !== "None" && textOf(term) !== "null") return [term];
    return fail('"flattened" met a null, where Ansible may drop the rest of the list', 'use the filter "flatten"');
  });
}

/** A record for each entry of a dict. */
export function entries(term: Value): Value[] {
  return dictEntries(toDict(term, 'each term of "dict"'))
    .map(([key, value]) => dictFrom([["key", key], ["value", value]]));
}
