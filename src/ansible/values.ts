// What the templates within Ansible's variables give. Ansible renders each to text, and then guesses a type back.
import { typedValue } from "../builtins/python/literal.ts";
import type { Ast } from "../engine/ast.ts";
import type { Builtin, Library } from "../engine/builtin.ts";
import type { Variables } from "../engine/settings.ts";
import type { ValueRules } from "../job/data/expand.ts";
import { Deferred, force, isDict, isList, mapLeaves, numberOf, textOf, Undefined, type Value } from "../value/mod.ts";
import { show, unrolled, valueSyntax, withLastNewlines } from "./text.ts";

/** The filters whose text stays text, though it may look like a list or a dict. */
const TEXT_FILTERS = ["string", "to_json", "to_nice_json", "to_yaml", "to_nice_yaml"];
/** The filters that hand on a value as they got it. */
const PASSING_FILTERS = ["d", "default", "ternary", "mandatory", "first", "last"];
const ONE_NAME = /^\{\{\s*(\w+)\s*\}\}\n?$/;

/** A list, a dict or a boolean if `text` spells one; else the text. */
export function guessType(text: string): Value {
  return /^[[{]|^(?:True|False)$/.test(text) ? typedValue(text, true) : text;
}

/** The rules for one run. */
export class AnsibleValues implements ValueRules {
  readonly settings = { syntax: valueSyntax, keepTrailingNewline: false, newline: "lf", finish: undefined } as const;
  /** What the text filters have given while the innermost value is rendered. */
  #fresh: Set<string> | undefined;
  /** The values that stayed text for that reason. They stay so in any value that only hands them on. */
  readonly #kept = new Set<string>();

  /** `base`, whose filters give lists in place of generators. */
  library(base: Library): Library {
    const adapted = new Map<Builtin | undefined, Builtin | undefined>();
    const find: Library["find"] = (kind, name) => {
      const builtin = base.find(kind, name);
      if (kind !== "filter" || !builtin) return builtin;
      if (!adapted.has(builtin)) adapted.set(builtin, this.#adapt(builtin));
      return adapted.get(builtin);
    };
    return { ...base, find };
  }

  #adapt(builtin: Builtin): Builtin {
    const after = TEXT_FILTERS.includes(builtin.name)
      ? (result: Value): Value => (this.#fresh?.add(textOf(result)!), result)
      : unrolled;
    return {
      ...builtin,
      run(...args: never[]): Value {
        return after(builtin.run.apply(this, args));
      },
    };
  }

  typed({ source: template, body }: Ast, evaluate: () => Value, written: (name: string) => Value | undefined): Value {
    const name = ONE_NAME.exec(template.text)?.[1];
    const plain = name === undefined ? undefined : written(name);
    // A number with a doubtful spelling is deferred too, but is no template.
    const scalar = plain instanceof Deferred && !plain.mayBeContainer ? plain.value : plain;
    if (scalar === null || (scalar !== undefined && numberOf(scalar) !== undefined)) return scalar;

    const outer = this.#fresh;
    const fresh = this.#fresh = new Set();
    let value: Value;
    try {
      value = unrolled(evaluate());
    } finally {
      this.#fresh = outer;
    }
    if (value instanceof Undefined || isList(value) || isDict(value)) return value;
    const text = show(value);
    const printed = body.length === 1 && body[0].type === "print" ? body[0].value : undefined;
    const last = printed?.type === "builtin" ? printed.name.split(".").at(-1) : undefined;
    const staysText = typeof value === "string" && body.every(({ type }) => type !== "text") &&
      (fresh.has(text) || this.#kept.has(text)) &&
      (last === undefined || [...TEXT_FILTERS, ...PASSING_FILTERS].includes(last));
    const guessed = staysText ? text : guessType(text);
    if (typeof guessed !== "string") return guessed;
    const result = withLastNewlines(text, template);
    if (staysText) this.#kept.add(result);
    return result;
  }

  /** Ansible renders a variable as a whole, so one undefined part makes all of it undefined. */
  around(data: Variables): Variables {
    const done = new Map<string, Value | undefined>();
    const open = new Set<string>();
    return {
      keys: () => data.keys(),
      get(name): Value | undefined {
        const known = done.get(name);
        if (known !== undefined) return known;
        const value = data.get(name);
        // Each host's variables are rendered apart, and a key may read its sibling.
        if (typeof value !== "object" || name === "hostvars" || open.has(name)) return value;
        open.add(name);
        try {
          return done.set(name, whole(value)).get(name);
        } finally {
          open.delete(name);
        }
      },
    };
  }
}

/** `value` with every template in it rendered, or the first part of it that is undefined. */
function whole(value: Value): Value {
  let missing: Undefined | undefined;
  const rendered = (part: Value): Value =>
    mapLeaves(part, (leaf) => {
      if (leaf instanceof Undefined) missing ??= leaf;
      // What only warns or fails when it is used must still wait for that.
      return leaf instanceof Deferred && leaf.mayBeContainer && !missing ? rendered(force(leaf)) : leaf;
    }, { lazy: true });
  const result = rendered(value);
  return missing ?? result;
}
