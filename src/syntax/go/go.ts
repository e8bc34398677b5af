import type { Settings, Syntax } from "../../engine/settings.ts";
import type { Source } from "../../base.ts";
import type { Functions } from "../go_stdlib/signature.ts";
import { syntaxOf } from "../reader.ts";
import { ActionParser } from "./actions.ts";
import { FUNCTIONS, isTrue, printResult } from "./functions.ts";

export interface GoOptions {
  /** More functions. */
  readonly functions?: Functions;
  /** Dot starts as a root that has `.Env` and none of the data. */
  readonly envOnly?: boolean;
}

/**
 * Go's text/template. What Go finds while parsing is an error of the kind `syntax`, and bad JSON one of the kind
 * `data`. The other kinds (`undefined`, `render` and `limit`) are what Go finds while running.
 */
export function goWith({ functions, envOnly }: GoOptions): Syntax {
  const open = (source: Source, settings: Settings): ActionParser => {
    return new ActionParser(source, settings, { functions: { ...FUNCTIONS, ...functions }, hasData: !envOnly });
  };
  return {
    ...syntaxOf("go", { truth: isTrue, print: printResult }, open),
    expression: (source, settings) => open(source, settings).bare(),
  };
}

export const go: Syntax = goWith({});
