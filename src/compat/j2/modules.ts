// j2's --filters, --tests and --customize, as JavaScript or TypeScript modules.
import { type Extensions, extensionsOf, fromJs, toJs } from "../../engine/js_values.ts";
import { fail, InlayError } from "../../base.ts";
import type { Inputs } from "../../job/inputs.ts";
import { setJinjaOption } from "../../syntax/jinja/header.ts";
import { dictEntries, dictFrom, Float, isDict, str, type UndefinedMode, type Value } from "../../value/mod.ts";
import { EXTENSIONS, type Setup } from "./setup.ts";

export interface Modules {
  readonly filters: string[];
  readonly tests: string[];
  customize?: string;
}

type Table = Record<string, unknown>;

const UNDEFINED_CLASSES = new Map<unknown, UndefinedMode>([
  ["StrictUndefined", "error"],
  ["Undefined", "empty"],
  ["ChainableUndefined", "chain"],
]);
/** Settings that change only Jinja2's speed, and extensions that have become part of it. */
const NEEDLESS = ["optimized", "cache_size", "auto_reload", "bytecode_cache", "with_", "autoescape"];

export async function applyModules(modules: Modules, setup: Setup, inputs: Inputs): Promise<void> {
  const add = (extensions: Extensions): void => {
    const { builtins, globals } = extensionsOf(extensions);
    setup.builtins.push(...builtins);
    for (const [name, value] of globals) setup.globals.set(name, value);
  };
  const { customize } = modules;
  const hooks = customize ? await load(customize, inputs, "alter_context(context) { return context; }") : {};
  /** Runs a hook, if it is there. A fault in what `use` makes of the result is the hook's too. */
  const run = async (name: string, argument: () => unknown, use: (result: unknown) => void): Promise<void> => {
    const hook = hooks[name];
    if (hook === undefined) return;
    try {
      if (typeof hook !== "function") fail("it is not a function");
      use(await inputs.host.waitFor(() => hook(argument())));
    } catch (cause) {
      const message = `${name}() of "${customize}" failed: ${cause instanceof Error ? cause.message : cause}`;
      throw new InlayError("data", message, { cause, hint: cause instanceof InlayError ? cause.hint : undefined });
    }
  };
  const nothing = (): void => {};

  let context: unknown;
  await run("alter_context", () => context = toJs(setup.data), (result) => {
    const data = withKindsOf(setup.data, fromJs(result ?? context));
    setup.data = isDict(data) ? data : fail("it must return an object");
  });
  await run("j2_environment_params", nothing, (result) => configure(setup, tableOf(result)));
  const environment = { globals: {}, filters: {}, tests: {}, add_extension: (name: unknown) => extend(setup, name) };
  await run("j2_environment", () => environment, () => {
    const { globals, filters, tests, add_extension: _, ...settings } = environment;
    add({ globals, filters, tests });
    configure(setup, settings);
  });
  for (const kind of ["filters", "tests"] as const) {
    for (const path of modules[kind]) {
      const exported = Object.entries(await load(path, inputs, 'shout(value) { return value + "!"; }'));
      add({ [kind]: Object.fromEntries(exported.filter(([, value]) => typeof value === "function")) });
    }
    await run(`extra_${kind}`, nothing, (result) => add({ [kind]: tableOf(result) }));
  }
}

/** A module's exports. The members of a default export, which is all that CommonJS has, count too. */
async function load(path: string, inputs: Inputs, example: string): Promise<Table> {
  if (/\.py$/i.test(path)) {
    throw new InlayError("io", `cannot load "${path}": inlay runs JavaScript and TypeScript, not Python`, {
      hint: `port it to a .ts or .js module that exports the same functions: export function ${example}`,
    });
  }
  const { default: main, ...named } = await inputs.host.importModule(path);
  return { ...typeof main === "function" ? { [main.name]: main } : Object(main), ...named };
}

function tableOf(result: unknown): Table {
  if (result instanceof Map) return Object.fromEntries(result);
  if (result === undefined || result === null) return {};
  return typeof result === "object" && !Array.isArray(result) ? result as Table : fail("it must return an object");
}

/** Applies settings that go by Jinja2's names. */
function configure(setup: Setup, settings: Table): void {
  for (const [name, value] of Object.entries(settings)) {
    if (name === "autoescape") {
      setup.autoescape = typeof value === "boolean" ? value : fail('"autoescape" must be true or false');
    } else if (name === "undefined") {
      setup.undefined = UNDEFINED_CLASSES.get(value) ??
        fail(`"undefined" must be one of: ${[...UNDEFINED_CLASSES.keys()].join(", ")}`);
    } else if (name === "extensions") {
      if (!Array.isArray(value)) fail('"extensions" must be an array');
      setup.extensions = new Set();
      for (const extension of value) extend(setup, extension);
    } else if (name === "finalize") {
      if (typeof value !== "function") fail('"finalize" must be a function');
      setup.finalize = (given) => {
        const before = toJs(given);
        const after = value(before);
        return after === before && typeof after !== "object" ? given : withKindsOf(given, fromJs(after));
      };
    } else if (!NEEDLESS.includes(name)) setJinjaOption(setup.text, name, fromJs(value));
  }
}

function extend(setup: Setup, given: unknown): void {
  const name = String(given).replace(/^jinja2\.ext\./, "");
  const known = EXTENSIONS.find((each) => each === name);
  if (known) setup.extensions.add(known);
  else if (!NEEDLESS.includes(name)) {
    fail(`there is no extension "${given}"`, `there are: ${EXTENSIONS.map((each) => `jinja2.ext.${each}`).join(", ")}`);
  }
}

/** JavaScript has no `2.0` and no int keys, and moves a key such as "80" first. This undoes that, going by `before`. */
function withKindsOf(before: Value | undefined, after: Value): Value {
  if (before instanceof Float) return before.value === after ? before : after;
  if (Array.isArray(before) && Array.isArray(after)) return after.map((item, i) => withKindsOf(before[i], item));
  if (!isDict(before) || !isDict(after)) return after;
  const old = new Map(dictEntries(before).map(([key, value], place) => [str(key), { key, value, place }]));
  const entries = dictEntries(after).map(([key, value]) => ({ key, value, was: old.get(str(key)) }));
  if (entries.some(({ key }) => /^\d+$/.test(str(key)))) {
    entries.sort((a, b) => (a.was?.place ?? old.size) - (b.was?.place ?? old.size));
  }
  return dictFrom(entries.map(({ key, value, was }) => [was ? was.key : key, withKindsOf(was?.value, value)]));
}
