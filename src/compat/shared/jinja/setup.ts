// The Jinja settings of j2, jinjanate and jinja2, which their flags and modules may change.
import { fail } from "../../../base.ts";
import type { Builtin } from "../../../engine/builtin.ts";
import type { TextOptions } from "../../../engine/settings.ts";
import type { Job, JobProfile, Task } from "../../../job/job.ts";
import { STATEMENTS } from "../../../syntax/jinja/statements.ts";
import type { Dict, UndefinedMode, Value } from "../../../value/mod.ts";
import { pathLoader } from "./loaders.ts";
import { EXTENSION_STATEMENTS, STOCK_TEXT, stockJob, stockLibrary, stockStatements, stockSyntax } from "./stock.ts";
import { gettextGlobals, parseTrans } from "./i18n.ts";

const EXTENSIONS = ["do", "loopcontrols", "i18n"] as const;
/** Extensions that have become part of Jinja2. */
const BUILT_IN = ["with_", "autoescape"];

export interface Setup {
  data: Dict;
  undefined: UndefinedMode;
  readonly text: TextOptions;
  extensions: Set<typeof EXTENSIONS[number]>;
  autoescape?: boolean;
  finalize?: (value: Value) => Value;
  loader: JobProfile["loader"];
  /** The built-ins of inlay's that templates have besides Jinja2's, as `kind:name`. */
  readonly added: string[];
  /** Later ones win. */
  readonly builtins: Builtin[];
  readonly globals: Map<string, Value>;
}

export function newSetup(data: Dict, mode: UndefinedMode): Setup {
  const text = { ...STOCK_TEXT, keepTrailingNewline: true };
  const extensions = new Set(EXTENSIONS);
  return { data, undefined: mode, text, extensions, loader: pathLoader, added: [], builtins: [], globals: new Map() };
}

/** Turns on one of Jinja2's own extensions, by its short name or its full one. */
export function extend(setup: Setup, given: unknown): void {
  const name = String(given).replace(/^jinja2\.ext[.:]/, "");
  const known = EXTENSIONS.find((each) => each === name);
  if (known) setup.extensions.add(known);
  else if (!BUILT_IN.includes(name)) {
    fail(`there is no extension "${given}"`, `there are: ${EXTENSIONS.map((each) => `jinja2.ext.${each}`).join(", ")}`);
  }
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
    profile: {
      loader: setup.loader,
      library: () => stockLibrary(setup.added),
      builtins: setup.builtins,
      globals: new Map([...setup.extensions.has("i18n") ? gettextGlobals() : [], ...setup.globals]),
    },
  });
}
