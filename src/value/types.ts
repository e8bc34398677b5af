import { InlayError, type Span } from "../base.ts";
import { append } from "./text.ts";

/**
 * A Python value, held as plain JavaScript wherever that loses nothing, so that data is never copied.
 *
 * - int: a `number` that is a safe integer, else a `bigint`
 * - float: any other `number`, or a {@linkcode Float} where a number would read as an int (`2.0`)
 * - list: an array; tuple: a {@linkcode Tuple}, which is an array too
 * - dict: a `Map` or a plain object; read and write both through `dict.ts`
 *
 * JavaScript's `undefined` is never a value: look-ups return it for "not there".
 */
export type Value = null | boolean | number | bigint | string | Value[] | Dict | Obj;

export type Dict = Map<Value, Value> | PlainDict;

export interface PlainDict {
  [key: string]: Value;
}

/** A value with behaviour of its own. A template reaches only what these methods hand out. */
export abstract class Obj {
  /** Python's name for the type. */
  abstract get type(): string;

  attr(_name: string): Value | undefined {
    return undefined;
  }

  item(_key: Value): Value | undefined {
    return undefined;
  }

  /** The items, or `undefined` if the value is not iterable. */
  iterate(): Iterable<Value> | undefined {
    return undefined;
  }

  /** Python's `len`, or `undefined` if the value has no length. */
  size(): number | undefined {
    return undefined;
  }

  truthy(): boolean {
    return this.size() !== 0;
  }

  equals(other: Value): boolean {
    return this === other;
  }

  /** Text that equal values of this type share, or `undefined` if the value is hashed by identity. */
  hash(): string | undefined {
    return undefined;
  }

  /** Python's `in`, or `undefined` to fall back on a search among the items. */
  contains(_item: Value): boolean | undefined {
    return undefined;
  }

  /** The order as `compare` gives it, or `undefined` if the two values cannot be ordered. */
  order(_other: Value): number | undefined {
    return undefined;
  }

  /** `left SYMBOL right`, where this value is one of the operands; `undefined` if the operator does not apply. */
  operate(_symbol: string, _left: Value, _right: Value): Value | undefined {
    return undefined;
  }

  /** The ISO 8601 text of a date, with `separator` before its time; `undefined` for any other value. */
  isoText(_separator: string): string | undefined {
    return undefined;
  }

  /** Throws if this value is not data, such as a function. Called before a type error, to give a clearer message. */
  refuseAsData(): void {}

  /** Python's `str`, or `undefined` to fall back on `repr`. */
  str(): string | undefined {
    return undefined;
  }

  /** Python's `repr`. `show` gives the `repr` of a part, and guards against cycles. */
  repr(_show: (part: Value) => string): string {
    return `<${this.type}>`;
  }
}

/** A float with a whole value. Make floats with `float()`, which boxes only these. */
export class Float extends Obj {
  constructor(readonly value: number) {
    super();
  }

  get type(): string {
    return "float";
  }

  override truthy(): boolean {
    return this.value !== 0;
  }

  /** With `toJSON`, lets a library caller use a `Float` as an ordinary number. */
  override valueOf(): number {
    return this.value;
  }

  toJSON(): number {
    return this.value;
  }

  override repr(): string {
    return Object.is(this.value, -0) ? "-0.0" : `${this.value}.0`;
  }
}

export class Tuple extends Array<Value> {
  /** Names under which the items are attributes too, as in a named tuple. */
  declare fields: readonly string[] | undefined;

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

export function tuple(items: readonly Value[], fields?: readonly string[]): Tuple {
  // Assigns by index, as `push` is fast only on plain arrays.
  const made = new Tuple(items.length);
  for (let i = 0; i < items.length; i++) made[i] = items[i];
  if (fields) made.fields = fields;
  return made;
}

/** Writes any value as text that is safe in one output language. */
export type Escaper = (value: Value) => string;

/** Text that is already safe in the language of `escaper`. It is a `str` in every other way. */
export class Markup extends Obj {
  constructor(readonly text: string, readonly escaper: Escaper) {
    super();
  }

  get type(): string {
    return "Markup";
  }

  /** Marks `text` as safe in the same language as this text. */
  with(text: string): string | Markup {
    return new Markup(text, this.escaper);
  }

  /** Applies a `change` that affects only white space. `_margin` is the indentation that it adds to later lines. */
  laidOut(change: (text: string) => string, _margin?: string): string | Markup {
    return this.with(change(this.text));
  }

  /** Joins `parts`, which include this text, as safe text. */
  concat(parts: readonly Value[]): string | Markup {
    // If a part still holds placeholders, let it do the joining, so that its values are escaped where it is printed.
    const later = parts.find((part): part is Markup => part instanceof Markup && part.escapesLater);
    if (later) return later.concat(parts);
    return this.with(parts.reduce<string>((text, part) => append(text, this.absorb(part)), ""));
  }

