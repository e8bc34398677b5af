// Checks the JSON objects that hold e2j2's settings: the config file, and those of tags.
import { parseStrictJson } from "../../data/formats/json.ts";
import { toJs } from "../../engine/js_values.ts";
import { didYouMean, fail } from "../../base.ts";
import { isDict } from "../../value/mod.ts";

export type TagSettings = Record<string, unknown>;
export type Rule = readonly [wanted: string, accepts: (value: unknown) => boolean];
export type Schema = Readonly<Record<string, Rule>>;

export const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const TEXTS: Rule = ["an array of strings", (value) => Array.isArray(value) && value.every(TEXT[1])];

export function oneOf(choices: readonly string[]): Rule {
  return [`one of: ${choices.join(" ")}`, (value) => choices.includes(value as string)];
}

export function upTo(most: number): Rule {
  const accepts = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
  return [`a whole number from 0 to ${most}`, accepts];
}

export function parseObject(text: string, name: string): Record<string, unknown> {
  const value = parseStrictJson({ name, text, secret: true });
  return isDict(value) ? toJs(value) as Record<string, unknown> : fail(`${name} must hold a JSON object`);
}

export function check(settings: object, schema: Schema, unknownKeys: "refuse" | "ignore" = "refuse"): void {
  for (const [key, value] of Object.entries(settings)) {
    if (Object.hasOwn(schema, key)) {
      const [wanted, accepts] = schema[key];
      if (!accepts(value)) fail(`"${key}" must be ${wanted}`);
    } else if (unknownKeys === "refuse") fail(`unknown key "${key}"`, didYouMean(key, Object.keys(schema)));
  }
}
