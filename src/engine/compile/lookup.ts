import type { Span } from "../../base.ts";
import type { Context } from "../context.ts";
import { type Absence, type Dict, dictGet, isDict, type PlainDict, Undefined, type Value } from "../../value/mod.ts";
import { getAttr, getItem } from "../access.ts";
import type { NodeOf } from "../ast.ts";
import { BoundMethod } from "../builtin.ts";
import { type Eval, type Frame, readBinding } from "../frame.ts";
import { Loop } from "../loop.ts";
import { Namespace } from "../namespace.ts";
import { locate, type Site, spanOf } from "../site.ts";
import { keyHint, nameHint, warnOfDottedKey, warnOfEnvironment } from "./hints.ts";

/** Reads a name wherever it is: in this frame or an enclosing one, in the data, or nowhere. */
export function compileName(node: NodeOf<"name">, site: Site): Eval {
  const binding = site.scope.find(node.name)!;
  const { level } = site.scope.layout;
  return (frame) => {
    try {
      const value = readBinding(frame, level, binding);
      return value !== undefined ? value : absentName(frame, node, site);
    } catch (thrown) {
      throw locate(thrown, site, node);
    }
  };
}

export function absentName(frame: Frame, node: NodeOf<"name">, site: Site): Undefined {
  warnOfEnvironment(frame.context, node, site);
  warnOfDottedKey(frame.context.data, node, site);
  return new Undefined(site.unit.mode, new Miss(node.name, undefined, node, site, frame.context));
}

/** A name or key that was not found. Most misses are only tested for, so the span and hint are computed on demand. */
class Miss implements Absence {
  constructor(
    readonly key: Value,
    readonly owner: Value | undefined,
    readonly node: NodeOf<"name" | "attr" | "item">,
    readonly site: Site,
    readonly context?: Context,
  ) {}

  get span(): Span {
    return spanOf(this.site, this.node);
  }

  hint(): string | undefined {
    const { node, site } = this;
    return node.type === "name" ? nameHint(this.context!, node, site) : keyHint(this.owner!, this.key, node, site);
  }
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
  if (owner instanceof Undefined && owner.mode === "keep") return partOfAbsent(owner, node, site);
  try {
    const value = (get as typeof getItem)(site.unit.settings.library, owner, key);
    if (value instanceof BoundMethod) noteMethod(value, node, site);
    return value !== undefined ? value : absentKey(owner, key, node, site);
  } catch (thrown) {
    throw locate(thrown, site, node);
  }
}

/** Looks up a key of an undefined value under `--undefined keep`, and records the longer path for the kept tag. */
function partOfAbsent({ mode, absence }: Undefined, node: NodeOf<"attr" | "item">, site: Site): Undefined {
  const { source, start, end }: Partial<Span> = absence.path === undefined ? absence.span ?? {} : absence.path || {};
  const isWhole = source === site.unit.source && start === node.object.start && end === node.object.end;
  const { key, owner, span, message } = absence;
  return new Undefined(mode, {
    key,
    owner,
    span,
    message,
    hint: () => absence.hint?.(),
    path: isWhole && spanOf(site, node),
  });
}

/** Prepares the hint for a method that is not called, and warns at once if the method hides a key. */
function noteMethod(method: BoundMethod, node: NodeOf<"attr" | "item">, site: Site): void {
  const { source: { text }, settings: { warn } } = site.unit;
  method.ownerText = text.slice(node.object.start, node.object.end);
  if (!method.hidesKey) return;
  const message = `"${text.slice(node.start, node.end)}" is the dict's method, and not its key`;
  warn?.({ name: "hidden-key", message, span: spanOf(site, node), hint: method.advice });
}

function absentKey(owner: Value, key: Value, node: NodeOf<"attr" | "item">, site: Site): Undefined {
  if (key instanceof Undefined) key.str();
  if (node.type === "attr" && isDict(owner)) warnOfDottedKey(owner, node, site);
  return new Undefined(site.unit.mode, new Miss(key, owner, node, site));
}