  /** Whether the text may hold placeholders: printed values that are escaped once the whole output is known. */
  get escapesLater(): boolean {
    return false;
  }

  /** Escapes `value` so that it may be joined to this text. `shape` pads or cuts the result. */
  absorb(value: Value, shape: (text: string) => string = String): string {
    return shape(escapeWith(this.escaper, value));
  }

  override truthy(): boolean {
    return this.text !== "";
  }

  override str(): string {
    return this.text;
  }

  override repr(show: (part: Value) => string): string {
    return `Markup(${show(this.text)})`;
  }
}

/** Escapes `value`, unless it is already safe in that language. */
export function escapeWith(escaper: Escaper, value: Value): string {
  return value instanceof Markup && value.escaper === escaper ? value.text : escaper(value);
}

/** How an undefined value behaves: see `--undefined`. */
export type UndefinedMode = "error" | "empty" | "chain" | "keep";

/** A name or key that a look-up did not find. */
export interface Absence {
  /** The name or key. */
  readonly key?: Value;
  /** The value that lacked the key; absent for a top-level name. */
  readonly owner?: Value;
  /** The expression that made the look-up. */
  readonly span?: Span;
  /**
   * Under `--undefined keep`, the whole path (`a.b.c` for a missing `a`), or `false` if no one expression spells it.
   */
  readonly path?: Span | false;
  /** Replaces the usual message. */
  readonly message?: string;
  /** Computes a hint. Called only if the error is reported. */
  readonly hint?: () => string | undefined;
}

export class UndefinedError extends InlayError {
  readonly #absence: Absence;

  constructor(absence: Absence) {
    const { key, span, message } = absence;
    const written = span ? span.source.text.slice(span.start, span.end) : typeof key === "string" ? key : undefined;
    super("undefined", message ?? (written ? `"${written}" is undefined` : "the value is undefined"), { span });
    this.#absence = absence;
  }

  get absence(): Absence {
    return this.#absence;
  }
}

/** The result of a look-up that found nothing. Whether using it is an error depends on the mode. */
export class Undefined extends Obj {
  constructor(readonly mode: UndefinedMode, readonly absence: Absence) {
    super();
  }

  get type(): string {
    return "Undefined";
  }

  get strict(): boolean {
    return this.mode === "error" || this.mode === "keep";
  }

  fail(): never {
    throw new UndefinedError(this.absence);
  }

  /** `result` in a lenient mode; an error in a strict one. */
  or<T>(result: T): T {
    return this.strict ? this.fail() : result;
  }

  override attr(name: string): Value {
    // The one attribute that Jinja2's undefined values show to templates.
    if (name === "_undefined_name" && !this.strict) return this.absence.key ?? null;
    return this.item();
  }

  override item(): Value {
    return this.mode === "empty" ? this.fail() : this;
  }

  override iterate(): Value[] {
    return this.or([]);
  }

  override size(): number {
    return this.or(0);
  }

  override equals(other: Value): boolean {
    return this.or(other instanceof Undefined && other.or(true));
  }

  override repr(): string {
    return this.or("Undefined");
  }

  override str(): string {
    return this.or("");
  }
}

export function isDict(value: unknown): value is Dict {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Obj);
}

/** Whether `value` is a list and not a tuple. `Array.isArray` accepts both. */
export function isList(value: unknown): boolean {
  return Array.isArray(value) && !(value instanceof Tuple);
}

/** The text of a `str`, safe or not; `undefined` for any other value. */
export function textOf(value: Value): string | undefined {
  return typeof value === "string" ? value : value instanceof Markup ? value.text : undefined;
}

/** Python's name for the type of `value`. */
export function typeName(value: Value): string {
  switch (typeof value) {
    case "string":
      return "str";
    case "boolean":
      return "bool";
    case "bigint":
      return "int";
    case "number":
      return Number.isSafeInteger(value) ? "int" : "float";
    case "function":
    case "symbol":
      return typeof value;
  }
  if (value === null || value === undefined) return "NoneType";
  if (Array.isArray(value)) return value instanceof Tuple ? "tuple" : "list";
  return value instanceof Obj ? value.type : "dict";
}

/** Throws a type error. If an operand is undefined, that is the real fault, and is reported instead. */
export function typeFault(message: string, operands: readonly Value[], hint?: string): never {
  for (const operand of operands) if (operand instanceof Undefined) operand.fail();
  for (const operand of operands) if (operand instanceof Obj) operand.refuseAsData();
  throw new InlayError("render", message, { hint });
}

/** The name of a value's type with its article, as in "an int". */
export function aTypeName(value: Value): string {
  const name = typeName(value);
  return `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}
