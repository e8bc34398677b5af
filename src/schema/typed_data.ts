// The top-level names of a data tree under a schema: typed, with defaults, and ready to be checked.
import { combine, InlayError } from "../base.ts";
import type { Variables } from "../engine/settings.ts";
import { Deferred, DeferredDict, type Dict, dictGet, dictHas, dictKeys, type Value } from "../value/mod.ts";
import { JsonCopies } from "./json.ts";
import { beforeTyping, originsIn } from "./origins.ts";
import type { Schema } from "./schema.ts";
import { Typing } from "./typing.ts";
import { type Path, subjectOf, type Violation, violationsOf } from "./violations.ts";

/** What the schema has to know of the layers behind the data. */
export interface Provenance {
  /** Whether `name` is the user's own data. Any other, such as a variable, takes part only if the schema lists it. */
  isOwn(name: string): boolean;
  /** The value of `name` with an `Origin` in place of each leaf. */
  readonly originsOf: (name: string) => Value | undefined;
  /** Under `--spread`, what to call the item. A top-level name that is missing is reported as missing from there. */
  readonly item?: string;
}

/** A table with one mistake in each of its rows would otherwise bury the terminal. */
const MOST_VIOLATIONS = 100;

/** Nothing is read until it is needed, so the templates in the data can read these names while they are being typed. */
export class TypedData implements Variables {
  readonly #typing: Typing;
  #given: { values: Dict; origins: Dict } | undefined;
  #tree: Dict | undefined;
  #withoutBranches: Dict | undefined;

  /** What `data` shares with the data of `base` is typed only once. */
  constructor(readonly schema: Schema, readonly data: Variables, readonly provenance: Provenance, base?: TypedData) {
    this.#typing = base ? base.#typing : new Typing(schema, new JsonCopies(), true);
  }

  /** The names that the data gives and that take part. */
  names(): string[] {
    const { schema, data, provenance } = this;
    const listed = schema.keysListed(schema.root);
    const present = new Set(data.keys());
    return [...new Set([...present, ...listed])].filter((name) => {
      // A function, or an environment that cannot be listed, gives names that are not among its keys.
      return present.has(name) ? listed.has(name) || provenance.isOwn(name) : data.get(name) !== undefined;
    });
  }

  get #untyped(): { values: Dict; origins: Dict } {
    if (this.#given) return this.#given;
    const names = this.names();
    const lazily = (get: (name: string) => Value | undefined): Dict => {
      return new DeferredDict(names.map((name) => [name, new Deferred(() => get(name) ?? null)]));
    };
    return this.#given = { values: lazily((name) => this.data.get(name)), origins: lazily(this.provenance.originsOf) };
  }

  /** The names that take part, and the defaults. */
  get tree(): Dict {
    const { schema } = this;
    const { values, origins } = this.#untyped;
    const typedBy = (typing: Typing): Dict => typing.typed(values, origins, [schema.root]) as Dict;
    // While a branch is being chosen, a template in the data may read the tree. It gets the types that need no branch,
    // since asking for the others would recurse without end.
    if (this.#typing.choosing > 0) {
      return this.#withoutBranches ??= typedBy(new Typing(schema, this.#typing.json, false));
    }
    return this.#tree ??= typedBy(this.#typing);
  }

  /** What to call the default that gave the value at `path`, if the data itself has nothing there. */
  defaultAt(path: Path): string | undefined {
    return beforeTyping(this.#untyped.values, path) === undefined ? `a default in ${this.schema.name}` : undefined;
  }

  /** The list or mapping of the data that `value` is a typed copy of, or else `value` itself. */
  originalOf(value: Value): Value {
    return this.#typing.originals.get(value as object) ?? value;
  }

  get(name: string): Value | undefined {
    const { tree } = this;
    return dictHas(tree, name) ? dictGet(tree, name) : this.data.get(name);
  }

  keys(): Set<string> {
    return new Set([...this.data.keys(), ...dictKeys(this.tree) as string[]]);
  }

  /** Throws one error that holds every violation, unless it is `excused`. */
  check(excused: (violation: Violation) => boolean = () => false): void {
    const errors = new Map<string, InlayError>();
    for (const violation of violationsOf(this.schema, this.#typing.json.of(this.tree))) {
      if (excused(violation)) continue;
      if (errors.size === MOST_VIOLATIONS) {
        errors.set("", new InlayError("data", `the data has more than ${MOST_VIOLATIONS} violations of the schema`));
        break;
      }
      const error = this.#errorFor(violation);
      errors.set(error.message, error);
    }
    if (errors.size > 0) throw combine([...errors.values()]);
  }

  #errorFor({ path, rule, problem, hint, isMissing }: Violation): InlayError {
    const at = isMissing ? path.slice(0, -1) : path;
    const { item } = this.provenance;
    const byDefault = this.defaultAt(at);
    const found = at.length > 0
      ? originsIn(beforeTyping(this.#untyped.origins, at)).map(({ label }) => label)
      : isMissing && item
      ? [item]
      : [];
    const labels = byDefault ? [byDefault] : [...new Set(found)];
    const from = labels.length === 0 ? "" : ` from ${labels.slice(0, 3).join(", ")}${labels.length > 3 ? ", ..." : ""}`;
    const words = isMissing ? `${problem}${from}` : `${from} ${problem}`.trimStart();
    return new InlayError("data", `${subjectOf(path)} ${words} (schema: ${rule})`, { hint });
  }
}
