// The values of the templates in Ansible's variables. Ansible renders each to text, and then guesses a type from the
// text.
import type { Source, Warning } from "../../base.ts";
import type { Ast } from "../../engine/ast.ts";
import type { Builtin, Caller, Library } from "../../engine/builtin.ts";
import { analyse } from "../../engine/scope.ts";
import type { Hooks, Settings, Variables } from "../../engine/settings.ts";
import { DataTree } from "../../setup/data.ts";
import type { Expander, ValueRules } from "../../setup/expand.ts";
import type { Tree } from "../../setup/tree.ts";
import {
  type Absence,
  Deferred,
  type Dict,
  dictHas,
  isDict,
  isList,
  numberOf,
  str,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import type { MissingRole } from "../project/dependencies.ts";
import { doubtAboutAbsence } from "../variables/absences.ts";
import { variablesOver } from "../variables/copies.ts";
import { hostvarsInData, type OpenHost } from "../variables/hostvars.ts";
import { SYNONYMS } from "../variables/names.ts";
import { doubtAboutWinner } from "../variables/ranks.ts";
import { valueSyntax } from "./backslashes.ts";
import { exact, notePrinted, ordinary, printingApart, takeExact } from "./exact_text.ts";
import { guessType, mayBeLiteral, readsBack } from "./guess.ts";
import { isPython2, lacking } from "./lacking.ts";
import { show, unrolled, withLastNewlines } from "./text.ts";
import { withAnsibleTypes } from "./type_names.ts";

/** The filters whose text stays text, though it may look like a list or a dict. */
const TEXT_FILTERS = ["string", "to_json", "to_nice_json", "to_yaml", "to_nice_yaml"];
/** The built-ins that return one of their arguments as it is. */
const PASSING_FILTERS = ["default", "ternary", "mandatory", "dict.get"];
/** The built-ins that ask whether a value is defined. */
const PRESENCE = ["default", "defined", "undefined", "dict.get"];
const CHANGING_METHOD = /\.(?:append|clear|extend|insert|pop|popitem|remove|reverse|setdefault|sort|update)\s*\(/;
const ONE_NAME = /^\{\{\s*(\w+)\s*\}\}\n?$/;

/** Whether `"{{ name }}"` gives this value as it is: a number, a boolean or None. */
function keepsType(value: Value | undefined): value is Value {
  return value === null || (value !== undefined && numberOf(value) !== undefined);
}

/** The variables that a template reads in its outermost scope. Jinja2 looks them all up before the template starts. */
function namesAtTop(template: Source, settings: Settings): string[] {
  const bindings = [...analyse(settings.syntax.parse(template, settings)).root.bindings.values()];
  return bindings.filter(({ fallback }) => fallback === "data").map(({ name }) => name);
}

/** One tree of data, and what renders the templates in it. */
interface Scope {
  readonly tree: Tree;
  readonly expander: Expander;
}

/** Ansible's rules for the templates in variables, with the state of one run. */
export class AnsibleValues implements ValueRules {
  readonly syntax = valueSyntax;
  readonly options = { keepTrailingNewline: false, newline: "lf" } as const;
  /** These hooks apply to every template, whether it is a file or a variable's value. */
  readonly hooks: Hooks = {
    show,
    // Copying the data for each round of a loop is costly, and matters only if the template changes a list or dict.
    rereadsData: ({ text }) => CHANGING_METHOD.test(text),
    captures: (template, main, settings) => this.#captures(template, this.#unguessed ?? main, settings),
  };
  /** A dependency that was not found, whose variables are therefore missing. */
  readonly #missingRole: () => MissingRole | undefined;
  /** Whether the innermost render is one whose result has its type guessed. */
  #isGuessing = false;
  /** The data of the host whose template or variable is being rendered. */
  #scope: Scope | undefined;
  /** The template that a lookup is rendering with `convert_data=false`. The rules for a main template apply to it. */
  #unguessed: Source | undefined;
  /** The names that the main template has looked up so far, and the templates that have started. */
  #seen = new Set<string | Source>();

  constructor(missingRole: () => MissingRole | undefined) {
    this.#missingRole = missingRole;
  }

  around(tree: Tree, expander: Expander): Variables {
    this.#scope = { tree, expander };
    const variables = variablesOver(tree, (name) => expander.unrendered(name));
    const checked = new Set<string>();
    let hostvars: Value | undefined;
    const get = (name: string): Value | undefined => {
      this.#seen.add(name);
      if (!checked.has(name)) {
        checked.add(name);
        this.#warn(doubtAboutWinner(tree, name));
      }
      if (name !== "hostvars") {
        const value = variables.get(name);
        return value === undefined && SYNONYMS.has(name) ? variables.get(SYNONYMS.get(name)!) : value;
      }
      return hostvars ??= hostvarsInData(tree, this.openHost) ?? variables.get(name);
    };
    return { keys: variables.keys, get };
  }

  readonly openHost: OpenHost = (change) => {
    const outer = this.#scope!;
    const { variables } = new DataTree(change(outer.tree.stack), { expander: outer.expander.fresh() });
    // Making the data has called `around`, which set the scope.
    const scope = this.#scope!;
    this.#scope = outer;
    return { tree: scope.tree, get: (name) => this.#inScope(scope, () => variables.get(name)) };
  };

  /**
   * Runs `work` with another host's data as the current scope. What it looks up does not count for the main template.
   */
  #inScope<T>(scope: Scope, work: () => T): T {
    const outer = [this.#scope, this.#seen] as const;
    [this.#scope, this.#seen] = [scope, new Set()];
    try {
      return work();
    } finally {
      [this.#scope, this.#seen] = outer;
    }
  }

  /** Call this when a template takes its branch for a missing value. It warns or fails if Ansible might not. */
  doubt(absence: Absence, caller: Caller): void {
    this.#warn(doubtAboutAbsence(absence, caller, this.#missingRole()));
  }

  #warn(warning: Warning | undefined): void {
    if (warning) this.#scope?.expander.engine.settings.warn?.(warning);
  }

  /**
   * The function that guesses a type for the text of each macro and block `set` in `template`, if Ansible does so
   * there. It does within a variable's value. It also does in each file that the main template includes or imports
   * after a variable was rendered, because Ansible leaves its guessing switched on, unless the main template has a
   * header.
   */
  #captures(template: Source, main: Source, settings: Settings): ((text: string) => Value) | undefined {
    const guess = (text: string): Value => takeExact(text) ?? guessType(text);
    if (this.#isGuessing) return guess;
    if (template === main) this.#seen = new Set();
    const seen = this.#seen;
    const seenBefore = seen.size;
    seen.add(template);
    if (template === main || main.isDataValue || main.text.startsWith("#jinja2:")) return undefined;
    let isOn: boolean | undefined;
    const hasRendered = (): boolean =>
      [...seen].slice(0, seenBefore).flatMap((each) => typeof each === "string" ? each : namesAtTop(each, settings))
        .some((name) => this.#scope?.expander.holdsTemplate(name));
    return (text) => mayBeLiteral(text) && (isOn ??= hasRendered()) ? guess(text) : text;
  }

  /** `base` with its built-ins adapted to Ansible, and with stand-ins for those that inlay lacks. */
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

  /** `builtin`, changed to give lists for generators, and to set or drop the mark of `ExactText`. */
  #adapt(builtin: Builtin): Builtin {
    const { name } = builtin;
    if (name === "type_debug") return withAnsibleTypes(builtin, () => this.#scope?.tree);
    const [isPassing, isText, asksPresence] = [PASSING_FILTERS, TEXT_FILTERS, PRESENCE].map((names) =>
      names.includes(name)
    );
    const after = (result: Value, [subject, key]: Value[], caller: Caller): Value => {
      if (name === "dict.get") {
        if (!dictHas(subject as Dict, key)) this.doubt({ owner: subject, key }, caller);
        return result;
      }
      if (asksPresence && subject instanceof Undefined && subject.strict) this.doubt(subject.absence, caller);
      return isText ? exact(result) : unrolled(result);
    };
    return {
      ...builtin,
      run(...args: never[]): Value {
        return after(builtin.run.apply(this, isPassing ? args : args.map(ordinary) as never[]), args, this);
      },
    };
  }

  /** Runs a render in the middle of another. `isGuessing` tells whether its result has its type guessed. */
  #nested<T>(isGuessing: boolean, render: () => T): T {
    const outer = this.#isGuessing;
    this.#isGuessing = isGuessing;
    try {
      return printingApart(render);
    } finally {
      this.#isGuessing = outer;
    }
  }

  /** Renders a looked-up template as if it were the main one, which is how Ansible treats `convert_data=false`. */
  #asMain(template: Source, render: () => string): string {
    const outer = [this.#unguessed, this.#seen] as const;
    this.#unguessed = template;
    try {
      return this.#nested(false, render);
    } finally {
      [this.#unguessed, this.#seen] = outer;
    }
  }

  prepare(given: Value): Value {
    notePrinted(given);
    const value = unrolled(given);
    return (isList(value) || isDict(value)) && !readsBack(value) ? show(value) : value;
  }

  typed({ source: template, body }: Ast, evaluate: () => Value, written: (name: string) => Value | undefined): Value {
    const name = ONE_NAME.exec(template.text)?.[1];
    const plain = name === undefined ? undefined : written(name);
    // A number that warns on use, such as `2.10`, is a `Deferred` too. It is not a template, so it keeps its type.
    const scalar = plain instanceof Deferred && !plain.mayBeContainer ? plain.value : plain;
    if (keepsType(scalar)) return scalar;

    return this.#nested(true, () => {
      const value = evaluate();
      // An inline `if` without an `else` gives the lenient kind of undefined, which prints as nothing.
      if (value instanceof Undefined && value.mode !== "empty") return value;
      if (isList(value) || isDict(value)) return value;
      const text = show(value);
      return guessed(text, template, takeExact(text) !== undefined && body.every(({ type }) => type !== "text"));
    });
  }

  /** The result of the `template` lookup. `get` gives that template's variables, and `guesses` is `convert_data`. */
  lookedUp(template: Source, get: Variables["get"], render: () => string, guesses: boolean): Value {
    const name = ONE_NAME.exec(template.text)?.[1];
    const scalar = name === undefined || this.#scope?.expander.holdsTemplate(name) ? undefined : get(name);
    if (keepsType(scalar)) return guesses ? scalar : str(scalar);
    if (!guesses) return exact(withLastNewlines(this.#asMain(template, render), template));
    return this.#nested(true, () => {
      const text = render();
      return guessed(text, template, takeExact(text) !== undefined);
    });
  }
}

/** The value of `template`, which rendered to `text`. With `isExact`, that is an `ExactText` and stays text. */
function guessed(text: string, template: Source, isExact: boolean): Value {
  const value = isExact ? text : guessType(text);
  if (typeof value !== "string") return value;
  const whole = withLastNewlines(text, template);
  // Adding a line end makes a new string, which has no mark.
  return isExact && whole === text ? exact(text) : whole;
}
