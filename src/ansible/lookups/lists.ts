// The lookups that only rearrange their terms.
import { checkItems, fail, MAX_DEPTH, tooDeep } from "../../base.ts";
import { countsAsNull } from "../../builtins/ansible/lists.ts";
import { toDict, toText } from "../../builtins/params.ts";
import {
  type Dict,
  dictEntries,
  dictFrom,
  dictGet,
  dictKeys,
  dictValues,
  DictView,
  isDict,
  textOf,
  toArray,
  truthy,
  tuple,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { unrolled } from "../rendering/text.ts";

/**
 * `terms` with each tuple or generator as a list. Text with a tag is refused, because Ansible would render it again.
 */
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

/** The items of nested lists, as one flat list. */
export function flattened(terms: Value[]): Value[] {
  return terms.flatMap((term) => {
    if (Array.isArray(term)) return flattened(term);
    if (!countsAsNull(term)) return [term];
    return fail('"flattened" met a null, where Ansible may drop the rest of the list', 'use the filter "flatten"');
  });
}

/** A `{key, value}` dict for each entry of `term`. */
export function entries(term: Value): Value[] {
  return dictEntries(toDict(term, 'each term of "dict"'))
    .map(([key, value]) => dictFrom([["key", key], ["value", value]]));
}

/** Each way to take one item from every term. A list among the items is spliced in, one level for each later term. */
export function nested(terms: Value[]): Value[] {
  if (terms.length === 0) fail('"nested" needs at least one list');
  const [first, ...rest] = terms.map((term) => Array.isArray(term) ? term : isDict(term) ? dictKeys(term) : [term]);
  let rows = first;
  for (const items of rest) {
    checkItems(rows.length * items.length);
    rows = rows.flatMap((row) => items.map((item) => [row, item].flat()));
  }
  return rows.map((row) => toArray(row).flat());
}

/** Whether a record is the result of a task that was skipped. */
function isSkipped(record: Dict): boolean {
  return (dictGet(record, "skipped") ?? false) !== false;
}

/** A pair for each item of the list at a dotted path in each record. The record in the pair lacks that list. */
export function subelements(terms: Value[]): Value[] {
  const [given, path, flags = new Map()] = terms;
  if (terms.length < 2 || terms.length > 3 || !(Array.isArray(given) || isDict(given))) {
    fail('"subelements" takes a list of dicts, a key, and perhaps {"skip_missing": true}');
  }
  const keys = toText(path, 'the key for "subelements"').split(".");
  const skipsMissing = truthy(dictGet(toDict(flags, 'the third term of "subelements"'), "skip_missing") ?? false);

  function split(record: Value, [key, ...deeper]: string[]): [rest: Dict, items: Value[]] {
    const found = isDict(record) ? dictGet(record, key) : undefined;
    if (found === undefined) {
      if (skipsMissing) return [new Map(), []];
      fail('an item for "subelements" lacks the key', 'to pass over it, add the term {"skip_missing": true}');
    }
    const all = dictEntries(record as Dict);
    if (deeper.length > 0) {
      const [rest, items] = split(found, deeper);
      return [dictFrom([...all, [key, rest]]), items];
    }
    if (!Array.isArray(found)) fail('the key for "subelements" must lead to a list');
    return [dictFrom(all.filter(([name]) => name !== key)), found];
  }

  const records = isDict(given) ? isSkipped(given) ? [] : dictValues(given) : given;
  return records.filter((record) => !isSkipped(toDict(record, 'each item for "subelements"'))).flatMap((record) => {
    const [rest, items] = split(record, keys);
    return items.map((item) => tuple([rest, item]));
  });
}
