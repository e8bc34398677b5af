import { checkItems, countSteps, fail } from "../base.ts";
import { dictGet, dictKeys, dictSize, isHashable } from "./dict.ts";
import { int, intOf, toIndex } from "./number.ts";
import { collect, Range, Stream } from "./objects.ts";
import { isDict, Markup, Obj, textOf, Tuple, tuple, typeFault, typeName, Undefined, type Value } from "./types.ts";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** Whether `text` has characters beyond the basic plane, so that its units are not its code points. */
function hasPairs(text: string): boolean {
  countSteps(text.length >> 5);
  return SURROGATE_PAIR.test(text);
}

/** `text` in a form that is indexed by code point: itself, unless it has characters beyond the basic plane. */
export function codePoints(text: string): string | string[] {
  return hasPairs(text) ? Array.from(text) : text;
}

export function countCodePoints(text: string): number {
  if (!hasPairs(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** The code points from `from` up to `to`, of the `count` that `text` has. */
function sliceCodePoints(text: string, count: number, from: number, to: number): string {
  if (count === text.length) return text.slice(from, to);
  const start = skipCodePoints(text, 0, from);
  return text.slice(start, skipCodePoints(text, start, to - from));
}

function skipCodePoints(text: string, at: number, count: number): number {
  for (; count > 0; count--) at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  return at;
}

/** Python's white space, which is not quite JavaScript's. */
export function isSpace(code: number): boolean {
  if (code < 0x85) return code <= 0x20 && (code >= 0x1c || (code >= 9 && code <= 13));
  return code === 0x85 || code === 0xa0 || code === 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
    code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000;
}

/** Python's `iter`, or `undefined` if `value` is not iterable. */
export function tryIterate(value: Value): Iterable<Value> | undefined {
  if (Array.isArray(value)) return value;
  return textOf(value) ?? (value instanceof Obj ? value.iterate() : isDict(value) ? dictKeys(value) : undefined);
}

export function iterate(value: Value): Iterable<Value> {
  return tryIterate(value) ?? typeFault(`cannot loop over a value of type ${typeName(value)}`, [value]);
}

/** The items of an iterable. A list is returned as it is, so copy before changing the result. */
export function toArray(value: Value): readonly Value[] {
  if (Array.isArray(value)) return value;
  const items = iterate(value);
  if (typeof items === "string") checkItems((items as string).length);
  return Array.isArray(items) ? items : collect(items);
}

/** Python's `len`, or `undefined` if `value` has none. */
function tryLength(value: Value): number | undefined {
  if (Array.isArray(value)) return value.length;
  const text = textOf(value);
  if (text !== undefined) return countCodePoints(text);
  return value instanceof Obj ? value.size() : isDict(value) ? dictSize(value) : undefined;
}

export function length(value: Value): number {
  return tryLength(value) ?? typeFault(`a value of type ${typeName(value)} has no length`, [value], listHint(value));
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
  if (text === undefined) return undefined;
  const count = countCodePoints(text);
  const at = index < 0 ? index + count : index;
  if (at < 0 || at >= count) return undefined;
  const char = sliceCodePoints(text, count, at, at + 1);
  return value instanceof Markup ? value.with(char) : char;
}

/** Python's `value[start:stop:step]`, with `null` for a bound left out. */
export function slice(value: Value, start: Value, stop: Value, step: Value): Value {
  if (value instanceof Undefined) return value.item();
  const text = textOf(value);
  const items = text ?? value;
  if (typeof items !== "string" && !Array.isArray(items) && !(items instanceof Range)) {
    return typeFault(`cannot slice a value of type ${typeName(value)}`, [], listHint(value));
  }
  const stride = step === null ? 1 : toIndex(step, "the step of a slice");
  if (stride === 0) fail("the step of a slice cannot be zero");
  const count = typeof items === "string" ? countCodePoints(items) : items.length;
  const [low, high] = stride > 0 ? [0, count] : [-1, count - 1];
  const bound = (given: Value, otherwise: number): number => {
    if (given === null) return otherwise;
    const index = toIndex(given, "the bound of a slice");
    return Math.max(low, Math.min(high, index < 0 ? index + count : index));
  };
  const from = bound(start, stride > 0 ? low : high);
  const to = bound(stop, stride > 0 ? high : low);
  if (items instanceof Range) return new Range(items.at(from), items.at(to), int(BigInt(items.step) * BigInt(stride)));

  if (stride !== 1) checkItems((to - from) / stride, "the slice");
  if (typeof items === "string") {
    const part = stride === 1
      ? sliceCodePoints(items, count, from, to)
      : pick(codePoints(items), from, to, stride).join("");
    return value instanceof Markup ? value.with(part) : part;
  }
  const part = stride === 1 ? items.slice(from, to) : pick(items, from, to, stride);
  return value instanceof Tuple ? tuple(part) : part;
}

function pick(items: string | Value[], from: number, to: number, stride: number): Value[] {
  const picked: Value[] = [];
  for (let i = from; stride > 0 ? i < to : i > to; i += stride) picked.push(items[i]);
  return picked;
}
