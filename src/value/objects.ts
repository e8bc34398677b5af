import { checkItems, countSteps } from "../base.ts";
import { dictEntries, dictKeys, dictSize, dictValues } from "./dict.ts";
import { type Int, int, intOf } from "./number.ts";
import { type Dict, Obj, tuple, type Value } from "./types.ts";

/** Python's `range`. */
export class Range extends Obj {
  readonly length: number;

  constructor(readonly start: Int, readonly stop: Int, readonly step: Int) {
    super();
    const stride = BigInt(step);
    const count = (BigInt(stop) - BigInt(start) + stride - (stride > 0n ? 1n : -1n)) / stride;
    this.length = Math.max(0, Number(count));
    checkItems(this.length, "the range");
  }

  get type(): string {
    return "range";
  }

  /** The item at `index`, which may lie outside the range. */
  at(index: number): Int {
    const { start, step } = this;
    if (typeof start === "number" && typeof step === "number" && Number.isSafeInteger(step * index)) {
      if (Number.isSafeInteger(start + step * index)) return start + step * index;
    }
    return int(BigInt(this.start) + BigInt(this.step) * BigInt(index));
  }

  override attr(name: string): Value | undefined {
    return name === "start" || name === "stop" || name === "step" ? this[name] : undefined;
  }

  override item(key: Value): Value | undefined {
    const index = intOf(key);
    if (typeof index !== "number" || index >= this.length || index < -this.length) return undefined;
    return this.at(index < 0 ? index + this.length : index);
  }

  override iterate(): Value[] {
    const { start, stop, step, length } = this;
    countSteps(length);
    // Preallocates a long array, as growing it takes three times its memory. A short array is faster without holes.
    const items: Value[] = length > 1_000_000 ? new Array(length) : [];
    if (typeof start === "number" && typeof stop === "number" && typeof step === "number") {
      for (let i = 0, item = start; i < length; i++, item += step) items[i] = item;
    } else for (let i = 0; i < length; i++) items[i] = this.at(i);
    return items;
  }

  /** The items one at a time, without a list of them all. */
  *[Symbol.iterator](): Iterator<Value> {
    for (let i = 0; i < this.length; i++) yield this.at(i);
  }

  override contains(item: Value): boolean | undefined {
    const whole = intOf(item);
    if (whole === undefined) return undefined;
    const index = Number((BigInt(whole) - BigInt(this.start)) / BigInt(this.step));
    return index >= 0 && index < this.length && this.at(index) === whole;
  }

  override size(): number {
    return this.length;
  }

  override equals(other: Value): boolean {
    return other instanceof Range && other.length === this.length &&
      (this.length < 1 || other.start === this.start) && (this.length < 2 || other.step === this.step);
  }

  override hash(): string {
    return [this.length, this.start, this.step].slice(0, this.length + 1).join();
  }

  override repr(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }
}

/** A live view of a dict, as `keys()`, `values()` and `items()` return. */
export class DictView extends Obj {
  constructor(readonly dict: Dict, readonly part: "keys" | "values" | "items") {
    super();
  }

  get type(): string {
    return `dict_${this.part}`;
  }

  override iterate(): Value[] {
    if (this.part === "items") return dictEntries(this.dict).map((entry) => tuple(entry));
    return this.part === "keys" ? dictKeys(this.dict) : dictValues(this.dict);
  }

  override size(): number {
    return dictSize(this.dict);
  }

  override repr(show: (part: Value) => string): string {
    return `${this.type}(${show(this.iterate())})`;
  }
}

/**
 * A Python generator or iterator, as `map` and `select` return: lazy, always true, without a length, and used up by
 * one pass. Python prints its address; this prints the items, as Ansible does.
 */
export class Stream extends Obj {
  readonly #items: Iterator<Value>;
  readonly #type: string;
  /** The name of the filter that makes each item, if `map` applies one. */
  madeBy: Value | undefined;

  #wasRead = false;

  /** `onReread` is called if the generator is read again after it has given an item. */
  constructor(items: Iterable<Value>, type = "generator", readonly onReread?: () => void) {
    super();
    this.#items = items[Symbol.iterator]();
    this.#type = type;
  }

  get type(): string {
    return this.#type;
  }

  override iterate(): Iterable<Value> {
    let isFirst = true;
    const next = (): IteratorResult<Value> => {
      if (isFirst && this.#wasRead) this.onReread?.();
      isFirst = false;
      countSteps(1);
      const result = this.#items.next();
      this.#wasRead ||= !result.done;
      return result;
    };
    // The iterator has no `return` method, so a loop that ends early leaves the other items for the next reader.
    return { [Symbol.iterator]: () => ({ next }) };
  }

  override repr(show: (part: Value) => string): string {
    return show(collect(this.iterate()));
  }
}

/** The items as a new array, within the limit on lists. */
export function collect(items: Iterable<Value>): Value[] {
  const list: Value[] = [];
  for (const item of items) checkItems(list.push(item));
  return list;
}
