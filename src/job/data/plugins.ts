import type { Builtin } from "../../engine/builtin.ts";
import { type Extensions, extensionsOf, fromJs, toJs } from "../../engine/js_values.ts";
import type { Variables } from "../../engine/settings.ts";
import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import { decodeData } from "../../text/encoding.ts";
import { type Dict, isDict, typeName, type Value } from "../../value/mod.ts";
import { type Inputs, pathOf } from "../inputs.ts";
import type { Job } from "../job.ts";
import type { Timed } from "../render/time_limit.ts";

export interface Plugin {
  readonly path: string;
  readonly builtins: Builtin[];
  readonly globals: Map<string, Value>;
  readonly data: ((...args: unknown[]) => unknown) | undefined;
}

const TABLES = ["filters", "tests", "globals"] as const;

/** Imports a user's module as an input of the job. */
async function importUserModule(path: string, inputs: Inputs): Promise<Record<string, unknown>> {
  if (/\.py$/i.test(path)) {
    throw new InlayError("io", `cannot load "${path}": inlay runs JavaScript and TypeScript, not Python`, {
      hint: 'port it to a module such as: export const filters = { shout: (text) => text + "!" };',
    });
  }
  inputs.look(path);
  return await inputs.host.importModule(path, (imported) => inputs.look(imported));
}

export async function loadPlugin(path: string, inputs: Inputs): Promise<Plugin> {
  const module = await importUserModule(path, inputs);
  const refusal = (problem: string, hint?: string): InlayError => {
    return new InlayError("data", `cannot use the plug-in "${path}": ${problem}`, { file: path, hint });
  };
  if ([...TABLES, "data"].every((name) => module[name] === undefined)) {
    throw refusal("it exports none of filters, tests, globals and data", "write: export const filters = { ... };");
  }
  for (const name of TABLES) {
    const table = module[name];
    if (table !== undefined && (typeof table !== "object" || table === null || Symbol.iterator in table)) {
      throw refusal(`"${name}" is not a plain object`);
    }
  }
  if (module.data !== undefined && typeof module.data !== "function") throw refusal('"data" is not a function');
  try {
    return { path, ...extensionsOf(module as Extensions), data: module.data as Plugin["data"] };
  } catch (cause) {
    throw refusal(messageOf(cause));
  }
}

/** The layer that a plug-in's `data()` gives. */
export function layerOf(plugin: Plugin, data: Variables, timed: Timed, job: Job, inputs: Inputs): Promise<Dict> {
  const [task] = job.tasks;
  const run = {
    template: task && pathOf(task.input),
    output: task?.output,
    readFile: (path: string): string => decodeData(inputs.read(path), path, job.dataEncoding ?? job.encoding),
  };
  return callForLayer(inputs.host, `data() of "${plugin.path}"`, () => plugin.data?.(treeOf(data, timed), run));
}

/** Awaits a user's function that returns a mapping or nothing. `label` names the function in errors. */
export async function callForLayer(host: Host, label: string, call: () => unknown): Promise<Dict> {
  let value: Value;
  try {
    value = fromJs(await host.waitFor(call));
  } catch (cause) {
    const hint = cause instanceof InlayError ? cause.hint : undefined;
    throw new InlayError("data", `${label} failed: ${messageOf(cause)}`, { cause, hint });
  }
  if (value === null || isDict(value)) return value ?? new Map();
  throw new InlayError("data", `${label} returned a value of type ${typeName(value)}`, {
    hint: "return an object, or nothing",
  });
}

/** A copy of the data for a plug-in. Each name is copied when first read, so unused tags are not resolved. */
function treeOf(data: Variables, timed: Timed): Record<string, unknown> {
  const tree: Record<string, unknown> = {};
  const open = { enumerable: true, configurable: true };
  for (const name of data.keys()) {
    const set = (value: unknown): unknown =>
      Object.defineProperty(tree, name, { ...open, value, writable: true })[name];
    Object.defineProperty(tree, name, { ...open, set, get: () => set(timed(() => toJs(data.get(name)!))) });
  }
  return tree;
}

function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
