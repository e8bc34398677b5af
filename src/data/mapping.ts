import {
  type Dict,
  dictEntries,
  dictSet,
  fitsPlainObject,
  isDict,
  jsObjectText,
  type PlainDict,
  type Value,
} from "../value/mod.ts";

/** A dict to look into. A library caller's `Date` or `URL` is a leaf. */
export function isMapping(value: Value | undefined): value is Dict {
  return isDict(value) && jsObjectText(value) === undefined;
}

/**
 * Sets a key in a dict under construction, and returns the dict to go on with. That is a plain object, which is small
 * and which a library caller can read, until a key comes that only a Map keeps in order, or until `count` says that
 * it is huge, when a Map is faster.
 */
export function put(dict: Dict, key: Value, value: Value, count = 0): Dict {
  if (dict instanceof Map) {
    dictSet(dict, key, value);
    return dict;
  }
  if (!fitsPlainObject(key) || count > 1e6) return put(new Map(dictEntries(dict)), key, value);
  (dict as PlainDict)[key] = value;
  return dict;
}

/** A new dict. A repeated key keeps its first place and takes its last value. */
export function mappingOf(entries: Iterable<readonly [Value, Value]>): Dict {
  let dict: Dict = {};
  let count = 0;
  for (const [key, value] of entries) dict = put(dict, key, value, count++);
  return dict;
}
