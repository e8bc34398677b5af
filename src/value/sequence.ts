import { fail } from "../errors.ts";
import { checkItems } from "../limits.ts";
import { dictGet, dictKeys, dictSize, isHashable } from "./dict.ts";
import { int, intOf, toIndex } from "./number.ts";
import { drain, Range, Stream } from "./objects.ts";
import { isDict, Markup, Obj, textOf, Tuple, tuple, typeFault, typeName, Undefined, type Value } from "./types.ts";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** `text` in a form that is indexed by code point: itself, unless it has characters beyond the basic plane. */
export function codePoints(text: string): string | string[] {
  return SURROGATE_PAIR.test(text) ? Array.from(text) : text;
}

/** Python's `iter`, or `undefined` if `value` is not iterable. */
export function tryIterate(value: Value): Iterable<Value> | undefined {
  if (Array.isArray(value)) return value;
  return textOf(value) ?? (value instanceof Obj ? value.iterate() : isDict(value) ? dictKeys(value) : undefined);
}

export function iterate(value: Value): Iterable<Value> {
  return tryIterate(value) ?? fail(`cannot loop over a value of type ${typeName(value)}`);
}

/** The items of an iterable. A list is returned as it is, so copy before changing the result. */
export function toArray(value: Value): readonly Value[] {
  if (Array.isArray(value)) return value;
  const items = iterate(value);
  if (typeof items === "string") checkItems((items as string).length);
  return Array.isArray(items) ? items : drain(items);
}

/** Python's `len`, or `undefined` if `value` has none. */
export function tryLength(value: Value): number | undefined {
  if (Array.isArray(value)) return value.length;
  const text = textOf(value);
  if (text !== undefined) return codePoints(text).length;
  return value instanceof Obj ? value.size() : isDict(value) ? dictSize(value) : undefined;
}

export function length(value: Value): number {
  return tryLength(value) ?? fail(`a value of type ${typeName(value)} has no length`, listHint(value));
}

/** The advice for a generator where a list is needed. */
export function listHint(value: Value): string | undefined {
  return value instanceof Stream ? 'add "| list" to make a list of it' : undefined;
}

/** Python's `value[key]`, or `undefined` where that would raise. */
export function itemOf(value: Value, key: Value): Value | undefined {
  if (isDict(value)) return typeof key === "string" || isHashable(key) ? dictGet(value, key) : undefined;
  const text = textOf(value);
  if (value instanceof Obj && text === undefined) return value.item(key);
  const index = intOf(key);
  if (typeof index !== "number") return undefined;
  if (Array.isArray(value)) return value.at(index);
  const char = text === undefined ? undefined : codePoints(text).at(index);
  return char !== undefined && value instanceof Markup ? value.with(char) : char;
}

/** Python's `value[start:stop:step]`, with `null` for a bound left out. */
export function slice(value: Value, start: Value, stop: Value, step: Value): Value {
  if (value instanceof Undefined) return value.item();
  const text = textOf(value);
  const items = text !== undefined ? codePoints(text) : value;
  if (typeof items !== "string" && !Array.isArray(items) && !(items instanceof Range)) {
    return typeFault(`cannot slice a value of type ${typeName(value)}`, [], listHint(value));
  }
  const stride = step === null ? 1 : toIndex(step, "the step of a slice");
  if (stride === 0) fail("the step of a slice cannot be zero");
  const [low, high] = stride > 0 ? [0, items.length] : [-1, items.length - 1];
  const bound = (given: Value, otherwise: number): number => {
    if (given === null) return otherwise;
    const index = toIndex(given, "the bound of a slice");
    return Math.max(low, Math.min(high, index < 0 ? index + items.length : index));
  };
  const from = bound(start, stride > 0 ? low : high);
  const to = bound(stop, stride > 0 ? high : low);
  if (items instanceof Range) return new Range(items.at(from), items.at(to), int(BigInt(items.step) * BigInt(stride)));

  let picked: string | Value[] = [];
  if (stride === 1) picked = items.slice(from, to);
  else for (let i = from; stride > 0 ? i < to : i > to; i += stride) picked.push(items[i]);
  if (text === undefined) return value instanceof Tuple ? tuple(picked as Value[]) : picked;
  const joined = typeof picked === "string" ? picked : picked.join("");
  return value instanceof Markup ? value.with(joined) : joined;
}
