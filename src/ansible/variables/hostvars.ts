// `hostvars`: the variables of each host, rendered with that host's own variables.
import { InlayError, type Warning } from "../../base.ts";
import type { Variables } from "../../engine/settings.ts";
import { Expanded } from "../../setup/expand.ts";
import type { Stack, Tree } from "../../setup/tree.ts";
import {
  Deferred,
  DeferredDict,
  deferredIn,
  type Dict,
  dictEntries,
  dictFrom,
  dictHas,
  isDict,
  mapLeaves,
  resolvedOnRead,
  str,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { whole } from "./copies.ts";
import { isMissingFact } from "./facts.ts";

/** The variables of a host other than the one whose template is running. */
interface OtherHost extends Pick<Variables, "get"> {
  readonly tree: Tree;
}

/** Makes the variables of another host, from a stack that `change` derives from the running template's. */
export type OpenHost = (change: (stack: Stack) => Stack) => OtherHost;

/** A dict of hosts, each of whose variables are put together when they are first read. */
export class HostVars extends DeferredDict {
  readonly #unlisted: ReadonlyMap<Value, Deferred>;

  /** The `unlisted` hosts can be asked for by name, but are not among the keys. */
  constructor(names: readonly Value[], variablesOf: (name: Value) => Value, unlisted: readonly string[] = []) {
    const entryOf = (name: Value): [Value, Deferred] => [name, new Deferred(() => variablesOf(name))];
    super(names.map(entryOf));
    this.#unlisted = new Map(unlisted.map(entryOf));
  }

  override has(name: Value): boolean {
    return super.has(name) || this.#unlisted.has(name);
  }

  override get(name: Value): Value | undefined {
    return super.has(name) ? super.get(name) : this.#unlisted.get(name)?.value;
  }
}

/** The names that tell a host who it is. */
export function identityOf(host: string): Record<string, Value> {
  const isAddress = /^(?:[\da-f:]*:)?\d{1,3}(?:\.\d{1,3}){3}$/i.test(host);
  return { inventory_hostname: host, inventory_hostname_short: isAddress ? host : host.split(".")[0] };
}

/** A dict of `names`. `ifUndefined` gives the value of a variable that has an undefined part. */
function dictOf(names: readonly Value[], host: OtherHost, ifUndefined: (name: string) => Value): Dict {
  const valueOf = (name: string): Value => {
    const value = host.get(name)!;
    return value instanceof Undefined ? ifUndefined(name) : value;
  };
  return new DeferredDict(names.map((name) => [name, new Deferred(() => valueOf(str(name)))]));
}

/** The text of a template that cannot be rendered. It warns when it is used. */
function unrendered({ template }: Expanded, giver: string, hint: string, warn: (warning: Warning) => void): Deferred {
  return new Deferred(() => {
    const message = `${giver} gives the value of "${template.key}" with its tags unrendered`;
    warn({ name: "unrendered-vars", message, span: template.span, hint });
    return template.text;
  });
}

/**
 * The variables of a host of the inventory. Where a template among them uses an undefined name, Ansible gives its text
 * unrendered. Only a missing fact stays undefined here, because a real run would have gathered it.
 */
export function variablesOfHost(host: OtherHost, warn: (warning: Warning) => void): Dict {
  function textOrValue(leaf: Value): Value {
    if (!(leaf instanceof Expanded)) return leaf;
    const value = whole(leaf);
    if (!(value instanceof Undefined) || isMissingFact(value.absence, host.tree)) return leaf;
    const { key } = value.absence;
    const hint = `${typeof key === "string" ? `"${key}"` : "a name"} is undefined there: a value under "hostvars" ` +
      `sees neither the variables of roles nor "hostvars"`;
    return unrendered(leaf, 'as in Ansible, "hostvars"', hint, warn);
  }
  return dictOf(
    host.tree.keys(),
    host,
    (name) => resolvedOnRead(mapLeaves(host.tree.written(name, true)!, textOrValue)),
  );
}

/** `value` for `--dump`. Most projects have variables that only a task can render, such as those that use `item`. */
export function withFailuresAsText(value: Value, warn: (warning: Warning) => void): Value {
  return mapLeaves(value, (leaf) => {
    if (!(leaf instanceof Expanded)) return leaf;
    try {
      const rendered = whole(leaf);
      return rendered instanceof Undefined ? rendered.fail() : rendered;
    } catch (error) {
      if (!(error instanceof InlayError)) throw error;
      return unrendered(leaf, "--dump", error.message, warn);
    }
  });
}

/**
 * The `hostvars` that the data in `tree` gives, if there are templates in it. A name that a host's entry lacks is taken
 * from the rest of the data.
 */
export function hostvarsInData(tree: Tree, open: OpenHost): HostVars | undefined {
  const written = tree.written("hostvars", true);
  const holdsTemplate = (value: Value): boolean => deferredIn(value).some((leaf) => leaf instanceof Expanded);
  if (written instanceof HostVars || !isDict(written) || !holdsTemplate(written)) return undefined;
  const entries = new Map(dictEntries(written));
  const all: HostVars = new HostVars([...entries.keys()], (name) => {
    const own = entries.get(name)!;
    if (!isDict(own) || !holdsTemplate(own)) return resolvedOnRead(own);
    const value = dictFrom([...Object.entries(identityOf(str(name))), ...dictEntries(own)]);
    const host = open(({ layers, edits, replaces }) => ({
      layers: [...layers, { label: "hostvars", value, hasDeferred: true }, {
        label: "hostvars",
        value: { hostvars: all },
      }],
      edits: edits.filter(({ path: [first] }) => first !== "hostvars" && !dictHas(value, first)),
      replaces,
    }));
    return dictOf(dictEntries(own).map(([key]) => key), host, (key) => host.tree.get(key)!);
  });
  return all;
}
