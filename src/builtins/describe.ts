import { type Builtin, REQUIRED } from "../engine/builtin.ts";
import { repr } from "../value/mod.ts";

/** How a built-in is called, as in `replace(old, new, count=None)`. */
export function signatureOf({ kind, name, params = [], rest, keywords, isValue }: Builtin): string {
  if (isValue) return name;
  const shown = params.map(({ name: param, fallback }) => {
    return fallback === REQUIRED ? param : fallback === undefined ? `[${param}]` : `${param}=${repr(fallback)}`;
  });
  if (rest) shown.push("*args");
  if (keywords) shown.push("**kwargs");
  return shown.length > 0 || kind === "function" || kind === "method" ? `${name}(${shown.join(", ")})` : name;
}

/** What a built-in does, and its other names. */
export function summaryOf({ doc, aliases }: Builtin): string {
  return aliases?.length ? `${doc} Also: ${aliases.join(", ")}.` : doc;
}

/** The text of `--list-filters`. */
export function listBuiltins(builtins: readonly Builtin[]): string {
  return ["filter", "test", "function", "variable", "method"].map((kind) => {
    const members = builtins.filter((each) => (each.isValue ? "variable" : each.kind) === kind).sort((a, b) =>
      a.name < b.name ? -1 : 1
    );
    const lines = members.map((builtin) => `  ${signatureOf(builtin)}\n      ${summaryOf(builtin)}\n`);
    return `${kind[0].toUpperCase()}${kind.slice(1)}s:\n${lines.join("")}`;
  }).join("\n");
}
