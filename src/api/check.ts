// Checks the library's arguments at run time, as an untyped caller can pass anything and would get a confusing failure.
import { CHOICES, type RenderOptions } from "../engine/settings.ts";
import type { Options } from "./options.ts";
import { didYouMean, InlayError } from "../base.ts";

export type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const TEXTS: Rule = ["an array of strings", (value) => Array.isArray(value) && value.every(TEXT[1])];
export const TABLE: Rule = [
  "an object of names and values",
  (value) => typeof value === "object" && value !== null && !(Symbol.iterator in value),
];
export const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

export function oneOf(choices: readonly string[]): Rule {
  return [
    `one of: ${choices.map((choice) => /^\d/.test(choice) ? `"${choice}"` : choice).join(", ")}`,
    (value) => choices.includes(value as string),
  ];
}

const RENDER_RULES: Record<keyof RenderOptions, Rule> = {
  undefined: oneOf(CHOICES.undefined),
  escape: oneOf(CHOICES.escape),
  newline: oneOf(CHOICES.newline),
  autoIndent: SWITCH,
  trimBlocks: SWITCH,
  lstripBlocks: SWITCH,
  keepTrailingNewline: SWITCH,
  blockStart: TEXT,
  blockEnd: TEXT,
  variableStart: TEXT,
  variableEnd: TEXT,
  commentStart: TEXT,
  commentEnd: TEXT,
  lineStatementPrefix: TEXT,
  lineCommentPrefix: TEXT,
};

export const RULES = {
  ...RENDER_RULES,
  name: TEXT,
  syntax: ['a value from "@inlay/inlay/syntaxes"', (value) => typeof Object(value).parse === "function"],
  expression: SWITCH,
  expand: SWITCH,
  ansible: SWITCH,
  schema: ["a JSON Schema, as an object", (value) => SWITCH[1](value) || TABLE[1](value) || value instanceof Map],
  filters: TABLE,
  tests: TABLE,
  globals: TABLE,
  templates: TABLE,
  env: TABLE,
  autoescape: SWITCH,
  includeFirst: TEXTS,
  imacros: TEXTS,
  lineMarkers: SWITCH,
  loader: FUNCTION,
  onWarning: FUNCTION,
  timeout: ["a number of seconds, or 0 for no limit", (value) => typeof value === "number" && value >= 0],
  limits: ["an object such as { steps: 100000 }", (value) => TABLE[1](value) && (Object(value).steps ?? 0) >= 0],
  includeDirs: TEXTS,
  encoding: TEXT,
} satisfies Record<string, Rule>;

/** Picks the options that the engine takes unchanged. No other option may reach the engine's settings. */
export function renderOptionsOf(options: Options): RenderOptions {
  const { autoescape, escape = autoescape ? "html" : undefined } = options;
  if (autoescape && escape !== "html") {
    throw new InlayError("usage", `the option "autoescape" means escape: "html", not "${escape}"`);
  }
  return Object.fromEntries(
    Object.entries({ ...options, escape }).filter(([name, value]) =>
      value !== undefined && Object.hasOwn(RENDER_RULES, name)
    ),
  );
}

/** Options whose names a caller's wider object may well hold, or nearly hold, for a purpose of its own. */
const COMMON_WORDS = ["timeout", "schema", "autoescape", "onWarning"];

export function check(what: string, value: unknown, [wanted, holds]: Rule): void {
  if (!holds(value)) throw new InlayError("usage", `${what} must be ${wanted}`);
}

/**
 * Checks each option's type. An unknown name is ignored, as callers pass wider objects, unless it looks like a typo.
 */
export function checkOptions(options: object, rules: Readonly<Record<string, Rule>> = RULES): void {
  check("the options", options, TABLE);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (value === null && COMMON_WORDS.includes(name))) continue;
    if (Object.hasOwn(rules, name)) check(`the option "${name}"`, value, rules[name]);
    else {
      const near = Object.keys(rules).filter((each) => !COMMON_WORDS.includes(each) || each === name.toLowerCase());
      const hint = didYouMean(name, near);
      if (hint) throw new InlayError("usage", `there is no option "${name}"`, { hint });
    }
  }
}
