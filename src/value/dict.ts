import { checkItems, checkSize, countSteps, fail } from "../base.ts";
import { numberOf } from "./number.ts";
import {
  aTypeName,
  type Dict,
  isDict,
  Markup,
  Obj,
  type PlainDict,
  Tuple,
  typeName,
  Undefined,
  type Value,
} from "./types.ts";

type Table = Map<Value, Value>;

/**
 * A plain object cannot keep an int key, nor the order of a key such as "80". When a template adds such a key, the
 * object's entries move to a Map under this symbol. The object keeps its identity, and other objects are no slower.
 */
const MOVED = Symbol("moved");
type Movable = PlainDict & { [MOVED]?: Table };

/** Per Map, the keys that JavaScript compares by identity and Python by value (tuples, `2.0`), by their hash. */
const boxedKeys = new WeakMap<Table, Map<string, Value>>();
/** Per Map, the keys that were given as `Markup`. The Map itself holds their plain text, so look-ups stay simple. */
let safeKeys: WeakMap<Table, Map<Value, Markup>> | undefined;
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function tableOf(dict: Dict): Table | undefined {
  return dict instanceof Map ? dict : (dict as Movable)[MOVED];
}

/** Text that is the same for two values exactly when Python takes them for one key. Fails if unhashable. */
export function hashOf(value: Value): string {
  if (typeof value === "string") {
    countSteps(value.length >> 5);
    return `s${value.length}:${value}`;
  }
  if (value instanceof Markup) return hashOf(value.text);
  const number = numberOf(value);
  if (number !== undefined) return `n${Number.isInteger(number) ? BigInt(number) : number}`;
  if (value === null || value === undefined) return "None";
  if (value instanceof Tuple) {
    countSteps(sizeOfKey(value));
    return hashOfTuple(value);
  }
  if (value instanceof Undefined) return value.or("Undefined");
  const own = value instanceof Obj ? value.hash() : undefined;
  if (own !== undefined) return typeName(value) + hashOf(own);
  if (!isHashable(value)) fail(`${aTypeName(value)} cannot be a key: it is unhashable`);
  if (!identities.has(value as object)) identities.set(value as object, ++lastIdentity);
  return `#${identities.get(value as object)}`;
}

function hashOfTuple(items: Tuple): string {
  let size = 0;
  const parts = items.map((item) => {
    const part = item instanceof Tuple ? hashOfTuple(item) : hashOf(item);
    checkSize(size += part.length, "the key");
    return part;
  });
  return `(${parts.join()})`;
}

/** Counts a tuple's items at every depth. It may hold one tuple many times over, so counting stops at the limit. */
function sizeOfKey(items: Tuple, before = 0): number {
  let size = before + items.length;
  checkItems(size, "the key");
  for (let i = 0; i < items.length; i++) if (items[i] instanceof Tuple) size = sizeOfKey(items[i] as Tuple, size);
  return size;
}

export function isHashable(value: Value): boolean {
  if (value instanceof Tuple) countSteps(sizeOfKey(value));
  return holdsNoContainer(value);
}

function holdsNoContainer(value: Value): boolean {
  if (value instanceof Tuple) return value.every(holdsNoContainer);
  if (value instanceof Obj) return value.type !== "dict_keys" && value.type !== "dict_items";
  return !Array.isArray(value) && !isDict(value);
}

/** The key that `table` holds in place of `key`, since `1`, `1.0` and `True` are one key; else `key` itself. */
function storedKey(table: Table, key: Value): Value {
  if (typeof key === "string" || table.has(key)) return key;
  if (key instanceof Markup) return key.text;
  const number = numberOf(key);
  if (number !== undefined) {
    if (table.has(number)) return number;
    if ((number === 0 || number === 1) && table.has(number === 1)) return number === 1;
  }
  const boxed = boxedKeys.get(table);
  if (!boxed && typeof key !== "object") return key;
  const hash = hashOf(key);
  const stored = boxed?.get(hash);
  return stored !== undefined && table.has(stored) ? stored : key;
}

/** The value under `key`, or `undefined`. */
export function dictGet(dict: Dict, key: Value): Value | undefined {
  // The fast path needs no check for `MOVED`: an object whose entries have moved has no string keys left.
  if (typeof key === "string" && !(dict instanceof Map) && Object.hasOwn(dict, key)) return (dict as PlainDict)[key];
  const table = tableOf(dict);
  if (table) return table.get(storedKey(table, key));
  if (key instanceof Markup) return dictGet(dict, key.text);
  if (typeof key !== "string") hashOf(key);
  return undefined;
}

export function dictHas(dict: Dict, key: Value): boolean {
  // Uses `Map.has` where possible, so that a deferred value is not computed.
  const table = tableOf(dict);
  return table ? table.has(storedKey(table, key)) : dictGet(dict, key) !== undefined;
}

/** The dicts made from XML elements that occur once under their name. Repeated elements become a list instead. */
export const singleElements: WeakSet<object> = new WeakSet();

