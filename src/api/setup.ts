// Converts a library caller's options and data to the inputs of `setup/`.
import { RANDOM } from "../ansible/lookups/password.ts";
import { ansibleProfile } from "../ansible/profile.ts";
import { InlayError, type Source } from "../base.ts";
import { ALL_BUILTINS } from "../builtins/all.ts";
import { libraryOf } from "../builtins/library.ts";
import * as random from "../builtins/python/random.ts";
import type { Library } from "../engine/builtin.ts";
import { callJs, extensionsOf, fromJs } from "../engine/js_values.ts";
import type { Loader, Settings, Syntax, Variables } from "../engine/settings.ts";
import { preludesOf } from "../engine/preludes.ts";
import { ESCAPE_MODES } from "../escape/modes.ts";
import type { Schema } from "../schema/schema.ts";
import type { TypedData } from "../schema/typed_data.ts";
import { DataTree, type TextInData } from "../setup/data.ts";
import { Expander } from "../setup/expand.ts";
import type { Profile } from "../setup/profile.ts";
import { settingsOf, withAdditions, withLoader } from "../setup/settings.ts";
import type { LoadedLayer } from "../setup/tree.ts";
import { withoutMark } from "../text/encoding.ts";
import { type Dict, dictGet, dictKeys, isDict, type Value } from "../value/mod.ts";
import { renderOptionsOf } from "./check.ts";
import { withoutDelimiters } from "./expression.ts";
import type { Options } from "./options.ts";
import { sourceOf } from "./origins.ts";
import { schemaOf, typedBy } from "./schema.ts";
import { isVerbatimAt } from "./verbatim.ts";
import { listenerOf } from "./warnings.ts";

export interface Setup {
  readonly settings: Settings;
  readonly preludes: Source["preludes"];
  readonly lineMarkers: boolean | undefined;
  readonly schema: Schema | undefined;
  /** The top-level names for one render. */
  variablesIn(data: object): Variables;
  /** The data as a tree of layers, for `expand` and `lint`. A plain render reads the data directly. */
  layered(data: object): DataTree;
}

const DATA = { name: "<data>", text: "", secret: true };

RANDOM.provide(random);

let standard: Library | undefined;

/** `files` finds the templates that the options do not give, and `folders` are where Ansible's lookups start. */
export function setupOf(options: Options, files?: Loader, folders: readonly string[] = []): Setup {
  if (options.ansible && options.syntax) throw new InlayError("usage", 'the option "ansible" takes no other syntax');
  const profile: Profile = options.ansible ? ansibleProfile({ folders }) : {};
  const env = options.env &&
    new Map(Object.entries(options.env).filter((entry): entry is [string, string] => entry[1] !== undefined));
  const listener = options.onWarning ? listenerOf(options.onWarning) : undefined;
  const base = settingsOf({
    options: renderOptionsOf(options),
    syntax: options.syntax as Syntax | undefined,
    profile,
    standard: standard ??= libraryOf(ALL_BUILTINS),
    escapeModes: ESCAPE_MODES,
    env,
    warn: listener?.warn,
    steps: options.limits?.steps ?? (options.timeout ? Infinity : undefined),
    seconds: options.timeout || undefined,
    callJs,
  });
  const loader = options.templates || options.loader ? textLoader(options, files) : files;
  const settings = withLoader(withAdditions(base, extensionsOf(options)), loader, profile);

  const schema = options.schema === undefined || options.schema === null ? undefined : schemaOf(options.schema, loader);

  const expands = options.expand || options.ansible;

  function layered(data: object, typed?: (variables: Variables) => Variables): DataTree {
    const given = [
      typeof data === "function" && !expands ? layerBehind(new PlainVariables(data, undefined)) : layerOf(data),
    ];
    const layers = profile.arrange?.(given) ??
      [{ label: "env", value: env ?? new Map() }, ...given];
    const text: TextInData = expands ? { expander: Expander.of(settings, profile.values) } : {};
    return new DataTree({ layers, edits: [], replaces: profile.replaces, typed }, text);
  }

  return {
    settings: options.expression ? { ...settings, syntax: withoutDelimiters(settings.syntax) } : settings,
    schema,
    layered,
    preludes: preludesOf(options.imacros, options.includeFirst),
    lineMarkers: options.lineMarkers,
    variablesIn(data) {
      listener?.reset();
      if (!schema) return expands ? layered(data).variables : new PlainVariables(data, env);
      let typed: TypedData | undefined;
      const type = (variables: Variables): Variables => typed = typedBy(schema, variables, data);
      const variables = expands ? layered(data, type).variables : type(new PlainVariables(data, env));
      typed!.check();
      return variables;
    },
  };
}

function textLoader({ templates = {}, loader }: Options, files: Loader | undefined): Loader {
  const known = new Map<string, Source & { given: string }>();
  return {
    explain: files?.explain,
    files: files?.files,
    load(name, from) {
      const given = Object.hasOwn(templates, name) ? templates[name] : loader?.(name, from.name);
      if (given === undefined || given === null) return files?.load(name, from);
      if (typeof given !== "string") throw new InlayError("usage", `the source of "${name}" is not a string`);
      if (known.get(name)?.given !== given) known.set(name, { name, given, text: withoutMark(given) });
      return known.get(name);
    },
  };
}

function layerOf(data: object): LoadedLayer {
  if (typeof data === "function") throw new InlayError("usage", "data that is expanded must be an object or a Map");
  const value = checked(data);
  return { label: DATA.name, value, file: sourceOf(data) ?? DATA, isVerbatim: (path) => isVerbatimAt(value, path) };
}

function layerBehind(variables: Variables): LoadedLayer {
  return { label: DATA.name, value: new Map(), unlisted: (name) => variables.get(name) };
}

function checked(data: object): Dict {
  if (!isDict(data)) throw new InlayError("usage", "the data must be an object or a Map");
  if (data instanceof Promise) throw new InlayError("usage", "the data is a promise", { hint: "await it first" });
  return data;
}

/** The caller's data, read in place, over the environment. */
class PlainVariables implements Variables {
  readonly data: Dict | ((name: string) => unknown);

  constructor(data: object, readonly env: Settings["env"]) {
    this.data = typeof data === "function" ? data as (name: string) => unknown : checked(data);
  }

  get(name: string): Value | undefined {
    const { data } = this;
    const value = typeof data === "function" ? data(name) : dictGet(data, name);
    if (value === undefined) return this.env?.get(name);
    return typeof data === "function" ? fromJs(value) : value as Value;
  }

  keys(): string[] {
    const own = typeof this.data === "function" ? [] : dictKeys(this.data);
    return [...this.env?.keys() ?? [], ...own].filter((key) => typeof key === "string");
  }
}
