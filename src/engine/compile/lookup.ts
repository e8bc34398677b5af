import { didYouMean } from "../../suggest.ts";
import { dictKeys } from "../../value/dict.ts";
import { type Absence, isDict, Obj, type PlainDict, typeName, Undefined, type Value } from "../../value/types.ts";
import { getAttr, getItem } from "../access.ts";
import type { NodeOf } from "../ast.ts";
import { NO_DATA } from "../context.ts";
import { type Eval, type Frame, readBinding } from "../frame.ts";
import type { Scope } from "../scope.ts";
import { locate, type Site, spanOf } from "../site.ts";

export function compileName(node: NodeOf<"name">, site: Site): Eval {
  const { slot, layout } = site.scope.find(node.name)!;
  if (layout !== site.scope.layout) return (frame) => readName(frame, node, site);
  return (frame) => {
    const value = frame.slots[slot];
    return value !== undefined ? value : readName(frame, node, site);
  };
}

function readName(frame: Frame, node: NodeOf<"name">, site: Site): Value {
  const { scope } = site;
  try {
    const value = readBinding(frame, scope.layout.level, scope.find(node.name)!);
    if (value !== undefined) return value;
  } catch (thrown) {
    throw locate(thrown, site, node);
  }
  return new Undefined(site.unit.mode, {
    key: node.name,
    span: spanOf(site, node),
    hint: () => nameHint(frame, node, scope),
  });
}

function nameHint({ context }: Frame, { name }: NodeOf<"name">, scope: Scope): string | undefined {
  const names = context.names();
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    for (const binding of outer.bindings.values()) if (binding.written) names.add(binding.name);
  }
  if (name === "null" || name === "nil") return 'did you mean "none"?';
  return didYouMean(name, [...names, ...context.library.names("function")]) ??
    (context.data === NO_DATA ? 'an imported template sees the data only if it is imported "with context"' : undefined);
}

export function compileAttr(node: NodeOf<"attr">, site: Site, object: Eval): Eval {
  const { name } = node;
  const general = (owner: Value): Value => lookUp(getAttr, owner, name, node, site);
  if (name in Object.prototype || site.unit.settings.library.has("method", `dict.${name}`)) {
    return (frame) => general(object(frame));
  }
  return (frame) => {
    const owner = object(frame);
    let value: Value | undefined;
    if (typeof owner === "object" && owner !== null) {
      if (owner.constructor === Object) value = (owner as PlainDict)[name];
      else if (owner instanceof Map) value = owner.get(name);
      else if (owner instanceof Obj) value = owner.attr(name);
    }
    return value !== undefined ? value : general(owner);
  };
}

export function compileItem(node: NodeOf<"item">, site: Site, object: Eval): Eval {
  const key = site.unit.expr(node.key, site);
  return (frame) => lookUp(getItem, object(frame), key(frame), node, site);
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
    if (value !== undefined) return value;
    if (key instanceof Undefined) key.str();
  } catch (thrown) {
    throw locate(thrown, site, node);
  }
  const absence: Absence = { key, owner, span: spanOf(site, node), hint: () => keyHint(owner, key, node, site) };
  return new Undefined(site.unit.mode, absence);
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
