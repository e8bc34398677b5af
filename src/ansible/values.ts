// What the templates within Ansible's variables give. Ansible renders each to text, and then guesses a type back.
import type { Source } from "../base.ts";
import type { Ast, Expr } from "../engine/ast.ts";
import type { Builtin, Library } from "../engine/builtin.ts";
import { analyse } from "../engine/scope.ts";
import type { Settings, Variables } from "../engine/settings.ts";
import type { Expander, ValueRules } from "../job/data/expand.ts";
import type { LoadedLayer } from "../job/data/tree.ts";
import { Deferred, isDict, isList, mapLeaves, numberOf, str, textOf, Undefined, type Value } from "../value/mod.ts";
import { valueSyntax } from "./backslashes.ts";
import { guessType, mayBeLiteral, readsBack } from "./guess.ts";
import { isPython2, lacking } from "./lacking.ts";
import { refuseUnknowable } from "./names.ts";
import { show, unrolled, withLastNewlines } from "./text.ts";
import { variablesOver } from "./variables.ts";

/** The filters whose text stays text, though it may look like a list or a dict. */
const TEXT_FILTERS = ["string", "to_json", "to_nice_json", "to_yaml", "to_nice_yaml"];
/** The filters that hand on a value as they got it. */
const PASSING_FILTERS = ["d", "default", "ternary", "mandatory", "first", "last"];
/** The built-ins that ask whether a value is defined. */
const PRESENCE = ["default", "defined", "undefined"];
const CHANGING_METHOD = /\.(?:append|clear|extend|insert|pop|popitem|remove|reverse|setdefault|sort|update)\s*\(/;
const TEXT_METHOD = /^(?:[lr]?strip|replace|lower|upper)$/;
const ONE_NAME = /^\{\{\s*(\w+)\s*\}\}\n?$/;

/** Whether a template that is only the name of `value` gives it as it is. */
function keepsType(value: Value | undefined): value is Value {
  return value === null || (value !== undefined && numberOf(value) !== undefined);
}

/** The data's names at the top level of a template. Jinja2 looks them up before anything else in it runs. */
function namesAtTop(template: Source, settings: Settings): string[] {
  const bindings = [...analyse(settings.syntax.parse(template, settings)).root.bindings.values()];
  return bindings.filter(({ fallback }) => fallback === "data").map(({ name }) => name);
}

/** Whether `expression` may give a text filter's text as it is. What makes new text does not, even if it is equal. */
function mayHandOn(expression: Expr | undefined): boolean {
  if (expression?.type === "builtin") {
    return [...TEXT_FILTERS, ...PASSING_FILTERS].includes(expression.name.split(".").at(-1)!);
  }
  if (expression?.type !== "call") return expression?.type !== "concat";
  return !(expression.callee.type === "attr" && TEXT_METHOD.test(expression.callee.name));
}

/** The rules for one run. */
export class AnsibleValues implements ValueRules {
  readonly settings = { syntax: valueSyntax, keepTrailingNewline: false, newline: "lf", finish: undefined } as const;
  /** For every template, within data or not. */
  readonly templateSettings: Partial<Settings> = {
    show,
    // A new copy for each round is costly, and shows only where something is changed.
    rereadsData: ({ text }) => CHANGING_METHOD.test(text),
    captures: (template, main, settings) => this.#captures(template, this.#unguessed ?? main, settings),
  };
  /** The data that was read from files. */
  layers: readonly LoadedLayer[] = [];
  /** What the text filters have given in the innermost render. Absent where that render guesses no types. */
  #fresh: Set<string> | undefined;
  /** The values that stayed text for that reason. They stay so in any value that only hands them on. */
  readonly #kept = new Set<string>();
  readonly #yamlTexts = new WeakMap<LoadedLayer, Set<Value>>();

  /** What a text filter gave last, in any render. */
  #lastText: Value = null;
  #expander: Expander | undefined;
  /** The template that a lookup is rendering without guessing its type. It then stands for the main one. */
  #unguessed: Source | undefined;
  /** The names that the main template has looked up so far, and the templates that have started. */
  #seen = new Set<string | Source>();

  around(data: Variables, expander: Expander): Variables {
    this.#expander = expander;
    const variables = variablesOver(data, (name) => expander.unrendered(name));
    return { keys: variables.keys, get: (name) => (this.#seen.add(name), variables.get(name)) };
  }

  /**
   * Where types are guessed, they are also guessed for the text of a macro or a block `set`. Ansible leaves that on once
   * it has rendered a variable, for each file that is included or imported afterwards, unless there is a header.
   */
  #captures(template: Source, main: Source, settings: Settings): ((text: string) => Value) | undefined {
    const guess = (text: string): Value => text === this.#lastText || this.#kept.has(text) ? text : guessType(text);
    if (this.#fresh) return guess;
    if (template === main) this.#seen = new Set();
    const seen = this.#seen;
    const seenBefore = seen.size;
    seen.add(template);
    if (template === main || main.isDataValue || main.text.startsWith("#jinja2:")) return undefined;
    let isOn: boolean | undefined;
    const hasRendered = (): boolean =>
      [...seen].slice(0, seenBefore).flatMap((each) => typeof each === "string" ? each : namesAtTop(each, settings))
        .some((name) => this.#expander?.holdsTemplate(name));
    return (text) => mayBeLiteral(text) && (isOn ??= hasRendered()) ? guess(text) : text;
  }

  /** `base`, whose filters give lists in place of generators. */
  library(base: Library): Library {
    const adapted = new Map<Builtin | undefined, Builtin | undefined>();
    const find: Library["find"] = (kind, name) => {
      const builtin = base.find(kind, name) ?? lacking(kind, name);
      if (!builtin || (kind !== "filter" && !PRESENCE.includes(builtin.name))) return builtin;
      if (!adapted.has(builtin)) adapted.set(builtin, this.#adapt(builtin));
      return adapted.get(builtin);
    };
    const has: Library["has"] = (kind, name) =>
      base.has(kind, name) ? !isPython2(kind, name) : lacking(kind, name) !== undefined;
    return { ...base, find, has };
  }

  #adapt(builtin: Builtin): Builtin {
    const { name } = builtin;
    const after = (result: Value, subject: Value): Value => {
      if (PRESENCE.includes(name)) refuseUnknowable(subject);
      if (name === "type_debug") return this.#ownTypeName(subject) ?? result;
      // Text that has been read back is used up, though its value may print just like it.
      if (name.startsWith("from_")) this.#fresh?.delete(subject as string);
      if (TEXT_FILTERS.includes(name)) {
        this.#lastText = textOf(result)!;
        this.#fresh?.add(this.#lastText);
      } else if (typeof result === "string" && !PASSING_FILTERS.includes(name)) {
        // Any other filter makes ordinary text, even where it changes nothing.
        this.#fresh?.delete(result);
        if (result === this.#lastText) this.#lastText = null;
      }
      return unrolled(result);
    };
    return {
      ...builtin,
      run(...args: never[]): Value {
        return after(builtin.run.apply(this, args), args[0]);
      },
    };
  }

  /** Ansible has a type of its own for text from YAML. Text keeps no origin here, so any that equals such text counts. */
  #ownTypeName(value: Value): string | undefined {
    if (value instanceof Undefined) return "AnsibleUndefined";
    const isFromYaml = typeof value === "string" && this.layers.some((layer) => {
      if (!this.#yamlTexts.has(layer)) {
        const texts = new Set<Value>();
        const isYaml = layer.file && !/^\s*\{/.test(layer.file.text);
        if (isYaml) mapLeaves(layer.value, (leaf, path) => (texts.add(leaf).add(path.at(-1)!), leaf));
        this.#yamlTexts.set(layer, texts);
      }
      return this.#yamlTexts.get(layer)!.has(value);
    });
    return isFromYaml ? "AnsibleUnicode" : undefined;
  }

  /** Runs a render, and has `fresh` collect what its text filters give. */
  #watching<T>(fresh: Set<string> | undefined, render: () => T): T {
    const outer = this.#fresh;
    this.#fresh = fresh;
    try {
      return render();
    } finally {
      this.#fresh = outer;
    }
  }

  /** Runs the render of a looked-up template by the rules of a main one. */
  #asMain(template: Source, render: () => string): string {
    const outer = [this.#unguessed, this.#seen] as const;
    this.#unguessed = template;
    try {
      return this.#watching(undefined, render);
    } finally {
      [this.#unguessed, this.#seen] = outer;
    }
  }

  prepare(given: Value): Value {
    const value = unrolled(given);
    return (isList(value) || isDict(value)) && !readsBack(value) ? show(value) : value;
  }

  typed({ source: template, body }: Ast, evaluate: () => Value, written: (name: string) => Value | undefined): Value {
    const name = ONE_NAME.exec(template.text)?.[1];
    const plain = name === undefined ? undefined : written(name);
    // A number with a doubtful spelling is deferred too, but is no template.
    const scalar = plain instanceof Deferred && !plain.mayBeContainer ? plain.value : plain;
    if (keepsType(scalar)) return scalar;

    const fresh = new Set<string>();
    const value = this.#watching(fresh, evaluate);
    // An inline `if` without an `else` gives the lenient kind of undefined, which prints as nothing.
    if (value instanceof Undefined && value.mode !== "empty") return value;
    if (isList(value) || isDict(value)) return value;
    const text = show(value);
    const printed = body.length === 1 && body[0].type === "print" ? body[0].value : undefined;
    const staysText = typeof value === "string" && body.every(({ type }) => type !== "text") &&
      (fresh.has(text) || this.#kept.has(text)) &&
      mayHandOn(printed);
    return this.#settle(text, template, staysText);
  }

  /** The value of a template that a lookup renders. `get` gives the names that it sees. */
  lookedUp(template: Source, get: Variables["get"], render: () => string, guesses: boolean): Value {
    const name = ONE_NAME.exec(template.text)?.[1];
    const scalar = name === undefined || this.#expander?.holdsTemplate(name) ? undefined : get(name);
    if (keepsType(scalar)) return guesses ? scalar : str(scalar);
    if (!guesses) {
      const whole = withLastNewlines(this.#asMain(template, render), template);
      this.#kept.add(whole);
      return whole;
    }
    const fresh = new Set<string>();
    const text = this.#watching(fresh, render);
    return this.#settle(text, template, fresh.has(text) || this.#kept.has(text));
  }

  #settle(text: string, template: Source, staysText: boolean): Value {
    const guessed = staysText ? text : guessType(text);
    if (typeof guessed !== "string") return guessed;
    const result = withLastNewlines(text, template);
    // Text that has gained a line end is ordinary text again.
    if (staysText && result === text) this.#kept.add(result);
    return result;
  }
}
