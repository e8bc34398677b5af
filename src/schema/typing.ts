// Gives text the types that a schema asks for, and fills in the schema's defaults. The data is never changed in place.
import { MAX_DEPTH, tooDeep } from "../base.ts";
import { readInt } from "../data/formats/reading.ts";
import { isMapping, mappingOf } from "../data/mapping.ts";
import {
  Deferred,
  type Dict,
  dictGet,
  dictKeys,
  float,
  hasDeferred,
  mapLeaves,
  resolvedOnRead,
  textOf,
  Undefined,
  type Value,
} from "../value/mod.ts";
import { type JsonCopies, keyText, typeOf } from "./json.ts";
import { Origin, originsAt, originsIn } from "./origins.ts";
import { type Keywords, type Schema, type Subschema, within } from "./schema.ts";

/** A list or a mapping that is being typed. */
interface Container {
  readonly value: Dict | Value[];
  readonly origins: Value | undefined;
  readonly depth: number;
  /** The container is a list that typing made around one value. That value must not be wrapped again. */
  readonly isMade?: boolean;
}

export class Typing {
  /** How many branches are being chosen. Choosing one may work out a deferred value, which may read the data in turn. */
  choosing = 0;
  /** For each list or mapping that typing changed, the one that it was made from. */
  readonly originals = new WeakMap<object, Value>();
  /**
   * The outcome for a container and a list of subschemas. Without it, nested choices would take exponential time, and
   * each item of a loop would type the whole table again.
   */
  readonly #done = new WeakMap<object, [readonly Keywords[], Value][]>();

  /** Without `chooses`, no branch is followed, so typing a container works out none of its deferred values. */
  constructor(readonly schema: Schema, readonly json: JsonCopies, readonly chooses: boolean) {}

  /** `value` as all of `parts` want it. What cannot be made to fit stays as it is, for the check to report. */
  typed(value: Value, origins: Value | undefined, parts: readonly Subschema[], depth = 0, mayWrap = false): Value {
    if (parts.length === 0 || value instanceof Undefined) return value;
    if (depth > MAX_DEPTH) throw tooDeep("the data, with the schema's defaults,");
    const types = this.schema.types(parts);
    const isContainer = Array.isArray(value) || isMapping(value);
    const isUntyped = !isContainer && origins instanceof Origin && origins.untyped !== undefined;
    const reading = types && isUntyped ? this.#reading(value, types, parts) : undefined;
    if (reading !== undefined) return reading;
    const wraps = mayWrap && types?.has("array") && (isUntyped || (!types.has("object") && isElement(value, origins)));
    if (!isContainer && !wraps) return value;
    const container: Container = wraps
      ? { value: [value], origins: [origins!], depth, isMade: true }
      : { value: value as Dict | Value[], origins, depth };
    const always = parts.flatMap((part) => this.schema.always(part));
    const chooses = this.chooses && always.some(hasBranches);
    if (!chooses && depth > 1) return this.#withParts(container, always);

    const earlier = this.#done.get(container.value) ?? [];
    const same = earlier.find(([all]) => all.length === always.length && all.every((part, i) => part === always[i]));
    if (same) return same[1];
    const result = chooses ? this.#whileChoosing(container, always) : this.#withParts(container, always);
    this.#done.set(container.value, [...earlier, [always, result]]);
    return result;
  }

