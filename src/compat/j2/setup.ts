// j2's Jinja settings, which a --customize module may change.
import type { Builtin } from "../../engine/builtin.ts";
import type { TextOptions } from "../../engine/settings.ts";
import type { Job, Task } from "../../job/job.ts";
import { STATEMENTS } from "../../syntax/jinja/statements.ts";
import type { Dict, UndefinedMode, Value } from "../../value/mod.ts";
import { pathLoader } from "../jinja/loaders.ts";
import {
  EXTENSION_STATEMENTS,
  STOCK_TEXT,
  stockJob,
  stockLibrary,
  stockStatements,
  stockSyntax,
} from "../jinja/stock.ts";
import { gettextGlobals, parseTrans } from "./i18n.ts";

export const EXTENSIONS = ["do", "loopcontrols", "i18n"] as const;

export interface Setup {
  data: Dict;
  undefined: UndefinedMode;
  readonly text: TextOptions;
  extensions: Set<typeof EXTENSIONS[number]>;
  autoescape?: boolean;
  finalize?: (value: Value) => Value;
  /** Later ones win. */
  readonly builtins: Builtin[];
  readonly globals: Map<string, Value>;
}

export function newSetup(data: Dict, mode: UndefinedMode): Setup {
  const text = { ...STOCK_TEXT, keepTrailingNewline: true };
  return { data, undefined: mode, text, extensions: new Set(EXTENSIONS), builtins: [], globals: new Map() };
}

export function jobOf(setup: Setup, tasks: Task[]): Job {
  const statements = stockStatements();
  for (const extension of setup.extensions) {
    if (extension === "i18n") statements.set("trans", parseTrans);
    else for (const name of EXTENSION_STATEMENTS[extension]) statements.set(name, STATEMENTS.get(name)!);
  }
  return stockJob({
    environment: "apart",
    layers: [{ label: "the data", value: setup.data }],
    syntax: () => Promise.resolve(stockSyntax(statements, setup.finalize)),
    tasks,
    options: { ...setup.text, undefined: setup.undefined, escape: setup.autoescape ? "html" : "none" },
    dialect: {
      loader: pathLoader,
      library: stockLibrary(["function:env", "filter:env", "filter:docker_link"]),
      builtins: setup.builtins,
      globals: new Map([...setup.extensions.has("i18n") ? gettextGlobals() : [], ...setup.globals]),
    },
  });
}
