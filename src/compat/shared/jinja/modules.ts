// JavaScript and TypeScript modules, where the originals load Python.
import { InlayError } from "../../../base.ts";
import type { Host } from "../../../host/host.ts";

export type Table = Record<string, unknown>;

export const FILTER_EXAMPLE = 'shout(value) { return value + "!"; }';

/** `example` is a function that the port might have. `target` says what to port it to. */
export function notPython(name: string, example: string, target = "a .ts or .js module"): InlayError {
  return new InlayError("io", `cannot load "${name}": inlay runs JavaScript and TypeScript, not Python`, {
    hint: `port it to ${target} that exports the same functions: export function ${example}`,
  });
}

/** A module's exports. The members of a default export, which is all that CommonJS has, count too. */
export async function loadModule(path: string, host: Host, example: string): Promise<Table> {
  if (/\.py$/i.test(path)) throw notPython(path, example);
  const { default: main, ...named } = await host.importModule(path);
  return { ...typeof main === "function" ? { [main.name]: main } : Object(main), ...named };
}

export function functionsOf(table: Table): Table {
  return Object.fromEntries(Object.entries(table).filter(([, value]) => typeof value === "function"));
}
