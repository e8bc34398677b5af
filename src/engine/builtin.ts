import { fail, type Source, type Span } from "../base.ts";
import type { Doubt } from "./checks/text.ts";
import {
  type Dict,
  dictHas,
  isDict,
  type Markup,
  Obj,
  type Stream,
  typeName,
  type Undefined,
  type Value,
} from "../value/mod.ts";

/** The output language that printed values are escaped for: see `--escape`. */
export type EscapeMode = "none" | "html" | "json" | "yaml" | "shell";

export type Keywords = Map<string, Value>;

/** The services that a render offers to a built-in, which receives them as `this`. */
export interface Caller {
  /** The escaping in force here. Jinja2's "autoescape is on" is `escape === "html"`. */
  readonly escape: EscapeMode;
  /** The environment that templates may see; empty when it is hidden. */
  readonly env: Environment;
  /** The value of `SOURCE_DATE_EPOCH`, if it is set. */
  readonly fixedTime: string | undefined;
  /** Marks `text` as safe in the output language, as `| safe` does. */
  safe(text: string): Markup;
  /** Marks `text` as one whole literal if the escaping in force is for `language`. */
  literal(text: string, language: EscapeMode): string | Markup;
  /** Escapes a value that a syntax prints by itself, to suit its position. `text` is the value's unescaped text. */
  escaped(value: Value, text: string, span: Span): string;
  /** Warns at this call. The message is the call's text and then `problem`. */
  warn(...doubt: Doubt): void;
  /** A generator of `items`. It warns if it is read a second time, as it is used up by then. */
  stream(items: Iterable<Value>, type?: string): Stream;
  /** The data tree, without the variables that the template sets. */
  readonly tree: { get(name: string): Value | undefined; keys(): Iterable<string> };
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
  /** The value of a top-level name, from a top-level `set` or else from the data. */
  resolve(name: string): Value | undefined;
  /** The value of a name in the data or, failing that, among the globals. */
  lookup(name: string): Value | undefined;
  /** Every name that `resolve` knows. */
  names(): Set<string>;
  /** The text of a file, found as an include is. */
  readFile(name: string): string;
  /** The disk, as far as templates may read it. Fails where they may read none of it. */
  readonly files: Files;
  /** The template that the render began with. */
  readonly main: Source;
  /** The span of the running call. A generator sets it again for each item, as other calls run in between. */
  at: Span;
  /** Renders another template, which sees `extra` over the data and none of this template's variables. */
  renderApart(source: Source, extra?: ReadonlyMap<string, Value>): string;
  /** Call before changing a list or dict in place, with the values to be added. The render later undoes the change. */
  willChange(container: Value[] | Dict, added?: Iterable<Value>): void;
}

/** Files by their paths. Each method fails for a path outside the folders that templates may read. */
export interface Files {
  /** Whether the path is inside the folders that templates may read. */
  allows(path: string): boolean;
  kindOf(path: string): "file" | "folder" | "other" | "link" | undefined;
  /** The names in a folder, sorted; none if it is not there. */
  list(folder: string): string[];
  read(path: string): Source;
  /** Where `path` leads from `folder`, or from the working folder. */
  resolve(path: string, folder?: string): string;
  /** The absolute path with its links followed. The path may lie anywhere, but links must stay in readable folders. */
  realPath(path: string): string;
}

export interface Environment {
  get(name: string): string | undefined;
  keys(): Iterable<string>;
  /** The runtime allows reading variables only by name, so `keys` cannot list them. */
  readonly isUnlisted?: boolean;
}

/**
 * The built-ins, code and data that a call may use besides its arguments. The command needs to know, because it loads
 * built-ins and fetches from the network before a render starts.
 */
export interface Reach {
  /** The built-ins that the call invokes by name, as `kind:name`. */
  readonly builtins?: readonly string[] | "any";
  /** Loads code that the call needs and that is not part of a built-in. */
  readonly load?: () => Promise<unknown>;
  /** Whether the call may read the data at this path, or below it. */
  readonly data?: (path: readonly unknown[]) => boolean;
  /** Whether the call may read this environment variable. */
  readonly env?: (name: string) => boolean;
}

/** The reach of a template that cannot be analysed before the render. */
export const ANYTHING: Reach = { builtins: "any", data: () => true, env: () => true };

/** The `fallback` of a required parameter. */
export const REQUIRED: unique symbol = Symbol("required");

