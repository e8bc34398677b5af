import type { Syntax } from "../engine/settings.ts";

/** The syntaxes that `--syntax` names. Each is loaded only when chosen. */
export const SYNTAXES: Readonly<Record<string, () => Promise<Syntax>>> = {
  jinja: async () => (await import("./jinja/jinja.ts")).jinja,
  shell: async () => (await import("./shell/shell.ts")).shell,
  bash: async () => (await import("./shell/bash.ts")).bash,
  go: async () => (await import("./go/go.ts")).go,
  handlebars: async () => (await import("./handlebars/handlebars.ts")).handlebars,
  replvar: async () => (await import("./replvar/replvar.ts")).replvar,
  expr: async () => (await import("./expr/expr.ts")).expr,
  interpolate: async () => (await import("./interpolate.ts")).interpolate,
  templatestr: async () => (await import("./templatestr/templatestr.ts")).templatestr,
};
