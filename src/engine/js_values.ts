import { InlayError, MAX_DEPTH, tooDeep } from "../base.ts";
import {
  collect,
  dictEntries,
  dictFrom,
  Float,
  int,
  isDict,
  jsObjectText,
  Markup,
  Obj,
  str,
  Undefined,
  type Value,
} from "../value/mod.ts";
import { type Builtin, Callable, type Caller, type Keywords, NativeFunction } from "./builtin.ts";

/** A copy of `value` as ordinary JavaScript: numbers, strings, arrays and plain objects. */
export function toJs(value: Value, caller?: Caller, copies: Map<Value, unknown> = new Map()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Markup) return value.text;
  if (value instanceof Undefined) return value.or(undefined);
  if (value instanceof Callable && caller) {
    return (...args: unknown[]) => toJs(value.call(caller, args.map((arg) => fromJs(arg)), undefined), caller);
  }
  if (copies.has(value)) return copies.get(value);
  if (isDict(value)) {
    if (jsObjectText(value) !== undefined) return value;
    const object = {};
    copies.set(value, object);
    for (const [key, item] of dictEntries(value)) {
      // Defined, not assigned, so that `__proto__` is an ordinary key.
      const property = { value: toJs(item, caller, copies), enumerable: true, writable: true, configurable: true };
      Object.defineProperty(object, str(key), property);
    }
    return object;
  }
  const items = Array.isArray(value) ? value : value.iterate();
  if (!items) return str(value);
  const array: unknown[] = [];
  copies.set(value, array);
  for (const item of collect(items)) array.push(toJs(item, caller, copies));
  return array;
}

/** A copy of a JavaScript value as a template value. Only own enumerable properties come along. */
export function fromJs(value: unknown, depth = 0): Value {
  if (value === undefined || value === null) return null;
  if (typeof value === "bigint") return int(value);
  if (typeof value === "symbol") return value.description ?? "";
  if (typeof value === "function") return jsFunction(value.name || "anonymous", value);
  if (typeof value !== "object" || value instanceof Obj) return value as Value;
  if (depth >= MAX_DEPTH) throw tooDeep("a value from JavaScript");
  if (value instanceof Promise) {
    value.catch(() => {});
    throw new InlayError("render", "a template cannot wait for a promise", { hint: "return the value itself" });
  }
  const copy = (item: unknown): Value => fromJs(item, depth + 1);
  if (value instanceof Map) return dictFrom(Array.from(value, ([key, item]) => [copy(key), copy(item)]));
  if (Symbol.iterator in value) return collect(value as Iterable<Value>).map(copy);
  return jsObjectText(value) ??
    dictFrom(Object.entries(value).flatMap(([key, item]) => item === undefined ? [] : [[key, copy(item)] as const]));
}

/** Calls a user's function. Keyword arguments arrive as one last object. `label` names it if it throws. */
export function callJs(fn: unknown, label: string, caller: Caller, args: Value[], keywords?: Keywords): Value {
  const given = (keywords?.size ? [...args, keywords] : args).map((arg) => toJs(arg, caller));
  try {
    return fromJs((fn as (...args: unknown[]) => unknown)(...given));
  } catch (cause) {
    if (cause instanceof InlayError) throw cause;
    throw new InlayError("render", `${label} failed: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

function jsFunction(name: string, fn: unknown): Callable {
  return new NativeFunction(
    name,
    (caller, args, keywords) => callJs(fn, `function "${name}"`, caller, args, keywords),
  );
}

/** The filters, tests and globals that a library caller or a plug-in adds. */
export interface Extensions {
  readonly filters?: object;
  readonly tests?: object;
  readonly globals?: object;
}

export function extensionsOf(given: Extensions): { builtins: Builtin[]; globals: Map<string, Value> } {
  const { filters = {}, tests = {}, globals = {} } = given;
  return {
    builtins: [
      ...Object.entries(filters).map(([name, fn]) => jsBuiltin("filter", name, fn)),
      ...Object.entries(tests).map(([name, fn]) => jsBuiltin("test", name, fn)),
    ],
    globals: new Map(
      Object.entries(globals).map(([name, value]) => {
        return [name, typeof value === "function" ? jsFunction(name, value) : fromJs(value)];
      }),
    ),
  };
}

function jsBuiltin(kind: "filter" | "test", name: string, fn: unknown): Builtin {
  if (typeof fn !== "function") throw new InlayError("usage", `${kind} "${name}" is not a function`);
  let gaveNothing = false;
  const call = (...args: unknown[]): unknown => {
    const result = fn(...args);
    gaveNothing = result === undefined;
    return result;
  };
  return {
    kind,
    name,
    ifPrinted: (result) =>
      result === null && gaveNothing
        ? ["printed-none", "prints None, as the filter returns nothing", "does it lack a return?"]
        : undefined,
    doc: "",
    example: ["", ""],
    external: true,
    rest: true,
    keywords: true,
    run(subject: Value, args: Value[], keywords: Keywords): Value {
      return callJs(call, `${kind} "${name}"`, this, [subject, ...args], keywords);
    },
  };
}
