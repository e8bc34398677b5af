// A loaded JSON Schema, and what can be asked of its parts. This is the one module that knows the validator's package.
import type { Value } from "../value/mod.ts";
import { isObject, type Json, typeOf } from "./json.ts";
// This import must stay directly before that of the package.
import { restoreUrl } from "./url_stand_in.ts";
import {
  dereference,
  type OutputUnit,
  type Schema as Keywords,
  type SchemaDraft,
  validate,
} from "npm:@cfworker/json-schema@4.1.8";

restoreUrl();

export type { Keywords, OutputUnit };
export type Subschema = Keywords | boolean;
/** JSON Schema's names of types, with `integer` wherever there is `number`. `undefined` allows any type. */
export type Types = ReadonlySet<string> | undefined;

export class Schema {
  /** Every subschema, by its URI. */
  readonly byUri: Record<string, Subschema> = Object.create(null);
  /** Each `default` as its file has it, since JSON loses whole floats, big integers and the order of keys. */
  readonly defaults = new Map<Keywords, Value>();
  readonly draft: SchemaDraft;
  readonly #always = new Map<Subschema, Keywords[]>();
  readonly #passed = new WeakMap<Json[], Subschema>();
  readonly #types = new Map<Subschema, Types>();

  constructor(readonly name: string, readonly root: Subschema) {
    const draft = /draft-0(\d)/.exec(isObject(root) ? `${root.$schema}` : "")?.[1];
    this.draft = !draft ? "2020-12" : draft <= "4" ? "4" : "7";
  }

  /** Adds one file's subschemas to `byUri`, and gives them. */
  index(file: Subschema, uri: string): Keywords[] {
    const found = dereference(file, undefined, new URL(uri));
    Object.assign(this.byUri, found);
    return [...new Set(Object.values(found))].filter((part) => typeof part === "object");
  }

