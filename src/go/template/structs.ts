// The values that have fields and methods, such as a version, a time or an address.
import type { Caller } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import { type Int, Obj, type Value } from "../../value/mod.ts";
import { checked, type Typed } from "../stdlib/signature.ts";
import { defined } from "../../engine/operands.ts";

export type Fields = Readonly<Record<string, Value | (() => Value)>>;

/** A value with fixed fields. A method that takes no arguments is a field, which may be a function that works it out. */
export class Struct extends Obj {
  readonly #type: string;
  readonly #text: string | (() => string);

  constructor(type: string, text: string | (() => string), readonly fields: Fields) {
    super();
    this.#type = type;
    this.#text = text;
  }

  get type(): string {
    return this.#type;
  }

  override attr(name: string): Value | undefined {
    const field = Object.hasOwn(this.fields, name) ? this.fields[name] : name === "String" ? this.str() : undefined;
    return typeof field === "function" ? field() : field;
  }

  override str(): string {
    return typeof this.#text === "string" ? this.#text : this.#text();
  }
}

/** A struct that Go holds by value, so that two can be equal. Its `type` is Go's name for it. */
export class ValueStruct extends Struct {
  override equals(other: Value): boolean {
    return other instanceof ValueStruct && other.type === this.type && other.isoText() === this.isoText();
  }

  /** The text that stands for it in JSON and YAML. */
  override isoText(): string | undefined {
    return this.str();
  }
}

/** An int of a type that prints otherwise, such as a month or a duration. */
export class NamedInt extends Struct {
  constructor(type: string, readonly number: Int, text: string, fields: Fields = {}) {
    super(type, text, fields);
  }

  override truthy(): boolean {
    return this.number !== 0;
  }

  override equals(other: Value): boolean {
    return other instanceof NamedInt && other.type === this.type && other.number === this.number;
  }
}

/** The int that a `NamedInt` is. Any other value stays as it is. */
export function underlying(value: Value): Value {
  return value instanceof NamedInt ? value.number : value;
}

/** A field that takes arguments. */
export class Method extends Obj {
  constructor(readonly name: string, readonly typed: Typed) {
    super();
  }

  get type(): string {
    return "method";
  }

  run(caller: Caller, args: Value[]): Value {
    return checked(this.name, this.typed).apply(caller, defined(args, ""));
  }

  override str(): string {
    return fail(`the method "${this.name}" needs its arguments`);
  }
}

/** The functions of `table` as fields. */
export function methods(table: Readonly<Record<string, Typed>>): Fields {
  return Object.fromEntries(Object.entries(table).map(([name, typed]) => [name, new Method(name, typed)]));
}
