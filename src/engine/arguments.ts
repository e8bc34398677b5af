// Matching a call's arguments to a built-in's parameters.
import { didYouMean, fail } from "../base.ts";
import type { Value } from "../value/mod.ts";
import { type Builtin, type Caller, type Keywords, REQUIRED, type Run } from "./builtin.ts";

/** How `bind` builds bound arguments. `T` is a value at run time, or code at compile time. */
export interface Makers<T> {
  fallback(value: Value | undefined): T;
  converted(argument: T, convert: (value: Value) => unknown): T;
  rest(items: T[]): T;
  keywords(items: Map<string, T>): T;
}

/** The parts of a built-in that `bind` needs. `--lint` describes a macro in the same way. */
export interface Signature extends Pick<Builtin, "name" | "params" | "rest" | "keywords"> {
  readonly kind: Builtin["kind"] | "macro";
}

/** Arranges arguments as `builtin.run` takes them. The subject of a filter, test or method comes first. */
export function bind<T>(
  builtin: Signature,
  args: readonly T[],
  keywords: ReadonlyMap<string, T> | undefined,
  make: Makers<T>,
): T[] {
  const { kind, name, params = [] } = builtin;
  let next = kind === "function" || kind === "macro" ? 0 : 1;
  const bound = args.slice(0, next);
  const unused = keywords?.size ? new Map(keywords) : undefined;
  for (const { name: param, fallback, convert } of params) {
    const isPositional = next < args.length;
    if (isPositional && unused?.has(param)) fail(`${kind} "${name}" got two values for "${param}"`);
    if (isPositional || unused?.has(param)) {
      const given = isPositional ? args[next++] : unused!.get(param)!;
      unused?.delete(param);
      bound.push(convert ? make.converted(given, convert) : given);
    } else if (fallback === REQUIRED) fail(`${kind} "${name}" needs the argument "${param}"`, usage(builtin));
    else bound.push(make.fallback(fallback));
  }
  if (builtin.rest) bound.push(make.rest(args.slice(next)));
  else if (next < args.length) fail(`${kind} "${name}" got too many arguments`, usage(builtin));
  if (builtin.keywords) bound.push(make.keywords(unused ?? new Map()));
  else if (unused?.size) {
    const [stray] = unused.keys();
    fail(`${kind} "${name}" has no parameter "${stray}"`, didYouMean(stray, paramNames(builtin)) ?? usage(builtin));
  }
  return bound;
}

function paramNames({ params = [] }: Signature): string[] {
  return params.map(({ name }) => name);
}

function usage(builtin: Signature): string {
  return `it is called as ${builtin.name}(${paramNames(builtin).join(", ")})`;
}

const same = (value: unknown): unknown => value;
const AS_VALUES: Makers<unknown> = {
  fallback: same,
  converted: (argument, convert) => convert(argument as Value),
  rest: same,
  keywords: same,
};

/** Calls a built-in with arguments known only at run time. */
export function invoke(builtin: Builtin, caller: Caller, args: readonly Value[], keywords?: Keywords): Value {
  return (builtin.run as Run).apply(caller, bind<unknown>(builtin, args, keywords, AS_VALUES));
}
