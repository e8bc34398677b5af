// From a caller's options and data to what the engine takes.
import { lookupFunctions } from "../ansible/lookups.ts";
import { splitFacts } from "../ansible/facts.ts";
import { givenNames, nameFunctions, PRESUMED_NAMES } from "../ansible/names.ts";
import { finishWith, inheritingHeaders, templateSyntax, TEXT_OPTIONS } from "../ansible/text.ts";
import { AnsibleValues } from "../ansible/values.ts";
import { InlayError } from "../base.ts";
import { libraryOf } from "../builtins/library.ts";
import { fromJs } from "../engine/js_values.ts";
import type { Loader, Settings, Variables } from "../engine/settings.ts";
import { Expander } from "../setup/expand.ts";
import { type LoadedLayer, Tree } from "../setup/tree.ts";
import { Deferred, type Dict, dictGet, dictKeys, isDict, mapLeaves, type Value } from "../value/mod.ts";
import { type Options, settingsOf } from "./options.ts";
import { verbatimIn } from "./verbatim.ts";

export interface Setup {
  readonly settings: Settings;
  /** The top-level names for one render. */
  variablesIn(data: object): Variables;
}

const DATA = { name: "<data>", text: "", secret: true };

/** `files` finds the templates that the options do not give, and `folders` are where Ansible's lookups start. */
export function setupOf(options: Options, files?: Loader, folders: readonly string[] = []): Setup {
  if (options.ansible) return ansibleSetup(options, files, folders);
  const settings = settingsOf(options, files);
  if (!options.expand) {
    return { settings, variablesIn: settings.env ? (data) => plainVariables(data, settings.env) : plainVariables };
  }
  const env = new Map(Array.from(settings.env?.keys() ?? [], (name) => [name, settings.env!.get(name)!]));
  const forValues = settingsOf({ ...options, expression: false }, files);
  return { settings, variablesIn: (data) => expanded([{ label: "env", value: env }, layerOf(data)], forValues) };
}

function ansibleSetup(options: Options, files: Loader | undefined, folders: readonly string[]): Setup {
  if (options.syntax) throw new InlayError("usage", 'the option "ansible" takes no other syntax');
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const base = settingsOf({ ...TEXT_OPTIONS, ...Object.fromEntries(given) }, files);
  const values = new AnsibleValues();
  const added = [...lookupFunctions(() => folders, values), ...nameFunctions(() => undefined)];
  const settings: Settings = {
    ...base,
    syntax: options.expression ? base.syntax : templateSyntax,
    library: values.library(libraryOf(added, base.library)),
    loader: base.loader && inheritingHeaders(base.loader),
    finish: finishWith(base),
    ...values.templateSettings,
  };
  return {
    settings,
    variablesIn(data) {
      const layer = layerOf(data);
      const { facts, others } = splitFacts(layer.value) ?? {};
      const layers = facts && others ? [{ label: "facts", value: facts }, { ...layer, value: others }] : [layer];
      return expanded([PRESUMED_NAMES, givenNames(), ...layers], settings, values);
    },
  };
}

function layerOf(data: object): LoadedLayer {
  if (typeof data === "function") throw new InlayError("usage", "data that is expanded must be an object or a Map");
  const verbatim = verbatimIn(checked(data));
  const shield = (leaf: Value): Value =>
    typeof leaf === "string" && verbatim.has(leaf) ? new Deferred(() => leaf) : leaf;
  return { label: DATA.name, value: (verbatim.size > 0 ? mapLeaves(data as Dict, shield) : data) as Dict, file: DATA };
}

function expanded(layers: LoadedLayer[], settings: Settings, values?: AnsibleValues): Variables {
  const stack = { layers, edits: [], replaces: true };
  const expander = new Expander(settings, stack, values);
  return expander.read(new Tree(stack, expander.mark));
}

function checked(data: object): Dict {
  if (!isDict(data)) throw new InlayError("usage", "the data must be an object or a Map");
  if (data instanceof Promise) throw new InlayError("usage", "the data is a promise", { hint: "await it first" });
  return data;
}

/** The caller's data, read in place, over the environment. */
class PlainVariables implements Variables {
  constructor(readonly data: Dict | ((name: string) => unknown), readonly env: Settings["env"]) {}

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

function plainVariables(data: object, env?: Settings["env"]): Variables {
  return new PlainVariables(typeof data === "function" ? data as (name: string) => unknown : checked(data), env);
}