/** Whether a plain object can hold `key` unchanged and in insertion order. */
export function fitsPlainObject(key: Value): key is string {
  return typeof key === "string" && key !== "__proto__" && !isIntegerLike(key);
}

/** Whether a plain object may move this key to its front. */
export function isIntegerLike(key: string): boolean {
  return key.charCodeAt(0) <= 57 && /^\d+$/.test(key);
}

export function dictSet(dict: Dict, key: Value, value: Value): void {
  let table = tableOf(dict);
  if (!table) {
    const plain = dict as Movable;
    if (fitsPlainObject(key)) {
      // Defined, not assigned, so that no setter of a library caller's object runs.
      Object.defineProperty(plain, key, { value, enumerable: true, writable: true, configurable: true });
      return;
    }
    table = new Map(dictEntries(plain));
    dictClear(plain);
    plain[MOVED] = table;
  }
  const stored = storedKey(table, key);
  if (typeof stored === "object" && stored !== null) {
    boxedKeys.set(table, (boxedKeys.get(table) ?? new Map()).set(hashOf(stored), stored));
  }
  if (key instanceof Markup && !table.has(stored)) {
    safeKeys ??= new WeakMap();
    safeKeys.set(table, (safeKeys.get(table) ?? new Map()).set(stored, key));
  }
  checkItems(table.set(stored, value).size, "the dict");
}

export function dictDelete(dict: Dict, key: Value): void {
  const table = tableOf(dict);
  if (table) {
    const stored = storedKey(table, key);
    table.delete(stored);
    safeKeys?.get(table)?.delete(stored);
  } else if (dictHas(dict, key)) delete (dict as PlainDict)[key instanceof Markup ? key.text : key as string];
}

export function dictClear(dict: Dict): void {
  if (dict instanceof Map) {
    safeKeys?.delete(dict);
    return dict.clear();
  }
  for (const key of Object.keys(dict)) delete dict[key];
  delete (dict as Movable)[MOVED];
}

/** Returns a function that restores `dict` to its present state, down to a plain object's getters and key order. */
export function dictSnapshot(dict: Dict): () => void {
  const table = tableOf(dict);
  const entries = table ? dictEntries(table) : [];
  const properties = dict instanceof Map ? {} : Object.getOwnPropertyDescriptors(dict);
  if (Object.values(properties).some((each) => !each.configurable)) fail("cannot change data that is frozen");
  return () => {
    dictClear(dict);
    Object.defineProperties(dict, properties);
    if (!table) return;
    dictClear(table);
    for (const [key, value] of entries) dictSet(table, key, value);
  };
}

/** The keys in order, as a new array. */
export function dictKeys(dict: Dict): Value[] {
  const table = tableOf(dict);
  if (table) {
    countSteps(table.size);
    const safe = safeKeys?.get(table);
    return safe ? Array.from(table.keys(), (key) => safe.get(key) ?? key) : [...table.keys()];
  }
  return fromProperties(dict as PlainDict, keyOf);
}

const { hasOwnProperty } = Object.prototype;
const keyOf = (key: string): Value => key;
const valueOf = (_: string, value: Value): Value => value;
const entryOf = (key: string, value: Value): [Value, Value] => [key, value];

/** Maps an object's own properties. Runtimes optimise exactly this form of `for…in` loop to need no look-ups. */
function fromProperties<T>(dict: PlainDict, pick: (key: string, value: Value) => T): T[] {
  const picked: T[] = [];
  for (const key in dict) {
    // A library caller's `{ a: undefined }` has no key `a`.
    if (hasOwnProperty.call(dict, key) && dict[key] !== undefined) picked.push(pick(key, dict[key]));
  }
  countSteps(picked.length);
  if (picked.length === 0 && Symbol.iterator in dict) fail("a Set or other iterable is not data", "pass an array");
  return picked;
}

/** The values in order, as a new array. */
export function dictValues(dict: Dict): Value[] {
  const table = tableOf(dict);
  if (!table) return fromProperties(dict as PlainDict, valueOf);
  countSteps(table.size);
  return [...table.values()];
}

/** The entries in order, as a new array of plain pairs. */
export function dictEntries(dict: Dict): [Value, Value][] {
  const table = tableOf(dict);
  if (!table) return fromProperties(dict as PlainDict, entryOf);
  countSteps(table.size);
  const safe = safeKeys?.get(table);
  return safe ? Array.from(table, ([key, value]) => [safe.get(key) ?? key, value]) : [...table];
}

export function dictSize(dict: Dict): number {
  return tableOf(dict)?.size ?? dictKeys(dict).length;
}

/** A new dict. A repeated key keeps its first place and takes its last value. */
export function dictFrom(entries: Iterable<readonly [Value, Value]>): Map<Value, Value> {
  const dict: Table = new Map();
  for (const [key, value] of entries) dictSet(dict, key, value);
  return dict;
}
