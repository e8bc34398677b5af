// The --filters, --tests and --customize of j2 and jinjanate, as JavaScript or TypeScript modules.
import { type Extensions, extensionsOf, fromJs, toJs } from "../../engine/js_values.ts";
import { fail, InlayError } from "../../base.ts";
import type { Inputs } from "../../job/inputs.ts";
import { setJinjaOption } from "../../syntax/jinja/header.ts";
import { dictEntries, dictFrom, Float, isDict, str, type UndefinedMode, type Value } from "../../value/mod.ts";
import { FILTER_EXAMPLE, functionsOf, loadModule, type Table } from "../shared/jinja/modules.ts";
import { extend, type Setup } from "../shared/jinja/setup.ts";

export interface Modules {
  readonly filters: string[];
  readonly tests: string[];
  customize?: string;
}

const UNDEFINED_CLASSES = new Map<unknown, UndefinedMode>([
  ["StrictUndefined", "error"],
  ["Undefined", "empty"],
  ["ChainableUndefined", "chain"],
]);
/** Settings that change only Jinja2's speed. */
const NEEDLESS = ["optimized", "cache_size", "auto_reload", "bytecode_cache"];

export async function applyModules(modules: Modules, setup: Setup, inputs: Inputs): Promise<void> {
  const add = (extensions: Extensions): void => {
    const { builtins, globals } = extensionsOf(extensions);
    setup.builtins.push(...builtins);
    for (const [name, value] of globals) setup.globals.set(name, value);
  };
  const { customize } = modules;
  const hooks = customize ? await loadModule(customize, inputs.host, "alter_context(context) { return context; }") : {};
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
      add({ [kind]: functionsOf(await loadModule(path, inputs.host, FILTER_EXAMPLE)) });
    }
    await run(`extra_${kind}`, nothing, (result) => add({ [kind]: tableOf(result) }));
  }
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