  /** The validator's findings, by default up to the first key or item that fails. Their messages quote values. */
  errors(json: Json, part: Subschema, stopsEarly = true): OutputUnit[] {
    return validate(json, part === this.root ? this.#rootFor(json) : part, this.draft, this.byUri, stopsEarly).errors;
  }

  /**
   * The root schema, without the rules for those top-level lists that have passed before. Under `--spread`, each item's
   * tree holds the whole list of items, and checking that list each time would take quadratic time.
   */
  #rootFor(json: Json): Subschema {
    const { root } = this;
    if (typeof root === "boolean" || !root.properties || root.$recursiveAnchor || !isObject(json)) return root;
    const properties = Object.entries(root.properties).map(([key, part]) => {
      const value = json[key];
      if (!Array.isArray(value)) return [key, part];
      if (this.#passed.get(value) !== part && this.accepts(value, part)) this.#passed.set(value, part);
      return [key, this.#passed.get(value) === part || part];
    });
    return Object.create(root, { properties: { value: Object.fromEntries(properties) } });
  }

  accepts(json: Json, part: Subschema): boolean {
    return this.errors(json, part).length === 0;
  }

  /** What `part` refers to, if anything. */
  target(part: Keywords): Subschema[] {
    return part.$ref === undefined ? [] : [this.byUri[part.__absolute_ref__!]];
  }

  /** Up to draft 7, the keywords beside a `$ref` do not count. */
  isOnlyReference(part: Keywords): boolean {
    return part.$ref !== undefined && this.draft !== "2020-12";
  }

  /** `part` and all that it brings in whatever the data is, through `$ref` and `allOf`. */
  always(part: Subschema): Keywords[] {
    if (typeof part === "boolean") return [];
    let all = this.#always.get(part);
    if (all) return all;
    const own = this.isOnlyReference(part) ? [] : [part, ...(part.allOf ?? []).flatMap((each) => this.always(each))];
    all = [...new Set([...own, ...this.target(part).flatMap((each) => this.always(each))])];
    this.#always.set(part, all);
    return all;
  }

  /** The subschemas of `part` that may apply to the same value as `part` does. */
  beside(part: Keywords): Subschema[] {
    const dependent = Object.values({ ...part.dependencies, ...part.dependentSchemas });
    const { allOf = [], anyOf = [], oneOf = [] } = part;
    const all = [...this.target(part), ...allOf, ...anyOf, ...oneOf, part.if, part.then, part.else, part.not];
    return [...all, ...dependent].filter((each): each is Subschema => each !== undefined && !Array.isArray(each));
  }

  /** `part` and all that may apply to the same value, in any branch. */
  everBeside(part: Subschema): Keywords[] {
    const found = new Set([part]);
    for (const each of found) if (typeof each === "object") this.beside(each).forEach((other) => found.add(other));
    return [...found].filter((each) => typeof each === "object");
  }

  /** The keys that `part` names, in any branch. */
  keysListed(part: Subschema): Set<string> {
    return new Set(
      this.everBeside(part).flatMap((
        { properties, required = [], dependencies, dependentRequired, dependentSchemas },
      ) => [
        ...Object.keys({ ...properties, ...dependencies, ...dependentRequired, ...dependentSchemas }),
        ...required,
        ...Object.values({ ...dependencies, ...dependentRequired }).filter(Array.isArray).flat(),
      ]),
    );
  }

  /** The default of `part` itself, or else the first among the subschemas that it always brings in. */
  defaultOf(part: Subschema): Value | undefined {
    if (typeof part === "boolean") return undefined;
    const giver = [part, ...this.always(part)].find((each) => this.defaults.has(each));
    return giver && this.defaults.get(giver);
  }

  /** The keys that have a default, at any depth. */
  keysWithDefaults(): Set<string> {
    const properties = Object.values(this.byUri).flatMap((part) => Object.entries((part as Keywords).properties ?? {}));
    return new Set(properties.filter(([, part]) => this.defaultOf(part) !== undefined).map(([key]) => key));
  }

  /** The subschemas that `json` brings in by the `if` of `part`, and by the keys that it has. */
  triggered(json: Json, part: Keywords): Subschema[] {
    const branch = part.if === undefined ? undefined : this.accepts(json, part.if) ? part.then : part.else;
    const dependent = [part.dependencies, part.dependentSchemas].flatMap((each) => Object.entries(each ?? {}))
      .filter(([key, each]) => isObject(json) && key in json && !Array.isArray(each));
    return [...branch === undefined ? [] : [branch], ...dependent.map(([, each]) => each as Subschema)];
  }

  /** The types that all of `parts` allow. */
  types(parts: readonly Subschema[]): Types {
    return parts.map((part) => this.#typesOf(part)).reduce(common, undefined);
  }

  #typesOf(part: Subschema): Types {
    if (this.#types.has(part)) return this.#types.get(part);
    const either = (branches: readonly Subschema[] | undefined): Types => {
      const all = branches?.map((branch) => this.#typesOf(branch));
      return all?.every((types) => types) ? new Set(all.flatMap((types) => [...types!])) : undefined;
    };
    const types = this.always(part).flatMap((each) => [
      each.type && new Set<string>([each.type].flat().flatMap((type) => type === "number" ? [type, "integer"] : type)),
      each.enum && new Set(each.enum.map(typeOf)),
      each.const === undefined ? undefined : new Set([typeOf(each.const)]),
      either(each.anyOf),
      either(each.oneOf),
    ]).reduce(common, part === false ? new Set() : undefined);
    this.#types.set(part, types);
    return types;
  }

  /** Whether `json` may be meant for this branch of an `anyOf`: its type fits, and so does a key such as `kind`. */
  isMeantFor(json: Json, branch: Subschema): boolean {
    if (this.types([branch])?.has(typeOf(json)) === false) return false;
    return !isObject(json) || this.always(branch).every(({ properties = {} }) => {
      return Object.entries(properties).every(([key, part]) => {
        const isFixed = this.always(part).some((each) => each.const !== undefined || each.enum?.length === 1);
        return !isFixed || !(key in json) || this.accepts(json[key], part);
      });
    });
  }
}

function common(a: Types, b: Types): Types {
  return a && b ? new Set([...a].filter((type) => b.has(type))) : a ?? b;
}

/** The subschemas that `part` itself has for one key or item, each with its keyword. */
export function within(part: Keywords, step: string | number): [keyword: string, part: Subschema][] {
  const found: [string, Subschema | undefined][] = [];
  if (typeof step === "number") {
    const { prefixItems = [], items, additionalItems } = part;
    if (step < prefixItems.length) found.push(["prefixItems", prefixItems[step]]);
    else if (!Array.isArray(items)) found.push(["items", items]);
    else found.push(step < items.length ? ["items", items[step]] : ["additionalItems", additionalItems]);
  } else {
    found.push(["properties", part.properties?.[step]]);
    for (const pattern in part.patternProperties) {
      if (new RegExp(pattern, "u").test(step)) found.push(["patternProperties", part.patternProperties[pattern]]);
    }
    if (found.length === 1 && found[0][1] === undefined) {
      found.push(["additionalProperties", part.additionalProperties]);
    }
  }
  return found.filter((entry): entry is [string, Subschema] => entry[1] !== undefined);
}
