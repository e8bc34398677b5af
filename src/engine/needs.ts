// Finds the files, built-ins and data that a template may need before it runs, so that the render never has to wait.
import { ifPossible, type Source } from "../base.ts";
import { type AnyNode, type Arguments, type Expr, findNode } from "./ast.ts";
import { ANYTHING, type BuiltinKind, type Reach } from "./builtin.ts";
import type { Engine } from "./engine.ts";
import { templateNamesOf, variablesOf } from "./variables.ts";
import type { Value } from "../value/mod.ts";

/** The arguments of a call, with `undefined` for each that is not a constant. */
type Known = readonly (Value | undefined)[];

const UNKNOWN: Known = [undefined, undefined, undefined];
/** The callable names that the engine provides, outside the library. */
const ENGINE_CALLABLES = ["caller", "super", "loop", "cycle", "changed"];

/** The needs of some templates, and of the templates that they include, import or extend by constant names. */
export class Needs {
  /** The templates and all the files that they lead to, with their engines. */
  readonly files = new Map<Source, Engine>();
  /** The `Reach` of each call in the templates that declares one. Complete once `load` is done. */
  readonly reaches: Reach[] = [];
  /** The templates that will be rendered with the data. */
  readonly #roots = new Map<Source, { engine: Engine; bound: readonly string[] }>();
  readonly #calls: [kind: BuiltinKind, name: string, args?: Known][] = [];
  readonly #attributes = new Set<string>();
  /**
   * In turn: the names and attributes that are called, the names of macros, and the variables that hold other values.
   */
  readonly #callees = new Set<string | undefined>();
  readonly #macros = new Set(ENGINE_CALLABLES);
  readonly #assigned = new Set<string>();
  #loops = false;

  constructor(readonly engine: Engine) {}

  /** Adds a template. `bound` names the variables that a `--for` loop gives it, and marks it as the body of a loop. */
  add(source: Source, engine = this.engine, bound: readonly string[] = []): this {
    this.#roots.set(source, { engine, bound });
    this.#loops ||= bound.length > 0;
    this.#read(source, engine);
    return this;
  }

  /** The names that `--list-vars` gives. Call `load` first. A template with a fault fails here. */
  variables(): string[] {
    const names = [...this.#roots].flatMap(([source, { engine, bound }]) => {
      // Skips a template in the data that does not parse: its error matters only if the value is used.
      return source.isDataValue && !this.files.has(source)
        ? []
        : variablesOf(engine, source).filter((name) => !bound.includes(name));
    });
    return [...new Set(names)].sort();
  }

  /** Every top-level name that may be read, and perhaps more. `all` lists the names in the data. */
  namesRead(all: () => string[]): string[] {
    const names = [...this.files].flatMap(([source, engine]) => [...engine.analyse(source).reads.keys()]);
    const tests = this.reaches.flatMap(({ data }) => data ?? []);
    if (names.includes("vars")) return all();
    return tests.length === 0 ? names : [...names, ...all().filter((name) => tests.some((test) => test([name])))];
  }

  #read(source: Source, engine: Engine): void {
    if (this.files.has(source)) return;
    // A faulty file may never be reached. If it is, the render reports the error.
    ifPossible(() => {
      const { body } = engine.parse(source);
      this.files.set(source, engine);
      findNode(body, (node) => {
        this.#note(node, source, engine);
        return false;
      });
    });
  }

  /** Loads the built-ins that the templates may call, and the compiler in `hot/` if they have a loop. */
  async load(): Promise<this> {
    // Prefers a Jinja template's library, as the head of `--for` is Jinja whatever the syntax of its body.
    const { library } = [...this.files.values()].find(({ settings }) => settings.syntax.isJinja)?.settings ??
      this.engine.settings;
    const isNamed = (key: string): boolean => this.#attributes.has(key.slice(key.indexOf(".") + 1));
    const methods = this.#attributes.size > 0 ? [...library.names("method")].filter(isNamed) : [];
    const calls = this.#calls.splice(0);
    const keys = [...calls.map(([kind, name]) => `${kind}:${name}`), ...methods.map((key) => `method:${key}`)];
    const wantsHot = (this.#loops || this.reaches.includes(ANYTHING)) && !this.engine.specialise;
    const [hot] = await Promise.all([wantsHot && import("./hot/body.ts"), library.load(keys)]);
    if (hot) this.engine.specialise = hot.specialise;

    for (const [kind, name, args] of calls) {
      const reach = args && library.find(kind, name)?.reaches?.(args);
      if (reach) this.#reach(reach);
    }
    if (this.#calls.length > 0) return this.load();
    await Promise.all([...new Set(this.reaches.map(({ load }) => load))].map((load) => load?.()));
    // An unknown callee may be any method, as in `text[name]()`, so every built-in is then loaded.
    const isKnown = (name: string | undefined): boolean =>
      name !== undefined && !this.#assigned.has(name) &&
      (this.#macros.has(name) || library.has("function", name) || methods.some((key) => key.endsWith(`.${name}`)));
    if (![...this.#callees].every(isKnown) || this.reaches.some(({ builtins }) => builtins === "any")) {
      await library.load("any");
    }
    return this;
  }

  #reach(reach: Reach): void {
    // A computed name may choose any built-in, including one that reads the environment.
    this.reaches.push(reach.builtins === "any" && !reach.env ? { ...reach, env: ANYTHING.env } : reach);
    for (const key of reach.builtins === "any" ? [] : reach.builtins ?? []) {
      const colon = key.indexOf(":");
      this.#calls.push([key.slice(0, colon) as BuiltinKind, key.slice(colon + 1), UNKNOWN]);
    }
  }

  #note(node: AnyNode, source: Source, engine: Engine): unknown {
    switch (node.type) {
      case "builtin":
        return this.#calls.push([node.kind, node.name, knownOf([node.subject, ...node.args.positional], node.args)]);
      case "name":
        if (engine.settings.library.has("function", node.name)) this.#calls.push(["function", node.name]);
        return;
      case "attr":
        return this.#attributes.add(node.name);
      case "call":
        if (node.callee.type === "name") {
          this.#calls.push(["function", node.callee.name, knownOf(node.args.positional, node.args)]);
        }
        return this.#callees.add(
          "name" in node.callee && node.callee.type !== "builtin" ? node.callee.name : undefined,
        );
      case "binary":
        if (node.operator === "%") this.#attributes.add("__mod__");
        return;
      case "apply":
        if (node.reach) this.#reach(node.reach);
        return;
      case "for":
        return this.#loops = true;
      case "macro":
        for (const { name } of node.params) this.#assigned.add(name);
        return this.#macros.add(node.name);
      case "variable":
        if (!this.#macros.has(node.name)) this.#assigned.add(node.name);
        return;
      case "block":
        return this.#macros.add(node.name);
      case "include":
      case "import":
      case "extends": {
        const names = templateNamesOf(node.template);
        if (names.includes(undefined)) return this.reaches.push(ANYTHING);
        return ifPossible(() => {
          const found = engine.find(names as string[], source, true);
          if (found) this.#read(found, engine);
        });
      }
    }
  }
}

function knownOf(positional: readonly Expr[], { spread }: Arguments): Known {
  return [...positional.map((arg) => arg.type === "const" ? arg.value : undefined), ...spread ? UNKNOWN : []];
}
