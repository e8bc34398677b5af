import { fail } from "../../base.ts";
import { isDict, tryIterate, typeFault, typeName, type Value } from "../../value/mod.ts";
import type { Target } from "../ast.ts";
import { warnAt } from "../checks/expressions.ts";
import type { Doubt } from "../checks/text.ts";
import { type Frame, frameOf } from "../frame.ts";
import { Namespace } from "../namespace.ts";
import type { Scope } from "../scope.ts";
import { locate, type Site } from "../site.ts";

export type Store = (frame: Frame, value: Value) => void;

const UNPACKED_MAPPING: Doubt = [
  "unpacked-keys",
  "gets the keys of a mapping, and not its values",
  "take the mapping under one name and read its keys, as in row.name, or under --for add --spread row",
];

export function compileTarget(target: Target, site: Site): Store {
  if (target.type === "variable") return compileStore(target.name, site, true);
  if (target.type === "field") {
    const object = site.unit.expr(target.object, site);
    return (frame, value) => {
      const namespace = object(frame);
      if (namespace instanceof Namespace) {
        if (Array.isArray(value) || value instanceof Map) {
          frame.context.render.countAdded(value, namespace.fields.get(target.name));
        }
        return void namespace.fields.set(target.name, value);
      }
      const hint = "only a namespace() has attributes that can be set; change a dict with its update method";
      typeFault(`cannot set "${target.name}" on a value of type ${typeName(namespace)}`, [namespace], hint);
    };
  }
  const stores = target.items.map((item) => compileTarget(item, site));
  const count = stores.length;
  return (frame, value) => {
    try {
      const items = Array.isArray(value) && value.length === count ? value : unpack(value, count);
      if (items !== value && isDict(value)) warnAt(site, target, UNPACKED_MAPPING);
      for (let i = 0; i < count; i++) stores[i](frame, items[i] ?? null);
    } catch (thrown) {
      throw locate(thrown, site, target);
    }
  };
}

/** Stores into a variable. A top-level variable is also published to blocks, includes and, if `exported`, importers. */
export function compileStore(name: string, site: Site, exported: boolean): Store {
  const binding = site.scope.find(name)!;
  const { slot, layout } = binding;
  const { level } = site.scope.layout;
  if (layout.level !== level) return (frame, value) => void (frameOf(frame, level, binding).slots[slot] = value);
  if (site.scope !== site.unit.analysis.root) return (frame, value) => void (frame.slots[slot] = value);
  return (frame, value) => frame.context.publish(name, frame.slots[slot] = value, exported);
}

function unpack(value: Value, count: number): Value[] {
  const items: Value[] = [];
  for (const item of tryIterate(value) ?? fail(`cannot unpack a value of type ${typeName(value)}`)) {
    if (items.push(item) > count) break;
  }
  if (items.length === count) return items;
  const hint = count === 2 && typeof value === "string" ? "to loop over keys and values, use .items()" : undefined;
  return fail(`too ${items.length > count ? "many" : "few"} values to unpack into ${count} names`, hint);
}

/** The slots that a scope writes. The caller clears them on leaving the scope, so that the next entry starts afresh. */
export function localSlots({ bindings, parameters }: Scope): { parameters: number[]; locals: number[] } {
  const locals = [...bindings.values()].filter(({ name, written }) => written && !parameters.has(name));
  return { parameters: Array.from(parameters.values(), ({ slot }) => slot), locals: locals.map(({ slot }) => slot) };
}

/** The slots of a loop's body, whose `locals` are emptied after each iteration. */
export function roundSlots({ scope, unit }: Site): { parameters: number[]; locals: number[] } {
  const slots = localSlots(scope);
  if (!unit.settings.rereadsData?.(unit.source)) return slots;
  const read = [...scope.bindings.values()].filter(({ fallback, written }) => fallback === "data" && !written);
  return { ...slots, locals: [...slots.locals, ...read.map(({ slot }) => slot)] };
}

export function clear({ slots }: Frame, locals: readonly number[]): void {
  for (let i = 0; i < locals.length; i++) slots[locals[i]] = undefined;
}
