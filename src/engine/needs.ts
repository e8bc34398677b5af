// What a template may need, told before it runs, so that the render itself never has to wait.
import { InlayError, type Source } from "../base.ts";
import { type AnyNode, type Arguments, type Expr, findNode } from "./ast.ts";
import { ANYTHING, type BuiltinKind, type Reach } from "./builtin.ts";
import type { Engine } from "./engine.ts";
import { templateNamesOf, variablesOf } from "./variables.ts";
import type { Value } from "../value/mod.ts";

/** The arguments of a call, with `undefined` for each that is not a constant. */
type Known = readonly (Value | undefined)[];

const UNKNOWN: Known = [undefined, undefined, undefined];
/** What the engine itself makes callable. */
const ENGINE_CALLABLES = ["caller", "super", "loop", "cycle", "changed"];

/** The needs of some templates, and of those that they name by fixed names. */
export class Needs {
  /** The templates and all the files that they lead to, with their engines. */
  readonly files = new Map<Source, Engine>();
  /** What their calls reach besides their arguments. Complete once `load` is done. */
  readonly reaches: Reach[] = [];
  /** The templates that will be rendered with the data. */
  readonly #roots = new Map<Source, { engine: Engine; bound: readonly string[] }>();
  readonly #calls: [kind: BuiltinKind, name: string, args?: Known][] = [];
  readonly #attributes = new Set<string>();
  /** The names and attributes that are called, those that are macros, and the variables that hold anything else. */
  readonly #callees = new Set<string | undefined>();
  readonly #macros = new Set(ENGINE_CALLABLES);
  readonly #assigned = new Set<string>();
  #loops = false;

  constructor(readonly engine: Engine) {}

  /** `bound` are the names that it is given from elsewhere than the data. Such a template is the body of a loop. */
  add(source: Source, engine = this.engine, bound: readonly string[] = []): this {
    this.#roots.set(source, { engine, bound });
    this.#loops ||= bound.length > 0;
    this.#read(source, engine);
    return this;
  }

  /** The names that `--list-vars` gives. Call `load` first. A template with a fault fails here. */
  variables(): string[] {
    const names = [...this.#roots].flatMap(([source, { engine, bound }]) => {
      // A value with a fault matters only if it is used.
      return source.isDataValue && !this.files.has(source)
        ? []
        : variablesOf(engine, source).filter((name) => !bound.includes(name));
    });
    return [...new Set(names)].sort();
  }

  /** Every top-level name that may be read, and perhaps more. `all` gives those that there are. */
  namesRead(all: () => string[]): string[] {
    const names = [...this.files].flatMap(([source, engine]) => [...engine.analyse(source).reads.keys()]);
    const tests = this.reaches.flatMap(({ data }) => data ?? []);
    if (names.includes("vars")) return all();
    return tests.length === 0 ? names : [...names, ...all().filter((name) => tests.some((test) => test([name])))];
  }

  #read(source: Source, engine: Engine): void {
    if (this.files.has(source)) return;
    unlessFaulty(() => {
      const { body } = engine.parse(source);
      this.files.set(source, engine);
      findNode(body, (node) => (this.#note(node, source, engine), false));
    });
  }

  /** Loads the built-ins that the templates may call, and the second back end if they have a loop. */
  async load(): Promise<this> {
    // The head of a loop is Jinja, whatever the syntax of its body.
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
    // A value that is called may be any method, as in `text[name]()`.
    const isKnown = (name: string | undefined): boolean =>
      name !== undefined && !this.#assigned.has(name) &&
      (this.#macros.has(name) || library.has("function", name) || methods.some((key) => key.endsWith(`.${name}`)));
    if (![...this.#callees].every(isKnown) || this.reaches.some(({ builtins }) => builtins === "any")) {
      await library.load("any");
    }
    return this;
  }

  #reach(reach: Reach): void {
    // One of the built-ins that a computed name may choose reads the environment.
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
        return engine.settings.library.has("function", node.name) && this.#calls.push(["function", node.name]);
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
        return node.operator === "%" && this.#attributes.add("__mod__");
      case "apply":
        return node.reach && this.#reach(node.reach);
      case "for":
        return this.#loops = true;
      case "macro":
        for (const { name } of node.params) this.#assigned.add(name);
        return this.#macros.add(node.name);
      case "variable":
        return this.#macros.has(node.name) || this.#assigned.add(node.name);
      case "block":
        return this.#macros.add(node.name);
      case "include":
      case "import":
      case "extends": {
        const names = templateNamesOf(node.template);
        if (names.includes(undefined)) return this.reaches.push(ANYTHING);
        return unlessFaulty(() => {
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

/** A fault may be in a file that is never reached. If it is reached, the render reports it. */
function unlessFaulty(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
  }
}
