// j2's Jinja settings, which a --customize module may change.
import type { Builtin, Library } from "../../engine/builtin.ts";
import type { TextOptions } from "../../engine/settings.ts";
import type { Job } from "../../job/job.ts";
import { STATEMENTS } from "../../syntax/jinja/statements.ts";
import type { Dict, UndefinedMode, Value } from "../../value/mod.ts";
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
  /** Where the stock built-ins come from. They are loaded on demand by default. */
  library?: Library;
}

export function newSetup(data: Dict, mode: UndefinedMode): Setup {
  const text = { ...STOCK_TEXT, keepTrailingNewline: true };
  return { data, undefined: mode, text, extensions: new Set(EXTENSIONS), builtins: [], globals: new Map() };
}

export function jobOf(setup: Setup): Job {
  const statements = stockStatements();
  for (const extension of setup.extensions) {
    if (extension === "i18n") statements.set("trans", parseTrans);
    else for (const name of EXTENSION_STATEMENTS[extension]) statements.set(name, STATEMENTS.get(name)!);
  }
  return stockJob({
    environment: "apart",
    layers: [{ label: "the data", value: setup.data }],
    syntax: () => Promise.resolve(stockSyntax(statements, setup.finalize)),
    text: setup.text,
    undefined: setup.undefined,
    escape: setup.autoescape ? "html" : "none",
    library: stockLibrary(["function:env", "filter:env", "filter:docker_link"], setup.library),
    builtins: setup.builtins,
    globals: new Map([...setup.extensions.has("i18n") ? gettextGlobals() : [], ...setup.globals]),
  });
}