/** A parameter of a built-in, for which the built-in's `run` receives a `T`. */
export interface Param<T = unknown> {
  readonly name: string;
  /** The default, which `run` receives if the argument is left out. */
  readonly fallback: Value | undefined | typeof REQUIRED;
  /** Checks a given argument and converts it. Without this, `run` receives any value as it is. */
  readonly convert?: (value: Value) => T;
}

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
  /** Python's parameters in order, less the subject of a filter, test or method. */
  readonly params?: readonly Param[];
  /** Takes `*args`, passed as one array after the parameters. */
  readonly rest?: boolean;
  /** Takes `**kwargs`, passed as one {@linkcode Keywords} last. */
  readonly keywords?: boolean;
  /** A function that exists only where it is called, so that its name stays free for data. */
  readonly callOnly?: boolean;
  /** A function whose name stands for its result, and is not called. */
  readonly isValue?: boolean;
  /**
   * Tells what a call uses besides its arguments. `args` are the positional arguments, the subject first, with
   * `undefined` for each that is not a constant.
   */
  readonly reaches?: (args: readonly (Value | undefined)[]) => Reach;
  /** Returns a warning if the template prints a result that is meant only to be tested. */
  readonly ifPrinted?: (result: Value) => Doubt | undefined;
  /** The built-in is a user's function, which may have side effects. */
  readonly external?: boolean;
  /** The built-in is a stub for one that another tool has and inlay lacks, and fails if it runs. */
  readonly isLacking?: boolean;
  /** Receives the subject, if it has one, and then every parameter. */
  readonly run: (this: Caller, ...args: never[]) => Value;
}

export type Run = (this: Caller, ...args: unknown[]) => Value;

/** The arguments of `run` after the subject: one for each parameter, then `*args` and `**kwargs` if declared. */
type Received<P extends readonly Param[], R, K> = [
  ...{ [I in keyof P]: P[I] extends Param<infer T> ? T : never },
  ...R extends true ? [Value[]] : [],
  ...K extends true ? [Keywords] : [],
];

/** A built-in as it is written, with `run` checked against its parameters. */
type Declaration<Subject extends unknown[], P extends readonly Param[], R, K> =
  & Omit<Builtin, "kind" | "params" | "rest" | "keywords" | "run">
  & { params?: P; rest?: R; keywords?: K }
  & { run: NoInfer<(this: Caller, ...args: [...Subject, ...Received<P, R, K>]) => Value> };

function declare<Subject extends unknown[]>(kind: BuiltinKind) {
  return <const P extends readonly Param[] = [], R extends boolean = false, K extends boolean = false>(
    declared: Declaration<Subject, P, R, K>,
  ): Builtin => ({ kind, ...declared, run: declared.run as unknown as Run });
}

export const filter = declare<[Value]>("filter");
export const test = declare<[Value]>("test");
export const func = declare<[]>("function");
/** Declares a method. `run` annotates the type of its own subject, which the method's name guarantees. */
export const method = declare<[never]>("method");

/** Where a render finds its built-ins. */
export interface Library {
  has(kind: BuiltinKind, name: string): boolean;
  names(kind: BuiltinKind): Iterable<string>;
  /** Loads the code of these built-ins, each given as `kind:name`. Unknown names are ignored. */
  load(keys: Iterable<string> | "any"): Promise<unknown> | void;
  /** Finds a built-in, whose code must have been loaded already. */
  find(kind: BuiltinKind, name: string): Builtin | undefined;
}

/** A value that a template can call. Printing it or looping over it is always a mistake, and fails. */
export abstract class Callable extends Obj {
  abstract readonly name: string;
  abstract call(caller: Caller, args: Value[], keywords: Keywords | undefined): Value;

  override refuseAsData(): never {
    return fail(
      `"${this.name}" is a ${this.type === "Macro" ? "macro" : "function"}, not data`,
      `call it: ${this.name}()`,
    );
  }

  override repr(_show: (part: Value) => string): string {
    return this.refuseAsData();
  }
}

export function isCallable(value: Value | undefined): boolean {
  return value instanceof Callable || typeof value === "function";
}

/** A callable made from a JavaScript function. */
export class NativeFunction extends Callable {
  constructor(readonly name: string, readonly call: Callable["call"]) {
    super();
  }

  get type(): string {
    return "function";
  }
}

/** A method of a value, taken without being called. */
export class BoundMethod extends NativeFunction {
  /** The owner's expression as the template wrote it, for hints. */
  ownerText = "VALUE";

  constructor(readonly owner: Value, name: string, call: Callable["call"]) {
    super(name, call);
  }

  /** Whether the owner has a key of the same name, which is then most likely what was meant. */
  get hidesKey(): boolean {
    return isDict(this.owner) && dictHas(this.owner, this.name);
  }

  get advice(): string {
    const { ownerText, name } = this;
    return this.hidesKey ? `for the key, write ${ownerText}["${name}"]` : `call it: ${ownerText}.${name}()`;
  }

  override refuseAsData(): never {
    return fail(`"${this.name}" is a method of the ${typeName(this.owner)}, not data`, this.advice);
  }
}
