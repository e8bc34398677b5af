import { didYouMean } from "../../base.ts";
import {
  type Dict,
  dictGet,
  dictKeys,
  isDict,
  type PlainDict,
  typeName,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { getAttr, getItem } from "../access.ts";
import type { NodeOf } from "../ast.ts";
import { NO_DATA } from "../context.ts";
import { type Eval, type Frame, readBinding } from "../frame.ts";
import { Loop } from "../loop.ts";
import { Namespace } from "../namespace.ts";
import type { Binding, Scope } from "../scope.ts";
import { locate, type Site, spanOf } from "../site.ts";

export function compileName(node: NodeOf<"name">, site: Site): Eval {
  const binding = site.scope.find(node.name)!;
  if (binding.layout !== site.scope.layout) return nameReader(node, site);
  return (frame) => {
    const value = frame.slots[binding.slot];
    return value !== undefined ? value : readName(frame, binding, node, site);
  };
}

/** Reads a name wherever it is: in an enclosing frame, in the data, or nowhere. */
export function nameReader(node: NodeOf<"name">, site: Site): Eval {
  const binding = site.scope.find(node.name)!;
  return (frame) => readName(frame, binding, node, site);
}

export function readName(frame: Frame, binding: Binding, node: NodeOf<"name">, site: Site): Value {
  try {
    const value = readBinding(frame, site.scope.layout.level, binding);
    return value !== undefined ? value : absentName(frame, node, site);
  } catch (thrown) {
    throw locate(thrown, site, node);
  }
}

function absentName(frame: Frame, node: NodeOf<"name">, site: Site): Undefined {
  const hint = (): string | undefined => nameHint(frame, node, site.scope);
  return new Undefined(site.unit.mode, { key: node.name, span: spanOf(site, node), hint });
}

function nameHint({ context }: Frame, { name }: NodeOf<"name">, scope: Scope): string | undefined {
  const names = context.names();
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const binding of outer.bindings.values()) if (binding.written) names.add(binding.name);
  }
  if ((name === "null" || name === "nil") && !context.render.settings.syntax.rules) {
    return 'did you mean "none"?';
  }
  return didYouMean(name, [...names, ...context.library.names("function")]) ??
    (context.data === NO_DATA ? 'an imported template sees the data only if it is imported "with context"' : undefined);
}

/** Whether `object.name` on a plain object is just that property: no method of dicts, and nothing inherited. */
export function isPlainField(name: string, site: Site): boolean {
  return !(name in Object.prototype) && !site.unit.settings.library.has("method", `dict.${name}`);
}

export function compileAttr(node: NodeOf<"attr">, site: Site, object: Eval): Eval {
  const read = attrReader(node, site);
  return (frame) => read(object(frame));
}

export function attrReader(node: NodeOf<"attr">, site: Site): (owner: Value) => Value {
  const { name } = node;
  if (!isPlainField(name, site)) return (owner) => lookUp(getAttr, owner, name, node, site);
  return (owner) => {
    let value: Value | undefined;
    if (owner?.constructor === Object) value = (owner as PlainDict)[name];
    else if (owner instanceof Loop || owner instanceof Namespace) value = owner.attr(name);
    return value !== undefined ? value : lookUp(isDict(owner) ? getEntry : getAttr, owner, name, node, site);
  };
}

const getEntry: typeof getAttr = (_, dict, name) => dictGet(dict as Dict, name);

export function compileItem(node: NodeOf<"item">, site: Site, object: Eval): Eval {
  const key = site.unit.expr(node.key, site);
  const read = itemReader(node, site);
  return (frame) => read(object(frame), key(frame));
}

export function itemReader(node: NodeOf<"item">, site: Site): (owner: Value, key: Value) => Value {
  return (owner, key) => {
    const value = typeof key === "number" && Array.isArray(owner) ? owner[key] : undefined;
    return value !== undefined ? value : lookUp(getItem, owner, key, node, site);
  };
}

/** Looks `key` up in `owner` for the expression `node`, which an undefined result then points at. */
export function lookUp(
  get: typeof getItem | typeof getAttr,
  owner: Value,
  key: Value,
  node: NodeOf<"attr" | "item">,
  site: Site,
): Value {
  try {
    const value = (get as typeof getItem)(site.unit.settings.library, owner, key);
    return value !== undefined ? value : absentKey(owner, key, node, site);
  } catch (thrown) {
    throw locate(thrown, site, node);
  }
}

function absentKey(owner: Value, key: Value, node: NodeOf<"attr" | "item">, site: Site): Undefined {
  if (key instanceof Undefined) key.str();
  const hint = (): string | undefined => keyHint(owner, key, node, site);
  return new Undefined(site.unit.mode, { key, owner, span: spanOf(site, node), hint });
}

function keyHint(owner: Value, key: Value, node: NodeOf<"attr" | "item">, { unit }: Site): string | undefined {
  const path = unit.source.text.slice(node.object.start, node.object.end);
  const type = typeName(owner);
  if (Array.isArray(owner) && typeof key === "number") {
    return `"${path}" has ${owner.length} item${owner.length === 1 ? "" : "s"}`;
  }
  const methods = [...unit.settings.library.names("method")].filter((name) => name.startsWith(`${type}.`));
  const names = methods.map((name) => name.slice(type.length + 1));
  if (!isDict(owner)) {
    return (typeof key === "string" ? didYouMean(key, names, `${path}.`) : undefined) ?? `"${path}" is of type ${type}`;
  }
  const keys = dictKeys(owner);
  if (typeof key === "number" && keys.includes(`${key}`)) return "the key is there as a str: put it in quotes";
  if (typeof key !== "string") return undefined;
  if (/^\d+$/.test(key) && keys.includes(Number(key))) return 'the key is there as an int: convert with "| int"';
  // A computed key is a value, and the key nearest to it would give it away.
  if (node.type === "item" && node.key.type !== "const") return undefined;
  return didYouMean(key, [...keys.filter((known) => typeof known === "string"), ...names], `${path}.`);
}
