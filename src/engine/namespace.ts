import { dictGet, Obj, type Value } from "../value/mod.ts";

/** The result of `namespace()`: the only value whose attributes `set` may change. */
export class Namespace extends Obj {
  constructor(readonly fields: Map<Value, Value>) {
    super();
  }

  get type(): string {
    return "Namespace";
  }

  override attr(name: string): Value | undefined {
    return dictGet(this.fields, name);
  }

  override repr(show: (part: Value) => string): string {
    return `<Namespace ${show(this.fields)}>`;
  }
}
