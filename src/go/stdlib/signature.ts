import type { Caller, Reach } from "../../engine/builtin.ts";
import { fail } from "../../base.ts";
import type { Value } from "../../value/mod.ts";
import type { Operation } from "../../engine/ast.ts";
import { describe, kindOf, withArticle } from "./values.ts";

/**
 * A function and the kinds of its parameters, with spaces between: a `Kind`, `number` or `any`, or several with `|`
 * between. `?` after one makes it optional and `...` repeats it, as in `"string int?"`.
 */
export type Typed = readonly [parameters: string, run: (this: Caller, ...args: never[]) => Value, traits?: Traits];

/** The text of each argument of a call that is a string constant. */
export type FixedTexts = readonly (string | undefined)[];

/** What the Go parser must know of a function beforehand. */
export interface Traits {
  /** What a call reads besides its arguments, and what must be loaded for it. */
  readonly reach?: (args: FixedTexts) => Reach;
  /** It takes a missing value for the empty string, not for nil, even where it accepts any kind. */
  readonly missingIsText?: boolean;
  /** It runs text as a template, which may call any function. */
  readonly runsText?: boolean;
  /** It changes only white space, so its last argument may be text that is escaped already. */
  readonly onEscaped?: (this: Caller, ...args: never[]) => Value;
}

export type Functions = Readonly<Record<string, Typed>>;

/** A table in which one key may hold several names, with spaces between, as a table with a key for each name. */
export function byName(table: Functions): Functions {
  return Object.fromEntries(
    Object.entries(table).flatMap(([names, typed]) => names.split(" ").map((name) => [name, typed])),
  );
}

/** The kinds that each parameter accepts. */
export function kindsOf(parameters: string): string[][] {
  return parameters.split(" ").filter(Boolean).map((word) => word.replace(/[?.]+$/, "").split("|"));
}

export function findFunction(functions: Functions, name: string): Typed | undefined {
  return Object.hasOwn(functions, name) ? functions[name] : undefined;
}

/** The function, behind a check of the number and kinds of its arguments. */
export function checked(name: string, [parameters, run]: Typed): Operation {
  const words = parameters.split(" ").filter(Boolean);
  const least = words.filter((word) => !/[?.]$/.test(word)).length;
  const most = parameters.endsWith("...") ? Infinity : words.length;
  const wanted = kindsOf(parameters);
  return function (...args): Value {
    if (args.length < least || args.length > most) {
      const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
      fail(
        `"${name}" takes ${count} argument${
          least === 1 && (most === 1 || most === Infinity) ? "" : "s"
        }, not ${args.length}`,
      );
    }
    for (let i = 0; i < args.length; i++) {
      const kinds = wanted[Math.min(i, wanted.length - 1)];
      if (kinds[0] === "any") continue;
      const kind = kindOf(args[i]);
      if (kinds.includes(kind) || ((kind === "int" || kind === "float") && kinds.includes("number"))) continue;
      fail(`argument ${i + 1} of "${name}" must be ${kinds.map(withArticle).join(" or ")}, not ${describe(args[i])}`);
    }
    return (run as Operation).apply(this, args);
  };
}
