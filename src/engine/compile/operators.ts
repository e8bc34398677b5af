import {
  add,
  append,
  divide,
  floorDivide,
  Markup,
  modulo,
  multiply,
  power,
  subtract,
  textOf,
  typeName,
  type Value,
} from "../../value/mod.ts";
import { findMethod } from "../access.ts";
import { invoke } from "../arguments.ts";
import type { BinaryOperator } from "../ast.ts";
import type { Context } from "../context.ts";
import type { Site } from "../site.ts";

export function concatenate(items: Value[], { escaping, unit: { print } }: Site): Value {
  const safe = items.find((item): item is Markup => item instanceof Markup && (escaping === true || item.escapesLater));
  if (safe) return safe.concat(items);
  let text = "";
  for (const item of items) text = append(text, typeof item === "string" ? item : print(item));
  return text;
}

export const OPERATORS: Record<BinaryOperator, (a: Value, b: Value, context: Context) => Value> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "//": floorDivide,
  "**": power,
  "%": (a, b, context) => {
    if (textOf(a) === undefined) return modulo(a, b);
    return invoke(findMethod(context.library, typeName(a), "__mod__")!, context, [a, b]);
  },
};