  #whileChoosing(container: Container, parts: readonly Keywords[]): Value {
    this.choosing++;
    try {
      return this.#withBranches(container, parts, []);
    } finally {
      this.choosing--;
    }
  }

  /** The best reading of untyped `value` that is of one of `types`, if there is any. */
  #reading(value: Value, types: ReadonlySet<string>, parts: readonly Subschema[]): Value | undefined {
    const readings = readingsOf(value, types.has("number")).filter((each) => types.has(typeOf(this.json.of(each))));
    if (readings.length < 2) return readings[0];
    return readings[Math.max(0, readings.findIndex((reading) => this.#fits(reading, ...parts)))];
  }

  #fits(value: Value, ...parts: Subschema[]): boolean {
    return parts.every((part) => this.schema.accepts(this.json.of(value), part));
  }

  /**
   * Types a container by the subschemas in `open` and by the branches of them that apply. Each branch is chosen by the
   * data as typed so far, and then the container is typed again with that branch added. The subschemas in `settled`
   * give types too, but the caller chooses their branches.
   */
  #withBranches(container: Container, open: readonly Keywords[], settled: readonly Keywords[]): Value {
    const { schema } = this;
    const parts = new Set(open);
    let result = this.#withParts(container, [...settled, ...parts]);
    const follow = (branch: Subschema): void => {
      for (const part of schema.always(branch)) parts.add(part);
      result = this.#withParts(container, [...settled, ...parts]);
    };
    const typedFor = (branch: Subschema): Value => {
      return this.#withBranches(container, schema.always(branch), [...settled, ...parts]);
    };
    // The loop also visits the subschemas that it adds.
    for (const part of parts) {
      for (const rule of ["anyOf", "oneOf"] as const) {
        const branch = part[rule] && this.#choose(rule, part[rule], result, typedFor);
        if (branch) follow(branch);
      }
      if (hasBranches(part)) schema.triggered(this.json.of(result), part).forEach(follow);
    }
    return result;
  }

  /** The branch that the data fits as it is, else the first that it fits once typed, else the one that it is meant for. */
  #choose(rule: string, all: Subschema[], soFar: Value, typedFor: (branch: Subschema) => Value): Subschema | undefined {
    const fitting = all.filter((branch) => this.#fits(soFar, branch));
    const chosen = (fitting.length > 0 ? fitting : all).find((branch) => {
      return this.#fits(typedFor(branch), branch, { [rule]: all });
    });
    if (chosen !== undefined || fitting.length > 0) return chosen;
    const likely = all.filter((branch) => this.schema.isMeantFor(this.json.of(typedFor(branch)), branch));
    return likely.length === 1 ? likely[0] : undefined;
  }

  /** Types each key or item by what `parts` themselves say of it, and adds their defaults. */
  #withParts({ value, origins, depth, isMade }: Container, parts: readonly Keywords[]): Value {
    const isList = Array.isArray(value);
    const isLazy = hasDeferred(value);
    let isChanged = isLazy;
    const keys: Value[] = isList ? [...value.keys()] : dictKeys(value);
    const items = keys.map((key) => {
      const make = (): Value => {
        const item = isList ? value[key as number] : dictGet(value, key)!;
        const wanted = partsFor(parts, isList ? key as number : keyText(key));
        const typed = this.typed(item, originsAt(origins, key), wanted, depth + 1, !isMade);
        isChanged ||= typed !== item;
        return typed;
      };
      return isLazy ? new Deferred(make) : make();
    });
    for (const [key, given] of isList ? [] : this.#defaults(parts, keys)) {
      keys.push(key);
      // Each use has its own copy, because a template may change it.
      const copy = mapLeaves(given, (leaf) => leaf, { copy: true });
      items.push(this.typed(copy, undefined, partsFor(parts, key), depth + 1));
      isChanged = true;
    }
    if (!isChanged) return value;
    const made = isList ? items : mappingOf(keys.map((key, i) => [key, items[i]]));
    const result = isLazy ? resolvedOnRead(made) : made;
    this.originals.set(result as object, value);
    return result;
  }

  /** The default of each key that `parts` list and `keys` lack. The first that the schema gives counts. */
  #defaults(parts: readonly Keywords[], keys: readonly Value[]): Map<string, Value> {
    const { schema } = this;
    const found = new Map<string, Value>();
    if (schema.defaults.size === 0) return found;
    const present = new Set(keys.map(keyText));
    for (const { properties } of parts) {
      for (const key in properties) {
        if (present.has(key) || found.has(key)) continue;
        const value = schema.defaultOf(properties[key]);
        if (value !== undefined) found.set(key, value);
      }
    }
    return found;
  }
}

function hasBranches(part: Keywords): boolean {
  return (part.anyOf ?? part.oneOf ?? part.if ?? part.dependentSchemas ?? part.dependencies) !== undefined;
}

/** The subschemas for one key or item. */
function partsFor(parts: readonly Keywords[], step: string | number): Subschema[] {
  const found = parts.flatMap((part) => within(part, step).map(([, each]) => each));
  const rule = typeof step === "number" ? "unevaluatedItems" : "unevaluatedProperties";
  return (found.length > 0 ? found : parts.map((part) => part[rule])).filter((each) => typeof each === "object");
}

function isElement(value: Value, origins: Value | undefined): boolean {
  return isMapping(value) && originsIn(origins).some(({ untyped }) => untyped === "xml");
}

/** What untyped `value` may stand for, the most literal first. */
function readingsOf(value: Value, hasFloats: boolean): Value[] {
  // `-D NAME` without a value gives the number 1.
  if (value === 1) return [1, true, "1"];
  const text = textOf(value)?.trim();
  if (text === undefined) return [value];
  const readings: Value[] = [value];
  if (/^[+-]?\d+$/.test(text)) readings.push(readInt(text));
  else if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) {
    const number = Number(text);
    if (hasFloats ? Number.isFinite(number) : Number.isSafeInteger(number)) {
      readings.push(hasFloats ? float(number) : number);
    }
  }
  if (/^(?:true|yes|on|1)$/i.test(text)) readings.push(true);
  if (/^(?:false|no|off|0)$/i.test(text)) readings.push(false);
  if (text === "") readings.push(null, []);
  return readings;
}
