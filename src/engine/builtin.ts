import { didYouMean, fail } from "../base.ts";
import { type Dict, type Markup, Obj, type Undefined, type Value } from "../value/mod.ts";

/** The output language that printed values are escaped for: see `--escape`. */
export type EscapeMode = "none" | "html" | "json" | "yaml" | "shell";

export type Keywords = Map<string, Value>;

/** What a built-in may ask of the render that calls it. It arrives as `this`. */
export interface Caller {
  /** The escaping in force here. Jinja2's "autoescape is on" is `escape === "html"`. */
  readonly escape: EscapeMode;
  /** The environment that templates may see; empty when it is hidden. */
  readonly env: Environment;
  /** Marks `text` as safe in the output language, as `| safe` does. */
  safe(text: string): Markup;
  /** An undefined value in the run's mode. Using it reports `message`. */
  undefined(message: string): Undefined;
  /** `value.name`: an attribute or method, else an item, else undefined. */
  getAttr(value: Value, name: string): Value;
  /** `value[key]`: an item, else an attribute or method, else undefined. */
  getItem(value: Value, key: Value): Value;
  /** An attribute or method alone, as Python's `getattr`. */
  findAttr(value: Value, name: string): Value | undefined;
  /** Calls a macro, function or method. */
  call(callee: Value, args: Value[], keywords?: Keywords): Value;
  /** Applies a filter or test by name. The subject is the first argument. */
  apply(kind: "filter" | "test", name: string, args: Value[], keywords?: Keywords): Value;
  has(kind: "filter" | "test", name: string): boolean;
  /** The value of a top-level name: data, or what a top-level `set` gave it. */
  resolve(name: string): Value | undefined;
  /** The value of a name in the data or, failing that, among the globals. */
  lookup(name: string): Value | undefined;
  /** Every name that `resolve` knows. */
  names(): Set<string>;
  /** The text of a file, found as an include is. */
  readFile(name: string): string;
  /** Call before changing a list or dict in place: the change is undone when the render ends. */
  willChange(container: Value[] | Dict): void;
}

export interface Environment {
  get(name: string): string | undefined;
  keys(): Iterable<string>;
}

/** The default of a parameter that has none. */
export const REQUIRED: unique symbol = Symbol("required");

export type BuiltinKind = "filter" | "test" | "function" | "method";

/** One record gives a built-in its argument binding, its line in `--list-filters`, its reference entry and a test. */
export interface Builtin {
  readonly kind: BuiltinKind;
  /** A method is named with its type: `str.upper`. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly doc: string;
  /** A template and what it prints. */
  readonly example: readonly [string, string];
  /**
   * Python's parameter names in order, with their defaults, less the subject of a filter, test or method.
   * A default of `undefined` lets `run` tell that the argument was left out.
   */
  readonly params?: Readonly<Record<string, Value | undefined | typeof REQUIRED>>;
  /** Takes `*args`, passed as one array after the parameters. */
  readonly rest?: boolean;
  /** Takes `**kwargs`, passed as one {@linkcode Keywords} last. */
  readonly keywords?: boolean;
  /** A function that exists only where it is called, so that its name stays free for data. */
  readonly callOnly?: boolean;
  /** Receives the subject, if it has one, and then every parameter. */
  readonly run: (this: Caller, ...args: never[]) => Value;
}

export type Run = (this: Caller, ...args: unknown[]) => Value;

type Declaration = Omit<Builtin, "kind">;

export const filter = (declared: Declaration): Builtin => ({ kind: "filter", ...declared });
export const test = (declared: Declaration): Builtin => ({ kind: "test", ...declared });
export const func = (declared: Declaration): Builtin => ({ kind: "function", ...declared });
export const method = (declared: Declaration): Builtin => ({ kind: "method", ...declared });

/** Where a render finds its built-ins. `find` and `prepare` may throw `Pending`. */
export interface Library {
  has(kind: BuiltinKind, name: string): boolean;
  find(kind: BuiltinKind, name: string): Builtin | undefined;
  /** Announces what a template will look for, as `kind:name`, so that it is all loaded in one go. */
  prepare(keys: Iterable<string>): void;
  names(kind: BuiltinKind): Iterable<string>;
}

/** A value that a template can call. */
export abstract class Callable extends Obj {
  abstract call(caller: Caller, args: Value[], keywords: Keywords | undefined): Value;
}

/** A callable made from a JavaScript function. */
export class NativeFunction extends Callable {
  constructor(readonly name: string, readonly call: Callable["call"]) {
    super();
  }

  get type(): string {
    return "function";
  }

  override repr(): string {
    return `<function ${this.name}>`;
  }
}

/**
 * Arranges arguments as `builtin.run` takes them. It serves values at run time and expressions at compile time,
 * so `wrap` turns defaults, `*args` and `**kwargs` into the same sort of thing as the arguments.
 */
export function bind<T>(
  builtin: Builtin,
  args: readonly T[],
  keywords: ReadonlyMap<string, T> | undefined,
  wrap: { fallback(value: Value | undefined): T; rest(items: T[]): T; keywords(items: Map<string, T>): T },
): T[] {
  const { kind, name, params = {} } = builtin;
  let next = kind === "function" ? 0 : 1;
  const bound = args.slice(0, next);
  const unused = keywords?.size ? new Map(keywords) : undefined;
  for (const param in params) {
    if (next < args.length) {
      if (unused?.has(param)) fail(`${kind} "${name}" got two values for "${param}"`);
      bound.push(args[next++]);
    } else if (unused?.has(param)) {
      bound.push(unused.get(param)!);
      unused.delete(param);
    } else {
      const fallback = params[param];
      if (fallback === REQUIRED) fail(`${kind} "${name}" needs the argument "${param}"`, usage(builtin));
      bound.push(wrap.fallback(fallback));
    }
  }
  if (builtin.rest) bound.push(wrap.rest(args.slice(next)));
  else if (next < args.length) fail(`${kind} "${name}" got too many arguments`, usage(builtin));
  if (builtin.keywords) bound.push(wrap.keywords(unused ?? new Map()));
  else if (unused?.size) {
    const [stray] = unused.keys();
    fail(`${kind} "${name}" has no parameter "${stray}"`, didYouMean(stray, Object.keys(params)) ?? usage(builtin));
  }
  return bound;
}

function usage({ name, params = {} }: Builtin): string {
  return `it is called as ${name}(${Object.keys(params).join(", ")})`;
}

const same = (value: unknown): unknown => value;
const AS_VALUES = { fallback: same, rest: same, keywords: same };

/** Calls a built-in with arguments known only at run time. The subject, if it has one, is the first. */
export function invoke(builtin: Builtin, caller: Caller, args: readonly Value[], keywords?: Keywords): Value {
  return (builtin.run as Run).apply(caller, bind<unknown>(builtin, args, keywords, AS_VALUES));
}
