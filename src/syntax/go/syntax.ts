import type { Settings, Syntax } from "../../engine/settings.ts";
import type { Source } from "../../base.ts";
import { Undefined, type Value } from "../../value/mod.ts";
import { syntaxOf } from "../reader.ts";
import { ActionParser } from "./actions.ts";
import type { Dialect } from "../../go/template/dialect.ts";
import { FUNCTIONS, isTrue, printResult } from "../../go/template/functions.ts";

/**
 * Go's text/template. What Go finds while parsing is an error of the kind `syntax`, and bad JSON one of the kind
 * `data`. The other kinds (`undefined`, `render` and `limit`) are what Go finds while running.
 */
export function goWith(given: Dialect): Syntax {
  const dialect = { ...given, functions: { ...FUNCTIONS, ...given.functions } };
  const open = (source: Source, settings: Settings): ActionParser => new ActionParser(source, settings, dialect);
  const printMissing = (value: Value): string => printResult(value instanceof Undefined ? value.or(null) : value);
  return {
    ...syntaxOf("go", { truth: isTrue, print: dialect.printsNoValue ? printMissing : printResult }, open),
    expression: (source, settings) => open(source, settings).bare(),
  };
}
