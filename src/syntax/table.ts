import type { Syntax } from "../engine/settings.ts";

/** The syntaxes that `--syntax` names. Each is loaded only when chosen. */
export const SYNTAXES: Readonly<Record<string, () => Promise<Syntax>>> = {
  jinja: async () => (await import("./jinja/jinja.ts")).jinja,
};
