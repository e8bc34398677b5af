import {
  dictGet,
  Float,
  intOf,
  isDict,
  itemOf,
  numberOf,
  Obj,
  textOf,
  Tuple,
  typeName,
  type Value,
} from "../value/mod.ts";
import { invoke } from "./arguments.ts";
import { BoundMethod, type Builtin, type Library } from "./builtin.ts";

/** The types that inherit methods, each with its base type. */
const BASE_TYPES = new Map([["Markup", "str"], ["bool", "int"]]);

/** The library's name for the method `name` of a value of this type, if it has one. */
function methodName(library: Library, type: string, name: string): string | undefined {
  if (library.has("method", `${type}.${name}`)) return `${type}.${name}`;
  const base = BASE_TYPES.get(type);
  return base && methodName(library, base, name);
}

export function findMethod(library: Library, type: string, name: string): Builtin | undefined {
  const key = methodName(library, type, name);
  return key === undefined ? undefined : library.find("method", key);
}

/** Python's `getattr`: a method or attribute, never an item. A method's code is needed only if it is called. */
export function findAttr(library: Library, value: Value, name: string): Value | undefined {
  const own = value instanceof Obj && !(value instanceof Float) ? value.attr(name) : fieldOf(value, name);
  if (own !== undefined) return own;
  const key = methodName(library, typeName(value), name);
  return key && new BoundMethod(value, name, (caller, args, keywords) => {
    return invoke(library.find("method", key)!, caller, [value, ...args], keywords);
  });
}

function fieldOf(value: Value, name: string): Value | undefined {
  if (value instanceof Tuple) return value.fields?.includes(name) ? value[value.fields.indexOf(name)] : undefined;
  if (numberOf(value) === undefined) return undefined;
  const whole = intOf(value);
  if (name === "real") return whole ?? value;
  if (name === "imag") return whole === undefined ? new Float(0) : 0;
  return name === "numerator" ? whole : name === "denominator" && whole !== undefined ? 1 : undefined;
}

/** `value.name`, which prefers an attribute to an item. */
export function getAttr(library: Library, value: Value, name: string): Value | undefined {
  const found = findAttr(library, value, name);
  if (found !== undefined) return found;
  return isDict(value) ? dictGet(value, name) : itemOf(value, name);
}

/** `value[key]`, which prefers an item to an attribute. */
export function getItem(library: Library, value: Value, key: Value): Value | undefined {
  const found = itemOf(value, key);
  if (found !== undefined) return found;
  const name = textOf(key);
  return name === undefined ? undefined : findAttr(library, value, name);
}
