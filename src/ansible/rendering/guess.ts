// Ansible renders a value to text, and then reads that text back as a Python literal if it can.
import { fail } from "../../base.ts";
import { typedValue } from "../../builtins/python/literal.ts";
import { Deferred, Float, mapLeaves, Obj, repr, Tuple, Undefined, type Value } from "../../value/mod.ts";

/** Whether Ansible would try to parse `text` as a Python literal. */
export function mayBeLiteral(text: string): boolean {
  return /^[[{]|^(?:True|False)$/.test(text);
}

/** A list, a dict or a boolean if `text` spells one; else the text. */
export function guessType(text: string): Value {
  if (!mayBeLiteral(text)) return text;
  const value = typedValue(text, true);
  if (value === text && isChangedAsSet(text)) {
    fail("the text spells a Python set, which Ansible would reorder", 'to keep it as text, end it with "| string"');
  }
  return value;
}

/** Whether `text` is a set literal that Python would print differently. One such as `{3}` prints as it is written. */
function isChangedAsSet(text: string): boolean {
  const inside = /^\{(.*)\}\s*$/s.exec(text)?.[1];
  const items = inside && typedValue(`[${inside}]`, true);
  return Array.isArray(items) && text !== `{${repr(items[0] ?? null)}}`;
}

/** Whether parsing the printed form of `value` as a literal gives it again. A list that holds a date, say, does not. */
export function readsBack(value: Value): boolean {
  let does = true;
  mapLeaves(value, (leaf) => {
    if (leaf instanceof Tuple) does &&= leaf.every(readsBack);
    else if (typeof leaf === "number") does &&= Number.isFinite(leaf);
    else if (leaf instanceof Undefined) does &&= leaf.mode !== "empty";
    else if (leaf instanceof Obj) does &&= leaf instanceof Float || leaf instanceof Deferred || leaf.type === "str";
    return leaf;
  });
  return does;
}
